"""Spend bits on the tiles that later frames will inherit, judging by the past alone."""

import numpy as np

from hvqvideo.codec.encode.survey import Survey
from hvqvideo.codec.headers import FrameHeader
from hvqvideo.codec.layout import STEPS
from hvqvideo.jit import I32, Struct, entry

_SETTLING_FRAMES = 4
_SHARPENING = 6
"""A tile that has come to rest is coded once this much qp finer, which also clears trails behind what moved."""
_REFRESH_BOOST = 5
"""A refreshed tile replaces one that many frames have improved, so it needs a finer qp not to pulse."""


class Emphasis(Struct):
    survey: Survey
    still_frames: I32  # for each tile


def new_emphasis(survey: Survey) -> Emphasis:
    return Emphasis(survey=survey, still_frames=np.zeros(survey.columns * survey.rows, np.int32))


@entry
def _sharpen_settled_tiles(emphasis: Emphasis, key: bool, tolerance: int) -> None:
    survey, still_frames = emphasis.survey, emphasis.still_frames
    for tile in range(survey.columns * survey.rows):
        if key:
            still_frames[tile] = _SETTLING_FRAMES + 1
        elif survey.still_change[tile] < tolerance:
            still_frames[tile] = min(still_frames[tile], _SETTLING_FRAMES) + 1
        else:
            still_frames[tile] = 0
        survey.shared.qp_offsets[tile] = -_SHARPENING * (still_frames[tile] == _SETTLING_FRAMES)


def set_offsets(emphasis: Emphasis, header: FrameHeader, qp: int) -> None:
    """Give every tile of the surveyed frame its offset from the frame's qp."""
    _sharpen_settled_tiles(emphasis, header.key, 20 + STEPS[qp] // 6)
    if header.refresh_end:
        emphasis.survey.shared.qp_offsets[header.refresh_start : header.refresh_end] = -_REFRESH_BOOST
