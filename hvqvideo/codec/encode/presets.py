"""What each preset switches on. All four write the same format."""

from dataclasses import dataclass

from hvqvideo.codec.symbols import MAX_STAGES


@dataclass(frozen=True)
class Preset:
    paper: bool = False
    """Key frames only, predicted by each tile's mean, with patches shrunk by plain averaging."""
    max_stages: int = MAX_STAGES
    neighbour_groups: int = 1
    """Sixteens of entries tried around the one that the cascade names."""
    promise: int = 18
    """A patch is looked up only if removing it altogether would be worth this many bits."""
    doubt: int = 3
    half_planes: bool = True
    smallest_inter_level: int = 1
    subpixel_rounds: int = 2
    settle: int = 6
    """A block is not searched or split if a neighbour's motion leaves a mean error below this many 64ths of a step."""
    trial_coding: bool = False
    """Compare blocks by coding their residuals, not by their SAD."""
    intra_stride: int = 2
    """Try every so-manyth direction before closing in on the best."""


PRESETS = {
    "paper": Preset(paper=True, half_planes=False, doubt=6, max_stages=1, neighbour_groups=0),
    "fast": Preset(smallest_inter_level=2, subpixel_rounds=0, doubt=0, neighbour_groups=0, promise=24, intra_stride=3),
    "medium": Preset(),
    "slow": Preset(neighbour_groups=2, promise=14, subpixel_rounds=4, settle=2, trial_coding=True, half_planes=False, doubt=6, intra_stride=1),
}
