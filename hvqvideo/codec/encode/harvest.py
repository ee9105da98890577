"""Record what the encoder really codes, for training in closed loop."""

from hvqvideo.codec.encode.state import Coder, Node, Tree
from hvqvideo.codec.leaf import amplitude, scaled
from hvqvideo.codec.model import book_number, shape_of
from hvqvideo.codec.slice import prior_set
from hvqvideo.codec.symbols import ALPHABET
from hvqvideo.jit import inline, kernel
from hvqvideo.simd import load, store
from hvqvideo.vq.normalise import without_mean

BOOK_COLUMN, LEVEL_COLUMN, STEP_COLUMN, SHAPE_COLUMN, SAMPLE_COLUMNS = range(16, 21)


@inline
def count_symbol(coder: Coder, context: int, symbol: int) -> None:
    coder.shared.harvest.symbol_counts[
        (prior_set(coder.state, coder.budget.qp) * coder.state.model.contexts + context) * ALPHABET + symbol
    ] += 1


@kernel
def keep_samples(coder: Coder, tree: Tree, node: Node) -> None:
    """Keep the patch that each of the leaf's stages was looked up on."""
    state, harvest, leaf = coder.state, coder.shared.harvest, node.leaf
    residue = without_mean(load(tree.pyramid.patches + 16 * node.slot, 16))
    step, level = tree.step, node.level
    for stage in range(min(leaf.stages, harvest.sample_limit - harvest.sample_count)):
        book = book_number(state.intra, level, stage)
        sample = harvest.samples + SAMPLE_COLUMNS * harvest.sample_count
        store(sample, residue)
        sample[BOOK_COLUMN], sample[LEVEL_COLUMN] = book, level
        sample[STEP_COLUMN], sample[SHAPE_COLUMN] = step, leaf.shapes[stage]
        harvest.sample_count += 1
        shape = shape_of(state.model, book, leaf.shapes[stage])
        residue -= scaled(shape, amplitude(leaf.lengths[stage], step, level))
