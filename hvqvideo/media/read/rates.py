"""Working out a frame rate from the times of frames."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from hvqvideo.media.format import exact_ntsc

FASTEST_CLAIM = 240
"""Unless time stamps bear it out, a higher rate is taken for a time base."""

_USUAL_RATES = [Fraction(rate) for rate in (1, 2, 5, 7.5, 10, 12, 12.5, 15, 20, 24, 25, 30, 50, 60, 90, 120)]
_RUN_FRAMES = 8
_NEAR = 0.05


def typical_rate(times: Sequence[float]) -> float | None:
    """The rate while frames come briskly: jitter averages out over runs, and pauses do not count."""
    ordered = np.unique(times)
    if len(ordered) < max(2, len(times) / 2):
        return None
    run = min(max(len(ordered) // 3, 1), _RUN_FRAMES)
    intervals = np.sort(ordered[run:] - ordered[:-run]) / run
    return float(1 / intervals[intervals <= 1.3 * intervals[len(intervals) // 10]].mean())


def is_near(rate: float, other: Fraction) -> bool:
    return abs(rate / other - 1) <= _NEAR


def tidy_rate(measured: float, claimed: Fraction | None) -> Fraction:
    """The claim if the measurement bears it out, or else a usual rate that is near, or else three digits."""
    usual = min(_USUAL_RATES, key=lambda rate: abs(measured / rate - 1))
    near = (rate for rate in (claimed, usual) if rate and is_near(measured, rate))
    return exact_ntsc(next(near, Fraction(f"{min(max(measured, 1e-4), 1e6):.3g}")))
