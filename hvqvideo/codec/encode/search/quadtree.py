"""Choose the quadtrees of a block's residual by error plus priced bits.

Nodes whose forecast is within the preset's doubt of the best are coded in earnest, and the real
costs then decide between them.
"""

from hvqvideo.codec import symbols as sym
from hvqvideo.codec.encode.search.pyramid import FORECAST_SHIFT, LEVEL_STARTS, build_pyramid, leave_empty
from hvqvideo.codec.encode.search.stages import add_stages, start_leaf
from hvqvideo.codec.encode.state import BIT, SPLIT, Coder, Node, Tree
from hvqvideo.codec.layout import TILE
from hvqvideo.codec.picture import pixel_index
from hvqvideo.jit import inline, kernel
from hvqvideo.simd import select

_EMPTY_BITS, _SPLIT_BITS = 3 * BIT // 4, 9 * BIT // 4
_CHEAPEST_LEAF = 6 * BIT


@inline
def is_resting(coder: Coder, period: int) -> bool:
    """A row of tiles has one turn in each `period`, and a tile with a finer qp never rests."""
    has_turn = (coder.state.tile_y // TILE + coder.shared.frames) % period == 1
    return not has_turn and coder.shared.qp_offsets[coder.state.tile] >= 0


@kernel
def forecast_residual(coder: Coder, x: int, y: int, level: int) -> int:
    """Build the three pyramids for the prediction that is in the picture. Returns their forecast cost."""
    cost, shared = 0, coder.shared
    rests_chroma = (
        shared.is_hasty and shared.effort.rest_slope and not coder.state.intra and is_resting(coder, 4)
    )
    for number in range(3):
        plane, tree = coder.state.picture.planes[number], coder.trees[number]
        if number and rests_chroma:
            leave_empty(tree.pyramid, level - 1)
            continue
        at = pixel_index(plane, x >> plane.shift, y >> plane.shift)
        source = coder.shared.sources[number].pixels + at
        own = build_pyramid(tree.pyramid, source, plane.work + at, plane.stride, level - plane.shift)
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
def _start_node(coder: Coder, tree: Tree, node: Node, slot: int) -> None:
    node.slot, node.choice, node.first_child = slot, sym.EMPTY_NODE, 0
    node.cost = (tree.pyramid.empty[slot] << FORECAST_SHIFT) + tree.lambda_ * _EMPTY_BITS


@kernel
def _list_nodes(coder: Coder, tree: Tree, top_level: int) -> None:
    """Make a node for every square that is in the running, level by level from the root."""
    nodes, pyramid, doubt = coder.nodes, tree.pyramid, tree.pyramid.bit * coder.shared.effort.doubt
    first = tree.root = coder.node_count
    _start_node(coder, tree, nodes[first], LEVEL_STARTS()[top_level])
    count, level, least_energy = first + 1, top_level, tree.lambda_ * _CHEAPEST_LEAF
    while first < count:
        end = count
        for parent in range(first, end):
            slot = nodes[parent].slot
            bar = pyramid.best[slot] + doubt
            holds_enough = pyramid.squares[slot] << (2 * level) > least_energy
            beats_empty = pyramid.leaf[slot] < pyramid.empty[slot] + pyramid.bit + doubt
            if holds_enough & beats_empty & (pyramid.leaf[slot] <= bar):
                start_leaf(coder, tree, parent, slot, level)
            if (level > 0) & (pyramid.split[slot] <= min(bar, pyramid.empty[slot] + (doubt >> 1))):
                nodes[parent].first_child, nodes[parent].lambda_ = count, tree.lambda_
                children = LEVEL_STARTS()[level - 1] + 4 * (slot - LEVEL_STARTS()[level])
                for child in range(4):
                    _start_node(coder, tree, nodes[count + child], children + child)
                coder.parents[coder.parent_count] = parent
                count, coder.parent_count = count + 4, coder.parent_count + 1
        first, level = end, level - 1
    coder.node_count = count


@inline
def _settle_splits(coder: Coder) -> None:
    nodes = coder.nodes
    for number in range(coder.parent_count - 1, -1, -1):
        node = nodes[coder.parents[number]]
        cost = node.lambda_ * _SPLIT_BITS
        for child in range(4):
            cost += nodes[node.first_child + child].cost
        node.choice, node.cost = select(cost < node.cost, SPLIT, node.choice), min(cost, node.cost)


@inline
def root_of(coder: Coder, number: int) -> Node:
    return coder.nodes[coder.trees[number].root]


@inline
def choose_no_residual(coder: Coder) -> None:
    coder.nodes[0].choice = sym.EMPTY_NODE
    for number in range(3):
        coder.trees[number].root = 0


@kernel
def choose_residual(coder: Coder, level: int) -> int:
    """Choose all three trees of the block last forecast. Returns their cost."""
    coder.node_count = coder.active_count = coder.parent_count = 0
    for number in range(3):
        _list_nodes(coder, coder.trees[number], level - coder.trees[number].chroma)
    add_stages(coder)
    _settle_splits(coder)
    return root_of(coder, 0).cost + (root_of(coder, 1).cost + root_of(coder, 2).cost) * coder.trees[1].weight
