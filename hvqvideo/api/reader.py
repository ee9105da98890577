"""Any video that the commands read, as frames."""

import weakref
from collections.abc import Iterator
from fractions import Fraction

from hvqvideo.checks import file_name
from hvqvideo.container.source import open_if_hvq
from hvqvideo.errors import UsageError
from hvqvideo.media.format import Matrix, RateLike, Size
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.detect import open_source
from hvqvideo.media.read.source import Notify, Source, ignore
from hvqvideo.media.write.file import Name


class Reader:
    """What `read` returns: frames, in order and once. Damage is raised after the last good frame."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._release = weakref.finalize(self, source.close)  # or a forgotten camera would run on
        self.width: int = source.format.width
        self.height: int = source.format.height
        self.fps: Fraction = source.format.fps
        self.aspect: Fraction | None = source.format.aspect
        self.live: bool = source.live
        """Whether frames come at their own pace, as from a camera or a pipe."""
        self.expected_frames: int | None = source.expected_frames
        """As far as the input tells: enough for a progress bar."""
        self.files: list[str] = list(source.files)
        """What is being read, for a Writer's `inputs`."""

    def __iter__(self) -> Iterator[Frame]:
        return self

    def __next__(self) -> Frame:
        if not self._release.alive:
            raise UsageError(f"{self._source.name} has been closed")
        if (frame := self._source.read()) is None:
            raise StopIteration
        return frame

    def close(self) -> None:
        self._release()

    def __enter__(self) -> "Reader":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def read(
    source: Name,
    *,
    size: str | Size | None = None,
    fps: RateLike | None = None,
    matrix: Matrix | None = None,
    full_range: bool | None = None,
    newest: bool | None = None,
    notify: Notify = ignore,
) -> Reader:
    """Open a file, images, a camera, a URL, or standard input for "-". docs/python.md describes the options.

    with hvqvideo.read("camera:0", size="640x480") as camera:
        for frame in camera:
            detect(frame.to_bgr())
    """
    name = file_name("source", source)
    return Reader(
        open_source(
            name,
            size=size,
            fps=fps,
            matrix=matrix,
            full_range=full_range,
            newest=newest,
            notify=notify,
            open_own=open_if_hvq,
        )
    )
