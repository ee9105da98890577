"""Reading any video or still that ffmpeg can, by way of a Y4M pipe."""

import io
import os
import re
import subprocess
import threading
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import cast

from hvqvideo.errors import DamageError, FormatError, HvqError
from hvqvideo.limits import MAX_SIDE
from hvqvideo.media.ffmpeg import Ffmpeg
from hvqvideo.media.format import SITINGS, Matrix, Size
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.file import InputFile, read_some
from hvqvideo.media.read.source import Notify, Source
from hvqvideo.media.read.y4m import Y4mSource

_MATRICES: dict[str, Matrix] = {
    "bt709": "bt709",
    "smpte240m": "bt709",
    "bt2020nc": "bt2020",
    "bt2020c": "bt2020",
}
_MAX_PIXELS = (MAX_SIDE + 128) ** 2  # decoders count their own padding
_CHUNK_BYTES = 1 << 16


class FfmpegSource(Source):
    """`still_fps` is the rate to give still images, which have none of their own."""

    def __init__(
        self, file: InputFile, notify: Notify, size: Size | None, still_fps: Fraction | None
    ) -> None:
        self._file = file
        self.live = file.remaining() is None
        if not self.live:
            file.file.seek(-len(file.take_pending()), os.SEEK_CUR)
        stdin = subprocess.PIPE if self.live else file.file.fileno()
        self._ffmpeg = Ffmpeg(_arguments(size), stdin, subprocess.PIPE)
        self._pipe = InputFile(cast(io.RawIOBase, self._ffmpeg.process.stdout), file.name)
        try:
            if self.live:
                # The thread may outlive us, blocked on a quiet pipe, so it gets a descriptor of its own.
                feed = file.take_pending(), os.dup(file.file.fileno())
                threading.Thread(target=self._feed, args=feed, daemon=True).start()
            if not self._ffmpeg.wait_for_output() or not self._pipe.peek(1):
                raise self._refusal()
            self._y4m = Y4mSource(self._pipe, notify)
            self._describe(notify, still_fps)
        except BaseException:
            self.close()
            raise

    def read(self) -> Frame | None:
        frame = self._y4m.read()
        if frame is None and (error := self._ffmpeg.finish()):
            raise DamageError(f"{self._file.name} is damaged or cut short; ffmpeg says: {error}")
        return frame

    def close(self) -> None:
        self._ffmpeg.kill()
        self._pipe.close()
        self._file.close()

    def _feed(self, chunk: bytes, descriptor: int) -> None:
        assert self._ffmpeg.process.stdin
        buffer = memoryview(bytearray(_CHUNK_BYTES))
        with suppress(OSError), self._ffmpeg.process.stdin as pipe, io.FileIO(descriptor) as source:
            while chunk := chunk or bytes(buffer[: read_some(source, buffer)]):
                chunk = chunk[pipe.write(chunk) :]

    def _describe(self, notify: Notify, still_fps: Fraction | None) -> None:
        """Fill in from the log what ffmpeg's Y4M header leaves out."""
        name, format = self._file.name, self._y4m.format
        log = "\n".join(self._ffmpeg.input_lines)
        # For example: yuv420p(tv, bt709/unknown/unknown, progressive, left)
        match = re.search(r"yuvj?420p\((.*?)\)", self._ffmpeg.output_stream)
        details = match[1].split(", ") if match else []
        matrices = (_MATRICES.get(detail.partition("/")[0]) for detail in details)
        is_still = re.match(r"Input #0, (\w+_pipe|image2)", log)
        self.format = self._y4m.format = replace(
            format,
            matrix=next(filter(None, matrices), "bt601"),
            siting=next((siting for siting in SITINGS if siting in details), format.siting),
            fps=still_fps if is_still and still_fps else format.fps,
        )
        if match := re.search(r"^  Duration: (\d+):(\d+):([\d.]+)", log, re.MULTILINE):
            self.duration = None if is_still else int(match[1]) * 3600 + int(match[2]) * 60 + float(match[3])
        if re.search(r"^  Stream #\S+ Audio:", log, re.MULTILINE):
            notify(f"{name} has sound, which is dropped")
        match = re.search(r"^  Stream #\S+ Video: .*?, (yuv\w+)", log, re.MULTILINE)
        if match and match[1] not in ("yuv420p", "yuvj420p"):
            notify(f"converting {name} from {match[1]} to 8-bit 4:2:0")
        if any(detail.endswith(("smpte2084", "arib-std-b67")) for detail in details):
            notify(f"{name} is HDR, which is not tone-mapped: it will look dull")

    def _refusal(self) -> HvqError:
        error, name = self._ffmpeg.finish(), self._file.name
        lines = self._ffmpeg.input_lines
        if lines and not any(": Video: " in line and "attached pic" not in line for line in lines):
            return FormatError(f"{name} holds no video")
        hint = "; an MP4 may not be readable from a pipe, and raw video needs its size" if self.live else ""
        return FormatError(f"{name} is not video that can be read; ffmpeg says: {error or 'no frames'}{hint}")


def _arguments(size: Size | None) -> list[str]:
    # Unlike `-fps_mode cfr`, the filter does not overrun the end of a clip whose frame rate varies.
    filters = ["fps=source_fps:eof_action=pass"]
    if size:
        # setsar makes unknown pixels square, so that scale keeps the picture's shape for them too.
        filters += ["setsar=sar:max=65535", f"scale={size[0]}:{size[1]}"]
    filters.append("format=yuv420p|yuvj420p")  # the second spares full-range video a conversion
    return [
        *("-protocol_whitelist", "fd", "-max_pixels", str(_MAX_PIXELS), "-i", "fd:"),
        *("-map", "0:V:0", "-vf", ",".join(filters), "-fps_mode", "passthrough"),
        *("-flush_packets", "1", "-f", "yuv4mpegpipe", "pipe:1"),
    ]
