"""Plan a tile: how it splits into blocks, and how each block is predicted.

A block's estimate is its luma's mismatch plus priced bits. Its cost is the same, unless the preset
codes on trial: then it is the forecast of its residual plus priced bits.
"""

from hvqvideo.codec import symbols as sym
from hvqvideo.codec.block import (
    ACROSS_EDGE,
    OUTSIDE,
    list_candidates,
    placement,
    predict_block,
    quadrant,
    record_block,
)
from hvqvideo.codec.encode.analyse.drift import inherited_drift
from hvqvideo.codec.encode.search.bit_costs import symbol_bits, worth
from hvqvideo.codec.encode.search.distortion import motion_mismatch
from hvqvideo.codec.encode.search.gradient import search_by_gradient
from hvqvideo.codec.encode.search.intra_modes import choose_mode
from hvqvideo.codec.encode.search.motion import search_motion, spelling_bits, start_in_other_picture
from hvqvideo.codec.encode.search.quadtree import forecast_residual, is_resting, uncoded_cost
from hvqvideo.codec.encode.state import BIT, NEVER, SPLIT, Coder
from hvqvideo.codec.intra import PLANAR, gather_edges, predict_intra
from hvqvideo.codec.layout import TILE_LEVEL
from hvqvideo.codec.picture import INTER, INTRA, SKIPPED
from hvqvideo.codec.slice import block_context, mode_context
from hvqvideo.jit import inline, kernel

_INTRA_FLOOR = 32 * BIT  # in 16x16 pixels; an inter block that leaves less is not tried as intra
# Handicaps. Intra is planned from the source's edges, which flatter it, and small blocks fit noise.
_INTRA_ESTIMATE_HANDICAP, _INTRA_TRIAL_HANDICAP, _SPLIT_HANDICAP = 12 * BIT, 5 * BIT, 3 * BIT


@kernel
def _try_inter(coder: Coder, x: int, y: int, level: int, motion: int) -> int:
    coder.state.intra = False
    predict_block(coder.state, x, y, level, motion, 0)
    return forecast_residual(coder, x, y, level)


@kernel
def _try_intra(coder: Coder, x: int, y: int, level: int, mode: int) -> int:
    """The neighbours within the tile are not reconstructed yet, so the source stands in for them."""
    state = coder.state
    for number in range(3):
        plane, source = state.picture.planes[number], coder.shared.sources[number].pixels
        left, top, own_level = x >> plane.shift, y >> plane.shift, level - plane.shift
        gather_edges(state, plane, source, left, top, 4 << own_level)
        predict_intra(state, plane, left, top, own_level, mode)
    bits = symbol_bits(coder, mode_context(state, x, y), mode) + _INTRA_TRIAL_HANDICAP
    return forecast_residual(coder, x, y, level) + coder.lambda_ * bits


@inline
def _best_merge(coder: Coder, x: int, y: int, level: int, context: int) -> tuple[int, int, int]:
    """The best candidate, its mismatch, and its estimate."""
    best, best_mismatch, best_estimate = 0, 0, NEVER
    for candidate in range(list_candidates(coder.state, x, y, level)):
        error = motion_mismatch(coder, x, y, 4 << level, coder.state.candidates[candidate])
        merged = symbol_bits(coder, context, sym.MERGED_BLOCK + candidate)
        bits = min(merged, symbol_bits(coder, context, sym.SKIPPED_BLOCK + candidate))
        if error + coder.mismatch_lambda * bits < best_estimate:
            best, best_mismatch, best_estimate = candidate, error, error + coder.mismatch_lambda * bits
    return best, best_mismatch, best_estimate


@inline
def _try_merge(coder: Coder, x: int, y: int, level: int, context: int, candidate: int) -> tuple[int, int]:
    """The cost of a candidate, and its kind: INTER with a residual, or SKIPPED without."""
    cost = _try_inter(coder, x, y, level, coder.state.candidates[candidate])
    cost += coder.lambda_ * symbol_bits(coder, context, sym.MERGED_BLOCK + candidate)
    skipped = uncoded_cost(coder, level) + coder.lambda_ * symbol_bits(
        coder, context, sym.SKIPPED_BLOCK + candidate
    )
    return min(cost, skipped), SKIPPED if skipped <= cost else INTER


