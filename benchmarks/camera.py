"""Training on a camera's own footage: its time, and its gain on other frames from that camera."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from harness import ours, script
from harness.bd_rate import bd_rate, percent
from harness.clips import Clip, load_clip, load_clips, looped
from harness.sweep import QUALITIES
from harness.timing import seconds

Curve = list[tuple[float, float]]


def curves(clip: Clip, *options: object) -> tuple[Curve, Curve]:
    """Bits against PSNR: of the whole file, and of its frames alone."""
    files: Curve = []
    frames: Curve = []
    for quality in QUALITIES:
        stream = ours.encode(clip, "--keyint", 0, "--quality", quality, *options)
        psnr = ours.decoded_psnr(clip, stream).weighted
        files.append((8 * stream.stat().st_size, psnr))
        frames.append((sum(ours.frame_bits(stream)), psnr))
    return files, frames


def header_bytes(files: Curve, frames: Curve) -> float:
    return (files[0][0] - frames[0][0]) / 8


def rows(clips: list[Clip], arguments: argparse.Namespace, scratch: Path) -> Iterator[list[object]]:
    codebook = scratch / "camera.hvqc"
    ours.hvqvideo("train", looped(clips[0], 2).path, "-o", codebook)  # Compiles, which is not to be timed.
    for clip in clips:
        split = arguments.train_frames or clip.frames // 2
        if not 0 < split <= clip.frames - arguments.gap - 1:
            raise script.BenchmarkError(
                f"{clip.name} has {clip.frames} frames: too few to train and test apart"
            )
        lesson, test = (
            load_clip(clip.path, scratch, split),
            load_clip(clip.path, scratch, start=split + arguments.gap),
        )
        time = seconds(lambda: ours.hvqvideo("train", lesson.path, "-o", codebook))  # noqa: B023
        builtin, own = curves(test), curves(test, "--codebook", codebook)
        gains = [percent(bd_rate(*pair)) for pair in zip(builtin, own, strict=True)]
        carried = header_bytes(*own) - header_bytes(*builtin)
        yield [clip.name, lesson.frames, f"{time:.1f}", test.frames, f"{carried:.0f}", *gains]


def main(arguments: argparse.Namespace, scratch: Path) -> None:
    clips = load_clips(arguments.clips, scratch, arguments.frames)
    headings = ["clip", "frames trained on", "seconds", "frames tested on", "bytes carried"]
    headings += ["BD-rate, codebook counted", "BD-rate, frames alone"]
    script.print_table(
        "A camera's own codebook against the built-in one", headings, rows(clips, arguments, scratch)
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clips", nargs="+", type=Path, help="clips or folders; each clip is one camera")
    parser.add_argument(
        "--train-frames", type=script.count, help="from the clip's start (default: half of it)"
    )
    parser.add_argument(
        "--gap", type=script.count, default=10, help="frames left out before the test (default: 10)"
    )
    parser.add_argument("--frames", type=script.count, help="use only so many frames of each clip")
    script.run(parser, main)
