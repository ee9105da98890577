"""The trained loop filter, which takes out the high-pitched noise that vector quantization leaves.

Each 8x8 square is classed by how it was coded and by its texture. A pixel then moves by a weighted
sum of its differences from 24 neighbours, each clipped so that real edges have little say.
Vectors here hold one row of four squares.
"""

import numpy as np

from hvqvideo.codec.model import Model
from hvqvideo.codec.picture import (
    CELL_AMOUNT,
    CELL_INTERPOLATED,
    CELL_INTRA,
    CELL_SPAN,
    CELL_STAGES,
    Picture,
    Plane,
    cell_index,
    pixel_index,
    tile_at,
)
from hvqvideo.codec.symbols import FILTER_TAPS
from hvqvideo.jit import I8, U8, inline, kernel, table
from hvqvideo.simd import (
    Vector,
    absolute_difference_by_8,
    add_saturating,
    as_i8,
    as_u8,
    average,
    count_true,
    i8,
    i16,
    i32,
    join,
    lane,
    load,
    maximum,
    minimum,
    multiply_pairs,
    multiply_q15,
    select,
    shuffler,
    store,
    subtract_saturating,
    to_pixels,
    total,
    u8,
)

REACH = 3
OFFSETS = ((1, 0), (0, 1), (1, 1), (-1, 1), (2, 0), (0, 2), (2, 1), (-2, 1), (1, 2), (-1, 2), (3, 0), (0, 3))
"""Each tap weighs the neighbours at (x, y) and (-x, -y)."""
WEIGHT_BITS = 7
MAX_CLIP = 31

_OFFSETS = table(OFFSETS, np.int8)
_COUNTING = table(np.arange(4), np.int32)
_CLASS_BYTES = 8 * FILTER_TAPS

