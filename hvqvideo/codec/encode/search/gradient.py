"""A motion search that interpolates just once. The picture's gradients then say how the error would change
at any motion nearby, as in Lucas and Kanade's optical flow.
"""

from hvqvideo.codec import symbols as sym
from hvqvideo.codec.block import list_candidates
from hvqvideo.codec.encode.search.bit_costs import symbol_bits
from hvqvideo.codec.encode.search.distortion import exact_mismatch
from hvqvideo.codec.encode.search.motion import (
    nudged,
    search_whole_pixels,
    spelling_bits,
)
from hvqvideo.codec.encode.state import BIT, COST_SHIFT, NEVER, Coder, Slopes
from hvqvideo.codec.inter import motion_x, motion_y
from hvqvideo.codec.picture import clamp, pixel_index
from hvqvideo.jit import U8, inline, kernel
from hvqvideo.simd import i16, i32, load, maximum, minimum, multiply_pairs, total

_REACH = 3
"""In quarter pixels. Further than this, gradients tell little..."""
_CANDIDATE_REACH = 40
"""...but they err on the dear side, and do show where the picture is too flat for motion to matter."""
_NEAR = 2
_SPELLING_HANDICAP = 3 * BIT


@inline
def _measure(slopes: Slopes, source: U8, prediction: U8, stride: int, size: int, knee: int) -> None:
    """Sum over half the rows of 16x16 or 32x32 pixels. A slope here is the rise over two pixels."""
    xx = xy = yy = x_error = y_error = i32(0, 8)
    for row in range(0, size, 2):
        for at in range(max(row, 1) * stride, max(row, 1) * stride + size, 16):
            pixels = source + at
            across = i16(load(pixels + 1, 16)) - i16(load(pixels - 1, 16))
            down = i16(load(pixels + stride, 16)) - i16(load(pixels - stride, 16))
            error = minimum(maximum(i16(load(pixels, 16)) - i16(load(prediction + at, 16)), -knee), knee)
            xx, xy = xx + multiply_pairs(across, across), xy + multiply_pairs(across, down)
            yy, x_error = yy + multiply_pairs(down, down), x_error + multiply_pairs(across, error)
            y_error += multiply_pairs(down, error)
    slopes.xx, slopes.xy, slopes.yy = total(xx) + 1, total(xy), total(yy) + 1
    slopes.x_error, slopes.y_error = total(x_error), total(y_error)


@inline
def _change(slopes: Slopes, dx: int, dy: int) -> int:
    """In the mismatch, for a move of so many quarter pixels."""
    curvature = slopes.xx * dx * dx + 2 * slopes.xy * dx * dy + slopes.yy * dy * dy
    return (curvature - 16 * (slopes.x_error * dx + slopes.y_error * dy)) << (COST_SHIFT - 5)


@inline
def _best_move(slopes: Slopes) -> tuple[int, int]:
    # Along a straight edge any move does as well, so favour a short one.
    xx, xy, yy = 1.05 * slopes.xx, float(slopes.xy), 1.05 * slopes.yy
    scale = 8 / (xx * yy - xy * xy)
    dx, dy = (
        scale * (yy * slopes.x_error - xy * slopes.y_error),
        scale * (xx * slopes.y_error - xy * slopes.x_error),
    )
    return clamp(int(dx + 64.5) - 64, -_REACH, _REACH), clamp(int(dy + 64.5) - 64, -_REACH, _REACH)


@inline
def _distance(motion: int, other: int) -> int:
    return max(abs(motion_x(motion) - motion_x(other)), abs(motion_y(motion) - motion_y(other)))


@kernel
def search_by_gradient(
    coder: Coder, x: int, y: int, level: int, context: int, hint: int
) -> tuple[int, int, int]:
    """The best motion, its estimate, and the motion whose luma prediction is left in the picture."""
    state, slopes, size = coder.state, coder.slopes, 4 << level
    count = list_candidates(state, x, y, level)
    rough = search_whole_pixels(coder, x, y, size, state.candidates[0], count, hint, state.steps[0])
    candidates, probe, nearest = state.candidates, rough, _NEAR
    for number in range(
        count
    ):  # A neighbour's motion is the likeliest to win, and is then not predicted again.
        if _distance(candidates[number], rough) < nearest:
            probe, nearest = candidates[number], _distance(candidates[number], rough)
    error, luma = exact_mismatch(coder, x, y, size, probe), state.picture.planes[0]
    at, knee = pixel_index(luma, x, y), (3 * coder.knee + 1) >> 1
    _measure(slopes, coder.shared.sources[0].pixels + at, luma.work + at, luma.stride, size, knee)
    dx, dy = _best_move(slopes)
    best, estimate = nudged(probe, dx, dy), NEVER
    if best != probe or nearest == _NEAR:
        bits = spelling_bits(coder, context, best) + _SPELLING_HANDICAP
        estimate = error + _change(slopes, dx, dy) + coder.mismatch_lambda * bits
    for number in range(count):
        candidate = candidates[number]
        if _distance(candidate, probe) <= _CANDIDATE_REACH:
            bits = symbol_bits(coder, context, sym.SKIPPED_BLOCK + number)
            bits = min(bits, symbol_bits(coder, context, sym.MERGED_BLOCK + number))
            dx, dy = motion_x(candidate) - motion_x(probe), motion_y(candidate) - motion_y(probe)
            cost = error + _change(slopes, dx, dy) + coder.mismatch_lambda * bits
            if cost < estimate:
                best, estimate = candidate, cost
    return best, max(estimate, error >> 2), probe
