"""Fit the loop filter by least squares: for each class, the weights that bring decoded pixels nearest the source."""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.denoise import OFFSETS, WEIGHT_BITS, classify
from hvqvideo.codec.picture import Picture, Plane, pixel_index
from hvqvideo.codec.symbols import FILTER_CLASSES, FILTER_TAPS
from hvqvideo.jit import I16, I64, U8, Struct, embedded, entry, inline, table
from hvqvideo.simd import i16, lane, load, load_rows, maximum, minimum, multiply_pairs, store, total

_TERMS = FILTER_TAPS + 1  # The last is the error to be explained.
_OFFSETS = table(OFFSETS, np.int8)
_WEIGHT_SCALE = 1 << 16


class FilterStatistics(Struct):
    products: I64 = embedded(FILTER_CLASSES * _TERMS * _TERMS)  # [class][term][term], lower triangle
    terms: I16 = embedded(_TERMS * 64)  # of the current square


@inline
def _add_square(statistics: FilterStatistics, pixels: U8, source: U8, stride: int, kind: int, clip: int) -> None:
    terms, centre = statistics.terms, i16(load_rows(pixels, stride, 8, 8))
    for tap in range(FILTER_TAPS):
        offset = _OFFSETS(tap)[1] * stride + _OFFSETS(tap)[0]
        ahead = minimum(maximum(i16(load_rows(pixels + offset, stride, 8, 8)) - centre, -clip), clip)
        behind = minimum(maximum(i16(load_rows(pixels - offset, stride, 8, 8)) - centre, -clip), clip)
        store(terms + 64 * tap, ahead + behind)
    store(terms + 64 * FILTER_TAPS, i16(load_rows(source, stride, 8, 8)) - centre)
    weight = _WEIGHT_SCALE // (clip * clip)  # Fine and coarse steps count alike.
    for row in range(_TERMS):
        for column in range(row + 1):
            sums = multiply_pairs(load(terms + 64 * row, 16), load(terms + 64 * column, 16))
            for at in range(16, 64, 16):
                sums += multiply_pairs(load(terms + (64 * row + at), 16), load(terms + (64 * column + at), 16))
            statistics.products[(kind * _TERMS + row) * _TERMS + column] += weight * total(sums)


@entry
def add_plane(statistics: FilterStatistics, picture: Picture, plane: Plane, source: U8) -> None:
    """Learn from the frame just finished, whose deblocked pixels are still in the work buffer."""
    for y in range(0, plane.height, 8):
        for x in range(0, plane.width, 32):
            classes, clips = classify(picture, plane, x, y)
            for square in range(min(4, (plane.width - x) // 8)):
                if lane(clips, square):
                    at = pixel_index(plane, x + 8 * square, y)
                    kind, clip = lane(classes, square), lane(clips, square)
                    _add_square(statistics, plane.work + at, source + at, plane.stride, kind, clip)


def fit_filters(statistics: FilterStatistics, start: NDArray[np.int8], inertia: float) -> NDArray[np.int8]:
    """Weights are held to `start` as if by `inertia` squares, which decides the classes that were seldom seen."""
    lower = statistics.products.reshape(FILTER_CLASSES, _TERMS, _TERMS).astype(np.float64)
    products = lower + np.tril(lower, -1).transpose(0, 2, 1)
    pull = inertia * 16.0 * _WEIGHT_SCALE
    matrices = products[:, :-1, :-1] + pull * np.eye(FILTER_TAPS)
    targets = products[:, :-1, -1] * (1 << WEIGHT_BITS) + pull * start
    return np.clip(np.rint(np.linalg.solve(matrices, targets[..., None])[..., 0]), -63, 63).astype(np.int8)
