"""The frame of every script: options, a scratch folder, errors and Markdown tables."""

import argparse
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from harness import ROOT
from hvqvideo.errors import HvqError

RESULTS = ROOT / "build" / "benchmarks"


class BenchmarkError(HvqError):
    """A figure cannot be measured, or would be wrong."""


def count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above zero")
    return int(text)


def add_subset(
    parser: argparse.ArgumentParser, flag: str, choices: Iterable[str], default: Iterable[str] = ()
) -> None:
    """An option that takes some of `choices`, separated by commas. By default it takes all."""
    names = list(choices)

    def subset(text: str) -> list[str]:
        if unknown := set(text.split(",")) - set(names):
            raise argparse.ArgumentTypeError(f"{unknown.pop()!r} is not one of {', '.join(names)}")
        return text.split(",")

    parser.add_argument(
        flag, type=subset, default=list(default) or names, metavar="A,B", help=", ".join(names)
    )


def run(parser: argparse.ArgumentParser, main: Callable[[argparse.Namespace, Path], None]) -> None:
    """Call `main` with the arguments and a scratch folder."""
    arguments = parser.parse_args()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            main(arguments, Path(scratch))
    except (HvqError, OSError) as error:
        sys.exit(f"{parser.prog}: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


def print_table(title: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Each row is printed as soon as it is measured."""
    print(f"\n### {title}\n\n| {' | '.join(headings)} |\n|{' --- |' * len(headings)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
