"""Fill in tiles that never arrived. This is a guess, not part of the format."""

from hvqvideo.codec.block import INSIDE, mark_uncoded, placement, predict_plane, record_block
from hvqvideo.codec.layout import TILE
from hvqvideo.codec.picture import SKIPPED, block_index
from hvqvideo.codec.slice import Slice, set_qp, start_tile
from hvqvideo.jit import entry


@entry
def conceal_tiles(state: Slice, first: int, end: int, qp: int) -> None:
    """Let each 8x8 block go on moving as it did in the frame before."""
    picture = state.picture
    set_qp(state, qp)
    for tile in range(first, end):
        start_tile(state, tile)
        for y in range(state.tile_y, state.tile_y + TILE, 8):
            for x in range(state.tile_x, state.tile_x + TILE, 8):
                if placement(state, x, y, 1) == INSIDE:
                    motion = picture.motion[block_index(picture, x, y)]
                    record_block(state, x, y, 1, SKIPPED, motion, 0)
                    for plane in range(3):
                        predict_plane(state, plane, x, y, 1, motion, 0)
                    mark_uncoded(state, x, y, 1)
