"""What every kind of video input looks like."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from hvqvideo.media.colour import Pixels
from hvqvideo.media.format import Matrix, Size, VideoFormat
from hvqvideo.media.frame import Frame

Notify = Callable[[str], None]


def ignore(message: str) -> None:
    """The default `notify`: a library stays silent unless asked."""


@dataclass(frozen=True)
class Request:
    """What the user asks of an input."""

    size: Size | None = None
    fps: Fraction | None = None
    """These two describe input that does not know its own, and convert input that does."""
    matrix: Matrix | None = None
    full_range: bool | None = None
    """These two say what YCbCr input really is, and what RGB input is to become."""
    newest: bool | None = None
    """Whether to skip to the newest frame of live input when behind. By default, only a camera's."""
    notify: Notify = ignore
    """It is given one line for each thing the user should know, such as that sound is dropped."""

    def rgb_format(self, width: int, height: int, fps: Fraction) -> VideoFormat:
        return VideoFormat(
            width, height, fps, Fraction(1), "center", bool(self.full_range), self.matrix or "bt601"
        )


class Source(ABC):
    """Frames, in order and once. Damaged input yields its good frames and then raises DamageError."""

    name: str
    """Fit to show: it holds no password."""
    format: VideoFormat
    files: Sequence[str] = ()
    """What an output must not be written over."""
    frame_count: int | None = None
    """Exact, or None when it cannot be known without reading everything."""
    duration: float | None = None
    """In seconds, as a container claims it."""
    expected_frames: int | None = None
    """Near enough for a progress bar."""
    live: bool = False
    """True for a camera or a pipe."""
    runs_on: bool = False
    """True for a camera, which goes on whether it is read or not."""
    is_still: bool = False
    has_rate: bool = True
    """False if the input states none, so that the format's is a guess."""
    rate_is_checked: bool = False
    """Whether time stamps have borne the rate out."""
    timed: bool = False
    """Whether frames have times of their own, which need not be regular."""
    time: float = 0.0
    shown_for: float = 0.0
    """If `timed`: when the frame last read is shown, and for how long if that is known, in seconds."""

    @abstractmethod
    def read(self) -> Frame | None:
        """The next frame, or None at the end."""

    @abstractmethod
    def close(self) -> None:
        """Release the file, process or camera."""

    def interrupt(self) -> None:  # noqa: B027
        """From another thread, end a `read` that is waiting, if that can be done."""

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
