"""An output file that never costs the user data they already had, or data already written."""

import errno
import io
import itertools
import os
import select
import stat
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterable
from contextlib import suppress
from types import TracebackType
from typing import Any, TypeVar

from hvqvideo.errors import HvqError, UsageError

Name = str | os.PathLike[str]
_Self = TypeVar("_Self", bound="Output")

_STDIN, _STDOUT = 0, 1
_MAX_STEM_BYTES = 200  # leaves room for the ".partial" mark under the usual limit of 255


def check_not_input(output: Name, inputs: Iterable[Name]) -> None:
    """Refuse an output that is one of the inputs, by any path, link or redirection of "-"."""
    target = _status(output, _STDOUT)
    if target is None or not (stat.S_ISREG(target.st_mode) or stat.S_ISBLK(target.st_mode)):
        return
    for name in inputs:
        source = _status(name, _STDIN)
        if source is not None and os.path.samestat(source, target):
            raise UsageError(f"the output {output} is the same file as the input {name}: choose another name")


def is_stream(name: Name) -> bool:
    """Whether the name is standard output, a device or a FIFO: written to, never replaced."""
    status = _status(name, _STDOUT)
    if status is None or stat.S_ISDIR(status.st_mode):
        return name == "-"
    return _is_stdout(name) or not stat.S_ISREG(status.st_mode)


class Output(ABC):
    """A context manager that closes on success and aborts on any exception."""

    @abstractmethod
    def close(self) -> None:
        """Finish, and replace what was there before."""

    @abstractmethod
    def abort(self) -> str | None:
        """Give up, leaving what was there before. Returns the path of the data written so far, if kept."""

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        if error is None:
            try:
                self.close()
            except BaseException as failure:
                self._abort_with(failure)
                raise
        else:
            self._abort_with(error)

    def _abort_with(self, error: BaseException) -> None:
        if kept := self.abort():
            note = f"what was written so far is in {kept}"
            if isinstance(error, HvqError):
                error.args = (f"{error}; {note}",)
            elif sys.version_info >= (3, 11):
                error.add_note(note)


class OutputFile(Output):
    """Unbuffered binary output, so that a kill loses nothing that `write` has returned from.

    A new name is written in place. An existing file, say a.hvq, is written as a.partial.hvq and replaced by
    `close`. A closed pipe raises BrokenPipeError; every other failure is an HvqError.
    """

    def __init__(self, name: Name, *, inputs: Iterable[Name] = ()) -> None:
        check_not_input(name, inputs)
        self.name = "standard output" if name == "-" else os.fspath(name)
        self._created: str | None = None
        self._replaces: str | None = None
        try:
            self._file = self._open(name)
        except OSError as error:
            raise self._failure(error) from error
        if self._file.isatty():
            self._file.close()
            raise UsageError(f"{self.name} is a terminal: redirect it, or name a file")

    @property
    def is_stream(self) -> bool:
        """True when the output is not a file of our own making, and so may not be seekable."""
        return self._created is None

    def fileno(self) -> int:
        return self._file.fileno()

    def write(self, *parts: Any) -> None:
        """Write bytes-like objects or C-contiguous arrays, in one system call where the system allows."""
        views = [view for part in parts if (view := memoryview(part)).nbytes]
        try:
            while views:
                done = self._write_some(views)
                while views and done >= views[0].nbytes:
                    done -= views.pop(0).nbytes
                if done:
                    views[0] = views[0].cast("B")[done:]
        except BrokenPipeError:
            raise
        except OSError as error:
            raise self._failure(error) from error

    def release(self) -> None:
        """Give the descriptor back, leaving the choice between `close` and `abort` for later."""
        try:
            self._file.close()
        except OSError as error:
            raise self._failure(error) from error

    def close(self) -> None:
        self.release()
        if self._created and self._replaces:
            try:
                os.replace(self._created, self._replaces)
            except OSError as error:
                raise self._failure(error) from error
        self._created = None

    def abort(self) -> str | None:
        created, self._created = self._created, None
        with suppress(OSError):
            self._file.close()
        with suppress(OSError):
            if created and os.path.getsize(created):
                return created
            if created:
                os.unlink(created)
        return None

    def _write_some(self, views: list[memoryview]) -> int:
        if not hasattr(os, "writev"):
            return self._file.write(views[0])
        try:
            return os.writev(self._file.fileno(), views)
        except BlockingIOError:  # the parent process left the pipe non-blocking
            select.select([], [self._file], [])
            return 0

    def _open(self, name: Name) -> io.FileIO:
        if _is_stdout(name):
            return io.FileIO(_STDOUT, "w", closefd=False)
        if is_stream(name):
            return io.FileIO(name, "w")
        path = os.path.realpath(name) if os.path.islink(name) else os.fspath(name)
        if os.path.isdir(path):
            raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
        if not os.path.exists(path):
            self._created = path
            return io.FileIO(path, "x")
        if not os.access(path, os.W_OK):
            raise OSError(errno.EACCES, os.strerror(errno.EACCES))
        self._replaces, self._created = path, _unused_sibling(path)
        file = io.FileIO(self._created, "x")
        with suppress(OSError):  # some file systems have no permissions
            os.chmod(self._created, stat.S_IMODE(os.stat(path).st_mode))
        return file

    def _failure(self, error: OSError) -> HvqError:
        return HvqError(f"cannot write {self.name}: {error.strerror or error}")


def _unused_sibling(path: str) -> str:
    folder, base = os.path.split(path)
    stem, extension = os.path.splitext(base)
    while len(os.fsencode(stem)) > _MAX_STEM_BYTES:
        stem = stem[:-1]
    marks = itertools.chain([".partial"], (f".partial-{number}" for number in itertools.count(2)))
    siblings = (os.path.join(folder, stem + mark + extension) for mark in marks)
    return next(sibling for sibling in siblings if not os.path.lexists(sibling))


def _is_stdout(name: Name) -> bool:
    return name in ("-", "/dev/stdout", "/dev/fd/1")


def _status(name: Name, standard_descriptor: int) -> os.stat_result | None:
    try:
        return os.stat(standard_descriptor if name == "-" else name)
    except OSError:
        return None
