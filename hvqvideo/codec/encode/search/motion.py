"""Motion search. It minimises an estimate: the luma's mismatch plus priced bits."""

from hvqvideo.codec import symbols as sym
from hvqvideo.codec.block import predictor_of
from hvqvideo.codec.encode.search.bit_costs import signed_bits, symbol_bits
from hvqvideo.codec.encode.search.distortion import motion_mismatch, sad
from hvqvideo.codec.encode.state import NEVER, Coder
from hvqvideo.codec.inter import STILL_BACKGROUND, is_from_background, motion_x, motion_y, pack_motion
from hvqvideo.codec.interpolate import AFTER, BEFORE
from hvqvideo.codec.layout import TILE
from hvqvideo.codec.picture import BORDER, block_index, clamp, pixel_index
from hvqvideo.codec.slice import motion_y_context
from hvqvideo.jit import inline, kernel
from hvqvideo.simd import quotient

_MAX_STEPS = 16
_MAX_REACH = 256
"""In pixels. It keeps every difference between two motions within one magnitude."""


@kernel
def _difference_bits(coder: Coder, motion: int, predictor: int) -> int:
    across, down = motion_x(motion) - motion_x(predictor), motion_y(motion) - motion_y(predictor)
    bits = signed_bits(coder, sym.MOTION_CONTEXTS, across)
    return bits + signed_bits(coder, motion_y_context(across), down)


@kernel
def _moved_bits(coder: Coder, context: int, motion: int, symbol: int) -> int:
    return symbol_bits(coder, context, symbol) + _difference_bits(
        coder, motion, predictor_of(coder.state, symbol)
    )


@inline
def choose_predictor(coder: Coder, context: int, motion: int) -> tuple[int, int]:
    """The cheaper way to spell out `motion`, as a block symbol and all its bits."""
    if is_from_background(coder.state.picture, motion):
        return sym.MOVED_BACKGROUND, _moved_bits(coder, context, motion, sym.MOVED_BACKGROUND)
    first = _moved_bits(coder, context, motion, sym.MOVED_BLOCK)
    second = _moved_bits(coder, context, motion, sym.MOVED_BLOCK + 1)
    return sym.MOVED_BLOCK + (second < first), min(first, second)


@inline
def spelling_bits(coder: Coder, context: int, motion: int) -> int:
    """Of a motion that is not a candidate."""
    if motion == STILL_BACKGROUND:
        return symbol_bits(coder, context, sym.MERGED_BACKGROUND)
    return choose_predictor(coder, context, motion)[1]


@kernel
def _try_motion(coder: Coder, x: int, y: int, size: int, motion: int, predictor: int) -> None:
    cost = motion_mismatch(coder, x, y, size, motion)
    cost += coder.mismatch_lambda * _difference_bits(coder, motion, predictor)
    if cost < coder.motion_cost:
        coder.motion, coder.motion_cost = motion, cost


@inline
def nudged(motion: int, across: int, down: int) -> int:
    reach, base = 4 * _MAX_REACH, STILL_BACKGROUND * (motion >= STILL_BACKGROUND >> 1)
    motion -= base
    return base + pack_motion(
        clamp(motion_x(motion) + across, -reach, reach), clamp(motion_y(motion) + down, -reach, reach)
    )


@kernel
def start_in_other_picture(coder: Coder, x: int, y: int, size: int, best: int) -> tuple[int, int]:
    """Two motions from which to search the picture that the `best` motion so far is not from."""
    state = coder.state
    if is_from_background(state.picture, best):
        return predictor_of(state, sym.MOVED_BLOCK), coder.shared.coarse_motion[state.tile]
    travel = coder.shared.travel[block_index(state.picture, x + (size >> 1), y + (size >> 1))]
    hint = STILL_BACKGROUND + nudged(best, motion_x(travel), motion_y(travel))
    return predictor_of(state, sym.MOVED_BACKGROUND), hint


@inline
def _vertex(before: int, centre: int, after: int) -> int:
    """Where a V through three costs one pixel apart has its point, in quarter pixels."""
    slope = max(before, after) - centre
    if slope <= 0:
        return 0
    size = min(quotient(4 * abs(before - after) + slope, 2 * slope), 2)
    return size if before > after else -size


