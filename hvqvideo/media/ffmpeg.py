"""Running imageio-ffmpeg's binary.

ffmpeg is only ever handed open descriptors, and allowed no other protocol. So no file name can be taken for
an option, a URL or a pattern, and no playlist can lead to another file or to the network.
"""

import re
import subprocess
import threading
from contextlib import suppress

from hvqvideo.errors import HvqError

_LOG_LINE = re.compile(r"(?:\[[^]]* @ [^]]*\] )*\[(\w+)\] (.*)")
_CORRUPTION = re.compile(r"corrupt (input packet|decoded frame)")


class Ffmpeg:
    """A running ffmpeg, and what its log has said so far."""

    def __init__(self, arguments: list[str], stdin: int, stdout: int) -> None:
        self.input_lines: list[str] = []
        self.output_stream = ""
        self.first_error: str | None = None
        self._started = threading.Event()
        command = [executable(), "-hide_banner", "-nostdin", "-nostats", "-loglevel", "level+verbose"]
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
            )
        except OSError as error:
            raise HvqError(f"cannot run ffmpeg ({command[0]}): {error.strerror}") from error
        self._log_reader = threading.Thread(target=self._read_log, daemon=True)
        self._log_reader.start()

    def wait_for_output(self) -> bool:
        """Wait until ffmpeg has described its output stream. False if it ended instead."""
        self._started.wait()
        return bool(self.output_stream)

    def finish(self) -> str | None:
        """Wait for the end. Returns the first thing that went wrong, if anything did."""
        status = self.process.wait()
        self._log_reader.join()
        return self.first_error or (f"ffmpeg ended with status {status}" if status else None)

    def kill(self) -> None:
        with suppress(OSError):
            self.process.kill()
        self.finish()

    def _read_log(self) -> None:
        assert self.process.stderr
        section = ""
        try:
            with self.process.stderr as pipe, open(pipe.fileno(), "rb", closefd=False) as log:
                for line in log:
                    match = _LOG_LINE.match(line.decode(errors="replace"))
                    level, text = (match[1], match[2].rstrip()) if match else ("", "")
                    if level in ("error", "fatal") or (level == "warning" and _CORRUPTION.match(text)):
                        self.first_error = self.first_error or text.rstrip(".")
                    elif level == "info" and not self.output_stream:
                        section = (
                            text if text.startswith(("Input #", "Output #", "Stream mapping")) else section
                        )
                        if section.startswith("Input"):
                            self.input_lines.append(text)
                        elif section.startswith("Output") and text.startswith("  Stream #"):
                            self.output_stream = text
                            self._started.set()
        finally:
            self._started.set()


def executable() -> str:
    try:
        import imageio_ffmpeg

        return str(imageio_ffmpeg.get_ffmpeg_exe())
    except (ImportError, RuntimeError) as error:
        raise HvqError(
            f"this format needs ffmpeg ({error}): run `pip install imageio-ffmpeg`, or use Y4M"
        ) from error
