"""A parity packet: a weighted sum of earlier video packets. The sum of one is that packet, sent again."""

from collections.abc import Mapping
from typing import NamedTuple

from hvqvideo.codec.headers import varint
from hvqvideo.container.fields import Fields
from hvqvideo.errors import FormatError
from hvqvideo.link.wire.galois import inverse, weighted_sum

MAX_BACK = (1 << 14) - 1
"""How far behind its own serial the newest packet in a sum can be, for the distance to take two bytes."""


class Equation(NamedTuple):
    weights: dict[int, int]
    """By serial."""
    total: bytes


def symbol_of(lead: int, body: bytes) -> bytes:
    """A video packet as it is summed. The lead is never 0, so it marks where the zeros after it begin."""
    return body + bytes([lead])


def parity_overhead(reach: int) -> int:
    """The most by which parity outgrows the packets in it, if they lie within `reach` of the newest."""
    return len(varint(MAX_BACK)) + len(varint((1 << reach) - 1)) + 1


def _weight(parity_serial: int, serial: int) -> int:
    """From a Cauchy matrix, so that n sums of the same packets give back any n of them."""
    return inverse((parity_serial & 127) ^ (serial & 127) ^ 128)


def parity_body(own_serial: int, symbols: Mapping[int, bytes]) -> bytes:
    newest = max(symbols)
    mask = sum(1 << (newest - serial) for serial in symbols) >> 1
    total = weighted_sum((_weight(own_serial, serial), symbol) for serial, symbol in symbols.items())
    return varint(own_serial - newest) + varint(mask) + total


def read_parity(own_serial: int, body: bytes) -> Equation | None:
    fields = Fields(body)
    try:
        back, mask = fields.varint(), (fields.varint() << 1) | 1
    except FormatError:
        return None
    if not 0 < back <= MAX_BACK:
        return None
    serials = (own_serial - back - bit for bit in range(mask.bit_length()) if (mask >> bit) & 1)
    return Equation({serial: _weight(own_serial, serial) for serial in serials}, fields.take(fields.left))
