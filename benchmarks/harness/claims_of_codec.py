"""The paper's claims about its codec, tested through real files."""

import math
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean, linear_regression

import numpy as np
from numpy.typing import NDArray

from harness import ours
from harness.clips import Clip, read_frames
from harness.script import print_table
from hvqvideo.codec.codebook import Codebook
from hvqvideo.media.write.png import write_png
from hvqvideo.plots.sheet import decoded_patches

RATES = (0.25, 0.5)
Rows = Iterator[list[object]]


def _encode(clip: Clip, bpp: float, codebook: Codebook | None, *options: object) -> Path:
    if codebook:
        file = clip.path.with_name("codebook.hvqc")
        file.write_bytes(codebook.to_bytes())
        options = (*options, "--codebook", file)
    return ours.encode(clip, "--preset", "paper", "--bpp", bpp, *options)


def _mean_psnr(clips: list[Clip], bpp: float, codebook: Codebook) -> float:
    return fmean(ours.decoded_psnr(clip, _encode(clip, bpp, codebook)).y for clip in clips)


def print_quality(title: str, clips: list[Clip], codebook: Codebook | None) -> None:
    def rows() -> Rows:
        for clip in clips:
            for bpp in RATES:
                rough = ours.decoded_psnr(clip, _encode(clip, bpp, codebook, "--no-deblock")).y
                stream = _encode(clip, bpp, codebook)
                smooth, spent = ours.decoded_psnr(clip, stream).y, clip.bpp(sum(ours.frame_bits(stream))) / 8
                yield [clip.name, bpp, f"{spent:.3f}", f"{smooth:.2f}", f"{smooth - rough:+.2f}"]

    print_table(title, ["clip", "target bpp", "frames' bpp", "PSNR-Y", "deblocking gain, dB"], rows())


def draw_examples(clips: list[Clip], codebook: Codebook, path: Path) -> None:
    def first_frames(clip: Clip) -> Iterator[NDArray[np.uint8]]:
        yield next(iter(clip)).to_rgb()
        for bpp in reversed(RATES):
            yield next(read_frames(ours.decode(_encode(clip, bpp, codebook)))).to_rgb()

    path.parent.mkdir(parents=True, exist_ok=True)
    write_png(path, np.vstack([np.hstack(list(first_frames(clip))) for clip in clips]))
    print(f"\nOriginal, {RATES[1]} bpp and {RATES[0]} bpp side by side: {path}")


def print_codebook_size(clips: list[Clip], codebooks: list[Codebook]) -> None:
    def rows() -> Rows:
        for bpp in RATES:
            qualities = [_mean_psnr(clips, bpp, codebook) for codebook in codebooks]
            slope = linear_regression(
                [math.log(codebook.entries, 4) for codebook in codebooks], qualities
            ).slope
            yield [bpp, *(f"{quality:.2f}" for quality in qualities), f"{slope:+.2f}"]

    headings = ["bpp", *(f"{codebook.entries} entries" for codebook in codebooks), "dB per quadrupling"]
    print_table(
        "Claim: a third of a dB per quadrupling of the codebook (PSNR-Y at equal bits)", headings, rows()
    )


def roughness(patches: NDArray[np.number]) -> float:
    """The energy of second differences, as a share of the patches' own."""
    values = patches.astype(np.float64)
    return float(
        sum(np.square(np.diff(values, 2, axis)).mean() for axis in (1, 2)) / np.square(values).mean()
    )


def print_smoothness(clips: list[Clip], doubled: Codebook, averaged: Codebook) -> None:
    def rows() -> Rows:
        for name, codebook in ("doubled", doubled), ("averaged", averaged):
            sizes = (f"{roughness(decoded_patches(codebook, 0, level)):.4f}" for level in (1, 2, 3))
            yield [name, *sizes, *(f"{_mean_psnr(clips, bpp, codebook):.2f}" for bpp in RATES)]

    headings = ["codebook", *(f"roughness at {size}x{size}" for size in (8, 16, 32))]
    headings += [f"PSNR-Y at {bpp} bpp" for bpp in RATES]
    print_table("Claim: doubled codebooks are smoother than averaged ones", headings, rows())
