"""Showing transparent pictures over a plain background."""

import numpy as np

from hvqvideo.media.colour import Pixels, halve, to_pixels
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.source import Notify

_TOO_LIGHT_FOR_WHITE = 180


class Backdrop:
    """White, or black if what shows in the first transparent frame is light, so that text can be read."""

    def __init__(self, name: str, notify: Notify) -> None:
        self._name, self._notify = name, notify
        self._is_black: bool | None = None

    def under(self, frame: Frame, alpha: Pixels) -> Frame:
        if alpha.min() == 255:
            return frame
        cover = alpha * np.float32(1 / 255)
        if self._is_black is None:
            if not alpha.any():  # Nothing shows yet to choose by.
                return _blend(frame, cover, is_black=False)
            self._is_black = bool(np.average(frame.y, weights=cover) > _TOO_LIGHT_FOR_WHITE)
            self._notify(
                f"{self._name} has transparency: showing it over {'black' if self._is_black else 'white'}"
            )
        return _blend(frame, cover, self._is_black)


def _blend(frame: Frame, cover: np.ndarray, is_black: bool) -> Frame:
    black, white = (0, 255) if frame.full_range else (16, 235)
    half = halve(halve(cover).T).T
    y, u, v = (
        to_pixels(level + share * (plane - np.float32(level)))
        for plane, share, level in (
            (frame.y, cover, black if is_black else white),
            (frame.u, half, 128),
            (frame.v, half, 128),
        )
    )
    return Frame(y, u, v, full_range=frame.full_range, matrix=frame.matrix, siting=frame.siting)
