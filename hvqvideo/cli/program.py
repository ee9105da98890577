"""Run a command, and turn however it ends into a message and an exit status."""

import atexit
import gc
import importlib
import os
import sys
from collections.abc import Sequence

from hvqvideo.cli import messages
from hvqvideo.cli.arguments import parse
from hvqvideo.cli.interrupts import interrupts
from hvqvideo.errors import HvqError, UsageError

DONE, FAILED, WRONG_USAGE, INTERRUPTED = 0, 1, 2, 130
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:
        # Numba makes a great many lasting objects, and searching them for garbage slows start and exit.
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        atexit.register(gc.freeze)
    with interrupts:
        try:
            status = _run(sys.argv[1:] if argv is None else argv)
        except SystemExit as stop:  # argparse has said why
            status = DONE if not stop.code else WRONG_USAGE
        except BrokenPipeError:
            status = DONE
        except (KeyboardInterrupt, Exception) as error:
            status = _report(error)
    _flush_output()
    return INTERRUPTED if interrupts.caught else status


def _run(argv: Sequence[str]) -> int:
    arguments = parse(argv)
    with messages.shown(not arguments.quiet):
        status: int = importlib.import_module(f"hvqvideo.cli.{arguments.command}").run(arguments)
    return status


def _report(error: BaseException) -> int:
    notes = getattr(error, "__notes__", [])
    # Code that Ctrl-C strikes in, such as the compiler, may fail in any way.
    if isinstance(error, KeyboardInterrupt) or (interrupts.caught and not isinstance(error, HvqError)):
        for note in notes:
            messages.error(f"interrupted; {note}")
        return INTERRUPTED
    messages.error("; ".join([_describe(error), *notes]))
    return WRONG_USAGE if isinstance(error, UsageError) else FAILED


def _describe(error: BaseException) -> str:
    if isinstance(error, HvqError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror or str(error)
    if isinstance(error, MemoryError):
        return "out of memory"
    return f"unexpected {type(error).__name__}: {error}"


def _flush_output() -> None:
    """At exit Python would retry, and complain about, text that a closed pipe or full disk refused."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
