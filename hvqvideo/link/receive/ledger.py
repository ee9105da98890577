"""Which packets have come, and from that the link's loss and how far it reorders."""

from collections import deque

_MAX_HOLES = 4096
_LOSS_PACKETS = 400
"""The loss is a mean over about this many."""
_PRIOR_PACKETS, _PRIOR_LOSSES = 20, 1
_LONGEST_BURST = 8
"""A longer run of losses is an outage, which says nothing of the packets to come."""
_JITTER_SAMPLES, _JITTER_SECONDS, _JITTER_QUANTILE = 64, 10.0, 0.97
_JITTER_MARGIN, _MAX_JITTER = 1.25, 0.5


class Ledger:
    """A hole is a serial that a later one has passed. It is lost once jitter cannot explain it."""

    def __init__(self, first_serial: int) -> None:
        self.newest = first_serial - 1
        self.newest_time = 0.0
        self.received_bytes = 0
        self.jitter = 0.0
        """How long a packet may still come after a later one."""
        self._holes: dict[int, float] = {}  # when each appeared
        self._awaited: deque[tuple[int, bool]] = deque(maxlen=_MAX_HOLES)  # and whether it counts as loss
        self._missing: dict[int, bool] = {}  # lost and not rebuilt
        self._rebuilt: set[int] = set()
        self._counted: set[int] = set()
        self._lateness: deque[tuple[float, float]] = deque(maxlen=_JITTER_SAMPLES)
        self._lost, self._lost_again, self._packets = 0.0, 0.0, float(_PRIOR_PACKETS)

    @property
    def loss(self) -> float:
        return min(max(self._lost / self._packets, 0), 1)

    @property
    def loss_after_loss(self) -> float:
        """The share of the losses that came straight after another."""
        return min(self._lost_again / (max(self._lost, 0) + _PRIOR_LOSSES), 1)

    @property
    def next_loss_time(self) -> float | None:
        """When the oldest hole that is still awaited will be lost."""
        while self._awaited and self._awaited[0][0] not in self._holes:
            self._awaited.popleft()
        return self._holes[self._awaited[0][0]] + self.jitter if self._awaited else None

    def note(self, serial: int, size: int, now: float) -> bool:
        """False for a double, or a packet too old to tell."""
        if serial > self.newest:
            for hole in range(max(self.newest + 1, serial - _MAX_HOLES), serial):
                self._holes[hole] = now
                self._awaited.append((hole, serial - hole <= _LONGEST_BURST))
            while len(self._holes) > _MAX_HOLES:
                self._close(next(iter(self._holes)))
            self.newest, self.newest_time = serial, now
        elif serial in self._holes:
            self._lateness.append((now, now - self._holes[serial]))
            self._measure_jitter()
            self._lost -= serial in self._counted
            self._close(serial)
        else:
            return False
        self.received_bytes += size
        self._count(0)
        return True

    def note_rebuilt(self, serial: int) -> None:
        if serial in self._holes:
            self._rebuilt.add(serial)
            self._missing.pop(serial, None)

    def settle(self, now: float) -> bool:
        """Give up the holes whose time is up. True if that leaves more missing."""
        if self._lateness and self._lateness[0][0] < now - _JITTER_SECONDS:
            self._lateness.popleft()
            self._measure_jitter()
        missing = len(self._missing)
        while (time := self.next_loss_time) is not None and time <= now:
            serial, counts = self._awaited.popleft()
            if counts:
                self._counted.add(serial)
                self._count(1)
                self._lost_again += serial - 1 in self._counted
            if serial not in self._rebuilt:
                self._missing[serial] = True
        return len(self._missing) > missing

    def missing(self, after: int, most: int) -> tuple[int, list[int]]:
        """The last serial whose fate is told, and up to it the oldest that are missing, from `after` on."""
        for serial in [serial for serial in self._missing if serial <= after]:
            del self._missing[serial]
        missing = list(self._missing)
        if len(missing) > most:
            return missing[most] - 1, missing[:most]
        return self.newest if self.next_loss_time is None else self._awaited[0][0] - 1, missing

    def _close(self, serial: int) -> None:
        del self._holes[serial]
        self._missing.pop(serial, None)
        self._rebuilt.discard(serial)
        self._counted.discard(serial)

    def _count(self, lost: int) -> None:
        kept = 1 - 1 / _LOSS_PACKETS
        self._lost_again *= kept
        self._lost, self._packets = max(self._lost, 0) * kept + lost, self._packets * kept + 1

    def _measure_jitter(self) -> None:
        samples = sorted(late for _, late in self._lateness) or [0.0]
        self.jitter = min(_JITTER_MARGIN * samples[int(_JITTER_QUANTILE * len(samples))], _MAX_JITTER)
