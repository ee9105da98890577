"""Put packets that come lost, late or doubled back into one coded frame for each frame sent."""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple

from hvqvideo.codec.headers import read_frame_header, read_slices
from hvqvideo.codec.layout import Layout
from hvqvideo.container.records import LOST_FRAME, max_frame_bytes
from hvqvideo.errors import DamageError
from hvqvideo.link.packet import NUMBERS, Description, Packet, parse_packet

MAX_GAP = 4096
"""A jump of more frames than this, either way, is taken as a new start and not filled in."""
_REMEMBERED_STREAMS = 16
_PACKETS_TO_RETURN = 32
"""A stream that was left is followed again once it alone has sent this many packets."""


class Arrival(NamedTuple):
    description: Description
    payload: bytes
    """A coded frame, with gaps where packets were lost."""
    whole: bool
    first: bool
    """Whether it starts a stream, and so does not follow from the frame before."""


class _Unit(NamedTuple):
    header: bytes
    slices: bytes
    tiles: range
    tile_count: int


def _read_unit(packet: Packet, tiles: int) -> _Unit | None:
    try:
        header, position = read_frame_header(packet.unit, tiles)
        slices = read_slices(packet.unit, position, tiles)
    except DamageError:
        return None
    if header.carry or not slices:
        return None
    span = range(slices[0].first, slices[-1].tiles.stop)
    return _Unit(
        packet.unit[:position], packet.unit[position:], span, sum(len(part.tiles) for part in slices)
    )


class _PartialFrame:
    def __init__(self, tiles: int) -> None:
        self.missing_tiles = tiles
        self._taken = bytearray(tiles)
        self._room = max_frame_bytes(tiles)
        self._units: list[_Unit] = []

    def add(self, unit: _Unit) -> bool:
        """False for a double, or a unit that contradicts the others."""
        first, end, size = unit.tiles.start, unit.tiles.stop, len(unit.header) + len(unit.slices)
        if 1 in self._taken[first:end] or size > self._room:
            return False
        if self._units and unit.header != self._units[0].header:
            return False
        self._taken[first:end] = b"\1" * (end - first)
        self._units.append(unit)
        self._room -= size
        self.missing_tiles -= unit.tile_count
        return True

    def join(self) -> bytes:
        units = sorted(self._units, key=lambda unit: unit.tiles.start)
        return units[0].header + b"".join(unit.slices for unit in units)


class _Stream:
    """The frames of one run of one sender. At most two are open at a time."""

    def __init__(self, packet: Packet, tiles: int) -> None:
        self.identity = packet.stream, packet.description
        self.tiles = tiles
        self._next, self._first = packet.number, True
        self._open: dict[int, _PartialFrame] = {}

    def frames_ahead(self, packet: Packet) -> int:
        """Negative for a packet whose frame has been given out."""
        return (packet.number - self._next + NUMBERS // 2) % NUMBERS - NUMBERS // 2

    def add(self, ahead: int, unit: _Unit) -> list[Arrival] | None:
        number = self._next + ahead
        frame = self._open.get(number) or _PartialFrame(self.tiles)
        if not frame.add(unit):
            return None
        self._open[number] = frame
        # Packets of neighbouring frames may cross, but a whole frame never waits for the one before.
        return self.release(ahead - 1 if frame.missing_tiles else ahead + 1)

    def release(self, count: int) -> list[Arrival]:
        arrivals = []
        for _ in range(count):
            frame = self._open.pop(self._next, None)
            payload, whole = (frame.join(), not frame.missing_tiles) if frame else (LOST_FRAME, False)
            arrivals.append(Arrival(self.identity[1], payload, whole, self._first))
            self._next, self._first = self._next + 1, False
        return arrivals

    def flush(self) -> list[Arrival]:
        return self.release(max(self._open) + 1 - self._next) if self._open else []


class Reassembler:
    """Follows the newest sender. `admit` may refuse a stream by raising, which changes nothing."""

    def __init__(self, admit: Callable[[Description], object]) -> None:
        self.used_packets = self.ignored_packets = 0
        self._admit = admit
        self._stream: _Stream | None = None
        self._left: deque[tuple[int, Description]] = deque(maxlen=_REMEMBERED_STREAMS)
        self._strays = 0

    def add(self, datagram: bytes) -> list[Arrival]:
        """The frames that this datagram completes, or shows to be past hope."""
        packet = parse_packet(datagram)
        arrivals = None if packet is None else self._take(packet)
        self.used_packets += arrivals is not None
        self.ignored_packets += arrivals is None
        return arrivals or []

    def flush(self) -> list[Arrival]:
        """Stop waiting for the rest of the open frames."""
        return self._stream.flush() if self._stream else []

    def _take(self, packet: Packet) -> list[Arrival] | None:
        stream = self._stream
        if not stream or stream.identity != (packet.stream, packet.description):
            return self._consider_switch(packet)
        self._strays, ahead = 0, stream.frames_ahead(packet)
        if abs(ahead) > MAX_GAP:
            return self._switch(packet)
        if ahead < 0:
            return None
        if not packet.unit:
            return stream.release(ahead)
        unit = _read_unit(packet, stream.tiles)
        return stream.add(ahead, unit) if unit else None

    def _consider_switch(self, packet: Packet) -> list[Arrival] | None:
        if (packet.stream, packet.description) in self._left:
            self._strays += 1
            if self._strays < _PACKETS_TO_RETURN:
                return None
        return self._switch(packet)

    def _switch(self, packet: Packet) -> list[Arrival] | None:
        tiles = Layout(packet.description.format.width, packet.description.format.height).tiles
        unit = _read_unit(packet, tiles)
        if unit is None:
            return None
        self._admit(packet.description)
        arrivals = self.flush()
        if self._stream:
            self._left.append(self._stream.identity)
        self._stream, self._strays = _Stream(packet, tiles), 0
        return arrivals + (self._stream.add(0, unit) or [])
