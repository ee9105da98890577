"""On a link, estimate the damage that losses may have left in each 16x16 square of the receiver's picture.

Inter blocks inherit it and intra blocks clear it, so it is added to the cost of inter blocks. The
squares where a loss would show most are then mended long before the rolling refresh reaches them.
"""

from hvqvideo.codec.encode.search.distortion import MAX_KNEE, motion_mismatch
from hvqvideo.codec.encode.state import Coder
from hvqvideo.codec.picture import INTRA, block_index, kind_of, tile_at
from hvqvideo.codec.slice import start_tile
from hvqvideo.jit import entry, kernel

_SQUARE = 16
_WEIGHT_DIVISOR = 8
"""The chance of a loss times the frames it would linger. This suits links that lose 1% to 10% of packets."""


@entry
def add_drift(coder: Coder) -> None:
    """Call between taking a frame in and coding it. A lost square would be concealed by its last motion."""
    picture, drift = coder.state.picture, coder.shared.drift
    luma = picture.planes[0]
    coder.knee = MAX_KNEE
    for y in range(0, luma.height, _SQUARE):
        for x in range(0, luma.width, _SQUARE):
            start_tile(coder.state, tile_at(picture, x, y))
            at = block_index(picture, x, y)
            kept = 0 if kind_of(picture.blocks[at]) == INTRA else drift[at]
            drift[at] = kept + (motion_mismatch(coder, x, y, _SQUARE, picture.motion[at]) // _WEIGHT_DIVISOR)


@kernel
def inherited_drift(coder: Coder, x: int, y: int, level: int) -> int:
    picture, total = coder.state.picture, 0
    for row in range(y, y + (4 << level), 8):
        for column in range(x, x + (4 << level), 8):
            total += coder.shared.drift[block_index(picture, column & -_SQUARE, row & -_SQUARE)]
    return total // 4
