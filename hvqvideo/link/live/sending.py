"""Runs a transmitter over a port: a thread paces the packets and listens for reports between frames."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from hvqvideo.link.ports.port import POLL_SECONDS, Port
from hvqvideo.link.send.transmitter import Transmitter


class SendingLoop:
    def __init__(self, port: Port, transmitter: Transmitter) -> None:
        self._port, self._transmitter = port, transmitter
        self.lock = threading.Lock()
        """Hold it to use the transmitter or its encoder."""
        self._error: Exception | None = None
        self._is_ending = self._is_stopped = False
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    @contextmanager
    def turn(self) -> Iterator[None]:
        """For giving the transmitter more to send."""
        with self.lock:
            if self._error:
                raise self._error
            yield
            self._send_due()
        self._port.wake()

    def finish(self) -> None:
        """See the last frames through, and stop."""
        try:
            with self.turn():
                self._transmitter.start_ending()
                self._is_ending = True
            self._thread.join()
        finally:
            self._is_stopped = True
            self._thread.join()

    def _send_due(self) -> None:
        for packet in self._transmitter.poll(time.monotonic()):
            self._port.send(packet)

    def _run(self) -> None:
        wait = 0.0
        try:
            while not self._is_stopped:
                report = self._port.receive(wait)
                with self.lock:
                    if report:
                        self._transmitter.hear(report.data, report.time)
                    self._send_due()
                    due = self._transmitter.due
                    if due is None and self._is_ending:
                        return
                wait = POLL_SECONDS if due is None else min(due - time.monotonic(), POLL_SECONDS)
        except Exception as error:
            self._error = error


class Metronome:
    """Time lost in a stall is not made up, as the frames that caught up would get no room on the link."""

    def __init__(self, interval: float) -> None:
        self._interval = interval
        self._due: float | None = None

    def wait(self) -> None:
        now = time.monotonic()
        due = now if self._due is None else self._due + self._interval
        self._due = due if due > now - self._interval else now
        time.sleep(max(self._due - now, 0))
