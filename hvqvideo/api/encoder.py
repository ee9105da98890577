"""Frames in; the bytes of a file, or packets, out."""

from dataclasses import replace
from functools import cached_property

from numpy.typing import ArrayLike

from hvqvideo.api.clock import Clock
from hvqvideo.api.focus import Boxes, box_weights, map_weights
from hvqvideo.api.plan import make_plan
from hvqvideo.api.rate import RateOptions, check_reachable
from hvqvideo.checks import some_bytes, whole_number
from hvqvideo.codec.encode.settings import Bitrate
from hvqvideo.codec.headers import NEWEST_FORMAT
from hvqvideo.codec.picture import Planes
from hvqvideo.container.codebooks import CodebookSource, file_header
from hvqvideo.container.records import MAX_DATA_BYTES, data_record
from hvqvideo.container.writer import StreamWriter
from hvqvideo.errors import UsageError
from hvqvideo.limits import MAX_SIDE
from hvqvideo.link.codebooks import link_description
from hvqvideo.link.send.target import Target
from hvqvideo.link.send.transmitter import Transmitter
from hvqvideo.link.stats import LinkStats
from hvqvideo.link.wire.keys import KeySource
from hvqvideo.media.colour import Pixels
from hvqvideo.media.format import RateLike, VideoFormat, parse_aspect, parse_rate
from hvqvideo.media.frame import Frame, as_frame


