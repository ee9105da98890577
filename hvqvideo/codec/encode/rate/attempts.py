"""Meet one frame's goal: steer within the frame, and try again if the first qp proves far off."""

from hvqvideo.codec.encode.rate.bucket import Goal
from hvqvideo.codec.encode.rate.complexity import (
    WHOLLY,
    Complexity,
    learn_complexity,
    plan_complexity,
    qp_for,
)
from hvqvideo.codec.encode.write.units import Units, encode_units, share_out
from hvqvideo.codec.layout import MAX_QP
from hvqvideo.codec.picture import clamp
from hvqvideo.jit import inline

_MAX_ATTEMPTS = 4
_STEERING_DEPTH = 8
"""How far below the frame's qp steering may go to fill a budget."""
_KEY_TOLERANCE, _INTER_TOLERANCE = 2.5, 7.0
_ENOUGH_USED = 0.9
_INTER_DAMPING = 0.6
"""A predicted frame answers more steeply to its qp, since a finer one also mends its reference."""


@inline
def _next_qp(goal: Goal, key: bool, right_qp: float, units: Units) -> int:
    """The qp to try after an attempt: the same, if that attempt will do."""
    error = right_qp - goal.qp
    if units.ran_out and error > 1:
        change = max(error, 2.0)
    elif goal.must_fill and 8 * units.size < _ENOUGH_USED * goal.bits:
        change = min(error, -2.0)
    elif (abs(error) if goal.must_fill else error) > (_KEY_TOLERANCE if key else _INTER_TOLERANCE):
        change = error
    else:
        return goal.qp
    return clamp(round(goal.qp + change * (1.0 if key else _INTER_DAMPING)), 0, MAX_QP)


@inline
def meet_goal(units: Units, complexity: Complexity, goal: Goal, key: bool) -> None:
    """Encode the frame that has been started and planned."""
    for attempt in range(_MAX_ATTEMPTS):
        aim = share_out(units, goal.bits, goal.max_bits, -_STEERING_DEPTH * goal.must_fill)
        encode_units(units, goal.qp, attempt > 0)
        right_qp = qp_for(learn_complexity(complexity, WHOLLY if attempt else goal.learning_weight), aim)
        qp = _next_qp(goal, key, right_qp, units)
        if qp == goal.qp or attempt == _MAX_ATTEMPTS - 1:
            break
        learn_complexity(complexity, WHOLLY)
        plan_complexity(complexity, False)
        goal.qp = qp
