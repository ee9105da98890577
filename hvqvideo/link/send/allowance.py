"""The cap, by the clock: a token bucket that everything sent is paid from."""

from collections import deque

_DEPTH = 1.25
"""In frames. The part over one lets a frame that comes early use what a late one left."""
_RECENT_FRAMES = 8
_ROUNDING = 1e-6


class Allowance:
    def __init__(self, nominal_interval: float) -> None:
        self.rate = 0.0
        """In bytes a second."""
        self.least_depth = 0.0
        """So that a frame larger than a share can be saved up for."""
        self.interval = self._nominal = nominal_interval
        """Between frames, as they really come; but never less than was declared."""
        self._level = 0.0
        self._time: float | None = None
        self._frame_time: float | None = None
        self._intervals: deque[float] = deque([nominal_interval] * 2, maxlen=_RECENT_FRAMES)

    @property
    def share(self) -> float:
        """One frame's."""
        return self.rate * self.interval

    def note_frame(self, now: float) -> None:
        if self._frame_time is not None:
            self._intervals.append(now - self._frame_time)
            *others, longest = sorted(self._intervals)  # One long wait is a stall, not a slow camera.
            mean = (sum(others) + min(longest, 1.5 * others[-1])) / len(self._intervals)
            self.interval = mean if mean > 1.1 * self._nominal else self._nominal
        self._frame_time = now

    def level(self, now: float) -> float:
        depth = _DEPTH * max(self.share, self.least_depth)
        if self._time is None:
            self._level = depth / _DEPTH
        else:
            self._level = min(self._level + self.rate * max(now - self._time, 0), depth)
        self._time = now
        return self._level + _ROUNDING

    def time_of(self, size: float) -> float:
        """When the level will reach `size`, at the present rate."""
        return (self._time or 0) + (size - self._level) / self.rate

    def spend(self, size: float) -> None:
        self._level -= size
