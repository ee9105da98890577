"""The live figures of a link."""

from collections import deque
from dataclasses import dataclass

_RATE_SECONDS = 1.0


@dataclass(frozen=True)
class LinkStats:
    """How one end sees the link. Counts run from its start."""

    frames: int = 0
    bytes: int = 0
    bitrate: float = 0
    """Over the last second."""
    loss: float = 0
    """The share of recent packets, from 0 to 1, that did not arrive, before any repair."""
    repairs: int = 0
    """At a sender, packets sent again. At a receiver, those and packets rebuilt from parity."""
    round_trip: float | None = None
    """In seconds, as last measured. None while video flows and no reports get through."""
    skipped: int = 0
    """Frames that were not coded, as the link had no room. The picture before stands for each."""
    incomplete: int = 0
    """At a receiver, frames that had a part missing when their time came."""
    ignored: int = 0
    """Datagrams that were corrupt, foreign, forged or doubled."""

    def __str__(self) -> str:
        return f"{self.bitrate / 1000:.0f} kbit/s, {describe_repair(self)}"


def describe_repair(stats: LinkStats) -> str:
    trip = "no reports" if stats.round_trip is None else f"round trip {1000 * stats.round_trip:.0f} ms"
    return f"{stats.loss:.1%} loss, {stats.repairs} repairs, {trip}"


class RateMeter:
    def __init__(self) -> None:
        self.total = 0
        self._marks: deque[tuple[float, int]] = deque(maxlen=4096)  # times, and the total before each

    def add(self, size: int, now: float) -> None:
        if not self._marks or now > self._marks[-1][0] + _RATE_SECONDS / 1000:
            self._marks.append((now, self.total))
        self.total += size

    def bitrate(self, now: float) -> float:
        while self._marks and self._marks[0][0] <= now - _RATE_SECONDS:
            self._marks.popleft()
        return 8 * (self.total - self._marks[0][1]) / _RATE_SECONDS if self._marks else 0.0
