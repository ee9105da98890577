"""What every kind of video input looks like."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator

from hvqvideo.media.colour import Pixels
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.frame import Frame

Notify = Callable[[str], None]


def ignore(message: str) -> None:
    """The default `notify`: a library stays silent unless asked."""


class Source(ABC):
    """Frames, in order and once. Damaged input yields its good frames and then raises DamageError."""

    format: VideoFormat
    frame_count: int | None = None
    """Exact, or None when it cannot be known without reading everything."""
    duration: float | None = None
    """In seconds, as a container claims it: enough for a progress bar where `frame_count` is None."""
    live: bool = False
    """True for a camera or a pipe."""

    @abstractmethod
    def read(self) -> Frame | None:
        """The next frame, or None at the end."""

    @abstractmethod
    def close(self) -> None:
        """Release the file, process or camera."""

    def __iter__(self) -> Iterator[Frame]:
        while (frame := self.read()) is not None:
            yield frame

    def __enter__(self) -> "Source":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def make_frame(format: VideoFormat, y: Pixels, u: Pixels, v: Pixels) -> Frame:
    return Frame(y, u, v, full_range=format.full_range, matrix=format.matrix, siting=format.siting)


def unpack_frame(format: VideoFormat, data: Pixels) -> Frame:
    """A frame whose planes are views of `data`, which holds Y, U and V one after another."""
    luma_bytes = format.width * format.height
    chroma = data[luma_bytes:].reshape(2, *format.chroma_shape)
    luma = data[:luma_bytes].reshape(format.height, format.width)
    return Frame._unchecked(format, luma, chroma[0], chroma[1])
