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
        self._deblock = settings.deblock
        self._is_file = settings.max_packet is None
        self._may_carry = self._is_file
        self._carry_is_broken = False
        self._sweep_frames = self._period  # the length of the sweep under way, or 0 for none
        self._swept_frames = 0  # of that sweep; negative while it has yet to start

    @property
    def longest_header(self) -> FrameHeader:
        if self._period or self._sweep_frames:
            return FrameHeader(refresh_start=self._tiles, refresh_end=2 * self._tiles)
        return FrameHeader()

    def set_period(self, frames: int) -> None:
        self._period = frames
        self.start_sweep(frames)

    def start_sweep(self, frames: int) -> None:
        self._sweep_frames, self._swept_frames = frames, 0

    def set_carry(self, may_carry: bool) -> None:
        self._may_carry, self._carry_is_broken = may_carry, True

    def next_header(self, new_scene: bool) -> FrameHeader:
        self._since_key += 1
        is_broken, self._carry_is_broken = self._carry_is_broken, False
        if self.key_wanted or new_scene or self._since_key == self._keyint:
            self.key_wanted, self._since_key = False, 0
            # In a file, the key frame serves as the first period's seek point.
            self._sweep_frames, self._swept_frames = self._period, -self._period * self._is_file
            return FrameHeader(True, False, self._deblock)
        start, end = self._refreshed_tiles()
        starts_sweep = start == 0 and end > 0
        carry = self._may_carry and not (is_broken or starts_sweep) and self._since_key % _CARRY_FRAMES > 0
        return FrameHeader(False, carry, self._deblock, start, end)

    def _refreshed_tiles(self) -> tuple[int, int]:
        done, frames = self._swept_frames, self._sweep_frames
        self._swept_frames += 1
        if not frames or done < 0:
            return 0, 0
        if done + 1 == frames:
            self.start_sweep(self._period)
        return -(-done * self._tiles // frames), -(-(done + 1) * self._tiles // frames)
