"""Add up each block's motion since the last snapshot, as a first guess at where it lies in the background."""

from hvqvideo.codec.inter import STILL_BACKGROUND
from hvqvideo.codec.picture import Picture, block_index
from hvqvideo.jit import I32, inline
from hvqvideo.simd import as_i16, as_i32, i32, load, select, store


@inline
def follow_travel(picture: Picture, travel: I32, top: int, bottom: int, restart: bool) -> None:
    """Take in the motion of the frame last coded."""
    for y in range(top, bottom, 8):
        for at in range(block_index(picture, 0, y), block_index(picture, picture.planes[0].width, y), 8):
            motion = load(picture.motion + at, 8)
            further = as_i32(as_i16(load(travel + at, 8)) + as_i16(motion))
            known = select(motion >= STILL_BACKGROUND >> 1, motion - STILL_BACKGROUND, further)
            store(travel + at, i32(0, 8) if restart else known)
