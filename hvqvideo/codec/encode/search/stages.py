"""Build a block's leaves: a mean, then stages, each looked up on what the last left.

All the leaves go through each step together, so that their table lookups overlap in time. Bits are
priced by rules of thumb, which choose as well as the real probabilities do.
"""

from hvqvideo.codec.encode.search.pyramid import FORECAST_SHIFT, ROUNDING_COST
from hvqvideo.codec.encode.state import BIT, Coder, Node, Tree
from hvqvideo.codec.leaf import amplitude, mean_level, scaled
from hvqvideo.codec.model import book_number
from hvqvideo.codec.picture import clamp
from hvqvideo.codec.symbols import MAX_MAGNITUDE
from hvqvideo.jit import inline, kernel
from hvqvideo.simd import bit_length, i16, load, multiply_pairs, select, store, total
from hvqvideo.vq.cascade import last_cell
from hvqvideo.vq.normalise import energy, normalise
from hvqvideo.vq.shortlist import best_neighbour

INVERSE_SHIFT = 24
_ROUNDING = 3 << (INVERSE_SHIFT - 3)  # Short of a half, because smaller values take fewer bits.
_PROMISE = 18 * BIT
"""A patch is looked up only if removing it altogether would be worth this much."""
_LEAF_BITS, _MEAN_BITS, _STAGE_BITS = 2 * BIT, 3 * BIT // 2, 19 * BIT // 2
_DOUBLING_BITS = 2 * BIT  # for each binary digit of a mean or a gain


@inline
def _offer_leaf(node: Node, cost: int, code: int) -> bool:
    """Make the leaf the node's choice if that is cheaper."""
    better = cost < node.cost
    node.choice, node.cost = select(better, code, node.choice), min(cost, node.cost)
    return better


@inline
def start_leaf(coder: Coder, tree: Tree, number: int, slot: int, level: int) -> None:
    """Quantise node `number`'s mean, and list it for stages if they might pay."""
    node, pyramid = coder.nodes[number], tree.pyramid
    brightness = pyramid.sums[slot]
    flat = (brightness * brightness) >> 4
    detail = pyramid.squares[slot] - flat
    size = min(
        ((((abs(brightness) * tree.inverse_step) << level) >> 3) + _ROUNDING) >> INVERSE_SHIFT, MAX_MAGNITUDE
    )
    error = abs(brightness) - 16 * mean_level(size, tree.step, level)
    saving = ((flat - ((error * error) >> 4)) << (2 * level)) - tree.lambda_ * (
        _MEAN_BITS + _DOUBLING_BITS * bit_length(size | 1)
    )
    has_mean = saving > 0
    cost = (pyramid.empty[slot] << FORECAST_SHIFT) + tree.lambda_ * _LEAF_BITS - saving * has_mean
    # With no stage to dither it, the mean is rounded to a whole pixel value.
    whole_error = abs(brightness) - 16 * ((mean_level(size, tree.step, level) + 16) & -32)
    _offer_leaf(
        node, cost + (((whole_error * whole_error - error * error) << (2 * level)) >> 4) * has_mean, has_mean
    )
    node.leaf.mean = select(brightness < 0, -size, size) * has_mean
    node.fixed_cost, node.residue_energy = cost + ((ROUNDING_COST - detail) << (2 * level)), detail
    node.level, node.lambda_, node.step, node.inverse_step = level, tree.lambda_, tree.step, tree.inverse_step
    store(node.residue, load(pyramid.patches + 16 * slot, 16) - ((brightness + 8) >> 4))
    coder.active[coder.active_count] = number
    coder.active_count += detail << (2 * level) > tree.lambda_ * _PROMISE


@inline
def _add_stage(coder: Coder, node: Node, stage: int, signed: int) -> bool:
    """Take the entry just found out of the node's residue. Returns whether to try another."""
    level, shapes, residue = node.level, coder.state.model.books[node.book].shapes, load(node.residue, 16)
    shape = node.index << signed
    match = total(multiply_pairs(residue, i16(load(shapes + 16 * shape, 16))))
    shape += signed & (match < 0)
    gain = clamp(
        (((((abs(match) * node.inverse_step) << level) >> 8) + _ROUNDING) >> INVERSE_SHIFT) - 1,
        1,
        MAX_MAGNITUDE,
    )
    residue -= scaled(shapes + 16 * shape, amplitude(gain, node.step, level))
    store(node.residue, residue)
    node.residue_energy = energy(residue)
    node.fixed_cost += node.lambda_ * (_STAGE_BITS + _DOUBLING_BITS * bit_length(gain))
    node.leaf.shapes[stage], node.leaf.gains[stage] = shape, gain
    left = node.residue_energy << (2 * level)
    return _offer_leaf(node, node.fixed_cost + left, 2 * stage + 2 + (node.leaf.mean != 0)) & (
        left > node.lambda_ * _PROMISE
    )


@kernel
def add_stages(coder: Coder) -> None:
    """Run the listed nodes until no further stage pays."""
    nodes, active, count, effort = coder.nodes, coder.active, coder.active_count, coder.shared.effort
    searchers, intra = coder.shared.searchers, coder.state.intra
    signed, stage = -searchers[0].mirror, 0
    while count and stage < effort.max_stages:
        for at in range(count):
            node = nodes[active[at]]
            store(node.normal, normalise(load(node.residue, 16), node.residue_energy))
            node.book = book_number(intra, node.level, stage)
        for at in range(count):
            node = nodes[active[at]]
            node.index = last_cell(searchers[0].inner, node.normal)  # The books share their inner tables.
        for at in range(count):
            node = nodes[active[at]]
            node.index = searchers[node.book].last[node.index]
        for at in range(count if searchers[0].groups else 0):
            node = nodes[active[at]]
            if node.residue_energy << (2 * node.level) > node.lambda_ * BIT * effort.neighbours_above:
                node.index = best_neighbour(searchers[node.book], node.index, node.normal)
        kept = 0
        for at in range(count):
            active[kept] = active[at]
            kept += _add_stage(coder, nodes[active[at]], stage, signed)
        count, stage = kept, stage + 1
