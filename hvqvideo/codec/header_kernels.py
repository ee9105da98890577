"""What `headers.py` reads and writes, for kernels, so that Python need not touch an ordinary frame."""

from hvqvideo.codec.headers import (
    CARRY,
    DEBLOCK,
    DENOISE_SHIFT,
    FORMAT_2,
    HAS_EXTENT,
    KEY,
    MAX_DENOISE,
    MAX_VARINT_BYTES,
    PRIOR_SET_MASK,
    REFRESH,
    SNAPSHOT,
    WIDE_DENOISE,
    SliceHeader,
)
from hvqvideo.codec.layout import MAX_QP
from hvqvideo.jit import I64, U8, Struct, inline, kernel
from hvqvideo.simd import bit_length

SLICE_FIELDS = len(SliceHeader._fields)
MAX_HEADER_BYTES = 2 + 2 * MAX_VARINT_BYTES
_OVERRUN = 1 << 40


class Header(Struct):
    """A FrameHeader."""

    key: bool
    carry: bool
    deblock: bool
    refresh_start: int
    refresh_end: int
    version: int
    denoise: int
    chroma_denoise: int
    wide_denoise: bool
    prior_set: int
    snapshot: bool


class Cursor(Struct):
    data: U8
    position: int
    end: int


@inline
def _varint_size(value: int) -> int:
    return (bit_length(value | 1) + 6) // 7


@kernel
def slice_overhead(first: int, most_tiles: int, most_bytes: int) -> int:
    """The most that a slice's header can take."""
    return 1 + _varint_size(first) + 2 * _varint_size(most_tiles) + _varint_size(max(most_bytes, 0))


@kernel
def put_varint(output: U8, at: int, value: int) -> int:
    while value > 0x7F:
        output[at] = value | 0x80
        at, value = at + 1, value >> 7
    output[at] = value
    return at + 1


@kernel
def put_header(output: U8, header: Header) -> int:
    """Returns its size."""
    flags, size = (KEY * header.key) | (CARRY * header.carry) | (DEBLOCK * header.deblock), 1
    if header.version == 2:
        flags, size = flags | FORMAT_2 | (header.denoise << DENOISE_SHIFT), 2 - header.carry
        filters = (header.chroma_denoise << DENOISE_SHIFT) | (WIDE_DENOISE * header.wide_denoise)
        output[1] = header.prior_set | (SNAPSHOT * header.snapshot) | filters
    if header.refresh_end:
        flags, size = flags | REFRESH, put_varint(output, size, header.refresh_start)
        size = put_varint(output, size, header.refresh_end - header.refresh_start)
    output[0] = flags
    return size


@kernel
def _take_byte(cursor: Cursor) -> int:
    """Past the end it gives 0, and leaves the position beyond the end."""
    cursor.position += 1
    return cursor.data[cursor.position - 1] if cursor.position <= cursor.end else 0


@kernel
def _take_varint(cursor: Cursor) -> int:
    value = 0
    for count in range(MAX_VARINT_BYTES):
        byte = _take_byte(cursor)
        value |= (byte & 0x7F) << (7 * count)
        if byte < 0x80:
            return value
    cursor.position = _OVERRUN
    return 0


@inline
def take_header(cursor: Cursor, header: Header, tiles: int) -> bool:
    """Returns whether it is valid."""
    flags = _take_byte(cursor)
    header.key, header.carry, header.deblock = flags & KEY > 0, flags & CARRY > 0, flags & DEBLOCK > 0
    header.version, header.denoise = 1 + (flags >= FORMAT_2), (flags >> DENOISE_SHIFT) & MAX_DENOISE
    setup = _take_byte(cursor) if header.version == 2 and not header.carry else 0
    header.prior_set, header.snapshot = setup & PRIOR_SET_MASK, setup & SNAPSHOT > 0
    header.chroma_denoise, header.wide_denoise = (setup >> DENOISE_SHIFT) & MAX_DENOISE, setup >= WIDE_DENOISE
    header.refresh_start = header.refresh_end = 0
    if flags & REFRESH:
        header.refresh_start = _take_varint(cursor)
        header.refresh_end = header.refresh_start + _take_varint(cursor)
    is_known = (header.version == 2) | (header.denoise == 0)
    is_consistent = (header.refresh_end <= tiles) & ((flags & KEY == 0) | (flags & (CARRY | REFRESH) == 0))
    return is_known & is_consistent & (cursor.position <= cursor.end)


@inline
def take_slices(cursor: Cursor, slices: I64, tiles: int) -> int:
    """Fill in a SliceHeader for each. Returns their number, or -1 if one is not valid."""
    count = next_tile = 0
    while cursor.position < cursor.end:
        lead = _take_byte(cursor)
        first, coded, implied, size = 0, tiles, 0, cursor.end - cursor.position
        if lead & HAS_EXTENT:
            first, coded = _take_varint(cursor), _take_varint(cursor)
            implied, size = _take_varint(cursor), _take_varint(cursor)
        qp, end_tile, end = lead & ~HAS_EXTENT, first + coded + implied, cursor.position + size
        if (
            (qp > MAX_QP)
            | (first < next_tile)
            | (end_tile <= first)
            | (end_tile > tiles)
            | (end > cursor.end)
        ):
            return -1
        own = slices + count * SLICE_FIELDS
        own[0], own[1], own[2], own[3], own[4], own[5] = qp, first, coded, implied, cursor.position, end
        count, next_tile, cursor.position = count + 1, end_tile, end
    return count
