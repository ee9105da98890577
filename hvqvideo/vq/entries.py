"""Form a codebook from its tables: each entry is the average of the patches that are given its index."""

from collections.abc import Iterable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from hvqvideo.jit import I64, U8, U16, entry
from hvqvideo.vq.cascade import Tables, look_up_all
from hvqvideo.vq.enlarge import enlarge
from hvqvideo.vq.normalise import normalise_all
from hvqvideo.vq.refine import Floats

SHAPE_LENGTH = 128
"""A stored 4x4 shape has mean 0 and this length, so a gain is simply an inner product."""


@entry
def _add_up(normals: U8, indices: U16, count: int, sums: I64) -> None:
    for patch in range(count):
        for pixel in range(16):
            sums[16 * indices[patch] + pixel] += normals[16 * patch + pixel]


def average_patches(tables: Tables, batches: Iterable[NDArray[np.uint8]], entries: int) -> NDArray[np.int8]:
    """The (entries, 16) shapes. An entry that no patch reaches stays flat."""
    sums = np.zeros((entries, 16), np.int64)
    for normals in batches:
        _add_up(normals, look_up_all(tables, normals), len(normals), sums)
    return as_shapes(sums.astype(np.float64))


def unit_shapes(vectors: NDArray[np.number]) -> Floats:
    centred = vectors - vectors.mean(axis=1, keepdims=True)
    return centred / np.maximum(np.linalg.norm(centred, axis=1, keepdims=True), 1e-9)


def as_shapes(vectors: Floats) -> NDArray[np.int8]:
    """Scale to SHAPE_LENGTH and round so that each shape still sums to exactly 0."""
    exact = unit_shapes(vectors) * SHAPE_LENGTH
    floors = np.floor(exact)
    rank = np.argsort(np.argsort(floors - exact, axis=1, kind="stable"), axis=1, kind="stable")
    return (floors + (rank < -floors.sum(axis=1, keepdims=True))).astype(np.int8)


def average_large_patches(
    tables: Tables, shapes: NDArray[np.int8], planes: Iterable[NDArray[np.uint8]], level: int
) -> NDArray[np.int8]:
    """The paper's second way to a large codebook: average the source patches that shrink to each entry.

    Returns (entries, size, size) at the contrast of `shapes`. An entry that none reaches is enlarged.
    """
    size, scale = 4 << level, 1 << level
    sums = np.zeros((len(shapes), size * size))
    for plane in planes:
        if min(plane.shape) < size:
            continue
        for row in sliding_window_view(plane, (size, size))[::scale, ::scale]:
            shrunk = row.reshape(-1, 4, scale, 4, scale).mean(axis=(2, 4)).reshape(-1, 16)
            indices = look_up_all(tables, normalise_all(np.rint(32 * shrunk).astype(np.int16)))
            contrast = np.maximum(shrunk.std(axis=1, keepdims=True), 1)
            np.add.at(
                sums, indices, (row.reshape(len(row), -1) - shrunk.mean(axis=1, keepdims=True)) / contrast
            )
    averaged = unit_shapes(sums).reshape(-1, size, size) * SHAPE_LENGTH * scale
    patches = np.where(np.abs(sums).sum(axis=1)[:, None, None] > 0, averaged, enlarge(shapes, level))
    return np.clip(np.rint(patches), -127, 127).astype(np.int8)
