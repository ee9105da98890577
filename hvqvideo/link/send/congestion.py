"""The rate that the path can carry, judged by the queue that builds on it and not by loss alone.

The capacity is what the path delivered while it had a queue. The sender aims to keep that queue short:
it sends faster than the capacity while the queue is under its target, and slower while it is over.
"""

from collections import deque
from typing import NamedTuple

from hvqvideo.link.send.policing import Policing

_RATE_SECONDS = 0.35
_LEAST_TARGET, _MOST_TARGET, _TARGET_PER_SWING = 0.05, 0.16, 2.5
"""Seconds of queue. A path whose delay swings needs more, or it would often run dry."""
_SWING_WEIGHT = 0.03
_RESPONSE_SECONDS = 0.2
_BUSY_QUEUE = 0.6  # of the target
_FALL_SECONDS, _RISE_SECONDS = 0.25, 0.7
"""The shortest time in which the capacity halves, and that in which it doubles while there is no queue."""
_LEAST_CAPACITY = 250

_BASE_SECONDS, _LONGEST_STEP = 15.0, 0.25
"""The round trip of an empty path is the least in this much time, of which an outage is no part."""
_DRAIN_AFTER, _DRAIN_SECONDS, _DRAIN_SHARE = 10.0, 0.15, 0.4
_NEAR_BASE, _SUSPECT_ROUND_TRIP = 0.015, 0.4

_OUTAGE_SECONDS, _OUTAGE_SHARE = 12.0, 0.03
"""Silence may be an outage with a queue behind it, so for this long only this share of the rate is sent."""


class Delivery(NamedTuple):
    """Running totals, as of one report."""

    time: float
    received: int
    passed: int
    """Sent up to the newest packet that came, so lost ones too."""


class Congestion:
    def __init__(self, ceiling: float, round_trip: float, delivery: Delivery) -> None:
        self._capacity = ceiling
        self._deliveries = deque([delivery], maxlen=1024)
        self._policing = Policing()
        self._age = 0.0
        self._least_trips: deque[tuple[float, float]] = deque([(0.0, round_trip)])  # rising
        self._base_age = -_DRAIN_AFTER if round_trip > _SUSPECT_ROUND_TRIP else 0.0
        self._drain: tuple[float, float] | None = None  # the least round trip in it, and when that was
        self._mean_trip, self._swing = round_trip, _LEAST_TARGET / _TARGET_PER_SWING
        self._is_limiting = round_trip > _SUSPECT_ROUND_TRIP
        self._heard = delivery.time

    @property
    def base(self) -> float:
        return self._least_trips[0][1]

    @property
    def _target(self) -> float:
        return min(max(_TARGET_PER_SWING * self._swing, _LEAST_TARGET), _MOST_TARGET)

    def unacknowledged(self, total: int) -> int:
        return max(total - self._deliveries[-1].passed, 0)

    def hear(self, round_trip: float, delivery: Delivery, ceiling: float, now: float) -> None:
        last, self._heard = self._deliveries[-1], now
        if delivery.passed <= last.passed:
            return
        step = min(max(delivery.time - last.time, 0), _LONGEST_STEP)
        self._note_round_trip(round_trip, step)
        self._deliveries.append(delivery)
        while len(self._deliveries) > 2 and self._deliveries[1].time < delivery.time - _RATE_SECONDS:
            self._deliveries.popleft()
        first, queue = self._deliveries[0], round_trip - self.base
        rate = (delivery.passed - first.passed) / max(delivery.time - first.time, 0.02)
        if queue > _BUSY_QUEUE * self._target:
            least = self._capacity * 0.5 ** (step / _FALL_SECONDS)
            self._capacity = max(rate, least if self._age > 1 else 0)
        else:
            self._capacity = max(
                rate, min(self._capacity * 2 ** (step / _RISE_SECONDS), max(3 * rate, self._capacity))
            )
        self._capacity = min(max(self._capacity, _LEAST_CAPACITY), ceiling)
        self._policing.hear(
            step, delivery.passed - last.passed, delivery.received - last.received, queue, round_trip
        )

    def rate(self, overdue: int, ceiling: float) -> float:
        """`overdue` is what an empty path would have acknowledged by now, but this one has not."""
        gain = 1 + (self._target - overdue / self._capacity) / _RESPONSE_SECONDS
        if self._drain:
            gain = min(gain, _DRAIN_SHARE)
        rate = min(max(self._capacity * gain, 0), self._policing.limit)
        self._is_limiting |= rate < ceiling
        return min(rate, ceiling)

    def rate_unheard(self, now: float, ceiling: float) -> float:
        """Once reports have stopped. In the end it is taken that only the way back has failed."""
        doublings = min(max(now - self._heard - _OUTAGE_SECONDS, 0), 64)
        return min(_OUTAGE_SHARE * self._capacity * 2**doublings, ceiling)

    def _note_round_trip(self, trip: float, step: float) -> None:
        self._age += step
        self._swing += _SWING_WEIGHT * (min(abs(trip - self._mean_trip), _MOST_TARGET) - self._swing)
        self._mean_trip += 4 * _SWING_WEIGHT * (min(trip, self.base + 1) - self._mean_trip)
        least = self._least_trips
        while least and least[-1][1] >= trip:
            least.pop()
        least.append((self._age, trip))
        while least[0][0] < self._age - _BASE_SECONDS:
            least.popleft()
        self._drain_now_and_then(trip)

    def _drain_now_and_then(self, trip: float) -> None:
        """A queue that never empties would pass for distance, and a second would build on top of it."""
        if self._drain:
            least, age = self._drain
            if trip < least - _NEAR_BASE:
                self._drain = trip, self._age
            elif self._age > age + _DRAIN_SECONDS:
                self._drain, self._base_age, self._is_limiting = None, self._age, False
        elif self._age >= self._base_age + _DRAIN_AFTER and self._is_limiting:
            self._drain = trip, self._age + trip  # It takes a round trip to show.
        elif trip < self.base + _NEAR_BASE:
            self._base_age, self._is_limiting = self._age, False
