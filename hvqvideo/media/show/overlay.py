"""Drawing a frame's quadtree and the recent bit rate over a picture, in NumPy alone."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from hvqvideo.media.colour import Pixels

LEAF_COLOURS = ((110, 110, 110), (60, 230, 90), (255, 80, 70))
"""RGB for each kind of leaf: skip, inter, intra."""

BAR_COUNT = 60
_BAR_COLOUR = (255, 210, 60)
_CURRENT_BAR_COLOUR = (255, 255, 255)


def draw_quadtree(rgb: Pixels, leaves: NDArray[np.integer], scale: tuple[float, float] = (1, 1)) -> None:
    """Draw, in place, the top and left edge of each leaf: rows of x, y, size and kind, in luma pixels.

    `scale` is how much wider and taller `rgb` is than the frame. Leaves may overhang the picture.
    """
    leaves = np.asarray(leaves, np.int64).reshape(-1, 4)
    for kind, colour in enumerate(LEAF_COLOURS):
        x, y, size, _ = leaves[leaves[:, 3] == kind].T
        left, right = (np.rint(edge * scale[0]).astype(np.intp) for edge in (x, x + size))
        top, bottom = (np.rint(edge * scale[1]).astype(np.intp) for edge in (y, y + size))
        _draw_rows(rgb, top, left, right, colour)
        _draw_rows(rgb.swapaxes(0, 1), left, top, bottom, colour)


def draw_bit_rate(rgb: Pixels, bits: Sequence[int]) -> None:
    """Draw, in place, bars for the last BAR_COUNT frames along the bottom, the newest on the right."""
    strip = rgb[len(rgb) - len(rgb) // 6 :]
    strip //= 3
    height, width, _ = strip.shape
    recent = ([0] * BAR_COUNT + list(bits))[-BAR_COUNT:]
    peak = max(*recent, 1)
    for place, value in enumerate(recent):
        left, right = place * width // BAR_COUNT, (place + 1) * width // BAR_COUNT
        top = height * (peak - value) // peak
        colour = _CURRENT_BAR_COLOUR if place == BAR_COUNT - 1 else _BAR_COLOUR
        strip[top:, left : max(right - 1, left + 1)] = colour


def _draw_rows(
    image: Pixels,
    rows: NDArray[np.intp],
    starts: NDArray[np.intp],
    ends: NDArray[np.intp],
    colour: Sequence[int],
) -> None:
    lengths = ends - starts
    y = rows.repeat(lengths)
    x = np.arange(len(y)) + (ends - lengths.cumsum()).repeat(lengths)
    inside = (y < image.shape[0]) & (x < image.shape[1])
    image[y[inside], x[inside]] = colour
