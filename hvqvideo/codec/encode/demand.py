"""Predict the bits that each tile of a frame will take, from the frames before and from the survey.

Demand is counted in the bits that a tile would take at qp 0.
"""

import math

import numpy as np

from hvqvideo.codec.encode.survey import Survey
from hvqvideo.codec.layout import MAX_QP
from hvqvideo.codec.picture import Picture, is_intra_only
from hvqvideo.jit import I64, Struct, entry, inline

QP_PER_HALVING = 6.0
"""About this much more qp halves a tile's bits."""
WHOLLY = 256
"""The weight that makes `learn_demand` forget all earlier frames."""

_INTRA_BITS_PER_TEXTURE, _LEAST_INTRA_BITS = 60, 6000
_INTRA_TO_INTER = 6
_CHANGE_FLOOR = 64
_EVEN_SHARE = 16
"""A tile is planned at least this fraction of the average, in case it wakes."""


class Demand(Struct):
    survey: Survey
    picture: Picture
    tiles: int
    # For each tile.
    intra: I64
    inter: I64
    usual_change: I64
    knows_inter: bool


def new_demand(survey: Survey, picture: Picture) -> Demand:
    demand = Demand(survey=survey, picture=picture, tiles=survey.columns * survey.rows)
    demand.intra, demand.inter, demand.usual_change = np.zeros((3, demand.tiles), np.int64)
    return demand


def qp_for(demand: float, bits: float) -> float:
    """The qp at which `demand` takes `bits`."""
    return min(max(QP_PER_HALVING * math.log2(max(demand, 1) / max(bits, 1)), 0), MAX_QP)


@inline
def _inter_demand(demand: Demand, tile: int) -> int:
    if not demand.knows_inter:
        return demand.intra[tile] // _INTRA_TO_INTER
    stir = (demand.survey.change[tile] + _CHANGE_FLOOR) / (demand.usual_change[tile] + _CHANGE_FLOOR)
    return int(demand.inter[tile] * stir)


@entry
def plan_demand(demand: Demand, new_scene: bool) -> int:
    """Fill in the shared plan for the frame just surveyed, and return its total."""
    planned, total = demand.survey.shared.planned_demand, 0
    demand.knows_inter = demand.knows_inter and not new_scene
    for tile in range(demand.tiles):
        if new_scene:
            demand.intra[tile] = _INTRA_BITS_PER_TEXTURE * demand.survey.texture[tile] + _LEAST_INTRA_BITS
        total += demand.intra[tile] if is_intra_only(demand.picture, tile) else _inter_demand(demand, tile)
        planned[tile + 1] = total
    for tile in range(1, demand.tiles + 1):
        planned[tile] += tile * (total // (_EVEN_SHARE * demand.tiles) + 1)
    return total


@entry
def learn_demand(demand: Demand, weight: int) -> int:
    """Move `weight` / WHOLLY of the way to what the frame just coded showed. Returns that frame's total."""
    seen, change, total = demand.survey.shared.seen_demand, demand.survey.change, 0
    if not demand.knows_inter:
        weight = WHOLLY
    for tile in range(demand.tiles):
        total += seen[tile]
        if is_intra_only(demand.picture, tile):
            demand.intra[tile] = seen[tile]
            demand.inter[tile] = _inter_demand(demand, tile) if not demand.knows_inter else demand.inter[tile]
        else:
            demand.inter[tile] += (seen[tile] - demand.inter[tile]) * weight // WHOLLY
        demand.usual_change[tile] += (change[tile] - demand.usual_change[tile]) * weight // WHOLLY
    demand.knows_inter = demand.knows_inter or not demand.picture.key
    return total
