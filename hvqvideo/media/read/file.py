"""Bytes from a file or a pipe, never read sooner than they are asked for."""

import io
import os
import select
import stat

from hvqvideo.errors import HvqError, UsageError


def read_some(file: io.RawIOBase, buffer: memoryview) -> int:
    """Read what has arrived, waiting for at least a byte. Zero only at the end."""
    while (count := file.readinto(buffer)) is None:  # the parent process left the pipe non-blocking
        select.select([file], [], [])
    return count


class InputFile:
    """Unbuffered binary input that hides short reads and can look ahead."""

    def __init__(self, file: io.RawIOBase, name: str) -> None:
        self.file = file
        self.name = name
        self._pending = b""

    @classmethod
    def open(cls, name: str | os.PathLike[str]) -> "InputFile":
        """Open a path, or standard input for "-"."""
        label = "standard input" if name == "-" else os.fspath(name)
        try:
            file = io.FileIO(0, closefd=False) if name == "-" else io.FileIO(name)
        except OSError as error:
            raise HvqError(f"cannot read {label}: {error.strerror}") from error
        if file.isatty():
            file.close()
            raise UsageError(f"{label} is a terminal: pipe video in, or name a file")
        return cls(file, label)

    def remaining(self) -> int | None:
        """Bytes left in a regular file; None for a pipe or a device."""
        status = os.fstat(self.file.fileno())
        if not stat.S_ISREG(status.st_mode):
            return None
        return status.st_size - self.file.tell() + len(self._pending)

    def read_into(self, buffer: memoryview) -> int:
        """Fill the buffer. The count is short only at the end of the input."""
        filled = min(len(self._pending), len(buffer))
        if filled:
            buffer[:filled], self._pending = self._pending[:filled], self._pending[filled:]
        try:
            while filled < len(buffer) and (count := read_some(self.file, buffer[filled:])):
                filled += count
        except OSError as error:
            raise HvqError(f"cannot read {self.name}: {error.strerror}") from error
        return filled

    def read(self, count: int) -> bytes:
        buffer = memoryview(bytearray(count))
        return bytes(buffer[: self.read_into(buffer)])

    def read_line(self, limit: int) -> bytes:
        """Up to and with the next newline, which is missing if the limit or the end comes first."""
        line = bytearray()
        while len(line) < limit and not line.endswith(b"\n") and (byte := self.read(1)):
            line += byte
        return bytes(line)

    def unread(self, data: bytes) -> None:
        self._pending = data + self._pending

    def peek(self, count: int) -> bytes:
        data = self.read(count)
        self.unread(data)
        return data

    def take_pending(self) -> bytes:
        """Hand over what was peeked at, so that `file` can be used directly."""
        pending, self._pending = self._pending, b""
        return pending

    def close(self) -> None:
        self.file.close()
