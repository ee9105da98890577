"""The commands and their flags. Values are checked by the code that uses them."""

import argparse
import re
from collections.abc import Callable, Sequence
from typing import Any

from hvqvideo import __version__
from hvqvideo.cli import plot

_QUIET_FLAGS = ("-q", "--quiet")
_DASHED_FILE_NAME = re.compile(r"-[^=]*\.[A-Za-z]\w*")
_VIDEO_IN = "Y4M, raw .yuv, anything ffmpeg reads, camera:N, or - for standard input"
_FILE_IN = "an .hvq file, or - for standard input"


def parse(argv: Sequence[str]) -> argparse.Namespace:
    words = list(argv)
    split = words.index("--") if "--" in words else len(words)
    # Taken out here, so that it may stand anywhere, whatever parser that part of the line belongs to.
    loud = [word for word in words[:split] if word not in _QUIET_FLAGS]
    named = [f"./{word}" if _DASHED_FILE_NAME.fullmatch(word) else word for word in loud]
    arguments = _parser().parse_args(named + words[split:])
    arguments.quiet = len(loud) < split
    return arguments


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="hvqvideo",
        description="A real-time video codec built on hierarchical vector quantization.",
        epilog="Exit status: 0 done; 1 bad input or an I/O failure; 2 wrong usage; 130 interrupted.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"hvqvideo {__version__}")
    _add_quiet(parser)
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, (purpose, add_arguments) in _COMMANDS.items():
        command = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        add_arguments(command)
        _add_quiet(command)
    return parser


def _whole(least: int) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not re.fullmatch(r"[0-9]{1,18}", text) or int(text) < least:
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of {least} or more")
        return int(text)

    return convert


def _add_quiet(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(*_QUIET_FLAGS, action="store_true", help="say nothing but errors")


def _add_threads(parser: Any) -> None:
    parser.add_argument(
        "--threads", type=int, metavar="N", help="threads to use (default: one for each core)"
    )


def _add_coding(parser: argparse.ArgumentParser, default_rate: str, default_buffer: str) -> None:
    add = parser.add_argument
    add("--preset", choices=("paper", "fast", "medium", "slow"), default="medium", help="(default: medium)")
    add("--keyint", type=int, metavar="N", help="a key frame every N frames; 0 for no periodic ones")
    add("--refresh", type=int, metavar="FRAMES", help="the period of rolling refresh; 0 for none")
    add("--codebook", metavar="FILE", help="a codebook made by `hvqvideo train`")
    add("--no-deblock", dest="deblock", action="store_false", help="switch the loop filters off")
    add("--size", metavar="WxH", help="the size of raw input; other input is scaled to it")
    add("--fps", metavar="RATE", help="the frame rate of input that has none; other input is converted to it")
    add("--frames", type=_whole(1), metavar="N", help="stop after N frames")
    add("--psnr", action="store_true", help="measure the quality")
    _add_threads(parser)
    rate = parser.add_argument_group("rate", f"Give at most one target. With none: {default_rate}.")
    rate.add_argument("--bits-per-frame", type=float, metavar="N", help="a target, framing included")
    rate.add_argument("--bpp", type=float, metavar="X", help="a target in bits per luma pixel")
    rate.add_argument("--bitrate", metavar="RATE", help="a target in bits a second, such as 300k")
    rate.add_argument("--quality", type=float, metavar="0..100", help="constant quality; higher is better")
    buffer = f"the depth of the leaky bucket; 1 is a strict cap on every frame (default: {default_buffer})"
    rate.add_argument("--buffer", type=float, metavar="FRAMES", help=buffer)


def _encode(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN", help=_VIDEO_IN)
    parser.add_argument("output", metavar="OUT.hvq", help="the file to write, or - for standard output")
    _add_coding(parser, "0.25 bpp through a one-second buffer", "1, or one second with --bitrate")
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
    parser.add_argument("--start", type=_whole(0), default=0, metavar="FRAME", help="the first frame, from 0")
    parser.add_argument("--frames", type=_whole(1), metavar="N", help="stop after N frames")
    _add_threads(parser)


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


def _send(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN", help=_VIDEO_IN)
    parser.add_argument("address", metavar="udp://HOST:PORT", help="where to send")
    parser.add_argument(
        "--max-packet", type=int, metavar="BYTES", help="the largest datagram (default: 1200)"
    )
    _add_coding(parser, "0.25 bpp", "1")


def _receive(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("address", metavar="udp://HOST:PORT", help="the local address to listen on")
    add("output", nargs="?", metavar="OUT", help=".hvq, or any output of decode (default: a window)")
    add("--timeout", type=float, metavar="SECONDS", help="stop after this much silence")
    add("--codebook", metavar="FILE", help="the sender's codebook, if it is a custom one")
    _add_threads(parser)


_COMMANDS: dict[str, tuple[str, Callable[[argparse.ArgumentParser], object]]] = {
    "encode": ("compress video into an .hvq file", _encode),
    "decode": ("turn an .hvq file into Y4M, raw video, PNGs or MP4", _decode),
    "play": ("show an .hvq file in a window", _play),
    "info": ("describe an .hvq file, and check it for damage", _info),
    "train": ("make a codebook from your own footage", _train),
    "plot": ("draw a codebook, its training, or a frame's quadtree", plot.add_arguments),
    "send": ("stream live video over UDP", _send),
    "receive": ("show or record what `send` streams", _receive),
}
