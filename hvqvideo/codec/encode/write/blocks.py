"""Carry out a tile's plan: predict each block, choose its residual, write it and reconstruct it."""

from hvqvideo.codec import symbols as sym
from hvqvideo.codec.block import (
    ACROSS_EDGE,
    OUTSIDE,
    is_skip_symbol,
    list_candidates,
    mark_uncoded,
    placement,
    predict_block,
    predictor_of,
    quadrant,
    record_block,
)
from hvqvideo.codec.encode.search.bit_costs import symbol_bits
from hvqvideo.codec.encode.search.intra_modes import choose_mode
from hvqvideo.codec.encode.search.motion import choose_predictor
from hvqvideo.codec.encode.search.quadtree import (
    choose_no_residual,
    choose_residual,
    forecast_residual,
    root_of,
    uncoded_cost,
)
from hvqvideo.codec.encode.state import NEVER, SPLIT, Coder
from hvqvideo.codec.encode.write.syntax import put_signed, put_symbol
from hvqvideo.codec.encode.write.trees import write_trees
from hvqvideo.codec.inter import STILL_BACKGROUND, motion_x, motion_y
from hvqvideo.codec.picture import INTER, INTRA, SKIPPED
from hvqvideo.codec.slice import (
    block_context,
    mode_context,
    motion_y_context,
    set_qp,
)
from hvqvideo.jit import inline, kernel


@kernel
def _write_block_symbol(coder: Coder, context: int, symbol: int) -> None:
    state = coder.state
    put_symbol(coder, context, symbol)
    if state.qp_pending and not is_skip_symbol(state, symbol):
        state.qp_pending = False
        put_signed(coder, sym.QP_CONTEXT, coder.wanted_qp - state.qp)
        state.qp = coder.wanted_qp


@kernel
def _predict_and_choose(coder: Coder, x: int, y: int, level: int, motion: int, mode: int) -> int:
    predict_block(coder.state, x, y, level, motion, mode)
    forecast_residual(coder, x, y, level)
    return choose_residual(coder, level)


@inline
def _write_intra_block(coder: Coder, x: int, y: int, level: int, context: int) -> None:
    state = coder.state
    mode = choose_mode(coder, state.picture.planes[0].work, x, y, level, NEVER)[0]
    _write_block_symbol(coder, context, sym.INTRA_BLOCK)
    put_symbol(coder, mode_context(state, x, y), mode)
    record_block(state, x, y, level, INTRA, 0, mode)
    _predict_and_choose(coder, x, y, level, 0, mode)
    write_trees(coder, x, y, level, sym.LUMA_ROOT)


@inline
def _write_moved_block(
    coder: Coder, x: int, y: int, level: int, context: int, motion: int, skip: bool
) -> None:
    symbol = choose_predictor(coder, context, motion)[0]
    predictor = predictor_of(coder.state, symbol)
    across = motion_x(motion) - motion_x(predictor)
    _write_block_symbol(coder, context, symbol)
    put_signed(coder, sym.MOTION_CONTEXTS, across)
    put_signed(coder, motion_y_context(across), motion_y(motion) - motion_y(predictor))
    if skip:
        predict_block(coder.state, x, y, level, motion, 0)
        choose_no_residual(coder)
    else:
        _predict_and_choose(coder, x, y, level, motion, 0)
    write_trees(coder, x, y, level, sym.LUMA_ROOT)


@inline
def _write_merged_block(
    coder: Coder, x: int, y: int, level: int, context: int, motion: int, merged: int, skipped: int, skip: bool
) -> None:
    state = coder.state
    if skip:
        predict_block(state, x, y, level, motion, 0)
    else:
        cost = _predict_and_choose(coder, x, y, level, motion, 0)
        extra_bits = symbol_bits(coder, context, merged)
        extra_bits -= symbol_bits(coder, context, skipped)
        choices = root_of(coder, 0).choice | root_of(coder, 1).choice | root_of(coder, 2).choice
        skip = choices == sym.EMPTY_NODE or uncoded_cost(coder, level) <= cost + coder.lambda_ * extra_bits
    _write_block_symbol(coder, context, skipped if skip else merged)
    if skip:
        if state.qp_pending:  # The decoder has not been told of a new qp.
            set_qp(state, state.qp)
        record_block(state, x, y, level, SKIPPED, motion, 0)
        mark_uncoded(state, x, y, level)
        if state.qp_pending:
            aim_at(coder, coder.wanted_qp)
    else:
        write_trees(coder, x, y, level, sym.MERGED_ROOT)


@kernel
def aim_at(coder: Coder, qp: int) -> None:
    """Choose with the steps of `qp`. The slice's qp follows once the change has been written."""
    told = coder.state.qp
    set_qp(coder.state, qp)
    coder.wanted_qp, coder.state.qp = coder.state.qp, told


@kernel
def write_block(coder: Coder, x: int, y: int, level: int, number: int) -> None:
    state = coder.state
    where = placement(state, x, y, level)
    if where == OUTSIDE:
        return
    kind, motion = coder.block_kinds[number], coder.block_motions[number]
    context = block_context(state, x, y, level)
    if kind == SPLIT:
        if where != ACROSS_EDGE:
            _write_block_symbol(coder, context, sym.SPLIT_BLOCK)
        for child in range(4):
            child_x, child_y = quadrant(x, y, level, child)
            write_block(coder, child_x, child_y, level - 1, 4 * number + 1 + child)
    elif kind == INTRA:
        _write_intra_block(coder, x, y, level, context)
    else:
        candidate, count = 0, list_candidates(state, x, y, level)
        while candidate < count and state.candidates[candidate] != motion:
            candidate += 1
        record_block(state, x, y, level, INTER, motion, 0)
        state.has_luma = coder.predicted[number] == motion
        if candidate < count or motion == STILL_BACKGROUND:
            merged = sym.MERGED_BLOCK + candidate if candidate < count else sym.MERGED_BACKGROUND
            skipped = sym.SKIPPED_BLOCK + candidate if candidate < count else sym.SKIPPED_BACKGROUND
            _write_merged_block(coder, x, y, level, context, motion, merged, skipped, kind == SKIPPED)
        else:
            _write_moved_block(coder, x, y, level, context, motion, kind == SKIPPED)
