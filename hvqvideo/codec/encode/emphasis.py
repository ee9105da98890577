"""Spend bits where later frames will inherit them, judging by the past alone."""

from hvqvideo.codec.encode.survey import Survey
from hvqvideo.codec.headers import FrameHeader
from hvqvideo.codec.tune import PY


class Emphasis:
    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self.st = {}

    def set_offsets(self, header: FrameHeader, since_key: int, qp: int) -> None:
        if "policy" in PY:
            PY["policy"](self, header, since_key, qp)
