"""A block's residual as 4x4 patches at every level, and a forecast of the best quadtree over them.

The forecast needs only each patch's energy, so it is made eight nodes at a time. It then spares
most of the lookups, which go only to the nodes that it leaves in the running.
"""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.leaf import weighted_sum
from hvqvideo.jit import I16, I32, U8, Struct, embedded, inline, kernel, table
from hvqvideo.simd import (
    Vector,
    absolute,
    i16,
    load,
    load_rows,
    maximum,
    minimum,
    multiply_pairs,
    shuffler,
    store,
)
from hvqvideo.vq.enlarge import enlargement

SLOTS = 96
LEVEL_STARTS = table([0, 64, 80, 88], np.uint8)
"""Each level's nodes lie in Z order from here, so node n has children 4n to 4n + 3 in the level below."""
FORECAST_SHIFT = 6
"""Forecasts are costs >> 6, which fit 32 bits."""
_STAGE_BITS, _MEAN_BITS, _SPLIT_BITS = 11, 4, 2
ROUNDING_COST = 16 * 1024 // 12
"""Rounding a leaf to whole pixel values adds this to each 4x4. Fainter leaves would change nothing."""


class Pyramid(Struct):
    bit: int  # the forecast cost of one bit
    mirrored: bool  # whether the books are, which makes a stage remove more
    node_toll: int  # charged for each leaf and split beyond its bits
    averaging: bool  # Shrink as the paper does.
    patches: I16 = embedded(16 * SLOTS)
    sums: I32 = embedded(SLOTS)  # of each patch
    squares: I32 = embedded(SLOTS)
    # Forecast costs. That of leaving a node empty is exact, but for its symbol.
    empty: I32 = embedded(SLOTS + 16)
    leaf: I32 = embedded(SLOTS)
    split: I32 = embedded(SLOTS)
    best: I32 = embedded(SLOTS + 16)  # The top level reads 32 children.


_ROWS, _COLUMNS = np.divmod(np.arange(16), 4)


def _shrinking_weights(level: int, averaging: bool) -> NDArray[np.float64]:
    """[direction][half][turn][lane]: the 4x4 matrix of each half, by its diagonals."""
    if averaging:
        halves = np.eye(4).repeat(2, axis=0).reshape(2, 4, 4).transpose(0, 2, 1) / 2
    else:  # The transpose of enlarging, which gives the true inner product with every enlarged shape.
        enlarging = enlargement(level).reshape(2, -1, 4)
        halves = enlarging.transpose(0, 2, 1) @ enlargement(level - 1) / (1 << level)
    return np.array(
        [
            [[half[axis, (axis + turn) % 4] for turn in range(4)] for half in halves]
            for axis in (_COLUMNS, _ROWS)
        ]
    )


_WEIGHTS = table(
    [
        np.rint(_shrinking_weights(level, averaging) * 2**15)
        for averaging in (False, True)
        for level in (1, 2, 3)
    ],
    np.int16,
)
_Z_ORDER = np.arange(16)
_Z_COLUMNS = table(8 * (_Z_ORDER & 1 | (_Z_ORDER >> 1) & 2), np.uint8)
_Z_ROWS = table(8 * ((_Z_ORDER >> 1) & 1 | (_Z_ORDER >> 2) & 2), np.uint8)

_left_1, _left_2, _left_3 = (shuffler((4 * _ROWS + (_COLUMNS + turn) % 4).tolist()) for turn in (1, 2, 3))
_up_1, _up_2, _up_3 = (shuffler((lane + 4 * turn) % 16 for lane in range(16)) for turn in (1, 2, 3))
_left_square, _right_square = (shuffler((8 * _ROWS + _COLUMNS + first).tolist()) for first in (0, 4))
_evens_by_half, _odds_by_half = (
    shuffler(lane + odd for lane in (0, 2, 8, 10, 4, 6, 12, 14)) for odd in (0, 1)
)
_low_halves, _high_halves = (shuffler(lane + half for lane in (0, 1, 2, 3, 8, 9, 10, 11)) for half in (0, 4))
_by_quarter = shuffler((0, 4, 1, 5, 2, 6, 3, 7))


@inline
def _across(patch: Vector, weights: I16) -> Vector:
    return weighted_sum(patch, _left_1(patch), _left_2(patch), _left_3(patch), weights)


@inline
def _down(patch: Vector, weights: I16) -> Vector:
    return weighted_sum(patch, _up_1(patch), _up_2(patch), _up_3(patch), weights)


@inline
def _shrink(children: I16, weights: I16) -> Vector:
    upper = _across(load(children, 16), weights) + _across(load(children + 16, 16), weights + 64)
    lower = _across(load(children + 32, 16), weights) + _across(load(children + 48, 16), weights + 64)
    return _down(upper, weights + 128) + _down(lower, weights + 192)


