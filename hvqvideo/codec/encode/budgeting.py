"""Meet one frame's goal: share its bits among the bands, and try again if the first qp proves far off."""

import functools
from collections.abc import Callable

from hvqvideo.codec.encode.bands import Band
from hvqvideo.codec.encode.coder import Shared
from hvqvideo.codec.encode.demand import qp_for
from hvqvideo.codec.encode.rate import Goal
from hvqvideo.codec.layout import MAX_QP

MAX_ATTEMPTS = 4
_STEERING_DEPTH = 8
"""How far below the frame's qp steering may go to fill a budget."""
_KEY_TOLERANCE, _INTER_TOLERANCE = 2.5, 7.0
_ENOUGH_USED = 0.9
_INTER_DAMPING = 0.6
"""A predicted frame answers more steeply to its qp, since a finer one also mends its reference."""


@functools.lru_cache(maxsize=64)
def framing_within(framing: Callable[[int], int], max_bytes: int) -> int:
    """What to set aside from `max_bytes` so that the largest unit left still fits with its framing."""
    return next(spare for spare in range(framing(max_bytes) + 1) if framing(max_bytes - spare) <= spare)


def share_out(
    goal: Goal, bands: list[Band], shared: Shared, frame_overhead: int, slice_overhead: int
) -> float:
    """Give each band its headers and, by its demand, a share of the rest. Returns that rest, in bits."""
    planned = shared.planned_demand.data
    headers = frame_overhead + sum([band.least_bytes + slice_overhead for band in bands])
    spare, aim = goal.max_bits // 8 - headers, max(goal.bits / 8 - headers, 0)
    for band in bands:
        floor, share = (
            band.least_bytes + slice_overhead,
            (planned[band.tiles.stop] - planned[band.tiles.start]) / planned[-1],
        )
        band.allow(floor + int(aim * share), floor + int(spare * share), -_STEERING_DEPTH * goal.must_fill)
    return 8 * aim


def corrected_qp(goal: Goal, key: bool, demand: int, aim: float, bits: int, ran_out: bool) -> int:
    """The qp to try after an attempt that showed `demand` and took `bits`: the same, if it will do."""
    error = min(max(qp_for(demand, aim), 0), MAX_QP) - goal.qp
    if ran_out and error > 1:
        change = max(error, 2)
    elif goal.must_fill and bits < _ENOUGH_USED * goal.bits:
        change = min(error, -2)
    elif (abs(error) if goal.must_fill else error) > (_KEY_TOLERANCE if key else _INTER_TOLERANCE):
        change = error
    else:
        return goal.qp
    return min(max(round(goal.qp + change * (1 if key else _INTER_DAMPING)), 0), MAX_QP)
