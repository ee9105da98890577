"""docs/frame-format.md, "Headers"."""

from typing import NamedTuple

from .basics import ByteReader, require

KEY, CARRY, REFRESH, DEBLOCK, FORMAT_2 = 1, 2, 4, 8, 128
SNAPSHOT, WIDE = 8, 128
REPEAT = bytes([FORMAT_2])
MAX_QP = 79
LONGEST_VARINT = 5


class FrameHeader(NamedTuple):
    key: bool
    carry: bool
    deblock: bool
    refresh_start: int
    refresh_end: int
    size: int
    format: int
    luma_strength: int
    prior_set: int
    snapshot: bool
    chroma_strength: int
    wide: bool

    def is_intra_only(self, tile):
        return self.key or self.refresh_start <= tile < self.refresh_end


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
    require(flags < 16 or flags & FORMAT_2, "an output filter in format 1")
    require(not (flags & KEY and flags & (CARRY | REFRESH)), "a key frame with carry or refresh")
    second = fields.uint(1) if flags & FORMAT_2 and not flags & CARRY and data != REPEAT else 0
    start = end = 0
    if flags & REFRESH:
        start = fields.varint(LONGEST_VARINT)
        end = start + fields.varint(LONGEST_VARINT)
        require(end <= tiles, "refresh past the last tile")
    header = FrameHeader(
        key=bool(flags & KEY),
        carry=bool(flags & CARRY),
        deblock=bool(flags & DEBLOCK),
        refresh_start=start,
        refresh_end=end,
        size=fields.offset,
        format=2 if flags & FORMAT_2 else 1,
        luma_strength=(flags >> 4) & 7,
        prior_set=second & 7,
        snapshot=bool(second & SNAPSHOT),
        chroma_strength=(second >> 4) & 7,
        wide=bool(second & WIDE),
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
