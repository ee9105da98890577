"""The co-occurrence matrix F: how often each pair of inputs reaches a table."""

from collections.abc import Iterable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from hvqvideo.jit import I64, U8, entry
from hvqvideo.vq.cascade import SIDE, cell, last_cell, pair_code, square_code


def patches_at_all_origins(plane: NDArray[np.uint8]) -> NDArray[np.int16]:
    """Every 4x4 patch of a picture, as (count, 16) in 1/32 of a pixel value."""
    if min(plane.shape) < 4:
        return np.empty((0, 16), np.int16)
    return sliding_window_view(plane.astype(np.int16) << 5, (4, 4)).reshape(-1, 16)


@entry
def _accumulate(frequency: I64, level: int, inner: U8, normals: U8, count: int) -> None:
    for patch in range(count):
        pixels = normals + 16 * patch
        if level == 0:
            for at in range(0, 16, 2):
                frequency[cell(pixels[at], pixels[at + 1])] += 1
        elif level == 1:
            for at in (0, 2, 8, 10):
                frequency[cell(pair_code(inner, pixels + at), pair_code(inner, pixels + at + 4))] += 1
        elif level == 2:
            for at in (0, 8):
                frequency[cell(square_code(inner, pixels + at), square_code(inner, pixels + at + 2))] += 1
        else:
            frequency[last_cell(inner, pixels)] += 1


def co_occurrence(
    level: int, inner: NDArray[np.uint8], batches: Iterable[NDArray[np.uint8]]
) -> NDArray[np.int64]:
    """F[second, first] at `level`, over batches of normalised patches. Only the tables below it are read."""
    frequency = np.zeros((SIDE, SIDE), np.int64)
    for normals in batches:
        _accumulate(frequency, level, inner, normals, len(normals))
    return frequency