@inline
def _subtract(patches: I16, source: U8, prediction: U8, stride: int, level: int) -> None:
    if level == 0:
        store(patches, (i16(load_rows(source, stride, 4, 4)) - i16(load_rows(prediction, stride, 4, 4))) << 5)
        return
    for pair in range(1 << (2 * level - 1)):
        at = (_Z_ROWS()[pair >> 1] + 4 * (pair & 1)) * stride + _Z_COLUMNS()[pair >> 1]
        both = (
            i16(load_rows(source + at, stride, 8, 4)) - i16(load_rows(prediction + at, stride, 8, 4))
        ) << 5
        store(patches + 32 * pair, _left_square(both))
        store(patches + 32 * pair + 16, _right_square(both))


@inline
def _fold(a: Vector, b: Vector) -> Vector:
    return _evens_by_half(a, b) + _odds_by_half(a, b)


@inline
def _fold_four(patches: I16, squared: bool) -> Vector:
    a, b, c, d = load(patches, 16), load(patches + 16, 16), load(patches + 32, 16), load(patches + 48, 16)
    one = i16(1, 16)
    first = _fold(multiply_pairs(a, a if squared else one), multiply_pairs(b, b if squared else one))
    return _fold(
        first, _fold(multiply_pairs(c, c if squared else one), multiply_pairs(d, d if squared else one))
    )


@inline
def _totals(patches: I16, squared: bool) -> Vector:
    """The sum, or the sum of squares, of each of eight patches."""
    first, second = _fold_four(patches, squared), _fold_four(patches + 64, squared)
    return _low_halves(first, second) + _high_halves(first, second)


@inline
def _family_totals(values: I32) -> Vector:
    """The sum of each four of 32 values."""
    first = _fold(load(values, 8), load(values + 8, 8))
    second = _fold(load(values + 16, 8), load(values + 24, 8))
    return _by_quarter(_fold(first, second))


@inline
def _stages_forecast(detail: Vector, pyramid: Pyramid) -> Vector:
    """A stage removes a fixed share of what it is given, so the cost grows as the energy's logarithm."""
    stage = pyramid.bit * _STAGE_BITS
    if pyramid.mirrored:
        few = minimum((detail >> 2) + (detail >> 4) + (detail >> 6) + stage, (detail >> 3) + 2 * stage)
        many = minimum((detail >> 5) + 7 * stage // 2, (detail >> 7) + 5 * stage)
        return minimum(minimum(detail, few), minimum(many, (detail >> 10) + 15 * stage // 2))
    few = minimum((detail >> 1) - (detail >> 4) + stage, (detail >> 3) + (detail >> 4) + 2 * stage)
    many = minimum((detail >> 4) + 7 * stage // 2, (detail >> 6) + 11 * stage // 2)
    return minimum(minimum(detail, few), minimum(many, (detail >> 9) + 9 * stage))


@inline
def _forecast(pyramid: Pyramid, first: int, children: int, level: int) -> None:
    """Forecast eight nodes of `level`, from slot `first` on."""
    bit = pyramid.bit
    sums, squares = _totals(pyramid.patches + 16 * first, False), _totals(pyramid.patches + 16 * first, True)
    store(pyramid.sums + first, sums)
    store(pyramid.squares + first, squares)
    held, brightness = squares >> (FORECAST_SHIFT - 2 * level), absolute(sums) >> 2
    flat = (brightness * brightness) >> (FORECAST_SHIFT - 2 * level)
    empty = _family_totals(pyramid.empty + children) if level else held
    mean = minimum(flat, (flat >> 7) + bit * _MEAN_BITS)
    overhead = bit + pyramid.node_toll + ((ROUNDING_COST << (2 * level)) >> FORECAST_SHIFT)
    leaf = maximum(empty - held, 0) + mean + _stages_forecast(held - flat, pyramid) + overhead
    best = minimum(empty + bit, leaf)
    if level:
        split = _family_totals(pyramid.best + children) + (bit * _SPLIT_BITS + 2 * pyramid.node_toll)
        store(pyramid.split + first, split)
        best = minimum(best, split)
    store(pyramid.empty + first, empty)
    store(pyramid.leaf + first, leaf)
    store(pyramid.best + first, best)


@kernel
def build_pyramid(pyramid: Pyramid, source: U8, prediction: U8, stride: int, top_level: int) -> int:
    """Returns the forecast cost of the whole tree."""
    _subtract(pyramid.patches, source, prediction, stride, top_level)
    for group in range(0, 1 << (2 * top_level), 8):
        _forecast(pyramid, group, 0, 0)
    for level in range(1, top_level + 1):
        start, below, count = LEVEL_STARTS()[level], LEVEL_STARTS()[level - 1], 1 << (2 * (top_level - level))
        weights = _WEIGHTS(3 * pyramid.averaging + level - 1)
        for node in range(count):
            store(
                pyramid.patches + 16 * (start + node),
                _shrink(pyramid.patches + 16 * (below + 4 * node), weights),
            )
        for group in range(0, count, 8):
            _forecast(pyramid, start + group, below + 4 * group, level)
    return pyramid.best[LEVEL_STARTS()[top_level]]


@inline
def leave_empty(pyramid: Pyramid, top_level: int) -> None:
    """In place of `build_pyramid`: forecast that there is nothing to code."""
    root = LEVEL_STARTS()[top_level]
    pyramid.squares[root] = pyramid.empty[root] = pyramid.best[root] = 0
    pyramid.split[root] = 1 << 30
