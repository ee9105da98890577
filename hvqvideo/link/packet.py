"""One packet: a part of a frame, and all that a receiver who has seen no other needs to decode it."""

import os
import struct
import zlib
from typing import NamedTuple

from hvqvideo.codec.headers import varint
from hvqvideo.container.fields import COLOUR_BITS, Fields, colour_code, make_format, too_new
from hvqvideo.errors import FormatError, VersionError
from hvqvideo.media.format import VideoFormat

VERSION = 1
MIN_PACKET, DEFAULT_PACKET, MAX_PACKET = 64, 1200, 65507
NUMBERS = 1 << 16
"""Frame numbers wrap round at this."""

_START = struct.Struct("<BHH")  # version and codebook, stream, frame number
_CHECK_SEED = zlib.crc32(b"HVQP")  # a magic number that takes no room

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


class Packet(NamedTuple):
    stream: int
    number: int
    description: Description
    unit: bytes
    """A frame header and slices. Empty in an end mark, whose `number` is that of the first frame not sent."""


class Packer:
    def __init__(self, description: Description) -> None:
        self._lead = (VERSION << 4) | description.builtin_number
        self._stream = int.from_bytes(os.urandom(2), "little")
        self._description = _describe(description)
        self._number = 0

    def frame(self, units: list[bytes]) -> list[bytes]:
        packets = [self._packet(unit) for unit in units]
        self._number = (self._number + 1) % NUMBERS
        return packets

    def end(self) -> bytes:
        return self._packet(b"")

    def _packet(self, unit: bytes) -> bytes:
        return seal(_START.pack(self._lead, self._stream, self._number) + self._description + unit)


def packet_overhead(description: Description) -> int:
    return _START.size + len(_describe(description)) + 4


def seal(data: bytes) -> bytes:
    return data + zlib.crc32(data, _CHECK_SEED).to_bytes(4, "little")


def parse_packet(data: bytes) -> Packet | None:
    """None for a corrupt or foreign datagram. A sound one from a newer hvqvideo raises VersionError."""
    if not 4 < len(data) <= MAX_PACKET or seal(data[:-4]) != data:
        return None
    if data[0] >> 4 != VERSION:
        raise too_new(f"the packet is of version {data[0] >> 4}")
    fields = Fields(data[:-4])
    try:
        lead, stream, number = _START.unpack(fields.take(_START.size))
        description = _read_description(fields, lead & 15)
    except VersionError:
        raise
    except FormatError:
        return None
    return Packet(stream, number, description, fields.take(fields.left))


def _describe(description: Description) -> bytes:
    format = description.format
    size, size_bytes = _shorten((format.width, format.height), _SIZES)
    rate, rate_bytes = _shorten(format.fps.as_integer_ratio(), _RATES)
    aspect, aspect_bytes = _shorten(format.aspect.as_integer_ratio() if format.aspect else (0, 0), _ASPECTS)
    fingerprint = b"" if description.builtin_number else description.fingerprint.to_bytes(4, "little")
    codes = bytes([(size << 4) | rate, (aspect << COLOUR_BITS) | colour_code(format)])
    return codes + size_bytes + rate_bytes + aspect_bytes + fingerprint


def _shorten(pair: Pair, table: list[Pair]) -> tuple[int, bytes]:
    return (table.index(pair) + 1, b"") if pair in table else (0, varint(pair[0]) + varint(pair[1]))


def _read_description(fields: Fields, builtin_number: int) -> Description:
    size_code, rate_code = divmod(fields.fixed(), 16)
    aspect_code, colour = divmod(fields.fixed(), 1 << COLOUR_BITS)
    if aspect_code > len(_ASPECTS):
        raise too_new("the packet uses an unknown feature")
    codes = (size_code, _SIZES), (rate_code, _RATES), (aspect_code, _ASPECTS)
    size, rate, aspect = (table[code - 1] if code else fields.pair() for code, table in codes)
    format = make_format(size, rate, aspect, colour)
    return Description(format, builtin_number, 0 if builtin_number else fields.fixed(4))
