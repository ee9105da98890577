"""Live video, carried to each viewer by a task of its own, so that none can hold up another."""

import asyncio
import json
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from websockets.asyncio.server import ServerConnection
from websockets.exceptions import ConnectionClosed

from hvqvideo.container.header import Header
from hvqvideo.link.stats import LinkStats
from hvqvideo.web.server.backlog import LiveFrame
from hvqvideo.web.server.broadcast import Broadcast
from hvqvideo.web.server.server import Server
from hvqvideo.web.server.viewer import Viewer

_TICK_SECONDS = 0.1
_FIGURES_SECONDS = 1


class LiveVideo:
    """A feed calls `add`, `mend` and `note_link` from its own thread. `renew` is called on the server's."""

    def __init__(self, server: Server, name: str, renew: Callable[[], object]) -> None:
        self.is_watched = threading.Event()
        self._server, self._name = server, name
        self._broadcast = Broadcast(renew)
        self._wakers: set[asyncio.Event] = set()

    def add(self, frame: LiveFrame, header: Header | None = None) -> None:
        """A frame that comes with a header starts a new stream."""
        self._server.call(self._add, frame, header)

    def mend(self, mends: list[LiveFrame], open_from: int) -> None:
        self._server.call(self._mend, mends, open_from)

    def note_link(self, stats: LinkStats) -> None:
        self._broadcast.link = stats

    async def attend(self, connection: ServerConnection) -> None:
        viewer, waker = Viewer(self._broadcast), asyncio.Event()
        hearing = asyncio.create_task(_hear(connection, viewer, waker))
        self._wakers.add(waker)
        self.is_watched.set()
        try:
            await connection.send(json.dumps({"kind": "live", "name": self._name}))
            figures_due = 0.0
            while not (hearing.done() or viewer.is_stuck(now := time.monotonic())):
                waker.clear()
                for message in viewer.poll(now):
                    await connection.send(message)
                if now >= figures_due:
                    figures_due = now + _FIGURES_SECONDS
                    await connection.send(self._figures())
                tick = asyncio.get_running_loop().call_later(_TICK_SECONDS, waker.set)
                await waker.wait()
                tick.cancel()
        finally:
            hearing.cancel()
            self._wakers.remove(waker)
            if not self._wakers:
                self.is_watched.clear()

    def _add(self, frame: LiveFrame, header: Header | None) -> None:
        self._broadcast.add(frame, header)
        for waker in self._wakers:
            waker.set()

    def _mend(self, mends: list[LiveFrame], open_from: int) -> None:
        if backlog := self._broadcast.backlog:
            backlog.mend(mends, open_from)

    def _figures(self) -> str:
        figures: dict[str, object] = {"kind": "figures", "viewers": len(self._wakers)}
        if link := self._broadcast.link:
            trip = link.round_trip and round(link.round_trip, 3)
            figures["link"] = {"loss": round(link.loss, 4), "repairs": link.repairs, "roundTrip": trip}
        return json.dumps(figures, separators=(",", ":"))


async def _hear(connection: ServerConnection, viewer: Viewer, waker: asyncio.Event) -> None:
    with suppress(ConnectionClosed):
        async for _ in connection:
            viewer.acknowledge(time.monotonic())
            waker.set()
    waker.set()
