"""Frames in; the bytes of a file, or packets, out."""

from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from numpy.typing import ArrayLike

from hvqvideo.api.focus import Boxes, box_weights, map_weights
from hvqvideo.api.plan import make_plan
from hvqvideo.api.rate import RateOptions, check_reachable
from hvqvideo.checks import whole_number
from hvqvideo.codec.headers import NEWEST_FORMAT
from hvqvideo.container.codebooks import CodebookSource, file_header
from hvqvideo.container.writer import StreamWriter
from hvqvideo.errors import UsageError
from hvqvideo.limits import MAX_SIDE
from hvqvideo.link.codebooks import link_description
from hvqvideo.link.packet import Packer
from hvqvideo.media.colour import Pixels
from hvqvideo.media.format import RateLike, VideoFormat, parse_rate
from hvqvideo.media.frame import Frame, as_frame


class Encoder:
    """Encodes each frame as it comes, with no look-ahead. docs/python.md describes the options.

        encoder = Encoder(352, 288, fps=25, bitrate="300k")
        with open("out.hvq", "wb") as file:
            for image in images:
                file.write(encoder.encode(image))
            file.write(encoder.finish())

    With `packets=True` or a `max_packet`, call `encode_packets` in place of `encode`.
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
    ) -> None:
        size = whole_number("width", width, 1, MAX_SIDE), whole_number("height", height, 1, MAX_SIDE)
        self._format = VideoFormat(*size, parse_rate(fps), None if aspect is None else _parse_aspect(aspect))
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
            **RateOptions(bits_per_frame, bpp, bitrate, quality, buffer)._asdict(),
        )
        self._encoder = self._plan.new_encoder()
        self._makes_packets = self._plan.settings.max_packet is not None
        self._buffer = buffer
        self._started = self._finished = False

    def encode(self, frame: Frame | Pixels) -> bytes:
        """The next bytes of an .hvq file. An array is taken as BGR, as OpenCV gives it."""
        if self._makes_packets:
            raise UsageError("this encoder makes packets: call encode_packets")
        [payload] = self._encode(frame)
        return self._writer.frame(payload)

    def encode_packets(self, frame: Frame | Pixels) -> list[bytes]:
        """The frame's packets, each of which decodes without the others."""
        if not self._makes_packets:
            raise UsageError("this encoder makes a file: for packets, create it with packets=True")
        units = self._encode(frame)
        return self._packer.frame(units)

    def finish(self) -> bytes:
        """The last bytes of the file; or a last packet, which tells the decoder how many frames were sent."""
        self._check_unfinished()
        self._finished = True
        return self._packer.end() if self._makes_packets else self._writer.end()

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
        if all(value is None for value in (bits_per_frame, bpp, bitrate, quality)):
            raise UsageError("set_rate needs one of bits_per_frame, bpp, bitrate and quality")
        if buffer is None and quality is None:
            buffer = self._buffer
        options = RateOptions(bits_per_frame, bpp, bitrate, quality, buffer)
        rate = options.resolve(self._format, self._makes_packets)
        check_reachable(rate, self._encoder.least_frame_bits, self._format)
        self._encoder.set_rate(rate)
        self._buffer = buffer or self._buffer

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

    # Made on first use, when the first frame has settled the colour.
    @cached_property
    def _writer(self) -> StreamWriter:
        return StreamWriter(file_header(self._format, self._plan.codebook))

    @cached_property
    def _packer(self) -> Packer:
        return Packer(link_description(self._format, self._plan.codebook))

    def _check_unfinished(self) -> None:
        if self._finished:
            raise UsageError("this encoder has finished: create another")

    def _encode(self, frame: Frame | Pixels) -> list[bytes]:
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
        self._started = True
        return self._encoder.encode((frame.y, frame.u, frame.v))


def _parse_aspect(aspect: RateLike) -> Fraction:
    try:
        return parse_rate(aspect)
    except UsageError:
        raise UsageError(f"{aspect!r} is not a pixel aspect: write it like 1 or 12/11") from None
