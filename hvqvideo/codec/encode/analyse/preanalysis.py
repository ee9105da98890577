"""A quick look at each frame at quarter size, before it is coded: coarse motion, and how much has changed."""

import numpy as np

from hvqvideo.codec.encode.state import Shared
from hvqvideo.codec.inter import motion_x, motion_y, pack_motion
from hvqvideo.codec.layout import TILE, Layout
from hvqvideo.codec.picture import Plane, clamp, pixel_index
from hvqvideo.jit import I32, U8, Struct, inline, kernel
from hvqvideo.simd import (
    absolute_difference,
    i8,
    i16,
    load,
    load_rows,
    multiply_pairs,
    store,
    u8,
)

_SMALL_TILE = TILE // 4
_REACH = 32


class Preanalysis(Struct):
    shared: Shared
    columns: int
    rows: int
    small: U8  # two quarter-size frames, used in turn
    # For each tile, sums of absolute differences over its 64 small pixels.
    texture: I32  # from its own mean
    change: I32  # from the best match in the frame before
    still_change: I32  # from the same place in the frame before


def new_preanalysis(layout: Layout, shared: Shared) -> Preanalysis:
    analysis = Preanalysis(shared=shared, columns=layout.columns, rows=layout.rows)
    analysis.small = np.zeros(2 * layout.tiles * _SMALL_TILE**2, np.uint8)
    analysis.texture, analysis.change, analysis.still_change = np.zeros((3, layout.tiles), np.int32)
    return analysis


@inline
def _shrink_tile(pixels: U8, stride: int, target: U8, target_stride: int) -> None:
    for y in range(_SMALL_TILE):
        pairs = i16(0, 16)
        for row in range(4 * y, 4 * y + 4):
            pairs += multiply_pairs(load(pixels + row * stride, TILE), i8(1, TILE))
        store(target + y * target_stride, u8((multiply_pairs(pairs, i16(1, 16)) + 8) >> 4))


@kernel
def _small_sad(a: U8, b: U8, stride: int) -> int:
    return absolute_difference(load_rows(a, stride, 8, 8), load_rows(b, stride, 8, 8))


@inline
def _match_tile(analysis: Preanalysis, tile: int, x: int, y: int, here: U8, before: U8) -> None:
    stride, motions = analysis.columns * _SMALL_TILE, analysis.shared.coarse_motion
    least_x, most_x = max(-x, -_REACH), min(stride - _SMALL_TILE - x, _REACH)
    least_y, most_y = max(-y, -_REACH), min((analysis.rows - 1) * _SMALL_TILE - y, _REACH)
    best, best_x, best_y = _small_sad(here, before, stride), 0, 0
    analysis.still_change[tile] = best
    if best > _SMALL_TILE**2:
        for guess in (motions[tile], motions[tile - (x > 0)]):
            dx = clamp(motion_x(guess) >> 4, least_x, most_x)
            dy = clamp(motion_y(guess) >> 4, least_y, most_y)
            cost = _small_sad(here, before + (dy * stride + dx), stride)
            if cost < best:
                best, best_x, best_y = cost, dx, dy
        is_close = 4 * best < analysis.texture[tile]  # Then only a short step could be better.
        for turn in range(3 * is_close, 4):
            reach = max(4 >> turn, 1)
            centre_x, centre_y = best_x, best_y
            for across, down in ((-1, 0), (1, 0), (0, -1), (0, 1)):
                dx = clamp(centre_x + reach * across, least_x, most_x)
                dy = clamp(centre_y + reach * down, least_y, most_y)
                cost = _small_sad(here, before + (dy * stride + dx), stride)
                if cost < best:
                    best, best_x, best_y = cost, dx, dy
    analysis.change[tile], motions[tile] = best, pack_motion(16 * best_x, 16 * best_y)


@kernel
def analyse_row(analysis: Preanalysis, luma: Plane, row: int) -> None:
    stride = analysis.columns * _SMALL_TILE
    current = analysis.shared.frames & 1
    frame_size = stride * analysis.rows * _SMALL_TILE
    for column in range(analysis.columns):
        tile, x, y = row * analysis.columns + column, column * _SMALL_TILE, row * _SMALL_TILE
        here = analysis.small + (current * frame_size + y * stride + x)
        _shrink_tile(
            analysis.shared.sources[0].pixels + pixel_index(luma, 4 * x, 4 * y), luma.stride, here, stride
        )
        pixels = load_rows(here, stride, 8, 8)
        analysis.texture[tile] = absolute_difference(
            pixels, u8(absolute_difference(pixels, u8(0, 64)) >> 6, 64)
        )
        _match_tile(analysis, tile, x, y, here, here + (1 - 2 * current) * frame_size)
        analysis.shared.novelty[tile] = 64 * analysis.change[tile] // (analysis.texture[tile] + 1)
