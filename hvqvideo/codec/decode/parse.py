"""Read a slice and reconstruct its tiles."""

from hvqvideo.codec import symbols as sym
from hvqvideo.codec.block import (
    ACROSS_EDGE,
    OUTSIDE,
    imply_tile,
    is_skip_symbol,
    list_candidates,
    mark_uncoded,
    placement,
    predict_block,
    predictor_of,
    quadrant,
    record_block,
)
from hvqvideo.codec.header_kernels import SLICE_FIELDS
from hvqvideo.codec.inter import STILL_BACKGROUND, motion_x, motion_y, pack_motion
from hvqvideo.codec.layout import MAX_BANDS, TILE_LEVEL
from hvqvideo.codec.leaf import STAGE_LENGTHS, Leaf, add_leaf, linear_length, mark_cells
from hvqvideo.codec.model import GUIDE_SHIFT, Book, book_number
from hvqvideo.codec.picture import INTER, INTRA, SKIPPED, Plane
from hvqvideo.codec.range_coder import (
    Reader,
    consume,
    peek,
    read_bit,
    read_bits,
    read_raw,
    read_symbol,
    start_reading,
)
from hvqvideo.codec.slice import (
    MAGNITUDE_BASES,
    MAGNITUDE_BITS,
    Slice,
    block_context,
    child_role,
    context,
    gain_context,
    length_context,
    mean_context,
    mode_context,
    motion_y_context,
    node_context,
    set_qp,
    start_slice,
    start_tile,
)
from hvqvideo.jit import I64, U8, Struct, embedded, entry, inline, kernel
from hvqvideo.simd import select


class CodedFrame(Struct):
    data: U8
    carry: bool
    slice_count: int
    slices: I64  # [slice]: a SliceHeader


class Parser(Struct):
    state: Slice = embedded()
    reader: Reader = embedded()
    leaf: Leaf = embedded()
    frame: CodedFrame
    first_slice: int  # It takes this slice of the frame, and every MAX_BANDS-th after it.


@inline
def _symbol(parser: Parser, number: int) -> int:
    return read_symbol(parser.reader, context(parser.state, number))


@kernel
def _coded_bits(reader: Reader, count: int) -> int:
    return read_bit(reader) if count == 1 else read_bits(reader, count)


@inline
def _bits(parser: Parser, count: int) -> int:
    return (
        read_raw(parser.reader, count) if parser.state.model.shape_bits else _coded_bits(parser.reader, count)
    )


@inline
def _magnitude(parser: Parser, number: int) -> int:
    symbol = _symbol(parser, number)
    extra = MAGNITUDE_BITS()[symbol]
    return MAGNITUDE_BASES()[symbol] + _bits(parser, extra) if extra else symbol


@inline
def _with_sign(parser: Parser, magnitude: int) -> int:
    return select(_bits(parser, 1) > 0, -magnitude, magnitude)


@kernel
def _signed(parser: Parser, number: int) -> int:
    magnitude = _magnitude(parser, number)
    return _with_sign(parser, magnitude) if magnitude else 0


@inline
def _shape(reader: Reader, book: Book) -> int:
    point = peek(reader)
    shape = book.guide[point >> GUIDE_SHIFT]
    while book.bounds[shape + 1] <= point:
        shape += 1
    consume(reader, book.bounds[shape], book.bounds[shape + 1])
    return shape


@inline
def _read_leaf(parser: Parser, plane: Plane, level: int, code: int) -> None:
    state, leaf = parser.state, parser.leaf
    if code == sym.LONG_NODE:
        code = min(sym.SPLIT_NODE + _long_code(parser), 2 * sym.MAX_STAGES + 1)
    leaf.mean = 0
    if code & 1:
        leaf.mean = _with_sign(parser, 1 + _magnitude(parser, mean_context(state, plane.shift, level)))
    leaf.stages = stages = code >> 1
    if not state.model.shape_bits:
        _read_format_1_stages(parser, level)
        return
    gain = 0
    for stage in range(stages):
        gain = 1 + _symbol(parser, length_context(state, level, gain, stages - stage))
        leaf.lengths[stage], leaf.shapes[stage] = (
            STAGE_LENGTHS()[gain],
            read_raw(parser.reader, state.model.shape_bits),
        )


@kernel
def _read_format_1_stages(parser: Parser, level: int) -> None:
    state, leaf, gain = parser.state, parser.leaf, 0
    for stage in range(leaf.stages):
        gain = 1 + _magnitude(parser, gain_context(state, level, gain, stage + 1 < leaf.stages))
        leaf.lengths[stage] = linear_length(gain)
        leaf.shapes[stage] = _shape(parser.reader, state.model.books[book_number(state.intra, level, stage)])


@kernel
def _long_code(parser: Parser) -> int:
    return _magnitude(parser, sym.LONG_CONTEXT)


@inline
def _decode_leaf(parser: Parser, plane: Plane, x: int, y: int, level: int, symbol: int) -> None:
    if symbol == sym.EMPTY_NODE or symbol == sym.SPLIT_NODE:  # A 4x4 node cannot split.
        mark_cells(parser.state, plane, x, y, level, 0)
    else:
        _read_leaf(parser, plane, level, symbol)
        add_leaf(parser.state, plane, x, y, level, parser.leaf)


