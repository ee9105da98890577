"""Datagrams in; coded frames and reports out. It follows the newest sender."""

import os
from collections import deque
from collections.abc import Callable

from hvqvideo.codec.headers import REPEATED_FRAME
from hvqvideo.codec.layout import Layout
from hvqvideo.link.receive.assembly import PartialFrame
from hvqvideo.link.receive.stream import MAX_GAP, Stream
from hvqvideo.link.receive.timeline import Arrival, Outlets
from hvqvideo.link.stats import LinkStats, RateMeter
from hvqvideo.link.wire.description import Description
from hvqvideo.link.wire.envelope import PARITY, Message, MissingKey, ReceiverEnvelopes
from hvqvideo.link.wire.packet import Packet, read_packet

_REMEMBERED_STREAMS = 16
_PACKETS_TO_RETURN = 32
"""A stream that was left is followed again once it alone has sent this many packets."""
_LONG_SILENCE = 60.0
"""After this, frame numbers may have gone nearly all the way round."""


def _envelopes(key: bytes | None) -> ReceiverEnvelopes:
    if key is None:
        return ReceiverEnvelopes()
    from hvqvideo.link.wire.sealing import SealedReceiverEnvelopes

    return SealedReceiverEnvelopes(key)


class Reception:
    """`admit` may refuse a stream by raising, which changes nothing."""

    def __init__(self, admit: Callable[[Description], object], outlets: Outlets, key: bytes | None) -> None:
        self.used_packets = self.ignored_packets = 0
        self._admit, self._show = admit, outlets.show
        self._outlets = outlets._replace(show=self._count_and_show)
        self._envelopes = _envelopes(key)
        self._name = int.from_bytes(os.urandom(2), "little")
        self._stream: Stream | None = None
        self._left: deque[tuple[int, Description]] = deque(maxlen=_REMEMBERED_STREAMS)
        self._meter = RateMeter()
        self._strays = self._reports = self._frames = self._skipped = self._incomplete = 0
        self._earlier_repairs = 0
        self._is_reporting = False  # Until a report is asked for, none falls due.
        self._now = self._heard = 0.0

    @property
    def refusal(self) -> str | None:
        """Why video was last turned away on account of a key."""
        return self._envelopes.refusal

    @property
    def stats(self) -> LinkStats:
        stream = self._stream
        return LinkStats(
            self._frames,
            self._meter.total,
            self._meter.bitrate(self._now),
            stream.ledger.loss if stream else 0,
            self._earlier_repairs + (stream.repairs if stream else 0),
            stream.round_trip if stream else None,
            self._skipped,
            self._incomplete,
            self.ignored_packets,
        )

    @property
    def due(self) -> float | None:
        """When `advance` or `report` will next have something to do."""
        if (stream := self._stream) is None:
            return None
        times = (
            stream.deadline,
            stream.ledger.next_loss_time,
            stream.timer.due if self._is_reporting else None,
        )
        return min((time for time in times if time is not None), default=None)

    def add(self, datagram: bytes, now: float | None) -> bool:
        """Whether it was new, and of the stream that is followed."""
        message = self._open(datagram, now)
        used = message is not None and self._take(message, len(datagram), now)
        self.used_packets += used
        self.ignored_packets += not used
        if used:
            self._heard = now or 0
            self._meter.add(len(datagram), self._heard)
        if now is not None:
            self.advance(now)
        return used

    def advance(self, now: float) -> None:
        self._now = now
        if self._stream:
            self._stream.advance(now)

    def report(self, now: float) -> bytes | None:
        stream, self._is_reporting = self._stream, True
        if not stream or (due := stream.timer.due) is None or due > now:
            return None
        body = stream.report(now).body()
        if not stream.timer.spend(len(body) + self._envelopes.overhead, now):
            return None
        self._reports += 1
        return self._envelopes.wrap_report(stream.name, self._reports, body)

    def report_ruin(self) -> None:
        """Have the sender refresh the picture, which has gone wrong though its packets came."""
        if self._stream:
            self._stream.timeline.note_ruin(self._stream.timeline.newest)

    def flush(self) -> None:
        """Stop waiting for the rest of the frames that have begun to come."""
        if self._stream:
            self._stream.timeline.show_before(self._stream.timeline.newest + 1)

    def close(self) -> None:
        """Stop waiting for repairs too."""
        if self._stream:
            self._stream.timeline.close()

    def _count_and_show(self, arrival: Arrival) -> None:
        self._frames += 1
        self._skipped += arrival.frame.payload == REPEATED_FRAME
        self._incomplete += not arrival.frame.whole
        self._show(arrival)

    def _open(self, datagram: bytes, now: float | None) -> Message | None:
        try:
            return self._envelopes.open(datagram, now)
        except MissingKey as error:
            if not self._stream:
                raise
            self._envelopes.refusal = str(error)
            return None

    def _take(self, message: Message, size: int, now: float | None) -> bool:
        stream = self._stream
        if message.kind == PARITY:
            return (
                stream is not None and stream.name == message.stream and stream.add_parity(message, size, now)
            )
        packet = read_packet(message)
        if packet is None:
            return False
        if not stream or (stream.name, stream.description) != (message.stream, packet.description):
            if self._must_wait_its_turn(message, packet):
                return False
        elif not self._has_jumped(stream, message, packet, now):
            self._strays = 0
            return stream.add_video(message, packet, size, now)
        return self._switch(message, packet, size, now)

    def _must_wait_its_turn(self, message: Message, packet: Packet) -> bool:
        """With a key, the envelopes have already chosen which run to follow."""
        if message.is_newest is not None or (message.stream, packet.description) not in self._left:
            return False
        self._strays += 1
        return self._strays < _PACKETS_TO_RETURN

    def _has_jumped(self, stream: Stream, message: Message, packet: Packet, now: float | None) -> bool:
        ahead = stream.frames_ahead(packet)
        if message.is_newest is not None:
            return message.is_newest and not 0 <= ahead <= MAX_GAP
        return abs(ahead) > MAX_GAP or (ahead < 0 and now is not None and now > self._heard + _LONG_SILENCE)

    def _switch(self, message: Message, packet: Packet, size: int, now: float | None) -> bool:
        format = packet.description.format
        if not packet.unit or not PartialFrame(Layout(format.width, format.height).tiles).add(packet):
            return False
        self._admit(packet.description)
        if left := self._stream:
            self.close()
            self._left.append((left.name, left.description))
            self._earlier_repairs += left.repairs
        self._stream, self._strays = Stream(message, packet, now is not None, self._outlets, self._name), 0
        return self._stream.add_video(message, packet, size, now)
