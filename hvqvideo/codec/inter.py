"""Motion compensation: quarter-pixel luma and eighth-pixel chroma through one separable filter."""

import numpy as np

from hvqvideo.codec.layout import TILE
from hvqvideo.codec.picture import BORDER, Plane, clamp, copy_square, pixel_index
from hvqvideo.codec.slice import SCRATCH_STRIDE, Slice
from hvqvideo.jit import I8, I16, U8, Const, inline, kernel, table
from hvqvideo.simd import (
    Vector,
    absolute,
    i16,
    i32,
    minimum,
    load,
    load_rows,
    multiply_pairs,
    multiply_q15,
    shuffler,
    store,
    store_rows,
    to_pixels,
    total,
)

TAPS = np.array(
    [
        [0, 0, 0, 64, 0, 0, 0, 0],
        [0, 2, -6, 62, 8, -3, 1, 0],
        [-1, 4, -10, 57, 18, -6, 2, 0],
        [-1, 4, -11, 50, 29, -9, 3, -1],
        [-1, 4, -11, 40, 40, -11, 4, -1],
        [-1, 3, -9, 29, 50, -11, 4, -1],
        [0, 2, -6, 18, 57, -10, 4, -1],
        [0, 1, -3, 8, 62, -6, 2, 0],
    ]
)
"""A windowed sinc in 64ths for each eighth of a pixel, over the pixels at -3..4."""
BEFORE, AFTER = 3, 4

_ROW_TAPS = table(np.tile(TAPS.reshape(8, 4, 1, 2), (1, 1, 16, 1)), np.int8)
_COLUMN_TAPS = table(np.repeat(TAPS[:, :, None] << 8, 16, axis=2), np.int16)

# Vectors here hold 8 pixels of two rows.
_pairs_0, _pairs_2, _pairs_4, _pairs_6 = (
    shuffler(row + x + tap + second for row in (0, 16) for x in range(8) for second in (0, 1)) for tap in (0, 2, 4, 6)
)
_straddle = shuffler(range(8, 24))
_left_halves = shuffler([0, 1, 2, 3, 8, 9, 10, 11])


@inline
def pack_motion(x: int, y: int) -> int:
    return (x & 0xFFFF) | ((y + 0x8000 & 0xFFFF) - 0x8000) << 16


@inline
def motion_x(motion: int) -> int:
    return (motion + 0x8000 & 0xFFFF) - 0x8000


@inline
def motion_y(motion: int) -> int:
    return motion >> 16


@inline
def _filter_rows(pixels: U8, stride: int, taps: I8) -> Vector:
    rows = load_rows(pixels, stride, 16, 2)
    outer = multiply_pairs(_pairs_0(rows), load(taps, 32)) + multiply_pairs(_pairs_6(rows), load(taps + 96, 32))
    inner = multiply_pairs(_pairs_2(rows), load(taps + 32, 32)) + multiply_pairs(_pairs_4(rows), load(taps + 64, 32))
    return outer + inner


@inline
def _weigh(even: Vector, odd: Vector, taps: I16) -> Vector:
    return multiply_q15(even, load(taps, 16)) + multiply_q15(odd, load(taps + 16, 16))


STORE, STORE_NARROW, COMPARE = range(3)


