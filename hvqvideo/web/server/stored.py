"""An .hvq file, of which each viewer asks for the parts that it needs."""

import json
import os
import struct

from websockets.asyncio.server import ServerConnection
from websockets.frames import CloseCode

from hvqvideo.container.codebooks import codebook_of_file
from hvqvideo.container.header import MAGIC
from hvqvideo.container.reader import FileReader
from hvqvideo.media.format import Size

_REQUEST = struct.Struct("<QI")  # offset and size


def is_stored_video(name: str) -> bool:
    try:
        if not os.path.isfile(name):
            return False
        with open(name, "rb") as file:
            return name.lower().endswith(".hvq") or file.read(len(MAGIC)) == MAGIC
    except OSError:
        return False  # Opening it as any other input will name the cause.


class StoredVideo:
    def __init__(self, name: str, max_size: Size | None) -> None:
        self._reader = reader = FileReader(name, max_size)
        try:
            codebook_of_file(reader.header)  # Fail now, not in the browser.
            self._size = reader.size or 0
            facts = {"name": os.path.basename(name), "size": self._size, "changed": os.path.getmtime(name)}
        except BaseException:
            reader.close()
            raise
        self._greeting = json.dumps({"kind": "file", **facts})

    async def attend(self, connection: ServerConnection) -> None:
        await connection.send(self._greeting)
        async for request in connection:
            if not isinstance(request, bytes) or len(request) != _REQUEST.size:
                await connection.close(CloseCode.UNSUPPORTED_DATA, "That is not a request for bytes")
                return
            offset, size = _REQUEST.unpack(request)
            await connection.send(self._reader.read_at(min(offset, self._size))[:size])

    def close(self) -> None:
        self._reader.close()
