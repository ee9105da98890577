"""Cut a stream of bytes into frames, and find the place again after damage."""

import functools
import re
from binascii import crc32, crc_hqx
from collections.abc import Iterator
from typing import NamedTuple

from hvqvideo.codec.headers import read_frame_header
from hvqvideo.container.fields import Fields, too_new
from hvqvideo.container.records import (
    CONTROL,
    DATA,
    END,
    LEAST_RECORD_BYTES,
    LONG,
    MAX_LONG,
    MEDIUM,
    max_frame_bytes,
)
from hvqvideo.errors import DamageError, VersionError

Record = tuple[int, int, bytes | None]
"""A frame's number, its offset in the file and its coded bytes, which are None if it was lost."""

_FRAME = -1  # in place of a control record's kind
_LONGEST_HEAD = 5
_CERTAINTY_BITS = 16
"""After damage, checksums must match in this many more bits than the search had the freedom to choose."""
_MAX_MISSING_FRAMES = 4096
"""How far a frame number may exceed what the bytes before it could hold. It bounds a file's demands."""
_CHECKS_PER_BYTE = 256
"""The most checksumming that false lengths can cause, for each byte of the file."""


class _Starved(Exception):
    """More bytes are needed to decide."""


class _Candidate(NamedTuple):
    """What would be a record, if `number` is the right one. Positions are in the parser's buffer."""

    start: int
    end: int
    kind: int
    body: bytes
    number: int  # modulo 2 ** bits
    bits: int

    def frames_after(self, number: int) -> int:
        return (self.number - number) % (1 << self.bits)


