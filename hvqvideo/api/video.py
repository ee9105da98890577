"""An .hvq file as a sequence of frames."""

from collections.abc import Iterator
from fractions import Fraction
from numbers import Integral

from hvqvideo.checks import file_name, thread_count
from hvqvideo.container.pictures import DecodedFrame
from hvqvideo.container.playback import Playback
from hvqvideo.container.reader import FileReader
from hvqvideo.errors import UsageError
from hvqvideo.media.write.file import Name


class _NoSuchFrame(UsageError, IndexError):
    pass


class _NotSeekable(UsageError, TypeError):
    """A TypeError too, so that `list` goes on without a length."""


class Video:
    """What `open` returns. Iterating gives every frame, lost ones concealed, then raises any DamageError."""

    def __init__(self, reader: FileReader, threads: int | None) -> None:
        self._reader = reader
        self._playback = Playback(reader, threads)
        format = reader.header.format
        self.width: int = format.width
        self.height: int = format.height
        self.fps: Fraction = format.fps
        self.aspect: Fraction | None = format.aspect

    def __iter__(self) -> Iterator[DecodedFrame]:
        return self._playback.frames()

    def __len__(self) -> int:
        if self._reader.size is None:
            raise _NotSeekable(f"{self._reader.name} is a pipe, so it can only be iterated over")
        return len(self._playback)

    def __getitem__(self, number: int) -> DecodedFrame:
        """Just the frame that iterating would give. Negative numbers count from the end."""
        if not isinstance(number, Integral):
            raise UsageError(f"a frame number must be a whole number, not {number!r}")
        count = len(self)
        if not -count <= number < count:
            raise _NoSuchFrame(f"there is no frame {number}: {self._reader.name} has {count} frames")
        return self._playback[int(number) % count]

    def close(self) -> None:
        self._reader.close()

    def __enter__(self) -> "Video":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def open(path: Name, *, threads: int | None = None) -> Video:
    """Open an .hvq file, or standard input for "-".

    with hvqvideo.open("clip.hvq") as video:
        image = video[100].to_bgr()
    """
    threads = thread_count(threads)
    reader = FileReader(file_name("path", path))
    try:
        return Video(reader, threads)
    except BaseException:
        reader.close()
        raise
