"""Build a block's leaves: a mean, then stages, each looked up on what the last left.

All the leaves go through each step together, so that their table lookups overlap in time.
"""

from hvqvideo.codec import symbols as sym
from hvqvideo.codec.encode.coder import BIT, Coder, Node, Tree, interval_bits, magnitude_bits, symbol_bits
from hvqvideo.codec.encode.pyramid import FORECAST_SHIFT
from hvqvideo.codec.leaf import amplitude, mean_level, scaled
from hvqvideo.codec.model import book_number
from hvqvideo.codec.picture import clamp
from hvqvideo.codec.slice import gain_context, mean_context
from hvqvideo.jit import inline, kernel
from hvqvideo.simd import i16, load, multiply_pairs, select, store, total
from hvqvideo.vq.cascade import look_up
from hvqvideo.vq.normalise import energy, normalise
from hvqvideo.vq.shortlist import best_neighbour

INVERSE_SHIFT = 24
_ROUNDING = 3 << INVERSE_SHIFT - 3  # Short of a half, because smaller values take fewer bits.


@inline
def _offer_leaf(coder: Coder, node: Node, cost: int, code: int) -> bool:
    """Make the leaf the node's choice if that is cheaper. `cost` lacks the node's symbol."""
    cost += node.price * symbol_bits(coder, node.context, min(code, sym.SPLIT_NODE - 1))
    better = cost < node.cost
    node.choice, node.cost = select(better, code, node.choice), min(cost, node.cost)
    return better


@inline
def start_leaf(coder: Coder, tree: Tree, number: int) -> None:
    """Quantise node `number`'s mean, and list it for stages if they might pay."""
    node, pyramid = coder.nodes[number], tree.pyramid
    level, brightness, squares = node.level, pyramid.sums[node.slot], pyramid.squares[node.slot]
    flat = brightness * brightness >> 4
    cost = max((pyramid.empty[node.slot] << FORECAST_SHIFT) - (squares - flat << 2 * level), flat << 2 * level)
    size = min((abs(brightness) * tree.inverse_step << level >> 3) + _ROUNDING >> INVERSE_SHIFT, sym.MAX_MAGNITUDE)
    node.leaf.mean, node.residue_energy = 0, squares - flat
    if size:
        error = abs(brightness) - 16 * mean_level(size, tree.step, level)
        bits = magnitude_bits(coder, mean_context(coder.state, tree.chroma, level), size - 1) + BIT
        saving = (flat - (error * error >> 4) << 2 * level) - node.price * bits
        if saving > node.price * BIT:
            node.leaf.mean, cost = select(brightness < 0, -size, size), cost - saving
            _offer_leaf(coder, node, cost + (node.residue_energy << 2 * level), 1)
    node.fixed_cost, node.step, node.inverse_step, node.gain = cost, tree.step, tree.inverse_step, 0
    store(node.residue, load(pyramid.patches + 16 * node.slot, 16) - (brightness + 8 >> 4))
    coder.active[coder.active_count] = number
    coder.active_count += node.residue_energy << 2 * level > node.price * BIT * coder.shared.effort.promise


@inline
def _add_stage(coder: Coder, node: Node, stage: int, signed: bool, promise: int) -> bool:
    """Take the entry just found out of the node's residue. Returns whether to try another."""
    level, book, residue = node.level, coder.state.model.books[node.book], load(node.residue, 16)
    shape = node.index << signed
    match = total(multiply_pairs(residue, i16(load(book.shapes + 16 * shape, 16))))
    shape += signed & (match < 0)
    gain = clamp(((abs(match) * node.inverse_step << level >> 8) + _ROUNDING >> INVERSE_SHIFT) - 1, 1, sym.MAX_MAGNITUDE)
    residue -= scaled(book.shapes + 16 * shape, amplitude(gain, node.step, level))
    store(node.residue, residue)
    node.residue_energy = energy(residue)
    left = node.residue_energy << 2 * level
    more = left > node.price * promise
    bits = interval_bits(book.bounds[shape + 1] - book.bounds[shape])
    bits += magnitude_bits(coder, gain_context(coder.state, level, node.gain, more), gain - 1)
    node.fixed_cost += node.price * bits
    node.leaf.shapes[stage], node.leaf.gains[stage], node.gain = shape, gain, gain
    return _offer_leaf(coder, node, node.fixed_cost + left, 2 * stage + 2 + (node.leaf.mean != 0)) & more


@kernel
def add_stages(coder: Coder) -> None:
    """Run the listed nodes until no further stage pays."""
    nodes, active, count, effort = coder.nodes, coder.active, coder.active_count, coder.shared.effort
    searchers, intra = coder.shared.searchers, coder.state.intra
    signed, promise = -searchers[0].mirror, BIT * effort.promise
    stage = 0
    while count and stage < effort.max_stages:
        for at in range(count):
            node = nodes[active[at]]
            store(node.normal, normalise(load(node.residue, 16), node.residue_energy))
            node.book = book_number(intra, node.level, stage)
        for at in range(count):
            node = nodes[active[at]]
            node.index = look_up(searchers[node.book], node.normal)
        for at in range(count if searchers[0].groups else 0):
            node = nodes[active[at]]
            node.index = best_neighbour(searchers[node.book], node.index, node.normal)
        kept = 0
        for at in range(count):
            active[kept] = active[at]
            kept += _add_stage(coder, nodes[active[at]], stage, signed, promise)
        count, stage = kept, stage + 1
