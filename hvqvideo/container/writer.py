"""Turn coded frames into the bytes of a file, in one pass, so that a pipe will do."""

from hvqvideo.container.header import Header
from hvqvideo.container.records import data_record, frame_record
from hvqvideo.container.seeking import IndexBuilder
from hvqvideo.container.trailer import Trailer


class StreamWriter:
    """The file is all that `frame` returns, followed by what `end` returns."""

    def __init__(self, header: Header) -> None:
        self._unwritten = header.to_bytes()
        self._index = IndexBuilder(header.layout.tiles)
        self.frame_count = 0
        self.size = len(self._unwritten)

    def frame(self, payload: bytes, data: bytes = b"") -> bytes:
        record = data_record(data) + frame_record(self.frame_count, payload)
        self._index.see(self.frame_count, self.size, payload)
        self.frame_count += 1
        return self._emit(record)

    def end(self) -> bytes:
        return self._emit(Trailer(self.frame_count, self._index.points).to_bytes(self.size))

    def _emit(self, record: bytes) -> bytes:
        self.size += len(record)
        header, self._unwritten = self._unwritten, b""
        return header + record
