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


def open_sink(
    name: Name,
    format: VideoFormat,
    *,
    inputs: Sequence[Name] = (),
    first_number: int = 0,
    frame_count: int | None = None,
    notify: Notify = ignore,
) -> Sink:
    """Open .y4m, .yuv, .png or .mp4 output. "-", and a device or FIFO with none of these names, get Y4M.

    `inputs` are never written over. PNGs are numbered from `first_number`, unless `frame_count` is 1.
    """
    extension = os.path.splitext(name)[1].lower()
    if extension == ".png":
        return PngSink(os.fspath(name), format, inputs, first_number, single=frame_count == 1)
    if extension == ".mp4":
        return Mp4Sink(OutputFile(name, inputs=inputs), format, notify)
    if extension == ".yuv":
        return RawSink(OutputFile(name, inputs=inputs), format)
    if extension == ".y4m" or is_stream(name):
        return Y4mSink(OutputFile(name, inputs=inputs), format)
    raise UsageError(f"cannot tell what to write from the name {name}: end it in .y4m, .yuv, .png or .mp4")
