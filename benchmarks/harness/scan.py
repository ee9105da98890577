"""The linear scan that the cascade replaces, plain and vectorised. Each finds the greatest inner product."""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.jit import I8, U8, U16, entry, inline, table
from hvqvideo.simd import (
    Vector,
    as_u8,
    as_u16,
    i16,
    load,
    maximum,
    multiply_pairs,
    select,
    smallest,
    u16,
)

_GROUP = 16
_LANE_NUMBERS = table(range(_GROUP), np.uint16)


@entry
def _scan_plainly(normals: U8, count: int, shapes: I8, entries: int, indices: U16) -> None:
    for patch in range(count):
        best = -(1 << 30)
        for index in range(entries):
            score = 0
            for pixel in range(16):
                score += normals[16 * patch + pixel] * shapes[16 * index + pixel]
            if score > best:
                best, indices[patch] = score, index


@inline
def _pair_scores(pixels: U8, shapes: I8, pair: int) -> Vector:
    both = as_u8(u16(pixels[2 * pair] | pixels[2 * pair + 1] << 8, _GROUP))
    return multiply_pairs(both, load(shapes + 32 * pair, 32))


@entry
def _scan_in_groups(normals: U8, count: int, shapes: I8, entries: int, indices: U16) -> None:
    for patch in range(count):
        best, best_first = i16(-32768, _GROUP), u16(0, _GROUP)
        for first in range(0, entries, _GROUP):
            scores = i16(0, _GROUP)  # Shapes sum to 0, so the patch's grey level cancels.
            for pair in range(8):
                scores += _pair_scores(normals + 16 * patch, shapes + 16 * first, pair)
            best, best_first = maximum(best, scores), select(scores > best, first, best_first)
        shortfall = as_u16(32767 - best)
        winners = select(shortfall == smallest(shortfall), best_first + load(_LANE_NUMBERS(), _GROUP), 0xFFFF)
        indices[patch] = smallest(winners)


def plain_scan(shapes: NDArray[np.int8], normals: NDArray[np.uint8]) -> NDArray[np.uint16]:
    indices = np.empty(len(normals), np.uint16)
    _scan_plainly(normals, len(normals), shapes, len(shapes), indices)
    return indices


def vector_scan(shapes: NDArray[np.int8], normals: NDArray[np.uint8]) -> NDArray[np.uint16]:
    """Sixteen entries at a time, with no reduction across lanes until the end."""
    indices = np.empty(len(normals), np.uint16)
    by_pair = np.ascontiguousarray(shapes.reshape(-1, _GROUP, 8, 2).swapaxes(1, 2))
    _scan_in_groups(normals, len(normals), by_pair, len(shapes), indices)
    return indices
