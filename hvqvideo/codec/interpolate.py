"""Separable filters that give quarter-pixel luma and eighth-pixel chroma."""

import numpy as np

from hvqvideo.jit import I8, I16, U8, inline, table
from hvqvideo.simd import (
    Vector,
    load,
    load_rows,
    multiply_pairs,
    multiply_q15,
    shuffler,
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
def interpolate_luma(pixels: U8, stride: int, phases: int, size: int, target: U8, target_stride: int) -> None:
    """Filter the square at `pixels` by the phases x + 8 * y."""
    row_taps, column_taps = _LUMA_ROW_TAPS(phases & 7), _LUMA_COLUMN_TAPS(phases >> 3)
    for x in range(0, size, 8):
        source = pixels + (x - BEFORE - BEFORE * stride)
        rows_0 = _filter_rows(source, stride, row_taps)
        rows_2 = _filter_rows(source + 2 * stride, stride, row_taps)
        rows_4 = _filter_rows(source + 4 * stride, stride, row_taps)
        rows_6 = _filter_rows(source + 6 * stride, stride, row_taps)
        rows_1, rows_3 = _straddle(rows_0, rows_2), _straddle(rows_2, rows_4)
        rows_5 = _straddle(rows_4, rows_6)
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
def interpolate_across(
    pixels: U8, stride: int, phase: int, size: int, target: U8, target_stride: int
) -> None:
    """What `interpolate_luma` gives when the vertical phase is 0, for half the work."""
    for y in range(0, size, 2):
        for x in range(0, size, 8):
            rows = _filter_rows(pixels + (y * stride + x - BEFORE), stride, _LUMA_ROW_TAPS(phase))
            store_rows(target + (y * target_stride + x), to_pixels((rows + 33) >> 6), target_stride, 8)


@inline
def _filter_chroma_rows(pixels: U8, stride: int, taps: I8) -> Vector:
    rows = load_rows(pixels, stride, 16, 2)
    first = multiply_pairs(_pairs_0(rows), load(taps, 32))
    return first + multiply_pairs(_pairs_2(rows), load(taps + 32, 32))


@inline
def interpolate_chroma(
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
