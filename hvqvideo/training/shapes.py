"""Fit the six books, and the tables that search them, to the patches that the encoder looked up."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.encode.harvest import BOOK_COLUMN, LEVEL_COLUMN, STEP_COLUMN
from hvqvideo.vq.construction import refined_inner_tables
from hvqvideo.vq.entries import unit_shapes
from hvqvideo.vq.normalise import normalise_all
from hvqvideo.vq.refine import (
    Floats,
    as_table,
    best_match,
    cell_vectors,
    split_along_principal_axes,
    sums_by_code,
)

_MAX_LENGTH = 4.0
"""In steps. A longer patch counts as this long, so that a few hard edges do not claim the book."""

_INNER_BITS = (6, 7, 7)
"""Fewer codes than the paper's 8 bits cost about 1% in size, and keep the tables in the processor's cache."""

_GRID = np.arange(16).reshape(4, 4)
_SYMMETRIES = [np.rot90(grid, turns).ravel() for grid in (_GRID, _GRID.T) for turns in range(4)]


class Book(NamedTuple):
    shapes: Floats  # of unit length
    counts: Floats


def book_vectors(
    samples: NDArray[np.int16], book: int, most: int, rng: np.random.Generator
) -> NDArray[np.float32]:
    """Up to `most` of one book's patches, measured in steps."""
    own = samples[samples[:, BOOK_COLUMN] == book]
    own = own[rng.permutation(len(own))[:most]]
    vectors = (own[:, :16] * 2.0 ** (own[:, [LEVEL_COLUMN]] - 1) / own[:, [STEP_COLUMN]]).astype(np.float32)
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True) / _MAX_LENGTH, 1)


def in_every_orientation(vectors: NDArray[np.float32], most: int, is_mirrored: bool) -> NDArray[np.float32]:
    """Turned and mirrored copies, so that a general codebook favours no direction of its training footage."""
    orders = _SYMMETRIES[::4] if is_mirrored else _SYMMETRIES  # Mirrored books lack only the transposes.
    return np.concatenate([vectors[: most // len(orders), order] for order in orders])


def first_shapes(vectors: NDArray[np.float32], index_bits: int) -> Floats:
    """Start a book by the recursive split, on patches turned to one side of their main axis."""
    units = unit_shapes(vectors[: 64 << index_bits].astype(np.float64))
    units *= np.where(units @ np.linalg.eigh(units.T @ units)[1][:, -1] < 0, -1, 1)[:, None]
    codes = split_along_principal_axes(units, np.ones(len(units)), index_bits)
    return unit_shapes(sums_by_code(units, codes, 1 << index_bits))


def improve_shapes(vectors: NDArray[np.float32], start: Floats, passes: int, inertia: float) -> Book:
    """Lloyd passes in which either sign matches. A shape is held to `start` as if by `inertia` patches."""
    shapes, counts = start, np.zeros(len(start))
    pull = start * inertia * (float(np.square(vectors).sum(axis=1).mean()) if len(vectors) else 1)
    for _ in range(passes):
        codes = best_match(vectors, shapes, either_sign=True)
        gains = np.einsum("ij,ij->i", vectors, shapes[codes].astype(np.float32))
        shapes = unit_shapes(sums_by_code(vectors * gains[:, None], codes, len(start)) + pull)
        counts = np.bincount(codes, minlength=len(start)).astype(np.float64)
    return Book(shapes, counts)


def fit_tables(
    vectors: NDArray[np.float32], books: list[Book]
) -> tuple[NDArray[np.uint8], NDArray[np.uint16]]:
    """Inner tables that all books share, which spares the cache, and each book's last table."""
    patches = np.rint(vectors * 1024).astype(np.int16)
    normals = normalise_all(np.concatenate([patches, -patches]))
    inner, halves = refined_inner_tables(lambda: [normals], _INNER_BITS)
    cells = cell_vectors(halves, 3)
    return inner, np.stack(
        [as_table(best_match(cells, book.shapes, either_sign=True), len(halves)) for book in books]
    )
