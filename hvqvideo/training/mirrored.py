"""Fit mirrored books, and the tables that search them. Vectors here are folded: see `vq.mirror`."""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.jit import I16, I64, entry, inline
from hvqvideo.simd import Vector, absolute, as_i16, i32, load, maximum, minimum, multiply_pairs, smallest
from hvqvideo.training.shapes import Book
from hvqvideo.vq.cascade import LEVELS, SIDE
from hvqvideo.vq.entries import unit_shapes
from hvqvideo.vq.mirror import FOLD, upright_all
from hvqvideo.vq.normalise import NORMAL_LENGTH, NORMAL_MEAN
from hvqvideo.vq.refine import (
    PIXEL_CENTROIDS,
    Floats,
    partition_cells,
    split_along_principal_axes,
    sums_by_code,
)
from hvqvideo.vq.shortlist import HALF_CODES, PAIR_CODES, PART_CODES

Vectors = NDArray[np.float32]
_UNIT = 1000  # the length of a vector while it is matched in integers, so that a score fits 20 bits


def _folded_units(vectors: NDArray[np.floating]) -> Floats:
    folded = vectors @ FOLD.T.astype(vectors.dtype)
    return folded / np.maximum(np.linalg.norm(folded, axis=1, keepdims=True), 1e-9)


@inline
def _products(entries: I16, vector: I16, part: int) -> Vector:
    total = i32(0, 8)
    for pair in range(2 * part, 2 * part + 2):
        both = as_i16(i32((vector[2 * pair] & 0xFFFF) | (vector[2 * pair + 1] << 16), 8))
        total += multiply_pairs(load(entries + 16 * pair, 16), both)
    return total


@entry
def _scan(vectors: I16, count: int, entries: I16, entry_count: int, numbers: I16, matches: I64) -> None:
    """`entries` is [group][pair][8][2]."""
    for index in range(count):
        vector, best = vectors + 16 * index, i32(1 << 30, 8)
        for first in range(0, entry_count, 8):
            group = entries + 16 * first
            a, d = _products(group, vector, 0), _products(group, vector, 1)
            b, c = _products(group, vector, 2), _products(group, vector, 3)
            score = maximum(absolute(a + d) + absolute(b + c), absolute(a - d) + absolute(b - c))
            best = minimum(best, (((1 << 21) - score) << 8) | i32(load(numbers + first, 8)))
        matches[index] = smallest(best) & 255


def _aligned(folded: Vectors, entries: Floats, codes: NDArray[np.int64]) -> Vectors:
    """Each patch as the image that best matches its entry, times the size of that match."""
    parts = folded.reshape(-1, 4, 4)
    products = np.einsum("ipk,ipk->ip", parts, entries.astype(np.float32).reshape(-1, 4, 4)[codes])
    signs = np.where(products < 0, np.float32(-1), np.float32(1))
    signs[np.arange(len(signs)), np.abs(products).argmin(axis=1)] *= signs.prod(
        axis=1
    )  # Signs come in pairs.
    return (parts * (signs * (signs * products).sum(axis=1, keepdims=True))[..., None]).reshape(-1, 16)


def first_entries(vectors: Vectors, index_bits: int) -> Floats:
    """Start a book by the recursive split."""
    units = upright_all(_folded_units(vectors[: 64 << index_bits]).astype(np.float32)).astype(np.float64)
    codes = split_along_principal_axes(units, np.ones(len(units)), index_bits)
    return unit_shapes(sums_by_code(units, codes, 1 << index_bits) @ FOLD)


def improve_entries(vectors: Vectors, start: Floats, passes: int, inertia: float) -> Book:
    """Lloyd passes in which any image matches. An entry is held to `start` as if by `inertia` patches."""
    folded, entries = vectors @ FOLD.T.astype(np.float32), start @ FOLD.T
    units, codes = np.rint(_UNIT * _folded_units(vectors)).astype(np.int16), np.zeros(len(vectors), np.int64)
    pull = entries * inertia * (float(np.square(vectors).sum(axis=1).mean()) if len(vectors) else 1)
    for _ in range(passes):
        grouped = np.rint(_UNIT * entries).astype(np.int16).reshape(-1, 8, 8, 2).transpose(0, 2, 1, 3).copy()
        _scan(units, len(units), grouped, len(start), np.arange(len(start), dtype=np.int16), codes)
        entries = sums_by_code(_aligned(folded, entries, codes), codes, len(start)) + pull
        entries /= np.maximum(np.linalg.norm(entries, axis=1, keepdims=True), 1e-9)
    return Book(unit_shapes(entries @ FOLD), np.bincount(codes, minlength=len(start)).astype(np.float64))


def _join(
    first: NDArray[np.integer], second: NDArray[np.integer], children: list[Floats], count: int
) -> tuple[NDArray[np.intp], Floats]:
    """A table [second, first] of `count` codes for pairs of codes, and what each code stands for."""
    rows, columns = len(children[1]), len(children[0])
    frequency = np.bincount((second * columns + first).ravel(), minlength=rows * columns)
    vectors = np.hstack([np.tile(children[0], (rows, 1)), children[1].repeat(columns, axis=0)])
    codes, centroids = partition_cells(vectors, frequency, count.bit_length() - 1)
    return codes.reshape(rows, columns), centroids


def fit_mirrored_tables(vectors: Vectors) -> tuple[NDArray[np.uint8], NDArray[np.int8]]:
    """The inner tables that all books share, and the half patch that each of their last codes stands for."""
    normals = np.rint(NORMAL_LENGTH * upright_all(_folded_units(vectors).astype(np.float32)))
    pixels, inner = normals.astype(np.intp) + NORMAL_MEAN, np.zeros((LEVELS - 1, SIDE, SIDE), np.uint8)
    table, pairs = _join(pixels[:, ::2], pixels[:, 1::2], [PIXEL_CENTROIDS] * 2, PAIR_CODES)
    inner[0], codes, children = table, table[pixels[:, 1::2], pixels[:, ::2]].T, [pairs] * 8
    for level, count in (1, PART_CODES), (2, HALF_CODES):
        joined, side = [], len(children[0])
        for number, (first, second) in enumerate(zip(codes[::2], codes[1::2], strict=True)):
            table, centroids = _join(first, second, children[2 * number : 2 * number + 2], count)
            inner[level, number * side : (number + 1) * side, :side] = table
            joined.append((table[second, first], centroids))
        codes, children = np.array([code for code, _ in joined]), [centroids for _, centroids in joined]
    return inner, np.rint(children).clip(-127, 127).astype(np.int8)
