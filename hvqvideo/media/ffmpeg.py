"""Running imageio-ffmpeg's binary.

Its log is parsed by hand: imageio-ffmpeg's own reader gives no time stamps, colour or damage, and PyAV would
be a second copy of ffmpeg.
"""

import functools
import os
import re
import subprocess
import threading
from contextlib import suppress

from hvqvideo.errors import HvqError

# When one of ffmpeg's threads breaks into another's line, its message loses its level but keeps its colour.
_COLOURS_ON = {"AV_LOG_FORCE_COLOR": "1", "TERM": "ansi"}
_COLOURED = re.compile(r"\x1b\[\d;3\dm[^\x1b]*|\x1b\[0m")
_COMPLAINT = re.compile(r"\x1b\[\d;3(?:(1)|3)m([^\x1b]+)")  # red for an error, yellow for a warning
_CORRUPTION = re.compile(r"corrupt (input packet|decoded frame)")
_OLDEST_VERSION = 6
_VERSION_SECONDS = 20


class Log:
    """What ffmpeg has said so far. It is told on a thread of its own."""

    first_error: str | None = None

    def note(self, text: str) -> None:
        """Take a line, less its warnings and errors."""

    def warning(self, text: str) -> None:
        """Take a warning."""

    def error(self, text: str) -> None:
        self.first_error = self.first_error or text

    def end(self) -> None:
        """No more will come."""


class Ffmpeg:
    """A running ffmpeg."""

    def __init__(self, arguments: list[str], stdin: int, stdout: int, log: Log | None = None) -> None:
        self._log = log or Log()
        command = [executable(), "-hide_banner", "-nostdin", "-nostats", "-loglevel", "repeat+info"]
        # In a group of its own, Ctrl-C reaches only us, and we can still finish the file.
        flags = getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0)
        try:
            self.process = subprocess.Popen(
                command + arguments,
                bufsize=0,
                stdin=stdin,
                stdout=stdout,
                stderr=subprocess.PIPE,
                start_new_session=True,
                creationflags=flags,
                env={name: value for name, value in os.environ.items() if "AV_LOG_" not in name}
                | _COLOURS_ON,
            )
        except OSError as error:
            raise HvqError(f"cannot run ffmpeg ({command[0]}): {error.strerror}") from error
        self._log_reader = threading.Thread(target=self._read_log, daemon=True)
        self._log_reader.start()

    def finish(self) -> str | None:
        """Wait for the end. Returns the first thing that went wrong, if anything did."""
        status = self.process.wait()
        self._log_reader.join()
        return self._log.first_error or (f"ffmpeg ended with status {status}" if status else None)

    def kill(self) -> None:
        with suppress(OSError):
            self.process.kill()
        self.finish()

    def _read_log(self) -> None:
        assert self.process.stderr
        try:
            with self.process.stderr as pipe, open(pipe.fileno(), "rb", closefd=False) as lines:
                for data in lines:
                    line = data.decode(errors="replace").rstrip()
                    for is_red, text in _COMPLAINT.findall(line):
                        is_error = is_red or _CORRUPTION.match(text)
                        (self._log.error if is_error else self._log.warning)(text.rstrip("."))
                    self._log.note(_COLOURED.sub("", line))
        finally:
            self._log.end()


def executable() -> str:
    try:
        import imageio_ffmpeg

        path = str(imageio_ffmpeg.get_ffmpeg_exe())
    except (ImportError, RuntimeError) as error:
        raise HvqError(
            f"this format needs ffmpeg ({error}): run `pip install imageio-ffmpeg`, or use Y4M"
        ) from error
    is_bundled = path.startswith(os.path.dirname(imageio_ffmpeg.__file__))
    if not is_bundled and (version := _version(path)) is not None and version < _OLDEST_VERSION:
        raise HvqError(
            f"the ffmpeg at {path} is too old: it is version {version}, and {_OLDEST_VERSION} or later is "
            "needed. Set IMAGEIO_FFMPEG_EXE to a newer one, or unset it to use the bundled one"
        )
    return path


@functools.cache
def _version(path: str) -> int | None:
    """The major version, or None if it does not say. A build from git numbers only its libraries."""
    try:
        run = subprocess.run(
            [path, "-version"], stdin=subprocess.DEVNULL, capture_output=True, timeout=_VERSION_SECONDS
        )
    except (OSError, subprocess.TimeoutExpired):
        return None
    said = (run.stdout + run.stderr).decode(errors="replace")
    if release := re.search(r"ffmpeg version n?(\d{1,2})\.", said):
        return int(release[1])
    library = re.search(r"libavformat +(\d+)\.", said)
    return int(library[1]) - 54 if library else None
