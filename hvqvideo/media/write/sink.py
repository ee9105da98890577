"""What every kind of video output looks like, and the two that are plain planes."""

from abc import abstractmethod

from hvqvideo.errors import UsageError
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.y4m import FRAME_MARK
from hvqvideo.media.write.file import Output, OutputFile
from hvqvideo.media.y4m_header import format_header


class Sink(Output):
    """Takes frames of one format. Leaving the `with` block by an exception keeps an existing output."""

    def __init__(self, format: VideoFormat) -> None:
        self.format = format

    def write(self, frame: Frame) -> None:
        if frame.y.shape != (self.format.height, self.format.width):
            raise UsageError(
                f"the frame is {frame.width}x{frame.height}, "
                f"but the output is {self.format.width}x{self.format.height}"
            )
        self._write(frame)

    @abstractmethod
    def _write(self, frame: Frame) -> None:
        """Write a frame whose size has been checked."""


class RawSink(Sink):
    def __init__(self, file: OutputFile, format: VideoFormat) -> None:
        super().__init__(format)
        self._file = file

    def _write(self, frame: Frame) -> None:
        self._file.write(frame.y, frame.u, frame.v)

    def close(self) -> None:
        self._file.close()

    def abort(self) -> str | None:
        return self._file.abort()


class Y4mSink(RawSink):
    def __init__(self, file: OutputFile, format: VideoFormat) -> None:
        super().__init__(file, format)
        # Held back until the first frame, so that a run which fails before it leaves no file behind.
        self._header = format_header(format)

    def _write(self, frame: Frame) -> None:
        header, self._header = self._header, b""
        self._file.write(header + FRAME_MARK, frame.y, frame.u, frame.v)

    def close(self) -> None:
        header, self._header = self._header, b""
        self._file.write(header)
        super().close()
