"""How frames are guarded, from what is known of the link: parity, slicing and refresh."""

from typing import NamedTuple

import numpy as np

from hvqvideo.codec.encode.encoder import FrameEncoder
from hvqvideo.codec.headers import read_frame_header

# The share of all bytes that goes to parity, at each loss.
_ONE_WAY_PARITY = (0, 0.01, 0.05, 0.2, 0.5), (0, 0.1, 0.23, 0.42, 0.7)
_REPORTED_PARITY = (0.01, 0.05, 0.2, 0.5), (0, 0.1, 0.33, 0.58)
_FRAGMENT_LOSS, _FRAGMENT_PARITY = 0.004, 0.15
"""Fragments pay only where a frame is hardly ever shown incomplete: with less loss, or more parity."""
_SWEEP_SECONDS = 0.5


class Protection(NamedTuple):
    parity_share: float
    fragments: bool
    """Whether a frame is coded whole and then cut. That takes fewer bits, but a lost part loses all of it."""


def choose_protection(expected_loss: float, reported_loss: float | None, can_resend: bool) -> Protection:
    loss = reported_loss or 0
    if can_resend:
        return Protection(float(np.interp(loss, *_REPORTED_PARITY)), loss < _FRAGMENT_LOSS)
    share = float(np.interp(max(expected_loss, loss), *_ONE_WAY_PARITY))
    return Protection(share, share > _FRAGMENT_PARITY)


class Refresh:
    """Rolling refresh while losses go unheard of. Otherwise none, but for one quick sweep after each ruin."""

    def __init__(self, encoder: FrameEncoder, period: int) -> None:
        self._encoder, self._period = encoder, period
        self._is_rolling = True
        self._last_key = self._clean_from = 0  # From this frame on, nothing will draw on an earlier one.

    def choose(self, is_heard: bool, has_parity: bool) -> None:
        if self._is_rolling == is_heard:
            self._is_rolling, self._clean_from = not is_heard, self._last_key
            self._encoder.set_refresh(self._period if self._is_rolling else 0)
        self._encoder.expect_damage(bool(self._is_rolling and self._period and not has_parity))

    def sweep_after(self, ruined: int, number: int, interval: float) -> bool:
        """Start one at frame `number`, unless an earlier one mends the frame that was `ruined`."""
        if self._is_rolling or ruined < self._clean_from:
            return False
        self._encoder.start_sweep(max(round(_SWEEP_SECONDS / interval), 2))
        self._clean_from = number
        return True

    def note_frame(self, number: int, unit: bytes) -> None:
        if read_frame_header(unit, self._encoder.reconstruction.layout.tiles)[0].key:
            self._last_key = self._clean_from = number
