"""Notice that the picture jumped up or down, as a page does. No search among fine text would find it."""

import numpy as np

from hvqvideo.codec.layout import TILE, Layout
from hvqvideo.codec.picture import Plane, pixel_index
from hvqvideo.jit import I32, U8, Struct, inline, kernel
from hvqvideo.simd import absolute, absolute_difference, i32, load, total, u8

MAX_SCROLL = 256
_SAMPLES = 4  # runs of 32 pixels across a row
_CLEAR_MATCH = 3
"""A scroll must leave the rows' brightness this many times nearer to the last frame's than no scroll does."""


class Profiles(Struct):
    """The brightness of each row, in this frame and the one before."""

    rows: int
    current: I32
    previous: I32


def new_profiles(layout: Layout) -> Profiles:
    profiles = Profiles(rows=layout.coded_height)
    profiles.current, profiles.previous = np.zeros((2, layout.rows * TILE), np.int32)
    return profiles


@inline
def profile_rows(profiles: Profiles, luma: Plane, pixels: U8, row: int) -> None:
    spacing = max(luma.width - 32, 0) // (_SAMPLES + 1)
    for y in range(row * TILE, (row + 1) * TILE):
        line, brightness = pixels + pixel_index(luma, 0, y), 0
        for sample in range(1, _SAMPLES + 1):
            brightness += absolute_difference(load(line + sample * spacing, 32), u8(0, 32))
        profiles.current[y] = brightness


@kernel
def _mean_distance(profiles: Profiles, scroll: int) -> int:
    first, count, distance = max(-scroll, 0), (profiles.rows - abs(scroll)) & ~7, i32(0, 8)
    for y in range(first, first + count, 8):
        distance += absolute(load(profiles.current + y, 8) - load(profiles.previous + (y + scroll), 8))
    return 16 * total(distance) // count


@inline
def find_scroll(profiles: Profiles) -> int:
    """How many rows lower the picture lay in the frame before, or 0."""
    reach = min(MAX_SCROLL, profiles.rows // 2)
    best, least = 0, _mean_distance(profiles, 0) // _CLEAR_MATCH
    for scroll in range(-reach, reach + 1):
        distance = _mean_distance(profiles, scroll)
        if distance < least:
            best, least = scroll, distance
    return best
