"""Tells the part of the round trip that is distance from the part that is queue."""

from collections import deque
from dataclasses import dataclass

_BASE_SECONDS = 15.0
_RECENT_SECONDS = 0.15
_SWING_WEIGHT, _MEAN_WEIGHT, _MOST_SWING = 0.03, 0.12, 0.15
_DRAIN_AFTER, _DRAIN_SECONDS = 10.0, 0.15
_NEAR_BASE, _SUSPECT_TRIP = 0.015, 0.4
_DETOUR, _DETOUR_SECONDS, _DETOUR_SPREAD = 0.2, 1.0, 0.15
"""A round trip that stays this far up for this long, and that a drain hardly changes, is a longer path."""


@dataclass
class _Drain:
    least: float
    most: float
    end: float


class _Least:
    """Of the values in the last so many seconds."""

    def __init__(self, seconds: float, value: float, time: float = 0) -> None:
        self._seconds, self._rising = seconds, deque([(time, value)])

    @property
    def value(self) -> float:
        return self._rising[0][1]

    def add(self, time: float, value: float) -> None:
        while self._rising and self._rising[-1][1] >= value:
            self._rising.pop()
        self._rising.append((time, value))
        while self._rising[0][0] < time - self._seconds:
            self._rising.popleft()


class RoundTrip:
    """Its clock runs only while reports bring news, so an outage does not age what is known."""

    def __init__(self, first: float) -> None:
        self.age = 0.0
        self.swing = 0.02
        """How far a round trip usually is from the recent mean."""
        self._base, self._recent = _Least(_BASE_SECONDS, first), _Least(_RECENT_SECONDS, first)
        self._mean = first
        self._near_age = 0.0  # when the round trip was last near its base
        self._low_age = 0.0  # when it was last short of a detour
        self._drain: _Drain | None = None
        if first > _SUSPECT_TRIP:  # The queue may have built before the first report.
            self._start_drain(first)

    @property
    def base(self) -> float:
        return self._base.value

    @property
    def queue(self) -> float:
        """What has stood there for a while, which jitter does not."""
        return self._recent.value - self.base

    @property
    def must_drain(self) -> bool:
        """A queue that never empties would come to pass for distance, and another would build on top."""
        return self._drain is not None

    def add(self, trip: float, step: float, is_limited: bool) -> None:
        self.age += step
        self.swing += _SWING_WEIGHT * (min(abs(trip - self._mean), _MOST_SWING) - self.swing)
        self._mean += _MEAN_WEIGHT * (min(trip, self.base + 1) - self._mean)
        self._base.add(self.age, trip)
        self._recent.add(self.age, trip)
        if trip < self.base + _NEAR_BASE:
            self._near_age = self.age
        if trip < self.base + max(_DETOUR, self.base):
            self._low_age = self.age
        if self._drain:
            self._go_on_draining(self._drain, trip)
        elif is_limited and self.age > min(self._near_age + _DRAIN_AFTER, self._low_age + _DETOUR_SECONDS):
            self._start_drain(trip)

    def _start_drain(self, trip: float) -> None:
        self._drain = _Drain(trip, trip, self.age + trip + _DRAIN_SECONDS)  # It takes a round trip to show.

    def _go_on_draining(self, drain: _Drain, trip: float) -> None:
        drain.most = max(drain.most, trip)
        if trip < drain.least - _NEAR_BASE:
            drain.least, drain.end = trip, self.age + _DRAIN_SECONDS
        elif self.age > drain.end:
            if drain.most - drain.least < _DETOUR_SPREAD * (drain.least - self.base):
                self._base = _Least(_BASE_SECONDS, drain.least, self.age)
            self._drain, self._near_age, self._low_age = None, self.age, self.age
