"""The browser's decoder and live video in it: size, speed beside Python's, delay, and the time to join."""

import argparse
from pathlib import Path

from harness import ROOT, browser_decoding, browser_live, script
from harness.chromium import find_chromium, launched
from harness.clips import load_clip, looped

SAMPLE = ROOT / "sample_media" / "bunny_cif.y4m"
SECTIONS = "size", "speed", "delay", "joining"
CIF_FRAMES, LARGE_FRAMES, JOINS = 900, 100, 10


def main(arguments: argparse.Namespace, scratch: Path) -> None:
    sections = set(arguments.sections)
    if "size" in sections:
        browser_decoding.sizes()
    if sections == {"size"}:
        return
    if not (program := find_chromium()):
        raise script.BenchmarkError("there is no chromium on PATH: name a program in HVQVIDEO_CHROMIUM")
    clip = load_clip(arguments.clip, scratch, CIF_FRAMES, size=(352, 288))
    large = load_clip(arguments.large or arguments.clip, scratch, LARGE_FRAMES, size=(1280, 720))
    if "speed" in sections:
        clips = [looped(clip, CIF_FRAMES), looped(large, LARGE_FRAMES)]
        browser_decoding.speed(program, clips, arguments.rounds, scratch)
    with launched(program) as browser:
        if "delay" in sections:
            browser_live.delay(browser, clip, large, arguments.seconds)
        if "joining" in sections:
            browser_live.joining(browser, clip, JOINS)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clip", nargs="?", type=Path, default=SAMPLE, help="a clip to scale to CIF")
    parser.add_argument("--large", type=Path, help="a clip to scale to 720p (default: the same)")
    script.add_subset(parser, "--sections", SECTIONS)
    parser.add_argument("--rounds", type=script.count, default=5, help="speeds are the median of so many")
    parser.add_argument("--seconds", type=script.count, default=10, help="how long each delay is watched")
    script.run(parser, main)
