"""The places from which decoding gives exact pictures, and a bounded index of them."""

from typing import NamedTuple

from hvqvideo.codec.headers import FrameHeader, read_frame_header, read_slices
from hvqvideo.errors import FormatError

_FIRST_SPACING = 1 << 16  # Fewer bytes than this are scanned about as quickly as one frame decodes.
_MAX_POINTS = 2048
# Most frames have neither flag, and are passed over without parsing.
_KEY_OR_REFRESH = FrameHeader(key=True).to_bytes()[0] | FrameHeader(refresh_end=1).to_bytes()[0]


class SeekPoint(NamedTuple):
    number: int
    offset: int
    exact_from: int
    """`number` for a key frame; for a refresh sweep, its last frame."""


class SeekFinder:
    """Watches consecutive frames for whole key frames and unbroken refresh sweeps."""

    def __init__(self, tiles: int) -> None:
        self._tiles = tiles
        self._sweep_start = 0, 0
        self._swept = 0

    def see(self, number: int, offset: int, payload: bytes | None) -> SeekPoint | None:
        """The seek point that this frame completes, if any."""
        header = self._header_if_whole(payload) if payload and payload[0] & _KEY_OR_REFRESH else None
        swept, self._swept = self._swept, 0
        if header is None:
            return None
        if header.key:
            return SeekPoint(number, offset, number)
        if header.refresh_start == 0 < header.refresh_end and not header.carry:
            self._sweep_start = number, offset
        elif not 0 < swept == header.refresh_start:
            return None
        if header.refresh_end == self._tiles:
            return SeekPoint(*self._sweep_start, number)
        self._swept = header.refresh_end
        return None

    def _header_if_whole(self, payload: bytes) -> FrameHeader | None:
        try:
            header, position = read_frame_header(payload, self._tiles)
            slices = read_slices(payload, position, self._tiles)
        except FormatError:  # for the decoder to report
            return None
        return header if sum(part.coded + part.implied for part in slices) == self._tiles else None


class IndexBuilder:
    """Keeps seek points some way apart, and ever further apart as the file grows."""

    def __init__(self, tiles: int) -> None:
        self.points: list[SeekPoint] = []
        self._finder = SeekFinder(tiles)
        self._spacing = self._due = _FIRST_SPACING

    def see(self, number: int, offset: int, payload: bytes | None) -> None:
        if offset >= self._due and (point := self._finder.see(number, offset, payload)):
            if len(self.points) == _MAX_POINTS:
                del self.points[::2]
                self._spacing *= 2
            self.points.append(point)
            self._due = offset + self._spacing
