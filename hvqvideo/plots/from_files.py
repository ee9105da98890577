"""Each picture, from the names of the files that it shows."""

from collections.abc import Iterator
from contextlib import closing, contextmanager

from hvqvideo.codec.codebook import DEFAULT, PAPER, builtin
from hvqvideo.container.codebooks import load_codebook
from hvqvideo.container.playback import Playback
from hvqvideo.container.reader import FileReader
from hvqvideo.errors import FormatError, UsageError
from hvqvideo.media.colour import Pixels
from hvqvideo.media.read.detect import open_source
from hvqvideo.plots.maps import draw_frequency, draw_partition, frequency_at
from hvqvideo.plots.quadtree import draw_frame
from hvqvideo.plots.sheet import averaged_patches, decoded_patches, doubled_patches, draw_sheet
from hvqvideo.training.footage import Footage
from hvqvideo.training.paper import luma_planes, normal_patches

_BUILTINS = {"default": DEFAULT, "paper": PAPER}
_MAX_PIXELS = 12_000_000


@contextmanager
def _footage(clips: list[str]) -> Iterator[Footage]:
    with closing(Footage(_MAX_PIXELS)) as footage:
        for clip in clips:
            with open_source(clip) as source:
                footage.add_clip((frame.y, frame.u, frame.v) for frame in source)
        if not len(footage):
            raise FormatError(f"there are no frames in {', '.join(clips)}")
        yield footage


def table_map(clips: list[str], level: int, bits: int | None) -> Pixels:
    """The co-occurrence map, or with `bits` its partition."""
    with _footage(clips) as footage:
        frequency = frequency_at(level, lambda: normal_patches(footage))
    return draw_frequency(frequency, level) if bits is None else draw_partition(frequency, level, bits)


def sheet(name: str, level: int, book: int | None, doubled: bool, averaged_clip: str | None) -> Pixels:
    codebook = builtin(_BUILTINS[name]) if name in _BUILTINS else load_codebook(name)
    book = int(codebook.classed and level > 0) if book is None else book
    if not 0 <= book < len(codebook.shapes):
        raise UsageError(f"this codebook has no book {book}: its last is {len(codebook.shapes) - 1}")
    if averaged_clip is None:
        return draw_sheet((doubled_patches if doubled else decoded_patches)(codebook, book, level))
    with _footage([averaged_clip]) as footage:
        return draw_sheet(averaged_patches(codebook, level, luma_planes(footage)))


def quadtree(name: str, number: int) -> Pixels:
    with closing(FileReader(name)) as reader:
        if reader.size is None:
            raise UsageError(f"{reader.name} is a pipe: save it as a file to draw a frame of it")
        playback = Playback(reader, None)
        if not 0 <= number < len(playback):
            raise UsageError(f"there is no frame {number}: {reader.name} has {len(playback)} frames")
        [frame] = playback.frames(number, 1)  # Unlike indexing, this reports damage.
        return draw_frame(frame, playback.leaves(number))
