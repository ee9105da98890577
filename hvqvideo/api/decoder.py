"""The bytes of a file, or packets, in; frames out."""

from hvqvideo.checks import some_bytes, thread_count
from hvqvideo.container.codebooks import CodebookSource, codebook_of_file, load_codebook
from hvqvideo.container.header import header_size, parse_header
from hvqvideo.container.parser import RecordParser
from hvqvideo.container.pictures import Casualties, DecodedFrame, Pictures
from hvqvideo.errors import UsageError
from hvqvideo.link.arrivals import ArrivalDecoder
from hvqvideo.link.codebooks import codebook_of_link
from hvqvideo.link.reassembly import Reassembler


class Decoder:
    """Gives each frame as soon as it can, and one for each frame sent: what is missing is concealed.

        decoder = Decoder()
        for packet in packets:
            for frame in decoder.decode_packet(packet):
                show(frame.to_bgr(), damaged=not frame.exact)

    `codebook` is needed only for packets made with a custom one. A file carries its own.
    """

    def __init__(self, *, codebook: CodebookSource | None = None, threads: int | None = None) -> None:
        own = None if codebook is None else load_codebook(codebook)
        self._file = _FileDecoder(thread_count(threads))
        self._reassembler = Reassembler(lambda description: codebook_of_link(description, own))
        self._arrivals = ArrivalDecoder(own, thread_count(threads))

    def decode(self, data: bytes) -> list[DecodedFrame]:
        """The frames that the next bytes of a file complete. The pieces may be of any size."""
        data = some_bytes("data", data)
        return self._file.feed(data) if data else []

    def decode_packet(self, packet: bytes) -> list[DecodedFrame]:
        """The frames that a packet completes, after any earlier ones that it is too late to wait for."""
        return list(map(self._arrivals.decode, self._reassembler.add(some_bytes("a packet", packet))))

    def finish(self) -> list[DecodedFrame]:
        """Stop waiting, and give the frames held back. More packets may follow, but no more of a file."""
        return self._file.close() + list(map(self._arrivals.decode, self._reassembler.flush()))

    @property
    def damage(self) -> str | None:
        """What has been wrong with the file so far, naming the frames. A cut shows after `finish`."""
        return "; ".join(self._file.faults()) or None

    @property
    def ignored_packets(self) -> int:
        """How many were corrupt, foreign, doubled or too late."""
        return self._reassembler.ignored_packets


class _FileDecoder:
    def __init__(self, threads: int | None) -> None:
        self._threads = threads
        self._start = bytearray()
        self._stages: tuple[RecordParser, Pictures] | None = None
        self._casualties = Casualties()
        self._closed = False

    def feed(self, data: bytes) -> list[DecodedFrame]:
        if self._closed:
            raise UsageError("this decoder has finished its file: create another")
        if self._stages is None:
            self._start += data
            if len(self._start) < (size := header_size(self._start)):
                return []
            header = parse_header(bytes(self._start[:size]))
            pictures = Pictures(header.format, codebook_of_file(header), self._threads)
            self._stages = RecordParser(header.layout.tiles, size), pictures
            data, self._start = bytes(self._start[size:]), bytearray()
        return self._decode(data, *self._stages) if data else []

    def close(self) -> list[DecodedFrame]:
        if self._stages is None and self._start:
            parse_header(bytes(self._start))  # raises, naming the cause
        if self._stages is None or self._closed:
            return []
        self._closed = True
        return self._decode(b"", *self._stages)

    def faults(self) -> list[str]:
        return self._casualties.faults() + self._stages[0].faults() if self._stages else []

    def _decode(self, data: bytes, parser: RecordParser, pictures: Pictures) -> list[DecodedFrame]:
        frames = []
        for number, _, payload in parser.feed(data):
            pictures.advance(payload)
            frames.append(pictures.frame())
            if not frames[-1].exact:
                self._casualties.add(number, pictures)
        return frames
