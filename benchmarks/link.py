"""Live links: loss, jitter, cellular traces, an outage and 8 kbit/s on a simulated clock or as real processes
through a relay on loopback; and x264 over SRT through the same relay."""

import argparse
import functools
import itertools
import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np
from harness import lossy_x264, script
from harness.clips import Clip, load_clip, write_clip
from harness.link_processes import run_ours, run_srt
from harness.link_trials import BITRATE, CONDITIONS, FPS, Condition, Result, bitrate_of, file_psnr_y, simulate
from harness.quality import decibels, psnr
from harness.routes import TRACE_BYTES, Route, load_trace

from hvqvideo import Frame

SECTIONS = "loss", "traces", "outage", "thin", "srt"
TRACE_START, TRACE_SECONDS, TRACE_CEILING, TRICKLE_BYTES = 150, 150, 1_000_000, 16
OUTAGE = 4, 14
WIDE, NARROW = 500_000, 200_000
"""The capacity of the path that has the outage: more than the ceiling, or less."""
THIN_BITRATE = 8000
SRT_USUAL_LATENCY = 0.4
DELAY_COLUMNS = ["median delay, ms", "95th percentile"]
LOSS_COLUMNS = ["link", "dB below the file", "each clip", *DELAY_COLUMNS, "kbit/s"]
TRACE_COLUMNS = ["trace", "capacity used", *DELAY_COLUMNS, "its floor", "skipped", "PSNR-Y"]
OUTAGE_COLUMNS = ["in the outage", "kbit/s", "delay 1 s after, ms", "dB below an unbroken link", "2 s after"]
THIN_COLUMNS = ["link", "bytes a frame", "reports", "PSNR-Y"]
Run = Callable[..., Result]
Rows = Iterator[list[object]]


@functools.cache
def frames_of(clip: Clip) -> list[Frame]:
    return list(clip)


@functools.cache
def reference(clip: Clip) -> float:
    return file_psnr_y(frames_of(clip))


def milliseconds(delays: Iterable[float], percentile: int = 95) -> str:
    return f"{1000 * np.percentile(list(delays), percentile):.0f}"


def summary(clips: list[Clip], results: list[list[Result]]) -> list[object]:
    """Decibels below the file, as a mean and for each clip; the delay; and the rate."""
    below = [
        reference(clip) - fmean(each.psnr_y for each in own) for clip, own in zip(clips, results, strict=True)
    ]
    flat = list(itertools.chain(*results))
    delays = [delay for each in flat for delay in each.delays]
    each_clip = ", ".join(f"{decibels:.2f}" for decibels in below)
    rate = fmean(each.bitrate for each in flat) / 1000
    return [f"{fmean(below):.2f}", each_clip, milliseconds(delays, 50), milliseconds(delays), f"{rate:.0f}"]


def loss_trial(clip: Clip, condition: Condition, seed: int, run: Run) -> Result:
    forward, back = condition.routes(seed)
    options = {"bitrate": BITRATE, "max_packet": condition.max_packet, "expect_loss": condition.expect_loss}
    return run(frames_of(clip), forward, None if condition.expect_loss else back, **options)


def trials(
    pool: Executor, trial: Run, clips: list[Clip], condition: Condition, seeds: int, *more: Any
) -> list[list[Result]]:
    numbers = range(seeds if condition.path else 1)
    futures = [[pool.submit(trial, clip, condition, seed, *more) for seed in numbers] for clip in clips]
    return [[future.result() for future in own] for own in futures]


def loss_rows(pool: Executor, run: Run, clips: list[Clip], conditions: list[Condition], seeds: int) -> Rows:
    for condition in conditions:
        results = trials(pool, loss_trial, clips, condition, seeds, run)
        share = max(each.report_share for each in itertools.chain(*results))
        yield [condition.label, *summary(clips, results), f"{share:.1%}" if share else ""]


