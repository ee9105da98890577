"""When to report. Reports are paid for out of the bytes that come, so they can never swamp the way back."""

import random

from hvqvideo.link.wire.report import REPORT_SHARE

_MAX_CREDIT = 2048
_INTERVAL, _URGENT_INTERVAL = 0.035, 0.005
_IDLE_INTERVAL = 0.3
"""With no news, reports go on while credit lasts. They tell the sender that only its own way is blocked."""
_SILENCE = 0.5
_RESERVE_SHARE, _RESERVE_REPORTS = 0.15, 2
"""A thin link spends its credit as it comes. So many reports are saved for a silence, and for its end."""
_MAX_CROWD = 12


class _Reserve:
    """Credit that is put by until it is released."""

    def __init__(self) -> None:
        self.amount = 0.0

    def keep_from(self, earned: float, price: int) -> float:
        kept = _RESERVE_SHARE * earned * (self.amount < _RESERVE_REPORTS * price)
        self.amount += kept
        return kept

    def release(self) -> float:
        amount, self.amount = self.amount, 0
        return amount


class ReportTimer:
    def __init__(self, seed: int) -> None:
        self._random = random.Random(seed)
        self._credit = 0.0
        self._for_silence, self._for_its_end = _Reserve(), _Reserve()
        self._price = 0
        self._crowd = 1
        self._last: float | None = None
        self._heard = 0.0
        self._spread = 1.0
        self._interval = _IDLE_INTERVAL

    @property
    def due(self) -> float | None:
        if self._last is None or self._credit + self._for_silence.amount < self._price:
            return None
        due = self._last + self._interval * self._crowd * self._spread
        return due if self._credit >= self._price else max(due, self._heard + _SILENCE)

    def set_crowd(self, exponent: int) -> None:
        crowd = 1 << min(exponent, _MAX_CROWD)
        if crowd != self._crowd:
            self._crowd, self._credit = crowd, self._credit * min(self._crowd / crowd, 1)
            self._draw_spread()

    def earn(self, size: int, now: float) -> None:
        earned = REPORT_SHARE * size / self._crowd
        if now >= self._heard + _SILENCE:
            earned += self._for_its_end.release()
        elif self._crowd == 1:
            earned -= sum(
                part.keep_from(earned, self._price) for part in (self._for_silence, self._for_its_end)
            )
        self._credit = min(self._credit + earned, max(_MAX_CREDIT, self._price))
        self._interval, self._heard = min(self._interval, _INTERVAL), now
        if self._last is None:
            self._last = now - _INTERVAL

    def hurry(self) -> None:
        self._interval = _URGENT_INTERVAL if self._crowd == 1 else self._interval

    def spend(self, size: int, now: float) -> bool:
        """Whether a report of this size can be paid for. If not, none is due until it can."""
        self._price = size
        if now >= self._heard + _SILENCE:
            self._credit += self._for_silence.release()
        if size > self._credit:
            return False
        self._credit, self._last, self._interval = self._credit - size, now, _IDLE_INTERVAL
        self._draw_spread()
        return True

    def _draw_spread(self) -> None:
        """A crowd must not answer in step."""
        self._spread = 1 if self._crowd == 1 else self._random.uniform(0.5, 1.5)
