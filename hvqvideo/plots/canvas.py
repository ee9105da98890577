"""Just enough drawing: zoom, a colour ramp and numbers."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hvqvideo.media.colour import Pixels

PAPER, INK = (255, 255, 255), (0, 0, 0)
TEXT_HEIGHT = 10
_RAMP = np.array([(40, 20, 110), (40, 100, 200), (30, 180, 150), (240, 220, 50), (230, 60, 30)])
# Digits of 3x5 dots: an octal digit for each row. Pillow's own font differs with its version and build.
_GLYPHS = (0o75557, 0o26227, 0o71747, 0o71717, 0o55711, 0o74717, 0o74757, 0o71111, 0o75757, 0o75717)


def blank(height: int, width: int, colour: tuple[int, int, int] = PAPER) -> Pixels:
    return np.full((height, width, 3), colour, np.uint8)


def zoomed(image: NDArray[Any], zoom: int) -> NDArray[Any]:
    return image.repeat(zoom, axis=0).repeat(zoom, axis=1)


def false_colour(shares: NDArray[np.floating]) -> Pixels:
    """From dark blue at 0 to red at 1."""
    stops = np.linspace(0, 1, len(_RAMP))
    return np.stack([np.interp(shares, stops, channel) for channel in _RAMP.T], axis=-1).astype(np.uint8)


def text_width(number: int) -> int:
    return 8 * len(str(number)) - 2


def draw_number(image: Pixels, number: int, x: int, y: int, colour: tuple[int, int, int] = INK) -> None:
    """Centred on x and y, where it must fit."""
    glyphs = [((_GLYPHS[int(digit)] >> np.arange(14, -1, -1)) & 1).reshape(5, 3) for digit in str(number)]
    rows, columns = np.nonzero(zoomed(np.hstack([np.pad(glyph, ((0, 0), (0, 1))) for glyph in glyphs]), 2))
    image[y - TEXT_HEIGHT // 2 + rows, x - text_width(number) // 2 + columns] = colour
