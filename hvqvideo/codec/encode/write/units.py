"""Code all the bands of a frame, and gather their slices into one unit, or one for each packet."""

import functools
from collections.abc import Callable

from hvqvideo.codec.encode.settings import Settings
from hvqvideo.codec.encode.state import Shared
from hvqvideo.codec.encode.write.band import UNLIMITED, Band
from hvqvideo.codec.encode.write.slices import CARRIED, CARRIED_AGAIN, FRESH
from hvqvideo.codec.headers import FrameHeader
from hvqvideo.codec.reconstruction import Reconstruction


@functools.lru_cache(maxsize=256)
def _framing_within(framing: Callable[[int], int], max_bytes: int) -> int:
    """What to set aside from `max_bytes` so that the largest unit left still fits with its framing."""
    if framing(max_bytes // 2) == framing(max_bytes):
        return framing(max_bytes)
    return next(spare for spare in range(framing(max_bytes) + 1) if framing(max_bytes - spare) <= spare)


class UnitCoder:
    def __init__(self, reconstruction: Reconstruction, shared: Shared, settings: Settings) -> None:
        layout = reconstruction.layout
        spans = [range(rows.start * layout.columns, rows.stop * layout.columns) for rows in layout.bands]
        self.bands = [Band(tiles, reconstruction, shared) for tiles in spans]
        self._workers = reconstruction.workers
        self._planned = shared.planned_complexity.data
        self._max_packet, self._framing = settings.max_packet, settings.framing
        self._start, self._carry, self._slice_framing = b"", False, 0

    def set_slicing(self, max_packet: int | None, framing: Callable[[int], int]) -> None:
        self._max_packet, self._framing, self._slice_framing = max_packet, framing, 0

    def least_bits(self, header: FrameHeader) -> int:
        """The size of a frame with this header in which no tile is coded."""
        start, slices = len(header.to_bytes()), [band.least_bytes for band in self.bands]
        sizes = [start + size for size in slices] if self._max_packet else [start + sum(slices)]
        return 8 * sum(size + self._framing(size) for size in sizes)

    def bits_of(self, units: list[bytes]) -> int:
        return 8 * sum([len(unit) + self._framing(len(unit)) for unit in units])

    @property
    def ran_out(self) -> bool:
        """Whether the last attempt had no bits left for some tile."""
        return any([band.implied_tiles for band in self.bands])

    def start_frame(self, header: FrameHeader) -> None:
        self._start, self._carry = header.to_bytes(), header.carry
        if self._max_packet:  # Each slice may have to travel alone.
            self._slice_framing = self._framing(self._max_packet) + len(self._start)

    def allow_any_size(self) -> None:
        for band in self.bands:
            band.allow()

    def share_out(self, bits: float, max_bits: int, least_offset: int) -> float:
        """Give each band its headers and, by complexity, a share of the rest. Returns that rest of `bits`."""
        planned, max_bytes = self._planned, max_bits // 8
        headers = sum([band.least_bytes + self._slice_framing for band in self.bands])
        if not self._max_packet:
            headers += len(self._start) + _framing_within(self._framing, max_bytes)
        aim, spare = max(bits / 8 - headers, 0), max_bytes - headers
        for band in self.bands:
            floor = band.least_bytes + self._slice_framing
            share = (planned[band.tiles.stop] - planned[band.tiles.start]) / planned[-1]
            band.allow(floor + int(aim * share), floor + int(spare * share), least_offset)
        return 8 * aim

    def encode(self, qp: int, *, again: bool = False) -> list[bytes]:
        """`again` says that this replaces the last attempt at the same frame."""
        start, room = self._start, (self._max_packet or UNLIMITED) - self._slice_framing
        probabilities = (CARRIED_AGAIN if again else CARRIED) if self._carry else FRESH
        self._workers.run(Band.encode, self.bands, qp, probabilities, room, self._slice_framing)
        units = [start]
        for band in self.bands:
            for data in band.slices:
                if len(units[-1]) - len(start) + len(data) > room:
                    units.append(start)
                units[-1] += data
        return units
