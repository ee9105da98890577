"""An encoder and its decoders joined by routes, on a simulated clock. Coding takes no time on it."""

import heapq
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import count

from harness.routes import Route
from hvqvideo import Decoder, Encoder, Frame

Event = tuple[float, int]
"""A time, and a size in bytes."""


@dataclass
class Viewer:
    forward: Route
    back: Route | None
    on_frame: Callable[[Frame], object] = lambda frame: None
    decoder: Decoder = field(default_factory=lambda: Decoder(threads=1))
    shown: list[float] = field(default_factory=list)
    """When each frame came out."""
    arrived: list[Event] = field(default_factory=list)
    reported: list[Event] = field(default_factory=list)

    def show(self, frames: Iterable[Frame], now: float) -> None:
        for frame in frames:
            self.shown.append(now)
            self.on_frame(frame)


class Simulation:
    def __init__(self, encoder: Encoder, *viewers: Viewer) -> None:
        self.sent: list[Event] = []
        self.now = 0.0
        self._encoder, self.viewers = encoder, list(viewers)
        self._flying: list[tuple[float, int, Viewer | None, bytes]] = []
        self._order = count()

    def send(self, frame: Frame, now: float, data: bytes = b"") -> None:
        self.run_until(now)
        self._launch(self._encoder.encode_packets(frame, data, now=now))

    def play(self, frames: Iterable[Frame], fps: float) -> None:
        """Send all the frames, and run until they have come out."""
        for number, frame in enumerate(frames):
            self.send(frame, number / fps)
        self.run_until(self.now + 1 / fps)
        self._launch([self._encoder.finish()])
        self.run_until(self.now + 2)
        while self._flying:
            self.run_until(self._flying[0][0])
        for viewer in self.viewers:
            viewer.show(viewer.decoder.finish(), self.now)

    def run_until(self, end: float) -> None:
        while True:
            wakes = [(self._encoder.due, None), *((viewer.decoder.due, viewer) for viewer in self.viewers)]
            due, viewer = min(wakes, key=lambda wake: end + 1 if wake[0] is None else wake[0])
            due, packet = end + 1 if due is None else due, None
            if self._flying and self._flying[0][0] <= min(due, end):
                due, _, viewer, packet = heapq.heappop(self._flying)
            if due > end:
                self.now = max(self.now, end)
                return
            self.now = max(self.now, due)
            self._wake_viewer(viewer, packet) if viewer else self._wake_encoder(packet)

    def _wake_encoder(self, report: bytes | None) -> None:
        if report:
            self._encoder.take_report(report, self.now)
        self._launch(self._encoder.poll(self.now))

    def _wake_viewer(self, viewer: Viewer, packet: bytes | None) -> None:
        decoder, now = viewer.decoder, self.now
        if packet:
            viewer.arrived.append((now, len(packet)))
        viewer.show(decoder.decode_packet(packet, now=now) if packet else decoder.poll(now), now)
        if viewer.back and (report := decoder.report(now)):
            viewer.reported.append((now, len(report)))
            self._fly(viewer.back, None, report)

    def _launch(self, packets: list[bytes]) -> None:
        for packet in packets:
            self.sent.append((self.now, len(packet)))
            for viewer in self.viewers:
                self._fly(viewer.forward, viewer, packet)

    def _fly(self, route: Route, to: Viewer | None, packet: bytes) -> None:
        if (time := route.arrival(len(packet), self.now)) is not None:
            heapq.heappush(self._flying, (time, next(self._order), to, packet))
