"""What a decoding ffmpeg says of its input and of each frame.

Read by hand: imageio-ffmpeg's parser gives no time stamps or colour tags, and it bundles no ffprobe.
"""

import queue
import re
import threading
from fractions import Fraction
from typing import NamedTuple

from hvqvideo.media.ffmpeg import Log

DESCRIBE_FRAME = "showinfo=checksum=0"
"""The filter that this log expects first and last in the chain."""

# ffmpeg's threads break into each other's lines, so each pattern is of one of its print calls, anywhere.
_TIME_BASE = re.compile(r"config in time_base: (\d+)/([1-9]\d*), frame_rate: (\d+)/(\d+)")
_FRAME = re.compile(
    r"n: *\d+ pts: *(\S+) pts_time:\S+ +(?:duration: *(-?\d+) )?.*?fmt:(\w+) (?:cl:(\w+) )?"
    r"sar:(\d+)/(\d+) s:(\d+)x(\d+) i:(\w)"
)
_COLOUR = re.compile(r"color_(range|space|primaries|trc):([\w-]+?)(?=\s|$)")
_NO_KEY_FRAME_YET = re.compile(
    r"non-existing [SP]PS|no frame!|[VSP]PS (id out of range|\d+ does not exist)|Invalid frame dimensions"
    r"|Could not find ref|issing reference|reference picture missing|co located POCs|mmco: unref"
    r"|no keyframe|without a prior keyframe|Requested reference|Not all references|Error parsing OBU",
)
_ITS_RESULTS = re.compile(
    r"decode_slice_header|Error (submitting|parsing NAL|constructing)|Decoding error"
    r"|Skipping invalid|exceeds max"
)
_JOINING_FRAMES = 16


class Stamp(NamedTuple):
    """One frame, as it passed a point of the filter chain."""

    time: float
    shown_for: float
    layout: str
    siting: str | None
    aspect: Fraction | None
    width: int
    height: int
    interlaced: bool

    @property
    def shape(self) -> float:
        return float((self.aspect or 1) * self.width / self.height)


class DecodingLog(Log):
    def __init__(self) -> None:
        self.input = ""
        """The description of the input and its streams."""
        self.claimed_fps: Fraction | None = None
        self.colour: dict[str, str] = {}
        """The first frame's range, space, primaries and trc, as it leaves the chain."""
        self.joined_late = False
        self.stamps: queue.SimpleQueue[Stamp | None] = queue.SimpleQueue()
        """Two for each frame, as decoded and as given; and None at the end."""
        self.started = threading.Event()
        """Set when the first frame has been described, or there will be none."""
        self._tick: float | None = None
        self._count = 0

    @property
    def _is_early(self) -> bool:
        return self._count < 2 * _JOINING_FRAMES

    def note(self, text: str) -> None:
        if config := _TIME_BASE.search(text):
            numerator, denominator, frames, seconds = map(int, config.groups())
            if self._tick is None and frames and seconds:
                self.claimed_fps = Fraction(frames, seconds)
            self._tick = numerator / denominator
        elif self._tick is None:
            self.input += f"{text}\n" if text and (self.input or text.startswith("Input #")) else ""
        elif frame := _FRAME.search(text):
            self._count += 1
            self.stamps.put(_stamp(frame, self._tick))
        if self._count == 2 and not self.started.is_set():
            self.colour.update(_COLOUR.findall(text))
        if self._count > 2 or (self._count and "Output #" in text):
            self.started.set()

    def warning(self, text: str) -> None:
        self.joined_late |= self._is_early and bool(_NO_KEY_FRAME_YET.search(text))

    def error(self, text: str) -> None:
        if self._is_early and (
            _NO_KEY_FRAME_YET.search(text) or (self.joined_late and _ITS_RESULTS.search(text))
        ):
            self.joined_late = True
        elif not ("Error during demuxing" in text and self.input.startswith("Input #0, mpjpeg")):  # its end
            super().error(text)

    def end(self) -> None:
        self.stamps.put(None)
        self.started.set()


def _stamp(match: re.Match[str], tick: float) -> Stamp:
    pts, duration, layout, siting = match.groups()[:4]
    wide, high, width, height = map(int, match.groups()[4:8])
    time = 0 if pts == "NOPTS" else int(pts) * tick
    aspect = Fraction(wide, high) if wide and high else None
    return Stamp(time, int(duration or 0) * tick, layout, siting, aspect, width, height, match[9] != "P")
