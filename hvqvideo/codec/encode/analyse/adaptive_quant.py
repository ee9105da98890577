"""Spend bits on the tiles that later frames will inherit, judging by the past alone."""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.encode.analyse.preanalysis import Preanalysis
from hvqvideo.codec.encode.state import Shared
from hvqvideo.codec.picture import Picture
from hvqvideo.codec.slice import step_of
from hvqvideo.jit import I32, Struct, inline

_FOCUS_BOOST = 20
_SNAPSHOT_BOOST = 6
"""The frames up to the next snapshot draw on this one."""
_NOISE = 20  # the change that a still tile may show at any qp
_SETTLING_FRAMES = 4
_SHARPENING = 6
"""A tile that has come to rest is coded once this much qp finer, which also clears trails."""
_REFRESH_BOOST = 5
"""A refreshed tile replaces one that many frames have improved, so it needs a finer qp not to pulse."""
_MOVING_KEY_DAMPING = 7
"""Where the picture moves, most of a key frame's boost would fade within frames, and show as a pulse."""


class AdaptiveQuant(Struct):
    analysis: Preanalysis
    picture: Picture
    still_frames: I32  # for each tile


def new_adaptive_quant(analysis: Preanalysis, picture: Picture) -> AdaptiveQuant:
    still_frames = np.zeros(analysis.columns * analysis.rows, np.int32)
    return AdaptiveQuant(analysis=analysis, picture=picture, still_frames=still_frames)


def set_focus(shared: Shared, weights: NDArray[np.float32] | None) -> None:
    shared.focus_offsets[:] = 0 if weights is None else np.rint(-_FOCUS_BOOST * weights.ravel())


@inline
def set_offsets(adaptive: AdaptiveQuant, qp: int, is_key_in_mid_scene: bool, is_boosted: bool) -> None:
    """Give every tile of the analysed frame its offset from the frame's qp."""
    analysis, picture, still_frames = adaptive.analysis, adaptive.picture, adaptive.still_frames
    tolerance = _NOISE + step_of(qp) // 6
    for tile in range(analysis.columns * analysis.rows):
        is_still = analysis.still_change[tile] < tolerance
        if picture.key:
            still_frames[tile] = _SETTLING_FRAMES + 1 if is_still or not is_key_in_mid_scene else 0
            offset = 0 if still_frames[tile] else _MOVING_KEY_DAMPING
        else:
            still_frames[tile] = min(still_frames[tile], _SETTLING_FRAMES) + 1 if is_still else 0
            offset = -_SHARPENING if still_frames[tile] == _SETTLING_FRAMES else 0
        offset = min(offset, -_SNAPSHOT_BOOST) if is_boosted else offset
        is_refreshed = picture.refresh_start <= tile < picture.refresh_end
        offset = -_REFRESH_BOOST if is_refreshed else offset
        analysis.shared.qp_offsets[tile] = offset + analysis.shared.focus_offsets[tile]
