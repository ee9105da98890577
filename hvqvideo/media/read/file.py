"""Bytes from a file or a pipe, never read sooner than they are asked for."""

import io
import os
import select
import stat

from hvqvideo.errors import HvqError, UsageError

_CHUNK_BYTES = 1 << 16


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
        """Open a path, or standard input for "-". One that is open already is given back."""
        if isinstance(name, InputFile):
            return name
        label = "standard input" if name == "-" else os.fspath(name)
        try:
            file = io.FileIO(0, closefd=False) if name == "-" else io.FileIO(name)
        except OSError as error:
            raise HvqError(f"cannot read {label}: {error.strerror}") from error
        if file.isatty():
            file.close()
            raise UsageError(f"{label} is a terminal: pipe video in, or name a file")
        return cls(file, label)

    def __fspath__(self) -> str:
        """So that input which has been peeked at can be passed in place of its name."""
        return self.name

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

    def read_arrived(self, timeout: float | None = None) -> bytes:
        """Some bytes, as soon as there are any. None come at the end, or if a pipe is quiet for too long."""
        if self._pending:
            return self.take_pending()
        # Windows cannot select on a pipe.
        if timeout is not None and os.name != "nt" and not select.select([self.file], [], [], timeout)[0]:
            return b""
        buffer = memoryview(bytearray(_CHUNK_BYTES))
        try:
            return bytes(buffer[: read_some(self.file, buffer)])
        except OSError as error:
            raise HvqError(f"cannot read {self.name}: {error.strerror}") from error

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

    def peek_arrived(self) -> bytes:
        self.unread(self.read_arrived())
        return self._pending

    def peek_all(self) -> bytes:
        self.unread(b"".join(iter(self.read_arrived, b"")))
        return self._pending

    def rewind_to_unread(self) -> int:
        """Move a regular file back over what was peeked at, and return its place."""
        return self.file.seek(-len(self.take_pending()), os.SEEK_CUR)

    def take_pending(self) -> bytes:
        """Hand over what was peeked at, so that `file` can be used directly."""
        pending, self._pending = self._pending, b""
        return pending

    def close(self) -> None:
        self.file.close()
