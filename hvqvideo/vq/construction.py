"""Build the tables level by level: count pairs, partition them, and feed the codes to the next level."""

from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import NDArray

from hvqvideo.vq.cascade import LEVELS, SIDE, Tables
from hvqvideo.vq.frequency import co_occurrence
from hvqvideo.vq.partition import partition
from hvqvideo.vq.refine import PIXEL_CENTROIDS, Floats, refined_partition

Batches = Callable[[], Iterable[NDArray[np.uint8]]]
"""Gives the normalised training patches afresh on each call, since every level needs a pass of its own."""

INNER_BITS = 8


def paper_tables(batches: Batches, index_bits: int) -> Tables:
    inner = np.zeros((LEVELS - 1, SIDE, SIDE), np.uint8)
    for level in range(LEVELS - 1):
        inner[level] = partition(co_occurrence(level, inner, batches()), INNER_BITS)
    return Tables(inner, partition(co_occurrence(LEVELS - 1, inner, batches()), index_bits))


def refined_inner_tables(batches: Batches, bits: tuple[int, ...]) -> tuple[NDArray[np.uint8], Floats]:
    """The first three tables, and the centroid of each half patch that the third can name."""
    inner = np.zeros((LEVELS - 1, SIDE, SIDE), np.uint8)
    children = PIXEL_CENTROIDS
    for level, level_bits in enumerate(bits):
        inner[level], children = refined_partition(
            co_occurrence(level, inner, batches()), children, level, level_bits
        )
    return inner, children
