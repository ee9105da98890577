"""Training footage, kept in a temporary file so that it can be read many times in constant memory."""

import tempfile
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from hvqvideo.codec.picture import Planes

RUN_FRAMES = 20
MAX_PIXELS = 50_000_000
"""About 500 CIF frames. Longer footage is thinned evenly to between half of this and all of it."""
_MAX_SIDE = 704


class _Run(NamedTuple):
    number: int
    offset: int
    frames: int
    shapes: tuple[tuple[int, ...], ...]

    @property
    def pixels(self) -> int:
        return self.frames * self.shapes[0][0] * self.shapes[0][1]


class Footage:
    """Runs of consecutive frames. Large frames are cropped, at a different place in each run."""

    def __init__(self, max_pixels: int = MAX_PIXELS) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115
        self._max_pixels = max_pixels
        self._runs: list[_Run] = []
        self._offered = 0
        self._keep_every = 1
        self._rng = np.random.default_rng(0)

    def close(self) -> None:
        self._file.close()

    def __len__(self) -> int:
        return len(self._runs)

    @property
    def pixels(self) -> int:
        return sum(run.pixels for run in self._runs)

    def add_clip(self, frames: Iterable[Planes]) -> None:
        """A clip's frames are all of one size."""
        frames = iter(frames)
        for first in frames:
            rest = islice(frames, RUN_FRAMES - 1)
            if self._offered % self._keep_every == 0:
                self._keep(first, rest)
            for _ in rest:
                pass
            self._offered += 1
            while self.pixels > self._max_pixels and len(self._runs) > 1:
                self._keep_every *= 2
                self._runs = [run for run in self._runs if run.number % self._keep_every == 0]

    def _keep(self, first: Planes, rest: Iterator[Planes]) -> None:
        top, left = (
            2 * int(self._rng.integers(max(side - _MAX_SIDE, 0) // 2 + 1)) for side in first[0].shape
        )
        windows = [
            np.s_[top >> shift : (top + _MAX_SIDE) >> shift, left >> shift : (left + _MAX_SIDE) >> shift]
            for shift in (0, 1, 1)
        ]
        offset, frames = self._file.seek(0, 2), 0
        planes: Planes | None = first
        while planes:
            self._file.writelines(
                plane[window].tobytes() for plane, window in zip(planes, windows, strict=True)
            )
            planes, frames = next(rest, None), frames + 1
        shapes = tuple(plane[window].shape for plane, window in zip(first, windows, strict=True))
        self._runs.append(_Run(self._offered, offset, frames, shapes))

    def runs(self) -> Iterator[list[Planes]]:
        for run in self._runs:
            self._file.seek(run.offset)
            yield [self._read_frame(run) for _ in range(run.frames)]

    def _read_frame(self, run: _Run) -> Planes:
        y, u, v = (np.frombuffer(self._file.read(h * w), np.uint8).reshape(h, w) for h, w in run.shapes)
        return y, u, v
