"""The plain bytes around the range-coded data: a frame header, then slices. Nothing here needs Numba."""

from typing import NamedTuple

from hvqvideo.codec.layout import MAX_QP
from hvqvideo.errors import DamageError, VersionError

NEWEST_FORMAT = 2
REPEATED_FRAME = b"\x80"
"""A frame of format 2 that changes nothing: neither the picture, nor anything that later frames draw on."""

KEY, CARRY, REFRESH, DEBLOCK = 1, 2, 4, 8
DENOISE_SHIFT, FORMAT_2 = 4, 0x80
MAX_DENOISE = 7
PRIOR_SET_MASK, SNAPSHOT, WIDE_DENOISE = 7, 8, 0x80  # in the second byte
HAS_EXTENT = 0x80
MAX_VARINT_BYTES = 5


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
    for count, byte in enumerate(data[position : position + MAX_VARINT_BYTES]):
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
    version: int = 1
    denoise: int = 0
    """The strength of the output filter on luma."""
    # Only a frame that does not carry probabilities states these.
    chroma_denoise: int = 0
    wide_denoise: bool = False
    """These two hold until they are stated again."""
    prior_set: int = 0
    snapshot: bool = False
    """The finished frame goes into the background."""

    def to_bytes(self) -> bytes:
        flags = (KEY * self.key) | (CARRY * self.carry) | (DEBLOCK * self.deblock)
        rest = b""
        if self.version == 2:
            flags |= FORMAT_2 | (self.denoise << DENOISE_SHIFT)
            setup = self.prior_set | (SNAPSHOT * self.snapshot) | (self.chroma_denoise << DENOISE_SHIFT)
            rest = b"" if self.carry else bytes([setup | (WIDE_DENOISE * self.wide_denoise)])
        if self.refresh_end:
            flags |= REFRESH
            rest += varint(self.refresh_start) + varint(self.refresh_end - self.refresh_start)
        return bytes([flags]) + rest


def read_frame_header(data: bytes, tiles: int) -> tuple[FrameHeader, int]:
    """The header that starts a coded frame of `tiles` tiles, and its size."""
    if not data:
        raise DamageError("the frame is empty")
    flags, position, setup, start, count = data[0], 1, 0, 0, 0
    version, denoise = 1 + (flags >= FORMAT_2), (flags >> DENOISE_SHIFT) & MAX_DENOISE
    if version == 2 and not flags & CARRY and data != REPEATED_FRAME:
        if len(data) < 2:
            raise DamageError("the frame's header is cut short")
        setup, position = data[1], 2
    if version == 1 and denoise:
        raise VersionError("the frame uses a coding tool from a newer hvqvideo: upgrade to decode it")
    if flags & REFRESH:
        start, position = read_varint(data, position)
        count, position = read_varint(data, position)
    if start + count > tiles or (flags & KEY and flags & (CARRY | REFRESH)):
        raise DamageError("the frame's header is not valid")
    key, carry, deblock = flags & KEY > 0, flags & CARRY > 0, flags & DEBLOCK > 0
    filters = denoise, (setup >> DENOISE_SHIFT) & MAX_DENOISE, setup & WIDE_DENOISE > 0
    tools = *filters, setup & PRIOR_SET_MASK, setup & SNAPSHOT > 0
    return FrameHeader(key, carry, deblock, start, start + count, version, *tools), position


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
        bytes([qp | HAS_EXTENT]) + varint(first) + varint(coded) + varint(implied) + varint(len(data)) + data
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
        if lead & HAS_EXTENT:
            first, position = read_varint(data, position)
            coded, position = read_varint(data, position)
            implied, position = read_varint(data, position)
            size, position = read_varint(data, position)
        qp, end_tile = lead & ~HAS_EXTENT, first + coded + implied
        if qp > MAX_QP or not next_tile <= first < end_tile <= tiles or position + size > len(data):
            raise DamageError("a slice's header is not valid")
        slices.append(SliceHeader(qp, first, coded, implied, position, position + size))
        next_tile, position = end_tile, position + size
    return slices
