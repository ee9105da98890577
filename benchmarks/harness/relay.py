"""A bad network on loopback, for real processes: a UDP relay that delays and drops as two routes say."""

import heapq
import select
import socket
import threading
import time
from itertools import count

from harness.routes import Route

LOOPBACK = "127.0.0.1"


class Relay:
    """What is sent to `port` goes on to `target`, and the answers go back.

    The routes' clock starts with the first packet.
    """

    def __init__(self, target: int, forward: Route, back: Route, is_lossy: bool = True) -> None:
        self.is_lossy = is_lossy
        """While it is False, packets are only delayed."""
        self.sent: list[tuple[float, int]] = []
        """When each forward packet came, by `time.monotonic`, and its size."""
        self.arrived: list[tuple[float, int]] = []
        """When each is due at the far end, by the routes' clock, and its size."""
        self._near, self._far = (socket.socket(socket.AF_INET, socket.SOCK_DGRAM) for _ in range(2))
        for end in self._near, self._far:
            end.bind((LOOPBACK, 0))
        self.port = self._near.getsockname()[1]
        self._routes = {self._near: forward, self._far: back}
        self._peers = {self._far: (LOOPBACK, target)}
        self._is_closing = False
        self._thread = threading.Thread(target=self._run)
        self._thread.start()

    def close(self) -> None:
        self._is_closing = True
        self._thread.join()
        self._near.close()
        self._far.close()

    def _run(self) -> None:
        flying: list[tuple[float, int, socket.socket, bytes]] = []
        order = count()
        while not self._is_closing:
            wait = max(flying[0][0] - time.monotonic(), 0) if flying else 0.1
            for end in select.select(self._routes, [], [], wait)[0]:
                (data, source), now, route = end.recvfrom(1 << 16), time.monotonic(), self._routes[end]
                if end is self._near:
                    self._peers[end] = source
                    self.sent.append((now, len(data)))
                start = self.sent[0][0]
                arrival = (
                    route.arrival(len(data), now - start) if self.is_lossy else now - start + route.delay
                )
                if arrival is not None:
                    out = self._far if end is self._near else self._near
                    self.arrived += [(arrival, len(data))] * (end is self._near)
                    heapq.heappush(flying, (start + arrival, next(order), out, data))
            while flying and flying[0][0] <= time.monotonic():
                *_, out, data = heapq.heappop(flying)
                out.sendto(data, self._peers[out])
