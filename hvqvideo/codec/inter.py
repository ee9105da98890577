"""Motion compensation: quarter-pixel luma and eighth-pixel chroma through separable filters."""

import numpy as np

from hvqvideo.codec.layout import TILE
from hvqvideo.codec.picture import BORDER, Plane, clamp, copy_square, pixel_index
from hvqvideo.codec.slice import SCRATCH_STRIDE, Slice
from hvqvideo.jit import I8, I16, U8, inline, kernel, table
from hvqvideo.simd import (
    Vector,
    load,
    load_rows,
    multiply_pairs,
    multiply_q15,
    shuffler,
    store,
    store_rows,
    to_pixels,
)

LUMA_TAPS = np.array(
    [
        [0, 0, 0, 64, 0, 0, 0, 0],
        [-1, 4, -10, 57, 18, -5, 1, 0],
        [-1, 4, -10, 39, 39, -10, 4, -1],
        [0, 1, -5, 18, 57, -10, 4, -1],
    ]
)
"""In 64ths for each quarter of a pixel, over the pixels at -3..4.

No filter here amplifies any frequency, or frame after frame of motion would grow noise into speckle.
"""
CHROMA_TAPS = np.array(
    [
        [0, 64, 0, 0],
        [-3, 61, 6, 0],
        [-4, 55, 14, -1],
        [-4, 46, 25, -3],
        [-4, 36, 36, -4],
        [-3, 25, 46, -4],
        [-1, 14, 55, -4],
        [0, 6, 61, -3],
    ]
)
"""A cubic for each eighth of a pixel, over the pixels at -1..2."""
BEFORE, AFTER = 3, 4
_ONE_32ND = 1 << 10

_LUMA_ROW_TAPS, _CHROMA_ROW_TAPS = (
    table(np.tile(taps.reshape(len(taps), -1, 1, 2), (1, 1, 16, 1)), np.int8)
    for taps in (LUMA_TAPS, CHROMA_TAPS)
)
_LUMA_COLUMN_TAPS, _CHROMA_COLUMN_TAPS = (
    table(np.repeat(taps[:, :, None] << 8, 16, axis=2), np.int16) for taps in (LUMA_TAPS, CHROMA_TAPS)
)

