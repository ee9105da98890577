"""Numba's disk cache, made safe against edits to callees, read-only installs and power failures."""

import contextlib
import functools
import hashlib
import re
from pathlib import Path
from typing import Any

from numba import config
from numba.core.errors import NumbaError

from hvqvideo.errors import HvqError
from hvqvideo.jit.pointers import CHECKED

PACKAGE_PARENT = Path(__file__).parents[2]
_MARK = "_src"
# A kernel sees only its module's globals, so indented imports do not count. Parsing would slow every start.
_IMPORT = re.compile(r"^(?:from|import) (hvqvideo[\w.]*)(?: import (\([^)]*\)|.*))?", re.MULTILINE)


@functools.cache
def _source(module: str) -> tuple[bytes, list[str]]:
    """A module's text, and the names of what it imports, some of which are not modules and have no text."""
    stem = PACKAGE_PARENT.joinpath(*module.split("."))
    for path in stem.with_suffix(".py"), stem / "__init__.py":
        with contextlib.suppress(OSError):
            text, imported = path.read_bytes(), []
            for parent, names in _IMPORT.findall(text.decode()):
                imported.append(parent)
                if PACKAGE_PARENT.joinpath(*parent.split(".")).is_dir():
                    imported += [f"{parent}.{name}" for name in re.findall(r"\w+", names)]
            return text, imported
    return b"", []


@functools.cache
def _source_digest(module: str) -> str:
    """Of the module and all that it imports from this package, directly or not."""
    digest, modules = hashlib.sha256(), [module]
    for name in modules:
        text, imported = _source(name)
        digest.update(text)
        modules += [other for other in dict.fromkeys(imported) if other not in modules]
    return digest.hexdigest()[:12]


def enable_caching(dispatcher: Any) -> None:
    """Numba notices edits only to a function's own file, so the cache's name holds a digest of them all."""
    if config.DISABLE_JIT:
        raise HvqError("NUMBA_DISABLE_JIT is set, but hvqvideo's kernels run only when compiled: unset it")
    function = dispatcher.py_func
    stem = f"{function.__name__}{'_checked' if CHECKED else ''}{_MARK}"
    function.__qualname__ = stem + _source_digest(function.__module__)
    try:
        dispatcher.enable_caching()
    except RuntimeError:  # No folder is writable: compile on every run.
        return
    _remove([path for path in _cache_files(dispatcher, stem) if function.__qualname__ not in path.name])


def compile_cached(dispatcher: Any, signature: tuple[Any, ...]) -> Any:
    try:
        return _compile(dispatcher, signature)
    except NumbaError:
        raise
    except Exception:  # A cache file that a power failure has cut short or zeroed fails in many ways.
        if not (files := _cache_files(dispatcher, dispatcher.py_func.__qualname__)):
            raise
        _remove(files)
        return _compile(dispatcher, signature)


def _compile(dispatcher: Any, signature: tuple[Any, ...]) -> Any:
    try:
        return dispatcher.compile(signature)
    except OSError:  # The cache could not be saved, as on a full disk. The code is compiled all the same.
        if signature not in dispatcher.overloads:
            raise
        return dispatcher.overloads[signature].entry_point


def cache_folder(dispatcher: Any) -> str | None:
    """None if no folder is writable."""
    folder: str | None = dispatcher.stats.cache_path
    return folder


def has_cache_files(dispatcher: Any) -> bool:
    return bool(_cache_files(dispatcher, dispatcher.py_func.__qualname__))


def _cache_files(dispatcher: Any, prefix: str) -> list[Path]:
    folder, module = cache_folder(dispatcher), Path(dispatcher.py_func.__code__.co_filename).stem
    return list(Path(folder).glob(f"{module}.{prefix}*")) if folder else []


def _remove(paths: list[Path]) -> None:
    for path in paths:
        with contextlib.suppress(OSError):
            path.unlink()
