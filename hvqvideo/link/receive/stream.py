"""One run of one sender: its packets, whether they came or were rebuilt, go to their frames."""

import math

from hvqvideo.errors import VersionError
from hvqvideo.link.receive.ledger import Ledger
from hvqvideo.link.receive.reporting import ReportTimer
from hvqvideo.link.receive.solver import Solver
from hvqvideo.link.receive.timeline import Outlets, Timeline, Waits
from hvqvideo.link.wire.envelope import NUMBERS, VIDEO, Message, nearest
from hvqvideo.link.wire.packet import Packet, read_packet
from hvqvideo.link.wire.parity import read_parity, symbol_of
from hvqvideo.link.wire.report import FIELD_BYTES, MAX_MISSING, Report

MAX_GAP = 4096
"""A jump of more frames than this, either way, is taken as a new start and not filled in."""
_OPENING_FRAMES, _OPENING_PACKETS = 8, 1024
"""A receiver that first hears a stream this near its start missed the rest by chance, and asks for it."""
_OUTAGE_FRAMES = 32
"""After a gap this long, serials may have gone more than half way round."""
_REPAIR_WAIT, _LONG_REPAIR_WAIT, _HEAVY_LOSS = 0.074, 0.12, 0.11
_RESEND_MARGIN, _MOST_RESEND_WAIT = 0.08, 0.2
_MEMORY_SECONDS = 3.0
"""How long parity, or word of the round trip, is taken to mean that repairs will come."""


class Stream:
    """With no clock, `now` is None. Frames then wait for packets, not for time, and there are no reports."""

    def __init__(
        self, message: Message, packet: Packet, clocked: bool, outlets: Outlets, receiver: int
    ) -> None:
        self.name, self.description = message.stream, packet.description
        self.can_report = packet.description.version > 1
        self.repairs = 0
        is_opening = self.can_report and packet.number < _OPENING_FRAMES and message.serial < _OPENING_PACKETS
        self.timeline = Timeline(packet.description, 0 if is_opening and clocked else packet.number, outlets)
        self.ledger = Ledger(0 if is_opening else message.serial)
        self.timer = ReportTimer(receiver)
        self._receiver = receiver
        self._solver = Solver()
        self._largest_body = 0
        self._round_trip = 0.0
        self._round_trip_time = self._parity_time = -math.inf
        self._now = 0.0

    @property
    def round_trip(self) -> float | None:
        return self._round_trip if self.ledger.newest_time < self._round_trip_time + _MEMORY_SECONDS else None

    @property
    def deadline(self) -> float | None:
        return self.timeline.deadline(self._waits())

    def frames_ahead(self, packet: Packet) -> int:
        """Of the newest frame so far."""
        return nearest(packet.number, self.timeline.newest) - self.timeline.newest

    def add_video(self, message: Message, packet: Packet, size: int, now: float | None) -> bool:
        """False if it was of no use."""
        if not self.can_report:
            return self._place(packet, -1, now)
        serial = nearest(message.serial, self.ledger.newest)
        if serial <= self.ledger.newest and (message.is_newest or self.frames_ahead(packet) > _OUTAGE_FRAMES):
            serial += NUMBERS
        self.timer.set_crowd(packet.crowd)
        is_new = self._note(message, serial, size, now)
        used = self._place(packet, serial, now)
        if is_new:
            self._place_rebuilt(self._solver.add_symbol(serial, symbol_of(message.lead, message.body)), now)
        return used or is_new

    def add_parity(self, message: Message, size: int, now: float | None) -> bool:
        serial = nearest(message.serial, self.ledger.newest)
        equation = read_parity(serial, message.body)
        if not (self.can_report and equation and self._note(message, serial, size, now)):
            return False
        self._parity_time = self._now
        self._place_rebuilt(self._solver.add_parity(equation), now)
        return True

    def advance(self, now: float) -> None:
        self._now = now
        if self.ledger.settle(now):
            self.timer.hurry()
        self.timeline.show_due(self._waits(), now)

    def report(self, now: float) -> Report:
        ledger, timeline = self.ledger, self.timeline
        # A transport that carries the sender's packets can carry a report of their size.
        most = min(max((self._largest_body - FIELD_BYTES) // 2, 4), MAX_MISSING)
        told, missing = ledger.missing(timeline.closed_serial, most)
        return Report(
            self._receiver,
            ledger.newest,
            ledger.received_bytes,
            ledger.loss,
            ledger.loss_after_loss,
            max(now - ledger.newest_time, 0),
            ledger.jitter,
            timeline.ruined,
            ledger.newest - told,
            [ledger.newest - serial for serial in reversed(missing)],
        )

    def _waits(self) -> Waits:
        wait = _LONG_REPAIR_WAIT if self.ledger.loss > _HEAVY_LOSS else _REPAIR_WAIT
        expects_repair = self._now < max(self._parity_time, self._round_trip_time) + _MEMORY_SECONDS
        if not expects_repair:
            return Waits(self.ledger.jitter, 0, 0)
        resend = math.inf if self.round_trip is None else self.round_trip + _RESEND_MARGIN
        return Waits(self.ledger.jitter, wait, max(resend, wait) if resend < _MOST_RESEND_WAIT else wait)

    def _note(self, message: Message, serial: int, size: int, now: float | None) -> bool:
        self._now = now or 0
        if not self.ledger.note(serial, size, self._now):
            return False
        self.timer.earn(size, self._now)
        self._largest_body = max(self._largest_body, len(message.body))
        if now is None:
            self.ledger.settle(0)
        return True

    def _place(self, packet: Packet, serial: int, now: float | None) -> bool:
        timeline = self.timeline
        number = timeline.newest + self.frames_ahead(packet)
        if not timeline.add(number, packet, serial, now or 0):
            return False
        if packet.round_trip:
            self._round_trip, self._round_trip_time = packet.round_trip / 1000, self._now
        if now is None and not packet.unit:
            timeline.show_before(number)
        elif now is None:
            # Packets of neighbouring frames may cross, but a whole frame never waits for the one before.
            timeline.show_before(number + 1 if timeline.is_whole(number) else number - 1)
        return True

    def _place_rebuilt(self, symbols: dict[int, bytes], now: float | None) -> None:
        for serial, symbol in symbols.items():
            self.ledger.note_rebuilt(serial)
            packet = self._read_symbol(symbol)
            if packet and self.frames_ahead(packet) <= MAX_GAP:
                self.repairs += self._place(packet, serial, now)

    def _read_symbol(self, symbol: bytes) -> Packet | None:
        message = Message(symbol[-1] if symbol else 0, self.name, 0, symbol[:-1])
        try:
            packet = read_packet(message) if message.kind == VIDEO else None
        except VersionError:  # A sum that went wrong may look like anything.
            return None
        return packet if packet and packet.description == self.description else None
