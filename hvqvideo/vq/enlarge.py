"""The paper's first way to a large codebook: double the pixels of a 4x4 entry and smooth, again and again."""

import numpy as np
from numpy.typing import NDArray


def _double_and_smooth(columns: NDArray[np.float64]) -> NDArray[np.float64]:
    doubled = np.repeat(columns, 2, axis=0)
    padded = np.concatenate([doubled[:1], doubled, doubled[-1:]])
    return (padded[:-2] + 2 * doubled + padded[2:]) / 4


def enlargement(level: int) -> NDArray[np.float64]:
    """The (4 << level, 4) matrix that stretches four samples along one axis.

    Smoothing costs fine shapes their contrast, so the columns are made orthogonal and of equal length
    again. Then errors measured on the 4x4 patch are the errors of the large one.
    """
    matrix = np.eye(4)
    for _ in range(level):
        matrix = _double_and_smooth(matrix)
    left, _, right = np.linalg.svd(matrix, full_matrices=False)
    return left @ right * np.sqrt(1 << level)


def enlarge(shapes: NDArray[np.number], level: int) -> NDArray[np.float64]:
    """(count, 16) shapes as (count, size, size) patches."""
    matrix = enlargement(level)
    return matrix @ shapes.reshape(-1, 4, 4) @ matrix.T
