"""The alphabets of the bitstream, and where each one's contexts lie in the probability table."""

from itertools import accumulate

ALPHABET = 16
PROBABILITY_BITS = 15
CERTAIN = 1 << PROBABILITY_BITS

# A block's symbol. The last three kinds add the number of a candidate motion.
CANDIDATES = 4
PREDICTORS = 2
SPLIT_BLOCK, INTRA_BLOCK, MOVED_BLOCK = 0, 1, 2
MERGED_BLOCK = MOVED_BLOCK + PREDICTORS
SKIPPED_BLOCK = MERGED_BLOCK + CANDIDATES
# Where there is a background, three more symbols predict from it.
SKIPPED_BACKGROUND = SKIPPED_BLOCK + CANDIDATES
MERGED_BACKGROUND, MOVED_BACKGROUND = SKIPPED_BACKGROUND + 2, SKIPPED_BACKGROUND + 3

# A quadtree node's symbol. Those below SPLIT_NODE are leaf codes: 2 * stages + (1 if it has a mean).
EMPTY_NODE, SPLIT_NODE, LONG_NODE = 0, 14, 15
MAX_STAGES = 24

# A magnitude is a symbol, then this many raw bits to add to the symbol's base.
EXTRA_BITS = (0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 3, 4, 5, 6, 8, 12)
BASES = (0, *accumulate(1 << bits for bits in EXTRA_BITS))
MAX_MAGNITUDE = BASES[-1] - 1

# What a node is to its block, which is part of its context.
LUMA_CHILD, LUMA_ROOT, MERGED_ROOT, CHROMA_CHILD, CHROMA_ROOT, CHROMA_ROOT_AFTER_DETAIL = range(6)
ROLES = 6
BUSYNESS = 7

(
    BLOCK_CONTEXTS,
    MODE_CONTEXTS,
    MOTION_CONTEXTS,
    QP_CONTEXT,
    LONG_CONTEXT,
    MEAN_CONTEXTS,
    GAIN_CONTEXTS,
    NODE_CONTEXTS,
    LENGTH_CONTEXTS,
    CONTEXTS,
) = (0, *accumulate((5 * 3 * 3, 17, 4, 1, 1, 2 * 2 * 4, 2 * 2 * 6 * 2, 2 * ROLES * 4 * BUSYNESS, 2 * 2 * 30)))

LENGTHS = (12, 17, 23, 31, 42, 56, 76, 104, 144, 208, 320, 512, 880, 1600, 3200, 7200)
"""In format 2, the length of a stage for each gain symbol, in eighths of a step."""

BOOKS = 6
"""{intra first stage, inter first stage, later stage} x {4x4, larger}."""

PRIOR_SHAPES = {1: (3, LENGTH_CONTEXTS, ALPHABET), 2: (8, CONTEXTS, ALPHABET)}
"""For each format, its sets of priors and its contexts."""
PRIOR_SET_STARTS = (30, 44)
"""In format 1, the slice qp at which the second and the third set take over."""
