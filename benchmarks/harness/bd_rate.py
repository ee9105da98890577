"""Bjontegaard's rate difference: how many more bits one codec takes than another at equal quality."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Curve = Iterable[tuple[float, float]]
"""Points of (rate, quality)."""


def _end_slope(widths: Floats, secants: Floats) -> float:
    slope = ((2 * widths[0] + widths[1]) * secants[0] - widths[0] * secants[1]) / (widths[0] + widths[1])
    return max(float(slope), 0)


def pchip(x: Floats, y: Floats, at: Floats) -> Floats:
    """Fritsch and Butland's monotone cubic through points that rise strictly in both x and y."""
    widths = np.diff(x)
    secants = np.diff(y) / widths
    slopes = np.full(len(x), secants[0])
    if len(x) > 2:
        before, after = 2 * widths[1:] + widths[:-1], widths[1:] + 2 * widths[:-1]
        slopes[1:-1] = (before + after) / (before / secants[:-1] + after / secants[1:])
        slopes[0], slopes[-1] = _end_slope(widths, secants), _end_slope(widths[::-1], secants[::-1])
    piece = np.clip(np.searchsorted(x, at) - 1, 0, len(widths) - 1)
    t = (at - x[piece]) / widths[piece]
    bend = (1 - t) * (slopes[piece] - secants[piece]) - t * (slopes[piece + 1] - secants[piece])
    return y[piece] + widths[piece] * t * (secants[piece] + (1 - t) * bend)


def _frontier(curve: Curve) -> tuple[Floats, Floats]:
    """Quality and log rate, without the points at which more bits bought nothing."""
    points: list[tuple[float, float]] = []
    for rate, quality in sorted(curve, key=lambda point: (point[0], -point[1])):
        if math.isfinite(quality) and (not points or quality > points[-1][0]):
            points.append((quality, math.log(rate)))
    qualities, log_rates = np.reshape(points, (-1, 2)).T
    return qualities, log_rates


def _mean(x: Floats, y: Floats, low: float, high: float) -> float:
    knots = np.unique(np.clip(x, low, high))
    ends, middles = pchip(x, y, knots), pchip(x, y, (knots[:-1] + knots[1:]) / 2)
    return float(
        np.diff(knots) @ (ends[:-1] + 4 * middles + ends[1:]) / 6 / (high - low)
    )  # Exact for cubics.


def bd_rate(anchor: Curve, test: Curve) -> float:
    """In percent, over the qualities that both reach, or NaN if there are none. Below 0, `test` wins."""
    first, second = _frontier(anchor), _frontier(test)
    low = max(curve[0].min(initial=math.inf) for curve in (first, second))
    high = min(curve[0].max(initial=-math.inf) for curve in (first, second))
    if low >= high:
        return math.nan
    return 100 * math.expm1(_mean(*second, low, high) - _mean(*first, low, high))


def percent(value: float) -> str:
    return "no overlap" if math.isnan(value) else f"{value:+.1f}%"
