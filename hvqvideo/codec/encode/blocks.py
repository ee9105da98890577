"""Plan a tile: how it splits into blocks, and how each block is predicted.

Costs are estimates, or coding costs if the preset codes each residual on trial.
"""

from hvqvideo.codec import intra
from hvqvideo.codec import symbols as sym
from hvqvideo.codec.block import ACROSS_EDGE, OUTSIDE, list_candidates, placement, predict_plane, quadrant, record_block
from hvqvideo.codec.encode.coder import BIT, NEVER, SPLIT, Coder, symbol_bits
from hvqvideo.codec.encode.drift import inherited_drift
from hvqvideo.codec.encode.quadtree import choose_residual, forecast_residual, uncoded_cost
from hvqvideo.codec.encode.search import COST_SHIFT, choose_predictor, merge_bits, mismatch, motion_mismatch, search_motion
from hvqvideo.codec.picture import INTER, INTRA, SKIPPED, pixel_index
from hvqvideo.codec.slice import block_context, mode_context
from hvqvideo.jit import U8, inline, kernel


@kernel
def _mode_cost(coder: Coder, x: int, y: int, level: int, context: int, mode: int) -> int:
    """The estimate of an intra mode, with the mode in its low four bits."""
    luma = coder.state.picture.planes[0]
    at = pixel_index(luma, x, y)
    intra.predict_intra(coder.state, luma, x, y, level, mode)
    error = mismatch(coder.shared.sources[0].pixels + at, luma.work + at, luma.work + at, luma.stride, 4 << level, coder.knee)
    return (error + coder.estimate_price * symbol_bits(coder, context, mode)) << 4 | mode


@kernel
def choose_mode(coder: Coder, pixels: U8, x: int, y: int, level: int, bound: int) -> tuple[int, int]:
    """The best intra mode from the edges in `pixels`, and its estimate. Gives up early if far above `bound`."""
    state, stride = coder.state, coder.shared.effort.intra_stride
    if coder.shared.effort.paper:
        return intra.FLAT, 0
    context = mode_context(state, x, y)
    intra.gather_edges(state, state.picture.planes[0], pixels, x, y, 4 << level)
    best = _mode_cost(coder, x, y, level, context, intra.PLANAR)
    if best >> 4 < bound + (bound >> 1):
        directed = NEVER
        for mode in range(intra.FIRST_FROM_LEFT + 1, intra.MODES, stride):
            directed = min(directed, _mode_cost(coder, x, y, level, context, mode))
        nearest = directed & 15
        for mode in range(max(nearest - 1, intra.FIRST_FROM_LEFT), min(nearest + 2, intra.MODES), 2):
            directed = min(directed, _mode_cost(coder, x, y, level, context, mode)) if stride > 1 else directed
        best = min(best, directed, _mode_cost(coder, x, y, level, context, intra.FLAT))
        if stride == 1:
            best = min(best, _mode_cost(coder, x, y, level, context, intra.FIRST_FROM_LEFT))
    return best & 15, best >> 4


@inline
def _residual_cost(coder: Coder, x: int, y: int, level: int, role: int) -> int:
    return forecast_residual(coder, x, y, level)


@kernel
def _try_inter(coder: Coder, x: int, y: int, level: int, motion: int, role: int) -> int:
    coder.state.intra = False
    for number in range(3):
        predict_plane(coder.state, number, x, y, level, motion, 0)
    return _residual_cost(coder, x, y, level, role)


@kernel
def _try_intra(coder: Coder, x: int, y: int, level: int, mode: int) -> int:
    """The neighbours within the tile are not reconstructed yet, so the source stands in for them."""
    state = coder.state
    state.intra = True
    for number in range(3):
        plane, source = state.picture.planes[number], coder.shared.sources[number].pixels
        intra.gather_edges(state, plane, source, x >> plane.shift, y >> plane.shift, 4 << level >> plane.shift)
        intra.predict_intra(state, plane, x >> plane.shift, y >> plane.shift, level - plane.shift, mode)
    bits = symbol_bits(coder, mode_context(state, x, y), mode) + state.picture.tune[25] * BIT // 8
    return _residual_cost(coder, x, y, level, sym.LUMA_ROOT) + coder.price * bits


@inline
def _best_merge(coder: Coder, x: int, y: int, level: int, context: int) -> tuple[int, int, int]:
    """The best candidate, its mismatch, and its estimate."""
    best, best_mismatch, best_cost = 0, 0, NEVER
    for candidate in range(list_candidates(coder.state, x, y, level)):
        error = motion_mismatch(coder, x, y, 4 << level, coder.state.candidates[candidate])
        cost = error + coder.estimate_price * merge_bits(coder, context, candidate)
        if cost < best_cost:
            best, best_mismatch, best_cost = candidate, error, cost
    return best, best_mismatch, best_cost


