"""Rate control between frames: what each frame may spend, and the qp that should spend it."""

import math
from typing import NamedTuple

import numpy as np

from hvqvideo.codec.encode.demand import QP_PER_HALVING, WHOLLY, qp_for
from hvqvideo.codec.encode.settings import Bitrate
from hvqvideo.codec.layout import MAX_QP

_QUALITY_POINTS, _QUALITY_QPS = (0, 15, 90, 100), (72, 63, 21, 6)
KEY_FRAME_BOOST = 11
"""Later frames inherit a key frame's detail, so it is coded this much qp finer."""

_RESTING_FRAMES = 2.0  # What the bucket aims to hold, so that an easy frame does not leave the link idle.
_KEY_FRAME_SHARES = 6
_BURST_SHARES = 3
_MAX_QP_FALL = 3


def quality_qp(quality: float) -> int:
    return round(float(np.interp(quality, _QUALITY_POINTS, _QUALITY_QPS)))


def _usable_qp(demand: float, bits: float) -> float:
    return min(max(qp_for(demand, bits), 0), MAX_QP)


class Goal(NamedTuple):
    qp: int
    bits: float
    """What steering aims at, or at most."""
    max_bits: int
    must_fill: bool
    """Whether spending less than `bits` is a miss too."""


class Bucket:
    """A leaky bucket: each frame's bits go in, and one frame's share drains out."""

    def __init__(self, rate: Bitrate) -> None:
        self.rate = rate
        self._fullness = 0.0
        self._inter_qp: float | None = None

    @property
    def is_strict(self) -> bool:
        return self.rate.buffer_frames < 2

    @property
    def learning_weight(self) -> int:
        """For `learn_demand`. A buffer absorbs what single frames do, so the qp can stay steady."""
        return WHOLLY // (2 if self.is_strict else 6)

    def change_rate(self, rate: Bitrate) -> None:
        """The bucket keeps its level, as a share of what it may hold between frames."""
        old, new = ((each.buffer_frames - 1) * each.frame_bits for each in (self.rate, rate))
        self._fullness *= new / old if old else 0
        if self._inter_qp is not None:
            self._inter_qp += QP_PER_HALVING * math.log2(self.rate.frame_bits / rate.frame_bits)
        self.rate = rate

    def goal(self, demand: float, is_lone_key: bool, new_scene: bool) -> Goal:
        """`is_lone_key` marks a key frame that predicted frames will follow."""
        if new_scene:
            self._inter_qp = None
        share, depth = self.rate.frame_bits, self.rate.buffer_frames
        room = int(share * depth - self._fullness)
        if self.is_strict:
            bits = room if is_lone_key else min(room, share * (1 + depth) / 2 - self._fullness)
            return Goal(round(_usable_qp(demand, bits)), 0.99 * bits, room, True)
        if is_lone_key:
            bits = max(min(_KEY_FRAME_SHARES * share, 0.7 * room), 0.9 * share)
            if self._inter_qp is None:
                return Goal(round(_usable_qp(demand, bits)), bits, room, True)
            qp = max(self._inter_qp - KEY_FRAME_BOOST, _usable_qp(demand, 0.7 * room))
            return Goal(round(qp), 0.85 * room, room, False)
        surplus = min(_RESTING_FRAMES, (depth - 1) / 3) * share - self._fullness
        bits = max(share + surplus / min(max(depth / 2, 2), 12), 0.3 * share)
        qp = _usable_qp(demand, bits)
        self._inter_qp = qp = (
            qp if self._inter_qp is None else min(max(qp, self._inter_qp - _MAX_QP_FALL), MAX_QP)
        )
        return Goal(round(qp), min(_BURST_SHARES * share, 0.9 * room), room, False)

    def pour(self, bits: int) -> None:
        self._fullness = max(self._fullness + bits - self.rate.frame_bits, 0)
