"""One direction of a bad network, as a function from when a packet is sent to when it arrives."""

import math
import random
from bisect import bisect_left
from dataclasses import dataclass
from pathlib import Path

from harness.script import BenchmarkError

TRACE_BYTES = 1500


def load_trace(path: Path, start: float) -> list[float]:
    """Mahimahi's format: each line is a millisecond at which 1500 more bytes can pass. Gives seconds."""
    try:
        return [time for word in path.read_text().split() if (time := int(word) / 1000 - start) >= 0]
    except ValueError:
        raise BenchmarkError(f"{path} is not a trace: each line must be a time in milliseconds") from None


@dataclass
class Route:
    delay: float = 0.05
    jitter: float = 0
    """Each packet takes up to this much longer, whatever the others take."""
    loss: float = 0
    burst: float = 1
    """The mean number of packets lost in a row."""
    bitrate: float = math.inf
    trace: list[float] | None = None
    queue: float = math.inf
    """A packet that would wait longer than this is dropped."""
    outage: tuple[float, float] = (0, 0)
    holds: bool = False
    """Whether the outage holds packets back, as a cellular modem does, or loses them."""
    seed: int = 0

    def __post_init__(self) -> None:
        self._random = random.Random(self.seed)
        self._is_losing = False
        self._free = 0.0
        self._chance, self._room = 0, TRACE_BYTES

    def arrival(self, size: int, now: float) -> float | None:
        start, end = self.outage
        if start <= now < end and not self.holds:
            return None
        begins = max(self._free, end if start <= now < end else now)
        if begins > now + self.queue:
            return None
        self._free = (
            self._pass_trace(self.trace, size, now) if self.trace else begins + 8 * size / self.bitrate
        )
        return None if self._loses() else self._free + self.delay + self._random.uniform(0, self.jitter)

    def _loses(self) -> bool:
        """Gilbert's model."""
        if self.burst == 1:
            return self._random.random() < self.loss
        chance = 1 - 1 / self.burst if self._is_losing else self.loss / (1 - self.loss) / self.burst
        self._is_losing = self._random.random() < chance
        return self._is_losing

    def _pass_trace(self, trace: list[float], size: int, now: float) -> float:
        if (first := bisect_left(trace, now)) > self._chance:
            self._chance, self._room = first, TRACE_BYTES
        while size > self._room:
            self._chance, self._room, size = self._chance + 1, TRACE_BYTES, size - self._room
        self._room -= size
        if self._chance >= len(trace):
            raise BenchmarkError("the trace is too short")
        return trace[self._chance]
