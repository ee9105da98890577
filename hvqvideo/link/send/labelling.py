"""The fields of each frame's packets, and their sizes."""

import math

from hvqvideo.codec.headers import REPEATED_FRAME
from hvqvideo.link.send.feedback import Feedback
from hvqvideo.link.send.outbox import Outbox
from hvqvideo.link.wire.description import Description
from hvqvideo.link.wire.packet import Packet

_ROUND_TRIP_SECONDS = 1.0  # between the packets that tell it


class Labeller:
    def __init__(self, description: Description, outbox: Outbox, feedback: Feedback) -> None:
        self.description = description
        self.number = 0
        """Of the next frame."""
        self._outbox, self._feedback = outbox, feedback
        self._repeats = 0
        self._told_time = -math.inf

    def first_packet(self, data: bytes, now: float) -> Packet:
        """Of the next frame, with no unit."""
        trip, told = self._feedback.round_trip, 0
        if trip is not None and now > self._told_time + _ROUND_TRIP_SECONDS:
            told = max(round(1000 * trip), 1)
        crowd = self._feedback.audience.crowd
        return Packet(self.number, self.description, b"", 0, self._repeats, crowd, told, data)

    def size(self, packet: Packet) -> int:
        return len(packet.body()) + self._outbox.overhead

    def repeat_size(self) -> int:
        """About that of a packet that says only that a frame was not coded."""
        return self.size(Packet(0, self.description, REPEATED_FRAME, repeats=self._repeats + 1, round_trip=1))

    def post(self, packet: Packet, now: float, *, repairable: bool) -> int:
        """Returns its size."""
        if packet.round_trip:
            self._told_time = now
        serial = packet.number if self.description.version == 1 else None
        return self._outbox.add_video(packet.lead, packet.body(), now, repairable, serial)

    def end_frame(self, *, was_coded: bool) -> None:
        self.number, self._repeats = self.number + 1, 0 if was_coded else self._repeats + 1
