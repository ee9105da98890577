"""Take brightness and contrast out of a patch. Training and encoding share these kernels.

A patch is 16 int16 lanes, row by row, in 1/32 of a pixel value.
"""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.jit import I16, U8, entry, inline
from hvqvideo.simd import Vector, load, multiply_pairs, rescale, store, total, u8

NORMAL_MEAN = 128
NORMAL_LENGTH = 64
"""A normalised patch lies this far from flat grey, so its pixels stay within 66..190."""


@inline
def energy(patch: Vector) -> int:
    return total(multiply_pairs(patch, patch))


@inline
def without_mean(patch: Vector) -> Vector:
    return patch - ((total(patch) + 8) >> 4)


@inline
def normalise(detail: Vector, detail_energy: int) -> Vector:
    """The 16 bytes that index the tables, for a patch whose mean is zero and whose energy is not."""
    return u8(rescale(detail, NORMAL_LENGTH, detail_energy) + NORMAL_MEAN)


@entry
def _normalise_each(patches: I16, count: int, normals: U8) -> None:
    for index in range(count):
        detail = without_mean(load(patches + 16 * index, 16))
        store(normals + 16 * index, normalise(detail, max(energy(detail), 1)))


def normalise_all(patches: NDArray[np.int16]) -> NDArray[np.uint8]:
    """Normalise (count, 16) patches. A flat one becomes flat grey."""
    normals = np.empty(patches.shape, np.uint8)
    _normalise_each(np.ascontiguousarray(patches), len(patches), normals)
    return normals
