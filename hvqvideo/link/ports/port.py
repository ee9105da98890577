"""What a socket and a serial line have in common."""

import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from queue import Empty, SimpleQueue
from typing import Any, NamedTuple

_MAX_BACKLOG_BYTES = 1 << 25
_BYTES_PER_OBJECT = 256
POLL_SECONDS = 0.1

Notify = Callable[[str], None]


class Datagram(NamedTuple):
    data: bytes
    source: Any
    time: float
    """When it came, by `time.monotonic`."""


class Port(ABC):
    """A thread empties it into a bounded backlog, so that nothing is lost while the caller is busy.

    While the link is down, packets are lost like any others, and `notify` hears of each cause once.
    """

    is_group = False
    """Whether many receivers may hear what is sent."""
    default_packet: int | None = None
    max_bitrate: float | None = None

    def __init__(self, url: str, notify: Notify) -> None:
        self.url = url
        self._notify = notify
        self._told: set[str] = set()
        self._backlog: SimpleQueue[Datagram | None] = SimpleQueue()
        self._bytes_in = self._bytes_out = 0  # one for each thread to write, so neither needs a lock
        self._closing = threading.Event()
        self._reader = threading.Thread(target=self._collect, daemon=True)
        self._reader.start()

    @property
    def has_backlog(self) -> bool:
        return self._bytes_in > self._bytes_out

    def overhead(self, max_packet: int) -> int:
        """The bytes that framing adds to a packet."""
        return 0

    @abstractmethod
    def send(self, data: bytes, destination: Any = None) -> None:
        """To the `source` of a datagram, or with None to the far end that the port was opened for."""

    def receive(self, seconds: float) -> Datagram | None:
        """The next datagram, or None if none comes in time or `wake` is called."""
        try:
            datagram = self._backlog.get(timeout=max(seconds, 0))
        except Empty:
            return None
        self._bytes_out += len(datagram.data) + _BYTES_PER_OBJECT if datagram else 0
        return datagram

    def wake(self) -> None:
        self._backlog.put(None)

    def close(self) -> None:
        self._closing.set()
        self._reader.join()

    @abstractmethod
    def _read(self) -> list[tuple[bytes, Any]]:
        """What comes within POLL_SECONDS, and from where."""

    def _tell(self, message: str) -> None:
        if message not in self._told:
            self._told.add(message)
            self._notify(message)

    def _collect(self) -> None:
        while not self._closing.is_set():
            for data, source in self._read():
                if self._bytes_in - self._bytes_out < _MAX_BACKLOG_BYTES:
                    self._bytes_in += len(data) + _BYTES_PER_OBJECT
                    self._backlog.put(Datagram(data, source, time.monotonic()))
