"""Sources that change another source's size or frame rate."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from hvqvideo.media.colour import COSITED, Floats, Pixels, to_pixels
from hvqvideo.media.format import Size
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.source import Source, make_frame


class _Converted(Source):
    def __init__(self, source: Source) -> None:
        self._source = source
        self.format, self.live = source.format, source.live
        self.frame_count, self.duration = source.frame_count, source.duration

    def close(self) -> None:
        self._source.close()


class Retimed(_Converted):
    """Drops or repeats frames so that the duration is kept. It never looks ahead."""

    def __init__(self, source: Source, fps: Fraction) -> None:
        super().__init__(source)
        self.format = replace(source.format, fps=fps)
        self._ratio = fps / source.format.fps
        self._taken = self._given = 0
        self._frame: Frame | None = None
        if source.frame_count is not None:
            self.frame_count = math.ceil(source.frame_count * self._ratio)

    def read(self) -> Frame | None:
        while self._given >= self._taken * self._ratio:
            self._frame = self._source.read()
            if self._frame is None:
                return None
            self._taken += 1
        self._given += 1
        return self._frame


class Resized(_Converted):
    """Scales bicubically, with the pixel aspect that keeps the picture's shape."""

    def __init__(self, source: Source, size: Size) -> None:
        super().__init__(source)
        self.format = source.format.resized(*size)

    def read(self) -> Frame | None:
        frame = self._source.read()
        if frame is None:
            return None
        format = self.format
        steps = frame.height / format.height, frame.width / format.width
        y = _resize(frame.y, (format.height, format.width), steps, (False, False))
        u, v = (
            _resize(plane, format.chroma_shape, steps, COSITED[format.siting]) for plane in (frame.u, frame.v)
        )
        return make_frame(format, y, u, v)


def _resize(
    plane: Pixels, shape: tuple[int, int], steps: tuple[float, float], cosited: tuple[bool, bool]
) -> Pixels:
    result: NDArray = plane
    for count, step, is_cosited in zip(shape, steps, cosited, strict=True):
        rows, weights = _taps(len(result), count, step, is_cosited)
        total = np.zeros((count, result.shape[1]), np.float32)
        for row, weight in zip(rows, weights, strict=True):
            total += result[row] * weight[:, None]
        result = np.ascontiguousarray(total.T)
    return to_pixels(result)


@lru_cache(16)
def _taps(before: int, after: int, step: float, cosited: bool) -> tuple[NDArray[np.intp], Floats]:
    """Source rows and their Catmull-Rom weights, both (taps, after). Shrinking widens the kernel."""
    phase = 0.25 if cosited else 0.5  # where a sample lies within the cell that it stands for
    centres = (np.arange(after) + phase) * step - phase
    spread = max(step, 1)
    reach = math.ceil(2 * spread)
    rows = np.floor(centres).astype(np.intp) + np.arange(1 - reach, reach + 1)[:, None]
    x = np.minimum(abs(rows - centres) / spread, 2)
    weights = np.where(x < 1, (1.5 * x - 2.5) * x * x + 1, ((-0.5 * x + 2.5) * x - 4) * x + 2)
    return rows.clip(0, before - 1), (weights / weights.sum(axis=0)).astype(np.float32)
