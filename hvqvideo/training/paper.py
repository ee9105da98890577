"""Train as the paper does: one book, from every patch of the footage."""

import dataclasses
from collections.abc import Iterator
from itertools import cycle

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.codebook import Codebook, weights_of
from hvqvideo.codec.encode.harvest import SHAPE_COLUMN
from hvqvideo.codec.encode.settings import Quality, Settings
from hvqvideo.training.footage import Footage
from hvqvideo.training.observe import fit_priors, observe
from hvqvideo.vq.cascade import Tables
from hvqvideo.vq.construction import paper_tables
from hvqvideo.vq.entries import average_large_patches, average_patches
from hvqvideo.vq.frequency import patches_at_all_origins
from hvqvideo.vq.normalise import normalise_all

_SETTINGS = [Settings(Quality(quality), "paper") for quality in (45, 25, 65, 10, 80)]
_MAX_SAMPLES = 500_000
_PRIOR_INERTIA = 20


def luma_planes(footage: Footage) -> Iterator[NDArray[np.uint8]]:
    return (planes[0] for run in footage.runs() for planes in run)


def normal_patches(footage: Footage) -> Iterator[NDArray[np.uint8]]:
    """Each frame's luma patches, from all origins, normalised as the encoder will."""
    return (normalise_all(patches_at_all_origins(plane)) for plane in luma_planes(footage))


def train_paper(footage: Footage, index_bits: int, start: Codebook, *, averaged: bool = False) -> Codebook:
    """`averaged` forms the large patches from the footage instead of by doubling."""
    tables = paper_tables(lambda: normal_patches(footage), index_bits)
    shapes = average_patches(tables, normal_patches(footage), 1 << index_bits)
    patches = None
    if averaged:
        sizes = [average_large_patches(tables, shapes, luma_planes(footage), level) for level in (1, 2, 3)]
        patches = np.concatenate([size.reshape(len(shapes), -1) for size in sizes], axis=1)[None]
    return single_book(footage, tables, shapes, start, patches)


def single_book(
    footage: Footage,
    tables: Tables,
    shapes: NDArray[np.int8],
    start: Codebook,
    patches: NDArray[np.int8] | None = None,
) -> Codebook:
    """Complete one book with its probabilities. Contexts it never meets keep those of `start`."""
    even = np.zeros((1, len(shapes)), np.uint8)
    codebook = Codebook(shapes[None], even, start.prior_weights, patches, tables.inner, tables.last[None])
    seen = observe(codebook, footage, cycle(_SETTINGS), _MAX_SAMPLES)
    counts = np.bincount(seen.samples[:, SHAPE_COLUMN], minlength=len(shapes))
    return dataclasses.replace(
        codebook,
        shape_weights=weights_of(counts[None] + 0.1 * counts.mean() + 1),
        prior_weights=fit_priors(seen.symbol_counts, start.prior_weights, _PRIOR_INERTIA),
    )
