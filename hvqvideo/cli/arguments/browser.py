"""The arguments of the command that shows video in a browser."""

import argparse

from hvqvideo.cli.arguments.flags import VIDEO_IN, Commands, add_coding


def add_serve(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("input", metavar="IN", help=f"an .hvq file; a LINK to listen on; or {VIDEO_IN}")
    listen = "any address but loopback puts a token in the URL (default: %(default)s)"
    add("--listen", default="127.0.0.1:8080", metavar="HOST:PORT", help=listen)
    add("--max-size", metavar="WxH", help="refuse video that is wider or taller")
    link = parser.add_argument_group("links", "These, and --codebook, are as for `receive`.")
    link.add_argument("--one-way", action="store_true", help="send no reports")
    link.add_argument("--key", metavar="FILE", help="take only video encrypted with this key")
    add_coding(parser, "0.25 bpp", "a quarter of a second; 1 with --bpp or --bits-per-frame", psnr=False)


COMMANDS: Commands = {"serve": ("show a file or live video in a browser", add_serve)}
