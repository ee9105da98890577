"""How frames are guarded, from what is known of the link: parity, slicing and refresh."""

from typing import NamedTuple

import numpy as np

from hvqvideo.codec.encode.encoder import FrameEncoder
from hvqvideo.codec.headers import read_frame_header
from hvqvideo.link.send.audience import Audience

_PARITY_SHARES = (0, 0.01, 0.05, 0.2, 0.5), (0, 0.1, 0.23, 0.42, 0.7)
"""Losses, and the share of all bytes that goes to parity at each."""
_SLIGHT_LOSS = 0.004
"""Under this, resending alone is best."""
_FRAGMENT_PARITY, _FRAGMENT_FRAME_LOSS = 0.15, 0.02
"""With this much parity, or this few frames hit, hardly any is shown incomplete, and slices do not pay."""
_BURSTY, _BURSTY_PARITY = 0.2, 0.55
"""A burst outruns any parity that can be afforded. Less is spent on it, and resending does the rest."""
_SWEEP_SECONDS = 0.5


class Protection(NamedTuple):
    parity_share: float
    fragments: bool
    """Whether a frame is coded whole and then cut. That takes fewer bits, but a lost part loses all of it."""


def choose_protection(expected_loss: float, audience: Audience, packets_a_frame: float) -> Protection:
    report = audience.worst
    loss = report.loss if report and audience.is_one else max(expected_loss, report.loss if report else 0)
    share = float(np.interp(loss, *_PARITY_SHARES))
    if report and audience.is_one and loss < _SLIGHT_LOSS:
        return Protection(0, loss * packets_a_frame < _FRAGMENT_FRAME_LOSS)
    if report and report.loss_after_loss > report.loss + _BURSTY:
        return Protection(share * (_BURSTY_PARITY if audience.is_one else 1), False)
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
