"""Decoding on a thread of its own, so that the newest picture is at hand however seldom it is asked for."""

import threading

from hvqvideo.container.pictures import DecodedFrame
from hvqvideo.link.live.receiving import ReceivingLoop
from hvqvideo.link.receive.mending import MendingDecoder
from hvqvideo.link.receive.timeline import Arrival


class NewestFrame:
    def __init__(self, loop: ReceivingLoop, decoder: MendingDecoder) -> None:
        self._loop, self._decoder = loop, decoder
        self._changed = threading.Condition()
        self._unseen: Arrival | None = None
        self._error: Exception | None = None
        self._is_catching_up = True
        self._has_stopped = self._is_stopping = False
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    @property
    def has_ended(self) -> bool:
        return self._has_stopped and not (self._unseen or self._error)

    def take(self, seconds: float | None) -> tuple[Arrival, DecodedFrame] | None:
        with self._changed:
            self._changed.wait_for(lambda: not self._is_catching_up or self._has_stopped, 1)
            self._changed.wait_for(lambda: self._unseen or self._has_stopped, seconds)
            arrival, self._unseen = self._unseen, None
            if arrival:
                return arrival, self._decoder.frame()
            error, self._error = self._error, None
        if error:
            raise error
        return None

    def stop(self) -> None:
        """Call it once the loop has stopped."""
        self._is_stopping = True
        self._thread.join()

    def _run(self) -> None:
        error = None
        try:
            while not (self._loop.has_ended or self._is_stopping):
                arrival = self._loop.take(0 if self._is_catching_up else None)
                with self._changed:
                    if arrival:
                        self._decoder.advance(arrival)
                        self._unseen = arrival
                    else:
                        self._is_catching_up = False
                    self._changed.notify_all()
        except Exception as failure:
            error = failure
        with self._changed:
            self._error, self._has_stopped = error, True
            self._changed.notify_all()
