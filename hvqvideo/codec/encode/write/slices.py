"""Encode a run of tiles into a slice of bounded size, steering the qp so as to land on the budget."""

import math

from hvqvideo.codec.block import imply_tile
from hvqvideo.codec.encode.rate.complexity import QP_PER_HALVING
from hvqvideo.codec.encode.search.distortion import MAX_KNEE
from hvqvideo.codec.encode.search.partition import plan_block
from hvqvideo.codec.encode.search.pyramid import FORECAST_SHIFT
from hvqvideo.codec.encode.search.stages import INVERSE_SHIFT
from hvqvideo.codec.encode.state import BIT, Coder
from hvqvideo.codec.encode.write.blocks import aim_at, write_block
from hvqvideo.codec.layout import MAX_QP, TILE_LEVEL
from hvqvideo.codec.picture import clamp
from hvqvideo.codec.range_coder import bits_written, finish_writing, start_writing
from hvqvideo.codec.slice import copy_contexts, set_qp, start_slice, start_tile, step_of
from hvqvideo.codec.symbols import CONTEXTS
from hvqvideo.jit import inline, kernel

FRESH, CARRIED, CARRIED_AGAIN = range(3)
"""Where a slice's probabilities come from. The last is for another attempt at the same frame."""
MAX_TILE_BYTES = 1 << 15
_MAX_OFFSET = 32
_BITS_PER_WORK = 12  # Coding this many bits takes about as long as planning four pixels' width of block.
_TRUST_IN_PLAN = 0.3  # as the share of the band that must be coded before what it showed counts as much
_LEAST_QP_CHANGE = 2  # A smaller one is made by lambda alone, which costs no bits to signal.
_COARSENING = 5
_MAX_FORECAST_BIT = 1 << 21
_OVERSHOOT = 12
"""Beyond the coarsest step, only lambda goes on rising, by this much qp."""


@inline
def _steering(coder: Coder, tile: int, spent: int) -> int:
    """The qp offset at which the band's remaining tiles would take just the remaining bits."""
    budget, planned = coder.budget, coder.shared.planned_complexity
    if not budget.bits:
        return 0
    done, to_come = planned[tile] - planned[budget.first], planned[budget.end] - planned[tile]
    trust = _TRUST_IN_PLAN * (done + to_come)
    complexity = to_come * (budget.seen_complexity + trust) / (done + trust)
    qp = QP_PER_HALVING * math.log2(complexity / max(budget.bits - spent, 1))
    return clamp(round(qp) - budget.qp, budget.least_offset, _MAX_OFFSET)


@kernel
def _set_lambdas(coder: Coder, qp: int) -> None:
    state, effort = coder.state, coder.shared.effort
    aim_at(coder, qp if abs(qp - state.qp) >= _LEAST_QP_CHANGE else state.qp)
    step = step_of(qp) << (max(qp - MAX_QP, 0) // 4)
    coder.lambda_ = step * step * effort.bit_worth // 8000 + 1
    for number in range(3):
        tree = coder.trees[number]
        tree.chroma = number > 0
        tree.weight = effort.chroma_weight if number else 1
        tree.step, tree.lambda_ = state.steps[tree.chroma], max(coder.lambda_ // tree.weight, 1)
        tree.inverse_step = (1 << INVERSE_SHIFT) // tree.step
        tree.pyramid.bit = clamp((tree.lambda_ * BIT) >> FORECAST_SHIFT, 1, _MAX_FORECAST_BIT)
        tree.pyramid.mirrored = state.model.shape_bits > 0
        tree.pyramid.node_toll, tree.pyramid.averaging = tree.pyramid.bit * effort.node_toll, effort.paper
    # Where estimates have the last word, dearer bits keep them from chasing noise.
    coder.mismatch_lambda = coder.lambda_ * (9 if effort.trial_coding else 12) // 8
    coder.knee = clamp(step // 24, 1, MAX_KNEE)  # two thirds of a step


@inline
def _encode_tile(coder: Coder, tile: int, qp: int, max_bits: int, may_coarsen: bool) -> int:
    """Encode the tile if it fits, more coarsely if that is allowed and needed.

    Returns the qp it took, or -1 with nothing written.
    """
    state, writer = coder.state, coder.writer
    before = writer.count, writer.low, writer.range, writer.pending, state.qp
    raw_before = writer.raw_bits, writer.raw
    at_risk = max_bits - bits_written(writer) < 8 * MAX_TILE_BYTES
    if at_risk:
        copy_contexts(coder.tile_start_probabilities, state.probabilities, 1 + CONTEXTS)
    while True:
        start_tile(state, tile)
        _set_lambdas(coder, qp)
        plan_block(coder, state.tile_x, state.tile_y, TILE_LEVEL, 0, coder.shared.coarse_motion[tile])
        write_block(coder, state.tile_x, state.tile_y, TILE_LEVEL, 0)
        if bits_written(writer) <= max_bits:
            return qp
        writer.count, writer.low, writer.range, writer.pending, state.qp = before
        writer.raw_bits, writer.raw = raw_before
        copy_contexts(state.probabilities, coder.tile_start_probabilities, 1 + CONTEXTS)
        if not may_coarsen or qp >= MAX_QP + _OVERSHOOT:
            return -1
        qp += _COARSENING


@inline
def _begin(coder: Coder, first: int, qp: int, probabilities: int) -> None:
    state, budget = coder.state, coder.budget
    if probabilities == CARRIED:
        copy_contexts(coder.frame_start_probabilities, state.probabilities, 1 + CONTEXTS)
    elif probabilities == CARRIED_AGAIN:
        copy_contexts(state.probabilities, coder.frame_start_probabilities, 1 + CONTEXTS)
    start_slice(state, first, qp, probabilities != FRESH)
    start_writing(coder.writer)
    if first == budget.first:
        budget.qp, budget.seen_complexity = qp, 0


@kernel
def encode_slice(
    coder: Coder, first: int, qp: int, probabilities: int, spent: int, max_bytes: int, is_last: bool
) -> int:
    """Encode tiles from `first` until the band ends or `max_bytes` are full. Returns the size of the output.

    The band has `spent` bytes already. If the slice `is_last`, the band's other tiles are implied; if not
    even one tile fits, that one is.
    """
    state, budget, shared = coder.state, coder.budget, coder.shared
    _begin(coder, first, qp, probabilities)
    tile = first
    while tile < budget.end:
        before, offset = bits_written(coder.writer), shared.qp_offsets[tile]
        wanted = clamp(qp + offset + _steering(coder, tile, 8 * spent + before), 0, MAX_QP + _OVERSHOOT)
        taken = _encode_tile(coder, tile, wanted, 8 * max_bytes, is_last or tile == first)
        if taken < 0:
            break
        bits = bits_written(coder.writer) - before
        shared.seen_complexity[tile] = int(bits * 2 ** ((taken - offset) / QP_PER_HALVING))
        shared.tile_work[tile], coder.work = coder.work + bits // _BITS_PER_WORK, 0
        budget.seen_complexity += shared.seen_complexity[tile]
        tile += 1
    budget.coded_tiles = tile - first
    set_qp(state, state.qp)
    for implied in range(tile, budget.end if is_last else max(tile, first + 1)):
        imply_tile(state, implied)
        planned = shared.planned_complexity[implied + 1] - shared.planned_complexity[implied]
        shared.seen_complexity[implied] = 2 * planned  # Unknown, but ask for more next time.
    return finish_writing(coder.writer, coder.data)
