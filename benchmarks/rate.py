"""Rate control: the strict cap, also on noise, cuts and flashes, and --bitrate through its buffer."""

import argparse
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from statistics import fmean

import numpy as np
from harness import ours, script
from harness.clips import Clip, load_clips, read_frames, write_clip
from harness.peers import PEERS, buffered_rate, execute
from harness.quality import Psnr, psnr

from hvqvideo.media.frame import Frame
from hvqvideo.media.read.source import unpack_frame

CAPS = (0.03, 0.1, 0.25, 0.5, 1.0)
PEER_CAP = 0.1
BITRATES = (0.1, 0.3, 1.0)
CUT_EVERY, FLASH_EVERY = 5, 7
Rows = Iterator[list[object]]


def another_scene(frame: Frame) -> Frame:
    return Frame(255 - frame.y[::-1], frame.v[::-1], frame.u[::-1])


def flashed(frame: Frame) -> Frame:
    return Frame(np.minimum(frame.y, 127) * 2, frame.u, frame.v)


def hard_clips(clip: Clip, scratch: Path) -> list[Clip]:
    rng, format = np.random.default_rng(0), clip.format
    sources = {
        "noise": (unpack_frame(format, rng.integers(0, 256, format.frame_bytes, np.uint8)) for _ in clip),
        "cuts": (another_scene(frame) if n // CUT_EVERY % 2 else frame for n, frame in enumerate(clip)),
        "flashes": (frame if (n + 1) % FLASH_EVERY else flashed(frame) for n, frame in enumerate(clip)),
    }
    return [write_clip(name, scratch, format, frames) for name, frames in sources.items()]


def cap_cells(bits: list[int], cap: float, quality: Psnr) -> list[object]:
    return [sum(size > cap for size in bits), f"{fmean(bits) / cap:.1%}", f"{quality.y:.2f}"]


def strict_cap_rows(clips: list[Clip], presets: list[str]) -> Rows:
    for clip, preset in product(clips, presets):
        finest = ours.frame_bits(ours.encode(clip, "--preset", preset, "--quality", 100))
        for bpp in CAPS:
            stream, cap = ours.encode(clip, "--preset", preset, "--bpp", bpp), bpp * clip.frame_pixels
            bits = ours.frame_bits(stream)
            hungry = [size for size, most in zip(bits, finest, strict=True) if most > cap]
            cells = cap_cells(bits, cap, ours.decoded_psnr(clip, stream))
            yield [clip.name, preset, bpp, *cells, f"{fmean(hungry) / cap:.1%}" if hungry else "-"]


def peer_rows(clips: list[Clip], presets: list[str], scratch: Path) -> Rows:
    peer, stream, decoded = PEERS["x264-veryfast"], scratch / "peer.stream", scratch / "decoded.y4m"
    for clip in clips:
        cap = PEER_CAP * clip.frame_pixels
        for preset in presets:
            own = ours.encode(clip, "--preset", preset, "--bpp", PEER_CAP)
            yield [clip.name, preset, *cap_cells(ours.frame_bits(own), cap, ours.decoded_psnr(clip, own))]
        execute(peer.encode_command(clip, stream, *buffered_rate(clip.bitrate(PEER_CAP), cap)))
        execute(peer.decode_command(stream, decoded))
        bits = [8 * size for size in peer.frame_sizes(stream)]
        yield [clip.name, "x264-veryfast", *cap_cells(bits, cap, psnr(clip, read_frames(decoded)))]


def fullest(bits: list[int], drain: float) -> float:
    """The most that a leaky bucket holds, which starts empty and loses `drain` bits between frames."""
    level = peak = 0.0
    for size in bits:
        level = max(level - drain, 0) + size
        peak = max(peak, level)
    return peak


def bitrate_rows(clips: list[Clip], presets: list[str]) -> Rows:
    for clip, preset, bpp in product(clips, presets, BITRATES):
        bitrate = clip.bitrate(bpp)
        stream = ours.encode(clip, "--preset", preset, "--bitrate", bitrate)
        error = clip.bpp(stream.stat().st_size) / bpp - 1
        fill = fullest(ours.frame_bits(stream), bpp * clip.frame_pixels) / bitrate
        quality = ours.decoded_psnr(clip, stream).y
        yield [clip.name, preset, f"{bitrate / 1000:.0f}", f"{error:+.2%}", f"{fill:.1%}", f"{quality:.2f}"]


def main(arguments: argparse.Namespace, scratch: Path) -> None:
    clips, presets = load_clips(arguments.clips, scratch, arguments.frames), arguments.presets
    cap_headings = ["frames over", "used", "PSNR-Y"]
    if "cap" in arguments.sections:
        headings = ["clip", "preset", "bpp", *cap_headings, "used where --quality 100 would pass the cap"]
        script.print_table(
            "Strict cap", headings, strict_cap_rows(clips + hard_clips(clips[0], scratch), presets)
        )
    if "peer" in arguments.sections:
        title = f"Strict cap of {PEER_CAP} bpp, beside x264 with a one-frame buffer"
        script.print_table(title, ["clip", "codec", *cap_headings], peer_rows(clips, presets, scratch))
    if "bitrate" in arguments.sections:
        headings = [
            "clip",
            "preset",
            "kbit/s",
            "whole file against target",
            "buffer at its fullest",
            "PSNR-Y",
        ]
        script.print_table("--bitrate through a one-second buffer", headings, bitrate_rows(clips, presets))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "clips", nargs="+", type=Path, help="clips or folders; the first gets cuts and flashes"
    )
    script.add_subset(parser, "--presets", ours.PRESETS, ["medium"])
    script.add_subset(parser, "--sections", ["cap", "peer", "bitrate"])
    parser.add_argument("--frames", type=script.count, help="use only so many frames of each clip")
    script.run(parser, main)
