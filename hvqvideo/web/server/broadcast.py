"""What a feed and its viewers share. There is no I/O here, and the time is passed in."""

import math
from collections.abc import Callable

from hvqvideo.container.header import Header
from hvqvideo.link.stats import LinkStats
from hvqvideo.web.server.backlog import Backlog, LiveFrame

_RENEWAL_SECONDS = 1
"""Seek points cost every viewer some quality, so they are asked for no more often than this."""


class Broadcast:
    """`renew` asks the feed for a seek point: a key frame, or a quick refresh sweep."""

    def __init__(self, renew: Callable[[], object]) -> None:
        self.backlog: Backlog | None = None
        self.link: LinkStats | None = None
        """The figures of the link that the video comes over, if it does."""
        self._renew = renew
        self._is_wanted = False
        self._asked = -math.inf

    @property
    def can_renew(self) -> bool:
        return self.link is None or self.link.round_trip is not None

    def add(self, frame: LiveFrame, header: Header | None = None) -> None:
        """A frame that comes with a header starts a new stream."""
        if header:
            self.backlog, self._is_wanted = Backlog(header, frame), False
        elif backlog := self.backlog:
            before = backlog.seek_point
            backlog.add(frame)
            if backlog.seek_point != before:
                self._is_wanted = False
            elif self._is_wanted or backlog.is_filling_up:
                self.want_seek_point(frame.time)

    def want_seek_point(self, now: float) -> None:
        self._is_wanted = now < self._asked + _RENEWAL_SECONDS
        if not self._is_wanted:
            self._asked = now
            self._renew()
