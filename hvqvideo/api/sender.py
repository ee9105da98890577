"""The sending end of a live link."""

import functools
import inspect
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hvqvideo.api.encoder import Encoder
from hvqvideo.api.focus import Boxes
from hvqvideo.api.rate import RateOptions
from hvqvideo.checks import flag, whole_number
from hvqvideo.errors import UsageError
from hvqvideo.link.live.sending import Metronome, SendingLoop
from hvqvideo.link.ports.choose import open_port
from hvqvideo.link.stats import LinkStats
from hvqvideo.link.wire.envelope import DEFAULT_PACKET, MAX_PACKET, MIN_PACKET
from hvqvideo.media.colour import Pixels
from hvqvideo.media.format import RateLike, VideoFormat, parse_rate
from hvqvideo.media.frame import Frame, as_frame
from hvqvideo.media.read.source import Notify, ignore

_SET_BY_THE_LINK = {"width", "height", "packets", "overhead", "group"}


@functools.cache
def warm_encoder() -> None:
    """Load or compile every kernel, so that no live frame waits for one."""
    encoder = Encoder(32, 32, packets=True)
    for _ in range(2):
        encoder.encode_packets(np.zeros((32, 32, 3), np.uint8))


class Sender:
    """Sends live video to `udp://HOST:PORT` or `serial://DEVICE?baud=N`. docs/links.md has the whole story.

        with Sender("udp://192.0.2.7:5000", fps=30, bitrate="300k") as sender:
            for image in camera:
                sender.send(image)

    `options` are Encoder's. The first frame sets the size. With `pace`, `send` waits for each frame's time,
    which frames from a file need.
    """

    def __init__(
        self, link: str, fps: RateLike = 25, *, pace: bool = False, notify: Notify = ignore, **options: Any
    ) -> None:
        if unknown := sorted(
            options.keys() - (inspect.signature(Encoder).parameters.keys() - _SET_BY_THE_LINK)
        ):
            raise UsageError(f"there is no option {unknown[0]}")
        self._fps, self._options = parse_rate(fps), options
        self._metronome = Metronome(float(1 / self._fps)) if flag("pace", pace) else None
        self._running: tuple[Encoder, SendingLoop] | None = None
        self._early_calls: dict[str, Callable[[Encoder], object]] = {}
        self._is_closed = False
        warm_encoder()
        self._port = open_port(link, notify, listening=False)

    def send(self, frame: Frame | Pixels, data: bytes = b"") -> None:
        """Code a frame, if the link has room for one, and start its packets on their way."""
        if self._is_closed:
            raise UsageError("this sender has been closed")
        encoder, loop = self._running or self._start(frame)
        if self._metronome:
            self._metronome.wait()
        with loop.turn():
            encoder._add_to_link(frame, data, time.monotonic())

    def set_rate(self, **rate: Any) -> None:
        """Change the ceiling, as `Encoder.set_rate` does."""
        self._steer("rate", lambda encoder: encoder.set_rate(**rate))

    def set_focus(self, boxes: Boxes | None = None, *, weights: ArrayLike | None = None) -> None:
        """As `Encoder.set_focus`."""
        self._steer("focus", lambda encoder: encoder.set_focus(boxes, weights=weights))

    def decoded(self) -> Frame:
        """The last frame as a receiver that loses nothing will show it."""
        if not self._running:
            raise UsageError("no frame has been sent yet")
        return self._running[0].decoded()

    @property
    def stats(self) -> LinkStats:
        if not self._running:
            return LinkStats()
        with self._running[1].lock:
            return self._running[0].stats

    def close(self) -> None:
        """Wait, for a second or so at most, until the last frames have got through."""
        if not self._is_closed:
            self._is_closed = True
            try:
                if self._running:
                    self._running[1].finish()
            finally:
                self._port.close()

    def __enter__(self) -> "Sender":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _steer(self, what: str, call: Callable[[Encoder], object]) -> None:
        if self._running:
            with self._running[1].lock:
                call(self._running[0])
        else:
            self._early_calls[what] = call

    def _start(self, frame: Frame | Pixels) -> tuple[Encoder, SendingLoop]:
        height, width = as_frame(frame).y.shape
        port, options = self._port, dict(self._options)
        if options.get("max_packet") is None:
            options["max_packet"] = port.default_packet or DEFAULT_PACKET
        overhead = port.overhead(
            whole_number("the packet size", options["max_packet"], MIN_PACKET, MAX_PACKET)
        )
        rate = RateOptions(*map(options.get, RateOptions._fields))
        if port.max_bitrate and not rate.targets:
            usual = RateOptions().frame_bits(VideoFormat(width, height, self._fps)) * self._fps
            options["bitrate"] = min(port.max_bitrate, usual)
        encoder = Encoder(width, height, self._fps, overhead=overhead, group=port.is_group, **options)
        while self._early_calls:
            self._early_calls.popitem()[1](encoder)
        self._running = encoder, SendingLoop(port, encoder._link)
        return self._running
