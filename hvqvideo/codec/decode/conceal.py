"""Fill in tiles that never arrived. This is a guess, not part of the format."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from hvqvideo.codec.block import INSIDE, mark_uncoded, placement, predict_block, record_block
from hvqvideo.codec.inter import STILL_BACKGROUND
from hvqvideo.codec.layout import TILE
from hvqvideo.codec.picture import INTRA, SKIPPED, Picture, block_index, inside
from hvqvideo.codec.slice import Slice, set_qp, start_tile
from hvqvideo.jit import entry

_PERSISTENCE = 0.9
"""Motion changes, so a little less than the last is the safer bet."""

Field = NDArray[np.float32]
"""Motion for each 8x8 block, as (2, rows, columns)."""


def _motion_map(picture: Picture) -> NDArray[np.int16]:
    return inside(picture.motion[..., None].view(np.int16)).transpose(2, 0, 1)


def _moving(picture: Picture) -> NDArray[np.bool_]:
    """The blocks whose motion is from the frame before."""
    return ((inside(picture.blocks) >> 2) & 3 != INTRA) & (inside(picture.motion) < STILL_BACKGROUND >> 1)


def _blur(values: Field, radius: int) -> Field:
    for axis in (-1, -2):
        padding = [(0, 0)] * values.ndim
        padding[axis] = (radius, radius)
        values = sliding_window_view(np.pad(values, padding), 2 * radius + 1, axis).sum(axis=-1)
    return values


def _local_mean(field: Field, known: NDArray[np.bool_], radius: int, prior: float) -> Field:
    """The mean known motion around each block, drawn to the overall median as if by `prior` blocks."""
    overall = np.median(field[:, known], axis=1)[:, None, None] if known.any() else 0
    return overall + _blur((field - overall) * known, radius) / (
        _blur(known.astype(np.float32), radius) + prior
    )


def last_motion(picture: Picture) -> Field:
    """The last frame's motion, with intra blocks filled in."""
    field, known = _motion_map(picture).astype(np.float32), _moving(picture)
    return np.where(known, field, _local_mean(field, known, 4, 0.1))


def expected_motion(picture: Picture, later: Field | None) -> Field:
    """Of the frame about to be decoded: from the last frame's and, if it is known, a later frame's."""
    return last_motion(picture) * _PERSISTENCE if later is None else (last_motion(picture) + later) / 2


def conceal(state: Slice, expected: Field, gaps: list[range], qp: int) -> None:
    """Let the lost blocks move as `expected`, corrected by how those that arrived differ from it."""
    picture = state.picture
    motion = _motion_map(picture)
    rows, columns = np.indices(motion.shape[1:]) // (TILE // 8)
    tiles = rows * picture.columns + columns
    lost = np.any([(gap.start <= tiles) & (tiles < gap.stop) for gap in gaps], axis=0)
    guess = expected + _local_mean(motion - expected, _moving(picture) & ~lost, 4, 20)
    motion[:, lost] = np.rint(guess[:, lost])
    for gap in gaps:
        _move_tiles(state, gap.start, gap.stop, qp)


@entry
def _move_tiles(state: Slice, first: int, end: int, qp: int) -> None:
    picture = state.picture
    set_qp(state, qp)
    for tile in range(first, end):
        start_tile(state, tile)
        for y in range(state.tile_y, state.tile_y + TILE, 8):
            for x in range(state.tile_x, state.tile_x + TILE, 8):
                if placement(state, x, y, 1) == INSIDE:
                    motion = picture.motion[block_index(picture, x, y)]
                    record_block(state, x, y, 1, SKIPPED, motion, 0)
                    predict_block(state, x, y, 1, motion, 0)
                    mark_uncoded(state, x, y, 1)
