"""What the paper argues against: train a codebook for each level by LBG, then derive the tables from them."""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.vq.cascade import LEVELS, SIDE, Tables
from hvqvideo.vq.construction import INNER_BITS
from hvqvideo.vq.normalise import NORMAL_MEAN
from hvqvideo.vq.refine import PIXEL_CENTROIDS, Floats, as_table, best_match, cell_vectors, centroids

PART_SHAPES = (1, 2), (2, 2), (2, 4), (4, 4)
"""The rows and columns of pixels that a code of each level stands for."""
_PASSES = 10
_SAMPLES = 100_000


def parts(normals: NDArray[np.uint8], level: int) -> Floats:
    """The pieces of the patches that a level codes, row by row and about 0."""
    rows, columns = PART_SHAPES[level]
    pieces = normals.reshape(-1, 4 // rows, rows, 4 // columns, columns).swapaxes(2, 3)
    return pieces.reshape(-1, rows * columns).astype(np.float64) - NORMAL_MEAN


def lbg(vectors: Floats, bits: int, rng: np.random.Generator) -> Floats:
    """Split every entry in two, run Lloyd passes, and repeat. An empty entry moves to a random vector."""
    entries, weights = vectors.mean(axis=0, keepdims=True), np.ones(len(vectors))
    for _ in range(bits):
        entries = entries.repeat(2, axis=0) + rng.normal(0, 0.1, (2 * len(entries), vectors.shape[1]))
        for _ in range(_PASSES):
            codes = best_match(vectors, entries)
            entries = centroids(vectors, weights, codes, len(entries))
            empty = np.bincount(codes, minlength=len(entries)) == 0
            entries[empty] = rng.choice(vectors, empty.sum())
    return entries


def lbg_tables(normals: NDArray[np.uint8], index_bits: int) -> tuple[Tables, Floats]:
    """The tables, and the last level's codebook."""
    rng, children, tables = np.random.default_rng(0), PIXEL_CENTROIDS, []
    for level, bits in enumerate([INNER_BITS] * (LEVELS - 1) + [index_bits]):
        entries = lbg(rng.choice(parts(normals, level), _SAMPLES), bits, rng)
        tables.append(as_table(best_match(cell_vectors(children, level), entries), SIDE))
        children = entries
    return Tables(np.stack(tables[:-1]).astype(np.uint8), tables[-1]), children