_even, _odd = shuffler(range(0, 8, 2)), shuffler(range(1, 8, 2))
_spread = shuffler(lane // 8 for lane in range(32))
# Pixels are paired within 16-byte halves, which is what vector units do in one step.
_SQUARES_0_2 = [*range(8), *range(16, 24)]
_pair_squares_0_2 = shuffler(pixel + second for pixel in _SQUARES_0_2 for second in (0, 32))
_pair_squares_1_3 = shuffler(pixel + 8 + second for pixel in _SQUARES_0_2 for second in (0, 32))
_squares_0_2, _squares_1_3 = shuffler(_SQUARES_0_2), shuffler(pixel + 8 for pixel in _SQUARES_0_2)
_in_order = shuffler([*range(8), *range(16, 24), *range(8, 16), *range(24, 32)])


@inline
def _roughness(pixels: U8, stride: int, offset: int) -> Vector:
    """For each square, how far rows 1, 3, 4 and 6 stray from the line between their neighbours at +-offset."""
    row = pixels + stride
    sums = absolute_difference_by_8(load(row, 32), average(load(row - offset, 32), load(row + offset, 32)))
    for y in (3, 4, 6):
        row = pixels + y * stride
        sums += absolute_difference_by_8(load(row, 32), average(load(row - offset, 32), load(row + offset, 32)))
    return i32(sums)


@inline
def _texture_classes(picture: Picture, pixels: U8, stride: int, step: Vector) -> Vector:
    across, down = _roughness(pixels, stride, 1), _roughness(pixels, stride, stride)
    falling, rising = _roughness(pixels, stride, stride + 1), _roughness(pixels, stride, stride - 1)
    most, least = maximum(across, down), minimum(across, down)
    most_slanted, least_slanted = maximum(falling, rising), minimum(falling, rising)
    slanted = most_slanted * least > most * least_slanted
    direction = select(slanted, select(falling < rising, i32(3, 4), 4), select(across < down, i32(1, 4), 2))
    clear = select(slanted, most_slanted, most) * 8 > select(slanted, least_slanted, least) * picture.tune[12]
    activity, rough = i32(0, 4), (across + down) * picture.tune[13] >> 3
    for threshold in (1, 3, 7):
        activity += select(rough > step * threshold, i32(1, 4), 0)
    return activity * 5 + select(clear, direction, 0)


@inline
def _near_stale_tile(picture: Picture, plane: Plane, x: int, y: int) -> bool:
    """Whether the square is refreshed but would read a tile that is not."""
    far_x, far_y = min(x + 8, plane.width - 1), min(y + 8, plane.height - 1)
    own, far = tile_at(picture, x << plane.shift, y << plane.shift), tile_at(picture, far_x << plane.shift, far_y << plane.shift)
    return own < picture.refresh_end <= far


@inline
def classify(picture: Picture, plane: Plane, x: int, y: int) -> tuple[Vector, Vector]:
    """The class and the clip of four squares. A clip of 0 leaves a square alone."""
    cells = plane.cells + cell_index(plane, x, y)
    upper, lower = i32(load(cells, 8)), i32(load(cells + plane.cell_stride, 8))
    both, step = upper | lower, _even(upper) >> 8
    flags = _even(both) | _odd(both)
    changed = flags & (CELL_INTERPOLATED | CELL_AMOUNT | CELL_INTRA) != 0
    if not count_true(changed):
        return i32(0, 4), i32(0, 4)
    clip = select(changed, minimum((step * picture.tune[14] >> 5) + 1, MAX_CLIP), 0)
    if picture.refresh_end:
        for square in range(4):
            if _near_stale_tile(picture, plane, x + 8 * square, y):
                clip = select(load(_COUNTING(), 4) == square, 0, clip)
    fine = select(flags & CELL_SPAN == 0, i32(3, 4), select(flags & CELL_SPAN == 1, i32(2, 4), 1))
    inter = select(flags & CELL_STAGES != 0, fine, select(flags & CELL_AMOUNT != 0, i32(1, 4), 0))
    origin = select(flags & CELL_INTRA != 0, 4, inter) + 5 * plane.shift
    return origin * 20 + _texture_classes(picture, plane.work + pixel_index(plane, x, y), plane.stride, step), clip


@inline
def _tap_sum(pixels: U8, stride: int, tap: int, low: Vector, high: Vector) -> Vector:
    """The tap's two neighbours, clipped and added, as bytes that wrap."""
    offset = _OFFSETS(tap)[1] * stride + _OFFSETS(tap)[0]
    ahead, behind = load(pixels + offset, 32), load(pixels - offset, 32)
    return minimum(maximum(ahead, low), high) + minimum(maximum(behind, low), high)


@inline
def _weights(filters: I8, classes: Vector, square: int, pair: int) -> Vector:
    first, second = filters + lane(classes, square) * _CLASS_BYTES, filters + lane(classes, square + 2) * _CLASS_BYTES
    return join(load(first + 16 * pair, 16), load(second + 16 * pair, 16))


@inline
def _filter_squares(filters: I8, classes: Vector, clip: Vector, pixels: U8, target: U8, stride: int) -> None:
    # The multiplier takes one unsigned side, so differences are raised by 64 and that part is taken off again.
    bias_0_2 = bias_1_3 = i16(0, 16)
    for pair in range(FILTER_TAPS // 2):
        bias_0_2 -= multiply_pairs(u8(64, 32), _weights(filters, classes, 0, pair))
        bias_1_3 -= multiply_pairs(u8(64, 32), _weights(filters, classes, 1, pair))
    for y in range(8):
        row = pixels + y * stride
        centre = load(row, 32)
        low, high, lift = subtract_saturating(centre, clip), add_saturating(centre, clip), 64 - centre - centre
        sums_0_2, sums_1_3 = bias_0_2, bias_1_3
        for pair in range(FILTER_TAPS // 2):
            first = _tap_sum(row, stride, 2 * pair, low, high) + lift
            second = _tap_sum(row, stride, 2 * pair + 1, low, high) + lift
            sums_0_2 += multiply_pairs(_pair_squares_0_2(first, second), _weights(filters, classes, 0, pair))
            sums_1_3 += multiply_pairs(_pair_squares_1_3(first, second), _weights(filters, classes, 1, pair))
        result_0_2 = i16(_squares_0_2(centre)) + multiply_q15(sums_0_2, 1 << (15 - WEIGHT_BITS))
        result_1_3 = i16(_squares_1_3(centre)) + multiply_q15(sums_1_3, 1 << (15 - WEIGHT_BITS))
        store(target + y * stride, to_pixels(_in_order(result_0_2, result_1_3)))


@kernel
def denoise_rows(picture: Picture, plane: Plane, model: Model, top: int, bottom: int, enabled: bool) -> None:
    """Filter rows top..bottom-1 of the work buffer into the reference, or only copy them."""
    stride = plane.stride
    for y in range(top, bottom, 8):
        for x in range(0, plane.width, 32):
            pixels, target = plane.work + pixel_index(plane, x, y), plane.reference + pixel_index(plane, x, y)
            if enabled:
                classes, clip = classify(picture, plane, x, y)
                if count_true(clip > 0):
                    _filter_squares(model.filters, classes, _spread(u8(clip)), pixels, target, stride)
                    continue
            for row in range(8):
                store(target + row * stride, load(pixels + row * stride, 32))
