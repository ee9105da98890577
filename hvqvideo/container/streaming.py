"""Decoding a file from its bytes, as they come."""

from collections import deque
from collections.abc import Iterator

from hvqvideo.container.codebooks import codebook_of_file
from hvqvideo.container.fields import check_size_limit
from hvqvideo.container.header import header_size, parse_header
from hvqvideo.container.parser import Record, RecordParser
from hvqvideo.container.pictures import Casualties, DecodedFrame, Pictures
from hvqvideo.errors import UsageError
from hvqvideo.media.format import Size


class StreamDecoder:
    def __init__(self, threads: int | None, max_size: Size | None) -> None:
        self._threads, self._max_size = threads, max_size
        self._start = bytearray()
        self._stages: tuple[RecordParser, Pictures] | None = None
        self._pending: deque[Iterator[Record]] = deque()
        self._casualties = Casualties()
        self._closed = False

    def feed(self, data: bytes) -> None:
        if self._closed:
            raise UsageError("this decoder has finished its file: create another")
        if self._stages is None:
            start = self._start
            start += data
            if len(start) < (size := header_size(start)):
                return
            data = bytes(start[size:])
            del start[size:]  # so that a header that is refused holds no more than itself
            header = parse_header(bytes(start))
            check_size_limit(header.format, self._max_size)
            pictures = Pictures(header.format, codebook_of_file(header), self._threads)
            self._stages, self._start = (RecordParser(header.layout.tiles, size), pictures), bytearray()
        if data:
            self._pending.append(self._stages[0].feed(data))

    def close(self) -> None:
        if self._stages is None and self._start:
            parse_header(bytes(self._start))  # raises, naming the cause
        if self._stages and not self._closed:
            self._closed = True
            self._pending.append(self._stages[0].feed(b""))

    def frames(self) -> Iterator[DecodedFrame]:
        """Those that the bytes so far complete, and that have not been given."""
        while self._stages and self._pending:
            parser, pictures = self._stages
            if (record := next(self._pending[0], None)) is None:
                self._pending.popleft()
                continue
            pictures.advance(record[2])
            frame = pictures.frame(parser.data)
            if not frame.exact:
                self._casualties.add(record[0], pictures)
            yield frame

    def faults(self) -> list[str]:
        return self._casualties.faults() + self._stages[0].faults() if self._stages else []
