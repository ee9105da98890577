"""The bytes of a file, or packets, in; frames out."""

from collections import deque
from collections.abc import Iterator

from hvqvideo.api.clock import Clock
from hvqvideo.checks import some_bytes, thread_count
from hvqvideo.container.codebooks import CodebookSource, load_codebook
from hvqvideo.container.pictures import DecodedFrame
from hvqvideo.container.streaming import StreamDecoder
from hvqvideo.link.codebooks import Admission
from hvqvideo.link.receive.mending import MendingDecoder
from hvqvideo.link.receive.reception import Reception
from hvqvideo.link.receive.timeline import Arrival, Outlets
from hvqvideo.link.stats import LinkStats
from hvqvideo.link.wire.keys import KeySource, load_key
from hvqvideo.media.format import Size, parse_size


class Decoder:
    """Gives each frame as soon as it can, and one for each frame sent: what is missing is concealed.

        decoder = Decoder()
        for packet in packets:
            for frame in decoder.decode_packet(packet):
                show(frame.to_bgr(), damaged=not frame.exact)

    `codebook` is needed only for packets made with a custom one. A file carries its own. Video that is wider
    or taller than `max_size` is refused. Given the time, it also reports to the encoder: see docs/links.md.
    """

    def __init__(
        self,
        *,
        codebook: CodebookSource | None = None,
        threads: int | None = None,
        max_size: str | Size | None = None,
        key: KeySource | None = None,
    ) -> None:
        own = None if codebook is None else load_codebook(codebook)
        threads, limit = thread_count(threads), None if max_size is None else parse_size(max_size)
        self._file = StreamDecoder(threads, limit)
        self._clock = Clock()
        self._arrivals: deque[Arrival] = deque()
        secret = None if key is None else load_key(key)
        self._reception = Reception(Admission(own, limit), Outlets(self._arrivals.append), secret)
        self._mender = MendingDecoder(own, threads, self._reception.report_ruin)

    def decode(self, data: bytes) -> list[DecodedFrame]:
        """The frames that the next bytes of a file complete. The pieces may be of any size."""
        return list(self.iter_decode(data))

    def iter_decode(self, data: bytes) -> Iterator[DecodedFrame]:
        """As `decode`, but a frame is decoded only when it is taken. Those left come first next time."""
        if data := some_bytes("data", data):
            self._file.feed(data)
        return self._file.frames()

    def decode_packet(self, packet: bytes, *, now: float | None = None) -> list[DecodedFrame]:
        """The frames that a packet completes, after any earlier ones that it is too late to wait for."""
        self._reception.add(some_bytes("a packet", packet), self._clock.check_optional(now))
        return self._arrived()

    def poll(self, now: float) -> list[DecodedFrame]:
        """The frames that can wait no longer for their packets."""
        self._reception.advance(self._clock.check(now))
        return self._arrived()

    def report(self, now: float) -> bytes | None:
        """A packet for the encoder's `take_report`, when one is due."""
        return self._reception.report(self._clock.check(now))

    @property
    def due(self) -> float | None:
        """When to call `poll` and `report` next. None if nothing is waiting."""
        return self._reception.due

    def finish(self) -> list[DecodedFrame]:
        """Stop waiting, and give the frames held back. More packets may follow, but no more of a file."""
        self._file.close()
        self._reception.flush()
        return [*self._file.frames(), *self._arrived()]

    @property
    def damage(self) -> str | None:
        """What has been wrong with the file so far, naming the frames; or why packets were refused by a key.

        A file that was cut short shows after `finish`.
        """
        return "; ".join(self._file.faults()) or self._reception.refusal

    @property
    def ignored_packets(self) -> int:
        """How many were corrupt, foreign, doubled or too late."""
        return self._reception.ignored_packets

    @property
    def stats(self) -> LinkStats:
        return self._reception.stats

    def _arrived(self) -> list[DecodedFrame]:
        return [self._mender.decode(self._arrivals.popleft()) for _ in range(len(self._arrivals))]
