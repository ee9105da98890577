"""The arguments of the commands that work on links."""

import argparse

from hvqvideo.cli.arguments.flags import VIDEO_IN, Commands, add_coding, add_threads


def _send(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN", help=VIDEO_IN)
    parser.add_argument("address", metavar="udp://HOST:PORT", help="where to send")
    parser.add_argument(
        "--max-packet", type=int, metavar="BYTES", help="the largest datagram (default: 1200)"
    )
    add_coding(parser, "0.25 bpp", "1")


def _receive(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("address", metavar="udp://HOST:PORT", help="the local address to listen on")
    add("output", nargs="?", metavar="OUT", help=".hvq, or any output of decode (default: a window)")
    add("--timeout", type=float, metavar="SECONDS", help="stop after this much silence")
    add("--codebook", metavar="FILE", help="the sender's codebook, if it is a custom one")
    add_threads(parser)


COMMANDS: Commands = {
    "send": ("stream live video over UDP", _send),
    "receive": ("show or record what `send` streams", _receive),
}
