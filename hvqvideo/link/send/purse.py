"""When parity is sent, and of which packets."""

from hvqvideo.link.send.outbox import Outbox, Sent
from hvqvideo.link.wire.parity import parity_overhead

_PARITY_SECONDS = 1.5
"""A receiver cannot use a frame much older than this."""
_LEAST_PACKET = 400
"""Smaller ones would bring parity sooner, but lose more than that to their headers."""


def parity_reach(max_packet: int) -> int:
    """How many packets back parity goes. Each seven take a byte, which small packets can ill afford."""
    return 7 * min(max(max_packet // 64, 2), 8)


class ParityPurse:
    """Each packet of video puts by a share of its size, and parity is sent as soon as that pays for it."""

    def __init__(self, outbox: Outbox, max_packet: int) -> None:
        self._outbox, self._reach = outbox, parity_reach(max_packet)
        self.overhead = parity_overhead(self._reach)
        self._saved = 0.0

    def packet_size(self, parity_bytes: float) -> int:
        """Of video packets, if a frame that has so many bytes for parity is to end with one of its own."""
        return max(int(parity_bytes) - self.overhead, _LEAST_PACKET)

    def add(self, amount: float, now: float) -> None:
        if not amount or not (packets := self._recent(now)):
            return
        self._saved += amount
        price = max(packet.size for packet in packets) + self.overhead
        while self._saved >= price:
            self._saved -= self._outbox.add_parity(packets, now)

    def _recent(self, now: float) -> list[Sent]:
        packets: list[Sent] = []
        for sent in self._outbox.repairable():
            if sent.time < now - _PARITY_SECONDS or (
                packets and sent.serial < packets[0].serial - self._reach
            ):
                break
            packets.append(sent)
        return packets