@kernel
def _plan_inter(
    coder: Coder, x: int, y: int, level: int, number: int, context: int, hint: int
) -> tuple[int, int, bool]:
    """Plan block `number` as inter. Returns its cost, its estimate, and whether it is too good to improve."""
    effort = coder.shared.effort
    candidate, error, estimate = _best_merge(coder, x, y, level, context)
    motion, cost, kind = coder.state.candidates[candidate], estimate, INTER
    settled = error < worth(coder, BIT * effort.settle_below, level)
    if effort.trial_coding:
        cost, kind = _try_merge(coder, x, y, level, context, candidate)
        settled &= kind == SKIPPED
    merged = motion
    for is_second in range(0 if settled else 1 + coder.shared.uses_background):
        start = merged
        if is_second:
            bar = effort.background_above + effort.background_slope * coder.shared.tile_bytes
            if estimate < worth(coder, BIT * bar, level):
                break
            start, hint = start_in_other_picture(coder, x, y, 4 << level, motion)
            error = motion_mismatch(coder, x, y, 4 << level, start)
            if min(error, motion_mismatch(coder, x, y, 4 << level, hint)) > estimate + (estimate >> 1):
                break
        error = search_motion(coder, x, y, 4 << level, start, error, hint)
        if coder.motion != merged:
            bits = spelling_bits(coder, context, coder.motion)
            moved = error + coder.mismatch_lambda * bits
            if moved < estimate + (estimate >> 2):
                estimate = min(estimate, moved)
                if effort.trial_coding:
                    moved = _try_inter(coder, x, y, level, coder.motion) + coder.lambda_ * bits
                if moved < cost:
                    motion, cost, kind = coder.motion, moved, INTER
    coder.block_kinds[number], coder.block_motions[number] = kind, motion
    return cost, estimate, settled


@inline
def _plan_inter_quickly(
    coder: Coder, x: int, y: int, level: int, number: int, context: int, hint: int
) -> tuple[int, int, bool]:
    motion, estimate, coder.predicted[number] = search_by_gradient(coder, x, y, level, context, hint)
    effort = coder.shared.effort
    settled = estimate < worth(coder, BIT * effort.settle_below, level)
    rests = is_resting(coder, 2) and estimate < worth(
        coder, BIT * effort.rest_slope * coder.shared.tile_bytes, level
    )
    coder.block_kinds[number], coder.block_motions[number] = SKIPPED if rests else INTER, motion
    return estimate, estimate, settled


@inline
def _intra_cost(coder: Coder, x: int, y: int, level: int, context: int, rival_estimate: int) -> int:
    mode, estimate = choose_mode(coder, coder.shared.sources[0].pixels, x, y, level, rival_estimate)
    bits = symbol_bits(coder, context, sym.INTRA_BLOCK)
    estimate += coder.mismatch_lambda * (bits + _INTRA_ESTIMATE_HANDICAP)
    if not coder.shared.effort.trial_coding:
        return estimate
    if estimate > rival_estimate + (rival_estimate >> 2):
        return NEVER
    return _try_intra(coder, x, y, level, mode) + coder.lambda_ * bits


@inline
def _plan_whole(
    coder: Coder, x: int, y: int, level: int, number: int, context: int, hint: int
) -> tuple[int, bool]:
    """Plan block `number` unsplit. Returns its cost, and whether splitting it is worth a try."""
    shared, effort = coder.shared, coder.shared.effort
    cost, estimate, may_be_intra, coder.predicted[number] = NEVER, NEVER, True, NEVER
    may_split = level > (TILE_LEVEL if effort.paper else 1)
    if not coder.state.intra_only:
        if effort.gradient_search:
            cost, estimate, settled = _plan_inter_quickly(coder, x, y, level, number, context, hint)
        else:
            cost, estimate, settled = _plan_inter(coder, x, y, level, number, context, hint)
        drift = inherited_drift(coder, x, y, level) if shared.has_drift else 0
        cost, estimate, floor = cost + drift, estimate + drift, worth(coder, _INTRA_FLOOR, level)
        if settled and drift < floor:
            return cost, False
        may_be_intra = drift > floor or (
            estimate > floor and shared.novelty[coder.state.tile] >= effort.least_novelty
        )
        may_split = level > effort.smallest_inter_level and estimate > coder.mismatch_lambda * BIT * (
            effort.split_above + effort.split_slope * shared.tile_bytes
        )
    if may_be_intra:
        intra_cost, coder.predicted[number] = _intra_cost(coder, x, y, level, context, estimate), NEVER
        if intra_cost < cost:
            coder.block_kinds[number], coder.block_motions[number], cost = INTRA, 0, intra_cost
    return cost, may_split


@kernel
def plan_block(coder: Coder, x: int, y: int, level: int, number: int, hint: int) -> int:
    """Fill in the plan from block `number` down, and return its cost. `hint` is a motion worth trying."""
    state = coder.state
    coder.work += 1 << level
    where = placement(state, x, y, level)
    if where == OUTSIDE:
        return 0
    cost, split_cost, may_split = NEVER, 0, True
    if where != ACROSS_EDGE:
        context = block_context(state, x, y, level)
        cost, may_split = _plan_whole(coder, x, y, level, number, context, hint)
        lambda_ = coder.lambda_ if coder.shared.effort.trial_coding else coder.mismatch_lambda
        split_cost = lambda_ * (symbol_bits(coder, context, sym.SPLIT_BLOCK) + _SPLIT_HANDICAP)
        hint = coder.block_motions[number]
    if may_split:
        coder.predicted[number] = NEVER
        for child in range(4):
            if split_cost < cost:
                child_x, child_y = quadrant(x, y, level, child)
                split_cost += plan_block(coder, child_x, child_y, level - 1, 4 * number + 1 + child, hint)
        if split_cost < cost:
            coder.block_kinds[number] = SPLIT
            return split_cost
    record_block(state, x, y, level, coder.block_kinds[number], coder.block_motions[number], PLANAR)
    return cost
