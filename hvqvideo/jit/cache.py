"""Numba's disk cache, made safe against edits to callees and against read-only installs."""

import contextlib
import functools
import hashlib
from pathlib import Path
from typing import Any

from hvqvideo.jit.pointers import CHECKED

_PACKAGE = Path(__file__).parent.parent
_KERNEL_SOURCES = ("simd.py", "jit/*.py", "vq/*.py", "codec/**/*.py", "training/*.py")
_MARK = "_src"


@functools.cache
def _source_digest() -> str:
    digest = hashlib.sha256()
    for pattern in _KERNEL_SOURCES:
        for path in sorted(_PACKAGE.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


def enable_caching(dispatcher: Any) -> None:
    """Numba notices edits only to a function's own file, so the cache's name holds a digest of them all."""
    function = dispatcher.py_func
    stem = f"{function.__name__}{'_checked' if CHECKED else ''}{_MARK}"
    function.__qualname__ = stem + _source_digest()
    try:
        dispatcher.enable_caching()
    except RuntimeError:  # No folder is writable: compile on every run.
        return
    module = Path(function.__code__.co_filename).stem
    for path in Path(dispatcher.stats.cache_path).glob(f"{module}.{stem}*"):
        if function.__qualname__ not in path.name:
            with contextlib.suppress(OSError):
                path.unlink()


def compile_cached(dispatcher: Any, signature: tuple[Any, ...]) -> Any:
    try:
        return dispatcher.compile(signature)
    except OSError:  # The cache could not be saved, as on a full disk. The code is compiled all the same.
        if signature not in dispatcher.overloads:
            raise
        return dispatcher.overloads[signature].entry_point
