"""The HTTP and WebSocket server, on a thread of its own."""

import asyncio
import logging
import threading
from collections.abc import Awaitable, Callable
from contextlib import suppress
from http import HTTPStatus
from typing import Any

from websockets.asyncio.server import ServerConnection, serve
from websockets.exceptions import ConnectionClosed
from websockets.frames import CloseCode
from websockets.http11 import Request, Response

from hvqvideo.media.read.source import Notify
from hvqvideo.web.server import pages
from hvqvideo.web.server.access import listen

MAX_VIEWERS = 64
MAX_CONNECTIONS = 200
"""Viewers, requests for files, and connections that have yet to say what they want."""
_REQUEST_SECONDS = 30
_MAX_MESSAGE_BYTES = 64
_PARTING_SECONDS = 1

Attend = Callable[[ServerConnection], Awaitable[None]]
"""Gives one viewer the video, until either has gone."""


class Server:
    """It takes its address at once, and answers from `start` until `close`."""

    def __init__(self, address: str, notify: Notify) -> None:
        self._listener, self.access = listen(address)
        self._notify = notify
        self._loop = asyncio.new_event_loop()
        self._stopping = asyncio.Event()
        self._thread: threading.Thread | None = None
        self._transports: set[asyncio.WriteTransport] = set()
        self._viewers = 0

    def start(self, attend: Attend) -> None:
        self._thread = threading.Thread(
            target=self._loop.run_until_complete, args=[self._run(attend)], daemon=True
        )
        self._thread.start()

    def call(self, function: Callable[..., object], *arguments: Any) -> None:
        """Run it soon on the server's thread, which is the only one that may touch what viewers share."""
        self._loop.call_soon_threadsafe(function, *arguments)

    def close(self) -> None:
        if self._thread:
            self.call(self._stopping.set)
            self._thread.join()
        self._loop.close()
        self._listener.close()

    async def _run(self, attend: Attend) -> None:
        server = await serve(
            lambda connection: self._admit(connection, attend),
            sock=self._listener,
            process_request=self._answer,
            create_connection=self._counted_connection(),
            compression=None,
            server_header=None,
            open_timeout=_REQUEST_SECONDS,
            max_size=_MAX_MESSAGE_BYTES,
            logger=_silent_logger(),
        )
        await self._stopping.wait()
        server.close()
        closed = asyncio.ensure_future(server.wait_closed())
        await asyncio.wait([closed], timeout=_PARTING_SECONDS)
        for transport in list(self._transports):
            transport.abort()
        # Some versions of websockets go on waiting for the request of a connection that has gone.
        if tasks := asyncio.all_tasks() - {asyncio.current_task()}:
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks, timeout=_PARTING_SECONDS)

    def _counted_connection(self) -> type[ServerConnection]:
        transports = self._transports

        class Counted(ServerConnection):
            def connection_made(self, transport: asyncio.BaseTransport) -> None:
                super().connection_made(transport)
                transports.add(self.transport)
                if len(transports) > MAX_CONNECTIONS:
                    self.transport.abort()

            def connection_lost(self, exc: Exception | None) -> None:
                transports.discard(self.transport)
                super().connection_lost(exc)

        return Counted

    def _answer(self, _: ServerConnection, request: Request) -> Response | None:
        headers = request.headers
        if cause := self.access.refusal(request.path, headers.get_all("Host"), headers.get_all("Origin")):
            return pages.refuse(HTTPStatus.FORBIDDEN, cause)
        name = self.access.name_in(request.path)
        return None if name == pages.STREAM else pages.own_file(name, headers)

    async def _admit(self, connection: ServerConnection, attend: Attend) -> None:
        if self._viewers >= MAX_VIEWERS:
            await connection.close(CloseCode.TRY_AGAIN_LATER, f"The server has its {MAX_VIEWERS} viewers")
            return
        self._viewers += 1
        try:
            with suppress(ConnectionClosed):
                await attend(connection)
        except Exception as error:
            self._notify(f"a viewer was dropped: {error}")
        finally:
            self._viewers -= 1


def _silent_logger() -> logging.Logger:
    """The library would print a traceback for every stray connection."""
    logger = logging.Logger("websockets", logging.CRITICAL)
    logger.addHandler(logging.NullHandler())
    return logger
