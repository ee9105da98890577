"""Everything said on standard error."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from hvqvideo.media.urls import without_passwords

_CLEAR_LINE = "\r\x1b[K"
_talkative = True
_said: set[str] = set()


class _LogHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        say_once(record.getMessage())


@contextmanager
def shown(talkative: bool) -> Iterator[None]:
    """Show notices, the library's too, or with `talkative` False nothing but errors."""
    global _talkative
    _talkative, logger, handler = talkative, logging.getLogger("hvqvideo"), _LogHandler()
    _said.clear()
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)


def say(line: str) -> None:
    if _talkative:
        _write(f"{line}\n")


def say_once(line: str) -> None:
    if line not in _said:
        _said.add(line)
        say(line)


def error(line: str) -> None:
    _write(f"hvqvideo: {line}\n")


def shows_progress() -> bool:
    return _talkative and _on_terminal()


def show_progress(line: str) -> None:
    """A line that the next message replaces."""
    _write(line)


def _on_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()


def _write(text: str) -> None:
    with suppress(OSError, AttributeError):  # losing standard error is no reason to lose the video
        sys.stderr.write(_CLEAR_LINE * _on_terminal() + without_passwords(text))
        sys.stderr.flush()
