"""hvqvideo encode"""

import os
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack

from hvqvideo.api.plan import Plan
from hvqvideo.cli import messages
from hvqvideo.cli.coding import Coder, chosen_frames, expected_frames, open_input, plan_for
from hvqvideo.cli.interrupts import interrupts
from hvqvideo.cli.progress import Progress
from hvqvideo.container.codebooks import file_header
from hvqvideo.container.recording import record
from hvqvideo.errors import FormatError, UsageError
from hvqvideo.media.frame import Frame
from hvqvideo.media.write.file import OutputFile, check_not_input

_OTHER_FORMATS = (".y4m", ".yuv", ".png", ".mp4", ".mkv", ".mov", ".avi", ".webm", ".gif")


def run(arguments: Namespace) -> int:
    inputs = [arguments.input, *filter(None, [arguments.codebook])]
    _check_output_name(arguments.output, inputs)
    in_segments = any(value is not None for value in (arguments.jobs, arguments.dask, arguments.segment))
    with ExitStack() as stack:
        source = stack.enter_context(open_input(arguments))
        plan, frames = plan_for(source, arguments), chosen_frames(source, arguments)
        coder = None if in_segments else Coder(plan, arguments.psnr)
        if coder:
            payloads: Iterator[bytes] = (units[0] for units in coder.units(frames))
        else:
            payloads = _in_segments(plan, frames, arguments, stack)
        progress = Progress(expected_frames(source, arguments), in_batches=in_segments)
        with OutputFile(arguments.output, inputs=inputs) as output:
            header = file_header(plan.format, plan.codebook)
            size = record(progress.count(interrupts.until_caught(payloads)), header, output)
            if not size:
                raise FormatError(f"{arguments.input} has no frames")
        messages.say(progress.summary("encoded", plan.format, size) + (coder.quality() if coder else ""))
    return 0


def _check_output_name(name: str, inputs: list[str]) -> None:
    check_not_input(name, inputs)
    if os.path.splitext(name)[1].lower() in _OTHER_FORMATS:
        raise UsageError(f"encode writes only .hvq, so the name {name} would mislead: end it in .hvq")


def _in_segments(
    plan: Plan, frames: Iterator[Frame], arguments: Namespace, stack: ExitStack
) -> Iterator[bytes]:
    from hvqvideo.api.segments import segment_payloads
    from hvqvideo.cli.executors import open_executor

    if arguments.psnr:
        raise UsageError("--psnr cannot be used with --jobs, --dask or --segment")
    executor, jobs = stack.enter_context(open_executor(arguments.jobs, arguments.dask))
    return segment_payloads(plan, frames, executor, arguments.segment, jobs + 1)
