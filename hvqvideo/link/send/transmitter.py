"""Frames and reports in; packets out. For each frame: what may be spent, on what, and then the coding."""

from hvqvideo.codec.encode.encoder import FrameEncoder
from hvqvideo.codec.encode.settings import Bitrate
from hvqvideo.codec.headers import REPEATED_FRAME
from hvqvideo.codec.picture import Planes
from hvqvideo.errors import UsageError
from hvqvideo.link.send.allowance import Allowance
from hvqvideo.link.send.cutting import Cutting, data_room, plain_cutting
from hvqvideo.link.send.feedback import Feedback
from hvqvideo.link.send.labelling import Labeller
from hvqvideo.link.send.options import LinkOptions
from hvqvideo.link.send.outbox import Outbox
from hvqvideo.link.send.protection import Protection, Refresh, choose_protection
from hvqvideo.link.send.purse import ParityPurse
from hvqvideo.link.send.resending import Resender
from hvqvideo.link.send.target import Target
from hvqvideo.link.stats import LinkStats
from hvqvideo.link.wire.description import Description
from hvqvideo.link.wire.packet import PACING, Packet
from hvqvideo.media.format import VideoFormat

_HOPELESS_SECONDS = 0.5
"""When more than this much of the rate is missing, a sweep mends the picture sooner than resending."""
_REPEAT_SHARE = 0.25
"""The most of the rate that may go on saying that frames were not coded."""
_LONGEST_TRICKLE_SECONDS = 0.4  # between its packets
_LEAST_FRAME_BYTES = 12
_END_MARKS, _MOST_END_SECONDS = 3, 1.0


