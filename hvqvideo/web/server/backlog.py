"""The recent frames of one live stream, which all its viewers share."""

from dataclasses import dataclass

from hvqvideo.codec.headers import REPEATED_FRAME
from hvqvideo.container.header import Header
from hvqvideo.container.seeking import SeekFinder, SeekPoint

MAX_FRAMES, MAX_BYTES = 3000, 1 << 26
_KEPT_SECONDS = 2
"""Frames before the newest seek point are kept this long, for viewers that are a little behind."""
_RENEWAL_SHARE = 4
"""A new seek point is wanted once the frames since the last one fill a quarter of the room."""


@dataclass
class LiveFrame:
    number: int
    time: float
    payload: bytes
    data: bytes = b""
    is_final: bool = True
    """False while a link may yet mend it."""


class Backlog:
    """It goes back to the newest seek point, so a viewer that starts there gets a whole picture."""

    def __init__(self, header: Header, first: LiveFrame) -> None:
        self.header, self.fps = header.to_bytes(), float(header.format.fps)
        self.seek_point: SeekPoint | None = None
        self._tiles = header.layout.tiles
        self._finder = SeekFinder(self._tiles)
        self._frames: list[LiveFrame] = []
        self._open: dict[int, LiveFrame] = {}
        self._bytes = 0
        self.add(first)

    @property
    def oldest(self) -> LiveFrame:
        return self._frames[0]

    @property
    def newest(self) -> LiveFrame:
        return self._frames[-1]

    @property
    def is_filling_up(self) -> bool:
        if self.seek_point and self.seek_point.number > self.oldest.number:
            return False  # The frames before it are on their way out.
        return _RENEWAL_SHARE * len(self._frames) > MAX_FRAMES or _RENEWAL_SHARE * self._bytes > MAX_BYTES

    def __getitem__(self, number: int) -> LiveFrame:
        return self._frames[number - self.oldest.number]

    def age_of(self, number: int) -> float:
        """How long before the newest frame it came. 0 for one that is yet to come."""
        return self.newest.time - self[number].time if number < self.newest.number else 0

    def add(self, frame: LiveFrame) -> None:
        self._frames.append(frame)
        self._bytes += len(frame.payload)
        if not frame.is_final:
            self._open[frame.number] = frame
        self._look_at(frame)
        self._trim()

    def mend(self, mends: list[LiveFrame], open_from: int) -> None:
        """Take better versions of earlier frames. None before `open_from` will be mended again."""
        for mend in mends:
            if frame := self._open.get(mend.number):
                self._bytes += (len(mend.payload) - len(frame.payload)) * (frame.number >= self.oldest.number)
                frame.payload, frame.is_final = mend.payload, mend.is_final
        for frame in list(self._open.values()):
            if frame.is_final or frame.number < open_from:
                frame.is_final = True
                del self._open[frame.number]
        if mends:  # They may have completed a key frame or a sweep.
            self._finder = SeekFinder(self._tiles)
            for frame in self._frames:
                self._look_at(frame)

    def _look_at(self, frame: LiveFrame) -> None:
        if frame.payload != REPEATED_FRAME:  # A sweep goes on as if a repeat were not there.
            found = self._finder.see(frame.number, 0, frame.payload)
            self.seek_point = found or self.seek_point

    def _trim(self) -> None:
        needed = self.seek_point.number if self.seek_point else self.oldest.number
        while len(self._frames) > 1 and (
            len(self._frames) > MAX_FRAMES
            or self._bytes > MAX_BYTES
            or (self.oldest.number < needed and self.age_of(self.oldest.number) > _KEPT_SECONDS)
        ):
            self._bytes -= len(self._frames.pop(0).payload)
        if needed < self.oldest.number:
            self.seek_point = None
