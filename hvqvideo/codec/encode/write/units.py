"""Code all the bands of a frame, and gather their slices into one unit, or one for each packet."""

import numpy as np

from hvqvideo.codec.encode.state import Coder, Shared
from hvqvideo.codec.encode.write.band import UNLIMITED, encode_band
from hvqvideo.codec.encode.write.slices import CARRIED, CARRIED_AGAIN, FRESH, MAX_TILE_BYTES
from hvqvideo.codec.header_kernels import MAX_HEADER_BYTES, Header, put_header
from hvqvideo.codec.headers import slice_overhead
from hvqvideo.codec.layout import MAX_BANDS
from hvqvideo.codec.reconstruction import Reconstruction
from hvqvideo.codec.workers import Board, Jobs, new_jobs, run_jobs
from hvqvideo.jit import I32, U8, Struct, embedded, inline, kernel
from hvqvideo.simd import load, store

_GENEROUS_TILE_BYTES = 4096  # White noise at the finest step takes about half of this.


class _Band(Struct):
    coder: Coder


class Units(Struct):
    shared: Shared
    board: Board
    jobs: Jobs  # Its count is that of the bands in use.
    bands: list[_Band] = embedded(MAX_BANDS)
    least_bands: int
    most_bands: int
    most_tiles: int  # in a band
    least_slice: int  # the size of a slice that implies all its tiles
    max_packet: int  # 0 if the frame is one unit
    framing: int  # what is added to a unit
    header_size: int
    carry: bool
    # The last attempt.
    size: int  # with headers and framing, or a little more
    ran_out: bool  # of bits for some tile
    # The finished frame.
    output: U8
    ends: I32


def new_units(reconstruction: Reconstruction, shared: Shared) -> Units:
    layout = reconstruction.layout
    most_tiles = min(2 * -(-layout.tiles // layout.slice_count), layout.tiles)
    capacity = most_tiles * _GENEROUS_TILE_BYTES + MAX_TILE_BYTES
    shared.slicing.assign(frame_tiles=layout.tiles, capacity=capacity)
    units = Units(shared=shared, board=reconstruction.workers.board, most_tiles=most_tiles)
    units.assign(least_bands=layout.slice_count, most_bands=len(layout.bands))
    units.least_slice = slice_overhead(layout.tiles, most_tiles, 0)
    # Pages that are never written take no memory.
    size = capacity + MAX_TILE_BYTES
    units.output = np.empty(units.most_bands * size + layout.tiles * MAX_HEADER_BYTES, np.uint8)
    units.ends = np.empty(layout.tiles, np.int32)
    for band in units.bands[: units.most_bands]:
        band.coder = coder = Coder(shared=shared, slice_ends=np.empty(most_tiles, np.int32))
        coder.state.assign(picture=reconstruction.picture, model=reconstruction.model)
        coder.data, coder.output = np.empty((2, size), np.uint8)
        coder.writer.words, coder.writer.raw_words = np.empty((2, size // 4), np.int64)
    units.jobs = new_jobs(encode_band, [band.coder for band in units.bands[: units.most_bands]])
    return units


@inline
def _place_bands(units: Units) -> None:
    """Cut the tiles into runs that took about equally long in the frame before."""
    work, tiles, bands = units.shared.tile_work, units.shared.slicing.frame_tiles, units.jobs.count
    left, tile = 0, 0
    for at in range(tiles):
        left += work[at] + 1
    for band in range(bands):
        budget, later, share = units.bands[band].coder.budget, bands - 1 - band, 2 * left // (bands - band)
        earliest, latest = (
            max(tile + 1, tiles - later * units.most_tiles),
            min(tile + units.most_tiles, tiles - later),
        )
        budget.first = tile
        while tile < earliest or (tile < latest and share > work[tile]):
            share, left, tile = share - 2 * (work[tile] + 1), left - (work[tile] + 1), tile + 1
        budget.end, budget.bits, budget.max_bytes = tile, 0, UNLIMITED


@inline
def start_units(units: Units, header: Header, wants_more_bands: bool) -> None:
    """Until `share_out` says otherwise, the frame may be of any size."""
    if not header.carry:  # Otherwise each slice goes on from its own in the frame before.
        units.jobs.count = (
            units.most_bands if wants_more_bands and not units.max_packet else units.least_bands
        )
    units.header_size, units.carry = put_header(units.output, header), header.carry
    slicing = units.shared.slicing
    slicing.framing = units.framing + units.header_size if units.max_packet else 0  # It may travel alone.
    slicing.max_bytes = units.max_packet - slicing.framing if units.max_packet else UNLIMITED
    _place_bands(units)


@inline
def share_out(units: Units, bits: float, max_bits: int, least_offset: int) -> float:
    """Give each band its headers and, by complexity, a share of the rest. Returns that rest of `bits`."""
    planned, floor = units.shared.planned_complexity, units.least_slice + units.shared.slicing.framing
    headers = units.jobs.count * floor + (0 if units.max_packet else units.header_size + units.framing)
    aim, spare = max(bits / 8 - headers, 0.0), max_bits // 8 - headers
    for band in range(units.jobs.count):
        budget = units.bands[band].coder.budget
        share = (planned[budget.end] - planned[budget.first]) / planned[units.shared.slicing.frame_tiles]
        budget.bits, budget.max_bytes = 8 * (floor + int(aim * share)), floor + int(spare * share)
        budget.least_offset = least_offset
    return 8 * aim


@kernel
def encode_units(units: Units, qp: int, again: bool) -> None:
    """`again` says that this replaces the last attempt at the same frame."""
    slicing = units.shared.slicing
    slicing.qp, slicing.probabilities = qp, (CARRIED_AGAIN if again else CARRIED) if units.carry else FRESH
    run_jobs(units.board, units.jobs)
    units.size, units.ran_out = 0 if units.max_packet else units.header_size + units.framing, False
    for band in range(units.jobs.count):
        budget = units.bands[band].coder.budget
        units.size += budget.size + budget.slice_count * slicing.framing
        units.ran_out |= budget.implied_tiles > 0


@inline
def gather_units(units: Units, header: Header) -> int:
    """Lay the units end to end in the output, each starting with the header. Returns their number."""
    count = at = room = 0
    for band in range(units.jobs.count):
        coder, start = units.bands[band].coder, 0
        for number in range(coder.budget.slice_count):
            size = coder.slice_ends[number] - start
            if size > room:
                count, room = count + 1, units.shared.slicing.max_bytes
                at += put_header(units.output + at, header)
            for done in range(0, size, 32):
                store(units.output + (at + done), load(coder.output + (start + done), 32))
            at, start, room = at + size, start + size, room - size
            units.ends[count - 1] = at
    return count