class Encoder:
    """Encodes each frame as it comes, with no look-ahead. docs/python.md describes the options.

        encoder = Encoder(352, 288, fps=25, bitrate="300k")
        with open("out.hvq", "wb") as file:
            for image in images:
                file.write(encoder.encode(image))
            file.write(encoder.finish())

    With `packets=True` or a `max_packet`, call `encode_packets` in place of `encode`. Given the time, it
    also repairs and adapts: see docs/links.md.
    The stream takes its colour range, matrix and siting from its first frame.
    """

    def __init__(
        self,
        width: int,
        height: int,
        fps: RateLike = 25,
        *,
        aspect: RateLike | None = None,
        preset: str = "medium",
        bits_per_frame: float | None = None,
        bpp: float | None = None,
        bitrate: float | str | None = None,
        quality: float | None = None,
        buffer: float | None = None,
        keyint: int | None = None,
        refresh: int | None = None,
        codebook: CodebookSource | None = None,
        deblock: bool = True,
        threads: int | None = None,
        packets: bool = False,
        max_packet: int | None = None,
        format: int = NEWEST_FORMAT,
        focus: Boxes | None = None,
        expect_loss: float = 0,
        fixed_rate: bool = False,
        key: KeySource | None = None,
        overhead: int = 0,
        group: bool = False,
    ) -> None:
        size = whole_number("width", width, 1, MAX_SIDE), whole_number("height", height, 1, MAX_SIDE)
        self._format = VideoFormat(*size, parse_rate(fps), parse_aspect(aspect))
        self._plan = make_plan(
            self._format,
            preset=preset,
            keyint=keyint,
            refresh=refresh,
            codebook=codebook,
            deblock=deblock,
            threads=threads,
            packets=packets,
            max_packet=max_packet,
            format=format,
            focus=focus,
            expect_loss=expect_loss,
            fixed_rate=fixed_rate,
            key=key,
            overhead=overhead,
            group=group,
            **RateOptions(bits_per_frame, bpp, bitrate, quality, buffer)._asdict(),
        )
        self._encoder = self._plan.new_encoder()
        self._rate, self._buffer = self._plan.settings.rate, buffer
        self._least_bits = self._encoder.least_frame_bits
        self._started = self._finished = False
        self._clock = Clock()
        self._transmitter: Transmitter | None = None
        if options := self._plan.link:
            description = link_description(self._format, self._plan.codebook, self._plan.settings.version)
            target = Target(self._rate, bitrate is not None, float(1 / self._format.fps))
            self._transmitter = Transmitter(
                self._encoder, description, options, target, self._plan.settings.refresh
            )

    def encode(self, frame: Frame | Pixels, data: bytes = b"") -> bytes:
        """The next bytes of an .hvq file. An array is taken as BGR, as OpenCV gives it.

        `data` is a few bytes of your own. They come back with the decoded frame, and count against the rate.
        """
        if self._transmitter:
            raise UsageError("this encoder makes packets: call encode_packets")
        data, rate = _checked_data(data), self._rate
        if isinstance(rate, Bitrate) and data:
            rate = replace(rate, frame_bits=rate.frame_bits - 8 * len(data_record(data)))
            if rate.frame_bits < self._least_bits:
                raise UsageError(f"the rate leaves no room for {len(data)} bytes of data with each frame")
        planes = self._planes_of(frame)
        self._encoder.set_rate(rate)
        [payload] = self._encoder.encode(planes)
        return self._writer.frame(payload, data)

    def encode_packets(
        self, frame: Frame | Pixels, data: bytes = b"", *, now: float | None = None
    ) -> list[bytes]:
        """The frame's packets. Given the time in seconds, only those due now: `poll` gives the others."""
        now = self._clock.check_optional(now)
        self._add_to_link(frame, data, now)
        return self._link.poll(now)

    def poll(self, now: float) -> list[bytes]:
        """The packets that have fallen due: paced ones, and repairs."""
        return self._link.poll(self._clock.check(now))

    def take_report(self, report: bytes, now: float) -> None:
        """Hear what a decoder's `report` gave. Anything else is ignored."""
        self._link.hear(some_bytes("a report", report), self._clock.check(now))

    @property
    def due(self) -> float | None:
        """When to `poll` next. None if nothing is waiting."""
        return self._link.due

    @property
    def stats(self) -> LinkStats:
        return self._link.stats

    def finish(self) -> bytes:
        """The last bytes of the file; or a last packet, which tells the decoder how many frames were sent."""
        self._check_unfinished()
        self._finished = True
        if not self._transmitter:
            return self._writer.end()
        self._transmitter.start_ending()
        return self._transmitter.end_mark()

    def set_rate(
        self,
        *,
        bits_per_frame: float | None = None,
        bpp: float | None = None,
        bitrate: float | str | None = None,
        quality: float | None = None,
        buffer: float | None = None,
    ) -> None:
        """Change the budget from the next frame on. A `buffer` stays in force until another is given."""
        if not RateOptions(bits_per_frame, bpp, bitrate, quality).targets:
            raise UsageError("set_rate needs one of bits_per_frame, bpp, bitrate and quality")
        if buffer is None and quality is None:
            buffer = self._buffer
        options = RateOptions(bits_per_frame, bpp, bitrate, quality, buffer)
        rate = options.resolve(self._format, self._transmitter is not None)
        check_reachable(rate, self._least_bits, self._format)
        self._rate, self._buffer = rate, buffer or self._buffer
        if self._transmitter:
            self._transmitter.target.change(rate, per_second=bitrate is not None)

    def set_focus(self, boxes: Boxes | None = None, *, weights: ArrayLike | None = None) -> None:
        """From the next frame on, favour these boxes of (x, y, width, height), or a map from 0 to 1.

        The map may be of any size, and is stretched over the picture. With neither, nothing is favoured.
        """
        if boxes is not None and weights is not None:
            raise UsageError("give either boxes or weights, not both")
        self._encoder.set_focus(
            box_weights(boxes, self._format) if weights is None else map_weights(weights, self._format)
        )

    def decoded(self) -> Frame:
        """The last frame as a decoder will show it."""
        if not self._started:
            raise UsageError("no frame has been encoded yet")
        return Frame._unchecked(self._format, *self._encoder.reconstruction.planes())

    def request_refresh(self) -> None:
        """Make the next frame a key frame, within the budget as ever."""
        self._encoder.request_key_frame()

    @cached_property
    def _writer(self) -> StreamWriter:
        """Made on first use, when the first frame has settled the colour."""
        return StreamWriter(file_header(self._format, self._plan.codebook, self._plan.settings.version))

    @property
    def _link(self) -> Transmitter:
        if not self._transmitter:
            raise UsageError("this encoder makes a file: for packets, create it with packets=True")
        return self._transmitter

    def _add_to_link(self, frame: Frame | Pixels, data: bytes, now: float | None) -> None:
        link, data = self._link, _checked_data(data)
        link.check_data(data)
        link.add_frame(self._planes_of(frame), data, now)

    def _check_unfinished(self) -> None:
        if self._finished:
            raise UsageError("this encoder has finished: create another")

    def _planes_of(self, frame: Frame | Pixels) -> Planes:
        self._check_unfinished()
        format = self._format
        frame = as_frame(frame, format)
        if frame.y.shape != (format.height, format.width):
            raise UsageError(
                f"the frame is {frame.width}x{frame.height}, not {format.width}x{format.height} as declared"
            )
        if (frame.full_range, frame.matrix, frame.siting) != (
            format.full_range,
            format.matrix,
            format.siting,
        ):
            if self._started:
                raise UsageError(f"{frame!r} differs from the first frame in range, matrix or siting")
            self._format = replace(
                format, full_range=frame.full_range, matrix=frame.matrix, siting=frame.siting
            )
            if self._transmitter:
                self._transmitter.set_format(self._format)
        self._started = True
        return frame.y, frame.u, frame.v


def _checked_data(data: bytes) -> bytes:
    data = some_bytes("data", data)
    if len(data) > MAX_DATA_BYTES:
        raise UsageError(f"a frame can carry {MAX_DATA_BYTES} bytes of data, not {len(data)}")
    return data
