"""A quadtree leaf, a mean and stages of (shape, gain), and how it is added to the prediction.

The parts are summed as one 4x4 patch in 1/32 of a pixel value, which is then enlarged once.
"""

import numpy as np

from hvqvideo.codec.model import book_number, shape_of
from hvqvideo.codec.picture import CELL_AMOUNT_SHIFT, Plane, cell_index, fill_square, pixel_index
from hvqvideo.codec.slice import Slice
from hvqvideo.codec.symbols import LENGTHS, MAX_STAGES
from hvqvideo.jit import I16, U8, U16, Struct, embedded, inline, kernel, table
from hvqvideo.simd import (
    Vector,
    add_saturating,
    i16,
    load,
    load_rows,
    multiply_q15,
    store,
    store_rows,
    to_pixels,
    u16,
)

MAX_AMPLITUDE = 32767
_ONE_8TH, _ONE_32ND = 1 << 12, 1 << 10  # Q15

_UPPER_HALVES = (
    (
        (18688, -2844, 673, -134), (13305, 3419, -408, 68), (2539, 15943, -2570, 472),
        (-1964, 15741, 2813, -206),
    ),
    (
        (19432, -3883, 1075, -241), (17975, -2116, 683, -158), (15061, 1418, -101, 6),
        (10689, 6720, -1277, 253), (4860, 13788, -2846, 582), (799, 17240, -2173, 519),
        (-1496, 17075, 741, 64), (-2023, 13294, 5897, -784),
    ),
    (
        (19626, -4159, 1188, -271), (19254, -3703, 1082, -249), (18511, -2793, 869, -203),
        (17396, -1428, 550, -135), (15910, 393, 125, -43), (14052, 2669, -407, 71),
        (11822, 5400, -1045, 207), (9220, 8586, -1790, 367), (6247, 12228, -2640, 549),
        (3729, 14936, -2907, 626), (1667, 16711, -2589, 595), (59, 17553, -1687, 459),
        (-1093, 17462, -200, 216), (-1791, 16437, 1871, -134), (-2033, 14480, 4526, -589),
        (-1819, 11589, 7765, -1151),
    ),
)  # fmt: skip
ENLARGEMENT = np.concatenate([part for half in _UPPER_HALVES for part in (half, np.flip(half))])
"""The 8 + 16 + 32 rows of `vq.enlarge.enlargement` in Q14.

They are written out so that no machine rounds them its own way. A row's weights add up to less than 2
in size, so no sum of products overflows.
"""

# Vectors here hold 8 pixels of two rows.
_ACROSS = table(np.tile(ENLARGEMENT.reshape(-1, 8, 4).transpose(0, 2, 1), 2), np.int16)
_DOWN = table(ENLARGEMENT.reshape(-1, 2, 4).transpose(0, 2, 1).repeat(8, axis=2), np.int16)

STAGE_LENGTHS = table([0, *LENGTHS], np.uint16)
_PATCH_STARTS = table([0, 0, 8 * 8, 8 * 8 + 16 * 16], np.int16)
_PATCH_BYTES = 8 * 8 + 16 * 16 + 32 * 32


class Leaf(Struct):
    mean: int
    stages: int
    shapes: I16 = embedded(MAX_STAGES)
    gains: I16 = embedded(MAX_STAGES)  # as coded, from 1
    lengths: U16 = embedded(MAX_STAGES)  # what they stand for, in eighths of a step


@inline
def mean_level(mean: int, step: int, level: int) -> int:
    size = min((abs(mean) * step + (1 << level)) >> (level + 1), MAX_AMPLITUDE)
    return -size if mean < 0 else size


@inline
def linear_length(gain: int) -> int:
    """In format 1, gain 1 is two steps long and each further gain one step more."""
    return 8 * (gain + 1)


@inline
def amplitude(length: int, step: int, level: int) -> int:
    return min((length * step) >> (level + 2), MAX_AMPLITUDE)


@inline
def scaled(shape: Vector, size: int) -> Vector:
    return multiply_q15(shape << 8, size)


@inline
def weighted_sum(a: Vector, b: Vector, c: Vector, d: Vector, weights: I16) -> Vector:
    first = multiply_q15(a, load(weights, 16)) + multiply_q15(b, load(weights + 16, 16))
    return first + multiply_q15(c, load(weights + 32, 16)) + multiply_q15(d, load(weights + 48, 16))


@inline
def _stretch(row: I16, weights: I16) -> Vector:
    return weighted_sum(i16(row[0], 16), i16(row[1], 16), i16(row[2], 16), i16(row[3], 16), weights)


@inline
def _add_enlarged(patch: I16, level: int, target: U8, stride: int) -> None:
    size = 4 << level
    for x in range(0, size, 8):
        across = _ACROSS((size - 8 + x) >> 3)
        a, b = _stretch(patch, across), _stretch(patch + 4, across)
        c, d = _stretch(patch + 8, across), _stretch(patch + 12, across)
        for y in range(0, size, 2):
            change = multiply_q15(weighted_sum(a, b, c, d, _DOWN((size - 8 + y) >> 1)), _ONE_8TH)
            pixels = target + (y * stride + x)
            store_rows(pixels, to_pixels(i16(load_rows(pixels, stride, 8, 2)) + change), stride, 8)


@kernel
def _add_stored_patches(state: Slice, leaf: Leaf, level: int, step: int, target: U8, stride: int) -> None:
    """For a codebook that holds its large patches instead of enlarging its shapes."""
    size, patches = 4 << level, state.model.books[0].patches + _PATCH_STARTS()[level]
    for at in range(0, size * size, 8):
        change = i16(mean_level(leaf.mean, step, level), 8)
        for stage in range(leaf.stages):
            shape = i16(load(patches + (leaf.shapes[stage] * _PATCH_BYTES + at), 8)) << 8
            change = add_saturating(change, multiply_q15(shape, amplitude(leaf.lengths[stage], step, level)))
        pixels = target + (at // size * stride + at % size)
        store(pixels, to_pixels(i16(load(pixels, 8)) + multiply_q15(change, _ONE_32ND)))


@inline
def mark_cells(state: Slice, plane: Plane, x: int, y: int, level: int, amount: int) -> None:
    cell = state.cell_bases[plane.shift] | (amount << CELL_AMOUNT_SHIFT)
    fill_square(
        plane.cells + cell_index(plane, x, y), plane.cell_stride, level, u16(cell | ((1 << level) - 1), 8)
    )


@inline
def add_leaf(state: Slice, plane: Plane, x: int, y: int, level: int, leaf: Leaf) -> None:
    mark_cells(state, plane, x, y, level, 1 + min(leaf.stages, 2))
    step, target, stride = state.steps[plane.shift], plane.work + pixel_index(plane, x, y), plane.stride
    if state.model.has_patches and level:
        _add_stored_patches(state, leaf, level, step, target, stride)
        return
    patch = i16(mean_level(leaf.mean, step, level), 16)
    for stage in range(leaf.stages):
        shape = shape_of(state.model, book_number(state.intra, level, stage), leaf.shapes[stage])
        patch = add_saturating(patch, scaled(shape, amplitude(leaf.lengths[stage], step, level)))
    if level == 0:
        store_rows(
            target,
            to_pixels(i16(load_rows(target, stride, 4, 4)) + multiply_q15(patch, _ONE_32ND)),
            stride,
            4,
        )
    else:
        store(state.patch, patch)
        _add_enlarged(state.patch, level, target, stride)
