"""Carry out a tile's plan: predict each block, choose its residual, write it and reconstruct it."""

from hvqvideo.codec import symbols as sym
from hvqvideo.codec.block import (
    ACROSS_EDGE,
    OUTSIDE,
    list_candidates,
    mark_uncoded,
    placement,
    predict_block,
    quadrant,
    record_block,
)
from hvqvideo.codec.encode.coder import NEVER, SPLIT, Coder, Node, magnitude_symbol, symbol_bits
from hvqvideo.codec.encode.harvest import count_symbol, keep_samples
from hvqvideo.codec.encode.modes import choose_mode
from hvqvideo.codec.encode.quadtree import choose_residual, forecast_residual, root_of, uncoded_cost
from hvqvideo.codec.encode.search import choose_predictor
from hvqvideo.codec.inter import motion_x, motion_y
from hvqvideo.codec.leaf import add_leaf, mark_cells
from hvqvideo.codec.model import book_number
from hvqvideo.codec.picture import INTER, INTRA, SKIPPED
from hvqvideo.codec.range_coder import write_bits, write_interval, write_symbol
from hvqvideo.codec.slice import (
    MAGNITUDE_BASES,
    MAGNITUDE_BITS,
    block_context,
    child_role,
    context,
    gain_context,
    mean_context,
    mode_context,
    motion_y_context,
    node_context,
    set_qp,
)
from hvqvideo.jit import inline, kernel
from hvqvideo.simd import select


@inline
def _symbol(coder: Coder, number: int, symbol: int) -> None:
    write_symbol(coder.writer, context(coder.state, number), symbol)
    if coder.shared.harvest.enabled:
        count_symbol(coder, number, symbol)


@inline
def _magnitude(coder: Coder, number: int, magnitude: int) -> None:
    symbol = magnitude_symbol(magnitude)
    _symbol(coder, number, symbol)
    if MAGNITUDE_BITS()[symbol]:
        write_bits(coder.writer, magnitude - MAGNITUDE_BASES()[symbol], MAGNITUDE_BITS()[symbol])


@kernel
def _signed(coder: Coder, number: int, value: int) -> None:
    _magnitude(coder, number, abs(value))
    if value:
        write_bits(coder.writer, value < 0, 1)


@inline
def _write_leaf(coder: Coder, number: int, node: Node, x: int, y: int, level: int) -> None:
    state, leaf = coder.state, node.leaf
    plane, stages, gain = state.picture.planes[number], node.choice >> 1, 0
    if node.choice >= sym.SPLIT_NODE:
        _magnitude(coder, sym.LONG_CONTEXT, node.choice - sym.SPLIT_NODE)
    if leaf.mean:
        _magnitude(coder, mean_context(state, plane.shift, level), abs(leaf.mean) - 1)
        write_bits(coder.writer, leaf.mean < 0, 1)
    for stage in range(stages):
        _magnitude(coder, gain_context(state, level, gain, stage + 1 < stages), leaf.gains[stage] - 1)
        bounds = state.model.books[book_number(state.intra, level, stage)].bounds + leaf.shapes[stage]
        write_interval(coder.writer, bounds[0], bounds[1])
        gain = leaf.gains[stage]
    leaf.stages = stages
    add_leaf(state, plane, x, y, level, leaf)
    if coder.shared.harvest.enabled:
        keep_samples(coder, coder.trees[number], node)


@inline
def _write_node(coder: Coder, number: int, node: Node, x: int, y: int, level: int, role: int) -> bool:
    """Write all of a node but its children. Returns whether it has any."""
    plane, choice = coder.state.picture.planes[number], node.choice
    symbol = select(choice == SPLIT, sym.SPLIT_NODE, select(choice < sym.SPLIT_NODE, choice, sym.LONG_NODE))
    _symbol(coder, node_context(coder.state, plane, x, y, level, role), symbol)
    if choice == sym.EMPTY_NODE:
        mark_cells(coder.state, plane, x, y, level, 0)
    elif choice != SPLIT:
        _write_leaf(coder, number, node, x, y, level)
    return choice == SPLIT


@kernel
def _write_quadrants(coder: Coder, number: int, parent: Node, x: int, y: int, level: int) -> None:
    role = child_role(coder.state.picture.planes[number])
    for child in range(4):
        node = coder.nodes[parent.first_child + child]
        child_x, child_y = quadrant(x, y, level, child)
        if level == 1:  # Most nodes are these, so they get code of their own, with the level known.
            _write_node(coder, number, node, child_x, child_y, 0, role)
        elif _write_node(coder, number, node, child_x, child_y, level - 1, role):
            _write_quadrants(coder, number, node, child_x, child_y, level - 1)


@kernel
def _write_block_symbol(coder: Coder, number: int, symbol: int) -> None:
    state = coder.state
    _symbol(coder, number, symbol)
    if state.qp_pending and symbol < sym.SKIPPED_BLOCK:
        state.qp_pending = False
        _signed(coder, sym.QP_CONTEXT, coder.wanted_qp - state.qp)
        state.qp = coder.wanted_qp


