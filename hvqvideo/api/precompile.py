"""Compile every kernel ahead of time."""

import importlib
import os
import re
from pathlib import Path
from typing import Any

from hvqvideo.codec.encode.write.band import encode_band
from hvqvideo.codec.workers import available_cores
from hvqvideo.errors import HvqError
from hvqvideo.jit.cache import PACKAGE_PARENT, cache_folder, has_cache_files
from hvqvideo.jit.together import load_together

_ENTRY = re.compile(r"^@entry\ndef (\w+)", re.MULTILINE)


def _entries() -> list[Any]:
    """Found in the source, so that none can be forgotten."""
    found = []
    for path in sorted((PACKAGE_PARENT / "hvqvideo").rglob("*.py")):
        module = ".".join(path.relative_to(PACKAGE_PARENT).with_suffix("").parts)
        names = _ENTRY.findall(path.read_text(encoding="utf-8"))
        found += [getattr(importlib.import_module(module), name) for name in names]
    return sorted(found, key=lambda each: each is not encode_band)


def precompile() -> Path:
    """Compile all kernels for this machine into Numba's cache, so that no later call waits for one.

    Returns the folder below which they are kept.
    """
    entries = _entries()
    folders = [cache_folder(each.dispatcher()) for each in entries]
    if not all(folders):
        raise HvqError(
            "compiled kernels cannot be kept, as no folder is writable: set NUMBA_CACHE_DIR to one"
        )
    load_together(entries, available_cores())
    folder = Path(os.path.commonpath([str(folder) for folder in folders]))
    if not all(has_cache_files(each.dispatcher()) for each in entries):
        raise HvqError(f"not all compiled kernels could be saved in {folder}: is its disk full?")
    return folder
