"""Compile on two cores. Numba holds one lock while it compiles, so the second core needs a process."""

import contextlib
import gc
import importlib
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from typing import Any

from hvqvideo.jit.cache import PACKAGE_PARENT, cache_folder, has_cache_files

_HELPER = "import sys; sys.path.insert(0, sys.argv[1]); from {} import _load_named; _load_named(sys.argv[2:])"


def load_together(entries: Sequence[Any], cores: int) -> None:
    """Load entries from the first on, while a helper compiles them into the cache from the last back.

    Put the longest first. The helper only saves time: whatever it leaves undone is compiled here.
    """
    missing = [each for each in entries if not each.is_loaded() and not has_cache_files(each.dispatcher())]
    with contextlib.ExitStack() as stack:
        if missing:
            stack.enter_context(_no_collections())
        if len(missing) > 1 and cores > 1 and cache_folder(missing[0].dispatcher()):
            stack.enter_context(_helper(missing[:0:-1]))
        for each in entries:
            each.load()


@contextlib.contextmanager
def _no_collections() -> Iterator[None]:
    """The compiler makes millions of objects that last, and searching them for garbage slows it."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextlib.contextmanager
def _helper(entries: Sequence[Any]) -> Iterator[None]:
    # In a frozen or embedded Python, `sys.executable` would start the program again.
    is_python = os.path.basename(sys.executable or "").lower().startswith(("python", "pypy"))
    names = [f"{each.__module__}:{each.__name__}" for each in entries]
    process, quiet = None, subprocess.DEVNULL
    if is_python and not getattr(sys, "frozen", False):
        command = [sys.executable, "-c", _HELPER.format(__name__), str(PACKAGE_PARENT), *names]
        with contextlib.suppress(OSError):
            process = subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet)
    try:
        yield
    finally:
        if process:
            process.kill()
            process.wait()


def _load_named(names: Sequence[str]) -> None:
    gc.disable()
    for name in names:
        module, function = name.split(":")
        getattr(importlib.import_module(module), function).load()
