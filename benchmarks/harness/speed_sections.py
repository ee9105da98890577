"""The sections of fps.py that time whole commands."""

import contextlib
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from unittest import mock

from harness import charts, ours
from harness.clips import Clip, load_clip, looped
from harness.script import print_table
from harness.speed import BPP, Speed, Trial, measure
from harness.timing import Job, best_of, pinned
from hvqvideo.codec.workers import available_cores
from hvqvideo.media.format import Size

PAPER_FPS = 12.5
RIVALS = {"fast": "x264-ultrafast", "medium": "x264-veryfast", "slow": "av1-realtime"}
HD, FULL_HD = (1280, 720), (1920, 1080)
_LARGE_SOURCE_FRAMES = 100
_BISECTIONS = 7
_THREAD_HEADINGS = ["clip", "preset", "encode", "decode", "same bytes"]
_TRIVIAL_KERNEL = "import numba\n@numba.njit(cache=True)\ndef double(x):\n    return 2 * x\ndouble(1)\n"


@dataclass(frozen=True)
class Bench:
    source: Clip
    clip: Clip
    """The source, looped."""
    large_source: Path
    presets: list[str]
    rounds: int
    output: Path

    def large(self, size: Size) -> Clip:
        """A tenth as many frames as the clip, which from CIF to 720p is about as many pixels."""
        frames = max(self.clip.frames // 10, 2)
        scaled = load_clip(
            self.large_source, self.clip.path.parent, min(frames, _LARGE_SOURCE_FRAMES), size=size
        )
        return scaled if scaled.frames == frames else looped(scaled, frames)


def _shape(clip: Clip) -> str:
    return f"{clip.frames} frames of {clip.format.width}x{clip.format.height}"


def target(bench: Bench) -> None:
    speeds = measure({preset: Trial(preset, bench.clip) for preset in bench.presets}, bench.rounds)
    rows = [
        [name, *(f"{fps:.0f} ({fps / PAPER_FPS:.0f}x)" for fps in speed.medians)]
        for name, speed in speeds.items()
    ]
    title = f"{_shape(bench.clip)} at {BPP} bpp on one core, against the paper's {PAPER_FPS} fps"
    print_table(title, ["preset", "encode fps", "decode fps"], rows)


def _ratios(speed: Speed, rival: Speed) -> list[str]:
    return [f"{ratio:.2f}x" for ratio in speed.against(rival)]


def _rivals(bench: Bench) -> dict[str, str]:
    return {preset: RIVALS[preset] for preset in bench.presets if preset in RIVALS}


def peers(bench: Bench) -> None:
    codecs = [codec for preset in bench.presets for codec in (preset, RIVALS.get(preset)) if codec]
    speeds, rows = measure({codec: Trial(codec, bench.clip) for codec in codecs}, bench.rounds), []
    for codec, speed in speeds.items():
        against = [rival, *_ratios(speed, speeds[rival])] if (rival := RIVALS.get(codec)) else [""] * 3
        size = Trial(codec, bench.clip).stream.stat().st_size
        rows.append(
            [codec, f"{bench.clip.bpp(size):.3f}", *(f"{fps:.0f}" for fps in speed.medians), *against]
        )
    headings = ["codec", "bpp", "encode fps", "decode fps", "against", "encode", "decode"]
    print_table(f"{_shape(bench.clip)} on one core", headings, rows)
    if (saved := bench.output / "compare.json").exists():
        plotted = {
            codec: speed.medians for codec, speed in speeds.items() if codec != "paper"
        }  # off the scale
        compared = json.loads(saved.read_text())
        charts.draw_speed(plotted, compared["bd_rate"], compared["anchor"], bench.output / "speed.png")
    else:
        print(f"\nNo chart: it needs the BD-rates that compare.py saves in {saved}")


def _bisect(is_enough: Callable[[float], bool], low: float, high: float) -> float:
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    return high


def _bpp_for(clip: Clip, preset: str, psnr: float) -> float:
    def is_enough(bpp: float) -> bool:
        stream = ours.encode(clip, "--preset", preset, "--bitrate", clip.bitrate(bpp))
        return ours.decoded_psnr(clip, stream).weighted >= psnr

    return round(_bisect(is_enough, 0, 2 * BPP), 3)


def quality(bench: Bench) -> None:
    """Each preset at the bit rate that gives it its rival's PSNR."""
    trials, rows = {}, []
    for preset, rival in _rivals(bench).items():
        trials[preset] = Trial(
            preset, bench.clip, bpp=_bpp_for(bench.source, preset, Trial(rival, bench.source).psnr())
        )
        trials[rival] = Trial(rival, bench.clip)
    speeds = measure(trials, bench.rounds)
    for preset, rival in _rivals(bench).items():
        rows.append([preset, trials[preset].bpp, rival, *_ratios(speeds[preset], speeds[rival])])
    headings = ["preset", "bpp", "against", "encode", "decode"]
    print_table(f"At the PSNR that the rival has at {BPP} bpp", headings, rows)


def _quality_for(clip: Clip, preset: str) -> float:
    """The constant quality that takes about BPP."""

    def is_enough(quality: float) -> bool:
        return clip.bpp(ours.encode(clip, "--preset", preset, "--quality", quality).stat().st_size) > BPP

    return round(_bisect(is_enough, 0, 100), 1)


def cap(bench: Bench) -> None:
    rows = []
    for preset in bench.presets:
        quality = _quality_for(bench.source, preset)
        rates = {"cap": ("--bpp", BPP), "quality": ("--quality", quality)}
        speeds = measure(
            {key: Trial(preset, bench.clip, rate=rate) for key, rate in rates.items()}, bench.rounds
        )
        rows.append([preset, quality, f"{speeds['quality'].against(speeds['cap'])[0] - 1:+.0%}"])
    headings = ["preset", "quality of equal size", "the cap's extra time"]
    print_table(f"A strict cap of {BPP} bpp against constant quality", headings, rows)


@contextlib.contextmanager
def _second_core_busy() -> Iterator[None]:
    with pinned(1):
        hog = subprocess.Popen([sys.executable, "-S", "-c", "while True: pass"])
    try:
        yield
    finally:
        hog.kill()
        hog.wait()


def _thread_rows(bench: Bench, clip: Clip, rival_cores: int) -> Iterator[list[object]]:
    """Two threads on two cores, against one thread on `rival_cores`."""
    trials = {}
    for preset in bench.presets:
        trials[preset, 1] = Trial(preset, clip, rival_cores, threads=1)
        trials[preset, 2] = Trial(preset, clip, 2, threads=2)
    speeds = measure(trials, bench.rounds)
    for preset in bench.presets:
        is_same = trials[preset, 1].stream.read_bytes() == trials[preset, 2].stream.read_bytes()
        pairs = zip(speeds[preset, 2].medians, _ratios(speeds[preset, 2], speeds[preset, 1]), strict=True)
        cells = (f"{ratio} ({fps:.0f} fps)" for fps, ratio in pairs)
        yield [_shape(clip), preset, *cells, "yes" if is_same else "NO"]


def threads(bench: Bench) -> None:
    rows = (row for clip in (bench.clip, bench.large(HD)) for row in _thread_rows(bench, clip, 1))
    print_table("Two cores against one", _THREAD_HEADINGS, rows)


def busy(bench: Bench) -> None:
    with _second_core_busy():
        title = "Two threads against one, while another program keeps one of the two cores busy"
        print_table(title, _THREAD_HEADINGS, _thread_rows(bench, bench.clip, 2))


def _with_tenths(clips: list[Clip]) -> list[Clip]:
    return [each for clip in clips for each in (looped(clip, max(clip.frames // 10, 2)), clip)]


def scaling(bench: Bench) -> None:
    """The source is scaled for every size, so that they all show the same scene."""
    same_scene = replace(bench, large_source=bench.source.path)
    preset = "medium" if "medium" in bench.presets else bench.presets[0]
    clips = [
        looped(bench.clip, max(bench.clip.frames // 3, 2)),
        bench.clip,
        *map(same_scene.large, (HD, FULL_HD)),
    ]
    speeds = measure({clip: Trial(preset, clip) for clip in clips}, bench.rounds)
    rows = [
        [_shape(clip), *(f"{1e9 / fps / clip.frame_pixels:.2f}" for fps in speeds[clip].medians)]
        for clip in clips
    ]
    print_table(f"Nanoseconds a pixel, {preset} on one core", ["clip", "encode", "decode"], rows)


def memory(bench: Bench) -> None:
    cores = min(available_cores(), 2)
    trials = [
        Trial(p, clip, cores, cores)
        for clip in _with_tenths([bench.clip, bench.large(FULL_HD)])
        for p in bench.presets
    ]
    for job in trials[0].jobs():
        job.seconds()  # The compiler's memory is not the codec's.
    rows = ([_shape(t.clip), t.codec, *(f"{job.peak_megabytes():.0f}" for job in t.jobs())] for t in trials)
    print_table("Peak memory, MB", ["clip", "preset", "encode", "decode"], rows)


def _cold_seconds(job: Job) -> float:
    with tempfile.TemporaryDirectory() as empty, mock.patch.dict(os.environ, NUMBA_CACHE_DIR=empty):
        return job.seconds()


def startup(bench: Bench) -> None:
    cores = min(available_cores(), 2)
    trial, script = (
        Trial("medium", looped(bench.source, 1), cores, cores),
        bench.clip.path.with_name("trivial.py"),
    )
    script.write_text(_TRIVIAL_KERNEL)
    coding = dict(zip(("encode one frame", "decode one frame"), trial.jobs(), strict=True))
    coding["compile"] = Job(ours.command("compile"), cores=cores)
    jobs = {
        "a script with one trivial cached kernel": Job([sys.executable, script]),
        **coding,
        "--help": Job(ours.command("--help")),
        "info": Job(ours.command("info", trial.stream)),
    }
    warm = best_of(bench.rounds + 1, {name: job.seconds for name, job in jobs.items()})
    rows = (
        [name, f"{warm[name]:.2f}", f"{_cold_seconds(job):.1f}" if name in coding else ""]
        for name, job in jobs.items()
    )
    print_table("Start-up, seconds", ["command", "warm", "first run"], rows)
