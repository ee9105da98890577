"""Encode a run of tiles into a slice of bounded size, steering the qp so as to land on the budget."""

import math

from hvqvideo.codec.block import imply_tile
from hvqvideo.codec.encode.blocks import plan_block
from hvqvideo.codec.encode.coder import Coder
from hvqvideo.codec.encode.write import aim_at, write_block
from hvqvideo.codec.layout import MAX_QP, TILE_LEVEL
from hvqvideo.codec.picture import clamp
from hvqvideo.codec.range_coder import bits_written, finish_writing, start_writing
from hvqvideo.codec.slice import copy_contexts, set_qp, start_slice, start_tile, step_of
from hvqvideo.codec.symbols import CONTEXTS
from hvqvideo.jit import entry, inline, kernel

QP_PER_HALVING = 6.0
"""About this much more qp halves a tile's bits."""
MAX_TILE_BYTES = 1 << 15
_MAX_OFFSET = 32
_TRUST_IN_PLAN = 0.15
_LEAST_QP_CHANGE = 3
_COARSENING = 5
_OVERSHOOT = 12
"""Beyond the coarsest step, only the price of bits goes on rising, by this much qp."""


@inline
def _steering(coder: Coder, tile: int, slice_bits: int) -> int:
    """The qp offset at which the band's remaining tiles would take just the remaining bits."""
    budget, planned = coder.budget, coder.shared.planned_bits
    if not budget.bits:
        return 0
    done, to_come = planned[tile] - planned[budget.first], planned[budget.end] - planned[tile]
    trust = _TRUST_IN_PLAN * (done + to_come)
    expected = to_come * (budget.spent_at_qp + trust) / (done + trust)
    offset = QP_PER_HALVING * math.log2(expected / max(budget.bits - budget.spent - slice_bits, 1))
    return clamp(round(offset), budget.least_offset, _MAX_OFFSET)


@kernel
def _set_prices(coder: Coder, qp: int) -> None:
    state = coder.state
    tune = state.picture.tune
    aim_at(coder, qp if abs(qp - state.qp) >= tune[32] else state.qp)
    step = step_of(qp) << max(qp - MAX_QP, 0) // 4
    coder.prices[0] = max(step * step * tune[20] // 8000, 1)
    coder.chroma_weight = 256 if coder.shared.effort.paper else tune[21] * 16
    coder.prices[1] = max(coder.prices[0] * 256 // coder.chroma_weight, 1)
    coder.estimate_price = coder.prices[0] * tune[26] // 16 + 1
    coder.knee = clamp(step * tune[33] >> 9, 1, 63)


@inline
def _encode_tile(coder: Coder, tile: int, qp: int, max_bits: int, may_coarsen: bool) -> bool:
    """Encode the tile if it fits, more coarsely if that is allowed and needed. If not, leave nothing written."""
    state, writer = coder.state, coder.writer
    count, low, width, told_qp = writer.count, writer.low, writer.range, state.qp
    at_risk = max_bits - 32 * count < 8 * MAX_TILE_BYTES
    if at_risk:
        copy_contexts(coder.saved_probabilities, state.probabilities, 1 + CONTEXTS)
    while True:
        start_tile(state, tile)
        _set_prices(coder, qp)
        plan_block(coder, state.tile_x, state.tile_y, TILE_LEVEL, 0, coder.shared.coarse_motion[tile])
        write_block(coder, state.tile_x, state.tile_y, TILE_LEVEL, 0)
        if not at_risk or bits_written(writer) <= max_bits:
            return True
        writer.count, writer.low, writer.range, state.qp = count, low, width, told_qp
        copy_contexts(state.probabilities, coder.saved_probabilities, 1 + CONTEXTS)
        if not may_coarsen or qp >= MAX_QP + _OVERSHOOT:
            return False
        qp += _COARSENING


@entry
def encode_slice(coder: Coder, first: int, carry: bool, max_bytes: int, is_last: bool) -> int:
    """Encode tiles from `first` until the band ends or `max_bytes` are full. Returns the size of the output.

    The coder is left with the count of coded tiles. If the slice `is_last`, the band's other tiles are
    implied; if not even one tile fits, that one is.
    """
    state, budget, shared = coder.state, coder.budget, coder.shared
    start_slice(state, first, budget.qp, carry)
    start_writing(coder.writer)
    tile = first
    while tile < budget.end:
        before = bits_written(coder.writer)
        offset = _steering(coder, tile, before)
        qp = clamp(budget.qp + shared.qp_offsets[tile] + offset, 0, MAX_QP + _OVERSHOOT)
        if not _encode_tile(coder, tile, qp, 8 * max_bytes, is_last or tile == first):
            break
        shared.tile_bits[tile] = round((bits_written(coder.writer) - before) * 2 ** (offset / QP_PER_HALVING))
        budget.spent_at_qp += shared.tile_bits[tile]
        tile += 1
    coder.coded_tiles = tile - first
    set_qp(state, state.qp)
    for implied in range(tile, budget.end if is_last else max(tile, first + 1)):
        imply_tile(state, implied)
        shared.tile_bits[implied] = shared.planned_bits[implied + 1] - shared.planned_bits[implied]
    return finish_writing(coder.writer, coder.output)