@kernel
def search_whole_pixels(
    coder: Coder, x: int, y: int, size: int, start: int, candidates: int, hint: int, margin: int
) -> int:
    """Walk downhill from the best of a few guesses. Returns a quarter-pixel estimate of the bottom.

    The first guesses are `start` and the other `candidates`. Leaving them must gain about `margin`.
    """
    picture = coder.state.picture
    luma = picture.planes[0]
    at, stride = pixel_index(luma, x, y), luma.stride
    base = STILL_BACKGROUND * is_from_background(picture, start)
    source, reference = (
        coder.shared.sources[0].pixels + at,
        (luma.background if base else luma.reference) + at,
    )
    reach = BORDER - max(BEFORE, AFTER) - 2
    least_x, most_x = max(-x - reach, -_MAX_REACH), min(luma.width - x - size + reach, _MAX_REACH)
    least_y, most_y = max(-y - reach, -_MAX_REACH), min(luma.height - y - size + reach, _MAX_REACH)
    best, best_x, best_y = NEVER, 0, 0
    # Nothing has been written at the block's far corner yet, so it holds the motion of the frame before.
    last = picture.motion[block_index(picture, x + size - 1, y + size - 1)]
    for number in range(candidates + 2):
        guess = coder.state.candidates[number] if 0 < number < candidates else start
        guess = guess if number < candidates else hint if number == candidates else last
        own = (guess if is_from_background(picture, guess) == (base != 0) else start) - base
        dx = clamp((motion_x(own) + 2) >> 2, least_x, most_x)
        dy = clamp((motion_y(own) + 2) >> 2, least_y, most_y)
        if best == NEVER or dx != best_x or dy != best_y:
            cost = sad(source, reference + (dy * stride + dx), stride, size)
            if cost < best - margin * (number > 0) * (1 + (number >= candidates)) // 2:
                best, best_x, best_y = cost, dx, dy
    left = right = up = down = best
    for _ in range(_MAX_STEPS):
        centre = reference + (best_y * stride + best_x)
        left, right = sad(source, centre - 1, stride, size), sad(source, centre + 1, stride, size)
        up, down = sad(source, centre - stride, stride, size), sad(source, centre + stride, stride, size)
        lowest = min(min(left, right), min(up, down))
        dx = best_x + (1 if lowest == right else -1 if lowest == left else 0)
        dy = best_y + (0 if dx != best_x else 1 if lowest == down else -1)
        is_worth_a_step = best - lowest > max(coder.state.steps[0] >> 5, margin >> 1)
        if not (is_worth_a_step and least_x <= dx <= most_x and least_y <= dy <= most_y):
            break
        best, best_x, best_y = lowest, dx, dy
    return base + pack_motion(4 * best_x + _vertex(left, best, right), 4 * best_y + _vertex(up, best, down))


@kernel
def search_motion(coder: Coder, x: int, y: int, size: int, start: int, start_mismatch: int, hint: int) -> int:
    """Improve on `start`. Leaves the best motion in the coder, and returns its mismatch."""
    candidates = coder.state.candidates
    predictor = start if start == candidates[1] else predictor_of(coder.state, sym.MOVED_BLOCK)
    if is_from_background(coder.state.picture, start):
        predictor = predictor_of(coder.state, sym.MOVED_BACKGROUND)
    if is_from_background(coder.state.picture, start) != is_from_background(coder.state.picture, hint):
        hint = start
    coder.motion = start
    coder.motion_cost = start_mismatch + coder.mismatch_lambda * _difference_bits(coder, start, predictor)
    estimate = search_whole_pixels(coder, x, y, size, start, 1, hint, 0)
    if estimate != start:
        _try_motion(coder, x, y, size, estimate, predictor)
    if hint != start and hint != estimate and (size < TILE or start >= STILL_BACKGROUND >> 1):
        _try_motion(coder, x, y, size, hint, predictor)
    previous = coder.motion
    for _ in range(coder.shared.effort.subpixel_rounds - coder.shared.is_hasty):
        centre = coder.motion
        for across, down in ((1, 0), (0, 1)):
            here = coder.motion
            ahead, behind = nudged(here, across, down), nudged(here, -across, -down)
            if ahead != previous:
                _try_motion(coder, x, y, size, ahead, predictor)
            if behind != previous and coder.motion == here:
                _try_motion(coder, x, y, size, behind, predictor)
        if coder.motion == centre:
            break
        previous = centre
    return coder.motion_cost - coder.mismatch_lambda * _difference_bits(coder, coder.motion, predictor)
