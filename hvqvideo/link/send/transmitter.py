"""Frames and reports in; packets out. For each frame: what may be spent, on what, and then the coding."""

from hvqvideo.codec.encode.encoder import FrameEncoder
from hvqvideo.codec.encode.settings import Bitrate
from hvqvideo.codec.headers import REPEATED_FRAME
from hvqvideo.codec.picture import Planes
from hvqvideo.errors import UsageError
from hvqvideo.link.send.allowance import Allowance
from hvqvideo.link.send.cutting import Cutting, data_room, plain_cutting
from hvqvideo.link.send.feedback import Feedback
from hvqvideo.link.send.options import LinkOptions
from hvqvideo.link.send.outbox import Outbox
from hvqvideo.link.send.protection import Protection, Refresh, choose_protection
from hvqvideo.link.send.repair import ParityPurse
from hvqvideo.link.send.target import Target
from hvqvideo.link.stats import LinkStats
from hvqvideo.link.wire.description import Description
from hvqvideo.link.wire.packet import Packet

_PACING = 0.4
"""A frame's packets leave within this share of its time, so that the frame is hardly delayed."""
_RESEND_SHARE = 0.5
_HOPELESS_SECONDS = 0.5
"""When more than this much of the rate is missing, a sweep mends the picture sooner than resending."""
_LEAST_USEFUL_SHARE = 1 / 32
_IDLE_SHARE = 0.25
"""The most of the cap that may go on saying that frames were not coded."""
_LEAST_FRAME_BYTES = 12
_END_MARKS, _MOST_END_SECONDS = 3, 1.0


