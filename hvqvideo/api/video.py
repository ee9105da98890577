"""An .hvq file as a sequence of frames."""

from collections.abc import Iterator
from fractions import Fraction
from numbers import Integral

import numpy as np
from numpy.typing import NDArray

from hvqvideo.checks import file_name, thread_count, whole_number
from hvqvideo.container.pictures import DecodedFrame
from hvqvideo.container.playback import Playback
from hvqvideo.container.reader import FileReader
from hvqvideo.errors import UsageError
from hvqvideo.media.read.source import Notify, ignore
from hvqvideo.media.write.file import Name

_MOST_FRAMES = 10**18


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
        self.seekable: bool = reader.size is not None
        """False for a pipe, which can only be iterated over, once."""

    @property
    def expected_frames(self) -> int | None:
        """The length, if that is known without reading the whole file."""
        index = self._reader.stored_index
        return index.frame_count if index else None

    @property
    def coded_bytes(self) -> int:
        """Of the frames that iterating has given."""
        return self._playback.coded_bytes

    def __iter__(self) -> Iterator[DecodedFrame]:
        return self._playback.frames()

    def frames(
        self, start: int = 0, count: int | None = None, notify: Notify = ignore
    ) -> Iterator[DecodedFrame]:
        """Iterate over a part. `notify` is told if it was recorded with losses."""
        count = None if count is None else whole_number("count", count, 1, _MOST_FRAMES)
        return self._playback.frames(whole_number("start", start, 0, _MOST_FRAMES), count, notify)

    def __len__(self) -> int:
        if not self.seekable:
            raise _NotSeekable(f"{self._reader.name} is a pipe, so it can only be iterated over")
        return len(self._playback)

    def __getitem__(self, number: int) -> DecodedFrame:
        """Just the frame that iterating would give. Negative numbers count from the end."""
        return self._playback[self._index(number)]

    def bits(self, number: int) -> int:
        """All that a frame adds to the file."""
        return self._playback.bits(self._index(number))

    def leaves(self, number: int) -> NDArray[np.intp]:
        """A frame's quadtree, as rows of x, y, size and kind: 0 skipped, 1 inter or 2 intra."""
        return self._playback.leaves(self._index(number))

    def check(self) -> None:
        """Verify every checksum without decoding, and raise DamageError if anything is wrong."""
        self._reader.check()

    def _index(self, number: int) -> int:
        if not isinstance(number, Integral):
            raise UsageError(f"a frame number must be a whole number, not {number!r}")
        count = len(self)
        if not -count <= number < count:
            raise _NoSuchFrame(f"there is no frame {number}: {self._reader.name} has {count} frames")
        return int(number) % count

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
