"""hvqvideo encode"""

import os
from argparse import Namespace
from collections.abc import Iterator
from itertools import islice

from hvqvideo.api.reader import Reader
from hvqvideo.api.writer import Writer
from hvqvideo.cli import messages
from hvqvideo.cli.coding import encoder_options, read_input
from hvqvideo.cli.interrupts import interrupts
from hvqvideo.cli.progress import Progress
from hvqvideo.cli.psnr import PsnrMeter
from hvqvideo.errors import FormatError, UsageError
from hvqvideo.media.frame import Frame
from hvqvideo.media.write.file import check_not_input

_OTHER_FORMATS = (".y4m", ".yuv", ".png", ".mp4", ".mkv", ".mov", ".avi", ".webm", ".gif")


def run(arguments: Namespace) -> int:
    if os.path.splitext(arguments.output)[1].lower() in _OTHER_FORMATS:
        check_not_input(arguments.output, [arguments.input])
        raise UsageError(
            f"encode writes only .hvq, so the name {arguments.output} would mislead: end it in .hvq"
        )
    in_segments = any(value is not None for value in (arguments.jobs, arguments.dask, arguments.segment))
    if in_segments and arguments.psnr:
        raise UsageError("--psnr cannot be used with --jobs, --dask or --segment")
    meter = PsnrMeter() if arguments.psnr else None
    with read_input(arguments, newest=False) as reader:
        total = min(filter(None, (reader.expected_frames, arguments.frames)), default=None)
        progress = Progress(total, in_batches=in_segments)
        frames = progress.count(interrupts.until_caught(_some(reader, arguments), hold_first=False))
        if in_segments:
            size = _encode_segments(reader, frames, arguments)
        else:
            size = _encode(reader, frames, arguments, meter)
        messages.say(progress.summary("encoded", reader, size) + (meter.summary() if meter else ""))
    return 0


def _some(reader: Reader, arguments: Namespace) -> Iterator[Frame]:
    frames = islice(reader, arguments.frames)
    if (first := next(frames, None)) is None:
        raise FormatError(f"{arguments.input} has no frames")
    yield first
    yield from frames


def _encode(reader: Reader, frames: Iterator[Frame], arguments: Namespace, meter: PsnrMeter | None) -> int:
    options = {"aspect": reader.aspect, "inputs": reader.files, **encoder_options(arguments)}
    with Writer(arguments.output, reader.fps, kind="hvq", **options) as writer:
        for frame in frames:
            writer.write(frame)
            if meter and writer.encoder:
                decoded = writer.encoder.decoded()
                meter.add((frame.y, frame.u, frame.v), (decoded.y, decoded.u, decoded.v))
    return writer.coded_bytes


def _encode_segments(reader: Reader, frames: Iterator[Frame], arguments: Namespace) -> int:
    from hvqvideo.api.segments import encode_segments
    from hvqvideo.cli.executors import open_executor

    options = {"aspect": reader.aspect, "inputs": reader.files, **encoder_options(arguments)}
    with open_executor(arguments.jobs, arguments.dask) as (executor, jobs):
        return encode_segments(
            frames,
            arguments.output,
            executor,
            segment_frames=arguments.segment,
            in_flight=jobs + 1,
            fps=reader.fps,
            **options,
        )
