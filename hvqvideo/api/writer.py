"""Frames to any video that the commands write."""

import inspect
import weakref
from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from hvqvideo.checks import file_name, file_names, one_of, whole_number
from hvqvideo.errors import HvqError, UsageError
from hvqvideo.media.colour import Pixels
from hvqvideo.media.format import RateLike, VideoFormat, parse_aspect, parse_rate
from hvqvideo.media.frame import Frame, as_frame, format_of
from hvqvideo.media.read.source import Notify, ignore
from hvqvideo.media.write.choose import KINDS, kind_of, open_sink
from hvqvideo.media.write.file import Name, Output, OutputFile, is_stream
from hvqvideo.media.write.sink import Sink

if TYPE_CHECKING:
    from hvqvideo.api.encoder import Encoder


class Writer(Output):
    """Writes .hvq, .y4m, .yuv, .png or .mp4. The first frame sets the size and the colour.

        with hvqvideo.Writer("out.hvq", fps=30, bitrate="300k") as writer:
            for image in images:
                writer.write(image)

    `options` are Encoder's, for .hvq. docs/python.md describes the rest.
    """

    def __init__(
        self,
        path: Name,
        fps: RateLike = 25,
        *,
        aspect: RateLike | None = None,
        kind: str | None = None,
        first_number: int = 0,
        inputs: Sequence[Name] = (),
        notify: Notify = ignore,
        **options: Any,
    ) -> None:
        self._path, self._fps, self._aspect = file_name("path", path), parse_rate(fps), parse_aspect(aspect)
        kinds = ("hvq", *KINDS)
        self._kind = kind_of(self._path, kinds) if kind is None else one_of("kind", kind, kinds)
        self._first_number = whole_number("first_number", first_number, 0)
        self._inputs, self._notify, self._options = (
            file_names(inputs, options.get("codebook")),
            notify,
            options,
        )
        self._sink: Sink | _HvqFile | None = None
        self._closed = False
        if options and self._kind != "hvq":
            raise UsageError(f"the option {next(iter(options))} goes only with .hvq, not with {self._path}")
        if not is_stream(self._path):  # Refuse a bad name now, not when a camera is running.
            self._try_name()

    @property
    def encoder(self) -> "Encoder | None":
        """Of an .hvq, once it has a frame: for `set_rate`, `set_focus` and `decoded`."""
        return self._sink.encoder if isinstance(self._sink, _HvqFile) else None

    @property
    def coded_bytes(self) -> int:
        """The size of an .hvq so far."""
        return self._sink.size if isinstance(self._sink, _HvqFile) else 0

    def write(self, frame: Frame | Pixels, data: bytes = b"") -> None:
        """An array is taken as OpenCV gives it: BGR, BGRA or grey. An .hvq can carry `data` with it."""
        if self._closed:
            raise UsageError(f"{self._path} has been closed")
        if data and self._kind != "hvq":
            raise UsageError(f"data goes only with .hvq, not with {self._path}")
        if self._sink is None:
            frame = as_frame(frame)
            self._sink = self._open_sink(format_of(frame, self._fps, self._aspect))
            weakref.finalize(self, self._sink.abort)  # One that is never closed still leaves whole files.
        if isinstance(self._sink, _HvqFile):
            self._sink.put(self._sink.encoder.encode(frame, data))
        else:
            self._sink.write(as_frame(frame, self._sink.format))

    def close(self) -> None:
        """Finish the output. With no frames, none is made."""
        was_closed, self._closed = self._closed, True
        if self._sink and not was_closed:
            self._sink.close()

    def abort(self) -> str | None:
        self._closed = True
        return self._sink.abort() if self._sink else None

    def _try_name(self) -> None:
        if self._kind == "hvq":
            OutputFile(self._path, inputs=self._inputs).abort()
        else:
            self._open_sink(VideoFormat(2, 2)).abort()

    def _open_sink(self, format: VideoFormat) -> "Sink | _HvqFile":
        if self._kind == "hvq":
            return _HvqFile(self._path, format, self._inputs, self._options)
        return open_sink(
            self._path,
            format,
            kind=self._kind,
            inputs=self._inputs,
            first_number=self._first_number,
            notify=self._notify,
        )


class _HvqFile(Output):
    def __init__(self, path: str, format: VideoFormat, inputs: list[str], options: dict[str, Any]) -> None:
        from hvqvideo.api.encoder import Encoder

        if unknown := sorted(options.keys() - inspect.signature(Encoder).parameters.keys()):
            raise UsageError(f"there is no option {unknown[0]}")
        self.encoder = Encoder(format.width, format.height, format.fps, aspect=format.aspect, **options)
        self._file = OutputFile(path, inputs=inputs)
        self.size, self._can_end = 0, False

    def close(self) -> None:
        self._end()
        self._file.close()

    def abort(self) -> str | None:
        """What is kept is a whole file."""
        with suppress(HvqError, OSError):
            self._end()
        return self._file.abort()

    def _end(self) -> None:
        if self._can_end:
            self.put(self.encoder.finish())
        self._can_end = False

    def put(self, data: bytes) -> None:
        self._can_end = False  # for good, if the write fails partway
        self._file.write(data)
        self.size, self._can_end = self.size + len(data), True
