"""The sections of fps.py that time whole commands."""

import json
import os
import sys
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from unittest import mock

from harness import charts, ours
from harness.clips import Clip, load_clip, looped
from harness.script import print_table
from harness.speed import BPP, Trial, measure
from harness.timing import Job, best_of
from hvqvideo.codec.workers import available_cores
from hvqvideo.media.format import Size

PAPER_FPS = 12.5
RIVALS = {"fast": "x264-ultrafast", "medium": "x264-veryfast", "slow": "x264-medium"}
HD, FULL_HD = (1280, 720), (1920, 1080)
_LARGE_SOURCE_FRAMES = 100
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
        """A fifteenth as many frames as the clip, which at CIF is about as many pixels."""
        frames = max(self.clip.frames // 15, 2)
        scaled = load_clip(
            self.large_source, self.clip.path.parent, min(frames, _LARGE_SOURCE_FRAMES), size=size
        )
        return scaled if scaled.frames == frames else looped(scaled, frames)


def _shape(clip: Clip) -> str:
    return f"{clip.frames} frames of {clip.format.width}x{clip.format.height}"


def target(bench: Bench) -> None:
    speeds = measure({preset: Trial(preset, bench.clip) for preset in bench.presets}, bench.rounds)
    rows = [
        [name, *(f"{fps:.0f} ({fps / PAPER_FPS:.0f}x)" for fps in speed)] for name, speed in speeds.items()
    ]
    title = f"{_shape(bench.clip)} at {BPP} bpp on one core, against the paper's {PAPER_FPS} fps"
    print_table(title, ["preset", "encode fps", "decode fps"], rows)


def peers(bench: Bench) -> None:
    codecs = [codec for preset in bench.presets for codec in (preset, RIVALS.get(preset)) if codec] + [
        "mpeg4"
    ]
    speeds, rows = measure({codec: Trial(codec, bench.clip) for codec in codecs}, bench.rounds), []
    for codec, speed in speeds.items():
        rival = RIVALS.get(codec)
        ratios = [f"{a / b:.2f}x" for a, b in zip(speed, speeds[rival], strict=True)] if rival else ["", ""]
        size = Trial(codec, bench.clip).stream.stat().st_size
        rows.append(
            [codec, f"{bench.clip.bpp(size):.3f}", *(f"{fps:.0f}" for fps in speed), rival or "", *ratios]
        )
    headings = ["codec", "bpp", "encode fps", "decode fps", "against", "encode", "decode"]
    print_table(f"{_shape(bench.clip)} on one core", headings, rows)
    if (saved := bench.output / "compare.json").exists():
        plotted = {codec: speed for codec, speed in speeds.items() if codec != "paper"}  # far off the scale
        charts.draw_speed(dict(plotted), json.loads(saved.read_text())["bd_rate"], bench.output / "speed.png")
    else:
        print(f"\nNo chart: it needs the BD-rates that compare.py saves in {saved}")


def _quality_for(clip: Clip, preset: str) -> float:
    """The constant quality that takes about BPP, found by bisection."""
    low, high = 0.0, 100.0
    for _ in range(7):
        middle = (low + high) / 2
        is_over = clip.bpp(ours.encode(clip, "--preset", preset, "--quality", middle).stat().st_size) > BPP
        low, high = (low, middle) if is_over else (middle, high)
    return round((low + high) / 2, 1)


def cap(bench: Bench) -> None:
    rows = []
    for preset in bench.presets:
        quality = _quality_for(bench.source, preset)
        rates = {"cap": ("--bpp", BPP), "quality": ("--quality", quality)}
        speeds = measure(
            {key: Trial(preset, bench.clip, rate=rate) for key, rate in rates.items()}, bench.rounds
        )
        capped, free = speeds["cap"].encode, speeds["quality"].encode
        rows.append([preset, f"{capped:.0f}", quality, f"{free:.0f}", f"{free / capped - 1:+.0%}"])
    headings = ["preset", "strict cap, fps", "quality of equal size", "its fps", "the cap's extra time"]
    print_table(f"A strict cap of {BPP} bpp against constant quality", headings, rows)


def threads(bench: Bench) -> None:
    for clip in map(bench.large, (HD, FULL_HD)):
        trials = {(preset, cores): Trial(preset, clip, cores) for preset in bench.presets for cores in (1, 2)}
        speeds, rows = measure(trials, bench.rounds), []
        for preset in bench.presets:
            pairs = zip(speeds[preset, 1], speeds[preset, 2], strict=True)
            is_same = trials[preset, 1].stream.read_bytes() == trials[preset, 2].stream.read_bytes()
            cells = (f"{one:.0f} to {two:.0f} ({two / one:.2f}x)" for one, two in pairs)
            rows.append([preset, *cells, "yes" if is_same else "NO"])
        print_table(
            f"From one core to two, {_shape(clip)}",
            ["preset", "encode fps", "decode fps", "same bytes"],
            rows,
        )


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
        [_shape(clip), *(f"{1e9 / fps / clip.frame_pixels:.2f}" for fps in speeds[clip])] for clip in clips
    ]
    print_table(f"Nanoseconds a pixel, {preset} on one core", ["clip", "encode", "decode"], rows)


def memory(bench: Bench) -> None:
    cores = min(available_cores(), 2)
    trials = [
        Trial(p, clip, cores)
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
    trial, script = Trial("medium", looped(bench.source, 1)), bench.clip.path.with_name("trivial.py")
    script.write_text(_TRIVIAL_KERNEL)
    coding = dict(zip(("encode one frame", "decode one frame"), trial.jobs(), strict=True))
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
