"""The arguments of the commands that work on links."""

import argparse

from hvqvideo.cli.arguments.flags import VIDEO_IN, Commands, add_coding, add_threads

_LINK = "udp://HOST:PORT or serial://DEVICE?baud=N"


def _add_key(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--key", metavar="FILE", help="encrypt with this key, made by `hvqvideo keygen`")


def _send(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("input", metavar="IN", help=VIDEO_IN)
    add("address", metavar="LINK", help=f"where to send: {_LINK}")
    add("--max-packet", type=int, metavar="BYTES", help="the largest packet (default: 1200; serial: 250)")
    loss = "add parity for this much loss while no reports come"
    add("--expect-loss", type=_percent, default=0, metavar="PERCENT", help=loss)
    add("--fixed-rate", action="store_true", help="never slow down, whatever the receiver reports")
    _add_key(parser)
    add_coding(parser, "0.25 bpp, or what a serial line carries if that is less", "1")


def _receive(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("address", metavar="LINK", help=f"where to listen: {_LINK}")
    add("output", nargs="?", metavar="OUT", help=".hvq, or any output of decode (default: a window)")
    add("--timeout", type=float, metavar="SECONDS", help="stop after this much silence")
    add("--one-way", action="store_true", help="send no reports")
    _add_key(parser)
    add("--max-size", metavar="WxH", help="refuse video that is wider or taller")
    add("--overlay", action="store_true", help="start with the link's figures shown in the window")
    add("--codebook", metavar="FILE", help="the sender's codebook, if it is a custom one")
    add_threads(parser)


def _keygen(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="where to write it; it must not exist")


def _percent(text: str) -> float:
    try:
        return float(text.removesuffix("%"))
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a percentage") from None


COMMANDS: Commands = {
    "send": ("stream live video over UDP or a serial line", _send),
    "receive": ("show or record what `send` streams", _receive),
    "keygen": ("make a key for `send` and `receive`", _keygen),
}
