"""Coded frames to pictures, with concealment, wherever the frames come from."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.codebook import Codebook
from hvqvideo.codec.decode.decoder import FrameDecoder, Outcome, Snapshot
from hvqvideo.codec.headers import REPEATED_FRAME
from hvqvideo.codec.layout import Layout
from hvqvideo.container.damage import FrameList
from hvqvideo.container.records import LOST_FRAME
from hvqvideo.errors import DamageError
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.frame import Frame

_MAX_GUESSED_FRAMES = 4
"""After this many frames lost in a row the picture freezes: guessed motion would only smear it."""


class DecodedFrame(Frame):
    """A Frame that knows how far it can be trusted."""

    __slots__ = ("concealed", "data", "exact")

    concealed: float
    """The share of this frame, from 0 to 1, that never arrived and was guessed."""
    exact: bool
    """Whether this is the encoder's picture. False from a loss until a key frame or a refresh mends it."""
    data: bytes
    """What the caller gave the encoder with this frame. Empty if that was nothing, or it was lost."""


class Checkpoint(NamedTuple):
    snapshot: Snapshot
    outcome: Outcome
    lost_in_a_row: int

    @property
    def size(self) -> int:
        return self.snapshot.size


class Pictures:
    def __init__(self, format: VideoFormat, codebook: Codebook, threads: int | None) -> None:
        self.format = format
        self.unreadable = False
        """Whether the last frame was lost to damage."""
        self.spoilt = False
        """Whether damage shows in the last frame."""
        layout = Layout(format.width, format.height)
        self._tiles = layout.tiles
        self._decoder = FrameDecoder(layout, codebook, threads)
        self._outcome = Outcome(self._tiles, False)
        self._is_still = False
        self._still: DecodedFrame | None = None
        self._lost_in_a_row = 0

    def advance(self, payload: bytes | None, later: bytes = b"") -> None:
        """Decode the next frame, or conceal it if it is None or not valid. A `later` frame helps conceal."""
        later_motion = self._decoder.peek_motion(later) if later else None
        if payload is not None and payload != LOST_FRAME:
            try:
                self._outcome = self._decoder.decode(payload, later_motion)
            except DamageError:
                payload = None
            else:
                self._lost_in_a_row, self.unreadable = 0, False
                self._note_change(payload != REPEATED_FRAME)
                self.spoilt = self.spoilt and not self._outcome.exact
                return
        self.unreadable = payload is None
        self.spoilt |= self.unreadable
        self._lost_in_a_row += 1
        if self._lost_in_a_row <= _MAX_GUESSED_FRAMES:
            self._outcome = self._decoder.decode(None, later_motion)
        self._note_change(self._lost_in_a_row <= _MAX_GUESSED_FRAMES)

    def frame(self, data: bytes = b"") -> DecodedFrame:
        """The last frame. A picture that stands still is copied only once, so a long gap takes no memory."""
        facts, still = (self._outcome.concealed_tiles / self._tiles, self._outcome.exact, data), self._still
        if still and (still.concealed, still.exact, still.data) == facts:
            return still
        planes = (still.y, still.u, still.v) if still else self._decoder.reconstruction.planes()
        frame = DecodedFrame._unchecked(self.format, *planes)
        frame.concealed, frame.exact, frame.data = facts
        self._still = frame if self._is_still else None
        return frame

    def save(self) -> Checkpoint:
        return Checkpoint(self._decoder.save(), self._outcome, self._lost_in_a_row)

    def restore(self, checkpoint: Checkpoint) -> None:
        snapshot, self._outcome, self._lost_in_a_row = checkpoint
        self._decoder.restore(snapshot)
        self._note_change(True)

    def leaves(self) -> NDArray[np.intp]:
        return self._decoder.reconstruction.leaves()

    def _note_change(self, has_changed: bool) -> None:
        self._is_still = not has_changed
        if has_changed:
            self._still = None


class Casualties:
    """The frames that were not exact, by cause."""

    def __init__(self) -> None:
        self._unreadable, self._spoilt = FrameList(), FrameList()
        self.recorded = FrameList()
        """Not the file's fault: they were already incomplete when it was written from a link."""

    def add(self, number: int, pictures: Pictures) -> None:
        cause = (
            self._unreadable if pictures.unreadable else self._spoilt if pictures.spoilt else self.recorded
        )
        cause.add(number)

    def faults(self) -> list[str]:
        return self._unreadable.labelled("lost and concealed") + self._spoilt.labelled("affected by the loss")
