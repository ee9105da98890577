"""The time, as callers give it."""

from hvqvideo.checks import real_number

_MAX_SECONDS = 10**11


def check_time(now: float) -> float:
    """In seconds, from any clock that does not go back."""
    return (
        now if type(now) is float and 0 <= now <= _MAX_SECONDS else real_number("now", now, 0, _MAX_SECONDS)
    )
