"""What a receiver tells the sender. Each report stands alone, so losing one loses nothing."""

import struct
from itertools import pairwise
from typing import NamedTuple

from hvqvideo.codec.headers import varint
from hvqvideo.container.fields import Fields
from hvqvideo.errors import FormatError
from hvqvideo.link.wire.envelope import NUMBERS

BYTE_COUNTS = 1 << 32
"""The count of bytes received wraps round at this."""
MAX_MISSING = 512
REPORT_SHARE = 0.08
"""Of the bytes that come, for reports to take."""
FIELD_BYTES = 19
"""About the most that a report's body takes, apart from the missing packets."""
_FIXED = struct.Struct("<HHIBB")  # receiver, newest, received, loss, loss after loss


def bytes_per_report(envelope_bytes: int) -> int:
    """How much video must come to pay for one."""
    return round((FIELD_BYTES + envelope_bytes) / REPORT_SHARE)


class Report(NamedTuple):
    receiver: int
    newest: int
    """The serial of the newest packet that has come."""
    received: int
    """In bytes, since the receiver joined."""
    loss: float
    loss_after_loss: float
    held: float
    """Seconds since the newest packet came."""
    jitter: float
    """By how many seconds packets are being reordered."""
    ruined: int | None
    """The last frame that can no longer be mended, if there is a recent one."""
    awaited: int
    """Of this many packets, counting back from the newest, the report says nothing."""
    missing: list[int]
    """How far before `newest` each packet is that has neither come nor been rebuilt, the nearest first."""

    def body(self) -> bytes:
        counts = self.receiver, self.newest % NUMBERS, self.received % BYTE_COUNTS
        losses = round(255 * self.loss), round(255 * self.loss_after_loss)
        ruined = 0 if self.ruined is None else 1 + self.ruined % NUMBERS
        steps = (far - near for near, far in pairwise([self.awaited, *self.missing]))
        numbers = round(1000 * self.held), round(1000 * self.jitter), ruined, self.awaited, *steps
        return _FIXED.pack(*counts, *losses) + b"".join(map(varint, numbers))


def read_report(body: bytes) -> Report | None:
    fields = Fields(body)
    try:
        receiver, newest, received, loss, again = _FIXED.unpack(fields.take(_FIXED.size))
        held, jitter, ruined, awaited = (fields.varint() for _ in range(4))
        missing: list[int] = []
        back = awaited
        while fields.left and len(missing) < MAX_MISSING:
            missing.append(back := back + fields.varint())
    except FormatError:
        return None
    return Report(
        receiver,
        newest,
        received,
        loss / 255,
        again / 255,
        held / 1000,
        min(jitter / 1000, 1),
        ruined - 1 if ruined else None,
        awaited,
        missing,
    )
