"""The four ways to spell a rate."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from hvqvideo.checks import real_number
from hvqvideo.codec.encode.settings import Bitrate, Quality
from hvqvideo.errors import UsageError
from hvqvideo.media.format import VideoFormat

_DEFAULT_BPP = 0.25
_LEAST_DEFAULT_BITS = 512  # At the default bpp, a tiny picture could not even pay for its framing.
_MAX_FRAME_BITS = 10**9
_MAX_BPP = 100
_MAX_BITRATE = 10**11
_MAX_BUFFER = 4096
_MULTIPLIERS = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9}


class RateOptions(NamedTuple):
    """As the caller gave them, unchecked."""

    bits_per_frame: float | None = None
    bpp: float | None = None
    bitrate: float | str | None = None
    quality: float | None = None
    buffer: float | None = None

    @property
    def targets(self) -> list[str]:
        """The names of those that were given."""
        return [name for name, value in self._asdict().items() if value is not None and name != "buffer"]

    def resolve(self, format: VideoFormat, link: bool) -> Quality | Bitrate:
        if len(self.targets) > 1:
            raise UsageError(f"{' and '.join(self.targets)} each set the rate: give only one")
        if self.quality is not None:
            if self.buffer is not None:
                raise UsageError("a buffer goes with a target rate, not with constant quality")
            return Quality(real_number("quality", self.quality, 0, 100))
        frame_bits = self.frame_bits(format)
        if frame_bits > _MAX_FRAME_BITS:
            raise UsageError(
                f"a target of {frame_bits:.0f} bits a frame is past the limit of {_MAX_FRAME_BITS}"
            )
        if self.buffer is not None:
            return Bitrate(frame_bits, real_number("buffer", self.buffer, 1, _MAX_BUFFER))
        strict = link or self.bits_per_frame is not None or self.bpp is not None
        return Bitrate(frame_bits, 1 if strict else min(max(float(format.fps), 1), _MAX_BUFFER))

    def frame_bits(self, format: VideoFormat) -> float:
        pixels = format.width * format.height
        if self.bits_per_frame is not None:
            return real_number("bits per frame", self.bits_per_frame, 0, _MAX_FRAME_BITS)
        if self.bpp is not None:
            return real_number("bpp", self.bpp, 0, _MAX_BPP) * pixels
        if self.bitrate is not None:
            return float(Fraction(_bits_a_second(self.bitrate)) / format.fps)
        return max(_DEFAULT_BPP * pixels, _LEAST_DEFAULT_BITS)


def _bits_a_second(bitrate: float | str) -> float:
    if isinstance(bitrate, str):
        match = re.fullmatch(
            r"([0-9]{1,20}(?:\.[0-9]{0,20})?|\.[0-9]{1,20})([kmg]?)", bitrate.strip().lower()
        )
        if not match:
            raise UsageError(f"{bitrate!r} is not a bitrate: write it like 8000, 300k or 1.5M")
        bitrate = float(Fraction(match[1]) * _MULTIPLIERS[match[2]])
    return real_number("bitrate", bitrate, 0, _MAX_BITRATE)


def check_reachable(rate: Quality | Bitrate, least_bits: int, format: VideoFormat) -> None:
    if isinstance(rate, Bitrate) and rate.frame_bits < least_bits:
        bpp = (least_bits * 10**6 // (format.width * format.height) + 1) / 10**6
        raise UsageError(
            f"the target is too small: the smallest that works for this video is {least_bits} bits a frame "
            f"({bpp:.6f} bpp, or a bitrate of {math.ceil(least_bits * format.fps)})"
        ) from None
