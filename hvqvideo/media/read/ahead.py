"""Reading live input on a thread, to learn its true rate and to keep up with it."""

import math
import threading
import time
from collections import deque
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from hvqvideo.media.frame import Frame
from hvqvideo.media.read.rates import FASTEST_CLAIM, is_near, tidy_rate, typical_rate
from hvqvideo.media.read.source import Request, Source

_MAX_FRAMES, _MAX_BYTES = 300, 1 << 28
_STAMPS_WANTED = 32
_RECORDING_LAG = 2.0
"""In seconds: how far a reader that wants every frame may fall behind a camera."""
_QUICK_LOOK, _CAREFUL_LOOK, _LONGEST_LOOK = 0.25, 0.6, 3.0
"""In seconds: how long to watch the first frames come."""
_FASTEST_LIVE = 3
"""Input that comes more than this many times faster than it plays is a recording, though it be piped."""
_FASTEST_PIPED_CAMERA = 130  # fps. A piped file of large pictures may decode not much faster.
_PACE_FRAMES = 5, 30
_SKIPS_WORTH_A_NOTICE = 3  # Loading kernels and probing the input each leave a backlog.
_WAKE_SECONDS = 0.1  # Windows sees Ctrl-C only between waits


class _Arrival(NamedTuple):
    frame: Frame
    time: float
    shown_for: float
    clock: float


