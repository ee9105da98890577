"""The long-term reference. Now and then a frame is a *snapshot*, and its blocks replace those kept here.

Where something has come to cover what lay still, the old block is held instead, so a fixed camera keeps its
background. A moving camera gets a recent frame, which has been interpolated only once when it is used.
"""

from hvqvideo.codec.inter import STILL_BACKGROUND
from hvqvideo.codec.layout import TILE
from hvqvideo.codec.picture import (
    INTRA,
    Picture,
    block_index,
    copy_square,
    is_intra_only,
    pixel_index,
    repeat_edges,
    tile_at,
)
from hvqvideo.jit import inline, kernel
from hvqvideo.simd import add_saturating, as_i16, as_i32, as_u16, load, select, store

_DRIFT = 3
"""A block that moves by no more than this many quarter pixels each way counts as still."""
_STILL_FRAMES = 10
_HELD_SNAPSHOTS = 8


@inline
def count_stillness(picture: Picture, top: int, bottom: int) -> None:
    for y in range(top, bottom, 8):
        for at in range(block_index(picture, 0, y), block_index(picture, picture.planes[0].width, y), 8):
            motion = load(picture.motion + at, 8)
            is_slow = as_i32(select(as_u16(as_i16(motion) + _DRIFT) > 2 * _DRIFT, as_i16(motion), 0)) == 0
            is_inter = load(picture.blocks + at, 8) & (3 << 2) != INTRA << 2
            is_still = (is_slow | (motion >= STILL_BACKGROUND >> 1)) & is_inter
            longer = add_saturating(load(picture.stillness + at, 8), 1)
            store(picture.stillness + at, select(is_still, longer, 0))


@inline
def _takes_block(picture: Picture, at: int, is_fresh: bool) -> bool:
    if is_fresh:  # Nothing from before a key frame or a refresh may outlast it.
        picture.stillness[at], picture.holds[at] = _STILL_FRAMES, 0
    elif picture.stillness[at] >= _STILL_FRAMES:
        picture.holds[at] = _HELD_SNAPSHOTS
    elif picture.holds[at]:
        picture.holds[at] -= 1
        return False
    return True


@kernel
def update_background(picture: Picture, top: int, bottom: int, snapshot: bool) -> None:
    """Take blocks from rows top..bottom-1 of the reference."""
    width = picture.planes[0].width
    for y in range(top, bottom, 8):
        for left in range(0, width, TILE):
            is_fresh = is_intra_only(picture, tile_at(picture, left, y))
            for x in range(left, min(left + TILE, width) if snapshot or is_fresh else left, 8):
                for number in range(3 * _takes_block(picture, block_index(picture, x, y), is_fresh)):
                    plane = picture.planes[number]
                    at, size = pixel_index(plane, x >> plane.shift, y >> plane.shift), 8 >> plane.shift
                    copy_square(plane.background + at, plane.stride, plane.reference + at, plane.stride, size)
    for number in range(3):
        plane = picture.planes[number]
        repeat_edges(plane, plane.background, top >> plane.shift, bottom >> plane.shift)
