"""Frames to any video that the commands write."""

from collections.abc import Sequence
from fractions import Fraction

from hvqvideo.checks import file_name
from hvqvideo.media.format import RateLike, VideoFormat, parse_rate
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.source import Notify, ignore
from hvqvideo.media.write.choose import open_sink
from hvqvideo.media.write.file import Name, Output
from hvqvideo.media.write.sink import Sink


class Writer(Output):
    """The first frame sets the size and the colour. `inputs` are files that must not be written over."""

    def __init__(
        self,
        path: Name,
        fps: RateLike = 25,
        *,
        aspect: Fraction | None = None,
        inputs: Sequence[Name] = (),
        notify: Notify = ignore,
    ) -> None:
        self._path, self._fps, self._aspect = file_name("path", path), parse_rate(fps), aspect
        self._inputs, self._notify = inputs, notify
        self._sink: Sink | None = None

    def write(self, frame: Frame) -> None:
        if self._sink is None:
            colour = frame.siting, frame.full_range, frame.matrix
            format = VideoFormat(frame.width, frame.height, self._fps, self._aspect, *colour)
            self._sink = open_sink(self._path, format, inputs=self._inputs, notify=self._notify)
        self._sink.write(frame)

    def close(self) -> None:
        if self._sink:
            self._sink.close()

    def abort(self) -> str | None:
        return self._sink.abort() if self._sink else None
