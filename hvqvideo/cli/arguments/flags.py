"""The flags that several commands share."""

import argparse
import re
from collections.abc import Callable
from typing import Any

Commands = dict[str, tuple[str, Callable[[argparse.ArgumentParser], object]]]
"""For each name, its purpose and the function that adds its arguments."""

QUIET_FLAGS = ("-q", "--quiet")
VIDEO_IN = "a video file, images, camera:N, an rtsp or http(s) URL, or - for standard input"


def whole(least: int) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not re.fullmatch(r"[0-9]{1,18}", text) or int(text) < least:
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of {least} or more")
        return int(text)

    return convert


def _box(text: str) -> tuple[int, ...]:
    if not re.fullmatch(r"[0-9]{1,9}(, *[0-9]{1,9}){3}", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a box: write it like 100,50,64,48")
    return tuple(map(int, text.split(",")))


def add_quiet(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(*QUIET_FLAGS, action="store_true", help="say nothing but errors")


def add_threads(parser: Any) -> None:
    parser.add_argument(
        "--threads", type=int, metavar="N", help="threads to use (default: one for each core)"
    )


def add_coding(
    parser: argparse.ArgumentParser, default_rate: str, default_buffer: str, *, psnr: bool = True
) -> None:
    add = parser.add_argument
    add("--preset", choices=("paper", "fast", "medium", "slow"), default="medium", help="(default: medium)")
    add("--keyint", type=int, metavar="N", help="a key frame every N frames; 0 for no periodic ones")
    add("--refresh", type=int, metavar="FRAMES", help="the period of rolling refresh; 0 for none")
    add("--codebook", metavar="FILE", help="a codebook made by `hvqvideo train`")
    add("--no-deblock", dest="deblock", action="store_false", help="switch the loop filters off")
    add("--format", type=int, choices=(1, 2), default=2, help="1 writes what release 1 reads (default: 2)")
    focus = "spend more bits on this box of pixels; may be given several times"
    add("--focus", type=_box, action="append", metavar="X,Y,W,H", help=focus)
    add("--size", metavar="WxH", help="the size of raw input; other input is scaled to it")
    add("--fps", metavar="RATE", help="the frame rate of input that has none; other input is converted to it")
    add(
        "--matrix",
        choices=("bt601", "bt709", "bt2020"),
        help="the input's colour matrix, if its tag is wrong",
    )
    add("--range", choices=("limited", "full"), help="the input's range of levels, if its tag is wrong")
    add("--frames", type=whole(1), metavar="N", help="stop after N frames")
    if psnr:
        add("--psnr", action="store_true", help="measure the quality")
    add_threads(parser)
    rate = parser.add_argument_group("rate", f"Give at most one target. With none: {default_rate}.")
    rate.add_argument("--bits-per-frame", type=float, metavar="N", help="a target, framing included")
    rate.add_argument("--bpp", type=float, metavar="X", help="a target in bits per luma pixel")
    rate.add_argument("--bitrate", metavar="RATE", help="a target in bits a second, such as 300k")
    rate.add_argument("--quality", type=float, metavar="0..100", help="constant quality; higher is better")
    buffer = f"the depth of the leaky bucket; 1 is a strict cap on every frame (default: {default_buffer})"
    rate.add_argument("--buffer", type=float, metavar="FRAMES", help=buffer)
