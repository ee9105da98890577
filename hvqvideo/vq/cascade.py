"""Fifteen table lookups take a normalised 4x4 patch to a codebook index (the paper's figures 3 and 5).

    level 0: 8 lookups join pixels side by side     level 2: 2 lookups join 2x2 squares side by side
    level 1: 4 lookups join those one above another level 3: 1 lookup joins the top and bottom halves

Every table is 256x256 and is indexed [second, first], where first is the left or upper input.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hvqvideo.jit import U8, U16, Struct, entry, inline
from hvqvideo.jit.pointers import two_bytes

LEVELS = 4
SIDE = 256
CELLS = SIDE * SIDE


@dataclass(frozen=True)
class Tables:
    inner: NDArray[np.uint8]  # (3, 256, 256)
    last: NDArray[np.uint16]  # (256, 256)


class Cascade(Struct):
    inner: U8
    last: U16


@inline
def cell(first: int, second: int) -> int:
    return second * SIDE + first


@inline
def pair_code(inner: U8, pixels: U8) -> int:
    return inner[two_bytes(pixels)]  # which is their cell


@inline
def square_code(inner: U8, pixels: U8) -> int:
    return inner[CELLS + cell(pair_code(inner, pixels), pair_code(inner, pixels + 4))]


@inline
def half_code(inner: U8, pixels: U8) -> int:
    return inner[2 * CELLS + cell(square_code(inner, pixels), square_code(inner, pixels + 2))]


@inline
def last_cell(inner: U8, pixels: U8) -> int:
    """Where the first fourteen lookups lead in the last table."""
    return cell(half_code(inner, pixels), half_code(inner, pixels + 8))


@inline
def look_up(cascade: Cascade, pixels: U8) -> int:
    return cascade.last[last_cell(cascade.inner, pixels)]


@entry
def _look_up_each(cascade: Cascade, normals: U8, count: int, indices: U16) -> None:
    for patch in range(count):
        indices[patch] = look_up(cascade, normals + 16 * patch)


def look_up_all(tables: Tables, normals: NDArray[np.uint8]) -> NDArray[np.uint16]:
    """The codebook index of each of (count, 16) normalised patches."""
    indices = np.empty(len(normals), np.uint16)
    _look_up_each(Cascade(inner=tables.inner, last=tables.last), normals, len(normals), indices)
    return indices
