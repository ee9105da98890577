"""What surrounds every message on a link: its kind, its stream, its serial number and a checksum."""

import os
import struct
import zlib
from typing import NamedTuple

from hvqvideo.container.fields import too_new
from hvqvideo.errors import FormatError

MIN_PACKET, DEFAULT_PACKET, MAX_PACKET = 64, 1200, 65507
NUMBERS = 1 << 16
"""Frame numbers and serial numbers wrap round at this."""

VIDEO_1, VIDEO, PARITY, REPORT, SEALED = 0x10, 0x20, 0x24, 0x28, 0x2C
"""The first byte of each kind of message. Video adds its codebook's number."""

_START = struct.Struct("<BHH")  # lead, stream, serial
_CHECK_SEED = zlib.crc32(b"HVQP")  # a magic number that takes no room
CHECK_BYTES = 4


class Message(NamedTuple):
    lead: int
    stream: int
    serial: int
    """Modulo NUMBERS. In version 1 it is the frame's number."""
    body: bytes
    is_newest: bool | None = None
    """Whether none sent after it has come yet. Only a key makes that certain."""

    @property
    def kind(self) -> int:
        return VIDEO_1 if self.lead < VIDEO else self.lead & ~3


def nearest(number: int, near: int) -> int:
    """The full value of a number that has wrapped round."""
    return near + (number - near + NUMBERS // 2) % NUMBERS - NUMBERS // 2


def latest(number: int, newest: int) -> int:
    """The full value of one that cannot be past `newest`."""
    return newest - (newest - number) % NUMBERS


def with_checksum(data: bytes) -> bytes:
    return data + zlib.crc32(data, _CHECK_SEED).to_bytes(CHECK_BYTES, "little")


def checked(datagram: bytes) -> bytes | None:
    """What the checksum covers, or None for a corrupt or foreign datagram."""
    data = datagram[:-CHECK_BYTES]
    return data if data and len(datagram) <= MAX_PACKET and with_checksum(data) == datagram else None


def wrap(lead: int, stream: int, serial: int, body: bytes) -> bytes:
    return with_checksum(_START.pack(lead, stream, serial % NUMBERS) + body)


def unwrap(datagram: bytes) -> Message | None:
    """A sound datagram that cannot be read, for want of a key or a newer hvqvideo, raises FormatError."""
    data = checked(datagram)
    if data is None:
        return None
    if data[0] >> 4 not in (1, 2):
        raise too_new(f"the packet is of version {data[0] >> 4}")
    if data[0] == SEALED:
        raise MissingKey("the video is encrypted: give the receiver the sender's key")
    if len(data) < _START.size:
        return None
    lead, stream, serial = _START.unpack_from(data)
    return Message(lead, stream, serial, data[_START.size :])


class MissingKey(FormatError):
    pass


class SenderEnvelopes:
    """For one run of a sender with no key."""

    overhead = _START.size + CHECK_BYTES

    def __init__(self) -> None:
        self._stream = int.from_bytes(os.urandom(2), "little")

    def wrap(self, lead: int, serial: int, body: bytes) -> bytes:
        return wrap(lead, self._stream, serial, body)

    def open_report(self, datagram: bytes) -> Message | None:
        try:
            message = unwrap(datagram)
        except FormatError:
            return None
        return message if message and (message.lead, message.stream) == (REPORT, self._stream) else None


class ReceiverEnvelopes:
    """For a receiver with no key."""

    overhead = SenderEnvelopes.overhead
    refusal: str | None = None
    """Why the last sound datagram that was turned away was."""

    def open(self, datagram: bytes, now: float | None) -> Message | None:
        return unwrap(datagram)

    def wrap_report(self, stream: int, serial: int, body: bytes) -> bytes:
        return wrap(REPORT, stream, serial, body)
