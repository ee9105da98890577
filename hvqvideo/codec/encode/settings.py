"""What a caller asks of the frame encoder. The values are taken as already checked."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.headers import NEWEST_FORMAT


@dataclass(frozen=True)
class Quality:
    value: float  # 0..100


@dataclass(frozen=True)
class Bitrate:
    frame_bits: float
    buffer_frames: float = 1
    """The depth of the leaky bucket. 1 is a strict cap on every frame."""


def _no_framing(size: int) -> int:
    return 0


@dataclass(frozen=True)
class Settings:
    rate: Quality | Bitrate
    preset: str = "medium"
    keyint: int = 0
    """Frames from one key frame to the next, or 0 for none but the first and those at scene cuts."""
    refresh: int = 0
    """Frames in a sweep of rolling refresh, or 0 for none."""
    deblock: bool = True
    max_packet: int | None = None
    """Cut each frame into units that decode alone and are this small with their framing."""
    framing: Callable[[int], int] = _no_framing
    """The bytes that the container or link adds to a unit of a given size. Never fewer for a larger one."""
    fps: float = 25
    version: int = NEWEST_FORMAT
    focus: NDArray[np.float32] | None = None
    """For each tile, from 0 to 1: how much more it matters than the rest."""
