"""When each frame of a stream is shown, and for how long after that it can still be mended."""

import math
from collections import deque
from collections.abc import Callable
from typing import NamedTuple

from hvqvideo.codec.headers import REPEATED_FRAME
from hvqvideo.codec.layout import Layout
from hvqvideo.container.records import LOST_FRAME
from hvqvideo.link.receive.assembly import MAX_HELD_BYTES, PartialFrame
from hvqvideo.link.wire.description import Description
from hvqvideo.link.wire.packet import PACING, Packet

MAX_OPEN_FRAMES = 240
_LEAST_OPEN_FRAMES, _OPEN_SECONDS = 8, 2
_PATIENCE = 0.5
"""How long the rest of a frame is awaited when nothing else comes either, if that is over a frame's time."""
_FIRST_FRAME_WAIT = 0.3
"""There is no picture yet to conceal it with, nor any to keep moving."""
_LATE_SHARE, _MAX_LATE_CREDIT, _LATE_MARGIN = 0.035, 4, 0.008
"""This share of the frames may wait for a resent packet. A moment's pause shows less than a wrong picture."""
_MISSED_SOON = 0.06
"""A packet that is missed any later after its frame was due cannot be resent in time."""
_HOPE_SECONDS = 0.3
"""While a gap is younger than this, the frames after it wait for its repair too."""
_LOOK_AHEAD = 2  # in frames
_RUIN_FRAMES = 256
"""A ruin is told of until so many more have been coded. Skipped ones, as in an outage, mend nothing."""


class CodedFrame(NamedTuple):
    description: Description
    number: int
    """It does not wrap round."""
    payload: bytes
    """With gaps where packets are missing."""
    data: bytes
    whole: bool


class Arrival(NamedTuple):
    """A frame whose time has come."""

    frame: CodedFrame
    first: bool
    """Whether it starts a stream, and so does not follow from the frame before."""
    mends: list[CodedFrame]
    """Better versions of frames that were shown before."""
    open_from: int
    """No frame before this will be mended again."""
    later: bytes = b""
    """If the frame is not whole: what has come of one just after it, whose motion helps to conceal it."""


class Outlets(NamedTuple):
    """Each gets one coded frame for each frame sent, in order."""

    show: Callable[[Arrival], object]
    """On time."""
    keep: Callable[[CodedFrame], object] | None = None
    """Later, when the frame is whole or past mending."""


class Waits(NamedTuple):
    jitter: float
    repair: float
    resend: float
    """Longer, for a packet to be sent again. Only a few frames may wait so long."""


class _News(NamedTuple):
    newest: int
    heard: float
    due: float


