"""Footage in, a codebook file out."""

import os
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from itertools import chain
from typing import Any

import numpy as np

from hvqvideo.api.reader import read
from hvqvideo.checks import file_name, flag, one_of, whole_number
from hvqvideo.codec.codebook import (
    DEFAULT,
    DEFAULT_OF_FORMAT_1,
    MAX_INDEX_BITS,
    MAX_MIRRORED_INDEX_BITS,
    MIN_INDEX_BITS,
    Codebook,
    builtin,
)
from hvqvideo.codec.headers import NEWEST_FORMAT
from hvqvideo.codec.picture import Planes
from hvqvideo.errors import FormatError, UsageError
from hvqvideo.media.colour import Pixels
from hvqvideo.media.format import Size
from hvqvideo.media.frame import Frame, as_frame
from hvqvideo.media.read.source import Notify, ignore
from hvqvideo.media.write.file import Name, OutputFile, check_not_input
from hvqvideo.training.footage import Footage
from hvqvideo.training.paper import train_paper
from hvqvideo.training.refined import OWN_CAMERA, train_refined

Clip = Name | Iterable[Frame | Pixels]

_PAPER_ENTRIES = 512
_LEAST_SIDE = 32


def train(
    clips: Clip | Iterable[Clip],
    output: Name | None = None,
    *,
    method: str = "refined",
    entries: int | None = None,
    averaged: bool = False,
    size: str | Size | None = None,
    notify: Notify = ignore,
    format: int = NEWEST_FORMAT,
) -> bytes:
    """Train a codebook on one clip or several, each a file name or an iterable of frames or BGR arrays.

        codebook = hvqvideo.train(["monday.mp4", "tuesday.mp4"], "camera.hvqc")
        encoder = hvqvideo.Encoder(352, 288, codebook=codebook)

    Returns the codebook file, and writes it to `output` if given. `notify` gets lines of progress.
    """
    index_bits = _index_bits(one_of("method", method, ("refined", "paper")), entries)
    # Only refined books of up to 256 entries can be of the kind that format 2's tools work with.
    is_mirrored = (
        whole_number("format", format, 1, NEWEST_FORMAT) == 2 and index_bits <= MAX_MIRRORED_INDEX_BITS
    )
    start = builtin(DEFAULT if is_mirrored and method == "refined" else DEFAULT_OF_FORMAT_1)
    if flag("averaged", averaged) and method != "paper":
        raise UsageError("averaged patches go with the paper method only")
    with ExitStack() as stack:
        # Opened first, so that a bad name is not found only after minutes of work.
        file = None if output is None else stack.enter_context(OutputFile(file_name("output", output)))
        footage = stack.enter_context(closing(Footage()))
        for clip in _each_clip(clips):
            _add_clip(footage, clip, output, size, notify)
        if not len(footage):
            raise FormatError("there are no frames to train on")
        data = _fit(footage, start, method, index_bits, averaged, notify).to_bytes()
        if file:
            file.write(data)
    return data


def _index_bits(method: str, entries: int | None) -> int:
    if entries is None:
        entries = _PAPER_ENTRIES if method == "paper" else builtin(DEFAULT).entries
    entries = whole_number("entries", entries, 1 << MIN_INDEX_BITS, 1 << MAX_INDEX_BITS)
    if entries & (entries - 1):
        raise UsageError(f"entries must be a power of two, not {entries}")
    return entries.bit_length() - 1


def _fit(
    footage: Footage, start: Codebook, method: str, index_bits: int, averaged: bool, notify: Notify
) -> Codebook:
    notify(f"training {1 << index_bits} entries on {footage.pixels / 1e6:.1f} million pixels")
    if method == "paper":
        return train_paper(footage, index_bits, start, averaged=averaged)

    def on_round(done: int) -> None:
        notify(f"round {done} of {OWN_CAMERA.rounds} done")

    return train_refined(footage, index_bits, start, OWN_CAMERA, on_round)


def _iterate(clip: Any) -> Iterator[Any]:
    if not isinstance(clip, Iterable) or isinstance(clip, bytes):
        raise UsageError(f"a clip must be a file name or an iterable of frames, not {type(clip).__name__}")
    return iter(clip)


def _each_clip(clips: Any) -> Iterable[Clip]:
    if isinstance(clips, str | os.PathLike):
        return [clips]
    items = _iterate(clips)
    for first in items:
        is_frame = isinstance(first, Frame) or (isinstance(first, np.ndarray) and first.ndim < 4)
        return [chain([first], items)] if is_frame else chain([first], items)
    return []


def _add_clip(
    footage: Footage, clip: Clip, output: Name | None, size: str | Size | None, notify: Notify
) -> None:
    if not isinstance(clip, str | os.PathLike):
        footage.add_clip(_planes(_iterate(clip)))
        return
    with read(file_name("a clip", clip), size=size, notify=notify) as frames:
        if output is not None:
            check_not_input(output, frames.files)
        footage.add_clip(_planes(frames))


def _planes(frames: Iterable[Frame | Pixels]) -> Iterator[Planes]:
    shape = None
    for given in frames:
        frame = as_frame(given)
        shape = shape or frame.y.shape
        if frame.y.shape != shape:
            raise UsageError(f"a clip's frames must be of one size: {frame!r} follows {shape[1]}x{shape[0]}")
        if min(shape) < _LEAST_SIDE:
            raise FormatError(f"{frame!r} is too small to train on: the least is {_LEAST_SIDE}x{_LEAST_SIDE}")
        yield frame.y, frame.u, frame.v
