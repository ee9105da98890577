"""The one way out: pick a writer by the output's name."""

import os
from collections.abc import Sequence

from hvqvideo.errors import UsageError
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.read.source import Notify, ignore
from hvqvideo.media.write.file import Name, OutputFile, is_stream
from hvqvideo.media.write.images import PngSink
from hvqvideo.media.write.mp4 import Mp4Sink
from hvqvideo.media.write.sink import RawSink, Sink, Y4mSink

KINDS = ("y4m", "yuv", "png", "mp4")


def kind_of(name: Name, kinds: tuple[str, ...] = KINDS) -> str:
    """By the extension. "-", and a device or FIFO with none of these, get Y4M."""
    if (extension := os.path.splitext(name)[1].lower()[1:]) in kinds:
        return extension
    if is_stream(name):
        return "y4m"
    endings = f".{', .'.join(kinds[:-1])} or .{kinds[-1]}"
    raise UsageError(f"cannot tell what to write from the name {name}: end it in {endings}")


def open_sink(
    name: Name,
    format: VideoFormat,
    *,
    kind: str | None = None,
    inputs: Sequence[Name] = (),
    first_number: int = 0,
    notify: Notify = ignore,
) -> Sink:
    """`inputs` are never written over. PNGs are numbered from `first_number`."""
    kind = kind or kind_of(name)
    if kind == "png":
        return PngSink(os.fspath(name), format, inputs, first_number)
    file = OutputFile(name, inputs=inputs)
    if kind == "mp4":
        return Mp4Sink(file, format, notify)
    return RawSink(file, format) if kind == "yuv" else Y4mSink(file, format)
