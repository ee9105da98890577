"""A thin path on loopback for TCP: what a server sends passes at a set rate, shared by all connections."""

import contextlib
import socket
import threading
import time

_PIECE_BYTES = 500


class Throttle:
    """Connections to `port` go on to `target`."""

    def __init__(self, target: int, bitrate: float) -> None:
        self._target, self._bitrate = target, bitrate
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._listener.settimeout(0.1)
        self._free_at, self._lock = 0.0, threading.Lock()
        self.port = self._listener.getsockname()[1]
        threading.Thread(target=self._accept, daemon=True).start()

    def close(self) -> None:
        self._listener.close()

    def _accept(self) -> None:
        with contextlib.suppress(OSError):
            while True:
                with contextlib.suppress(TimeoutError):
                    near, far = (
                        self._listener.accept()[0],
                        socket.create_connection(("127.0.0.1", self._target)),
                    )
                    for ends in (near, far, False), (far, near, True):
                        threading.Thread(target=self._carry, args=ends, daemon=True).start()

    def _carry(self, source: socket.socket, target: socket.socket, is_thin: bool) -> None:
        with contextlib.suppress(OSError), source:
            target.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while piece := source.recv(_PIECE_BYTES):
                if is_thin:
                    with self._lock:
                        self._free_at = due = (
                            max(self._free_at, time.monotonic()) + 8 * len(piece) / self._bitrate
                        )
                    time.sleep(max(due - time.monotonic(), 0))
                target.sendall(piece)
            target.shutdown(socket.SHUT_RDWR)