@kernel
def _predict_and_choose(coder: Coder, x: int, y: int, level: int, motion: int, mode: int) -> int:
    predict_block(coder.state, x, y, level, motion, mode)
    forecast_residual(coder, x, y, level)
    return choose_residual(coder, level)


@kernel
def _write_trees(coder: Coder, x: int, y: int, level: int, role: int) -> None:
    for number in range(3):
        shift = coder.state.picture.planes[number].shift
        if _write_node(coder, number, root_of(coder, number), x >> shift, y >> shift, level - shift, role):
            _write_quadrants(coder, number, root_of(coder, number), x >> shift, y >> shift, level - shift)
        role = (
            sym.CHROMA_ROOT
            if root_of(coder, number).choice == sym.EMPTY_NODE
            else sym.CHROMA_ROOT_AFTER_DETAIL
        )


@inline
def _write_intra_block(coder: Coder, x: int, y: int, level: int, number: int) -> None:
    state = coder.state
    mode = choose_mode(coder, state.picture.planes[0].work, x, y, level, NEVER)[0]
    _write_block_symbol(coder, number, sym.INTRA_BLOCK)
    _symbol(coder, mode_context(state, x, y), mode)
    record_block(state, x, y, level, INTRA, 0, mode)
    _predict_and_choose(coder, x, y, level, 0, mode)
    _write_trees(coder, x, y, level, sym.LUMA_ROOT)


@inline
def _write_moved_block(coder: Coder, x: int, y: int, level: int, number: int, motion: int) -> None:
    symbol = choose_predictor(coder, number, motion)[0]
    predictor = coder.state.candidates[symbol - sym.MOVED_BLOCK]
    across = motion_x(motion) - motion_x(predictor)
    _write_block_symbol(coder, number, symbol)
    _signed(coder, sym.MOTION_CONTEXTS, across)
    _signed(coder, motion_y_context(across), motion_y(motion) - motion_y(predictor))
    _predict_and_choose(coder, x, y, level, motion, 0)
    _write_trees(coder, x, y, level, sym.LUMA_ROOT)


@inline
def _write_merged_block(
    coder: Coder, x: int, y: int, level: int, number: int, candidate: int, skip: bool
) -> None:
    state, motion = coder.state, coder.state.candidates[candidate]
    if skip:
        predict_block(state, x, y, level, motion, 0)
    else:
        cost = _predict_and_choose(coder, x, y, level, motion, 0)
        extra_bits = symbol_bits(coder, number, sym.MERGED_BLOCK + candidate)
        extra_bits -= symbol_bits(coder, number, sym.SKIPPED_BLOCK + candidate)
        is_empty = (
            root_of(coder, 0).choice | root_of(coder, 1).choice | root_of(coder, 2).choice == sym.EMPTY_NODE
        )
        skip = is_empty or uncoded_cost(coder, level) <= cost + coder.price * extra_bits
    _write_block_symbol(coder, number, (sym.SKIPPED_BLOCK if skip else sym.MERGED_BLOCK) + candidate)
    if skip:
        if state.qp_pending:  # The decoder has not been told of a new qp.
            set_qp(state, state.qp)
        record_block(state, x, y, level, SKIPPED, motion, 0)
        mark_uncoded(state, x, y, level)
        if state.qp_pending:
            aim_at(coder, coder.wanted_qp)
    else:
        _write_trees(coder, x, y, level, sym.MERGED_ROOT)


@kernel
def aim_at(coder: Coder, qp: int) -> None:
    """Choose with the steps of `qp`. The slice's qp follows once the change has been written."""
    told = coder.state.qp
    set_qp(coder.state, qp)
    coder.wanted_qp, coder.state.qp = coder.state.qp, told


@kernel
def write_block(coder: Coder, x: int, y: int, level: int, heap_index: int) -> None:
    state = coder.state
    where = placement(state, x, y, level)
    if where == OUTSIDE:
        return
    kind, motion = coder.block_kinds[heap_index], coder.block_motions[heap_index]
    number = block_context(state, x, y, level)
    if kind == SPLIT:
        if where != ACROSS_EDGE:
            _write_block_symbol(coder, number, sym.SPLIT_BLOCK)
        for child in range(4):
            child_x, child_y = quadrant(x, y, level, child)
            write_block(coder, child_x, child_y, level - 1, 4 * heap_index + 1 + child)
    elif kind == INTRA:
        _write_intra_block(coder, x, y, level, number)
    else:
        candidate, count = 0, list_candidates(state, x, y, level)
        while candidate < count and state.candidates[candidate] != motion:
            candidate += 1
        record_block(state, x, y, level, INTER, motion, 0)
        if candidate < count:
            _write_merged_block(coder, x, y, level, number, candidate, kind == SKIPPED)
        else:
            _write_moved_block(coder, x, y, level, number, motion)
