"""Write the chosen quadtrees of a block, and add their leaves to its prediction."""

from hvqvideo.codec import symbols as sym
from hvqvideo.codec.block import (
    quadrant,
)
from hvqvideo.codec.encode.harvest import keep_samples
from hvqvideo.codec.encode.search.quadtree import root_of
from hvqvideo.codec.encode.state import SPLIT, Coder, Node
from hvqvideo.codec.encode.write.syntax import put_bits, put_magnitude, put_symbol
from hvqvideo.codec.leaf import Leaf, add_leaf, mark_cells
from hvqvideo.codec.model import book_number
from hvqvideo.codec.range_coder import write_interval, write_raw
from hvqvideo.codec.slice import (
    child_role,
    gain_context,
    length_context,
    mean_context,
    node_context,
)
from hvqvideo.jit import inline, kernel
from hvqvideo.simd import select


@kernel
def _write_format_1_stages(coder: Coder, leaf: Leaf, stages: int, level: int) -> None:
    state, gain = coder.state, 0
    for stage in range(stages):
        put_magnitude(coder, gain_context(state, level, gain, stage + 1 < stages), leaf.gains[stage] - 1)
        bounds = state.model.books[book_number(state.intra, level, stage)].bounds + leaf.shapes[stage]
        write_interval(coder.writer, bounds[0], bounds[1])
        gain = leaf.gains[stage]


@inline
def _write_leaf(coder: Coder, number: int, node: Node, x: int, y: int, level: int) -> None:
    state, leaf = coder.state, node.leaf
    plane, stages, gain = state.picture.planes[number], node.choice >> 1, 0
    if node.choice >= sym.SPLIT_NODE:
        put_magnitude(coder, sym.LONG_CONTEXT, node.choice - sym.SPLIT_NODE)
    if leaf.mean:
        put_magnitude(coder, mean_context(state, plane.shift, level), abs(leaf.mean) - 1)
        put_bits(coder, leaf.mean < 0, 1)
    if state.model.shape_bits:
        for stage in range(stages):
            put_symbol(coder, length_context(state, level, gain, stages - stage), leaf.gains[stage] - 1)
            write_raw(coder.writer, leaf.shapes[stage], state.model.shape_bits)
            gain = leaf.gains[stage]
    else:
        _write_format_1_stages(coder, leaf, stages, level)
    leaf.stages = stages
    add_leaf(state, plane, x, y, level, leaf)
    if coder.shared.harvest.enabled:
        keep_samples(coder, coder.trees[number], node)


@inline
def _write_node(coder: Coder, number: int, node: Node, x: int, y: int, level: int, role: int) -> bool:
    """Write all of a node but its children. Returns whether it has any."""
    plane, choice = coder.state.picture.planes[number], node.choice
    symbol = select(choice == SPLIT, sym.SPLIT_NODE, select(choice < sym.SPLIT_NODE, choice, sym.LONG_NODE))
    put_symbol(coder, node_context(coder.state, plane, x, y, level, role), symbol)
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
def write_trees(coder: Coder, x: int, y: int, level: int, role: int) -> None:
    for number in range(3):
        root, shift = root_of(coder, number), coder.state.picture.planes[number].shift
        if _write_node(coder, number, root, x >> shift, y >> shift, level - shift, role):
            _write_quadrants(coder, number, root, x >> shift, y >> shift, level - shift)
        role = sym.CHROMA_ROOT if root.choice == sym.EMPTY_NODE else sym.CHROMA_ROOT_AFTER_DETAIL
