"""Rate control between frames: what each frame may spend, and the qp that should spend it."""

import math

import numpy as np

from hvqvideo.codec.encode.rate.complexity import QP_PER_HALVING, WHOLLY, qp_for
from hvqvideo.codec.encode.settings import Bitrate
from hvqvideo.codec.layout import MAX_QP
from hvqvideo.jit import Struct, inline

_QUALITY_POINTS, _QUALITY_QPS = (0, 15, 90, 100), (72, 63, 21, 6)
KEY_FRAME_BOOST = 13
"""Later frames inherit a key frame's detail, so it is coded this much qp finer."""

_SHALLOW = 2  # A bucket of fewer frames than this is run as a strict cap.
_SAFE_AIM = 0.99
# A share is the bits of one average frame.
_RESTING_SHARES = 1.0  # what the bucket aims to hold, so that an easy frame does not leave the link idle
_FIRST_KEY_SHARES, _BOOSTED_SHARES, _BURST_SHARES, _LEAST_SHARES = 6, 5, 3, 0.3
_KEY_ROOM, _MOST_ROOM = 0.7, 0.9  # how much of the free room a key frame plans on, and any frame steers for
_SLOWEST_RECOVERY = 12.0  # frames over which the bucket returns to rest
_MAX_QP_FALL = 3
_STRICT_LEARNING, _BUFFERED_LEARNING = WHOLLY // 2, WHOLLY // 6  # With a buffer, the qp can stay steady.


def quality_qp(quality: float) -> int:
    return round(float(np.interp(quality, _QUALITY_POINTS, _QUALITY_QPS)))


class Goal(Struct):
    qp: int
    bits: float  # what steering aims at, or at most
    max_bits: int
    must_fill: bool  # whether spending less than `bits` is a miss too
    learning_weight: int


class Bucket(Struct):
    """A leaky bucket: each frame's bits go in, and one frame's share drains out."""

    share: float  # 0 at constant quality
    depth: float
    fullness: float
    steady_qp: float
    is_steady: bool


def change_rate(bucket: Bucket, rate: Bitrate) -> None:
    """The bucket keeps its level, as a part of what it may hold between frames."""
    old, new = (bucket.depth - 1) * bucket.share, (rate.buffer_frames - 1) * rate.frame_bits
    bucket.fullness *= new / old if old else 0
    if bucket.share:
        bucket.steady_qp += QP_PER_HALVING * math.log2(bucket.share / rate.frame_bits)
    bucket.share, bucket.depth = rate.frame_bits, rate.buffer_frames


@inline
def _aim(goal: Goal, qp: float, bits: float, must_fill: bool, learning_weight: int) -> None:
    goal.qp, goal.bits, goal.must_fill, goal.learning_weight = round(qp), bits, must_fill, learning_weight


@inline
def _set_key_goal(goal: Goal, bucket: Bucket, complexity: float) -> None:
    room = goal.max_bits
    if bucket.is_steady:
        qp = max(min(bucket.steady_qp - KEY_FRAME_BOOST, float(MAX_QP)), qp_for(complexity, _KEY_ROOM * room))
        _aim(goal, qp, _MOST_ROOM * room, False, WHOLLY)
    else:
        bits = max(min(_FIRST_KEY_SHARES * bucket.share, _KEY_ROOM * room), _MOST_ROOM * bucket.share)
        _aim(goal, qp_for(complexity, bits), bits, True, WHOLLY)


@inline
def _set_steady_goal(goal: Goal, bucket: Bucket, complexity: float, burst: float) -> None:
    share, depth = bucket.share, bucket.depth
    surplus = min(_RESTING_SHARES, (depth - 1) / 3) * share - bucket.fullness
    bits = max(share + surplus / min(max(depth / 2, 2.0), _SLOWEST_RECOVERY), _LEAST_SHARES * share)
    qp = qp_for(complexity, bits)
    if bucket.is_steady:
        qp = min(max(qp, bucket.steady_qp - _MAX_QP_FALL), float(MAX_QP))
    bucket.steady_qp, bucket.is_steady = qp, True
    _aim(goal, qp, min(burst * share, _MOST_ROOM * goal.max_bits), False, _BUFFERED_LEARNING)


@inline
def can_boost(bucket: Bucket) -> bool:
    """Whether there is room for a frame several times the usual size."""
    return bucket.share * bucket.depth - bucket.fullness >= (_BOOSTED_SHARES + 1) * bucket.share


@inline
def set_goal(goal: Goal, bucket: Bucket, complexity: float, is_lone_key: bool, is_boosted: bool) -> None:
    """`is_lone_key` marks a key frame that predicted frames will follow. `goal.max_bits` is already set."""
    if bucket.depth < _SHALLOW:
        room = float(goal.max_bits)
        bits = room if is_lone_key else min(room, bucket.share * (1 + bucket.depth) / 2 - bucket.fullness)
        _aim(goal, qp_for(complexity, bits), _SAFE_AIM * bits, True, _STRICT_LEARNING)
    elif is_lone_key:
        _set_key_goal(goal, bucket, complexity)
    else:
        _set_steady_goal(goal, bucket, complexity, _BOOSTED_SHARES if is_boosted else _BURST_SHARES)
