"""What a stream is, in the few bytes that each of its packets repeats."""

from functools import lru_cache
from typing import NamedTuple

from hvqvideo.codec.headers import NEWEST_FORMAT, varint
from hvqvideo.container.fields import COLOUR_BITS, Fields, colour_code, make_format, too_new
from hvqvideo.media.format import VideoFormat

Pair = tuple[int, int]
# Code n stands for the nth pair of a table, from 1. Code 0 says that the pair is spelled out.
_SIZES = [
    (128, 96), (160, 120), (176, 144), (192, 192), (320, 180), (320, 240), (352, 240), (352, 288),
    (640, 360), (640, 480), (704, 576), (800, 600), (1280, 720), (1920, 1080), (3840, 2160),
]  # fmt: skip
_RATES = [
    (1, 1), (2, 1), (5, 1), (15, 2), (10, 1), (12, 1), (25, 2), (15, 1),
    (20, 1), (24, 1), (25, 1), (30000, 1001), (30, 1), (50, 1), (60, 1),
]  # fmt: skip
_ASPECTS = [(0, 0), (1, 1), (12, 11)]


class Description(NamedTuple):
    format: VideoFormat
    builtin_number: int
    fingerprint: int = 0
    """Of the codebook, when it is not a built-in one."""
    version: int = NEWEST_FORMAT
    """Of the packets, and of the coded frames."""


@lru_cache(maxsize=16)
def describe(description: Description, flag: int = 0) -> bytes:
    """`flag` is set in the second byte, for the packet's own use."""
    format = description.format
    size, size_bytes = _shorten((format.width, format.height), _SIZES)
    rate, rate_bytes = _shorten(format.fps.as_integer_ratio(), _RATES)
    aspect, aspect_bytes = _shorten(format.aspect.as_integer_ratio() if format.aspect else (0, 0), _ASPECTS)
    fingerprint = b"" if description.builtin_number else description.fingerprint.to_bytes(4, "little")
    codes = bytes([(size << 4) | rate, flag | (aspect << COLOUR_BITS) | colour_code(format)])
    return codes + size_bytes + rate_bytes + aspect_bytes + fingerprint


def _shorten(pair: Pair, table: list[Pair]) -> tuple[int, bytes]:
    return (table.index(pair) + 1, b"") if pair in table else (0, varint(pair[0]) + varint(pair[1]))


def read_description(
    fields: Fields, builtin_number: int, version: int, flag: int
) -> tuple[Description, bool]:
    """Also gives whether `flag` was set."""
    size_code, rate_code = divmod(fields.fixed(), 16)
    look = fields.fixed()
    aspect_code, colour = divmod(look & ~flag, 1 << COLOUR_BITS)
    if aspect_code > len(_ASPECTS):
        raise too_new("the packet uses an unknown feature")
    codes = (size_code, _SIZES), (rate_code, _RATES), (aspect_code, _ASPECTS)
    size, rate, aspect = (table[code - 1] if code else fields.pair() for code, table in codes)
    format = _cached_format(size, rate, aspect, colour)
    fingerprint = 0 if builtin_number else fields.fixed(4)
    return Description(format, builtin_number, fingerprint, version), bool(look & flag)


_cached_format = lru_cache(maxsize=16)(make_format)
