"""The ways that ffmpeg is given its input. Each can start it more than once, from the same place.

For local input, ffmpeg is allowed one protocol, usually an open descriptor. So no file name can be taken
for an option, a URL or a pattern, and no playlist can lead to another file or to the network.
"""

import io
import itertools
import os
import subprocess
import threading
from abc import ABC, abstractmethod
from contextlib import suppress

from hvqvideo.media.ffmpeg import Ffmpeg, Log
from hvqvideo.media.read.file import InputFile, read_some

QUICK_PROBE = ("-analyzeduration", "1", "-fpsprobesize", "0")
"""By default ffmpeg studies five seconds of a stream before it gives a frame."""

_DESCRIPTOR = ("-protocol_whitelist", "fd", "-i", "fd:")
_CHUNK_BYTES = 1 << 16


class Inlet(ABC):
    name: str
    refusal: str
    """What to say if no frame comes."""
    is_file = False

    @abstractmethod
    def start(self, before: list[str], after: list[str], log: Log | None = None) -> Ffmpeg:
        """Run ffmpeg with these arguments around those of the input, and its output to a pipe."""

    def settle(self) -> None:  # noqa: B027
        """There will be no further start."""

    def close(self) -> None:  # noqa: B027
        """Release the input."""

    def hide_secrets(self, text: str) -> str:
        return text


class FileInlet(Inlet):
    """Starts from where `file` stands. `source` replaces the arguments that name the input."""

    is_file = True

    def __init__(self, file: InputFile, demuxer: str | None = None, source: tuple[str, ...] = ()) -> None:
        self._file, self.name = file.file, file.name
        self.refusal = f"{self.name} is not video that can be read"
        skip = ("-skip_initial_bytes", str(file.rewind_to_unread()))
        self._source = source or (*(("-f", demuxer) if demuxer else ()), *skip, *_DESCRIPTOR)

    @classmethod
    def by_name(cls, file: InputFile, path: str) -> list["FileInlet"]:
        """For formats with no signature. The image demuxer opens only the one file, and a pipe nothing."""
        image = ("-f", "image2", "-pattern_type", "none", "-protocol_whitelist", "file", "-i", f"file:{path}")
        named = ("-protocol_whitelist", "pipe", "-fd", "0", "-i", f"pipe:input{os.path.splitext(path)[1]}")
        return [cls(file, source=source) for source in (image, named)]

    def close(self) -> None:
        self._file.close()

    def start(self, before: list[str], after: list[str], log: Log | None = None) -> Ffmpeg:
        self._file.seek(0)
        return Ffmpeg([*before, *self._source, *after], self._file.fileno(), subprocess.PIPE, log)


class PipeInlet(Inlet):
    """Keeps what has come until `settle`, to give it again to a second ffmpeg."""

    def __init__(self, file: InputFile, demuxer: str | None) -> None:
        self._file, self.name = file, file.name
        self.refusal = (
            f"{self.name} is not video that can be read (an MP4 may need a file, and raw video a size)"
        )
        self._source = (*(("-f", demuxer) if demuxer else ()), *QUICK_PROBE, *_DESCRIPTOR)
        # A thread may outlive us, blocked on a quiet pipe, so the threads have a descriptor of their own.
        self._pipe = io.FileIO(os.dup(file.file.fileno()))
        self._chunks, self._reading = {0: file.take_pending()}, threading.Lock()
        self._feeder: threading.Thread | None = None
        self._settled = False

    def start(self, before: list[str], after: list[str], log: Log | None = None) -> Ffmpeg:
        ffmpeg = Ffmpeg([*before, *self._source, *after], subprocess.PIPE, subprocess.PIPE, log)
        self._feeder = threading.Thread(target=self._feed, args=[ffmpeg.process.stdin], daemon=True)
        self._feeder.start()
        return ffmpeg

    def settle(self) -> None:
        self._settled = True

    def close(self) -> None:
        self._file.close()

    def __del__(self) -> None:
        self._pipe.close()

    def _feed(self, stdin: io.FileIO) -> None:
        with suppress(OSError), stdin:
            for number in itertools.count():
                if not (chunk := self._chunk(number)) and number:
                    break
                while chunk:
                    chunk = chunk[stdin.write(chunk) :]
                if self._settled and threading.current_thread() is self._feeder:
                    del self._chunks[number]

    def _chunk(self, number: int) -> bytes:
        if number not in self._chunks:
            with self._reading:
                if number not in self._chunks:
                    if threading.current_thread() is not self._feeder:
                        return b""
                    buffer = memoryview(bytearray(_CHUNK_BYTES))
                    self._chunks[number] = bytes(buffer[: read_some(self._pipe, buffer)])
        return self._chunks.get(number, b"")
