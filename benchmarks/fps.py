"""Speed. With no clip: the sample against the paper's 12.5 fps. With one: every figure, beside the peers."""

import argparse
from pathlib import Path

from harness import ROOT, arrays, charts, ours, script, speed_sections, stages
from harness.clips import load_clip, looped

SAMPLE = ROOT / "sample_media" / "bunny_cif.y4m"
SAMPLE_FRAMES, CLIP_FRAMES = 1500, 3000
SECTIONS = {
    section.__name__: section
    for section in (
        speed_sections.target,
        speed_sections.peers,
        speed_sections.quality,
        speed_sections.cap,
        speed_sections.threads,
        speed_sections.busy,
        speed_sections.scaling,
        speed_sections.memory,
        speed_sections.startup,
        arrays.colour,
        arrays.arrays,
        stages.frames,
        stages.stages,
    )
}


def main(arguments: argparse.Namespace, scratch: Path) -> None:
    sections = arguments.sections or (list(SECTIONS)[1:] if arguments.clip else ["target"])
    if "peers" in sections and (arguments.output / "compare.json").exists():
        charts.require_matplotlib()
    frames = arguments.frames or (CLIP_FRAMES if arguments.clip else SAMPLE_FRAMES)
    source = load_clip(arguments.clip or SAMPLE, scratch, frames)
    large = arguments.large or source.path
    if not large.exists():
        raise script.BenchmarkError(f"there is no clip {large}")
    bench = speed_sections.Bench(
        source, looped(source, frames), large, arguments.presets, arguments.rounds, arguments.output
    )
    for name in sections:
        kept = set(scratch.iterdir())
        SECTIONS[name](bench)
        for path in set(scratch.glob("*.y4m")) - kept:  # They run to gigabytes.
            path.unlink()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clip", nargs="?", type=Path, help="a CIF clip")
    parser.add_argument("--large", type=Path, help="a clip to scale to 720p and 1080p (default: the same)")
    script.add_subset(parser, "--sections", SECTIONS)
    script.add_subset(parser, "--presets", ours.PRESETS)
    parser.add_argument(
        "--frames", type=script.count, help=f"loop the clip to so many (default: {CLIP_FRAMES})"
    )
    parser.add_argument("--rounds", type=script.count, default=5, help="how often each is timed, in turn")
    parser.add_argument(
        "--output", type=Path, default=script.RESULTS, help="compare.py's folder, for the chart"
    )
    parser.set_defaults(sections=None)
    script.run(parser, main)