class ReadAhead(Source):
    """Frames are skipped only once the source is seen to keep real time. Any other is made to wait.

    A reader that wants the newest frame gets the others at their pace, or a backlog would come as a burst.
    """

    def __init__(self, source: Source, request: Request) -> None:
        self._source, self._notify = source, request.notify
        self.name, self.format, self.live = source.name, source.format, source.live
        self.duration, self.has_rate, self.timed = source.duration, source.has_rate, source.timed
        self._newest = newest = source.runs_on if request.newest is None else request.newest
        self.runs_on = source.live and (source.runs_on or newest)
        most = _MAX_FRAMES if self.runs_on else _STAMPS_WANTED
        self._room = min(max(_MAX_BYTES // self.format.frame_bytes, 3), most)
        self._queue: deque[_Arrival] = deque()
        self._waits: deque[float] = deque(maxlen=max(_PACE_FRAMES))
        self._changed = threading.Condition()
        self._failure: BaseException | None = None
        self._ended = self._closed = self._by_clock = self._keeps_time = False
        self._least_wait, self._skipped_time, self._skips = math.inf, 0.0, 0
        self._due = -math.inf
        self._thread = threading.Thread(target=self._fill, daemon=True)
        self._thread.start()
        try:
            with self._changed:
                self._settle_rate(request.fps)
        except BaseException:
            self.close()
            raise
        self._most_lag = float(1 / self.format.fps) if newest else _RECORDING_LAG

    def read(self) -> Frame | None:
        with self._changed:
            while not (self._queue or self._ended or self._closed):
                self._changed.wait(_WAKE_SECONDS)
            if self._queue and self._newest and self.runs_on:
                self._wait_for_turn(self._queue[0])
            if not self._queue:
                if self._failure:
                    raise self._failure
                return None
            arrival = self._queue.popleft()
            if self._keeps_time and self._queue and time.monotonic() - arrival.clock > self._most_lag:
                arrival = self._skip_to_newest()
            self._changed.notify_all()
        self.time, self.shown_for = self._time_of(arrival) - self._skipped_time, arrival.shown_for
        return arrival.frame

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._queue.clear()
            self._changed.notify_all()
        self._source.interrupt()
        # The thread closes the source. One that is blocked on a quiet pipe is not worth waiting for.
        self._thread.join(_LONGEST_LOOK if self._source.runs_on else _WAKE_SECONDS)

    def _wait_for_turn(self, arrival: _Arrival) -> None:
        """Time lost in a stall is not made up."""
        step = min(max(arrival.time - self.time, 0), 1) if self.timed else float(1 / self.format.fps)
        now = time.monotonic()
        self._due = self._due + step if self._due + 2 * step > now else now
        self._changed.wait_for(lambda: self._keeps_time or self._closed, self._due - now)

    def _time_of(self, arrival: _Arrival) -> float:
        return arrival.clock if self._by_clock else arrival.time

    def _skip_to_newest(self) -> _Arrival:
        newest = self._queue.pop()
        self._queue.clear()
        self._skipped_time = self._time_of(newest) - (self.time + 1 / self.format.fps)
        self._skips += 1
        if self._skips == (_SKIPS_WORTH_A_NOTICE if self._newest else 1):
            self._notify(f"falling behind {self.name}: skipping to its newest frame")
        return newest

    def _fill(self) -> None:
        source = self._source
        try:
            with source:
                while not self._closed:
                    asked, frame = time.monotonic(), source.read()
                    if frame is None:
                        break
                    self._add(_Arrival(frame, source.time, source.shown_for, time.monotonic()), asked)
        except BaseException as error:
            self._failure = None if self._closed else error
        with self._changed:
            self._ended = True
            self._changed.notify_all()

    def _add(self, arrival: _Arrival, asked: float) -> None:
        with self._changed:
            self._waits.append(arrival.clock - asked)
            self._keeps_time = self._keeps_time or any(map(self._had_to_wait, _PACE_FRAMES))
            while len(self._queue) >= self._room and not (self._keeps_time or self._closed):
                self._changed.wait()
            if len(self._queue) >= self._room:
                self._queue.popleft()
            if not self._closed:
                self._queue.append(arrival)
            self._changed.notify_all()

    def _had_to_wait(self, count: int) -> bool:
        """Whether the last frames came no faster than real time. One stall proves nothing."""
        waits = list(self._waits)[-count:]
        return len(waits) == count and sum(waits) - max(waits) >= (count - 1) * self._least_wait

    def _settle_rate(self, wanted: Fraction | None) -> None:
        claimed = self.format.fps if self.has_rate else None
        measured = None
        if self.timed and not (wanted and self.runs_on):
            measured = self._rate_of_stamps(claimed)
        elif not self.timed and (self._source.runs_on or not (claimed or wanted)):
            measured = self._rate_by_clock()
            self.timed = self._by_clock = self._keeps_time = measured is not None
        if measured:
            self.format, self.has_rate = replace(self.format, fps=tidy_rate(measured, claimed)), True
            if self._by_clock and self.format.fps != claimed:
                claim = f", though it claims {float(claimed):.4g}" if claimed else ""
                self._notify(f"{self.name} gives {float(self.format.fps):g} frames a second{claim}")
        own = self.format.fps if self.has_rate else wanted or self.format.fps
        if wanted and self.timed and self.runs_on:
            self.format, self.has_rate = replace(self.format, fps=wanted), True
        if self.runs_on:
            self._least_wait = float(1 / (_FASTEST_LIVE * own))

    def _watch(self, count: float, seconds: float) -> list[_Arrival]:
        """The first frames, once there are so many, or so long after the first, or no more can come."""
        while not self._ended and len(self._queue) < min(count, self._room):
            left = self._queue[0].clock + seconds - time.monotonic() if self._queue else _WAKE_SECONDS
            if left <= 0:
                break
            self._changed.wait(min(left, _WAKE_SECONDS))
        return list(self._queue)

    def _rate_of_stamps(self, claimed: Fraction | None) -> float | None:
        seconds = _QUICK_LOOK if self.runs_on else _CAREFUL_LOOK
        if claimed and self.runs_on:
            rate = typical_rate([arrival.time for arrival in self._watch(2, seconds)])
            if rate and is_near(rate, claimed):
                return rate
        rate = typical_rate([arrival.time for arrival in self._watch(_STAMPS_WANTED, seconds)])
        # A recording may only start slowly, and its claim costs repeats where a low rate would lose frames.
        return max(rate, float(claimed)) if rate and claimed and not self.runs_on else rate

    def _rate_by_clock(self) -> float | None:
        """None if frames come too fast to be live. The first may have been waiting, so do not count."""
        seconds = _CAREFUL_LOOK if self._source.runs_on else _QUICK_LOOK
        self._watch(math.inf, seconds)
        clocks = [
            arrival.clock for arrival in self._watch(3, _LONGEST_LOOK if self._source.runs_on else seconds)
        ]
        if len(clocks) < 2 or len(clocks) >= self._room or clocks[-1] - clocks[0] < seconds / 3:
            return None
        later = [clock for clock in clocks if clock >= min(clocks[0] + seconds / 3, clocks[-2])]
        span = later[-1] - later[0]
        fastest = FASTEST_CLAIM if self._source.runs_on else _FASTEST_PIPED_CAMERA
        return (len(later) - 1) / span if span * fastest > len(later) - 1 else None
