"""Y4M clips on disk: finding, cutting and looping them."""

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from harness.script import BenchmarkError
from hvqvideo.media.format import Size, VideoFormat
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.detect import open_source
from hvqvideo.media.write.file import OutputFile
from hvqvideo.media.write.sink import Y4mSink

_NUMBERS = itertools.count()


@dataclass(frozen=True)
class Clip:
    name: str
    path: Path
    format: VideoFormat
    frames: int

    @property
    def frame_pixels(self) -> int:
        return self.format.width * self.format.height

    def bpp(self, size: int) -> float:
        return 8 * size / (self.frame_pixels * self.frames)

    def bitrate(self, bpp: float) -> int:
        return round(bpp * self.frame_pixels * self.format.fps)

    def __iter__(self) -> Iterator[Frame]:
        return read_frames(self.path)


def read_frames(path: Path) -> Iterator[Frame]:
    with open_source(path) as source:
        yield from source


def write_clip(name: str, scratch: Path, format: VideoFormat, frames: Iterable[Frame]) -> Clip:
    path, written = scratch / f"clip-{next(_NUMBERS)}.y4m", 0
    with Y4mSink(OutputFile(path), format) as sink:
        for frame in frames:
            sink.write(frame)
            written += 1
    if not written:
        raise BenchmarkError(f"{name} has too few frames")
    return Clip(name, path, format, written)


def load_clip(
    path: Path, scratch: Path, stop: int | None = None, *, start: int = 0, size: Size | None = None
) -> Clip:
    """A plain 8-bit 4:2:0 copy, so that every codec is given the very same pixels."""
    with open_source(path, size=size) as source:
        return write_clip(path.stem, scratch, source.format, itertools.islice(source, start, stop))


def load_clips(paths: Iterable[Path], scratch: Path, stop: int | None = None) -> list[Clip]:
    """Each path is a clip, or a folder of Y4M clips."""
    files = []
    for path in paths:
        found = sorted(path.glob("*.y4m")) if path.is_dir() else [path]
        if not found:
            raise BenchmarkError(f"{path} holds no .y4m clip")
        files += found
    if len({file.stem for file in files}) < len(files):
        raise BenchmarkError("two clips have the same name, so their rows could not be told apart")
    return [load_clip(file, scratch, stop) for file in files]


def looped(clip: Clip, frames: int) -> Clip:
    endless = itertools.chain.from_iterable(itertools.repeat(clip))
    return write_clip(clip.name, clip.path.parent, clip.format, itertools.islice(endless, frames))
