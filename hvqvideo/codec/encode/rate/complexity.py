"""Predict the bits that each tile of a frame will take, from the frames before and from pre-analysis.

Complexity is counted in the bits that a tile would take at qp 0.
"""

import math

import numpy as np

from hvqvideo.codec.encode.analyse.preanalysis import Preanalysis
from hvqvideo.codec.layout import MAX_QP
from hvqvideo.codec.picture import Picture, is_intra_only
from hvqvideo.jit import I64, Struct, inline, kernel

QP_PER_HALVING = 6.0
"""About this much more qp halves a tile's bits."""
WHOLLY = 256
"""The weight that makes `learn_complexity` forget all earlier frames."""

_INTRA_BITS_PER_TEXTURE, _LEAST_INTRA_BITS = 60, 6000
_INTRA_TO_INTER = 6
_CHANGE_FLOOR = 64
_EVEN_SHARE = 16
"""A tile is planned at least this fraction of the average, in case it wakes."""


class Complexity(Struct):
    analysis: Preanalysis
    picture: Picture
    tiles: int
    # For each tile.
    intra: I64
    inter: I64
    usual_change: I64
    knows_inter: bool


def new_complexity(analysis: Preanalysis, picture: Picture) -> Complexity:
    complexity = Complexity(analysis=analysis, picture=picture, tiles=analysis.columns * analysis.rows)
    complexity.intra, complexity.inter, complexity.usual_change = np.zeros((3, complexity.tiles), np.int64)
    return complexity


@kernel
def qp_for(complexity: float, bits: float) -> float:
    """The qp at which `complexity` takes `bits`."""
    return min(max(QP_PER_HALVING * math.log2(max(complexity, 1.0) / max(bits, 1.0)), 0.0), float(MAX_QP))


@inline
def _inter_complexity(complexity: Complexity, tile: int) -> int:
    if not complexity.knows_inter:
        return complexity.intra[tile] // _INTRA_TO_INTER
    stir = (complexity.analysis.change[tile] + _CHANGE_FLOOR) / (
        complexity.usual_change[tile] + _CHANGE_FLOOR
    )
    return int(complexity.inter[tile] * stir)


@kernel
def plan_complexity(complexity: Complexity, new_scene: bool) -> int:
    """Fill in the shared plan for the frame just analysed, and return its total."""
    planned, total = complexity.analysis.shared.planned_complexity, 0
    complexity.knows_inter = complexity.knows_inter and not new_scene
    for tile in range(complexity.tiles):
        if new_scene:
            complexity.intra[tile] = (
                _INTRA_BITS_PER_TEXTURE * complexity.analysis.texture[tile] + _LEAST_INTRA_BITS
            )
        total += (
            complexity.intra[tile]
            if is_intra_only(complexity.picture, tile)
            else _inter_complexity(complexity, tile)
        )
        planned[tile + 1] = total
    for tile in range(1, complexity.tiles + 1):
        planned[tile] += tile * (total // (_EVEN_SHARE * complexity.tiles) + 1)
    return total


@kernel
def learn_complexity(complexity: Complexity, weight: int) -> int:
    """Move `weight` / WHOLLY of the way to what the frame just coded showed. Returns that frame's total."""
    seen, change, total = complexity.analysis.shared.seen_complexity, complexity.analysis.change, 0
    if not complexity.knows_inter:
        weight = WHOLLY
    for tile in range(complexity.tiles):
        total += seen[tile]
        if is_intra_only(complexity.picture, tile):
            complexity.intra[tile] = seen[tile]
            complexity.inter[tile] = (
                _inter_complexity(complexity, tile) if not complexity.knows_inter else complexity.inter[tile]
            )
        else:
            complexity.inter[tile] += (seen[tile] - complexity.inter[tile]) * weight // WHOLLY
        complexity.usual_change[tile] += (change[tile] - complexity.usual_change[tile]) * weight // WHOLLY
    complexity.knows_inter = complexity.knows_inter or not complexity.picture.key
    return total
