"""Shrink four sibling 4x4 patches to their parent's, so that a large square never revisits its pixels."""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.leaf import weighted_sum
from hvqvideo.jit import I16, inline, table
from hvqvideo.simd import Vector, shuffler
from hvqvideo.vq.enlarge import enlargement

_ROWS, _COLUMNS = np.divmod(np.arange(16), 4)


def _weights(level: int, averaging: bool) -> NDArray[np.float64]:
    """[direction][half][turn][lane]: the 4x4 matrix of each half, by its diagonals."""
    if averaging:
        halves = np.eye(4).repeat(2, axis=0).reshape(2, 4, 4).transpose(0, 2, 1) / 2
    else:  # The transpose of enlarging, which gives the true inner product with every enlarged shape.
        halves = enlargement(level).reshape(2, -1, 4).transpose(0, 2, 1) @ enlargement(level - 1) / (1 << level)
    return np.array(
        [[[half[axis, (axis + turn) % 4] for turn in range(4)] for half in halves] for axis in (_COLUMNS, _ROWS)]
    )


_WEIGHTS = table(
    [np.rint(_weights(level, averaging) * 2**15) for averaging in (False, True) for level in (1, 2, 3)], np.int16
)
_left_1, _left_2, _left_3 = (shuffler((4 * _ROWS + (_COLUMNS + turn) % 4).tolist()) for turn in (1, 2, 3))
_up_1, _up_2, _up_3 = (shuffler((lane + 4 * turn) % 16 for lane in range(16)) for turn in (1, 2, 3))


@inline
def _across(patch: Vector, weights: I16) -> Vector:
    return weighted_sum(patch, _left_1(patch), _left_2(patch), _left_3(patch), weights)


@inline
def _down(patch: Vector, weights: I16) -> Vector:
    return weighted_sum(patch, _up_1(patch), _up_2(patch), _up_3(patch), weights)


@inline
def shrink(a: Vector, b: Vector, c: Vector, d: Vector, level: int, averaging: bool) -> Vector:
    """The patch of a square of `level`, from those of its quadrants in reading order."""
    weights = _WEIGHTS(3 * averaging + level - 1)
    upper, lower = _across(a, weights) + _across(b, weights + 64), _across(c, weights) + _across(d, weights + 64)
    return _down(upper, weights + 128) + _down(lower, weights + 192)
