"""The refined partition: cells are the vectors they stand for, not points on the axes of their codes."""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.vq.cascade import SIDE
from hvqvideo.vq.normalise import NORMAL_MEAN

Floats = NDArray[np.float64]

_LLOYD_PASSES = 6
_UNSEEN_SHARE = 1e-4
"""Unseen cells need some weight to be given sensible codes. Together they hold this share of it."""

PIXEL_CENTROIDS = np.arange(SIDE, dtype=np.float64)[:, None] - NORMAL_MEAN


def cell_vectors(children: Floats, level: int) -> Floats:
    """For every cell [second, first], its two children's centroids laid out as one patch, row by row."""
    count, rows = len(children), 2 if level == 2 else 1
    parts = children.reshape(count, rows, -1)
    first, second = np.broadcast_arrays(parts[None, :], parts[:, None])
    return np.concatenate([first, second], axis=-1).reshape(count * count, -1)


def split_along_principal_axes(vectors: Floats, weights: Floats, bits: int) -> NDArray[np.intp]:
    """The paper's recursion, cutting through the mean across the direction of greatest variance."""
    regions = [np.arange(len(vectors))]
    for _ in range(bits):
        halves = []
        for region in regions:
            higher = _higher_side(vectors[region], weights[region])
            halves += [region[~higher], region[higher]]
        regions = halves
    codes = np.empty(len(vectors), np.intp)
    for code, region in enumerate(regions):
        codes[region] = code
    return codes


def _higher_side(vectors: Floats, weights: Floats) -> NDArray[np.bool_]:
    if len(vectors) < 2:
        return np.zeros(len(vectors), bool)
    centred = vectors - weights @ vectors / weights.sum()
    axis = np.linalg.eigh((centred.T * weights) @ centred)[1][:, -1]
    return centred @ axis * np.sign(axis[np.abs(axis).argmax()]) > 0


def sums_by_code(vectors: NDArray[np.floating], codes: NDArray[np.intp], count: int) -> Floats:
    return np.stack([np.bincount(codes, column, count) for column in vectors.T], axis=1)


def centroids(vectors: Floats, weights: Floats, codes: NDArray[np.intp], count: int) -> Floats:
    sums = sums_by_code(weights[:, None] * vectors, codes, count)
    return sums / np.maximum(np.bincount(codes, weights, count), 1e-30)[:, None]


def best_match(
    vectors: NDArray[np.floating], entries: Floats, *, either_sign: bool = False
) -> NDArray[np.intp]:
    """The nearest entry to each vector, by linear scan; with `either_sign`, the most nearly parallel."""
    against = entries.T.astype(np.float32)
    half_energy = (against * against).sum(axis=0) / 2
    matches = np.empty(len(vectors), np.intp)
    batch = max(1, 2**18 // len(entries))
    for start in range(0, len(vectors), batch):
        scores = vectors[start : start + batch].astype(np.float32) @ against
        scores = np.abs(scores, out=scores) if either_sign else np.subtract(scores, half_energy, out=scores)
        matches[start : start + batch] = scores.argmax(axis=1)
    return matches


def refined_partition(
    frequency: NDArray[np.int64], children: Floats, level: int, bits: int
) -> tuple[NDArray[np.uint16], Floats]:
    """A code for every cell, and each code's centroid, given the centroids of the level below."""
    count = len(children)
    codes, means = partition_cells(cell_vectors(children, level), frequency[:count, :count].ravel(), bits)
    return as_table(codes, count), means


def partition_cells(
    vectors: Floats, frequency: NDArray[np.int64], bits: int
) -> tuple[NDArray[np.intp], Floats]:
    """A code for each cell's vector, and each code's centroid."""
    weights = frequency.astype(np.float64)
    weights += _UNSEEN_SHARE * max(frequency.sum(), 1) / len(vectors)
    codes = split_along_principal_axes(vectors, weights, bits)
    for _ in range(_LLOYD_PASSES):
        codes = best_match(vectors, centroids(vectors, weights, codes, 1 << bits))
    return codes, centroids(vectors, weights, codes, 1 << bits)


def as_table(codes: NDArray[np.intp], count: int) -> NDArray[np.uint16]:
    table = np.zeros((SIDE, SIDE), np.uint16)
    table[:count, :count] = codes.reshape(count, count)
    return table
