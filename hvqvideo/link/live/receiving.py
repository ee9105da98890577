"""Runs a reception over a port: a thread takes packets, keeps time and reports, however slow the caller is.

What comes out is coded frames. Nothing here decodes them.
"""

import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Any, NamedTuple

from hvqvideo.errors import FormatError, HvqError
from hvqvideo.link.ports.port import POLL_SECONDS, Datagram, Notify, Port
from hvqvideo.link.receive.reception import Reception
from hvqvideo.link.receive.timeline import Arrival, CodedFrame, Outlets
from hvqvideo.link.stats import LinkStats
from hvqvideo.link.wire.description import Description

_MAX_WAITING_BYTES = 1 << 25
_BYTES_PER_FRAME = 512  # what Python takes to hold one
_MAX_NOTICES = 16


class Listening(NamedTuple):
    admit: Callable[[Description], object]
    """May refuse a stream by raising FormatError, which ends the loop unless other video has come."""
    notify: Notify
    key: bytes | None = None
    one_way: bool = False
    timeout: float | None = None
    """The loop ends after this long without a usable packet."""
    keep: Callable[[CodedFrame], object] | None = None
    """Called on the loop's thread with each frame, once it is as whole as it will ever be."""


def _size(arrival: Arrival) -> int:
    frames = arrival.frame, *arrival.mends
    return len(arrival.later) + sum(
        len(frame.payload) + len(frame.data) + _BYTES_PER_FRAME for frame in frames
    )


class ReceivingLoop:
    def __init__(self, port: Port, listening: Listening) -> None:
        self._port, self._listening = port, listening
        self._reception = Reception(listening.admit, Outlets(self._queue, listening.keep), listening.key)
        self._changed = threading.Condition()
        self._waiting: deque[Arrival] = deque()
        self._waiting_bytes = 0
        self._told: set[str] = set()
        self._sender: Any = None
        self._error: Exception | None = None
        self._has_dropped = self._is_ruined = self._is_stopping = self._has_stopped = False
        self._heard = time.monotonic()
        self.stats: LinkStats = self._reception.stats
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    @property
    def has_ended(self) -> bool:
        """Whether `take` will never give another."""
        return self._has_stopped and not self._waiting and not self._error

    def take(self, seconds: float | None) -> Arrival | None:
        """The next frame that is due, or None if there is none in time. An error is raised after all."""
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._has_stopped, seconds)
            if not self._waiting:
                error, self._error = self._error, None
                if error:
                    raise error
                return None
            arrival = self._waiting.popleft()
            self._waiting_bytes -= _size(arrival)
            has_dropped, self._has_dropped = self._has_dropped, False
        if has_dropped:
            self._tell("frames were dropped, as they were not taken in time")
            self.report_ruin()
        return arrival._replace(first=True, mends=[]) if has_dropped else arrival

    def report_ruin(self) -> None:
        self._is_ruined = True

    def stop(self) -> None:
        self._is_stopping = True
        self._port.wake()
        self._thread.join()
        if self._error and self._reception.used_packets:  # No failure of `keep` may go unseen.
            error, self._error = self._error, None
            raise error

    def _queue(self, arrival: Arrival) -> None:
        with self._changed:
            if self._waiting_bytes > _MAX_WAITING_BYTES:
                self._waiting, self._waiting_bytes, self._has_dropped = deque(), 0, True
            self._waiting.append(arrival)
            self._waiting_bytes += _size(arrival)
            self._changed.notify_all()

    def _run(self) -> None:
        error = None
        try:
            while not self._is_stopping and self._step():
                pass
            self._reception.close()
            if not (self._is_stopping or self._reception.used_packets):
                cause = f": {self._reception.refusal}" if self._reception.refusal else ""
                raise HvqError(
                    f"no video arrived at {self._port.url} in {self._listening.timeout:g} s{cause}"
                )
        except Exception as failure:
            error = failure
        with self._changed:
            self.stats, self._error, self._has_stopped = self._reception.stats, error, True
            self._changed.notify_all()

    def _step(self) -> bool:
        """False at the timeout."""
        reception, timeout = self._reception, self._listening.timeout
        due = reception.due
        datagram = self._port.receive(
            POLL_SECONDS if due is None else min(due - time.monotonic(), POLL_SECONDS)
        )
        is_used = datagram is not None and self._add(datagram)
        if datagram and is_used:
            self._heard, self._sender = time.monotonic(), datagram.source
        now = time.monotonic()
        if not self._port.has_backlog:  # or packets that came in time would be taken for lost
            reception.advance(now)
        if self._is_ruined:
            self._is_ruined = False
            reception.report_ruin()
        if not self._listening.one_way and (report := reception.report(now)):
            self._port.send(report, self._sender)
        self.stats = reception.stats
        return is_used or timeout is None or now < self._heard + timeout

    def _add(self, datagram: Datagram) -> bool:
        try:
            used = self._reception.add(datagram.data, datagram.time)
        except FormatError as error:
            if not self._reception.used_packets:
                raise
            self._tell(f"ignoring a sender: {error}")  # A stray one must not end what is under way.
            return False
        if self._reception.refusal:
            self._tell(f"ignoring a sender: {self._reception.refusal}")
        return used

    def _tell(self, notice: str) -> None:
        if notice not in self._told and len(self._told) < _MAX_NOTICES:
            self._told.add(notice)
            self._listening.notify(notice)
