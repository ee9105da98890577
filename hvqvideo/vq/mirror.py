"""Books in which each entry also stands for its mirror images and their negatives: eight shapes in all.

Folding a patch about both its axes splits it into four parts of four numbers, each even or odd across
and down. Mirroring only changes the signs of whole parts, so one inner product for each part scores all
eight shapes at once, and the tables need cover only an eighth of the patches.

A folded patch is the parts a (even both ways), d (odd both ways), b (odd across) and c (odd down).
"""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.jit import inline, table
from hvqvideo.simd import Vector, i8, load, multiply_q15, rescale, select, shuffler
from hvqvideo.vq.normalise import NORMAL_LENGTH

IMAGES = 8
NEGATED, MIRRORED_ACROSS, MIRRORED_DOWN = 1, 2, 4
"""Shape 8e + i is entry e, changed as the bits of i say."""

_GRID = np.arange(16).reshape(4, 4)
_ACROSS, _DOWN = _GRID[:, ::-1].ravel(), _GRID[::-1].ravel()
_FOLD_SIGNS = np.array([1, 1, -1, -1])
# Each part starts in a corner of the folded square, and runs inward.
_PARTS = np.concatenate(
    [grid[:2, :2].ravel() for grid in (_GRID, _GRID[::-1, ::-1], _GRID[:, ::-1], _GRID[::-1])]
)
_BUTTERFLY = np.eye(4)[::-1] + np.diag(_FOLD_SIGNS)
FOLD = np.kron(_BUTTERFLY, _BUTTERFLY)[_PARTS] / 2
"""The orthonormal matrix that folds a patch."""

_SIGNS = table([np.tile(_FOLD_SIGNS, 4), _FOLD_SIGNS.repeat(4)], np.int16)
_IMAGE_MASKS = table(
    [
        [[-(image & bit > 0)] * 16 for bit in (NEGATED, MIRRORED_ACROSS, MIRRORED_DOWN)]
        for image in range(IMAGES)
    ],
    np.int8,
)
_mirror_across, _mirror_down, _in_parts = (shuffler(order.tolist()) for order in (_ACROSS, _DOWN, _PARTS))
# The leading numbers whose signs multiply to give the sign that each part is turned by.
_lead_1, _lead_2, _lead_3 = (
    shuffler(np.repeat(leads, 4).tolist()) for leads in ((0, 0, 8, 12), (0, 8, 0, 0), (0, 12, 0, 0))
)


@inline
def image_of(entry: Vector, image: int) -> Vector:
    """One of the shapes that 16 signed bytes stand for."""
    masks = _IMAGE_MASKS(image)  # LLVM would turn a plain choice into a branch, which cannot be predicted.
    shape = entry ^ ((entry ^ _mirror_across(entry)) & load(masks + 16, 16))
    shape = shape ^ ((shape ^ _mirror_down(shape)) & load(masks + 32, 16))
    return (shape ^ load(masks, 16)) - load(masks, 16)


@inline
def fold(detail: Vector, detail_energy: int) -> Vector:
    """A patch of mean zero, folded and brought to NORMAL_LENGTH, as 16 signed bytes."""
    fine = rescale(detail, 16 * NORMAL_LENGTH, detail_energy)
    fine = _mirror_across(fine) + fine * load(_SIGNS(0), 16)
    fine = _mirror_down(fine) + fine * load(_SIGNS(1), 16)
    return _in_parts(i8(multiply_q15(fine, 1 << 10)))  # Q15: folding doubled the length, so 1/32 remains.


@inline
def upright(folded: Vector) -> Vector:
    """Of the patch's eight images, the one whose parts a, b and c each start at 0 or above."""
    return select((_lead_1(folded) ^ _lead_2(folded) ^ _lead_3(folded)) < 0, 0 - folded, folded)


def upright_all(folded: NDArray[np.float32]) -> NDArray[np.float32]:
    """`upright` for (count, 16) folded patches."""
    parts = folded.reshape(-1, 4, 4)
    signs = np.where(parts[:, :, 0] < 0, np.float32(-1), np.float32(1))
    signs[:, 1] = signs[:, 0] * signs[:, 2] * signs[:, 3]
    return (parts * signs[..., None]).reshape(-1, 16)
