"""The paper's recursive partition of a co-occurrence matrix into a table of codes (its figure 7)."""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.jit import I64, U16, Struct, entry, inline, kernel


class _Map(Struct):
    frequency: I64
    codes: U16
    columns: int


@kernel
def _spread(area: _Map, start: int, step: int, count: int, across: int, lines: int) -> tuple[float, float]:
    """A rectangle's mean and variance along one axis: `count` positions `step` apart, on `lines` lines."""
    weight = first = second = 0.0
    for position in range(count):
        line_weight = 0
        for line in range(lines):
            line_weight += area.frequency[start + position * step + line * across]
        weight += line_weight
        first += float(line_weight) * position
        second += float(line_weight) * position * position
    if weight == 0:  # Unseen inputs still need codes, so an empty region counts as uniform.
        return (count - 1) / 2, (count * count - 1) / 12
    mean = first / weight
    return mean, second / weight - mean * mean


@inline
def _lower_part(mean: float, count: int) -> int:
    """How many of `count` positions go to the lower side: those up to the mean, but never all."""
    return min(int(mean) + 1, count - 1)


@kernel
def _split(area: _Map, start: int, width: int, height: int, code: int, bits: int) -> None:
    columns = area.columns
    if bits == 0 or width * height == 1:
        for y in range(height):
            for x in range(width):
                area.codes[start + y * columns + x] = code << bits
        return
    mean_x, variance_x = _spread(area, start, 1, width, columns, height)
    mean_y, variance_y = _spread(area, start, columns, height, 1, width)
    if height == 1 or (width > 1 and variance_x >= variance_y):
        left = _lower_part(mean_x, width)
        _split(area, start, left, height, 2 * code, bits - 1)
        _split(area, start + left, width - left, height, 2 * code + 1, bits - 1)
    else:
        lower = _lower_part(mean_y, height)
        _split(area, start, width, lower, 2 * code, bits - 1)
        _split(area, start + lower * columns, width, height - lower, 2 * code + 1, bits - 1)


@entry
def _split_map(area: _Map, rows: int, bits: int) -> None:
    _split(area, 0, area.columns, rows, 0, bits)


def partition(frequency: NDArray[np.int64], bits: int) -> NDArray[np.uint16]:
    """A `bits`-bit code for every cell.

    Each region is cut through its mean, across the axis of greater variance. The first cut gives the top
    bit, and the higher side gets 1. A single cell cannot be cut, so its remaining bits are 0.
    """
    codes = np.empty(frequency.shape, np.uint16)
    rows, columns = frequency.shape
    _split_map(_Map(frequency=np.ascontiguousarray(frequency), codes=codes, columns=columns), rows, bits)
    return codes
