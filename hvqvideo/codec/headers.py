"""The plain bytes around the range-coded data: a frame header, then slices. Nothing here needs Numba."""

from typing import NamedTuple

from hvqvideo.codec.layout import MAX_QP
from hvqvideo.errors import DamageError, VersionError

NEWEST_FORMAT = 2
REPEATED_FRAME = b"\x80"
"""A frame of format 2 that changes nothing: neither the picture, nor anything that later frames draw on."""

_KEY, _CARRY, _REFRESH, _DEBLOCK = 1, 2, 4, 8
_RESERVED = 0xF0
_HAS_EXTENT = 0x80
_MAX_VARINT_BYTES = 5


def varint(value: int) -> bytes:
    """Seven bits a byte, low bits first; the top bit says that more follow."""
    encoded = bytearray()
    while value > 0x7F:
        encoded.append(value & 0x7F | 0x80)
        value >>= 7
    encoded.append(value)
    return bytes(encoded)


def _varint_size(value: int) -> int:
    return (value.bit_length() + 6) // 7 or 1


def read_varint(data: bytes, position: int) -> tuple[int, int]:
    """The value at `position`, and the position after it."""
    value = 0
    for count, byte in enumerate(data[position : position + _MAX_VARINT_BYTES]):
        value |= (byte & 0x7F) << (7 * count)
        if byte < 0x80:
            return value, position + count + 1
    raise DamageError("a number is cut short or too long")


class FrameHeader(NamedTuple):
    key: bool = False
    carry: bool = False
    """Each slice goes on with the probabilities that the same slice of the frame before ended with."""
    deblock: bool = False
    refresh_start: int = 0
    refresh_end: int = 0
    """Tiles before refresh_start were refreshed earlier in the sweep; those up to refresh_end are now."""

    def to_bytes(self) -> bytes:
        flags = (_KEY * self.key) | (_CARRY * self.carry) | (_DEBLOCK * self.deblock)
        if not self.refresh_end:
            return bytes([flags])
        return (
            bytes([flags | _REFRESH])
            + varint(self.refresh_start)
            + varint(self.refresh_end - self.refresh_start)
        )


def read_frame_header(data: bytes, tiles: int) -> tuple[FrameHeader, int]:
    """The header that starts a coded frame of `tiles` tiles, and its size."""
    if not data:
        raise DamageError("the frame is empty")
    flags, position, start, count = data[0], 1, 0, 0
    if flags & _RESERVED and data != REPEATED_FRAME:
        raise VersionError("the frame uses a coding tool from a newer hvqvideo: upgrade to decode it")
    if flags & _REFRESH:
        start, position = read_varint(data, position)
        count, position = read_varint(data, position)
    if start + count > tiles or (flags & _KEY and flags & (_CARRY | _REFRESH)):
        raise DamageError("the frame's header is not valid")
    return FrameHeader(
        bool(flags & _KEY), bool(flags & _CARRY), bool(flags & _DEBLOCK), start, start + count
    ), position


class SliceHeader(NamedTuple):
    qp: int
    first: int
    coded: int  # tiles in the data
    implied: int  # tiles after those, for which no bits were left
    start: int  # where the data lies in the frame's bytes
    end: int

    @property
    def tiles(self) -> range:
        return range(self.first, self.first + self.coded + self.implied)


def slice_bytes(qp: int, first: int, coded: int, implied: int, data: bytes | memoryview, tiles: int) -> bytes:
    """A slice that codes all of a frame's `tiles` needs no extent."""
    if coded == tiles:
        return bytes([qp]) + data
    return (
        bytes([qp | _HAS_EXTENT]) + varint(first) + varint(coded) + varint(implied) + varint(len(data)) + data
    )


def slice_overhead(first: int, most_tiles: int, most_bytes: int) -> int:
    """The most that `slice_bytes` adds to the data."""
    return 1 + _varint_size(first) + 2 * _varint_size(most_tiles) + _varint_size(most_bytes)


def read_slices(data: bytes, position: int, tiles: int) -> list[SliceHeader]:
    """The slices from `position` on. They must be in order and must not overlap, but may leave gaps."""
    slices: list[SliceHeader] = []
    next_tile = 0
    while position < len(data):
        lead, position = data[position], position + 1
        first, coded, implied, size = 0, tiles, 0, len(data) - position
        if lead & _HAS_EXTENT:
            first, position = read_varint(data, position)
            coded, position = read_varint(data, position)
            implied, position = read_varint(data, position)
            size, position = read_varint(data, position)
        qp, end_tile = lead & ~_HAS_EXTENT, first + coded + implied
        if qp > MAX_QP or not next_tile <= first < end_tile <= tiles or position + size > len(data):
            raise DamageError("a slice's header is not valid")
        slices.append(SliceHeader(qp, first, coded, implied, position, position + size))
        next_tile, position = end_tile, position + size
    return slices
