"""Choose the quadtrees of a block's residual by error plus priced bits.

Nodes whose forecast is within the preset's doubt of the best are coded in earnest, and the real
costs then decide between them.
"""

from hvqvideo.codec import symbols as sym
from hvqvideo.codec.encode.coder import BIT, SPLIT, Coder, Node, Tree, symbol_bits
from hvqvideo.codec.encode.pyramid import FORECAST_SHIFT, LEVEL_STARTS, build_pyramid
from hvqvideo.codec.encode.stages import add_stages, start_leaf
from hvqvideo.codec.picture import pixel_index
from hvqvideo.codec.slice import child_role, node_context
from hvqvideo.jit import inline, kernel


@kernel
def forecast_residual(coder: Coder, x: int, y: int, level: int) -> int:
    """Build the three pyramids for the prediction that is in the picture. Returns their forecast cost."""
    cost = 0
    for number in range(3):
        plane, tree = coder.state.picture.planes[number], coder.trees[number]
        at = pixel_index(plane, x >> plane.shift, y >> plane.shift)
        source, averaging = coder.shared.sources[number].pixels + at, coder.shared.effort.paper
        own = build_pyramid(tree.pyramid, source, plane.work + at, plane.stride, level - plane.shift, tree.bit, averaging, coder.state.picture.tune)
        cost += own * tree.weight
    return cost << FORECAST_SHIFT


@inline
def uncoded_cost(coder: Coder, level: int) -> int:
    """What the block last forecast costs with no residual at all."""
    cost = 0
    for number in range(3):
        tree = coder.trees[number]
        cost += tree.pyramid.empty[LEVEL_STARTS()[level - tree.chroma]] * tree.weight
    return cost << FORECAST_SHIFT


@inline
def _start_node(coder: Coder, tree: Tree, node: Node, slot: int, level: int, context: int, empty_bits: int) -> None:
    node.slot, node.level, node.context, node.price = slot, level, context, tree.price
    node.choice, node.first_child = sym.EMPTY_NODE, 0
    node.cost = (tree.pyramid.empty[slot] << FORECAST_SHIFT) + tree.price * empty_bits


@kernel
def _list_nodes(coder: Coder, number: int, x: int, y: int, top_level: int, role: int) -> None:
    """Give plane `number` a node for every square that is in the running, level by level from its root."""
    state, tree, nodes = coder.state, coder.trees[number], coder.nodes
    plane, pyramid, doubt = state.picture.planes[number], tree.pyramid, tree.bit * coder.shared.effort.doubt
    first = tree.root = coder.node_count
    context = node_context(state, plane, x, y, top_level, role)
    _start_node(coder, tree, nodes[first], LEVEL_STARTS()[top_level], top_level, context, symbol_bits(coder, context, 0))
    count = first + 1
    for level in range(top_level, -1, -1):
        end, below = count, max(level - 1, 0)
        if first == end:
            break
        # The neighbours of the block stand in for those of each node, which are not chosen yet.
        context = node_context(state, plane, x, y, below, child_role(plane))
        empty_bits = symbol_bits(coder, context, sym.EMPTY_NODE)
        for parent in range(first, end):
            slot = nodes[parent].slot
            bar = min(pyramid.best[slot] + doubt, pyramid.empty[slot] + (doubt * state.picture.tune[43] >> 3) + (tree.bit * state.picture.tune[44] >> 3))
            if pyramid.leaf[slot] <= bar:
                start_leaf(coder, tree, parent)
            if level and pyramid.split[slot] <= bar:
                nodes[parent].first_child = count
                children = LEVEL_STARTS()[below] + 4 * (slot - LEVEL_STARTS()[level])
                for child in range(4):
                    _start_node(coder, tree, nodes[count + child], children + child, below, context, empty_bits)
                count += 4
        first = end
    coder.node_count = count


@inline
def _settle_splits(coder: Coder) -> None:
    nodes = coder.nodes
    for number in range(coder.node_count - 1, -1, -1):
        node = nodes[number]
        if node.first_child:
            cost = node.price * symbol_bits(coder, node.context, sym.SPLIT_NODE)
            for child in range(4):
                cost += nodes[node.first_child + child].cost
            if cost < node.cost:
                node.choice, node.cost = SPLIT, cost


@inline
def root_of(coder: Coder, number: int) -> Node:
    return coder.nodes[coder.trees[number].root]


@kernel
def choose_residual(coder: Coder, x: int, y: int, level: int, role: int) -> int:
    """Choose all three trees of the block last forecast. Returns their cost."""
    coder.node_count = coder.active_count = 0
    for number in range(3):
        shift, listed = coder.trees[number].chroma, coder.active_count
        _list_nodes(coder, number, x >> shift, y >> shift, level - shift, role)
        role = sym.CHROMA_ROOT + (coder.active_count > listed)
    add_stages(coder)
    _settle_splits(coder)
    return root_of(coder, 0).cost + (root_of(coder, 1).cost + root_of(coder, 2).cost) * coder.trees[1].weight