@inline
def interpolate(
    pixels: U8, stride: int, phases: int, size: int, other: U8, other_stride: int, action: Const, knee: int
) -> int:
    """Filter the square at `pixels` by the phases x + 8 * y. Store it in `other`, or return its SAD from `other`."""
    row_taps, column_taps = _ROW_TAPS(phases & 7), _COLUMN_TAPS(phases >> 3)
    errors = i32(0, 8)
    for x in range(0, size, 8):
        source, target = pixels + (x - BEFORE - BEFORE * stride), other + x
        rows_0, rows_2 = _filter_rows(source, stride, row_taps), _filter_rows(source + 2 * stride, stride, row_taps)
        rows_4 = _filter_rows(source + 4 * stride, stride, row_taps)
        rows_6 = _filter_rows(source + 6 * stride, stride, row_taps)
        rows_1, rows_3, rows_5 = _straddle(rows_0, rows_2), _straddle(rows_2, rows_4), _straddle(rows_4, rows_6)
        for y in range(0, size, 2):
            rows_8 = _filter_rows(source + (y + 8) * stride, stride, row_taps)
            rows_7 = _straddle(rows_6, rows_8)
            upper = _weigh(rows_0, rows_1, column_taps) + _weigh(rows_2, rows_3, column_taps + 32)
            lower = _weigh(rows_4, rows_5, column_taps + 64) + _weigh(rows_6, rows_7, column_taps + 96)
            result = (upper + lower + 16) >> 5
            if action == COMPARE:
                error = absolute(result - i16(load_rows(target + y * other_stride, other_stride, 8, 2)))
                errors += multiply_pairs(error, minimum(error, knee))
            elif action == STORE:
                store_rows(target + y * other_stride, to_pixels(result), other_stride, 8)
            else:
                store_rows(target + y * other_stride, _left_halves(to_pixels(result)), other_stride, 4)
            rows_0, rows_1, rows_2, rows_3, rows_4, rows_5, rows_6 = rows_2, rows_3, rows_4, rows_5, rows_6, rows_7, rows_8
    return total(errors)


@kernel
def _gather_clamped(state: Slice, plane: Plane, left: int, top: int, count: int, tiles: int) -> None:
    """Copy a square of the reference to the scratch as if only its first `tiles` tiles existed (all, if 0)."""
    tile_size, columns = TILE >> plane.shift, state.picture.columns
    width, short_height, step_x = plane.width, plane.height, 0
    if tiles:  # The region is whole rows of tiles, and one more row to the left of step_x.
        short_height, step_x = min(tiles // columns * tile_size, plane.height), tiles % columns * tile_size
        width = width if short_height else step_x
    tall_height = min(short_height + tile_size, plane.height)
    for row in range(count):
        tall = plane.reference + pixel_index(plane, 0, clamp(top + row, 0, tall_height - 1))
        short = plane.reference + pixel_index(plane, 0, clamp(top + row, 0, short_height - 1))
        target = state.scratch + row * SCRATCH_STRIDE
        if left >= 0 and left + count <= width and (left >= step_x or left + count <= step_x):
            store(target, load((tall if left < step_x else short) + left, 48))
        else:
            for column in range(count):
                x = clamp(left + column, 0, width - 1)
                target[column] = tall[x] if x < step_x else short[x]


@inline
def locate(state: Slice, plane: Plane, x: int, y: int, size: int, motion: int) -> tuple[U8, int, int]:
    """The reference pixels, their stride and the filter phases that predict a square of `plane`."""
    picture = state.picture
    eighths_x, eighths_y = motion_x(motion) << 1 >> plane.shift, motion_y(motion) << 1 >> plane.shift
    x, y, phases = x + (eighths_x >> 3), y + (eighths_y >> 3), (eighths_x & 7) + 8 * (eighths_y & 7)
    right, bottom = x + size + AFTER, y + size + AFTER
    direct = (min(x, y) >= BEFORE - BORDER) & (right <= plane.width + BORDER) & (bottom <= plane.height + BORDER)
    tiles = picture.refresh_start if state.tile < picture.refresh_start else 0
    if tiles:  # A refreshed tile must not see the others, which may hold damage.
        last_x, last_y = clamp(right - 1, 0, plane.width - 1), clamp(bottom - 1, 0, plane.height - 1)
        direct &= (last_y << plane.shift) // TILE * picture.columns + (last_x << plane.shift) // TILE < tiles
    if direct:
        return plane.reference + pixel_index(plane, x, y), plane.stride, phases
    _gather_clamped(state, plane, x - BEFORE, y - BEFORE, BEFORE + size + AFTER, tiles)
    return state.scratch + (BEFORE * SCRATCH_STRIDE + BEFORE), SCRATCH_STRIDE, phases


@kernel
def predict_inter(state: Slice, plane: Plane, x: int, y: int, size: int, motion: int) -> None:
    pixels, stride, phases = locate(state, plane, x, y, size, motion)
    target = plane.work + pixel_index(plane, x, y)
    if phases == 0:
        copy_square(target, plane.stride, pixels, stride, size)
    elif size == 4:
        interpolate(pixels, stride, phases, 4, target, plane.stride, STORE_NARROW, 0)
    else:
        interpolate(pixels, stride, phases, size, target, plane.stride, STORE, 0)
