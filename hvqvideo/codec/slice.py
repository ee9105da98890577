"""The state of one slice, a run of tiles that is parsed without any other, and its contexts."""

import numpy as np

from hvqvideo.codec import symbols as sym
from hvqvideo.codec.layout import MAX_QP, STEPS, TILE
from hvqvideo.codec.model import Model
from hvqvideo.codec.picture import (
    CELL_AMOUNT,
    CELL_AMOUNT_SHIFT,
    CELL_SPAN,
    INTRA,
    SKIPPED,
    Picture,
    Plane,
    block_index,
    cell_index,
    clamp,
    is_intra_only,
    kind_of,
    tile_at,
)
from hvqvideo.codec.symbols import ALPHABET
from hvqvideo.jit import I16, I32, I64, U8, U16, Struct, embedded, inline, kernel, table
from hvqvideo.simd import load, select, store

CHROMA_QP_OFFSET = -5
SCRATCH_STRIDE = 64
PROBABILITIES = (1 + sym.CONTEXTS) * ALPHABET  # One spare context comes first: see `lower_bound`.

_STEPS = table(STEPS, np.int32)
MAGNITUDE_BASES = table(sym.BASES, np.int32)
MAGNITUDE_BITS = table(sym.EXTRA_BITS, np.uint8)


class Slice(Struct):
    picture: Picture
    model: Model
    first_tile: int
    qp: int
    steps: I64 = embedded(2)  # luma, chroma
    # The current tile.
    tile: int
    tile_x: int
    tile_y: int
    intra_only: bool
    left_end: int  # Luma pixels from this column and row on have neighbours in the slice.
    top_end: int
    qp_pending: bool
    # The current block.
    intra: bool
    has_luma: bool  # The encoder's search has left its luma prediction in place.
    cell_bases: I32 = embedded(2)  # the luma and chroma cells of an empty 4x4 leaf
    candidates: I32 = embedded(sym.CANDIDATES)
    patch: I16 = embedded(16)
    above: U8 = embedded(160)
    left: U8 = embedded(160)
    scratch: U8 = embedded(48 * SCRATCH_STRIDE)
    probabilities: U16 = embedded(PROBABILITIES)


@inline
def step_of(qp: int) -> int:
    return _STEPS()[clamp(qp, 0, MAX_QP)]


@kernel
def set_qp(state: Slice, qp: int) -> None:
    state.qp = clamp(qp, 0, MAX_QP)
    state.steps[0] = step_of(state.qp)
    state.steps[1] = step_of(state.qp + CHROMA_QP_OFFSET)


@inline
def prior_set(state: Slice, qp: int) -> int:
    if state.model.shape_bits:
        return state.picture.prior_set
    return (qp >= sym.PRIOR_SET_STARTS[0]) + (qp >= sym.PRIOR_SET_STARTS[1])


@kernel
def copy_contexts(target: U16, source: U16, count: int) -> None:
    for at in range(0, count * ALPHABET, ALPHABET):
        store(target + at, load(source + at, ALPHABET))


@kernel
def start_slice(state: Slice, first_tile: int, qp: int, carry: bool) -> None:
    state.first_tile = first_tile
    set_qp(state, qp)
    if not carry:
        priors = state.model.priors + prior_set(state, qp) * state.model.contexts * ALPHABET
        state.probabilities[ALPHABET - 1] = sym.CERTAIN
        copy_contexts(state.probabilities + ALPHABET, priors, state.model.contexts)


@inline
def in_slice(state: Slice, x: int, y: int) -> bool:
    """Whether a luma pixel of this tile or an earlier one may be used for prediction."""
    picture = state.picture
    return (x >= 0) & (x < picture.planes[0].width) & (tile_at(picture, x, y) >= state.first_tile)


@kernel
def start_tile(state: Slice, tile: int) -> None:
    picture = state.picture
    x, y = tile % picture.columns * TILE, tile // picture.columns * TILE
    state.tile, state.tile_x, state.tile_y = tile, x, y
    state.intra_only = is_intra_only(picture, tile)
    state.left_end = x + 1 - in_slice(state, x - 1, y)
    state.top_end = y + 1 - in_slice(state, x, y - 1)
    state.qp_pending = True


