"""Which frames are key frames, and which tiles the rolling refresh reaches in the others."""

from hvqvideo.codec.encode.presets import Preset
from hvqvideo.codec.encode.settings import Settings
from hvqvideo.codec.headers import FrameHeader

_CARRY_FRAMES = 64
"""Probabilities start afresh this often, since a damaged frame makes all that carry from it unreadable."""


class Schedule:
    def __init__(self, settings: Settings, preset: Preset, tiles: int) -> None:
        self.key_wanted = False
        self.all_key = preset.paper or settings.keyint == 1
        self._since_key = 0
        self._tiles, self._period = tiles, settings.refresh
        self._keyint = 1 if self.all_key else settings.keyint
        self._lossless_path = settings.max_packet is None
        self._deblock = settings.deblock

    @property
    def longest_header(self) -> FrameHeader:
        if self._period:
            return FrameHeader(refresh_start=self._tiles, refresh_end=2 * self._tiles)
        return FrameHeader()

    def next_header(self, new_scene: bool) -> FrameHeader:
        self._since_key += 1
        if self.key_wanted or new_scene or self._since_key == self._keyint:
            self.key_wanted, self._since_key = False, 0
            return FrameHeader(True, False, self._deblock)
        start, end = self._refreshed_tiles()
        starts_sweep = start == 0 and end > 0
        carry = self._lossless_path and not starts_sweep and self._since_key % _CARRY_FRAMES > 0
        return FrameHeader(False, carry, self._deblock, start, end)

    def _refreshed_tiles(self) -> tuple[int, int]:
        # In a file, the key frame serves as the first period's seek point.
        sweeping = self._since_key - 1 - (self._period if self._lossless_path else 0)
        if not self._period or sweeping < 0:
            return 0, 0
        done = sweeping % self._period
        return -(-done * self._tiles // self._period), -(-(done + 1) * self._tiles // self._period)
