"""The sections of fps.py that look inside one process: the time of each frame, and of each stage."""

import contextlib
import functools
import os
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from typing import Any
from unittest import mock

import numpy as np

from harness import ours
from harness.clips import Clip
from harness.script import print_table
from harness.speed import BPP
from harness.speed_sections import Bench
from harness.timing import pinned, seconds
from hvqvideo import Decoder, Encoder


def _frame_seconds(clip: Clip, preset: str) -> list[list[float]]:
    """For each frame, to encode and to decode it."""
    shape = clip.format.width, clip.format.height, clip.format.fps
    encoder, decoder = (
        Encoder(*shape, preset=preset, bitrate=clip.bitrate(BPP), threads=1),
        Decoder(threads=1),
    )
    encoding, coded = [], []
    for frame in clip:
        start = time.perf_counter()
        coded.append(encoder.encode(frame))
        encoding.append(time.perf_counter() - start)
    return [encoding, [seconds(functools.partial(decoder.decode, data)) for data in coded]]


def frames(bench: Bench) -> None:
    """A frame's time is its best of the rounds, so the slow frames are the codec's and not the machine's."""
    rows = []
    for preset in bench.presets:
        with pinned(1):
            _frame_seconds(bench.source, preset)
            times = np.min([_frame_seconds(bench.clip, preset) for _ in range(bench.rounds)], axis=0)
        rows.append(
            [preset, *(f"{1000 * each:.2f}" for each in np.percentile(times, (50, 99, 100), axis=1).T.flat)]
        )
    headings = [
        f"{verb}: {name}"
        for verb in ("encode", "decode")
        for name in ("median", "99th percentile", "longest")
    ]
    print_table("Milliseconds a frame on one core", ["preset", *headings], rows)


def _timed(kernel: Callable[..., Any], spent: dict[str, float]) -> Callable[..., Any]:
    name = kernel.__name__.strip("_")

    @functools.wraps(kernel)
    def call(*arguments: Any) -> Any:
        start = time.perf_counter()
        result = kernel(*arguments)
        spent[name] += time.perf_counter() - start
        return result

    return call


def _stage_seconds(*command: object) -> dict[str, float]:
    """A stage is a kernel that Python calls."""
    run = functools.partial(ours.hvqvideo, *command, "--threads", 1)
    run()  # Loading kernels is not to be timed.
    spent: dict[str, float] = defaultdict(float)
    with contextlib.ExitStack() as patches, pinned(1):
        for module in [module for name, module in sys.modules.items() if name.startswith("hvqvideo.")]:
            for name, value in list(vars(module).items()):
                if hasattr(value, "dispatcher"):
                    patches.enter_context(mock.patch.object(module, name, _timed(value, spent)))
        whole = seconds(run)
    return {**spent, "Python, copies and files": whole - sum(spent.values()), "all": whole}


def stages(bench: Bench) -> None:
    clip, stream = bench.clip, bench.clip.path.with_name("stages.hvq")
    encoding, decoding = {}, {}
    for preset in bench.presets:
        encoding[preset] = _stage_seconds(
            "encode", clip.path, stream, "--preset", preset, "--bitrate", clip.bitrate(BPP)
        )
        decoding[preset] = _stage_seconds("decode", stream, os.devnull)
    for verb, spent in ("encode", encoding), ("decode", decoding):
        names = dict.fromkeys(name for by_stage in spent.values() for name in by_stage)
        rows = [
            [name, *(f"{1e6 * each.get(name, 0) / clip.frames:.0f}" for each in spent.values())]
            for name in names
        ]
        print_table(f"Microseconds a frame in each stage, to {verb}", ["stage", *spent], rows)