class RecordParser:
    """Give it the bytes from `offset` on, where frame `number` starts, in pieces of any size."""

    def __init__(self, tiles: int, offset: int, number: int = 0) -> None:
        self.number = number
        self.data = b""
        """The caller's own bytes that came with the frame last given."""
        self._data_record = 0, 0, b""  # the last one's offset, the offset after it, and its body
        self._max_frame_bytes = max_frame_bytes(tiles)
        self._buffer = bytearray()
        self._buffer_offset, self._position = offset, 0
        self._needed_offset = 0
        self._checks_allowed = MAX_LONG - _CHECKS_PER_BYTE * offset
        self._damage_offset: int | None = None
        self._skipped = self._trailing = 0
        self._closed = self._ended = self._miscounted = False

    def feed(self, data: bytes) -> Iterator[Record]:
        """The frames that `data` completes, lost ones too. Empty data means that no more will come."""
        del self._buffer[: self._position]
        self._buffer_offset, self._position = self._buffer_offset + self._position, 0
        self._buffer += data
        self._closed = not data
        if self._closed or self._buffer_offset + len(self._buffer) >= self._needed_offset:
            yield from self._records()
        if self._ended:
            self._trailing += len(self._buffer) - self._position
            self._position = len(self._buffer)

    def faults(self) -> list[str]:
        """What has been wrong so far, apart from lost frames."""
        cut = f"after frame {self.number - 1}" if self.number else "before its first frame"
        faults = {
            f"{self._skipped} bytes are corrupt": self._skipped,
            f"it is cut short {cut}, with no end record": self._closed and not self._ended,
            "its end record gives another frame count": self._miscounted,
            f"{self._trailing} bytes follow its end record": self._trailing,
        }
        return [fault for fault, found in faults.items() if found]

    def _records(self) -> Iterator[Record]:
        while not self._ended:
            try:
                start, end, kind, body, number, bits = self._next()
            except _Starved:
                return
            if kind not in (_FRAME, END):
                if kind % 2:
                    raise too_new(f"the file has a record of kind {kind}")
                if kind == DATA:
                    self._data_record = self._buffer_offset + start, self._buffer_offset + end, body
                self._position = end
                continue
            offset, lost = self._buffer_offset + start, (number - self.number) % (1 << bits)
            if lost and not self._is_plausible(lost, bits, start):
                self._miscounted, lost = True, 0
            data_offset, data_end, data = self._data_record
            offset, data = (data_offset, data) if data and data_end == offset else (offset, b"")
            self.data = b""
            for _ in range(lost):
                self.number += 1
                yield self.number - 1, offset, None
            self._position, self._ended = end, kind == END
            if kind == _FRAME:
                self.number, self.data = self.number + 1, data
                yield self.number - 1, offset, body

    def _next(self) -> _Candidate:
        if self._damage_offset is None:
            found = self._probe(self._position)
            if found and (found.kind != _FRAME or not found.frames_after(self.number)):
                return found
            # Damage mostly spares the length, and then the next frame is where it should be.
            after = found and self._probe(found.end)
            if after and after.kind in (_FRAME, END) and after.frames_after(self.number) == 1:
                self._skipped += after.start - self._position
                self._position = after.start
                return after
            self._damage_offset = self._buffer_offset + self._position
        return self._search(self._damage_offset)

    def _search(self, damage_offset: int) -> _Candidate:
        decidable = len(self._buffer) - (0 if self._closed else _LONGEST_HEAD)
        while (match := _record_start().search(self._buffer, self._position)) and match.start() < decidable:
            self._position = match.start()
            found, skipped = self._probe(self._position), self._buffer_offset + self._position - damage_offset
            if found and (found.kind in (END, DATA) or self._is_convincing(found, skipped)):
                self._skipped += skipped
                self._damage_offset = None
                return found
            self._position += 1
        self._position = max(self._position, decidable)
        raise _Starved

    def _is_convincing(self, found: _Candidate, skipped: int) -> bool:
        """Any bytes imply some frame number, so ask the records that follow to go on counting from it."""
        lost = found.frames_after(self.number)
        if not self._is_plausible(lost, found.bits, found.start):
            return False
        number = self.number + lost
        doubt = _CERTAINTY_BITS + lost.bit_length() + skipped.bit_length() - found.bits
        while doubt > 0:
            after = self._probe(found.end)
            number += bool(after and after.kind in (_FRAME, END))
            if not after or (after.kind in (_FRAME, END) and after.frames_after(number)):
                return False
            found, doubt = after, doubt - after.bits
        return True

    def _is_plausible(self, lost: int, bits: int, position: int) -> bool:
        most = (self._buffer_offset + position) // LEAST_RECORD_BYTES + _MAX_MISSING_FRAMES
        return lost < 1 << (bits - 1) and self.number + lost <= most

    def _probe(self, start: int) -> _Candidate | None:
        buffer = self._buffer
        if not self._has(start + LEAST_RECORD_BYTES):
            return None
        lead = buffer[start]
        if lead == CONTROL:
            return self._probe_control(start)
        if lead < MEDIUM:
            end = start + 1 + lead
            if not self._has(end + 2):
                return None
            data = bytes(buffer[start:end])
            number = crc_hqx(data, 0xFFFF) ^ (buffer[end] | (buffer[end + 1] << 8))
            return _Candidate(start, end + 2, _FRAME, data[1:], number, 16)
        if lead < LONG:
            return self._probe_wide(start, 2, ((lead - MEDIUM) << 8) | buffer[start + 1])
        head = buffer[start : start + 4]
        size = int.from_bytes(head, "big") & MAX_LONG
        if (
            size > self._max_frame_bytes
            or not self._has(start + 5)
            or buffer[start + 4] != crc32(head) & 0xFF
        ):
            return None
        return self._probe_wide(start, 5, size)

    def _probe_wide(self, start: int, head_bytes: int, size: int) -> _Candidate | None:
        """A record that ends in a CRC-32."""
        buffer, end = self._buffer, start + head_bytes + size
        allowed = self._checks_allowed + _CHECKS_PER_BYTE * (self._buffer_offset + start)
        if size > allowed or not (size or buffer[start] == CONTROL) or not self._has(end + 4):
            return None
        self._checks_allowed -= size if head_bytes > 2 else 0
        data = bytes(buffer[start:end])
        number = crc32(data) ^ int.from_bytes(buffer[end : end + 4], "little")
        return _Candidate(start, end + 4, _FRAME, data[head_bytes:], number, 32)

    def _probe_control(self, start: int) -> _Candidate | None:
        kind, low, high = self._buffer[start + 1 : start + 4]
        found = self._probe_wide(start, 4, (high << 8) | low)
        if found is None or found.number:
            return None
        try:
            return found._replace(kind=kind, number=Fields(found.body).varint() if kind == END else 0)
        except DamageError:
            return None

    def _has(self, size: int) -> bool:
        if size <= len(self._buffer):
            return True
        if self._closed:
            return False
        self._needed_offset = self._buffer_offset + size
        raise _Starved


@functools.cache
def _record_start() -> re.Pattern[bytes]:
    """Passes over most of what cannot start a frame, its data or an end record, far faster than a probe."""
    flags = b"[%s]" % re.escape(bytes(byte for byte in range(256) if _starts_a_frame(byte)))
    return re.compile(rb"\x00[\x01\x02]|(?:[\x01-\xdf]|[\xe0-\xef].|[\xf0-\xff]....)" + flags, re.DOTALL)


def _starts_a_frame(byte: int) -> bool:
    try:
        read_frame_header(bytes([byte]), 1)
    except (VersionError, DamageError) as error:
        return isinstance(error, DamageError)
    return True