@kernel
def _plan_inter(coder: Coder, x: int, y: int, level: int, number: int, context: int, hint: int) -> tuple[int, int, bool]:
    """Plan block `number` as inter. Returns its cost, its estimate, and whether it is too good to improve."""
    effort, price = coder.shared.effort, coder.price
    candidate, merge_mismatch, estimate = _best_merge(coder, x, y, level, context)
    motion, cost, kind = coder.state.candidates[candidate], estimate, INTER
    settled = merge_mismatch < price * effort.settle << 2 * level + 3
    if effort.trial_coding:
        cost = _try_inter(coder, x, y, level, motion, sym.MERGED_ROOT)
        cost += price * symbol_bits(coder, context, sym.MERGED_BLOCK + candidate)
        skip_cost = uncoded_cost(coder, level) + price * symbol_bits(coder, context, sym.SKIPPED_BLOCK + candidate)
        if skip_cost <= cost:
            cost, kind = skip_cost, SKIPPED
        settled &= kind == SKIPPED
    if not settled:
        moved_mismatch = search_motion(coder, x, y, 4 << level, motion, merge_mismatch, hint)
        if coder.motion != motion:
            bits = choose_predictor(coder, context, coder.motion)[1]
            moved_cost = moved_mismatch + coder.estimate_price * bits
            estimate = min(estimate, moved_cost)
            if effort.trial_coding:
                moved_cost = _try_inter(coder, x, y, level, coder.motion, sym.LUMA_ROOT) + price * bits
            if moved_cost < cost:
                motion, cost, kind = coder.motion, moved_cost, INTER
    coder.block_kinds[number], coder.block_motions[number] = kind, motion
    return cost, estimate, settled


@inline
def _plan_whole(coder: Coder, x: int, y: int, level: int, number: int, context: int, hint: int) -> tuple[int, bool]:
    """Plan block `number` unsplit. Returns its cost, and whether splitting it is worth a try."""
    state, effort, tune = coder.state, coder.shared.effort, coder.state.picture.tune
    cost, estimate, smallest = NEVER, NEVER >> 8, 3 if effort.paper else 1
    if not state.intra_only:
        cost, estimate, settled = _plan_inter(coder, x, y, level, number, context, hint)
        smallest = effort.smallest_inter_level
        if coder.shared.has_drift:
            drift = inherited_drift(coder, x, y, level)
            cost, estimate = cost + drift, estimate + drift
            settled &= drift < coder.price * BIT * tune[24]
        if settled:
            return cost, False
    if state.intra_only or estimate > coder.price * tune[31] << 2 * level + 3:
        mode, intra_cost = choose_mode(coder, coder.shared.sources[0].pixels, x, y, level, estimate)
        bits = symbol_bits(coder, context, sym.INTRA_BLOCK)
        intra_cost += coder.estimate_price * (bits + tune[23] * BIT)
        if effort.trial_coding:
            intra_cost = _try_intra(coder, x, y, level, mode) + coder.price * bits if intra_cost < estimate * 5 // 4 else NEVER
        if intra_cost < cost:
            coder.block_kinds[number], coder.block_motions[number], cost = INTRA, 0, intra_cost
    return cost, level > smallest and estimate > coder.estimate_price * BIT * tune[24]


@kernel
def plan_block(coder: Coder, x: int, y: int, level: int, number: int, hint: int) -> int:
    """Fill in the plan from block `number` down, and return its cost. `hint` is a motion worth trying."""
    state = coder.state
    where = placement(state, x, y, level)
    if where == OUTSIDE:
        return 0
    cost, split_cost, may_split = NEVER, 0, True
    if where != ACROSS_EDGE:
        context = block_context(state, x, y, level)
        cost, may_split = _plan_whole(coder, x, y, level, number, context, hint)
        price = coder.price if coder.shared.effort.trial_coding else coder.estimate_price
        split_cost = price * (symbol_bits(coder, context, sym.SPLIT_BLOCK) + state.picture.tune[22] * BIT)
        hint = coder.block_motions[number]
    if may_split:
        for child in range(4):
            child_x, child_y = quadrant(x, y, level, child)
            split_cost += plan_block(coder, child_x, child_y, level - 1, 4 * number + 1 + child, hint)
            if split_cost >= cost:
                break
        if split_cost < cost:
            coder.block_kinds[number] = SPLIT
            return split_cost
    record_block(state, x, y, level, coder.block_kinds[number], coder.block_motions[number], intra.PLANAR)
    return cost
