"""Which live frames one viewer is sent, and when. There is no I/O here, and the time is passed in.

A viewer has no queue of its own: only a place in the backlog, which moves on as it acknowledges messages.
"""

import math
import struct
from collections import deque

from hvqvideo.web.server.backlog import Backlog, LiveFrame
from hvqvideo.web.server.broadcast import Broadcast

HEADER, RESTART, MEND, FRAME = 0, 1, 2, 0x80
UNSEEN, MENDABLE, HAS_DATA = 1, 2, 4  # flags, added to FRAME

MAX_LAG = 0.5
"""A viewer that is further behind skips ahead, unless it is catching up."""
_WINDOW_SECONDS = 0.25
"""So much video may be unacknowledged, on top of the round trip."""
_LEAST_WINDOW, _MOST_WINDOW = 4, 256  # messages
_MOST_ROUND_TRIP = 2.0
_PATIENCE = 1.2
"""How long a fresh seek point is awaited, before the viewer is sent all that follows an old one."""
_STUCK_SECONDS = 60


class Viewer:
    def __init__(self, broadcast: Broadcast) -> None:
        self._broadcast = broadcast
        self._backlog: Backlog | None = None
        self._outgoing: list[bytes] = []
        self._sent_times: deque[float] = deque()  # of the messages that are not yet acknowledged
        self._round_trip = math.inf
        self._next: int | None = None
        self._opening: deque[LiveFrame] = deque()  # what is left of the seek point that it started from
        self._started_whole = False
        self._allowed_lag = MAX_LAG
        self._patient_until: float | None = None
        self._mendable: list[tuple[LiveFrame, bytes]] = []  # each with the payload that was sent

    def acknowledge(self, now: float) -> None:
        if self._sent_times:
            self._round_trip = min(self._round_trip, now - self._sent_times.popleft(), _MOST_ROUND_TRIP)

    def is_stuck(self, now: float) -> bool:
        return bool(self._sent_times) and now > self._sent_times[0] + _STUCK_SECONDS

    def poll(self, now: float) -> list[bytes]:
        """The messages to send now."""
        while (backlog := self._broadcast.backlog) and self._has_room(backlog, now):
            if backlog is not self._backlog:
                self._change_stream(backlog, now)
            if not (self._opening or self._is_on_course(backlog) or self._find_place(backlog, now)):
                break
            if self._opening:
                self._send_frame(self._opening.popleft(), now, unseen=bool(self._opening))
            elif self._next is not None and self._next <= backlog.newest.number:
                lag = backlog.age_of(self._next)
                self._allowed_lag = max(min(self._allowed_lag, lag + _WINDOW_SECONDS), MAX_LAG)
                self._send_frame(backlog[self._next], now, unseen=False)
                self._next += 1
            else:
                break
        messages, self._outgoing = self._outgoing, []
        return messages

    def _has_room(self, backlog: Backlog, now: float) -> bool:
        seconds = _WINDOW_SECONDS + (0 if math.isinf(self._round_trip) else self._round_trip)
        most = min(_LEAST_WINDOW + backlog.fps * seconds, _MOST_WINDOW)
        return not self._sent_times or (len(self._sent_times) < most and now < self._sent_times[0] + seconds)

    def _change_stream(self, backlog: Backlog, now: float) -> None:
        if not self._backlog or self._backlog.header != backlog.header:
            self._send(bytes([HEADER]) + backlog.header, now)
        self._backlog, self._next, self._patient_until = backlog, None, None
        self._opening.clear()

    def _is_on_course(self, backlog: Backlog) -> bool:
        return (
            self._next is not None
            and self._next >= backlog.oldest.number
            and (self._started_whole or not backlog.seek_point)
            and backlog.age_of(self._next) <= self._allowed_lag
        )

    def _find_place(self, backlog: Backlog, now: float) -> bool:
        """False while it is better to wait for a fresh seek point."""
        point = backlog.seek_point
        if not (point and backlog.age_of(point.exact_from) <= MAX_LAG) and self._broadcast.can_renew:
            if self._patient_until is None:
                self._patient_until = min(now, backlog.newest.time) + _PATIENCE
                self._broadcast.want_seek_point(now)
            if now < self._patient_until:
                return False
        self._patient_until, self._allowed_lag = None, math.inf
        if not point:
            self._restart(backlog, backlog.newest.number, backlog.newest.number, now)
        elif self._next is None or self._next < point.number or not self._started_whole:
            self._restart(backlog, point.number, point.exact_from, now)
        self._started_whole = point is not None
        return True

    def _restart(self, backlog: Backlog, first: int, first_shown: int, now: float) -> None:
        self._opening = deque(backlog[number] for number in range(first, first_shown + 1))
        self._next, self._mendable = first_shown + 1, []
        self._send(struct.pack("<BQ", RESTART, first), now)

    def _send_frame(self, frame: LiveFrame, now: float, *, unseen: bool) -> None:
        for earlier, sent in self._mendable:
            if earlier.is_final or earlier.payload != sent:
                news = earlier.payload if earlier.payload != sent else b""
                self._send(struct.pack("<BQ?", MEND, earlier.number, earlier.is_final) + news, now)
        frames = [*(earlier for earlier, _ in self._mendable), frame]
        self._mendable = [(each, each.payload) for each in frames if not each.is_final]
        flags = (UNSEEN * unseen) | (MENDABLE * (not frame.is_final)) | (HAS_DATA * bool(frame.data))
        data = len(frame.data).to_bytes(2, "little") + frame.data if frame.data else b""
        self._send(bytes([FRAME | flags]) + data + frame.payload, now)

    def _send(self, message: bytes, now: float) -> None:
        self._outgoing.append(message)
        self._sent_times.append(now)
