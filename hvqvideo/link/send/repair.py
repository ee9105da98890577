"""Parity, and choosing what to send again."""

from itertools import takewhile

from hvqvideo.link.send.outbox import Outbox, Sent
from hvqvideo.link.wire.parity import parity_overhead

_PARITY_SECONDS = 1.5
"""A receiver cannot use a frame much older than this."""
_LEAST_PACKET = 400
_TRUSTED_PARITY = 1
"""Of the parity still on its way, the rest may well be needed for later losses."""


def parity_reach(max_packet: int) -> int:
    """How many packets back parity goes. Each seven take a byte, which small packets can ill afford."""
    return 7 * min(max(max_packet // 64, 2), 8)


class ParityPurse:
    """Each packet of video puts by a share of its size, and parity is sent as soon as that pays for it."""

    def __init__(self, max_packet: int) -> None:
        self._reach = parity_reach(max_packet)
        self.overhead = parity_overhead(self._reach)
        self._saved = 0.0

    def packet_size(self, parity_bytes: float) -> int:
        """Of video packets, if a frame that has so many bytes for parity is to end with one of its own."""
        return max(int(parity_bytes) - self.overhead, _LEAST_PACKET)

    def add(self, amount: float, outbox: Outbox, now: float) -> None:
        self._saved += amount
        while packets := self._recent(outbox, now):
            if self._saved < max(packet.size for packet in packets) + self.overhead:
                return
            self._saved -= outbox.add_parity(packets, now)
        self._saved = 0

    def send_one(self, outbox: Outbox, now: float) -> int:
        packets = self._recent(outbox, now)
        return outbox.add_parity(packets, now) if packets else 0

    def _recent(self, outbox: Outbox, now: float) -> list[Sent]:
        newest = next(outbox.repairable(), None)
        oldest = newest.serial - self._reach if newest else 0
        return list(
            takewhile(
                lambda sent: sent.serial >= oldest and sent.time > now - _PARITY_SECONDS, outbox.repairable()
            )
        )


def packets_to_resend(outbox: Outbox, missing: list[int], newest: int, since: float) -> list[Sent]:
    """Of the missing packets, oldest first, those that no repair sent after `since` is set to make good."""
    wanted = {serial: sent for serial in sorted(missing) if (sent := outbox.find(serial)) and sent.symbol}
    lost, repairs, serial = set(missing), [], outbox.newest
    while wanted and (sent := outbox.find(serial)) and sent.time > since:
        if sent.covers and serial not in lost:
            repairs.append(sent)
        serial -= 1
    on_their_way = 0
    for repair in sorted(repairs, key=lambda repair: (len(repair.covers) > 1, repair.serial)):
        if mended := wanted.keys() & repair.covers:
            on_their_way += len(repair.covers) > 1 and repair.serial > newest
            if on_their_way > _TRUSTED_PARITY:
                break
            del wanted[min(mended)]
    return list(wanted.values())
