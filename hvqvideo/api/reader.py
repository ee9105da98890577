"""Any video that the commands read, as frames."""

from collections.abc import Iterator
from fractions import Fraction

from hvqvideo.checks import file_name
from hvqvideo.media.format import RateLike, Size
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.detect import open_source
from hvqvideo.media.read.source import Notify, Source, ignore
from hvqvideo.media.write.file import Name


class Reader:
    """What `read` returns: frames, in order and once."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self.width: int = source.format.width
        self.height: int = source.format.height
        self.fps: Fraction = source.format.fps
        self.aspect: Fraction | None = source.format.aspect
        self.live: bool = source.live
        """Whether frames come at their own pace, as from a camera or a pipe."""
        self.expected_frames: int | None = (
            source.frame_count or round((source.duration or 0) * self.fps) or None
        )
        """As far as the input tells: enough for a progress bar."""

    def __iter__(self) -> Iterator[Frame]:
        return iter(self._source)

    def close(self) -> None:
        self._source.close()

    def __enter__(self) -> "Reader":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def read(
    source: Name, *, size: str | Size | None = None, fps: RateLike | None = None, notify: Notify = ignore
) -> Reader:
    """Open a file, a camera, or standard input for "-"."""
    return Reader(open_source(file_name("source", source), size=size, fps=fps, notify=notify))
