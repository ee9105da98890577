"""A block, the unit of prediction: its candidate motions, its prediction, and the record it leaves."""

from hvqvideo.codec.inter import STILL_BACKGROUND, is_from_background, predict_inter
from hvqvideo.codec.intra import FLAT, gather_edges, predict_intra
from hvqvideo.codec.leaf import mark_cells
from hvqvideo.codec.picture import (
    CELL_INTRA,
    CELL_REFRESHED,
    INTRA,
    SKIPPED,
    Picture,
    block_index,
    fill_square,
    kind_of,
)
from hvqvideo.codec.slice import Slice, has_above_right, in_slice, start_tile
from hvqvideo.codec.symbols import CANDIDATES, MERGED_BACKGROUND, MOVED_BACKGROUND, MOVED_BLOCK, SKIPPED_BLOCK
from hvqvideo.jit import inline, kernel
from hvqvideo.simd import i32, select, store, u8

OUTSIDE, ACROSS_EDGE, INSIDE = range(3)


@inline
def placement(state: Slice, x: int, y: int, level: int) -> int:
    """A block outside the coded picture is left out, and one across its edge is split without a symbol."""
    luma, size = state.picture.planes[0], 4 << level
    return ((x < luma.width) & (y < luma.height)) + ((x + size <= luma.width) & (y + size <= luma.height))


@inline
def quadrant(x: int, y: int, level: int, number: int) -> tuple[int, int]:
    return x + ((number & 1) << (level + 1)), y + ((number >> 1) << (level + 1))


@inline
def _has_motion(picture: Picture, at: int) -> bool:
    return kind_of(picture.blocks[at]) != INTRA


@kernel
def list_candidates(state: Slice, x: int, y: int, level: int) -> int:
    """List the neighbours' distinct motions, then zeros, as candidates. Returns how many differ."""
    picture, size = state.picture, 4 << level
    left, above = block_index(picture, x - 1, y + size - 1), block_index(picture, x + size - 1, y - 1)
    has_right = has_above_right(state, x, y, size)
    corner = select(has_right, above + 1, block_index(picture, x - 1, y - 1))
    use_left = x >= state.left_end and _has_motion(picture, left)
    use_above = y >= state.top_end and _has_motion(picture, above)
    use_corner = (has_right or in_slice(state, x - 1, y - 1)) and _has_motion(picture, corner)
    first, second, third = picture.motion[left], picture.motion[above], picture.motion[corner]
    use_above &= not (use_left & (second == first))
    use_corner &= not ((use_left & (third == first)) | (use_above & (third == second)))
    candidates = state.candidates
    store(candidates, i32(0, CANDIDATES))
    candidates[0] = first * use_left
    candidates[use_left] = second * use_above
    candidates[use_left + use_above] = third * use_corner
    has_zero = (use_left & (first == 0)) | (use_above & (second == 0)) | (use_corner & (third == 0))
    return use_left + use_above + use_corner + (not has_zero)


@inline
def predictor_of(state: Slice, symbol: int) -> int:
    """What the motion of a moved block is a difference from. It is a motion from the same picture."""
    picture, candidates = state.picture, state.candidates
    if symbol != MOVED_BACKGROUND:
        candidate = candidates[symbol - MOVED_BLOCK]
        return select(is_from_background(picture, candidate), 0, candidate)
    for number in range(CANDIDATES):
        if is_from_background(picture, candidates[number]):
            return candidates[number]
    return STILL_BACKGROUND


@inline
def is_skip_symbol(state: Slice, symbol: int) -> bool:
    return (symbol >= SKIPPED_BLOCK) & ((symbol < MERGED_BACKGROUND) | (state.picture.has_background == 0))


@kernel
def record_block(state: Slice, x: int, y: int, level: int, kind: int, motion: int, mode: int) -> None:
    picture = state.picture
    at = block_index(picture, x, y)
    fill_square(
        picture.blocks + at, picture.block_stride, level - 1, u8(level | (kind << 2) | (mode << 4), 8)
    )
    fill_square(picture.motion + at, picture.block_stride, level - 1, i32(motion, 8))
    state.intra = kind == INTRA
    flags = (CELL_INTRA * state.intra) | (CELL_REFRESHED * (state.tile < picture.refresh_end))
    for chroma in range(2):
        state.cell_bases[chroma] = (min(state.steps[chroma] >> 4, 255) << 8) | flags


@kernel
def predict_block(state: Slice, x: int, y: int, level: int, motion: int, mode: int) -> None:
    """Predict all three planes, by `mode` if the block last recorded is intra and by `motion` if not."""
    for number in range(state.has_luma, 3):
        plane = state.picture.planes[number]
        left, top, own_level = x >> plane.shift, y >> plane.shift, level - plane.shift
        if state.intra:
            gather_edges(state, plane, plane.work, left, top, 4 << own_level)
            predict_intra(state, plane, left, top, own_level, mode)
        else:
            predict_inter(state, plane, left, top, 4 << own_level, motion)
    state.has_luma = False


@kernel
def mark_uncoded(state: Slice, x: int, y: int, level: int) -> None:
    for number in range(3):
        plane = state.picture.planes[number]
        mark_cells(state, plane, x >> plane.shift, y >> plane.shift, level - plane.shift, 0)


@kernel
def imply_tile(state: Slice, tile: int) -> None:
    """Reconstruct a tile for which no bits were left: unchanged, or flat where it has to be intra."""
    start_tile(state, tile)
    for number in range(4):
        x, y = quadrant(state.tile_x, state.tile_y, 3, number)
        if placement(state, x, y, 2) == INSIDE:
            record_block(state, x, y, 2, INTRA if state.intra_only else SKIPPED, 0, FLAT)
            predict_block(state, x, y, 2, 0, FLAT)
            mark_uncoded(state, x, y, 2)
