"""Scaling a frame."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from hvqvideo.media.colour import COSITED, Pixels, widened
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.source import make_frame

_SAME_SHAPE = 0.02


def shape_of(format: VideoFormat) -> float:
    """The picture's width over its height, as it is shown."""
    return float((format.aspect or 1) * format.width / format.height)


def stretched(frame: Frame, format: VideoFormat) -> Frame:
    """Scaled bicubically to fill the format, whose colour it is taken to have."""
    if frame.y.shape == (format.height, format.width):
        return make_frame(format, frame.y, frame.u, frame.v)
    steps = frame.height / format.height, frame.width / format.width
    y = _resize(frame.y, (format.height, format.width), steps, (False, False))
    u, v = (
        _resize(plane, format.chroma_shape, steps, COSITED[format.siting]) for plane in (frame.u, frame.v)
    )
    return make_frame(format, y, u, v)


def fitted(frame: Frame, ratio: float, format: VideoFormat) -> Frame:
    """Scaled to fit between black bars. `ratio` is its true shape over that of the format."""
    if abs(ratio - 1) < _SAME_SHAPE:
        return stretched(frame, format)
    width, height = (
        min(max(2 * round(side * share / 2), 2), side) if share < 1 else side
        for side, share in ((format.width, ratio), (format.height, 1 / ratio))
    )
    inner = stretched(frame, replace(format, width=width, height=height))
    top, left = (format.height - height) // 4, (format.width - width) // 4  # in chroma samples
    y = np.full((format.height, format.width), 0 if format.full_range else 16, np.uint8)
    u, v = np.full((2, *format.chroma_shape), 128, np.uint8)
    for plane, part, scale in (y, inner.y, 2), (u, inner.u, 1), (v, inner.v, 1):
        plane[scale * top :, scale * left :][: part.shape[0], : part.shape[1]] = part
    return make_frame(format, y, u, v)


def _resize(
    plane: Pixels, shape: tuple[int, int], steps: tuple[float, float], cosited: tuple[bool, bool]
) -> Pixels:
    from hvqvideo.media.kernels.resize import resize

    tops, down = _taps(shape[0], steps[0], cosited[0], 1)
    lefts, across = _taps(shape[1], steps[1], cosited[1], 8)
    source, target = widened(plane, 16), np.empty(shape, np.uint8)
    (height, width), pitch, taps = plane.shape, source.shape[1], across.shape[1]
    line = np.empty(pitch + 2 * taps, np.int16)
    resize(source, height, width, pitch, target, *shape, tops, down, down.shape[1], lefts, across, taps, line)
    return target


@lru_cache(16)
def _taps(count: int, step: float, cosited: bool, group: int) -> tuple[NDArray[np.int32], NDArray[np.int16]]:
    """For each sample, its first source sample and Catmull-Rom weights in Q14. Shrinking widens them."""
    phase = 0.25 if cosited else 0.5  # where a sample lies within the cell that it stands for
    centres = (np.arange(count) + phase) * step - phase
    spread = max(step, 1)
    reach = math.ceil(2 * spread)
    firsts = np.floor(centres).astype(np.int32) + 1 - reach
    x = np.minimum(abs((firsts - centres)[:, None] + np.arange(-(-2 * reach // group) * group)) / spread, 2)
    sums = np.where(x < 1, (1.5 * x - 2.5) * x * x + 1, ((-0.5 * x + 2.5) * x - 4) * x + 2).cumsum(axis=1)
    # Rounding the running sums keeps the total exact.
    return firsts, np.diff(np.rint(sums / sums[:, -1:] * (1 << 14)), prepend=0).astype(np.int16)
