"""PSNR over a whole clip, and the guard against a silent change of range."""

import math
from collections.abc import Iterable
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from harness.script import BenchmarkError
from hvqvideo.media.frame import Frame

_RANGE_TOLERANCE = 0.07  # A conversion scales contrast by 219/255 or 255/219.


class Psnr(NamedTuple):
    y: float
    u: float
    v: float

    @property
    def weighted(self) -> float:
        return (6 * self.y + self.u + self.v) / 8


def decibels(mean_squared_error: float) -> float:
    return 10 * math.log10(255**2 / mean_squared_error) if mean_squared_error else math.inf


def psnr(source: Iterable[Frame], decoded: Iterable[Frame]) -> Psnr:
    """Each plane's from its mean squared error over the clip, not the mean of the frames' PSNRs."""
    errors: list[list[float]] = []
    for one, other in zip_longest(source, decoded):
        if one is None or other is None or one.y.shape != other.y.shape:
            raise BenchmarkError(
                f"the decoded clip differs from its source in size or length, at frame {len(errors)}"
            )
        pairs = (one.y, other.y), (one.u, other.u), (one.v, other.v)
        errors.append([np.square(a.astype(np.int32) - b).mean() for a, b in pairs])
    return Psnr(*map(decibels, np.mean(errors, axis=0)))


def check_range(source: Frame, decoded: Frame, codec: str) -> None:
    """Coding noise leaves the source's slope against the decoded luma at 1. A change of range does not."""
    (source_variance, covariance), (_, decoded_variance) = np.cov(source.y.ravel(), decoded.y.ravel())
    is_close = covariance**2 > 0.9 * source_variance * decoded_variance  # If not, the slope says little.
    if is_close and abs((slope := covariance / decoded_variance) - 1) > _RANGE_TOLERANCE:
        raise BenchmarkError(
            f"{codec} changed the range: the decoded contrast is {1 / slope:.2f} of the source's"
        )
