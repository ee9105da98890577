"""Build the leaves of one quadtree level: a mean, then stages, each looked up on what the last left.

All of a level's nodes go through each step together, so that their table lookups overlap in time.
"""

from hvqvideo.codec import symbols as sym
from hvqvideo.codec.encode.coder import BIT, Coder, Node, interval_bits, magnitude_bits, symbol_bits
from hvqvideo.codec.leaf import amplitude, mean_level, scaled
from hvqvideo.codec.model import book_number
from hvqvideo.codec.picture import Plane, clamp
from hvqvideo.codec.slice import gain_context, mean_context
from hvqvideo.jit import inline, kernel
from hvqvideo.simd import i16, load, multiply_pairs, quotient, select, store, total
from hvqvideo.vq.cascade import look_up
from hvqvideo.vq.normalise import energy, normalise, without_mean
from hvqvideo.vq.shortlist import best_neighbour

_LEAST_STAGE_BITS = 10 * BIT
_ROUNDING = 3  # in eighths of a step; short of a half, because smaller values take fewer bits


@inline
def _code_bits(coder: Coder, node: Node, code: int) -> int:
    if code < sym.SPLIT_NODE:
        return symbol_bits(coder, node.context, code)
    return symbol_bits(coder, node.context, sym.LONG_NODE) + 3 * BIT


@inline
def _offer_leaf(coder: Coder, node: Node, level: int, code: int) -> int:
    """Make the leaf as it stands the node's choice if it is the cheapest so far. Returns its cost."""
    cost = node.fixed_cost + (node.residue_energy << 2 * level) + coder.prices[node.chroma] * _code_bits(coder, node, code)
    node.choice = select(cost < node.cost, code, node.choice)
    node.cost = min(cost, node.cost)
    return cost


@inline
def _is_promising(coder: Coder, node: Node, level: int) -> bool:
    price = coder.prices[node.chroma]
    worth_a_try = node.residue_energy << 2 * level > price * BIT * coder.shared.effort.promise
    return worth_a_try & (node.fixed_cost + price * _LEAST_STAGE_BITS < node.cost)


@inline
def start_leaf(coder: Coder, plane: Plane, number: int, level: int, lost_energy: int) -> None:
    """Quantise node `number`'s mean, and list it for stages if they might pay. Shrinking lost `lost_energy`."""
    node, state = coder.nodes[number], coder.state
    step, patch = state.steps[plane.shift], load(node.patch, 16)
    brightness = total(patch)
    size = min(quotient((abs(brightness) << level) + _ROUNDING * step, 8 * step), sym.MAX_MAGNITUDE)
    mean = select(brightness < 0, -size, size)
    error = brightness - 16 * mean_level(mean, step, level)
    bits = magnitude_bits(coder, mean_context(state, plane, level), max(size - 1, 0)) + BIT
    with_mean = (error * error << 2 * level >> 4) + coder.prices[plane.shift] * bits
    without = brightness * brightness << 2 * level >> 4
    has_mean = (size > 0) & (with_mean + coder.prices[plane.shift] * BIT < without)
    residue = without_mean(patch)
    store(node.residue, residue)
    node.residue_energy, node.chroma = energy(residue), plane.shift
    node.leaf.mean, node.leaf.stages = mean * has_mean, 0
    node.fixed_cost = lost_energy + select(has_mean, with_mean, without)
    node.leaf_cost = _offer_leaf(coder, node, level, has_mean)
    coder.active[coder.active_count] = number
    coder.active_count += _is_promising(coder, node, level)


@inline
def _gain_bits(coder: Coder, node: Node, level: int, stage: int, gain: int) -> int:
    """The new gain's bits, and the change in those of the gain before, whose context now says that more follow."""
    state, gains = coder.state, node.leaf.gains
    if stage == 0:
        return magnitude_bits(coder, gain_context(state, level, 0, False), gain - 1)
    previous = gains[stage - 1]
    before = gain_context(state, level, gains[stage - 2] if stage > 1 else 0, False)
    change = magnitude_bits(coder, before + 1, previous - 1) - magnitude_bits(coder, before, previous - 1)
    return change + magnitude_bits(coder, gain_context(state, level, previous, False), gain - 1)


@inline
def _add_stage(coder: Coder, node: Node, level: int, stage: int, number: int) -> bool:
    """Take the entry just found out of the node's residue. Returns whether to try another."""
    state, leaf = coder.state, node.leaf
    book, signed = state.model.books[number], -coder.shared.searchers[number].mirror
    residue, step = load(node.residue, 16), state.steps[node.chroma]
    shape = node.index << signed
    match = total(multiply_pairs(residue, i16(load(book.shapes + 16 * shape, 16))))
    shape += signed & (match < 0)
    gain = clamp(quotient((abs(match) << level) + _ROUNDING * 32 * step, 256 * step) - 1, 1, sym.MAX_MAGNITUDE)
    residue -= scaled(book.shapes + 16 * shape, amplitude(gain, step, level))
    bits = interval_bits(book.bounds[shape + 1] - book.bounds[shape]) + _gain_bits(coder, node, level, stage, gain)
    store(node.residue, residue)
    node.residue_energy = energy(residue)
    node.fixed_cost += coder.prices[node.chroma] * bits
    leaf.shapes[stage], leaf.gains[stage] = shape, gain
    before = node.leaf_cost
    node.leaf_cost = _offer_leaf(coder, node, level, 2 * (stage + 1) + (leaf.mean != 0))
    return (node.leaf_cost < before) & _is_promising(coder, node, level)


@kernel
def add_stages(coder: Coder, level: int) -> None:
    """Run the listed nodes until no further stage pays."""
    nodes, active, count = coder.nodes, coder.active, coder.active_count
    for stage in range(coder.shared.effort.max_stages):
        if count == 0:
            break
        book = book_number(coder.state.intra, level, stage)
        searcher = coder.shared.searchers[book]
        for at in range(count):
            node = nodes[active[at]]
            store(node.normal, normalise(load(node.residue, 16), node.residue_energy))
        for at in range(count):
            node = nodes[active[at]]
            node.index = look_up(searcher, node.normal)
        for at in range(count if searcher.groups else 0):
            node = nodes[active[at]]
            node.index = best_neighbour(searcher, node.index, node.normal)
        kept = 0
        for at in range(count):
            active[kept] = active[at]
            kept += _add_stage(coder, nodes[active[at]], level, stage, book)
        count = kept
    coder.active_count = 0
