"""A region of interest, from boxes or from a map, as a weight for each tile."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hvqvideo.codec.layout import TILE
from hvqvideo.errors import UsageError
from hvqvideo.media.format import VideoFormat

Boxes = ArrayLike
"""One box of x, y, width and height in pixels, or any number of them."""
TileWeights = NDArray[np.float32]

_FULL_COVER = 0.25
"""A tile with this share of its pixels in focus counts as wholly so, or the region's rim would be blurred."""


def box_weights(boxes: Boxes | None, video: VideoFormat) -> TileWeights | None:
    """Boxes may overlap, and may reach outside the picture, as a detector's do."""
    if boxes is None:
        return None
    array = _numbers(boxes, "focus must be a box of x, y, width and height, or a list of such boxes")
    if array.size and (array.ndim not in (1, 2) or array.shape[-1] != 4 or (array[..., 2:] < 0).any()):
        raise UsageError("each box of a focus must be x, y, width and height, the last two not negative")
    columns, rows = _tile_edges(video.width), _tile_edges(video.height)
    cover = np.zeros((len(rows) - 1, len(columns) - 1))
    for x, y, width, height in array.reshape(-1, 4):
        cover += np.outer(_overlap(rows, y, y + height), _overlap(columns, x, x + width))
    return np.minimum(cover / _FULL_COVER, 1).astype(np.float32)


def map_weights(weights: ArrayLike, video: VideoFormat) -> TileWeights:
    """A map of any size is stretched over the picture."""
    wrong = "weights must be a two-dimensional array of numbers from 0 to 1"
    array = _numbers(weights, wrong)
    if array.ndim != 2 or not array.size or array.min() < 0 or array.max() > 1:
        raise UsageError(wrong)
    down, across = _shares(video.height, array.shape[0]), _shares(video.width, array.shape[1])
    peaks = np.stack([array[shares > 0].max(axis=0) for shares in down])
    peaks = np.stack([peaks[:, shares > 0].max(axis=1) for shares in across], axis=1)
    return np.minimum(down @ array @ across.T / _FULL_COVER, peaks).astype(np.float32)


def _numbers(values: ArrayLike, wrong: str) -> NDArray[np.float64]:
    try:
        array = np.asarray(values, np.float64)
    except (TypeError, ValueError, OverflowError):
        raise UsageError(wrong) from None
    if not np.isfinite(array).all():
        raise UsageError(wrong)
    return array


def _tile_edges(side: int) -> NDArray[np.int64]:
    return np.minimum(np.arange(0, side + TILE, TILE), side)


def _overlap(edges: NDArray[np.int64], start: ArrayLike, end: ArrayLike) -> NDArray[np.float64]:
    """The share of each tile along an axis that lies between `start` and `end`."""
    return np.maximum(np.minimum(edges[1:], end) - np.maximum(edges[:-1], start), 0) / np.diff(edges)


def _shares(side: int, samples: int) -> NDArray[np.float64]:
    """(tiles, samples): how much of each tile each sample of a stretched map covers."""
    bounds = (np.arange(samples + 1) * side / samples)[:, None]
    return _overlap(_tile_edges(side), bounds[:-1], bounds[1:]).T
