"""Who is reporting. With more than one receiver, all are told to report less, so the total stays the same."""

from dataclasses import dataclass

from hvqvideo.link.wire.envelope import NUMBERS
from hvqvideo.link.wire.report import Report

_MAX_RECEIVERS = 4096
_LEAST_TIMEOUT, _TIMEOUT_INTERVALS = 1.0, 4
_FIRST_CROWD = 6
"""A group's size is not known at first, so start by taking it to be 2 to this power, and come down."""
_STEP_SECONDS = 0.25


@dataclass
class _Receiver:
    serial: int
    heard: float
    report: Report


class Audience:
    def __init__(self, group: bool) -> None:
        self.crowd = _FIRST_CROWD * group
        """Each receiver is to report 2 ** crowd times less."""
        self._group = group
        self._receivers: dict[int, _Receiver] = {}  # the one heard longest ago first
        self._step_time: float | None = None

    def __len__(self) -> int:
        return len(self._receivers)

    def __contains__(self, name: object) -> bool:
        return name in self._receivers

    @property
    def is_one(self) -> bool:
        """Whether one receiver speaks for all."""
        return len(self) == 1 and not self._group

    @property
    def worst(self) -> Report | None:
        """The last report of the receiver that loses most."""
        reports = (receiver.report for receiver in self._receivers.values())
        return max(reports, key=lambda report: report.loss, default=None)

    def hear(self, report: Report, serial: int, now: float) -> bool:
        """False for a report that a later one has overtaken."""
        name = report.receiver
        known = self._receivers.get(name)
        if known and not 0 < (serial - known.serial) % NUMBERS < NUMBERS // 2:
            return False
        if not self._receivers.pop(name, None) and len(self) == _MAX_RECEIVERS:
            return False
        self._receivers[name] = _Receiver(serial, now, report)
        if self._needed_crowd() > self.crowd:
            self.crowd, self._step_time = self._needed_crowd(), now
        return True

    def advance(self, now: float, report_interval: float) -> None:
        """`report_interval` is what a lone receiver can afford."""
        timeout = max(_LEAST_TIMEOUT, _TIMEOUT_INTERVALS * report_interval * (1 << self.crowd))
        while self._receivers and next(iter(self._receivers.values())).heard < now - timeout:
            del self._receivers[next(iter(self._receivers))]
        if self._step_time is None:
            self._step_time = now
        elif self.crowd > self._needed_crowd() and now >= self._step_time + _STEP_SECONDS:
            self.crowd, self._step_time = self.crowd - 1, now

    def _needed_crowd(self) -> int:
        return max(len(self) - 1, 0).bit_length()
