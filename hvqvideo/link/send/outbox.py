"""Numbers the packets, lets them out at an even pace, and remembers the recent ones."""

from bisect import bisect_left
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

from hvqvideo.link.send.options import LinkOptions
from hvqvideo.link.stats import RateMeter
from hvqvideo.link.wire.envelope import PARITY
from hvqvideo.link.wire.parity import MAX_BACK, parity_body, symbol_of

_KEPT_SECONDS = 3.0
_MAX_KEPT_BYTES = 1 << 25
_MAX_PACKETS = 1 << 14


@dataclass
class Sent:
    serial: int
    size: int
    total: int
    """Bytes sent so far, this packet's included."""
    time: float
    symbol: bytes = b""
    """Of video that is still worth repairing."""
    covers: tuple[int, ...] = ()
    """Of parity: the serials in its sum."""


class Outbox:
    def __init__(self, options: LinkOptions) -> None:
        self.envelopes = options.new_envelopes()
        self.meter = RateMeter()
        self.newest = -1
        self.total = 0
        self.overhead = self.envelopes.overhead + options.overhead
        """All that is added to a packet's body."""
        self._framing = options.overhead
        self._log: dict[int, Sent] = {}
        self._symbols: deque[Sent] = deque()
        self._symbol_bytes = 0
        self._queue: deque[tuple[Sent, bytes]] = deque()
        self._queued_bytes = 0
        self._next_time: float | None = None
        self._pace = 0.0

    @property
    def due(self) -> float | None:
        """When the next packet leaves."""
        return (self._next_time or self._queue[0][0].time) if self._queue else None

    def find(self, serial: int) -> Sent | None:
        return self._log.get(serial)

    def repairable(self) -> Iterator[Sent]:
        """The newest first."""
        return reversed(self._symbols)

    def total_before(self, time: float) -> int:
        """Bytes sent before then, as far as the log reaches."""
        serials = range(self.newest + 1 - len(self._log), self.newest + 1)
        count = bisect_left(serials, time, key=lambda serial: self._log[serial].time)
        return self._log[serials[count - 1]].total if count else 0

    def add_video(
        self, lead: int, body: bytes, now: float, repairable: bool, serial: int | None = None
    ) -> int:
        """Returns its size. Version 1 has no serials, and puts another number in their place."""
        sent = self._add(lead, body, now, serial)
        if repairable:
            sent.symbol = symbol_of(lead, body)
            self._symbols.append(sent)
            self._symbol_bytes += len(sent.symbol)
        return sent.size

    def add_parity(self, packets: list[Sent], now: float) -> int:
        sent = self._add(PARITY, parity_body(self.newest + 1, {p.serial: p.symbol for p in packets}), now)
        sent.covers = tuple(packet.serial for packet in packets)
        return sent.size

    def forget_symbols(self, now: float | None = None) -> None:
        """Those too old to repair by `now`, or with None all of them."""
        while self._symbols and (
            now is None
            or self._symbols[0].time < now - _KEPT_SECONDS
            or self._symbols[0].serial < self.newest - MAX_BACK // 2
            or self._symbol_bytes > _MAX_KEPT_BYTES
        ):
            sent = self._symbols.popleft()
            self._symbol_bytes, sent.symbol = self._symbol_bytes - len(sent.symbol), b""

    def spread(self, seconds: float, least_pace: float) -> None:
        """Let out what is waiting within this time, and no slower than so many bytes a second."""
        self._pace = max(self._queued_bytes / seconds, least_pace)

    def take_due(self, now: float) -> list[bytes]:
        packets = []
        if self._next_time is None:
            self._next_time = now
        while self._queue and self._next_time <= now:
            self._next_time += self._queue[0][0].size / self._pace
            packets.append(self._take(now))
        if not self._queue:
            self._next_time = None
        return packets

    def take_all(self, now: float) -> list[bytes]:
        self._next_time = None
        return [self._take(now) for _ in range(len(self._queue))]

    def take_last(self, now: float) -> bytes:
        """Out of its turn."""
        self._queue.rotate()
        return self._take(now)

    def _take(self, now: float) -> bytes:
        sent, datagram = self._queue.popleft()
        sent.time = now
        self._queued_bytes -= sent.size
        self.meter.add(sent.size, now)
        return datagram

    def _add(self, lead: int, body: bytes, now: float, serial: int | None = None) -> Sent:
        self.newest += 1
        datagram = self.envelopes.wrap(lead, self.newest if serial is None else serial, body)
        size = len(datagram) + self._framing
        self.total += size
        self._queued_bytes += size
        self._log[self.newest] = sent = Sent(self.newest, size, self.total, now)
        self._log.pop(self.newest - _MAX_PACKETS, None)
        self._queue.append((sent, datagram))
        return sent
