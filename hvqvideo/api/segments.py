"""Encode a long recording as independent segments, on any executor."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any

from hvqvideo.api.plan import SEEK_SECONDS, Plan, frames_in, make_plan
from hvqvideo.api.reader import Reader, read
from hvqvideo.checks import file_name, file_names, whole_number
from hvqvideo.codec.encode.settings import Bitrate
from hvqvideo.codec.picture import Planes
from hvqvideo.codec.workers import available_cores
from hvqvideo.container.codebooks import file_header
from hvqvideo.container.recording import record
from hvqvideo.errors import DamageError, FormatError, HvqError, UsageError
from hvqvideo.media.colour import Pixels
from hvqvideo.media.format import DEFAULT_FPS, RateLike, Size, VideoFormat, parse_aspect, parse_rate
from hvqvideo.media.frame import Frame, as_frame, format_of
from hvqvideo.media.write.file import Name, OutputFile

_MAX_DEFAULT_SEGMENT_BYTES = 1 << 27
_MAX_IN_FLIGHT = 4096
_REPAID_SHARE = 1 / 3
"""Near a join, a frame gives up at most this much of its budget to empty the bucket."""


def encode_segments(
    source: Name | Iterable[Frame | Pixels],
    output: Name,
    executor: Executor,
    *,
    segment_frames: int | None = None,
    in_flight: int | None = None,
    size: str | Size | None = None,
    fps: RateLike | None = None,
    aspect: RateLike | None = None,
    inputs: Sequence[Name] = (),
    **options: Any,
) -> int:
    """Encode a video into one ordinary .hvq, whose bytes depend on neither `executor` nor `in_flight`.

    `source` is a name for `read`, or frames. They are read here and sent to the workers, `in_flight` segments
    at a time. `options` are Encoder's. Returns the size of the file.
    """
    output, protected = file_name("output", output), file_names(inputs, options.get("codebook"))
    if not isinstance(executor, Executor):
        raise UsageError(f"executor must be a concurrent.futures.Executor, not {type(executor).__name__}")
    with ExitStack() as stack:
        name = "the source"
        if isinstance(source, str | bytes) or not isinstance(source, Iterable):
            name = file_name("source", source)
            source = stack.enter_context(read(name, size=size, fps=fps, newest=False))
        elif size is not None:
            raise UsageError("size goes with the name of an input, not with frames")
        if isinstance(source, Reader):
            fps, aspect, protected = fps or source.fps, aspect or source.aspect, protected + source.files
        frames = iter(source)
        if (first := next(frames, None)) is None:
            raise FormatError(f"{name} has no frames")
        format = format_of(as_frame(first), parse_rate(fps or DEFAULT_FPS), parse_aspect(aspect))
        plan, alike = make_plan(format, **options), _alike(chain([first], frames), format)
        payloads = segment_payloads(plan, alike, executor, segment_frames, in_flight)
        with OutputFile(output, inputs=protected) as file:
            return record(payloads, file_header(plan.format, plan.codebook, plan.settings.version), file)


def _alike(images: Iterable[Frame | Pixels], format: VideoFormat) -> Iterator[Frame]:
    for image in images:
        frame = as_frame(image, format)
        if format_of(frame, format.fps, format.aspect) != format:
            raise UsageError(f"{frame!r} differs from the first frame in size, range, matrix or siting")
        yield frame


def segment_payloads(
    plan: Plan, frames: Iterable[Frame], executor: Executor, length: int | None, in_flight: int | None
) -> Iterator[bytes]:
    """Check the arguments now, and give the coded frames in order."""
    if plan.settings.max_packet is not None:
        raise UsageError("segments make a file, not packets")
    if length is None:
        wanted = plan.settings.keyint if plan.settings.keyint > 1 else frames_in(SEEK_SECONDS, plan.format)
        length = max(min(wanted, _MAX_DEFAULT_SEGMENT_BYTES // plan.format.frame_bytes), 1)
    in_flight = available_cores() + 1 if in_flight is None else in_flight
    plan = replace(plan, threads=plan.threads or 1)
    plan.new_encoder()  # refuses here what every worker would
    segments = _segments(frames, whole_number("the segment length", length, 1))
    return _in_order(plan, segments, executor, whole_number("in_flight", in_flight, 1, _MAX_IN_FLIGHT))


def _segments(frames: Iterable[Frame], length: int) -> Iterator[list[Planes]]:
    segment: list[Planes] = []
    try:
        for frame in frames:
            segment.append((frame.y, frame.u, frame.v))
            if len(segment) == length:
                yield segment
                segment = []
    except DamageError:
        yield segment
        raise
    yield segment


def _in_order(plan: Plan, segments: Iterator[list[Planes]], executor: Executor, most: int) -> Iterator[bytes]:
    futures: deque[Future[list[bytes]]] = deque()
    damage = None
    try:
        try:
            for segment in filter(None, segments):
                # As a partial, the frames are opaque to Dask, which would search plain arguments for tasks.
                futures.append(executor.submit(partial(_encode_segment, plan, segment)))
                if len(futures) == most:
                    yield from futures.popleft().result()
        except DamageError as error:
            damage = error
        while futures:
            yield from futures.popleft().result()
    except BrokenExecutor as error:
        raise HvqError(f"a worker was lost: {error}") from error
    except CancelledError as error:
        raise HvqError(
            "the executor cancelled a segment, as Dask does when it loses its scheduler"
        ) from error
    finally:
        for future in futures:
            future.cancel()
    if damage:
        raise damage


def _encode_segment(plan: Plan, frames: list[Planes]) -> list[bytes]:
    """Each segment starts with an empty bucket, so each must leave it empty."""
    encoder, rate, payloads, fullness = plan.new_encoder(), plan.settings.rate, [], 0.0
    if not isinstance(rate, Bitrate) or rate.buffer_frames == 1:
        return [encoder.encode(planes)[0] for planes in frames]
    share, least = rate.frame_bits, encoder.least_frame_bits
    for done, planes in enumerate(frames, 1):
        repayable = (len(frames) - done) * min(_REPAID_SHARE * share, share - least)
        if repayable < (rate.buffer_frames - 1) * share:
            room = max(int(repayable + share - fullness), least)
            encoder.set_rate(Bitrate(min(share, room), max(room / share, 1)))
        [payload] = encoder.encode(planes)
        fullness = max(fullness + 8 * (len(payload) + plan.settings.framing(len(payload))) - share, 0)
        payloads.append(payload)
    return payloads