class Timeline:
    def __init__(self, description: Description, first: int, outlets: Outlets) -> None:
        format = description.format
        self.newest = first - 1
        """The last frame known to have been sent."""
        self.open_from = first
        self._ruined = first - 1 if first else None
        self._coded_since_ruin = 0
        self.closed_serial = -1
        """No packet up to this one is of use any more."""
        self._description, self._outlets = description, outlets
        self._tiles = Layout(format.width, format.height).tiles
        self._interval = float(1 / format.fps)
        self._open_frames = min(max(round(_OPEN_SECONDS * format.fps), _LEAST_OPEN_FRAMES), MAX_OPEN_FRAMES)
        self._first = self._next = first
        self._frames: dict[int, PartialFrame] = {}
        self._serials: dict[int, int] = {}  # of some packet of each
        self._part_times: dict[int, float] = {}  # when each one's end came, or until then its latest part
        self._held_bytes = 0
        self._late_credit = 0.0
        self._newest_due = math.inf
        self._repeated = range(0)
        self._news: deque[_News] = deque()
        self._gaps: dict[int, float] = {}  # frames shown with a part missing, and when they were due
        self._mended: set[int] = set()
        self._mends: dict[int, CodedFrame] = {}

    @property
    def ruined(self) -> int | None:
        """The last frame that was closed with a part missing, or that was sent before this receiver came."""
        return self._ruined if self._coded_since_ruin < _RUIN_FRAMES else None

    def note_ruin(self, number: int) -> None:
        self._ruined, self._coded_since_ruin = number, 0

    def add(self, number: int, packet: Packet, serial: int, now: float) -> bool:
        """False if the packet is of no use."""
        if number < self.open_from:
            return False
        if packet.unit and not self._add_part(number, packet, serial, now):
            return False
        newest = number if packet.unit else number - 1
        if newest > self.newest:
            self._note_news(newest, now)
        if packet.repeats:
            self._note_repeats(range(max(number - packet.repeats, self.open_from), number))
        return True

    def is_whole(self, number: int) -> bool:
        frame = self._frames.get(number)
        return frame.whole if frame else number in self._repeated

    def deadline(self, waits: Waits) -> float | None:
        """When the next frame must be shown, as it is."""
        number = self._next
        if number > self.newest:
            return None
        seen = self._due_time(number)
        if self.is_whole(number):
            gap_times = [time for gap, time in self._gaps.items() if not self.is_whole(gap)]
            return min(seen + waits.repair, max(gap_times) + _HOPE_SECONDS) if gap_times else seen
        missed = self._passed_time(number) + waits.jitter
        can_be_resent = self._late_credit >= 1 and missed < seen + _MISSED_SOON
        wait = waits.resend if can_be_resent else waits.repair
        return max(missed, seen + (_FIRST_FRAME_WAIT if number == 0 else wait))

    def show_due(self, waits: Waits, now: float) -> None:
        self.show_before(self.newest - self._open_frames)
        while (deadline := self.deadline(waits)) is not None and (
            deadline <= now or self._held_bytes > MAX_HELD_BYTES
        ):
            self._late_credit = min(self._late_credit + _LATE_SHARE, _MAX_LATE_CREDIT)
            is_late = (
                waits.resend > waits.repair and now > self._due_time(self._next) + waits.repair + _LATE_MARGIN
            )
            self._late_credit = max(self._late_credit - is_late, -_MAX_LATE_CREDIT)
            self._show()

    def show_before(self, end: int) -> None:
        while self._next < end:
            self._show()
        self._close_frames()

    def close(self) -> None:
        self.show_before(self.newest + 1)
        while self.open_from < self._next:
            self._close_oldest()

    def _add_part(self, number: int, packet: Packet, serial: int, now: float) -> bool:
        frame = self._frames.get(number) or PartialFrame(self._tiles)
        held, had_end = frame.held_bytes, frame.has_end
        if not frame.add(packet):
            return False
        self._frames[number], self._serials[number] = frame, serial
        self._held_bytes += frame.held_bytes - held
        if not had_end:
            self._part_times[number] = now
        if number < self._next:
            self._mended.add(number)
        return True

    def _note_news(self, newest: int, now: float) -> None:
        """The frame's first packets may be lost, so this one may be later than the frame was due."""
        expected = self._newest_due + (newest - self.newest) * self._interval
        self._newest_due = min(max(expected, now - PACING * self._interval), now)
        self.newest = newest
        self._news.append(_News(newest, now, self._newest_due))

    def _note_repeats(self, numbers: range) -> None:
        """A long run of them is kept as a range, until a later one takes its place."""
        known = self._repeated
        if numbers.start <= known.stop and known.start <= numbers.stop:
            self._repeated = range(min(numbers.start, known.start), max(numbers.stop, known.stop))
        else:
            self._repeated = numbers
        for number in numbers[-self._open_frames :]:
            if number not in self._frames and number not in known:
                self._add_part(number, Packet(number, self._description, REPEATED_FRAME), -1, 0)

    def _due_time(self, number: int) -> float:
        """When the frame's first packet came, or should have."""
        news = next(news for news in self._news if news.newest >= number)
        return news.due - (news.newest - number) * self._interval

    def _passed_time(self, number: int) -> float:
        """When it was clear that the rest of the frame would not come in its turn."""
        frame, heard = self._frames.get(number), self._part_times.get(number, self._due_time(number))
        given_up = heard if frame and frame.has_end else heard + max(_PATIENCE, self._interval)
        return min(given_up, next((news.heard for news in self._news if news.newest > number), given_up))

    def _coded(self, number: int) -> CodedFrame:
        if frame := self._frames.get(number):
            return CodedFrame(self._description, number, frame.join(), frame.data, frame.whole)
        repeated = number in self._repeated
        return CodedFrame(
            self._description, number, REPEATED_FRAME if repeated else LOST_FRAME, b"", repeated
        )

    def _show(self) -> None:
        frame = self._coded(self._next)
        if not frame.whole:
            self._gaps[frame.number] = self._due_time(frame.number)
        self._next += 1
        while self._news and self._news[0].newest < self._next:
            self._news.popleft()
        self._close_frames()
        mends = self._mends | {number: self._coded(number) for number in self._mended}
        self._mends, self._mended = {}, set()
        is_first, later = frame.number == self._first, b"" if frame.whole else self._upcoming()
        self._outlets.show(Arrival(frame, is_first, list(mends.values()), self.open_from, later))

    def _upcoming(self) -> bytes:
        payloads = (self._coded(self._next + ahead).payload for ahead in range(_LOOK_AHEAD))
        return next((payload for payload in payloads if payload not in (LOST_FRAME, REPEATED_FRAME)), b"")

    def _close_frames(self) -> None:
        while self.open_from < self._next and (
            self.is_whole(self.open_from)
            or self.open_from < self.newest - self._open_frames
            or self._held_bytes > MAX_HELD_BYTES
        ):
            self._close_oldest()

    def _close_oldest(self) -> None:
        number = self.open_from
        if not self.is_whole(number):
            self.note_ruin(number)
        elif number in self._frames and not self._frames[number].is_repeat:
            self._coded_since_ruin += 1
        if number in self._mended:
            self._mended.remove(number)
            self._mends[number] = self._coded(number)
        if self._outlets.keep:
            self._outlets.keep(self._coded(number))
        if frame := self._frames.pop(number, None):
            self._held_bytes -= frame.held_bytes
        self.closed_serial = max(self.closed_serial, self._serials.pop(number, -1))
        self._part_times.pop(number, None)
        self._gaps.pop(number, None)
        self.open_from += 1
