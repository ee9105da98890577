"""Packets on a stream of bytes: Consistent Overhead Byte Stuffing leaves zeros free to mark their edges.

The `cobs` package would save a dozen lines, at the price of a compiled dependency.
"""

from hvqvideo.link.wire.envelope import MAX_PACKET

_LONGEST_RUN = 254


def framing_bytes(size: int) -> int:
    """The most that `frame` adds to a packet of this size."""
    return 3 + size // _LONGEST_RUN


def frame(packet: bytes) -> bytes:
    """The zero in front keeps noise on an idle line from spoiling the packet."""
    parts = [b"\0"]
    for run in packet.split(b"\0"):
        for start in range(0, len(run) + 1, _LONGEST_RUN):
            piece = run[start : start + _LONGEST_RUN]
            parts += bytes([len(piece) + 1]), piece
    return b"".join(parts) + b"\0"


def _unstuff(data: bytes) -> bytes:
    """Empty if it is not valid."""
    packet, position = bytearray(), 0
    while position < len(data):
        code = data[position]
        packet += data[position + 1 : position + code]
        position += code
        if code <= _LONGEST_RUN and position < len(data):
            packet.append(0)
    return bytes(packet) if position == len(data) else b""


class Deframer:
    """Damage costs only the packets that it touches. Their checksums tell which those are."""

    def __init__(self) -> None:
        self._partial = bytearray()

    def feed(self, data: bytes) -> list[bytes]:
        *ends, rest = data.split(b"\0")
        packets = []
        for end in ends:
            packets.append(_unstuff(bytes(self._partial + end)))
            self._partial.clear()
        if len(self._partial) <= MAX_PACKET + framing_bytes(MAX_PACKET):
            self._partial += rest
        return list(filter(None, packets))
