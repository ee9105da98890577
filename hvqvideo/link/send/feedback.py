"""What the reports say: who hears, what they lack, and how fast the path is."""

import math

from hvqvideo.link.send.audience import Audience
from hvqvideo.link.send.congestion import Congestion, Delivery
from hvqvideo.link.send.options import LinkOptions
from hvqvideo.link.send.outbox import Outbox, Sent
from hvqvideo.link.send.resending import Resender
from hvqvideo.link.wire.envelope import latest
from hvqvideo.link.wire.report import BYTE_COUNTS, Report, bytes_per_report, read_report

_TRIP_WEIGHT = 0.125
_LEAST_RATE = 250
_REPAIR_TRIPS, _REPAIR_SLACK = 2, 0.1
"""A repair that has not helped within this many round trips, and this much longer, never will."""


class Feedback:
    def __init__(self, options: LinkOptions, outbox: Outbox, resender: Resender) -> None:
        self.audience = Audience(options.group)
        self.ignored = 0
        self._options, self._outbox, self._resender = options, outbox, resender
        self._ruined: int | None = None
        self._confirmed = -1  # The receiver has every packet that it needs up to this one.
        self._round_trip: float | None = None
        self._congestion: Congestion | None = None
        self._followed: tuple[int, int] | None = None  # a receiver, and its last count of bytes
        self._received = 0
        self._bitrate_when_heard = 0.0

    @property
    def round_trip(self) -> float | None:
        return self._round_trip if self.audience else None

    @property
    def awaits_repair(self) -> bool:
        """Whether the one receiver may yet need something that was sent."""
        last = next(self._outbox.repairable(), None)
        return self.audience.is_one and last is not None and self._confirmed < last.serial

    @property
    def blocked_rate(self) -> float:
        return self._congestion.blocked_rate if self._congestion else math.inf

    def take_ruined(self) -> int | None:
        ruined, self._ruined = self._ruined, None
        return ruined

    def advance(self, now: float, frame_interval: float) -> None:
        sent = max(self._bitrate_when_heard / 8, _LEAST_RATE)
        affordable = bytes_per_report(self._outbox.envelopes.overhead) / sent
        self.audience.advance(now, max(affordable, frame_interval))

    def rate(self, ceiling: float, now: float) -> float:
        """In bytes a second."""
        congestion = self._congestion
        if congestion is None:
            return ceiling
        if not self.audience:
            return min(congestion.rate_unheard(now, ceiling), ceiling)
        return congestion.rate(self.audience.crowd, ceiling, now)

    def hear(self, datagram: bytes, ceiling: float, newest_frame: int, now: float) -> None:
        message = self._outbox.envelopes.open_report(datagram)
        report = read_report(message.body) if message else None
        newest = self._outbox.find(latest(report.newest, self._outbox.newest)) if report else None
        if not (message and report and newest and self.audience.hear(report, message.serial, now)):
            self.ignored += 1
            return
        self._bitrate_when_heard = self._outbox.meter.bitrate(now)
        trip = max(now - newest.time - report.held, 0)
        self._round_trip = trip if self._round_trip is None else self._round_trip
        self._round_trip += _TRIP_WEIGHT * (trip - self._round_trip)
        if report.ruined is not None:
            self._ruined = latest(report.ruined, newest_frame)
        self._choose_resends(report, newest, now - _REPAIR_TRIPS * self._round_trip - _REPAIR_SLACK)
        if not (self._options.fixed_rate or self._options.group):
            self._adapt(report, newest, trip, ceiling, now)

    def _choose_resends(self, report: Report, newest: Sent, since: float) -> None:
        missing = [newest.serial - back for back in report.missing]
        if self.audience.is_one:
            needed = [serial for serial in missing if (sent := self._outbox.find(serial)) and sent.symbol]
            self._confirmed = min([newest.serial - report.awaited + 1, *needed]) - 1
        self._resender.choose(missing, newest.serial, since, anew=self.audience.is_one)

    def _adapt(self, report: Report, newest: Sent, trip: float, ceiling: float, now: float) -> None:
        """The rate follows one receiver, until that one falls silent."""
        name, count = self._followed or (None, 0)
        if name != report.receiver and name in self.audience:
            return
        self._received += (report.received - count) % BYTE_COUNTS if name == report.receiver else 0
        self._followed = report.receiver, report.received
        delivery = Delivery(report, trip, now - report.held, self._received, newest.serial, newest.total)
        if self._congestion and name == report.receiver:
            self._congestion.hear(delivery, ceiling, now)
        else:
            self._congestion = Congestion(self._outbox, delivery, ceiling)
