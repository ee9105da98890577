"""What each preset switches on. All four write the same format."""

from dataclasses import dataclass

from hvqvideo.codec.symbols import MAX_STAGES


@dataclass(frozen=True)
class Preset:
    """The defaults are `medium`. Thresholds are in the bits that an error is worth."""

    paper: bool = False
    """Key frames only, predicted by each tile's mean, with patches shrunk by plain averaging."""

    max_stages: int = MAX_STAGES
    neighbour_groups: int = 1
    """Sixteens of entries tried around the one that the cascade names."""
    neighbours_above: int = 0
    """They are tried only for a patch worth more than this, where a miss would cost most."""
    doubt: int = 0
    """A quadtree node is coded in earnest if its forecast comes within this of the best."""
    node_toll: int = 2
    """Added to the forecast of every leaf and split. Fewer and fuller leaves take less time at both ends."""

    halfpel_search: bool = True
    """Search on rough half-pixel planes instead of through the real filter."""
    subpixel_rounds: int = 1
    settle_below: int = 24
    """A block is neither searched nor split if a neighbour's motion leaves less than this in 16x16 pixels."""
    split_above: int = 100
    """An inter block is tried in quarters only if it leaves more than this."""
    rest_below: int = 0
    """Rows of tiles take turns to rest. A resting block that leaves less than this in 16x16 pixels gets no
    residual, and the time to look for one is saved."""
    smallest_inter_level: int = 2
    trial_coding: bool = False
    """Compare blocks by forecasting their residuals in all three planes, not by their luma's mismatch."""

    least_novelty: int = 24
    """Intra is tried in a predicted frame only in tiles this novel: see `Shared.novelty`."""
    intra_stride: int = 2
    """Try every so-manyth direction before closing in on the best."""


PRESETS = {
    "paper": Preset(paper=True, max_stages=1, neighbour_groups=0, doubt=6, node_toll=0, halfpel_search=False),
    "fast": Preset(
        neighbours_above=100,
        node_toll=12,
        subpixel_rounds=0,
        settle_below=48,
        rest_below=600,
        split_above=3000,
        least_novelty=64,
        intra_stride=4,
    ),
    "medium": Preset(),
    "slow": Preset(
        neighbour_groups=2,
        doubt=4,
        node_toll=0,
        subpixel_rounds=2,
        settle_below=12,
        split_above=40,
        smallest_inter_level=1,
        trial_coding=True,
        least_novelty=12,
    ),
}
