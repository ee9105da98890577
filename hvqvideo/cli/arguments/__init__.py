"""The commands and their flags. Values are checked by the code that uses them."""

import argparse
import re
from collections.abc import Sequence
from typing import NoReturn

from hvqvideo import __version__
from hvqvideo.cli.arguments import browser, files, links
from hvqvideo.cli.arguments.flags import QUIET_FLAGS, add_quiet
from hvqvideo.media.urls import without_passwords

_DASHED_FILE_NAME = re.compile(r"-[^=]*\.[A-Za-z]\w*")


def parse(argv: Sequence[str]) -> argparse.Namespace:
    words = list(argv)
    split = words.index("--") if "--" in words else len(words)
    # Taken out here, so that it may stand anywhere, whatever parser that part of the line belongs to.
    loud = [word for word in words[:split] if word not in QUIET_FLAGS]
    named = [f"./{word}" if _DASHED_FILE_NAME.fullmatch(word) else word for word in loud]
    arguments = _parser().parse_args(named + words[split:])
    arguments.quiet = len(loud) < split
    return arguments


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(without_passwords(message))


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="hvqvideo",
        description="A real-time video codec built on hierarchical vector quantization.",
        epilog="Exit status: 0 done; 1 bad input or an I/O failure; 2 wrong usage; 130 interrupted.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"hvqvideo {__version__}")
    add_quiet(parser)
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, (purpose, add_arguments) in (files.COMMANDS | links.COMMANDS | browser.COMMANDS).items():
        command = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        add_arguments(command)
        add_quiet(command)
    return parser
