"""Build a block's leaves: a mean, then stages, each looked up on what the last left.

All the leaves go through each step together, so that their table lookups overlap in time. Bits are
priced by rules of thumb, which choose as well as the real probabilities do.
"""

import math

import numpy as np

from hvqvideo.codec.encode.search.pyramid import FORECAST_SHIFT, ROUNDING_COST
from hvqvideo.codec.encode.state import BIT, Coder, Node, Tree
from hvqvideo.codec.leaf import STAGE_LENGTHS, amplitude, linear_length, mean_level, scaled
from hvqvideo.codec.model import book_number, shape_of
from hvqvideo.codec.picture import clamp
from hvqvideo.codec.symbols import LENGTHS, MAX_MAGNITUDE
from hvqvideo.jit import inline, kernel, table
from hvqvideo.simd import as_u8, bit_length, load, multiply_pairs, select, store, total
from hvqvideo.vq.cascade import last_cell
from hvqvideo.vq.mirror import fold, upright
from hvqvideo.vq.neighbours import best_neighbour
from hvqvideo.vq.normalise import NORMAL_MEAN, energy, normalise
from hvqvideo.vq.shortlist import best_shape, fetch_list, shortlist_cell

INVERSE_SHIFT = 24
_ROUNDING = 3 << (INVERSE_SHIFT - 3)  # Short of a half, because smaller values take fewer bits.
_LEAF_BITS, _MEAN_BITS, _GAIN_BITS = 2 * BIT, BIT, 2 * BIT
_FORMAT_1_STAGE_BITS = 19 * BIT // 2
_DOUBLING_BITS = 2 * BIT  # for each binary digit of a mean, or of a gain in format 1

# The gain for a length in eighths of a step: exact at first, and then for every 32nd length.
_GAIN_STEPS = 512
_AT = np.arange(_GAIN_STEPS)
_BOUNDS = np.array(LENGTHS[:-1]) + 0.55 * np.diff(LENGTHS)
_GAINS = table(1 + np.searchsorted(_BOUNDS, np.maximum(_AT + 0.5, 32 * (_AT - 256))), np.uint8)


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
    coder.active_count += detail << (2 * level) > tree.lambda_ * BIT * coder.shared.effort.promise


@inline
def _add_stage(coder: Coder, node: Node, stage: int, shape: int, gain: int, length: int, bits: int) -> bool:
    """Take a stage out of the node's residue. Returns whether to try another."""
    level, pixels = node.level, shape_of(coder.state.model, node.book, shape)
    residue = load(node.residue, 16) - scaled(pixels, amplitude(length, node.step, level))
    store(node.residue, residue)
    node.residue_energy = energy(residue)
    node.fixed_cost += node.lambda_ * bits
    node.leaf.shapes[stage], node.leaf.gains[stage], node.leaf.lengths[stage] = shape, gain, length
    left = node.residue_energy << (2 * level)
    is_better = _offer_leaf(node, node.fixed_cost + left, 2 * stage + 2 + (node.leaf.mean != 0))
    return is_better & (left > node.lambda_ * BIT * coder.shared.effort.promise)


@inline
def _projection(coder: Coder, node: Node, shape: int) -> int:
    """The residue's length along a shape, in steps << INVERSE_SHIFT."""
    match = total(multiply_pairs(load(node.residue, 16), shape_of(coder.state.model, node.book, shape)))
    return (match * node.inverse_step) << node.level


@kernel
def _add_format_1_stage(coder: Coder, stage: int, count: int) -> int:
    nodes, active, searchers, kept = coder.nodes, coder.active, coder.shared.searchers, 0
    signed, least_energy = -searchers[0].mirror, BIT * coder.shared.effort.neighbours_above
    for at in range(count):
        node = nodes[active[at]]
        store(node.normal, normalise(load(node.residue, 16), node.residue_energy))
        node.book = book_number(coder.state.intra, node.level, stage)
    for at in range(count):
        node = nodes[active[at]]
        node.index = searchers[node.book].last[last_cell(coder.shared.inner_tables, node.normal)]
    for at in range(count):
        node = nodes[active[at]]
        if searchers[0].groups and node.residue_energy << (2 * node.level) > node.lambda_ * least_energy:
            node.index = best_neighbour(searchers[node.book], node.index, node.normal)
        along = _projection(coder, node, node.index << signed)
        gain = clamp((((abs(along) >> 8) + _ROUNDING) >> INVERSE_SHIFT) - 1, 1, MAX_MAGNITUDE)
        shape, bits = (
            (node.index << signed) + (signed & (along < 0)),
            _FORMAT_1_STAGE_BITS + _DOUBLING_BITS * bit_length(gain),
        )
        active[kept] = active[at]
        kept += _add_stage(coder, node, stage, shape, gain, linear_length(gain), bits)
    return kept


@inline
def _add_mirrored_stage(coder: Coder, stage: int, count: int) -> int:
    nodes, active, shared, kept = coder.nodes, coder.active, coder.shared, 0
    for at in range(count):
        node = nodes[active[at]]
        folded = fold(load(node.residue, 16), node.residue_energy)
        store(node.folded, folded)
        store(node.normal, as_u8(upright(folded)) ^ NORMAL_MEAN)
        node.book = book_number(coder.state.intra, node.level, stage)
    for at in range(count):
        node = nodes[active[at]]
        node.index = shortlist_cell(shared.inner_tables, node.normal)
        fetch_list(shared.shortlists[node.book], node.index)
    for at in range(count):
        node = nodes[active[at]]
        node.index, node.match = best_shape(shared.shortlists[node.book], node.index, node.folded)
    for at in range(count):
        node = nodes[active[at]]
        along = int(math.sqrt(node.residue_energy) * node.match)  # Q12
        eighths = ((along * node.inverse_step) << node.level) >> (INVERSE_SHIFT + 10)
        gain = _GAINS()[min(eighths, 256 + (eighths >> 5), _GAIN_STEPS - 1)]
        bits = BIT * (coder.state.model.shape_bits + min(gain, 4)) + _GAIN_BITS
        active[kept] = active[at]
        kept += _add_stage(coder, node, stage, node.index, gain, STAGE_LENGTHS()[gain], bits)
    return kept


@kernel
def add_stages(coder: Coder) -> None:
    """Run the listed nodes until no further stage pays."""
    count, stage = coder.active_count, 0
    while count and stage < coder.shared.effort.max_stages:
        if coder.state.model.shape_bits:
            count = _add_mirrored_stage(coder, stage, count)
        else:
            count = _add_format_1_stage(coder, stage, count)
        stage += 1
