"""Rate control between frames: what each frame may spend, and the qp that should spend it."""

import math
from typing import NamedTuple

import numpy as np

from hvqvideo.codec.encode.rate.complexity import QP_PER_HALVING, WHOLLY, qp_for
from hvqvideo.codec.encode.settings import Bitrate
from hvqvideo.codec.layout import MAX_QP

_QUALITY_POINTS, _QUALITY_QPS = (0, 15, 90, 100), (72, 63, 21, 6)
KEY_FRAME_BOOST = 11
"""Later frames inherit a key frame's detail, so it is coded this much qp finer."""

_SHALLOW = 2  # A bucket of fewer frames than this is run as a strict cap.
_SAFE_AIM = 0.99
# A share is the bits of one average frame.
_RESTING_SHARES = 1  # what the bucket aims to hold, so that an easy frame does not leave the link idle
_FIRST_KEY_SHARES, _BURST_SHARES, _LEAST_SHARES = 6, 3, 0.3
_KEY_ROOM, _MOST_ROOM = 0.7, 0.9  # how much of the free room a key frame plans on, and any frame steers for
_SLOWEST_RECOVERY = 12  # frames over which the bucket returns to rest
_MAX_QP_FALL = 3
_STRICT_LEARNING, _BUFFERED_LEARNING = WHOLLY // 2, WHOLLY // 6  # With a buffer, the qp can stay steady.


def quality_qp(quality: float) -> int:
    return round(float(np.interp(quality, _QUALITY_POINTS, _QUALITY_QPS)))


class Goal(NamedTuple):
    qp: int
    bits: float
    """What steering aims at, or at most."""
    max_bits: int
    must_fill: bool
    """Whether spending less than `bits` is a miss too."""
    learning_weight: int


class Bucket:
    """A leaky bucket: each frame's bits go in, and one frame's share drains out."""

    def __init__(self, rate: Bitrate) -> None:
        self._share, self._depth = rate.frame_bits, rate.buffer_frames
        self._fullness = 0.0
        self._steady_qp: float | None = None

    def change_rate(self, rate: Bitrate) -> None:
        """The bucket keeps its level, as a part of what it may hold between frames."""
        old, new = (self._depth - 1) * self._share, (rate.buffer_frames - 1) * rate.frame_bits
        self._fullness *= new / old if old else 0
        if self._steady_qp is not None:
            self._steady_qp += QP_PER_HALVING * math.log2(self._share / rate.frame_bits)
        self._share, self._depth = rate.frame_bits, rate.buffer_frames

    def goal(self, complexity: float, is_lone_key: bool, new_scene: bool) -> Goal:
        """`is_lone_key` marks a key frame that predicted frames will follow."""
        if new_scene:
            self._steady_qp = None
        room = int(self._share * self._depth - self._fullness)
        if self._depth < _SHALLOW:
            bits = room if is_lone_key else min(room, self._share * (1 + self._depth) / 2 - self._fullness)
            return Goal(round(qp_for(complexity, bits)), _SAFE_AIM * bits, room, True, _STRICT_LEARNING)
        return self._key_goal(complexity, room) if is_lone_key else self._steady_goal(complexity, room)

    def _key_goal(self, complexity: float, room: int) -> Goal:
        if self._steady_qp is None:
            bits = max(min(_FIRST_KEY_SHARES * self._share, _KEY_ROOM * room), _MOST_ROOM * self._share)
            return Goal(round(qp_for(complexity, bits)), bits, room, True, WHOLLY)
        qp = max(min(self._steady_qp - KEY_FRAME_BOOST, MAX_QP), qp_for(complexity, _KEY_ROOM * room))
        return Goal(round(qp), _MOST_ROOM * room, room, False, WHOLLY)

    def _steady_goal(self, complexity: float, room: int) -> Goal:
        share, depth = self._share, self._depth
        surplus = min(_RESTING_SHARES, (depth - 1) / 3) * share - self._fullness
        bits = max(share + surplus / min(max(depth / 2, 2), _SLOWEST_RECOVERY), _LEAST_SHARES * share)
        qp = qp_for(complexity, bits)
        if self._steady_qp is not None:
            qp = min(max(qp, self._steady_qp - _MAX_QP_FALL), MAX_QP)
        self._steady_qp = qp
        return Goal(round(qp), min(_BURST_SHARES * share, _MOST_ROOM * room), room, False, _BUFFERED_LEARNING)

    def pour(self, bits: int) -> None:
        self._fullness = max(self._fullness + bits - self._share, 0)