@inline
def has_above_right(state: Slice, x: int, y: int, size: int) -> bool:
    coded_later = (y % TILE > 0) & (((x + size) % TILE == 0) | (x & y & size > 0))
    return in_slice(state, x + size, y - 1) & (not coded_later)


@inline
def context(state: Slice, number: int) -> U16:
    return state.probabilities + (1 + number) * ALPHABET


@inline
def _neighbour_blocks(state: Slice, x: int, y: int) -> tuple[int, int]:
    """The records to the left and above. One outside the slice counts as a skipped tile."""
    picture = state.picture
    at = block_index(picture, x, y)
    left = picture.blocks[at - 1] if x >= state.left_end else 3
    above = picture.blocks[at - picture.block_stride] if y >= state.top_end else 3
    return left, above


@kernel
def block_context(state: Slice, x: int, y: int, level: int) -> int:
    left, above = _neighbour_blocks(state, x, y)
    smaller = (left & 3 < level) + (above & 3 < level)
    left_kind, above_kind = kind_of(left), kind_of(above)
    company = (left_kind != SKIPPED) + (above_kind != SKIPPED)
    company = select((left_kind == INTRA) | (above_kind == INTRA), 3, company)
    company = select(state.intra_only > 0, 4, company)
    return sym.BLOCK_CONTEXTS + (company * 3 + level - 1) * 3 + smaller


@kernel
def mode_context(state: Slice, x: int, y: int) -> int:
    left, above = _neighbour_blocks(state, x, y)
    if kind_of(left) == INTRA:
        return sym.MODE_CONTEXTS + (left >> 4)
    return sym.MODE_CONTEXTS + (above >> 4 if kind_of(above) == INTRA else 16)


@inline
def motion_y_context(x_difference: int) -> int:
    return sym.MOTION_CONTEXTS + 1 + (x_difference != 0) + (abs(x_difference) > 3)


def _busyness(level: int, cell: int) -> int:
    amount, span, own_span = (cell & CELL_AMOUNT) >> CELL_AMOUNT_SHIFT, cell & CELL_SPAN, (1 << level) - 1
    if span < own_span:
        return 3 if amount else 2
    return min(amount, 1) if span > own_span else amount


_BUSYNESS = table([[_busyness(level, cell) for cell in range(256)] for level in range(4)], np.uint8)


@inline
def node_context(state: Slice, plane: Plane, x: int, y: int, level: int, role: int) -> int:
    """It depends on how finely the cells to the left of the node and above it were coded."""
    cells, scores = plane.cells + cell_index(plane, x, y), _BUSYNESS(level)
    left = scores[cells[-1] & 0xFF] if x << plane.shift >= state.left_end else 0
    above = scores[cells[-plane.cell_stride] & 0xFF] if y << plane.shift >= state.top_end else 0
    return sym.NODE_CONTEXTS + ((state.intra * sym.ROLES + role) * 4 + level) * sym.BUSYNESS + left + above


@inline
def child_role(plane: Plane) -> int:
    return sym.LUMA_CHILD + plane.shift * (sym.CHROMA_CHILD - sym.LUMA_CHILD)


@inline
def mean_context(state: Slice, chroma: int, level: int) -> int:
    return sym.MEAN_CONTEXTS + (state.intra * 2 + chroma) * 4 + level


_GAIN_CLASSES = table([0, 1, 2, 3, 4, 4, 4, 5], np.uint8)


@inline
def gain_context(state: Slice, level: int, previous_gain: int, more: bool) -> int:
    """`previous_gain` is 0 for a leaf's first stage, and `more` says that another stage follows."""
    kind = state.intra * 2 + (level > 0)
    return sym.GAIN_CONTEXTS + (kind * 6 + _GAIN_CLASSES()[min(previous_gain, 7)]) * 2 + more


@inline
def length_context(state: Slice, level: int, previous_gain: int, left: int) -> int:
    """As `gain_context`, in format 2. `left` counts this stage and those that follow."""
    own = select(previous_gain == 0, min(left, 6) - 1, 3 * min(previous_gain, 8) + min(left, 3) + 2)
    return sym.LENGTH_CONTEXTS + (state.intra * 2 + (level > 0)) * 30 + own
