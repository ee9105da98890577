"""How a coded frame is cut into packets."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from hvqvideo.codec.encode.encoder import FrameEncoder
from hvqvideo.errors import UsageError
from hvqvideo.link.send.options import LinkOptions
from hvqvideo.link.send.purse import parity_reach
from hvqvideo.link.wire.description import Description
from hvqvideo.link.wire.envelope import MAX_PACKET, MIN_PACKET
from hvqvideo.link.wire.packet import Packet
from hvqvideo.link.wire.parity import parity_overhead

_FRAGMENT_BYTES = 2  # the options byte, and the place of one of the first 63 fragments
_SHORT_PLACES, _LONG_PLACE_BYTES = 63, 3
_LEAST_UNIT = 20
"""The headers of a frame and a slice, and a little for a tile."""
_MOST_CHANCE_FIELDS = 12
"""What the options that come and go can take, apart from the caller's data."""


@dataclass(frozen=True)
class Cutting:
    max_packet: int
    fields: int
    """The bytes of a packet that are not its unit."""
    first_fields: int
    """What the first packet has on top of those."""
    overhead: int
    """What the transport adds to each."""
    fragments: bool = False

    def __call__(self, size: int) -> int:
        """The bytes that are added to a unit of this size."""
        count = self._count(size) if self.fragments else 1
        places = _FRAGMENT_BYTES * count + _LONG_PLACE_BYTES * max(count - _SHORT_PLACES, 0)
        return (self.fields + self.overhead) * count + self.first_fields + (places if count > 1 else 0)

    def apply(self, encoder: FrameEncoder) -> None:
        encoder.set_slicing(None if self.fragments else self.max_packet + self.overhead, self)

    def packets(self, first: Packet, units: list[bytes]) -> Iterator[Packet]:
        """`first` has all but the unit."""
        others = first._replace(data=b"", round_trip=0)
        size, count = len(units[0]), self._count(len(units[0])) if self.fragments else 1
        if count > 1:
            units = [units[0][size * place // count : size * (place + 1) // count] for place in range(count)]
        for place, unit in enumerate(units, 1):
            fragment = 2 * place + (place == count) if count > 1 else 0
            yield (first if place == 1 else others)._replace(unit=unit, fragment=fragment)

    def _count(self, size: int) -> int:
        room = self.max_packet - self.fields - self.first_fields
        return 1 if size <= room else -(-size // (room - _FRAGMENT_BYTES - _LONG_PLACE_BYTES))


def plain_cutting(description: Description, options: LinkOptions) -> Cutting:
    """For packets with no options, and no room kept for parity."""
    fields = len(Packet(0, description, b"").body()) + options.new_envelopes().overhead
    cutting = Cutting(options.max_packet, fields, 0, options.overhead)
    if options.key and data_room(cutting) < 0:
        sizes = (
            size
            for size in range(MIN_PACKET, MAX_PACKET)
            if data_room(replace(cutting, max_packet=size)) >= 0
        )
        raise UsageError(f"with a key, the packet size must be at least {next(sizes)}")
    return cutting


def data_room(plain: Cutting) -> int:
    """How many bytes of the caller's own a frame can carry."""
    spare = plain.max_packet - plain.fields - parity_overhead(parity_reach(plain.max_packet))
    return spare - _MOST_CHANCE_FIELDS - _LEAST_UNIT
