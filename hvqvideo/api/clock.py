"""The time, as callers give it."""

from hvqvideo.checks import real_number
from hvqvideo.errors import UsageError

_MAX_SECONDS = 10**11


class Clock:
    """In seconds, from any clock that does not go back. It is given always, or never."""

    def __init__(self) -> None:
        self._is_given: bool | None = None

    def check(self, now: float) -> float:
        if not (type(now) is float and 0 <= now <= _MAX_SECONDS):
            now = real_number("now", now, 0, _MAX_SECONDS)
        self._note(True)
        return now

    def check_optional(self, now: float | None) -> float | None:
        if now is not None:
            return self.check(now)
        self._note(False)
        return None

    def _note(self, is_given: bool) -> None:
        if self._is_given not in (None, is_given):
            raise UsageError("give the time, as now=, with every frame or packet, or never")
        self._is_given = is_given
