"""The encoder's working state for one band.

A cost is squared error in 1/1024, plus lambda for each 1/32 of a bit.
"""

from hvqvideo.codec.encode.search.pyramid import Pyramid
from hvqvideo.codec.leaf import Leaf
from hvqvideo.codec.range_coder import Writer
from hvqvideo.codec.slice import PROBABILITIES, Slice
from hvqvideo.codec.symbols import BOOKS
from hvqvideo.jit import I8, I16, I32, I64, U8, U16, Struct, embedded
from hvqvideo.vq.neighbours import Searcher
from hvqvideo.vq.shortlist import Shortlists

COST_SHIFT = 10
BIT = 32
NEVER = 1 << 56
MAX_NODES = (1 + 4 + 16 + 64) + 2 * (1 + 4 + 16)
TREE_BLOCKS = 1 + 4 + 16
"""A tile's plan is a heap: the children of block n are 4n + 1 to 4n + 4."""

SPLIT = -1


class Node(Struct):
    """A square of the residual that is in the running."""

    slot: int  # in its pyramid
    level: int
    lambda_: int
    choice: int  # SPLIT, or a leaf code
    cost: int
    first_child: int  # 0 if splitting is not in the running
    # The leaf being built, which may come to be the choice.
    fixed_cost: int  # all but the residue and the node's symbol
    residue: I16 = embedded(16)
    normal: U8 = embedded(16)
    folded: I8 = embedded(16)
    residue_energy: int
    step: int
    inverse_step: int
    book: int
    index: int
    match: int
    leaf: Leaf = embedded()


class Tree(Struct):
    """The residual of one plane of the current block."""

    chroma: bool
    weight: int  # of its costs against luma's
    step: int
    inverse_step: int
    lambda_: int
    root: int
    pyramid: Pyramid = embedded()


class Effort(Struct):
    """The numbers of a Preset."""

    paper: bool
    max_stages: int
    bit_worth: int
    chroma_weight: int
    neighbours_above: int
    doubt: int
    node_toll: int
    halfpel_search: bool
    gradient_search: bool
    promise: int
    smallest_inter_level: int
    subpixel_rounds: int
    settle_below: int
    rest_slope: int
    split_slope: int
    background_slope: int
    hasty_above: int
    split_above: int
    least_novelty: int
    trial_coding: bool
    background_above: int
    two_slices_above: int
    intra_stride: int


class Source(Struct):
    pixels: U8  # laid out as the picture's plane is


class Harvest(Struct):
    """What training learns from. It is for one thread only."""

    enabled: bool
    symbol_counts: I64  # [prior set][context][symbol]
    samples: I16  # [sample]: a patch, then its book, level, step and shape
    sample_count: int
    sample_limit: int


class Slicing(Struct):
    """How the bands of this attempt at a frame are to be written."""

    qp: int
    probabilities: int  # FRESH, CARRIED or CARRIED_AGAIN
    max_bytes: int  # of one slice
    framing: int  # Each slice counts as this much longer than it is.
    frame_tiles: int
    capacity: int  # of a band's buffers


class Shared(Struct):
    """What all bands of an encoder read."""

    effort: Effort = embedded()
    harvest: Harvest = embedded()
    sources: list[Source] = embedded(3)
    inner_tables: U8
    searchers: list[Searcher] = embedded(BOOKS)  # in format 1
    shortlists: list[Shortlists] = embedded(BOOKS)  # in format 2
    halfpel: U8  # see `fill_halfpel_planes`
    background_halfpel: U8
    plane_size: int
    keeps_background: bool
    uses_background: bool  # in this frame
    travel: I32  # for each block, the motion that would lead from the last frame to the background
    slicing: Slicing = embedded()
    frames: int  # taken in so far
    tile_bytes: int  # what the average tile of this frame is expected to take
    is_hasty: bool
    has_drift: bool
    drift: I64  # laid out as the picture's blocks are
    # For each tile.
    coarse_motion: I32
    qp_offsets: I32
    focus_offsets: I32  # the part of those that is for a region of interest
    novelty: I32  # the change that motion leaves unexplained, in 64ths of the tile's texture
    planned_complexity: I64  # summed over the tiles before each
    seen_complexity: I64
    tile_work: I64  # a stand-in for the time taken, which is the same on every run


class Budget(Struct):
    """One band's share of the frame, which steers the qp from tile to tile."""

    first: int
    end: int
    qp: int
    bits: int  # 0 for no steering
    least_offset: int
    seen_complexity: int  # of the tiles coded so far
    coded_tiles: int  # in the last slice
    max_bytes: int
    # What the band came to.
    size: int
    slice_count: int
    implied_tiles: int


class Slopes(Struct):
    """Sums of products of a block's gradients across and down, and of its prediction's error."""

    xx: int
    xy: int
    yy: int
    x_error: int
    y_error: int


class Coder(Struct):
    state: Slice = embedded()
    writer: Writer = embedded()
    shared: Shared
    budget: Budget = embedded()
    data: U8  # of the slice being written
    output: U8  # the band's slices, with their headers
    slice_ends: I32
    wanted_qp: int
    work: int
    lambda_: int  # of 1/32 bit
    mismatch_lambda: int  # the same, against a mismatch
    knee: int
    # The best motion of the search under way.
    motion: int
    motion_cost: int
    slopes: Slopes = embedded()
    block_kinds: I32 = embedded(TREE_BLOCKS)  # SPLIT, SKIPPED, INTER or INTRA
    block_motions: I32 = embedded(TREE_BLOCKS)
    predicted: I64 = embedded(TREE_BLOCKS)  # the motion whose luma prediction is still in place, or NEVER
    active: I16 = embedded(MAX_NODES + 1)
    active_count: int
    parents: I16 = embedded(MAX_NODES)
    parent_count: int
    node_count: int
    trees: list[Tree] = embedded(3)
    nodes: list[Node] = embedded(MAX_NODES)
    tile_start_probabilities: U16 = embedded(PROBABILITIES)
    frame_start_probabilities: U16 = embedded(PROBABILITIES)