class Transmitter:
    """With no clock, `now` is None: frames are taken to come at their declared rate, and nothing is paced."""

    def __init__(
        self,
        encoder: FrameEncoder,
        description: Description,
        options: LinkOptions,
        target: Target,
        refresh: int,
    ) -> None:
        self.description = description
        self.target = target
        self._encoder, self._options = encoder, options
        self._nominal_interval = float(1 / description.format.fps)
        self._outbox = Outbox(options)
        self._feedback = Feedback(options, self._outbox)
        self._allowance = Allowance(self._nominal_interval)
        self._purse = ParityPurse(options.max_packet)
        self._data_room = data_room(plain_cutting(description, options))
        self._refresh = Refresh(encoder, refresh)
        self._protection = Protection(0, False)
        self._number = self._repeats = self._frames = self._skipped = self._resent = 0
        self._resend_room = 0.0
        self._is_clocked = False
        self._now = self._told_trip_time = 0.0
        self._end_marks = 0
        self._next_mark: float | None = None

    @property
    def stats(self) -> LinkStats:
        meter, feedback, worst = self._outbox.meter, self._feedback, self._feedback.audience.worst
        return LinkStats(
            frames=self._frames,
            bytes=meter.total,
            bitrate=meter.bitrate(self._now),
            loss=worst.loss if worst else 0,
            repairs=self._resent,
            round_trip=feedback.round_trip,
            skipped=self._skipped,
            ignored=feedback.ignored,
        )

    @property
    def due(self) -> float | None:
        """When `poll` will next have a packet."""
        price = self._resend_price()
        times = self._outbox.due, self._next_mark, None if price is None else self._allowance.time_of(price)
        return min((time for time in times if time is not None), default=None)

    def add_frame(self, planes: Planes, data: bytes, now: float | None) -> None:
        self._is_clocked = now is not None
        self._now = now = self._frames * self._nominal_interval if now is None else now
        self._allowance.note_frame(now)
        self._start_turn(now)
        self._mend_ruin()
        self._resend(now)
        first = self._next_packet(data)
        if not self._encode(planes, first, now):
            self._skip(first, now)
        self._frames += 1
        self._outbox.spread(_PACING * self._nominal_interval, self._allowance.rate / _PACING)

    def poll(self, now: float | None) -> list[bytes]:
        if now is None:
            return self._outbox.take_all(self._now)
        self._now = now
        if self._next_mark is not None and now >= self._next_mark:
            self._linger(now)
        self._resend(now)
        return self._outbox.take_due(now)

    def hear(self, report: bytes, now: float) -> bool:
        return self.description.version > 1 and self._feedback.hear(
            report, self._ceiling(), self._number - 1, now
        )

    def end_mark(self) -> bytes:
        """With a clock, `poll` goes on for a while, to see the last frames through."""
        self._add_end_mark(self._now)
        return self._outbox.take_last(self._now)

    def start_ending(self) -> None:
        if self._is_clocked:
            self._next_mark = self._now + min(self._nominal_interval, _MOST_END_SECONDS)

    def _ceiling(self) -> float:
        return self.target.ceiling(self._allowance.interval)

    def _start_turn(self, now: float) -> None:
        feedback, allowance, ceiling = self._feedback, self._allowance, self._ceiling()
        feedback.advance(now, allowance.interval)
        self._outbox.forget_symbols(now)
        idle = Packet(0, self.description, REPEATED_FRAME, repeats=self._repeats + 1, round_trip=1)
        trickle = min(self._size(idle) / allowance.interval, _IDLE_SHARE * ceiling)
        allowance.rate = max(feedback.rate(ceiling, now), trickle)
        self._resend_room = _RESEND_SHARE * allowance.rate * allowance.interval
        audience, packets = feedback.audience, allowance.rate * allowance.interval / self._options.max_packet
        self._protection = choose_protection(self._options.expected_loss, audience, packets)
        self._refresh.choose(audience.is_one, self._protection.parity_share > 0)

    def _mend_ruin(self) -> None:
        feedback, ruined = self._feedback, self._feedback.ruined
        if sum(sent.size for sent in feedback.wanted.values()) > _HOPELESS_SECONDS * self._ceiling():
            ruined = self._number - 1
        if ruined is not None and self._refresh.sweep_after(ruined, self._number, self._allowance.interval):
            self._outbox.forget_symbols()
        feedback.ruined = None

    def _resend_price(self) -> float | None:
        """The level at which the next packet can be sent again. A large one is partly paid for afterwards."""
        wanted = self._feedback.wanted
        while wanted and not next(iter(wanted.values())).symbol:
            del wanted[next(iter(wanted))]
        if not wanted or self._resend_room <= 0:
            return None
        return min(
            next(iter(wanted.values())).size, _RESEND_SHARE * self._allowance.rate * self._allowance.interval
        )

    def _resend(self, now: float) -> None:
        wanted = self._feedback.wanted
        while (price := self._resend_price()) is not None and self._allowance.level(now) >= price:
            size = self._outbox.add_parity([wanted.pop(next(iter(wanted)))], now)
            self._allowance.spend(size)
            self._resend_room -= size
            self._resent += 1

    def _next_packet(self, data: bytes) -> Packet:
        trip = self._feedback.round_trip
        is_time = trip is not None and (self._now > self._told_trip_time + 1 or not self._told_trip_time)
        told_trip = max(round(1000 * trip), 1) if trip is not None and is_time else 0
        crowd = self._feedback.audience.crowd
        return Packet(self._number, self.description, b"", 0, self._repeats, crowd, told_trip, data)

    def _size(self, packet: Packet) -> int:
        """With what the transport adds."""
        return len(packet.body()) + self._outbox.envelopes.overhead + self._options.overhead

    def _cutting(self, first: Packet, parity_bytes: float = 0) -> Cutting:
        options = self._options
        fields = self._size(first._replace(data=b"", round_trip=0))
        most = options.max_packet - self._purse.overhead * self._can_repair()
        if parity_bytes:
            most = min(most, self._purse.packet_size(parity_bytes) + len(first.data))
        first_fields = self._size(first) - fields
        return Cutting(
            most, fields - options.overhead, first_fields, options.overhead, self._protection.fragments
        )

    def _can_repair(self) -> bool:
        return self.description.version > 1 and (self._is_clocked or self._options.expected_loss > 0)

    def check_data(self, data: bytes) -> None:
        if data and self.description.version == 1:
            raise UsageError("packets of format 1 cannot carry data")
        most = self._data_room
        if data and len(data) > most:
            raise UsageError(
                f"packets of this size have room for {max(most, 0)} bytes of data, not {len(data)}"
            )
        if data and self._size(Packet(0, self.description, bytes(_LEAST_FRAME_BYTES), data=data)) > (
            self._ceiling() * self._allowance.interval
        ):
            raise UsageError(f"the rate leaves no room for {len(data)} bytes of data with each frame")

    def _encode(self, planes: Planes, first: Packet, now: float) -> bool:
        """False if there is no room for the frame."""
        allowance, parity_share = self._allowance, self._protection.parity_share
        share = allowance.rate * allowance.interval
        cutting = self._cutting(first, parity_share * share)
        cutting.apply(self._encoder)
        least = self._encoder.least_frame_bits / 8 / (1 - parity_share)
        whole_share = self._ceiling() * allowance.interval
        useful = max(
            least, min(2 * least, whole_share / 2), min(_LEAST_USEFUL_SHARE * whole_share, 8 * least)
        )
        allowance.least_depth = useful
        budget = min(allowance.level(now), max(share, useful))
        if budget < useful:
            return False
        bits = max(8 * budget * (1 - parity_share) + 1e-3, self._encoder.least_frame_bits)
        rate = self.target.frame_rate(bits)
        self._encoder.set_rate(rate)
        units = self._encoder.encode(planes)
        self._refresh.note_frame(self._number, units[0])
        spent = 0
        for packet in cutting.packets(first, units):
            size = self._add_video(packet, now, self._can_repair())
            self._purse.add(
                size * parity_share / (1 - parity_share), self._outbox, now
            ) if parity_share else None
            spent += size
        self.target.note_frame(rate, spent / (1 - parity_share))
        is_strict = isinstance(rate, Bitrate) and rate.buffer_frames == 1
        allowance.spend(spent / (1 - parity_share) if is_strict else budget)
        self._number, self._repeats = self._number + 1, 0
        return True

    def _skip(self, packet: Packet, now: float) -> None:
        """Version 1 cannot say so, and leaves the frame out."""
        self._skipped += 1
        if self.description.version == 1:
            return
        allowance, packet = self._allowance, packet._replace(unit=REPEATED_FRAME)
        size, share = self._size(packet), allowance.rate * allowance.interval
        # When the rate is low but not nil, saving up for a real frame comes first.
        if allowance.level(now) >= size and not 1.5 * size < share < size / _IDLE_SHARE:
            allowance.spend(self._add_video(packet, now, repairable=bool(packet.data)))
        self._number, self._repeats = self._number + 1, self._repeats + 1

    def _add_video(self, packet: Packet, now: float, repairable: bool) -> int:
        if packet.round_trip:
            self._told_trip_time = now
        serial = packet.number if self.description.version == 1 else None
        return self._outbox.add_video(packet.lead, packet.body(), now, repairable, serial)

    def _add_end_mark(self, now: float) -> None:
        self._end_marks += 1
        self._allowance.spend(self._add_video(self._next_packet(b""), now, repairable=False))

    def _linger(self, now: float) -> None:
        """An end mark in each frame's time, with parity, until a receiver that reports lacks nothing."""
        interval = min(self._nominal_interval, _MOST_END_SECONDS)
        last = next(self._outbox.repairable(), None)
        is_unconfirmed = self._feedback.audience.is_one and last and self._feedback.confirmed < last.serial
        has_time = self._end_marks * interval < _MOST_END_SECONDS + (self._feedback.round_trip or 0)
        if self._end_marks >= _END_MARKS and not (is_unconfirmed and has_time):
            self._next_mark, self._resend_room = None, 0
            return
        self._start_turn(now)
        self._allowance.level(now)
        self._add_end_mark(now)
        while (
            self._protection.parity_share
            and self._end_marks <= _END_MARKS
            and last
            and self._allowance.level(now) > 2 * last.size
        ):
            size = self._purse.send_one(self._outbox, now)
            self._allowance.spend(size)
            if not size:
                break
        self._next_mark = now + interval
