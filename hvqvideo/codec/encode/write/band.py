"""Encode one band of a frame as one slice, or as many as its packets need."""

from hvqvideo.codec.encode.state import Coder
from hvqvideo.codec.encode.write.slices import CARRIED_AGAIN, FRESH, encode_slice
from hvqvideo.codec.header_kernels import put_varint, slice_overhead
from hvqvideo.codec.headers import HAS_EXTENT
from hvqvideo.jit import entry, inline
from hvqvideo.simd import load, store

UNLIMITED = 1 << 40


@inline
def _put_slice(coder: Coder, first: int, implied: int, size: int) -> None:
    """As `headers.slice_bytes`."""
    budget, output, slicing = coder.budget, coder.output, coder.shared.slicing
    at, is_whole = budget.size + 1, budget.coded_tiles == slicing.frame_tiles
    output[budget.size] = slicing.qp | (HAS_EXTENT * (not is_whole))
    if not is_whole:
        for value in (first, budget.coded_tiles, implied, size):
            at = put_varint(output, at, value)
    for done in range(0, size, 32):
        store(output + (at + done), load(coder.data + done, 32))
    budget.size = coder.slice_ends[budget.slice_count] = at + size
    budget.slice_count += 1
    budget.implied_tiles += implied


@inline
def _fill_slice(coder: Coder, first: int, spent: int, room: int, is_last: bool) -> int:
    """Returns the size of the data, which fits `room` with its header."""
    slicing, tiles = coder.shared.slicing, coder.budget.end - first
    header, probabilities = slice_overhead(first, tiles, room), slicing.probabilities
    # A slice that codes the whole frame has a short header, which on a thin link is worth a try.
    allowed = 1 if is_last and tiles == slicing.frame_tiles else header
    while True:
        size = encode_slice(coder, first, slicing.qp, probabilities, spent + allowed, room - allowed, is_last)
        if allowed == header or coder.budget.coded_tiles == tiles or size + header <= room:
            return size
        allowed, probabilities = header, FRESH if probabilities == FRESH else CARRIED_AGAIN


@entry
def encode_band(coder: Coder) -> None:
    budget, slicing = coder.budget, coder.shared.slicing
    budget.size = budget.slice_count = budget.implied_tiles = 0
    tile, least = budget.first, slice_overhead(budget.end, budget.end - budget.first, 0)
    while tile < budget.end:
        spent = budget.size + (budget.slice_count + 1) * slicing.framing
        left = min(budget.max_bytes - spent, slicing.capacity - budget.size)
        room = min(left, slicing.max_bytes)
        # Unless this slice is the last, enough must be left for one that implies the remaining tiles.
        is_last = slicing.max_bytes == UNLIMITED or left - room < slicing.framing + least
        size = _fill_slice(coder, tile, spent, room, is_last)
        implied = budget.end - tile - budget.coded_tiles if is_last else int(budget.coded_tiles == 0)
        _put_slice(coder, tile, implied, size)
        tile += budget.coded_tiles + implied
