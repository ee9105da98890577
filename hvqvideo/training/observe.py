"""Encode the footage with a codebook, and gather what the next codebook is fitted to."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.codebook import Codebook, weight_values, weights_of
from hvqvideo.codec.encode.encoder import FrameEncoder
from hvqvideo.codec.encode.harvest import SAMPLE_COLUMNS
from hvqvideo.codec.encode.settings import Settings
from hvqvideo.codec.layout import Layout
from hvqvideo.training.footage import Footage

_RAREST_SYMBOL = 1e-4


@dataclass
class Observations:
    samples: NDArray[np.int16]  # rows of SAMPLE_COLUMNS
    symbol_counts: NDArray[np.int64]  # shaped as the priors are


def observe(
    codebook: Codebook, footage: Footage, settings: Iterable[Settings], max_samples: int, passes: int = 1
) -> Observations:
    """Each pass of each run takes the next of `settings`, and may fill twice its share of the samples."""
    samples = np.empty((max_samples, SAMPLE_COLUMNS), np.int16)
    counts, kept = np.zeros(codebook.prior_weights.shape, np.int64), 0
    runs = (run for run in footage.runs() for _ in range(passes))
    for number, (run, own_settings) in enumerate(zip(runs, settings, strict=False)):
        height, width = run[0][0].shape
        encoder = FrameEncoder(Layout(width, height), codebook, own_settings, threads=1)
        limit = min(kept + 2 * (max_samples - kept) // (passes * len(footage) - number), max_samples)
        harvest = encoder.shared.harvest
        harvest.assign(
            enabled=True, symbol_counts=counts, samples=samples, sample_count=kept, sample_limit=limit
        )
        for planes in run:
            encoder.encode(planes)
        kept = harvest.sample_count
    return Observations(samples[:kept], counts)


def fit_priors(
    counts: NDArray[np.int64], start: NDArray[np.uint8], inertia: float, least_evidence: int = 0
) -> NDArray[np.uint8]:
    """Each context leans, as if by `inertia` symbols, on its `start` and on its counts in the other sets."""
    leaning = _shares(_shares(weight_values(start)) * inertia + counts.sum(axis=0))
    fitted = weights_of(_shares(counts + inertia * leaning) + _RAREST_SYMBOL)
    is_seen = counts.sum(axis=(0, 2))[:, None] > inertia / 4
    return np.where(is_seen & (counts.sum(axis=2, keepdims=True) >= least_evidence), fitted, start)


def _shares(values: NDArray[np.number]) -> NDArray[np.float64]:
    return np.asarray(values / values.sum(axis=-1, keepdims=True), np.float64)
