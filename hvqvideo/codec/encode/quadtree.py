"""Choose the quadtrees of a block's residual, from the 4x4 squares up, by error plus priced bits."""

import numpy as np

from hvqvideo.codec import symbols as sym
from hvqvideo.codec.encode.coder import BIT, SPLIT, TREE_NODES, Coder, Node, symbol_bits
from hvqvideo.codec.encode.shrink import shrink
from hvqvideo.codec.encode.stages import add_stages, start_leaf
from hvqvideo.codec.picture import Plane, pixel_index
from hvqvideo.codec.slice import child_role, node_context
from hvqvideo.jit import inline, kernel, table
from hvqvideo.simd import i16, load, load_rows, store
from hvqvideo.vq.normalise import energy

_FIRST_AT_DEPTH = table([0, 1, 5, 21], np.uint8)
_ORDER = np.arange(64)
_COLUMNS = table(_ORDER & 1 | _ORDER >> 1 & 2 | _ORDER >> 2 & 4, np.uint8)
_ROWS = table(_ORDER >> 1 & 1 | _ORDER >> 2 & 2 | _ORDER >> 3 & 4, np.uint8)


@kernel
def _price_as_empty(coder: Coder, plane: Plane, node: Node, x: int, y: int, level: int, role: int) -> None:
    node.context = node_context(coder.state, plane, x, y, level, role)
    node.cost = node.energy + coder.prices[plane.shift] * symbol_bits(coder, node.context, sym.EMPTY_NODE)


@inline
def _offer_split(coder: Coder, plane: Plane, node: Node, first_child: int, x: int, y: int, level: int) -> None:
    cost, half = coder.prices[plane.shift] * symbol_bits(coder, node.context, sym.SPLIT_NODE), 2 << level
    for number in range(4):
        child = coder.nodes[first_child + number]
        if not child.context:
            _price_as_empty(coder, plane, child, x + half * (number & 1), y + half * (number >> 1), level - 1, child_role(plane))
        cost += child.cost
    if cost < node.cost:
        node.choice, node.cost = SPLIT, cost


@inline
def _join_children(coder: Coder, node: Node, first_child: int, level: int) -> bool:
    """Give the node its patch and energy. Returns whether any child codes something."""
    nodes = coder.nodes
    a, b, c, d = nodes[first_child], nodes[first_child + 1], nodes[first_child + 2], nodes[first_child + 3]
    patches = load(a.patch, 16), load(b.patch, 16), load(c.patch, 16), load(d.patch, 16)
    store(node.patch, shrink(patches[0], patches[1], patches[2], patches[3], level, coder.shared.effort.paper))
    node.energy = a.energy + b.energy + c.energy + d.energy
    return a.choice | b.choice | c.choice | d.choice != sym.EMPTY_NODE


@inline
def _open_level(coder: Coder, number: int, left: int, top: int, level: int, depth: int, role: int) -> None:
    """Start every node of one plane that lies `depth` below the root."""
    plane, tree, first = coder.state.picture.planes[number], number * TREE_NODES, _FIRST_AT_DEPTH()[depth]
    source, prediction, stride = coder.shared.sources[number].pixels, plane.work, plane.stride
    price = coder.prices[plane.shift]
    least_worth = price * BIT * coder.shared.effort.promise * coder.state.picture.tune[30] >> 4
    for order in range(1 << 2 * depth):
        node, first_child = coder.nodes[tree + first + order], tree + 4 * (first + order) + 1
        x, y = left + (_COLUMNS()[order] << level + 2), top + (_ROWS()[order] << level + 2)
        if level == 0:
            at = pixel_index(plane, x, y)
            patch = i16(load_rows(source + at, stride, 4, 4)) - i16(load_rows(prediction + at, stride, 4, 4)) << 5
            store(node.patch, patch)
            node.energy = held = energy(patch)
            can_split = False
        else:
            can_split = _join_children(coder, node, first_child, level)
            held = energy(load(node.patch, 16)) << 2 * level
        node.choice, node.context = sym.EMPTY_NODE, 0
        if held < least_worth and not can_split and depth:
            continue
        _price_as_empty(coder, plane, node, x, y, level, role)
        if can_split:
            _offer_split(coder, plane, node, first_child, x, y, level)
        lost = max(node.energy - held, 0)
        if lost + least_worth < node.cost:
            start_leaf(coder, plane, tree + first + order, level, lost)


@inline
def root_of(coder: Coder, number: int) -> Node:
    return coder.nodes[number * TREE_NODES]


@kernel
def choose_residual(coder: Coder, x: int, y: int, block_level: int, role: int) -> int:
    """Choose all three trees for the prediction that is in the picture. Returns their cost."""
    for level in range(block_level + 1):
        for number in range(3):
            plane = coder.state.picture.planes[number]
            depth = block_level - plane.shift - level
            if depth >= 0:
                own_role = child_role(plane) if depth else role if number == 0 else _chroma_role(coder)
                _open_level(coder, number, x >> plane.shift, y >> plane.shift, level, depth, own_role)
        if coder.active_count:
            add_stages(coder, level)
    return root_of(coder, 0).cost + ((root_of(coder, 1).cost + root_of(coder, 2).cost) * coder.chroma_weight >> 8)


@inline
def _chroma_role(coder: Coder) -> int:
    """A guess from the luma root's children, since the root itself is chosen later."""
    nodes = coder.nodes
    return sym.CHROMA_ROOT + (nodes[1].context | nodes[2].context | nodes[3].context | nodes[4].context != 0)


@inline
def uncoded_cost(coder: Coder) -> int:
    """What the block last given to `choose_residual` costs with no residual at all."""
    return root_of(coder, 0).energy + ((root_of(coder, 1).energy + root_of(coder, 2).energy) * coder.chroma_weight >> 8)