@kernel
def _decode_quadrants(parser: Parser, plane: Plane, x: int, y: int, level: int) -> None:
    """Decode the children of a node of `level`."""
    state, role = parser.state, child_role(plane)
    for number in range(4):
        if level == 1:  # Most nodes are these, so they get code of their own, with the level known.
            child_x, child_y = quadrant(x, y, 1, number)
            symbol = _symbol(parser, node_context(state, plane, child_x, child_y, 0, role))
            _decode_leaf(parser, plane, child_x, child_y, 0, symbol)
        else:
            child_x, child_y = quadrant(x, y, level, number)
            symbol = _symbol(parser, node_context(state, plane, child_x, child_y, level - 1, role))
            if symbol == sym.SPLIT_NODE:
                _decode_quadrants(parser, plane, child_x, child_y, level - 1)
            else:
                _decode_leaf(parser, plane, child_x, child_y, level - 1, symbol)


@inline
def _decode_tree(parser: Parser, plane: Plane, x: int, y: int, level: int, role: int) -> int:
    """Returns the root's symbol."""
    symbol = _symbol(parser, node_context(parser.state, plane, x, y, level, role))
    if symbol == sym.SPLIT_NODE and level > 0:
        _decode_quadrants(parser, plane, x, y, level)
    else:
        _decode_leaf(parser, plane, x, y, level, symbol)
    return symbol


@inline
def _is_moved(state: Slice, symbol: int) -> bool:
    return (symbol < sym.MERGED_BLOCK) | (
        (symbol == sym.MOVED_BACKGROUND) & (state.picture.has_background > 0)
    )


@inline
def _read_motion(parser: Parser, x: int, y: int, level: int, symbol: int) -> int:
    state = parser.state
    list_candidates(state, x, y, level)
    if not _is_moved(state, symbol):
        is_background = (symbol >= sym.SKIPPED_BACKGROUND) & (state.picture.has_background > 0)
        return select(is_background, STILL_BACKGROUND, state.candidates[symbol % sym.CANDIDATES])
    predictor = predictor_of(state, symbol)
    across = _signed(parser, sym.MOTION_CONTEXTS)
    down = _signed(parser, motion_y_context(across))
    return pack_motion(motion_x(predictor) + across, motion_y(predictor) + down)


@inline
def _decode_whole_block(parser: Parser, x: int, y: int, level: int, symbol: int) -> None:
    state = parser.state
    kind, motion, mode = INTRA, 0, 0
    if state.intra_only or symbol <= sym.INTRA_BLOCK:
        mode = _symbol(parser, mode_context(state, x, y))
    else:
        kind = SKIPPED if is_skip_symbol(state, symbol) else INTER
        motion = _read_motion(parser, x, y, level, symbol)
    record_block(state, x, y, level, kind, motion, mode)
    predict_block(state, x, y, level, motion, mode)
    if kind == SKIPPED:
        mark_uncoded(state, x, y, level)
        return
    role = sym.MERGED_ROOT if kind == INTER and not _is_moved(state, symbol) else sym.LUMA_ROOT
    for number in range(3):
        plane = state.picture.planes[number]
        root = _decode_tree(parser, plane, x >> plane.shift, y >> plane.shift, level - plane.shift, role)
        role = sym.CHROMA_ROOT if root == sym.EMPTY_NODE else sym.CHROMA_ROOT_AFTER_DETAIL


@kernel
def _decode_block(parser: Parser, x: int, y: int, level: int) -> None:
    state = parser.state
    where = placement(state, x, y, level)
    if where == OUTSIDE:
        return
    symbol = sym.SPLIT_BLOCK
    if where != ACROSS_EDGE:
        symbol = _symbol(parser, block_context(state, x, y, level))
        if state.qp_pending and not is_skip_symbol(state, symbol):
            state.qp_pending = False
            set_qp(state, state.qp + _signed(parser, sym.QP_CONTEXT))
    if symbol != sym.SPLIT_BLOCK or level == 1:
        _decode_whole_block(parser, x, y, level, symbol)
        return
    for number in range(4):
        child_x, child_y = quadrant(x, y, level, number)
        _decode_block(parser, child_x, child_y, level - 1)


@entry
def decode_slices(parser: Parser) -> None:
    state, frame = parser.state, parser.frame
    for number in range(parser.first_slice, frame.slice_count, MAX_BANDS):
        header = frame.slices + number * SLICE_FIELDS
        qp, first, coded, implied = header[0], header[1], header[2], header[3]
        start_slice(state, first, qp, frame.carry)
        start_reading(parser.reader, frame.data, header[4], header[5])
        for tile in range(first, first + coded):
            start_tile(state, tile)
            _decode_block(parser, state.tile_x, state.tile_y, TILE_LEVEL)
        for tile in range(first + coded, first + coded + implied):
            imply_tile(state, tile)