def trace_row(run: Run, clip: Clip, start: float, path: Path) -> list[object]:
    trace, count = load_trace(path, start), TRACE_SECONDS * FPS
    trickle = Route(trace=trace)
    floor = [trickle.arrival(TRICKLE_BYTES, number / FPS) - number / FPS for number in range(count)]
    result = run(frames_of(clip), Route(trace=trace), Route(), count, bitrate=TRACE_CEILING)
    chances = np.bincount([int(time) for time in trace if time < TRACE_SECONDS])
    capacity = np.minimum(8 * TRACE_BYTES * chances, TRACE_CEILING).sum() / TRACE_SECONDS
    used = bitrate_of(result.arrived, 0, TRACE_SECONDS) / capacity
    delays = milliseconds(result.delays, 50), milliseconds(result.delays), milliseconds(floor)
    return [path.name, f"{used:.0%}", *delays, f"{result.skipped / count:.0%}", f"{result.psnr_y:.2f}"]


def outage_rows(run: Run, clip: Clip) -> Rows:
    def trial(capacity: int, forward: dict[str, Any], back: dict[str, Any]) -> Result:
        routes = Route(bitrate=capacity, **forward), Route(**back)
        return run(frames_of(clip), *routes, (OUTAGE[1] + 3) * FPS, bitrate=BITRATE)

    unbroken = {capacity: trial(capacity, {}, {}).errors for capacity in (WIDE, NARROW)}
    lost, held = {"outage": OUTAGE}, {"outage": OUTAGE, "holds": True}
    for label, capacity, forward, back in (
        ("all packets are lost", WIDE, lost, lost),
        ("only video is lost", WIDE, lost, {}),
        ("only reports are lost", WIDE, {}, lost),
        ("only video is held back", WIDE, held, {}),
        ("all packets are held back", NARROW, held, held),
        ("all packets are held back", WIDE, held, held),
    ):
        errors, delays, *_ = trial(capacity, forward, back)
        numbers = [(OUTAGE[1] + seconds) * FPS for seconds in (1, 2)]
        below = (
            f"{decibels(unbroken[capacity][number]) - decibels(errors[number]):.1f}" for number in numbers
        )
        yield [label, capacity // 1000, f"{1000 * delays[numbers[0]]:.0f}", *below]


def thin_rows(clip: Clip) -> Rows:
    frames, fps = list(clip), float(clip.format.fps)
    cap = THIN_BITRATE / fps / 8
    yield ["the strict-cap file", "", "", f"{file_psnr_y(frames, fps, THIN_BITRATE):.2f}"]
    for label, loss, back, options in (
        ("one way", 0, False, {}),
        ("with reports", 0, True, {}),
        ("with reports, 5% loss", 0.05, True, {}),
        ("with reports and a key", 0, True, {"key": os.urandom(32)}),
    ):
        routes = Route(loss=loss), Route(loss=loss, seed=1) if back else None
        result = simulate(frames, *routes, fps=fps, bitrate=THIN_BITRATE, **options)
        yield [label, f"{result.bitrate / fps / 8:.1f}", f"{result.report_share:.1%}", f"{result.psnr_y:.2f}"]
    for label, buffer in ("least", 1), ("one-second", fps):
        sent = lossy_x264.send(
            clip, "x264-veryfast", 8 * cap / clip.frame_pixels, 1200, round(2 * fps), buffer
        )
        found = psnr(clip, lossy_x264.receive(clip, sent.parameter_sets, sent.packets))
        size = lossy_x264.total_bytes(sent.packets) / clip.frames
        yield [f"x264 veryfast, one way, {label} buffer, no framing", f"{size:.1f}", "", f"{found.y:.2f}"]


def srt_rows(clips: list[Clip], conditions: list[Condition], seeds: int) -> Rows:
    """First with the delay that we are allowed, then with the four round trips that SRT's makers advise."""

    def trial(clip: Clip, condition: Condition, seed: int, latency: float) -> Result:
        return run_srt(clip, frames_of(clip), condition, seed, latency)

    def row(condition: Condition, latency: float) -> list[object]:
        results = trials(pool, trial, clips, condition, seeds, latency)
        return [f"{condition.label}, latency {1000 * latency:.0f} ms", *summary(clips, results)]

    with ThreadPoolExecutor(2 * len(clips)) as pool, ThreadPoolExecutor(2) as both:
        for condition in conditions:
            equal = (0.13 if condition.path.get("loss", 0) >= 0.2 else 0.09) + condition.path.get("jitter", 0)
            yield from both.map(row, [condition] * 2, (equal, SRT_USUAL_LATENCY))


def at_link_rate(path: Path, scratch: Path, frames: int | None) -> Clip:
    """The same frames, whatever rate they were shot at."""
    clip = load_clip(path, scratch, frames)
    return write_clip(clip.name, scratch, replace(clip.format, fps=Fraction(FPS)), clip)


def main(arguments: argparse.Namespace, scratch: Path) -> None:
    clips = [at_link_rate(path, scratch, arguments.frames) for path in arguments.clips]
    conditions, wanted = [CONDITIONS[name] for name in arguments.conditions], arguments.sections
    names = ", ".join(f"{clip.name} ({reference(clip):.2f} dB)" for clip in clips)
    print(f"PSNR-Y of the strict-cap files at {BITRATE // 1000} kbit/s: {names}")
    run, how = (run_ours, "two processes") if arguments.processes else (simulate, "simulated")
    # Real processes run one pair at a time, or their delays would suffer.
    with ThreadPoolExecutor(1) if arguments.processes else ProcessPoolExecutor(arguments.jobs) as pool:
        if "loss" in wanted:
            rows = loss_rows(pool, run, clips, conditions, arguments.seeds)
            script.print_table(f"Loss, {how}, {arguments.seeds} seeds", [*LOSS_COLUMNS, "reports"], rows)
        if "traces" in wanted and arguments.traces:
            rows = pool.map(functools.partial(trace_row, run, clips[0], arguments.start), arguments.traces)
            script.print_table(f"Traces, {how}", TRACE_COLUMNS, rows)
    if "outage" in wanted:
        rows = outage_rows(run, clips[0])
        script.print_table(f"An outage of {OUTAGE[1] - OUTAGE[0]} s, {how}", OUTAGE_COLUMNS, rows)
    if "thin" in wanted and arguments.thin:
        thin = load_clip(arguments.thin, scratch, arguments.frames)
        script.print_table(f"{thin.name} at {THIN_BITRATE} bit/s, simulated", THIN_COLUMNS, thin_rows(thin))
    if "srt" in wanted:
        rows = srt_rows(clips, [each for each in conditions if not each.expect_loss], arguments.srt_seeds)
        script.print_table(f"x264 veryfast over SRT, {arguments.srt_seeds} seeds", LOSS_COLUMNS, rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("clips", type=Path, nargs="+", help="CIF clips; the first is also used for the traces and the outage")
    add("--traces", type=Path, nargs="+", help="in Mahimahi's format")
    add("--start", type=float, default=TRACE_START, help="the second at which to start each trace")
    add("--thin", type=Path, help="a QCIF clip at 12.5 fps, for the thin link")
    script.add_subset(parser, "--sections", SECTIONS)
    script.add_subset(parser, "--conditions", CONDITIONS)
    add("--processes", action="store_true", help="run `send` and `receive` in real time, not a simulation")
    add("--seeds", type=script.count, default=10, help="patterns of loss")
    add("--srt-seeds", type=script.count, default=1, help="the same for SRT, which runs in real time")
    add("--jobs", type=script.count, default=os.cpu_count(), help="simulations to run at once")
    add("--frames", type=script.count, help="use only so many frames of each clip")
    script.run(parser, main)