def _worthwhile_bytes(least: float, full_share: float) -> float:
    """A frame of little but headers is no use. It is better to skip it, and save up for the next."""
    return max(least, min(2 * least, full_share / 2), min(8 * least, full_share / 32))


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
        self.target = target
        self._encoder, self._options = encoder, options
        self._is_version_1 = description.version == 1
        self._nominal_interval = float(1 / description.format.fps)
        self._outbox = outbox = Outbox(options)
        self._allowance = Allowance(self._nominal_interval)
        self._resender = Resender(outbox, self._allowance)
        self._feedback = Feedback(options, outbox, self._resender)
        self._labeller = Labeller(description, outbox, self._feedback)
        self._purse = ParityPurse(outbox, options.max_packet)
        self._refresh = Refresh(encoder, refresh)
        self._protection = Protection(0, False)
        self._plain = plain_cutting(description, options)
        self._frames = self._skipped = self._end_marks = 0
        self._is_clocked = False
        self._now = 0.0
        self._next_mark: float | None = None

    @property
    def stats(self) -> LinkStats:
        meter, feedback, worst = self._outbox.meter, self._feedback, self._feedback.audience.worst
        return LinkStats(
            frames=self._frames,
            bytes=meter.total,
            bitrate=meter.bitrate(self._now),
            loss=worst.loss if worst else 0,
            repairs=self._resender.count,
            round_trip=feedback.round_trip,
            skipped=self._skipped,
            ignored=feedback.ignored,
        )

    @property
    def due(self) -> float | None:
        """When `poll` will next have a packet."""
        times = self._outbox.due, self._resender.due, self._next_mark
        return min((time for time in times if time is not None), default=None)

    def set_format(self, format: VideoFormat) -> None:
        """Before the first frame, and only for its colour."""
        self._labeller.description = self._labeller.description._replace(format=format)

    def check_data(self, data: bytes) -> None:
        if not data:
            return
        if self._is_version_1:
            raise UsageError("packets of format 1 cannot carry data")
        if len(data) > (most := data_room(self._plain)):
            raise UsageError(
                f"packets of this size have room for {max(most, 0)} bytes of data, not {len(data)}"
            )
        if len(data) + self._plain(0) + _LEAST_FRAME_BYTES > self._ceiling() * self._allowance.interval:
            raise UsageError(f"the rate leaves no room for {len(data)} bytes of data with each frame")

    def add_frame(self, planes: Planes, data: bytes, now: float | None) -> None:
        self._is_clocked = now is not None
        self._now = now = self._frames * self._nominal_interval if now is None else now
        self._allowance.note_frame(now)
        self._start_turn(now)
        self._mend_ruin()
        self._resender.send_due(now)
        first = self._labeller.first_packet(data, now)
        if budget := self._plan_frame(first, now):
            self._encode(planes, first, *budget, now)
        else:
            self._skip(first, now)
        self._frames += 1
        self._outbox.spread(PACING * self._nominal_interval, self._allowance.rate / PACING)

    def poll(self, now: float | None) -> list[bytes]:
        if now is None:
            return self._outbox.take_all(self._now)
        self._now = now
        if self._next_mark is not None and now >= self._next_mark:
            self._linger(now)
        self._resender.send_due(now)
        return self._outbox.take_due(now)

    def hear(self, report: bytes, now: float) -> None:
        if not self._is_version_1:
            self._feedback.hear(report, self._ceiling(), self._labeller.number - 1, now)

    def start_ending(self) -> None:
        """With a clock, `poll` then goes on for a while, to see the last frames through."""
        if self._is_clocked:
            self._next_mark = self._now + min(self._nominal_interval, _MOST_END_SECONDS)

    def end_mark(self) -> bytes:
        self._add_end_mark(self._now)
        return self._outbox.take_last(self._now)

    def _ceiling(self) -> float:
        return self.target.ceiling(self._allowance.interval)

    def _can_repair(self) -> bool:
        return not self._is_version_1 and (self._is_clocked or self._options.expected_loss > 0)

    def _start_turn(self, now: float) -> None:
        """Set the rate and the protection for one frame's time."""
        feedback, allowance, ceiling = self._feedback, self._allowance, self._ceiling()
        feedback.advance(now, allowance.interval)
        self._outbox.forget_symbols(now)
        allowance.rate = max(feedback.rate(ceiling, now), min(self._trickle(), _REPEAT_SHARE * ceiling))
        self._resender.start_turn()
        packets = allowance.share / self._options.max_packet
        self._protection = choose_protection(self._options.expected_loss, feedback.audience, packets)
        self._refresh.choose(feedback.audience.is_one, self._protection.parity_share > 0)

    def _trickle(self) -> float:
        """Even a blocked path gets this rate, whose reports will tell when it opens."""
        size = self._labeller.repeat_size()
        affordable = max(self._feedback.blocked_rate, size / _LONGEST_TRICKLE_SECONDS)
        return min(size / self._allowance.interval, affordable)

    def _mend_ruin(self) -> None:
        number, ruined = self._labeller.number, self._feedback.take_ruined()
        if self._resender.wanted_bytes > _HOPELESS_SECONDS * self._ceiling():
            ruined = number - 1
        if ruined is not None and self._refresh.sweep_after(ruined, number, self._allowance.interval):
            self._outbox.forget_symbols()

    def _plan_frame(self, first: Packet, now: float) -> tuple[Cutting, float] | None:
        """How to cut the frame, and its bytes, parity included. None if there is no room for it."""
        allowance, options, (parity_share, fragments) = self._allowance, self._options, self._protection
        most = options.max_packet - self._purse.overhead * self._can_repair()
        if parity_share:
            most = min(most, self._purse.packet_size(parity_share * allowance.share) + len(first.data))
        others = self._labeller.size(first._replace(data=b"", round_trip=0))
        extra = self._labeller.size(first) - others
        cutting = Cutting(most, others - options.overhead, extra, options.overhead, fragments)
        cutting.apply(self._encoder)
        least = self._encoder.least_frame_bits / 8 / (1 - parity_share)
        allowance.least_depth = worthwhile = _worthwhile_bytes(least, self._ceiling() * allowance.interval)
        budget = min(allowance.level(now), max(allowance.share, worthwhile))
        return (cutting, budget) if budget >= worthwhile else None

    def _encode(self, planes: Planes, first: Packet, cutting: Cutting, budget: float, now: float) -> None:
        video_share = 1 - self._protection.parity_share
        bits = 8 * budget * video_share + 1e-3  # lest rounding take a byte
        rate = self.target.frame_rate(max(bits, self._encoder.least_frame_bits))
        self._encoder.set_rate(rate)
        units = self._encoder.encode(planes)
        self._refresh.note_frame(first.number, units[0])
        spent = 0.0
        for packet in cutting.packets(first, units):
            size = self._labeller.post(packet, now, repairable=self._can_repair())
            self._purse.add(size / video_share - size, now)
            spent += size / video_share
        self.target.note_frame(rate, spent)
        # With a buffer, the encoder's own bucket holds the frames to their budgets.
        self._allowance.spend(spent if isinstance(rate, Bitrate) and rate.buffer_frames == 1 else budget)
        self._labeller.end_frame(was_coded=True)

    def _skip(self, first: Packet, now: float) -> None:
        """Version 1 cannot say so, and leaves the frame out."""
        self._skipped += 1
        if self._is_version_1:
            return
        allowance, packet = self._allowance, first._replace(unit=REPEATED_FRAME)
        size = self._labeller.size(packet)
        # Just above a trickle, saying so would take all that could be saved. The next packet will tell.
        if allowance.level(now) >= size and not 1.5 * size < allowance.share < size / _REPEAT_SHARE:
            allowance.spend(self._labeller.post(packet, now, repairable=bool(packet.data)))
        self._labeller.end_frame(was_coded=False)

    def _add_end_mark(self, now: float) -> None:
        self._end_marks += 1
        self._allowance.spend(
            self._labeller.post(self._labeller.first_packet(b"", now), now, repairable=False)
        )

    def _linger(self, now: float) -> None:
        """An end mark in each frame's time, the first few with parity, until the receiver lacks nothing."""
        feedback, interval = self._feedback, min(self._nominal_interval, _MOST_END_SECONDS)
        has_time = self._end_marks * interval < _MOST_END_SECONDS + (feedback.round_trip or 0)
        if self._end_marks >= _END_MARKS and not (has_time and feedback.awaits_repair):
            self._next_mark = None
            self._resender.stop()
            return
        self._start_turn(now)
        self._add_end_mark(now)
        if self._protection.parity_share and self._end_marks <= _END_MARKS:
            spare = max(min(self._allowance.level(now), self._allowance.share) / 2, 0)
            self._allowance.spend(spare)
            self._purse.add(spare, now)
        self._next_mark = now + interval
