"""The progress bar and the closing line.

Not tqdm: the bar is six lines beside the count that the closing line needs, and notices share its row.
"""

import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

from hvqvideo.cli import messages
from hvqvideo.media.format import Geometry

Item = TypeVar("Item")

_BAR_WIDTH = 30
_REDRAW_SECONDS = 0.1


class Progress:
    """Unless frames come `in_batches`, the speed leaves out the first, which waits for kernels to load."""

    def __init__(self, total: int | None, *, in_batches: bool = False) -> None:
        self.frames = 0
        self._total, self._in_batches = total, in_batches
        self._created = self._first_done = self._last_done = time.perf_counter()
        self._next_redraw = 0.0

    def count(self, items: Iterable[Item]) -> Iterator[Item]:
        has_bar = messages.shows_progress()
        for item in items:
            self.frames += 1
            yield item  # It is done only when the caller asks for the next.
            self._last_done = now = time.perf_counter()
            if self.frames == 1:
                self._first_done = now
            if has_bar and now >= self._next_redraw:
                self._redraw()

    def summary(self, verb: str, format: Geometry, size: int | None) -> str:
        """`size` is in coded bytes."""
        parts = [f"{verb} {self.frames} frame{'s' * (self.frames != 1)}", f"{format.width}x{format.height}"]
        if size is not None and self.frames:
            parts += f"{size} bytes", describe_rate(size, self.frames, format)
        return ", ".join([*parts, f"{self._speed():.1f} fps"])

    def _speed(self) -> float:
        if self._in_batches or self._last_done == self._first_done:
            return self.frames / (time.perf_counter() - self._created)
        return (self.frames - 1) / (self._last_done - self._first_done)

    def _redraw(self) -> None:
        self._next_redraw = time.perf_counter() + _REDRAW_SECONDS
        line = f"{self.frames} frames, {self._speed():.0f} fps"
        if self._total:
            share = min(self.frames / self._total, 1)
            line = f"[{'#' * round(share * _BAR_WIDTH):<{_BAR_WIDTH}}] {share:4.0%}  {line}"
        messages.show_progress(line)


def describe_rate(size: int, frames: int, format: Geometry) -> str:
    bits = 8 * size / frames
    return f"{bits * format.fps / 1000:.1f} kbit/s, {bits / (format.width * format.height):.4f} bpp"
