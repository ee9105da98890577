"""UDP sockets. Nothing here is slow to import, so that a receiver can listen at once."""

import errno
import re
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

from hvqvideo.errors import HvqError, UsageError

_ADDRESS = re.compile(r"udp://(?:\[([^\]]+)\]|([^:/\[\]\s]+)):([0-9]{1,5})/?", re.IGNORECASE)
_LINK_IS_DOWN = errno.ENETUNREACH, errno.ENETDOWN, errno.EHOSTUNREACH, errno.ECONNREFUSED, errno.ENOBUFS
_SOCKET_BUFFER_BYTES = 1 << 22
_MAX_BACKLOG_BYTES = 1 << 25
_BYTES_PER_OBJECT = 64
_POLL_SECONDS = 0.1


def _open_socket(url: str, least_port: int) -> tuple[socket.socket, Any]:
    match = _ADDRESS.fullmatch(url)
    if not match or not least_port <= int(match[3]) <= 0xFFFF:
        raise UsageError(f"{url!r} is not an address: write it like udp://127.0.0.1:5000")
    try:
        found = socket.getaddrinfo(match[1] or match[2], int(match[3]), type=socket.SOCK_DGRAM)
        # Both ends must choose alike for a name with addresses of both kinds.
        family, kind, _, _, address = min(found, key=lambda each: each[0] != socket.AF_INET)
        return socket.socket(family, kind), address
    except (OSError, UnicodeError) as error:
        raise HvqError(f"cannot use {url}: {getattr(error, 'strerror', error)}") from error


class Sender:
    """While the link is down, packets are lost like any others, and `notify` hears of it once."""

    def __init__(self, url: str, notify: Callable[[str], None]) -> None:
        self._url, self._notify = url, notify
        self._socket, self._address = _open_socket(url, least_port=1)
        self._was_down = False
        self.sent_bytes = 0

    def send(self, packet: bytes) -> None:
        self.sent_bytes += len(packet)
        try:
            self._socket.sendto(packet, self._address)
        except OSError as error:
            if error.errno not in _LINK_IS_DOWN:
                raise HvqError(f"cannot send to {self._url}: {error.strerror}") from error
            if not self._was_down:
                self._notify(f"packets to {self._url} are being lost: {error.strerror}")
            self._was_down = True

    def close(self) -> None:
        self._socket.close()


class Listener:
    """A thread empties the socket into a bounded backlog, so none is lost while the caller is busy."""

    def __init__(self, url: str) -> None:
        self._socket, address = _open_socket(url, least_port=0)
        with suppress(OSError):
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _SOCKET_BUFFER_BYTES)
        try:
            if self._socket.family == socket.AF_INET6:
                self._socket.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 1)
            self._socket.bind(address)
        except OSError as error:
            self._socket.close()
            raise HvqError(f"cannot listen on {url}: {error.strerror}") from error
        self.url = f"{url.rpartition(':')[0]}:{self._socket.getsockname()[1]}"
        self._socket.settimeout(_POLL_SECONDS)
        self._backlog: SimpleQueue[bytes] = SimpleQueue()
        self._bytes_in = self._bytes_out = 0  # one for each thread to write, so neither needs a lock
        self._closing = False
        self._thread = threading.Thread(target=self._collect, daemon=True)
        self._thread.start()

    @property
    def has_backlog(self) -> bool:
        return not self._backlog.empty()

    def receive(self, seconds: float) -> bytes | None:
        """The next datagram, or None if none comes in time."""
        try:
            datagram = self._backlog.get(timeout=seconds)
        except Empty:
            return None
        self._bytes_out += len(datagram) + _BYTES_PER_OBJECT
        return datagram

    def close(self) -> None:
        self._closing = True
        self._thread.join()
        self._socket.close()

    def _collect(self) -> None:
        while not self._closing:
            with suppress(OSError):  # a timeout, or an error that some earlier datagram caused
                datagram = self._socket.recv(1 << 16)
                if self._bytes_in - self._bytes_out < _MAX_BACKLOG_BYTES:
                    self._bytes_in += len(datagram) + _BYTES_PER_OBJECT
                    self._backlog.put(datagram)
