"""The arguments of the commands that work on files."""

import argparse

from hvqvideo.cli import plot
from hvqvideo.cli.arguments.flags import VIDEO_IN, Commands, add_coding, add_threads, whole

_FILE_IN = "an .hvq file, or - for standard input"


def _encode(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN", help=VIDEO_IN)
    parser.add_argument("output", metavar="OUT.hvq", help="the file to write, or - for standard output")
    add_coding(parser, "0.25 bpp through a one-second buffer", "1, or one second with --bitrate")
    long = parser.add_argument_group("long recordings", "Encode independent segments side by side.")
    long.add_argument("--jobs", type=int, metavar="N", help="segments to encode at a time")
    long.add_argument(
        "--dask", metavar="ADDRESS", help="run them on this Dask scheduler, or on a `local` one"
    )
    long.add_argument("--segment", type=int, metavar="FRAMES", help="their length (default: up to 10 s)")


def _decode(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN.hvq", help=_FILE_IN)
    parser.add_argument(
        "output", metavar="OUT", help=".y4m, .yuv, .png or .mp4; or - for Y4M on standard output"
    )
    parser.add_argument("--start", type=whole(0), default=0, metavar="FRAME", help="the first frame, from 0")
    parser.add_argument("--frames", type=whole(1), metavar="N", help="stop after N frames")
    add_threads(parser)


def _play(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN.hvq", help=_FILE_IN)
    parser.add_argument("--loop", action="store_true", help="start again at the end")


def _info(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN.hvq", help=_FILE_IN)
    parser.add_argument("--json", action="store_true", help="give JSON, with the size of every frame")


def _train(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("clips", nargs="+", metavar="CLIP", help="footage to learn from")
    add("-o", "--output", required=True, metavar="FILE", help="the codebook to write")
    add("--entries", type=int, metavar="N", help="a power of two from 64 to 4096")
    add("--method", choices=("paper", "refined"), default="refined", help="(default: refined)")
    add("--averaged", action="store_true", help="paper method: average large patches instead of doubling")
    add("--size", metavar="WxH", help="the size of raw clips; others are scaled to it")
    add("--format", type=int, choices=(1, 2), default=2, help="1 makes what release 1 reads (default: 2)")


COMMANDS: Commands = {
    "encode": ("compress video into an .hvq file", _encode),
    "decode": ("turn an .hvq file into Y4M, raw video, PNGs or MP4", _decode),
    "play": ("show an .hvq file in a window", _play),
    "info": ("describe an .hvq file, and check it for damage", _info),
    "train": ("make a codebook from your own footage", _train),
    "plot": ("draw a codebook, its training, or a frame's quadtree", plot.add_arguments),
    "compile": ("compile all kernels now, so that no later run waits for one", lambda parser: None),
}
