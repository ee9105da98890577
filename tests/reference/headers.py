"""docs/frame-format.md, "Headers"."""

from typing import NamedTuple

from .basics import ByteReader, require

KEY, CARRY, REFRESH, DEBLOCK = 1, 2, 4, 8
MAX_QP = 79
LONGEST_VARINT = 5


class FrameHeader(NamedTuple):
    key: bool
    carry: bool
    deblock: bool
    refresh_start: int
    refresh_end: int
    size: int


class Slice(NamedTuple):
    qp: int
    first: int
    coded: int
    implied: int
    data: bytes

    @property
    def end(self):
        return self.first + self.coded + self.implied


def read_headers(data, tiles):
    """The frame's header and its slices."""
    fields = ByteReader(data)
    flags = fields.uint(1)
    require(flags < 16, "reserved frame flag")
    require(not (flags & KEY and flags & (CARRY | REFRESH)), "a key frame with carry or refresh")
    start = end = 0
    if flags & REFRESH:
        start = fields.varint(LONGEST_VARINT)
        end = start + fields.varint(LONGEST_VARINT)
        require(end <= tiles, "refresh past the last tile")
    header = FrameHeader(
        bool(flags & KEY), bool(flags & CARRY), bool(flags & DEBLOCK), start, end, fields.offset
    )
    slices = []
    while fields.remaining:
        slices.append(read_slice(fields, tiles))
    return header, slices


def read_slice(fields, tiles):
    lead = fields.uint(1)
    qp = lead & 127
    require(qp <= MAX_QP, "qp out of range")
    if lead < 128:
        return Slice(qp, 0, tiles, 0, fields.take(fields.remaining))
    first, coded, implied, size = (fields.varint(LONGEST_VARINT) for _ in range(4))
    require(coded or implied, "a slice of no tiles")
    return Slice(qp, first, coded, implied, fields.take(size))
