"""What each preset switches on. One decoder reads them all."""

from dataclasses import dataclass

from hvqvideo.codec.symbols import MAX_STAGES


@dataclass(frozen=True)
class Preset:
    """The defaults are `medium`. Thresholds are in the bits that an error is worth."""

    paper: bool = False
    """Key frames only, predicted by each tile's mean, with patches shrunk by plain averaging."""

    max_stages: int = MAX_STAGES
    bit_worth: int = 100
    """Lambda, in thousandths of a step squared."""
    chroma_weight: int = 3
    """A chroma sample covers four pixels, and colour bleeds if its error counts no more than luma's."""

    shortlist: int = 32
    """How many entries the cascade names, of which the best is taken."""
    neighbour_groups: int = 1
    """In format 1 it names one, and this many sixteens of entries are tried around it..."""
    neighbours_above: int = 0
    """...but only for a patch worth more than this, where a miss would cost most."""
    promise: int = 16
    """A patch is looked up only if removing it altogether would be worth this much."""
    doubt: int = 0
    """A quadtree node is coded in earnest if its forecast comes within this of the best."""
    node_toll: int = 1
    """Added to the forecast of every leaf and split. Fewer and fuller leaves take less time at both ends."""

    halfpel_search: bool = True
    """Search on rough half-pixel planes instead of through the real filter."""
    gradient_search: bool = False
    """Interpolate once for each block, and judge other motions by the picture's gradients."""
    subpixel_rounds: int = 1
    settle_below: int = 16
    """A block is neither searched nor split if a neighbour's motion leaves less than this in 16x16 pixels."""
    split_above: int = 20
    """An inter block is tried in quarters only if it leaves more than this."""
    smallest_inter_level: int = 1
    trial_coding: bool = False
    """Compare blocks by forecasting their residuals in all three planes, not by their luma's mismatch."""

    background_above: int = 60
    """The background is searched for a block that leaves more than this in 16x16 pixels. 0 is never."""

    least_novelty: int = 16
    """Intra is tried in a predicted frame only in tiles this novel: see `Shared.novelty`."""
    intra_stride: int = 2
    """Try every so-manyth direction before closing in on the best."""

    # Bits take time to write, so where a frame has many, time is saved on what then matters least.
    split_slope: int = 16
    background_slope: int = 8
    """For each byte in the average tile, these are added to `split_above` and `background_above`."""
    rest_slope: int = 0
    """And this to the bar for resting. Rows of tiles take turns to go without a residual, except where they
    leave more than the bar in 16x16 pixels."""
    hasty_above: int = 24
    """Bytes a tile above which there is one subpixel round fewer, and the output filter is not the wide one,
    which takes a decoder twice as long. Where rows rest, chroma then rests three times in four, and a frame
    with a fine qp is not deblocked."""

    two_slices_above: int = 1000
    """Bytes a frame above which even a small picture is cut in two, for threads. 0 is never."""


PRESETS = {
    "paper": Preset(
        paper=True,
        max_stages=1,
        bit_worth=120,
        chroma_weight=1,
        neighbour_groups=0,
        two_slices_above=0,
        doubt=6,
        node_toll=0,
        halfpel_search=False,
    ),
    "fast": Preset(
        shortlist=8,
        background_above=0,
        two_slices_above=0,
        neighbours_above=100,
        node_toll=7,
        settle_below=48,
        rest_slope=10,
        split_slope=200,
        hasty_above=16,
        gradient_search=True,
        halfpel_search=False,
        promise=32,
        split_above=300,
        smallest_inter_level=2,
        least_novelty=64,
        intra_stride=4,
    ),
    "medium": Preset(),
    "slow": Preset(
        split_slope=5,
        background_slope=2,
        hasty_above=1 << 20,
        shortlist=64,
        background_above=10,
        neighbour_groups=2,
        doubt=4,
        node_toll=0,
        subpixel_rounds=2,
        settle_below=12,
        trial_coding=True,
        least_novelty=12,
    ),
}
