"""The rate that the path can carry, judged by the queue that builds on it and not by loss alone.

The capacity is what the path delivered while it had a queue. The sender aims to keep that queue short:
it sends faster than the capacity while the queue is under its target, and slower while it is over.
"""

from collections import deque
from typing import NamedTuple

from hvqvideo.link.send.outbox import Outbox
from hvqvideo.link.send.policing import Policing
from hvqvideo.link.send.round_trip import RoundTrip
from hvqvideo.link.wire.report import Report, bytes_per_report

_LEAST_TARGET, _MOST_TARGET, _TARGET_PER_SWING = 0.03, 0.07, 4
"""Seconds of queue. A path whose delay swings needs more, or it would often run dry."""
_RESPONSE_SECONDS, _RESPONSE_TRIPS = 0.15, 1.2
_MOST_GAIN, _DRAIN_GAIN = 1.5, 0.4
_BUSY_SECONDS = 0.02
"""The path is full while packets are overdue by this much."""
_RATE_SECONDS, _CAPACITY_SECONDS, _DOUBLING_SECONDS = 0.7, 0.6, 0.45
_REPORT_SECONDS = 0.03  # how long one is in coming
_SLACK_PER_JITTER, _SLACK_PER_LOSS, _MOST_LOSS_SLACK = 1.5, 4, 0.15
"""Reordering and lost reports delay the news too, and are no queue."""
_LEAST_CAPACITY = 250
_LONGEST_STEP, _LONG_GAP = 0.25, 2.0

_OUTAGE_SECONDS, _OUTAGE_SHARE = 12.0, 0.03
"""On a path that is narrow, or has lately held packets back, silence may hide a queue. Little is sent."""
_HOLD_SECONDS, _HOLD_MEMORY, _SETTLING_SECONDS = 0.4, 60.0, 3.0
_FORGETTING_SECONDS = 120.0
_UNHEARD_SHARE = 0.85


class Delivery(NamedTuple):
    """What one report shows. The counts are running totals."""

    report: Report
    round_trip: float
    time: float
    received: int
    packets: int
    passed: int
    """In bytes. Like `packets`, all that were sent up to the newest that came, so lost ones too."""


class Congestion:
    def __init__(self, outbox: Outbox, first: Delivery, ceiling: float) -> None:
        self._outbox, self._report, self._heard = outbox, first.report, first.time
        self._capacity = ceiling
        self._deliveries = deque([first], maxlen=1024)
        self._trip = RoundTrip(first.round_trip)
        self._policing = Policing()
        self._full_seconds = 0.0
        self._hold_age = -_HOLD_MEMORY
        self._is_limited = self._is_stalled = False

    def hear(self, delivery: Delivery, ceiling: float, now: float) -> None:
        last, trip = self._deliveries[-1], self._trip
        self._report, self._heard = delivery.report, now
        is_overdue = self._outbox.total_before(now - trip.base - _HOLD_SECONDS) > delivery.passed
        self._is_stalled = is_overdue and delivery.report.held > _HOLD_SECONDS
        if delivery.passed <= last.passed:
            return
        gap = max(delivery.time - last.time, 0)
        step = min(gap, _LONGEST_STEP)
        trip.add(delivery.round_trip, step, self._is_limited)
        if delivery.round_trip > trip.base + _HOLD_SECONDS and trip.age > _SETTLING_SECONDS:
            self._hold_age = trip.age
        self._deliveries.append(delivery)
        while len(self._deliveries) > 2 and self._deliveries[1].time < delivery.time - _RATE_SECONDS:
            self._deliveries.popleft()
        passed, received = delivery.passed - last.passed, delivery.received - last.received
        expected = self._outbox.total_before(delivery.time - trip.base - _BUSY_SECONDS - self._report.jitter)
        is_full = expected > delivery.passed
        capacity = self._measured_capacity(passed, gap) if is_full else self._guessed_capacity(step)
        if gap > _LONG_GAP:  # An outage tells little of what the path carries once it is over.
            capacity = max(capacity, self._capacity / 2)
        self._capacity = min(max(capacity, _LEAST_CAPACITY), ceiling)
        packets = delivery.packets - last.packets
        self._policing.hear(gap, packets, passed, received, trip.queue, delivery.round_trip)

    def rate(self, crowd: int, ceiling: float, now: float) -> float:
        response = max(_RESPONSE_SECONDS, _RESPONSE_TRIPS * self._trip.base)
        gain = 1 + (self._target() - self._queue(crowd, now)) / response
        gain = min(max(gain, 0), _DRAIN_GAIN if self._trip.must_drain else _MOST_GAIN)
        rate = min(self._capacity * gain, self._policing.limit, ceiling)
        self._is_limited = rate < ceiling
        return rate

    @property
    def blocked_rate(self) -> float:
        """So little that what piles up in an outage is gone soon after it."""
        return _OUTAGE_SHARE * self._capacity

    def rate_unheard(self, now: float, ceiling: float) -> float:
        """Once reports have stopped: either the way back has failed, or both have."""
        silence = now - self._heard
        if silence > _FORGETTING_SECONDS:
            return ceiling
        was_blocked = self._report.held > _SETTLING_SECONDS
        is_narrow = self._capacity < _UNHEARD_SHARE * ceiling
        has_held = self._is_stalled or self._trip.age < self._hold_age + _HOLD_MEMORY
        if was_blocked or (silence < _OUTAGE_SECONDS and (is_narrow or has_held)):
            return self.blocked_rate
        return _UNHEARD_SHARE * self._capacity if is_narrow else ceiling

    def _queue(self, crowd: int, now: float) -> float:
        """In seconds: what is overdue already, or will be once all that was sent should have come."""
        outbox, report = self._outbox, self._report
        passed = self._deliveries[-1].passed + (bytes_per_report(outbox.envelopes.overhead) << crowd)
        lag = self._trip.base + _REPORT_SECONDS * (1 << crowd) + _SLACK_PER_JITTER * report.jitter
        lag += min(now - self._heard, _SLACK_PER_LOSS * report.loss, _MOST_LOSS_SLACK)
        overdue = (outbox.total_before(now - lag) - passed) / self._capacity
        return max(overdue, (outbox.total - passed) / self._capacity - lag, 0)

    def _target(self) -> float:
        return min(max(_TARGET_PER_SWING * self._trip.swing, _LEAST_TARGET), _MOST_TARGET)

    def _measured_capacity(self, passed: int, seconds: float) -> float:
        """A running mean. At first the capacity is only the ceiling, which counts for nothing."""
        past = min(self._full_seconds, _CAPACITY_SECONDS)
        self._full_seconds += seconds
        return (self._capacity * past + passed) / max(past + seconds, 0.005)

    def _guessed_capacity(self, step: float) -> float:
        """While the path has room to spare."""
        first, last, capacity = self._deliveries[0], self._deliveries[-1], self._capacity
        rate = (last.passed - first.passed) / max(last.time - first.time, 0.02)
        doubling = max(_DOUBLING_SECONDS, 3 * self._trip.base)
        return max(rate, capacity, min(capacity * 2 ** (step / doubling), 2 * rate))
