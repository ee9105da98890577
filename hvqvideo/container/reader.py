"""Read an .hvq file or pipe: in order, or from a seek point."""

import functools
from bisect import bisect_right
from collections import deque
from collections.abc import Iterator
from itertools import islice

from hvqvideo.container.damage import FrameList
from hvqvideo.container.fields import check_size_limit
from hvqvideo.container.header import Header, header_size, parse_header
from hvqvideo.container.parser import Record, RecordParser
from hvqvideo.container.seeking import IndexBuilder, SeekFinder, SeekPoint
from hvqvideo.container.trailer import MAX_TRAILER_BYTES, Trailer, find_trailer
from hvqvideo.errors import DamageError, FormatError, HvqError, UsageError
from hvqvideo.media.format import Size
from hvqvideo.media.read.file import InputFile, read_some
from hvqvideo.media.write.file import Name

_CHUNK_BYTES = 1 << 17


class FileReader:
    """A file may be read in many passes at once, and a pipe in one."""

    def __init__(self, name: Name, max_size: Size | None = None) -> None:
        self._input = InputFile.open(name)
        self.name = self._input.name
        self.size = self._input.remaining()
        """None for a pipe."""
        self._origin = 0 if self.size is None else self._input.file.tell()
        self._chunk = memoryview(bytearray(_CHUNK_BYTES))
        self._pipe_is_taken = False
        try:
            self.header, header_bytes = self._read_header(max_size)
        except BaseException:
            self.close()
            raise
        self.tiles = self.header.layout.tiles
        self.start = SeekPoint(0, header_bytes, 0)

    def close(self) -> None:
        self._input.close()

    def records(self, point: SeekPoint | None = None) -> "Pass":
        if self._pipe_is_taken:
            raise UsageError(f"{self.name} is a pipe, so it can be read only once")
        self._pipe_is_taken = self.size is None
        return Pass(self, point or self.start)

    @functools.cached_property
    def stored_index(self) -> Trailer | None:
        if self.size is None:
            return None
        return find_trailer(self.read_at(max(self.size - MAX_TRAILER_BYTES, self.start.offset)), self.size)

    @functools.cached_property
    def index(self) -> Trailer:
        """The stored index, or one rebuilt by reading the whole file."""
        if self.stored_index:
            return self.stored_index
        builder, records = IndexBuilder(self.tiles), self.records()
        for record in records:
            builder.see(*record)
        return Trailer(records.parser.number, builder.points)

    def seek_point(self, number: int) -> SeekPoint:
        """The last place from which frame `number` decodes just as it does from the start."""
        if self.size is None or number == 0:
            return self.start
        points = [self.start, *self.index.points]
        best = points[bisect_right(points, number, key=lambda point: point.exact_from) - 1]
        finder = SeekFinder(self.tiles)
        for record in islice(self.records(best), max(number + 1 - best.number, 0)):
            best = finder.see(*record) or best
        return best

    def read_at(self, offset: int) -> bytes:
        """Some bytes, or none at the end. A pipe gives what comes next, as soon as it comes."""
        if self._input.file.closed:
            raise UsageError(f"{self.name} has been closed")
        try:
            if self.size is not None:
                self._input.file.seek(self._origin + offset)
            return bytes(self._chunk[: read_some(self._input.file, self._chunk)])
        except OSError as error:
            raise HvqError(f"cannot read {self.name}: {error.strerror}") from error

    def check(self) -> None:
        """Read the whole file, and raise DamageError if anything is wrong with it."""
        records = self.records()
        deque(records.noting_losses(), maxlen=0)
        records.check()

    def raise_faults(self, faults: list[str]) -> None:
        if faults:
            raise DamageError(f"{self.name} is damaged: {'; '.join(faults)}")

    def _read_header(self, max_size: Size | None) -> tuple[Header, int]:
        data = b""
        try:
            while len(data) < (size := header_size(data)) and (more := self._input.read(size - len(data))):
                data += more
            header = parse_header(data)
            check_size_limit(header.format, max_size)
            return header, size
        except FormatError as error:
            raise type(error)(f"cannot read {self.name}: {error}") from None


class Pass:
    """One reading of the records, from a seek point to the end."""

    def __init__(self, reader: FileReader, point: SeekPoint) -> None:
        self.parser = RecordParser(reader.tiles, point.offset, point.number)
        self._reader, self._lost = reader, FrameList()
        self._records = self._read(reader, point.offset, self.parser)

    def __iter__(self) -> Iterator[Record]:
        return self._records

    def with_data(self) -> Iterator[tuple[bytes | None, bytes]]:
        """Each coded frame, and the caller's own bytes that came with it."""
        return ((payload, self.parser.data) for *_, payload in self._records)

    def noting_losses(self) -> Iterator[Record]:
        for record in self._records:
            if record[2] is None:
                self._lost.add(record[0])
            yield record

    def check(self) -> None:
        self._reader.raise_faults(self._lost.labelled("lost") + self.parser.faults())

    @staticmethod
    def _read(reader: FileReader, offset: int, parser: RecordParser) -> Iterator[Record]:
        while data := reader.read_at(offset):
            offset += len(data)
            yield from parser.feed(data)
        yield from parser.feed(b"")
