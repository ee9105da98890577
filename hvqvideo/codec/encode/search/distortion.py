"""How far a square of luma lies from a prediction of it."""

from hvqvideo.codec.encode.analyse.halfpel import MARGIN, nearest_halfpels
from hvqvideo.codec.encode.state import COST_SHIFT, Coder
from hvqvideo.codec.inter import STILL_BACKGROUND, is_from_background, motion_x, motion_y, predict_inter
from hvqvideo.codec.picture import pixel_index
from hvqvideo.jit import U8, Const, inline, kernel
from hvqvideo.simd import (
    Vector,
    absolute_difference,
    as_i8,
    average,
    i16,
    i32,
    load_rows,
    maximum,
    minimum,
    multiply_pairs,
    total,
)

MAX_KNEE = 63


@kernel
def sad(a: U8, b: U8, stride: int, size: int) -> int:
    if size == 8:
        return absolute_difference(load_rows(a, stride, 8, 8), load_rows(b, stride, 8, 8))
    if size == 16:
        return absolute_difference(load_rows(a, stride, 16, 16), load_rows(b, stride, 16, 16))
    rows = 0  # Every other one tells enough.
    for y in range(0, 32, 16):
        rows += absolute_difference(
            load_rows(a + y * stride, 2 * stride, 32, 8), load_rows(b + y * stride, 2 * stride, 32, 8)
        )
    return 2 * rows


@inline
def _rows_mismatch(source: U8, a: U8, b: U8, stride: int, knee: int, width: Const, rows: Const) -> Vector:
    errors = i32(0, 8)
    for y in range(0, width, rows):
        wanted = load_rows(source + y * stride, stride, width, rows)
        found = average(
            load_rows(a + y * stride, stride, width, rows), load_rows(b + y * stride, stride, width, rows)
        )
        error = maximum(wanted, found) - minimum(wanted, found)
        errors += multiply_pairs(multiply_pairs(error, as_i8(minimum(error, knee))), i16(1, 16))
    return errors


@kernel
def mismatch(source: U8, a: U8, b: U8, stride: int, size: int, knee: int) -> int:
    """The cost of predicting `source` by the average of two squares.

    It is the squared error up to the knee and linear beyond, since a large error will be coded, not left.
    """
    if size == 32:
        errors = _rows_mismatch(source, a, b, stride, knee, 32, 1)
    elif size == 16:
        errors = _rows_mismatch(source, a, b, stride, knee, 16, 2)
    else:
        errors = _rows_mismatch(source, a, b, stride, knee, 8, 4)
    return total(errors) << COST_SHIFT


@kernel
def exact_mismatch(coder: Coder, x: int, y: int, size: int, motion: int) -> int:
    luma = coder.state.picture.planes[0]
    at = pixel_index(luma, x, y)
    predict_inter(coder.state, luma, x, y, size, motion)
    return mismatch(
        coder.shared.sources[0].pixels + at, luma.work + at, luma.work + at, luma.stride, size, coder.knee
    )


@kernel
def motion_mismatch(coder: Coder, x: int, y: int, size: int, motion: int) -> int:
    state, shared = coder.state, coder.shared
    picture, luma = state.picture, state.picture.planes[0]
    is_background = is_from_background(picture, motion)
    reference = luma.background if is_background else luma.reference
    halfpel = shared.background_halfpel if is_background else shared.halfpel
    quarter_x, reach = 4 * x + motion_x(motion), MARGIN - 3
    quarter_y = 4 * y + motion_y(motion - STILL_BACKGROUND * is_background)
    is_covered = (min(quarter_x, quarter_y) >= -4 * reach) & (quarter_x <= 4 * (luma.width + reach - size))
    is_covered &= quarter_y <= 4 * (luma.height + reach - size)
    near_sweep = picture.refresh_start - 2 * picture.columns <= state.tile < picture.refresh_start
    if not (shared.effort.halfpel_search and is_covered) or near_sweep:
        return exact_mismatch(coder, x, y, size, motion)
    a, b = nearest_halfpels(luma, reference, halfpel, shared.plane_size, quarter_x, quarter_y)
    return mismatch(shared.sources[0].pixels + pixel_index(luma, x, y), a, b, luma.stride, size, coder.knee)
