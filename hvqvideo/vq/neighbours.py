"""Mend the cascade's near misses: try the entries that lie closest to the one it names.

The inner tables pass on only 8 bits, so the cascade often lands beside the best entry. Sixteen
neighbours are scored in one vector pass, at a cost that does not depend on the codebook's size.
"""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.jit import I8, U8, U16, inline, table
from hvqvideo.simd import as_u8, as_u16, i16, load, maximum, multiply_pairs, smallest, u16
from hvqvideo.vq.cascade import Cascade, Tables

GROUP = 16
_GROUP_BYTES = GROUP * 16
_LANE_NUMBERS = table(np.arange(GROUP), np.uint16)


class Searcher(Cascade):
    groups: int  # of neighbours, for each entry
    neighbours: U16  # [entry][group][16]
    neighbour_shapes: I8  # [entry][group][pixel pair][16][2]
    mirror: int  # -1 if a shape may be negated, else 0


def fill_searcher(
    searcher: Searcher, tables: Tables, shapes: NDArray[np.int8], groups: int, signed: bool
) -> None:
    wide = shapes.astype(np.int32)
    neighbours = np.empty((len(shapes), groups * GROUP), np.uint16)
    for start in range(0, len(shapes) if groups else 0, 256):
        likeness = np.einsum("ik,jk->ij", wide[start : start + 256], wide)
        distance = 2**15 - (np.abs(likeness) if signed else likeness)
        keys = distance * len(shapes) + np.arange(len(shapes), dtype=np.int32)
        nearest = np.sort(np.partition(keys, groups * GROUP - 1, axis=1)[:, : groups * GROUP], axis=1)
        neighbours[start : start + 256] = nearest % len(shapes)
    transposed = shapes.view(np.int16)[neighbours].reshape(-1, GROUP, 8).transpose(0, 2, 1)
    searcher.assign(
        inner=tables.inner,
        last=tables.last,
        groups=groups,
        neighbours=neighbours,
        neighbour_shapes=np.ascontiguousarray(transposed).view(np.int8),
        mirror=-signed,
    )


@inline
def best_neighbour(searcher: Searcher, index: int, pixels: U8) -> int:
    """Of entry `index` and its neighbours, the one that best matches a normalised patch."""
    best = 1 << 40
    for group in range(index * searcher.groups, (index + 1) * searcher.groups):
        shapes = searcher.neighbour_shapes + group * _GROUP_BYTES
        scores = i16(0, GROUP)  # Shapes sum to 0, so the patch's grey level cancels.
        for pair in range(8):
            both = as_u8(u16(pixels[2 * pair] | (pixels[2 * pair + 1] << 8), GROUP))
            scores += multiply_pairs(both, load(shapes + 32 * pair, 32))
        scores = maximum(scores, scores * searcher.mirror)
        # Scores stay below 2**14. The lane number rides in the low bits, so one minimum finds the winner.
        winner = smallest((as_u16(scores << 2) | 15) ^ (load(_LANE_NUMBERS(), GROUP) ^ -1))
        best = min(best, ((winner >> 4) << 24) | (group * GROUP + (winner & 15)))
    return searcher.neighbours[best & 0xFFFFFF]
