"""Sources that change another source's size, timing or colour tags."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import repeat

from hvqvideo.media.format import Size, VideoFormat
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.scale import stretched
from hvqvideo.media.read.source import Notify, Source

_JITTER = 0.9
"""A frame may be this many frame intervals early or late before one is dropped or repeated."""
_DROPS_WORTH_A_NOTICE = 3
_LONGEST_PAUSE = 3600.0
_LONGEST_CAMERA_PAUSE = 0.5
"""In seconds. Longer ones are cut out: an outage of a camera, or a jump in a file's time stamps."""


class _Converted(Source):
    def __init__(self, source: Source) -> None:
        self._source = source
        self.name, self.format, self.live = source.name, source.format, source.live
        self.frame_count, self.duration = source.frame_count, source.duration

    def close(self) -> None:
        self._source.close()


class Regular(_Converted):
    """Puts frames that have times on the grid of their format's rate. It never looks ahead."""

    def __init__(self, source: Source, notify: Notify) -> None:
        super().__init__(source)
        self._frames = self._on_grid(source, float(source.format.fps), notify)

    def read(self) -> Frame | None:
        return next(self._frames, None)

    @staticmethod
    def _on_grid(source: Source, fps: float, notify: Notify) -> Iterator[Frame]:
        longest = max(_LONGEST_CAMERA_PAUSE, 3 / fps) if source.runs_on else _LONGEST_PAUSE
        previous, before, late = None, math.inf, 0.0  # `late` is in intervals, against the next free place
        dropped = 0
        for frame in source:
            gap, before = source.time - before, source.time
            late = late + gap * fps if 0 < gap <= longest else 0.0
            if late > -_JITTER:
                missing = round(late) if late >= _JITTER else 0
                # To fill a camera's gap with its older frame would delay the new one.
                yield from repeat(frame if source.runs_on or previous is None else previous, missing)
                yield frame
                late -= missing + 1
            elif (dropped := dropped + 1) == _DROPS_WORTH_A_NOTICE and not source.runs_on:
                notify(
                    f"{source.name} is faster than {fps:.4g} fps in places: a higher --fps keeps every frame"
                )
            previous = frame
        if previous is not None and (late := late + min(source.shown_for, longest) * fps) >= _JITTER:
            yield from repeat(previous, round(late))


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


class Reformatted(_Converted):
    """Scales, with the pixel aspect that keeps the picture's shape, and takes the colour tags of `format`."""

    def __init__(self, source: Source, format: VideoFormat, size: Size | None) -> None:
        super().__init__(source)
        self.format = format.resized(*size) if size else format

    def read(self) -> Frame | None:
        frame = self._source.read()
        return frame and stretched(frame, self.format)
