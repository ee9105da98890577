"""Choosing what to send again, and when."""

from hvqvideo.link.send.allowance import Allowance
from hvqvideo.link.send.outbox import Outbox, Sent

_SHARE = 0.9
"""The most of a frame's bytes that resending may take."""
_TRUSTED_PARITY = 1
"""Of the parity still on its way, the rest may well be needed for later losses."""


class Resender:
    def __init__(self, outbox: Outbox, allowance: Allowance) -> None:
        self.count = 0
        self._outbox, self._allowance = outbox, allowance
        self._wanted: dict[int, Sent] = {}
        self._room = 0.0

    @property
    def wanted_bytes(self) -> int:
        return sum(sent.size for sent in self._wanted.values())

    @property
    def due(self) -> float | None:
        sent = self._next()
        return self._allowance.time_of(self._price(sent)) if sent else None

    def choose(self, missing: list[int], newest: int, since: float, *, anew: bool) -> None:
        """Of what a receiver is missing, want all that no repair sent after `since` is set to make good."""
        outbox = self._outbox
        wanted = {serial: sent for serial in sorted(missing) if (sent := outbox.find(serial)) and sent.symbol}
        on_their_way = 0
        for repair in self._repairs(since, set(missing)) if wanted else ():
            if mended := wanted.keys() & repair.covers:
                on_their_way += len(repair.covers) > 1 and repair.serial > newest
                if on_their_way > _TRUSTED_PARITY:
                    break
                del wanted[min(mended)]
        self._wanted = wanted if anew else self._wanted | wanted

    def start_turn(self) -> None:
        self._room = _SHARE * self._allowance.share

    def stop(self) -> None:
        self._room = 0

    def send_due(self, now: float) -> None:
        while (sent := self._next()) and self._allowance.level(now) >= self._price(sent):
            size = self._outbox.add_parity([self._wanted.pop(sent.serial)], now)
            self._allowance.spend(size)
            self._room, self.count = self._room - size, self.count + 1

    def _next(self) -> Sent | None:
        return next((sent for sent in self._wanted.values() if sent.symbol), None) if self._room > 0 else None

    def _price(self, sent: Sent) -> float:
        """One as large as a whole frame is partly paid for afterwards, or frames would always go first."""
        return min(sent.size, _SHARE * self._allowance.share)

    def _repairs(self, since: float, lost: set[int]) -> list[Sent]:
        """Resent packets, then parity, each oldest first."""
        repairs, serial = [], self._outbox.newest
        while (sent := self._outbox.find(serial)) and sent.time > since:
            if sent.covers and serial not in lost:
                repairs.append(sent)
            serial -= 1
        return sorted(repairs, key=lambda repair: (len(repair.covers) > 1, repair.serial))