# Vectors here hold 8 pixels of two rows.
_pairs_0, _pairs_2, _pairs_4, _pairs_6 = (
    shuffler(row + x + tap + second for row in (0, 16) for x in range(8) for second in (0, 1))
    for tap in (0, 2, 4, 6)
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
    outer = multiply_pairs(_pairs_0(rows), load(taps, 32)) + multiply_pairs(
        _pairs_6(rows), load(taps + 96, 32)
    )
    inner = multiply_pairs(_pairs_2(rows), load(taps + 32, 32)) + multiply_pairs(
        _pairs_4(rows), load(taps + 64, 32)
    )
    return outer + inner


@inline
def _weigh(even: Vector, odd: Vector, taps: I16) -> Vector:
    return multiply_q15(even, load(taps, 16)) + multiply_q15(odd, load(taps + 16, 16))


@inline
def _interpolate_luma(
    pixels: U8, stride: int, phases: int, size: int, target: U8, target_stride: int
) -> None:
    """Filter the square at `pixels` by the phases x + 8 * y."""
    row_taps, column_taps = _LUMA_ROW_TAPS(phases & 7), _LUMA_COLUMN_TAPS(phases >> 3)
    for x in range(0, size, 8):
        source = pixels + (x - BEFORE - BEFORE * stride)
        rows_0, rows_2 = (
            _filter_rows(source, stride, row_taps),
            _filter_rows(source + 2 * stride, stride, row_taps),
        )
        rows_4 = _filter_rows(source + 4 * stride, stride, row_taps)
        rows_6 = _filter_rows(source + 6 * stride, stride, row_taps)
        rows_1, rows_3, rows_5 = (
            _straddle(rows_0, rows_2),
            _straddle(rows_2, rows_4),
            _straddle(rows_4, rows_6),
        )
        for top in range(0, size, 8):
            for pair in range(4):  # A fixed count unrolls, so the rows need not move between registers.
                y = top + 2 * pair
                rows_8 = _filter_rows(source + (y + 8) * stride, stride, row_taps)
                rows_7 = _straddle(rows_6, rows_8)
                upper = _weigh(rows_0, rows_1, column_taps) + _weigh(rows_2, rows_3, column_taps + 32)
                lower = _weigh(rows_4, rows_5, column_taps + 64) + _weigh(rows_6, rows_7, column_taps + 96)
                result = to_pixels(multiply_q15(upper + lower, _ONE_32ND))
                store_rows(target + (y * target_stride + x), result, target_stride, 8)
                rows_0, rows_1, rows_2, rows_3 = rows_2, rows_3, rows_4, rows_5
                rows_4, rows_5, rows_6 = rows_6, rows_7, rows_8


@inline
def _filter_chroma_rows(pixels: U8, stride: int, taps: I8) -> Vector:
    rows = load_rows(pixels, stride, 16, 2)
    return multiply_pairs(_pairs_0(rows), load(taps, 32)) + multiply_pairs(
        _pairs_2(rows), load(taps + 32, 32)
    )


@inline
def _interpolate_chroma(
    pixels: U8, stride: int, phases: int, size: int, target: U8, target_stride: int
) -> None:
    row_taps, column_taps = _CHROMA_ROW_TAPS(phases & 7), _CHROMA_COLUMN_TAPS(phases >> 3)
    for x in range(0, size, 8):
        source = pixels + (x - 1 - stride)
        rows_0 = _filter_chroma_rows(source, stride, row_taps)
        rows_2 = _filter_chroma_rows(source + 2 * stride, stride, row_taps)
        rows_1 = _straddle(rows_0, rows_2)
        for y in range(0, size, 2):
            rows_4 = _filter_chroma_rows(source + (y + 4) * stride, stride, row_taps)
            rows_3 = _straddle(rows_2, rows_4)
            sums = _weigh(rows_0, rows_1, column_taps) + _weigh(rows_2, rows_3, column_taps + 32)
            result, row = to_pixels(multiply_q15(sums, _ONE_32ND)), target + (y * target_stride + x)
            if size == 4:
                store_rows(row, _left_halves(result), target_stride, 4)
            else:
                store_rows(row, result, target_stride, 8)
            rows_0, rows_1, rows_2 = rows_2, rows_3, rows_4


@kernel
def _gather_clamped(state: Slice, plane: Plane, left: int, top: int, count: int, tiles: int) -> None:
    """Copy a square of the reference as if only its first `tiles` tiles existed (all, if 0)."""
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
def _locate(state: Slice, plane: Plane, x: int, y: int, size: int, motion: int) -> tuple[U8, int, int]:
    """The reference pixels, their stride and the filter phases that predict a square of `plane`."""
    picture = state.picture
    bits = 2 + plane.shift
    across, down, fraction = motion_x(motion), motion_y(motion), (1 << bits) - 1
    x, y, phases = x + (across >> bits), y + (down >> bits), (across & fraction) + 8 * (down & fraction)
    right, bottom = x + size + AFTER, y + size + AFTER
    direct = (
        (min(x, y) >= BEFORE - BORDER) & (right <= plane.width + BORDER) & (bottom <= plane.height + BORDER)
    )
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
    pixels, stride, phases = _locate(state, plane, x, y, size, motion)
    target = plane.work + pixel_index(plane, x, y)
    if phases == 0:
        copy_square(target, plane.stride, pixels, stride, size)
    elif plane.shift:
        _interpolate_chroma(pixels, stride, phases, size, target, plane.stride)
    else:
        _interpolate_luma(pixels, stride, phases, size, target, plane.stride)
