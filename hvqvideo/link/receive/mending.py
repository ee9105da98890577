"""Coded frames to pictures. When an earlier frame is mended, go back to it and decode forward again."""

from collections.abc import Callable
from dataclasses import dataclass

from hvqvideo.codec.codebook import DEFAULT, Codebook, builtin
from hvqvideo.codec.headers import FrameHeader, slice_bytes
from hvqvideo.container.pictures import Checkpoint, DecodedFrame, Pictures
from hvqvideo.link.codebooks import codebook_of_link
from hvqvideo.link.receive.timeline import MAX_OPEN_FRAMES, Arrival, CodedFrame
from hvqvideo.media.format import VideoFormat

_MAX_CHECKPOINT_BYTES = 1 << 27  # but there is always room for one
_REPLAYS_PER_FRAME = 4
"""Each frame earns this much decoding again. A repair that costs more than has been earned waits."""
_MAX_CREDIT = 2 * MAX_OPEN_FRAMES


@dataclass
class _Step:
    frame: CodedFrame
    later: bytes
    before: Checkpoint | None = None


class MendingDecoder:
    """`report_ruin` is called when a mended frame comes too late to be used."""

    def __init__(
        self, codebook: Codebook | None, threads: int | None, report_ruin: Callable[[], None]
    ) -> None:
        self._own_codebook, self._threads, self._report_ruin = codebook, threads, report_ruin
        self._pictures: Pictures | None = None
        self._steps: dict[int, _Step] = {}  # consecutive frames, of which the first has a checkpoint
        self._stale_from: int | None = None
        self._credit = _MAX_CREDIT
        self._data = b""

    def advance(self, arrival: Arrival) -> None:
        frame = arrival.frame
        if self._pictures is None or arrival.first:
            self._pictures, self._steps, self._stale_from = None, {}, None
            codebook = codebook_of_link(frame.description, self._own_codebook)
            self._pictures = Pictures(frame.description.format, codebook, self._threads)
        for mend in arrival.mends:
            self._note_mend(mend)
        self._credit = min(self._credit + _REPLAYS_PER_FRAME, _MAX_CREDIT)
        if self._stale_from is not None and frame.number - self._stale_from <= self._credit:
            self._replay(self._pictures, self._stale_from, arrival.open_from)
        self._steps[frame.number], self._data = _Step(frame, arrival.later), frame.data
        self._decode(self._pictures, self._steps[frame.number], arrival.open_from)
        self._forget(arrival.open_from)

    def frame(self) -> DecodedFrame:
        """The one that `advance` was last given."""
        assert self._pictures
        return self._pictures.frame(self._data)

    def decode(self, arrival: Arrival) -> DecodedFrame:
        self.advance(arrival)
        return self.frame()

    def _note_mend(self, mend: CodedFrame) -> None:
        if mend.number not in self._steps:
            self._report_ruin()
            return
        self._steps[mend.number].frame = mend
        start = max(number for number, step in self._steps.items() if step.before and number <= mend.number)
        self._stale_from = start if self._stale_from is None else min(start, self._stale_from)

    def _replay(self, pictures: Pictures, start: int, open_from: int) -> None:
        steps = [step for number, step in self._steps.items() if number >= start]
        assert steps[0].before
        pictures.restore(steps[0].before)
        self._stale_from, self._credit = None, self._credit - len(steps)
        for step in steps:
            step.before = None
        for step in steps:
            self._decode(pictures, step, open_from)

    def _decode(self, pictures: Pictures, step: _Step, open_from: int) -> None:
        if not step.frame.whole and step.frame.number >= open_from:
            sizes = [each.before.size for each in self._steps.values() if each.before]
            if not sizes or sum(sizes) + sizes[0] <= _MAX_CHECKPOINT_BYTES:
                step.before = pictures.save()
        looks_ahead = bool(step.later) and not step.frame.whole and self._credit > 0
        self._credit -= looks_ahead
        pictures.advance(step.frame.payload, step.later if looks_ahead else b"")

    def _forget(self, open_from: int) -> None:
        needed = open_from if self._stale_from is None else min(open_from, self._stale_from)
        for number, step in list(self._steps.items()):
            if step.before and number >= needed:
                break
            del self._steps[number]


def warm_decoder() -> None:
    """Load or compile every kernel, so that no live frame waits for one."""
    pictures = Pictures(VideoFormat(32, 32), builtin(DEFAULT), 1)
    header = FrameHeader(key=True, deblock=True)
    pictures.advance(header.to_bytes() + slice_bytes(0, first=0, coded=0, implied=1, data=b"", tiles=1))
    pictures.advance(None)
    pictures.frame()
