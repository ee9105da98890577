"""The end record: proof that the file is whole, its frame count and its seek index."""

import zlib
from typing import NamedTuple

from hvqvideo.codec.headers import varint
from hvqvideo.container.fields import Fields
from hvqvideo.container.records import CONTROL, END, LEAST_RECORD_BYTES, control_record
from hvqvideo.container.seeking import SeekPoint
from hvqvideo.errors import DamageError

MAX_TRAILER_BYTES = 4 + 0xFFFF + 4


class Trailer(NamedTuple):
    frame_count: int
    points: list[SeekPoint]

    def to_bytes(self, offset: int) -> bytes:
        """`offset` is where in the file the record goes."""
        numbers, last = [self.frame_count, offset, len(self.points)], SeekPoint(0, 0, 0)
        for point in self.points:
            numbers += point.number - last.number, point.offset - last.offset, point.exact_from - point.number
            last = point
        body = b"".join(map(varint, numbers))
        return control_record(END, body + (len(body) + 2).to_bytes(2, "little"))


def find_trailer(tail: bytes, file_size: int) -> Trailer | None:
    """The end record that closes `tail`, unless it is missing, corrupt or no longer where it was written."""
    record = tail[-(int.from_bytes(tail[-6:-4], "little") + 8) :]
    if record[:2] != bytes([CONTROL, END]) or zlib.crc32(record[:-4]).to_bytes(4, "little") != record[-4:]:
        return None
    try:
        return _parse_body(Fields(record[4:-6]), file_size - len(record))
    except DamageError:
        return None


def _parse_body(fields: Fields, offset: int) -> Trailer | None:
    frame_count, points, last = fields.varint(), [], SeekPoint(0, 0, 0)
    if fields.varint() != offset or frame_count > offset // LEAST_RECORD_BYTES:
        return None
    for _ in range(fields.varint()):
        number = last.number + fields.varint()
        last = SeekPoint(number, last.offset + fields.varint(), number + fields.varint())
        points.append(last)
    return Trailer(frame_count, points) if last.offset < offset and last.exact_from <= frame_count else None
