"""Compression beside the peers: BD-rate by PSNR and VMAF, all-key against MJPEG, and the top quality."""

import argparse
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

from harness import charts, ours, script
from harness.bd_rate import bd_rate, percent
from harness.clips import Clip, load_clips
from harness.peers import PEERS
from harness.sweep import Point, our_curve, peer_curve

ANCHOR, ALL_KEY = "av1-realtime", "all-key"
CODECS = [*ours.PRESETS, ALL_KEY, *PEERS]
Curves = dict[str, dict[str, list[Point]]]
"""By codec, then by clip."""


def measure(codec: str, clip: Clip, arguments: argparse.Namespace) -> list[Point]:
    print(f"{codec} on {clip.name}", file=sys.stderr)
    if codec in PEERS:
        return peer_curve(clip, PEERS[codec], arguments.vmaf, arguments.cache)
    preset, keyint = ("medium", 1) if codec == ALL_KEY else (codec, 0)
    return our_curve(clip, preset, keyint, arguments.vmaf)


def bd_rates(curves: Curves, anchor: str, codec: str, metric: str) -> list[float]:
    def curve(name: str, clip: str) -> list[tuple[float, float]]:
        return [(point.bpp, getattr(point, metric)) for point in curves[name][clip]]

    return [bd_rate(curve(anchor, clip), curve(codec, clip)) for clip in curves[codec]]


def print_bd_rates(curves: Curves, anchor: str, codecs: list[str], metric: str) -> None:
    rates = {codec: bd_rates(curves, anchor, codec, metric) for codec in codecs}
    rows = [[codec, *map(percent, [*values, fmean(values)])] for codec, values in rates.items()]
    script.print_table(
        f"BD-rate by {metric.upper()} against {anchor}", ["codec", *curves[anchor], "mean"], rows
    )


def top_quality_rows(presets: list[str], clips: list[Clip]) -> Iterator[list[str]]:
    for preset in presets:
        streams = (
            (clip, ours.encode(clip, "--preset", preset, "--keyint", 0, "--quality", 100)) for clip in clips
        )
        cells = [
            f"{ours.decoded_psnr(clip, stream).y:.2f} dB, {clip.bpp(stream.stat().st_size):.2f} bpp"
            for clip, stream in streams
        ]
        yield [preset, *cells]


def main(arguments: argparse.Namespace, scratch: Path) -> None:
    charts.require_matplotlib()
    arguments.output.mkdir(parents=True, exist_ok=True)
    clips = load_clips(arguments.clips, scratch, arguments.frames)
    extras = load_clips(arguments.extra, scratch, arguments.frames)
    anchor = arguments.anchor
    wanted = {*arguments.codecs, anchor, *["mjpeg"] * (ALL_KEY in arguments.codecs)}
    codecs, metrics = [codec for codec in CODECS if codec in wanted], ["psnr", *["vmaf"] * arguments.vmaf]
    curves = {codec: {clip.name: measure(codec, clip, arguments) for clip in clips} for codec in codecs}
    for metric in metrics:
        print_bd_rates(curves, anchor, [codec for codec in codecs if codec != anchor], metric)
        if ALL_KEY in codecs:
            print_bd_rates(curves, "mjpeg", [ALL_KEY], metric)
    if presets := [codec for codec in codecs if codec in ours.PRESETS]:
        headings = ["preset", *(clip.name for clip in clips + extras)]
        script.print_table("PSNR-Y at --quality 100", headings, top_quality_rows(presets, clips + extras))
    means = {codec: fmean(bd_rates(curves, anchor, codec, "psnr")) for codec in codecs}
    (arguments.output / "compare.json").write_text(
        json.dumps({"anchor": anchor, "bd_rate": means, "curves": curves})
    )
    charts.draw_rate_distortion(curves, arguments.output / "rate-distortion.png")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clips", nargs="+", type=Path, help="clips, or folders of Y4M clips")
    script.add_subset(
        parser, "--codecs", CODECS, [codec for codec in CODECS if codec not in ("svq1", "h261", "cinepak")]
    )
    parser.add_argument("--anchor", choices=CODECS, default=ANCHOR, help="what the BD-rates are against")
    parser.add_argument("--no-vmaf", dest="vmaf", action="store_false", help="VMAF takes most of the time")
    parser.add_argument("--cache", type=Path, help="a folder in which to keep the peers' results")
    parser.add_argument(
        "--extra", type=Path, action="append", default=[], help="a clip for --quality 100 alone"
    )
    parser.add_argument("--frames", type=script.count, help="use only so many frames of each clip")
    parser.add_argument(
        "--output", type=Path, default=script.RESULTS, help="a folder for the chart and results"
    )
    script.run(parser, main)
