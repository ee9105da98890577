"""Refusing wrong arguments, with a message that names them."""

import os
from numbers import Integral, Real
from typing import Any

from hvqvideo.errors import UsageError

MAX_FRAMES = 2**31 - 1
_MAX_THREADS = 1024


def whole_number(name: str, value: Any, least: int, most: int = MAX_FRAMES) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= int(value) <= most:
        raise UsageError(f"{name} must be a whole number from {least} to {most}, not {value!r}")
    return int(value)


def real_number(name: str, value: Any, least: int, most: int) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not (value <= most and not value < least):
        raise UsageError(f"{name} must be a number from {least} to {most}, not {value!r}")
    return float(value)


def flag(name: str, value: Any) -> bool:
    if not isinstance(value, bool):
        raise UsageError(f"{name} must be True or False, not {value!r}")
    return value


def one_of(name: str, value: Any, choices: tuple[str, ...]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise UsageError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
    return value


def thread_count(value: Any) -> int | None:
    return None if value is None else whole_number("threads", value, 1, _MAX_THREADS)


def file_name(name: str, value: Any) -> str:
    if not isinstance(value, str | os.PathLike) or "\0" in os.fsdecode(value):
        raise UsageError(f"{name} must be the name of a file, not {value!r:.60}")
    return os.fsdecode(value)


def file_names(names: Any, extra: Any) -> list[str]:
    """One name or several, and `extra` too if it is a name."""
    listed = names if isinstance(names, list | tuple) else [names]
    return [
        file_name("an input", name) for name in [*listed, *[extra] * isinstance(extra, str | os.PathLike)]
    ]


def some_bytes(name: str, value: Any) -> bytes:
    if not isinstance(value, bytes | bytearray | memoryview):
        raise UsageError(f"{name} must be bytes, not {type(value).__name__}")
    return bytes(value)
