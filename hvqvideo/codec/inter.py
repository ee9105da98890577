"""Inter prediction: what a motion is, and which reference pixels it may reach."""

from hvqvideo.codec.interpolate import AFTER, BEFORE, interpolate_across, interpolate_chroma, interpolate_luma
from hvqvideo.codec.layout import TILE
from hvqvideo.codec.picture import BORDER, Picture, Plane, clamp, copy_square, pixel_index, tile_at
from hvqvideo.codec.slice import SCRATCH_STRIDE, Slice
from hvqvideo.jit import U8, inline, kernel
from hvqvideo.simd import (
    load,
    store,
)

STILL_BACKGROUND = 1 << 30
"""A motion from the background is kept as its sum with this, so that neighbours inherit both together."""


@inline
def pack_motion(x: int, y: int) -> int:
    return (x & 0xFFFF) | ((((y + 0x8000) & 0xFFFF) - 0x8000) << 16)


@inline
def motion_x(motion: int) -> int:
    return ((motion + 0x8000) & 0xFFFF) - 0x8000


@inline
def motion_y(motion: int) -> int:
    return motion >> 16


@inline
def is_from_background(picture: Picture, motion: int) -> bool:
    return (motion >= STILL_BACKGROUND >> 1) & (picture.has_background > 0)


@kernel
def _gather_clamped(
    state: Slice, plane: Plane, pixels: U8, left: int, top: int, count: int, tiles: int
) -> None:
    """Copy a square of the reference as if only its first `tiles` tiles existed (all, if 0)."""
    tile_size, columns = TILE >> plane.shift, state.picture.columns
    width, short_height, step_x = plane.width, plane.height, 0
    if tiles:  # The region is whole rows of tiles, and one more row to the left of step_x.
        short_height, step_x = min(tiles // columns * tile_size, plane.height), tiles % columns * tile_size
        width = width if short_height else step_x
    tall_height = min(short_height + tile_size, plane.height)
    for row in range(count):
        tall = pixels + pixel_index(plane, 0, clamp(top + row, 0, tall_height - 1))
        short = pixels + pixel_index(plane, 0, clamp(top + row, 0, short_height - 1))
        target = state.scratch + row * SCRATCH_STRIDE
        if left >= 0 and left + count <= width and (left >= step_x or left + count <= step_x):
            store(target, load((tall if left < step_x else short) + left, 48))
        else:
            for column in range(count):
                x = clamp(left + column, 0, width - 1)
                target[column] = tall[x] if x < step_x else short[x]


@inline
def _locate(state: Slice, plane: Plane, x: int, y: int, size: int, motion: int) -> tuple[U8, int, int]:
    """The reference pixels, their stride and the filter phases that predict a square of `plane`."""
    picture = state.picture
    bits = 2 + plane.shift
    across, down, fraction = motion_x(motion), motion_y(motion), (1 << bits) - 1
    pixels = plane.reference
    if is_from_background(picture, motion):
        pixels, down = plane.background, down - motion_y(STILL_BACKGROUND)
    x, y, phases = x + (across >> bits), y + (down >> bits), (across & fraction) + 8 * (down & fraction)
    right, bottom = x + size + AFTER, y + size + AFTER
    direct = (min(x, y) >= BEFORE - BORDER) & (max(right - plane.width, bottom - plane.height) <= BORDER)
    tiles = picture.refresh_start if state.tile < picture.refresh_start else 0
    if tiles:  # A refreshed tile must not see the others, which may hold damage.
        last_x, last_y = clamp(right - 1, 0, plane.width - 1), clamp(bottom - 1, 0, plane.height - 1)
        direct &= tile_at(picture, last_x << plane.shift, last_y << plane.shift) < tiles
    if direct:
        return pixels + pixel_index(plane, x, y), plane.stride, phases
    _gather_clamped(state, plane, pixels, x - BEFORE, y - BEFORE, BEFORE + size + AFTER, tiles)
    return state.scratch + (BEFORE * SCRATCH_STRIDE + BEFORE), SCRATCH_STRIDE, phases


@kernel
def predict_inter(state: Slice, plane: Plane, x: int, y: int, size: int, motion: int) -> None:
    pixels, stride, phases = _locate(state, plane, x, y, size, motion)
    target = plane.work + pixel_index(plane, x, y)
    if phases == 0:
        copy_square(target, plane.stride, pixels, stride, size)
    elif plane.shift:
        interpolate_chroma(pixels, stride, phases, size, target, plane.stride)
    elif phases < 8:
        interpolate_across(pixels, stride, phases, size, target, plane.stride)
    else:
        interpolate_luma(pixels, stride, phases, size, target, plane.stride)
