"""A co-occurrence map and its partition (the paper's figures 6 and 7).

The first input grows to the right and the second upward.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hvqvideo.errors import FormatError
from hvqvideo.media.colour import Pixels
from hvqvideo.plots.canvas import (
    INK,
    PAPER,
    TEXT_HEIGHT,
    blank,
    draw_number,
    false_colour,
    text_width,
    zoomed,
)
from hvqvideo.vq.cascade import LEVELS, SIDE
from hvqvideo.vq.construction import INNER_BITS, Batches
from hvqvideo.vq.frequency import co_occurrence
from hvqvideo.vq.normalise import NORMAL_LENGTH, NORMAL_MEAN
from hvqvideo.vq.partition import partition

_MAP_PIXELS = 1024
_MARGIN, _TICK, _TICKS, _SCALE_WIDTH = 44, 5, 8, 20
_UNSEEN = (16, 12, 32)


def frequency_at(level: int, batches: Batches) -> NDArray[np.int64]:
    """The matrix that the paper's training partitions at `level`."""
    inner = np.zeros((LEVELS - 1, SIDE, SIDE), np.uint8)
    for below in range(level):
        inner[below] = partition(co_occurrence(below, inner, batches()), INNER_BITS)
    frequency = co_occurrence(level, inner, batches())
    if not frequency.any():
        raise FormatError("the footage has no patch to count: it needs a frame of at least 4x4 pixels")
    return frequency


def draw_frequency(frequency: NDArray[np.int64], level: int) -> Pixels:
    """Counts in false colour on a logarithmic scale, which is shown beside them."""
    image = _with_axes(_heat(frequency, level), level)
    return np.hstack([image, _colour_scale(int(frequency.max()))])


def draw_partition(frequency: NDArray[np.int64], level: int, bits: int) -> Pixels:
    """Earlier cuts are heavier, and each region that has room shows its code."""
    image, codes = _heat(frequency, level) // 3 * 2, _view(partition(frequency, bits), level)
    _draw_cuts(image, codes, bits)
    _draw_cuts(image.swapaxes(0, 1), codes.T, bits)
    for code, corner in zip(*np.unique(codes, return_index=True), strict=True):
        top, left = divmod(int(corner), _MAP_PIXELS)
        height, width = int((codes[:, left] == code).sum()), int((codes[top] == code).sum())
        if height >= TEXT_HEIGHT + 6 and width >= text_width(code) + 6:
            draw_number(image, code, left + width // 2, top + height // 2, PAPER)
    return _with_axes(image, level)


def _inputs(level: int) -> range:
    """Level 0 is cropped to the values that normalised pixels can take."""
    return range(SIDE) if level else range(NORMAL_MEAN - NORMAL_LENGTH, NORMAL_MEAN + NORMAL_LENGTH)


def _view(cells: NDArray[Any], level: int) -> NDArray[Any]:
    inputs = _inputs(level)
    return zoomed(cells[np.ix_(inputs[::-1], inputs)], _MAP_PIXELS // len(inputs))


def _log_share(counts: Any, peak: int) -> Any:
    return np.log(np.maximum(counts, 1)) / np.log(max(peak, 2))


def _heat(frequency: NDArray[np.int64], level: int) -> Pixels:
    colours = false_colour(_log_share(frequency, int(frequency.max())))
    colours[frequency == 0] = _UNSEEN
    return _view(colours, level)


def _draw_cuts(image: Pixels, codes: NDArray[np.uint16], bits: int) -> None:
    differing = codes[1:] ^ codes[:-1]  # The top bit in which neighbours differ is that of their cut.
    image[1:][differing > 0] = (200, 200, 200)
    for thickness, cuts in (2, 4), (4, 2):
        rows, columns = np.nonzero(differing >> max(bits - cuts, 0))
        for offset in range(thickness):
            image[rows + 1 + offset - thickness // 2, columns] = PAPER


def _with_axes(picture: Pixels, level: int) -> Pixels:
    image, end = blank(_MAP_PIXELS + 2 * _MARGIN, _MAP_PIXELS + 2 * _MARGIN), _MARGIN + _MAP_PIXELS
    image[_MARGIN:end, _MARGIN:end] = picture
    inputs = _inputs(level)
    for value in [*inputs[:: len(inputs) // _TICKS], inputs[-1]]:
        along = int((inputs.index(value) + 0.5) * _MAP_PIXELS / len(inputs))
        image[end : end + _TICK, _MARGIN + along] = image[end - along, _MARGIN - _TICK : _MARGIN] = INK
        draw_number(image, value, _MARGIN + along, end + 3 * _TICK)
        draw_number(image, value, _MARGIN - 2 * _TICK - text_width(value) // 2, end - along)
    return image


def _colour_scale(peak: int) -> Pixels:
    image = blank(_MAP_PIXELS + 2 * _MARGIN, _SCALE_WIDTH + text_width(peak) + _MARGIN // 2)
    image[_MARGIN:-_MARGIN, :_SCALE_WIDTH] = false_colour(np.linspace(1, 0, _MAP_PIXELS))[:, None]
    for count in (10**power for power in range(len(str(peak)))):
        y = _MARGIN + round((_MAP_PIXELS - 1) * (1 - _log_share(count, peak)))
        image[y, _SCALE_WIDTH : _SCALE_WIDTH + _TICK] = INK
        draw_number(image, count, _SCALE_WIDTH + 2 * _TICK + text_width(count) // 2, y)
    return image
