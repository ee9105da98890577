"""Each claim of Cockshott and Lambert's paper, measured."""

import argparse
import functools
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

import numpy as np
from harness import claims_of_codec, claims_of_tables, script
from harness.clips import Clip, load_clips, write_clip
from harness.timing import best_of, seconds
from numpy.typing import NDArray

import hvqvideo
from hvqvideo.codec.codebook import Codebook
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.detect import open_source
from hvqvideo.vq.frequency import patches_at_all_origins

SIDE, TRAINING_FRAMES, ENTRIES = 192, 16, 512
SIZES = (64, 256, 1024, 4096)
SECTIONS = ("preset", "examples", "size", "use", "distance", "lookup", "smoothness", "training")
TRAINING_STRIDE = 8
"""Frames taken from one clip are this far apart, so that they differ."""


def square_frames(path: Path) -> Iterator[Frame]:
    """Scaled until the shorter side is SIDE, and cropped to the middle."""
    with open_source(path) as source:
        shape = source.format.width, source.format.height
    width, height = (2 * round(side * SIDE / min(shape) / 2) for side in shape)
    left, top = (width - SIDE) // 4, (height - SIDE) // 4
    chroma = np.s_[top : top + SIDE // 2, left : left + SIDE // 2]
    with open_source(path, size=(width, height)) as source:
        for frame in source:
            yield Frame(frame.y[2 * top :, 2 * left :][:SIDE, :SIDE], frame.u[chroma], frame.v[chroma])


def training_frames(folder: Path) -> list[Frame]:
    """From as many different files as there are, spread evenly over them."""
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    picks = [files[n * len(files) // TRAINING_FRAMES] for n in range(TRAINING_FRAMES if files else 0)]
    frames: list[Frame] = []
    for path in dict.fromkeys(picks):
        frames += islice(square_frames(path), 0, picks.count(path) * TRAINING_STRIDE, TRAINING_STRIDE)
    if len(frames) < TRAINING_FRAMES:
        raise script.BenchmarkError(
            f"{folder} gives only {len(frames)} of the {TRAINING_FRAMES} frames to train on"
        )
    return frames


def train(frames: list[Frame], entries: int, *, averaged: bool = False) -> Codebook:
    stills = [[frame] for frame in frames]
    return Codebook.from_bytes(hvqvideo.train(stills, method="paper", entries=entries, averaged=averaged))


def block_patches(clips: Iterable[Clip]) -> NDArray[np.int16]:
    """The 4x4 blocks of four frames of each clip, as training's patches are laid out."""
    planes = (frame.y for clip in clips for frame in islice(clip, 0, None, -(-clip.frames // 4)))
    blocks = [y.reshape(SIDE // 4, 4, -1, 4).swapaxes(1, 2).reshape(-1, 16) for y in planes]
    return np.concatenate(blocks).astype(np.int16) << 5


def print_training_time(frames: list[Frame], rounds: int) -> None:
    timers = {
        size: functools.partial(seconds, functools.partial(train, frames, size))
        for size in (ENTRIES, SIZES[-1])
    }
    rows = [[size, f"{time:.2f}"] for size, time in best_of(rounds, timers).items()]
    script.print_table(f"Training on {len(frames)} frames of {SIDE}x{SIDE}", ["entries", "seconds"], rows)


def main(arguments: argparse.Namespace, scratch: Path) -> None:
    clips, frames = (
        load_clips([arguments.clips], scratch, arguments.frames),
        training_frames(arguments.training),
    )
    squares = [
        write_clip(clip.name, scratch, VideoFormat(SIDE, SIDE), square_frames(clip.path)) for clip in clips
    ]
    codebook, sized = train(frames, ENTRIES), [train(frames, size) for size in SIZES]
    trained_on, test = (
        np.concatenate([patches_at_all_origins(frame.y) for frame in frames]),
        block_patches(squares),
    )
    sections = arguments.sections
    if "preset" in sections:
        claims_of_codec.print_quality("The paper preset with its built-in codebook", clips, None)
    if "examples" in sections:
        title = f"Claim: {SIDE}x{SIDE} with {ENTRIES} entries trained on {TRAINING_FRAMES} other frames"
        claims_of_codec.print_quality(title, squares, codebook)
        claims_of_codec.draw_examples(squares, codebook, arguments.output / "paper-examples.png")
    if "size" in sections:
        claims_of_codec.print_codebook_size(squares, sized)
    if "use" in sections:
        claims_of_tables.print_entry_use([sized[1], codebook, sized[-1]], trained_on, test)
    if "distance" in sections:
        claims_of_tables.print_code_distance(codebook, test)
    if "lookup" in sections:
        claims_of_tables.print_lookup(sized, test, arguments.rounds)
    if "smoothness" in sections:
        claims_of_codec.print_smoothness(squares, codebook, train(frames, ENTRIES, averaged=True))
    if "training" in sections:
        print_training_time(frames, arguments.rounds)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clips", type=Path, help="a clip, or a folder of Y4M clips, to measure on")
    parser.add_argument("training", type=Path, help="a folder of other clips and photographs to train on")
    script.add_subset(parser, "--sections", SECTIONS)
    parser.add_argument("--frames", type=script.count, help="use only so many frames of each clip")
    parser.add_argument("--rounds", type=script.count, default=3, help="times are the best of so many")
    parser.add_argument(
        "--output", type=Path, default=script.RESULTS, help="a folder for the example pictures"
    )
    script.run(parser, main)
