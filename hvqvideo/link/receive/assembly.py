"""Put the packets of one frame back together, in whatever order they come."""

from typing import NamedTuple

from hvqvideo.codec.headers import REPEATED_FRAME, read_frame_header, read_slices
from hvqvideo.container.records import LOST_FRAME, max_frame_bytes
from hvqvideo.errors import DamageError
from hvqvideo.link.wire.packet import Packet

MAX_HELD_BYTES = 1 << 26
"""For one frame, and for all of a stream's that are open."""
_BYTES_PER_PACKET = 256  # what Python takes to hold one


class Unit(NamedTuple):
    header: bytes
    slices: bytes
    tiles: range
    tile_count: int


def read_unit(data: bytes, tiles: int) -> Unit | None:
    if data == REPEATED_FRAME:
        return Unit(data, b"", range(tiles), tiles)
    try:
        header, position = read_frame_header(data, tiles)
        slices = read_slices(data, position, tiles)
    except DamageError:
        return None
    if header.carry or not slices:
        return None
    span = range(slices[0].first, slices[-1].tiles.stop)
    return Unit(data[:position], data[position:], span, sum(len(part.tiles) for part in slices))


class PartialFrame:
    def __init__(self, tiles: int) -> None:
        self.data = b""
        self.held_bytes = 0
        self.has_end = False
        """Whether the packet that was sent last has come."""
        self._missing_tiles = self._tiles = tiles
        self._taken = 0  # a bit for each tile
        self._room = max_frame_bytes(tiles)
        self._units: list[Unit] = []
        self._fragments: dict[int, bytes] = {}
        self._fragment_count = 0

    @property
    def whole(self) -> bool:
        return not self._missing_tiles

    @property
    def is_repeat(self) -> bool:
        return bool(self._units) and self._units[0].header == REPEATED_FRAME

    def add(self, packet: Packet) -> bool:
        """False for a double, or a packet that is not valid or contradicts the others."""
        size = len(packet.unit)
        if self.whole or size > self._room or self.held_bytes + size > MAX_HELD_BYTES:
            return False
        if not (self._add_fragment(packet) if packet.fragment else self._add_unit(packet.unit)):
            return False
        self.data = self.data or packet.data
        self.held_bytes += size + _BYTES_PER_PACKET
        self._room -= size
        return True

    def join(self) -> bytes:
        """A coded frame, with gaps where packets are missing."""
        units = sorted(self._units, key=lambda unit: unit.tiles.start)
        return units[0].header + b"".join(unit.slices for unit in units) if units else LOST_FRAME

    def _add_unit(self, data: bytes) -> bool:
        unit = read_unit(data, self._tiles)
        if unit is None or (self._units and unit.header != self._units[0].header):
            return False
        span = (1 << unit.tiles.stop) - (1 << unit.tiles.start)
        if self._taken & span:
            return False
        self._taken |= span
        self._units.append(unit)
        self._missing_tiles -= unit.tile_count
        self.has_end |= unit.tiles.stop == self._tiles
        return True

    def _add_fragment(self, packet: Packet) -> bool:
        place, is_last = divmod(packet.fragment, 2)
        if place in self._fragments:
            return False
        if is_last and not self._fragment_count:
            self._fragment_count, self.has_end = place, True
        self._fragments[place] = packet.unit
        if len(self._fragments) == self._fragment_count and self._fragment_count == max(self._fragments):
            self._add_unit(b"".join(part for _, part in sorted(self._fragments.items())))
        return True
