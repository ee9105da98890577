"""docs/packet-format.md, for one stream whose packets all arrived, in any order."""

from collections import Counter
from typing import NamedTuple
from zlib import crc32

from .basics import ByteReader, require
from .codebook import builtin_codebook
from .headers import read_headers
from .picture import count_tiles
from .video import Format, decode_frames, make_format

# fmt: off
SIZES = [
    (128, 96), (160, 120), (176, 144), (192, 192), (320, 180), (320, 240), (352, 240), (352, 288),
    (640, 360), (640, 480), (704, 576), (800, 600), (1280, 720), (1920, 1080), (3840, 2160),
]
RATES = [
    (1, 1), (2, 1), (5, 1), (15, 2), (10, 1), (12, 1), (25, 2), (15, 1),
    (20, 1), (24, 1), (25, 1), (30000, 1001), (30, 1), (50, 1), (60, 1),
]
# fmt: on
ASPECTS = [(0, 0), (1, 1), (12, 11)]


class Stream(NamedTuple):
    number: int
    format: Format
    builtin: int
    fingerprint: int | None


class Packet(NamedTuple):
    stream: Stream
    frame: int
    unit: bytes


def read_packet(data, seen):
    require(crc32(b"HVQP" + data[:-4]) == int.from_bytes(data[-4:], "little"), "wrong packet checksum")
    fields = ByteReader(data[:-4])
    version, builtin = divmod(fields.uint(1), 16)
    require(version == 1, "unknown packet version")
    stream, frame = fields.uint(2), fields.uint(2)
    size_code, rate_code = divmod(fields.uint(1), 16)
    aspect_code, colour = divmod(fields.uint(1), 32)

    def pair(name, code, table):
        require(code <= len(table), f"unknown {name} code")
        seen["packet field", name, "coded" if code else "written out"] += 1
        return table[code - 1] if code else (fields.varint(), fields.varint())

    video_format = make_format(
        pair("size", size_code, SIZES),
        pair("rate", rate_code, RATES),
        pair("aspect", aspect_code, ASPECTS),
        colour,
    )
    fingerprint = None if builtin else fields.uint(4)
    seen["packet codebook", builtin] += 1
    return Packet(Stream(stream, video_format, builtin, fingerprint), frame, fields.take(fields.remaining))


def join_units(units, tiles):
    frame_headers, bodies = set(), {}
    for unit in units:
        header, slices = read_headers(unit, tiles)
        require(slices and not header.carry, "a unit has no slice, or carries probabilities")
        frame_headers.add(unit[: header.size])
        bodies[slices[0].first] = unit[header.size :]
    require(len(frame_headers) == 1, "a frame has no unit, or its units have different headers")
    return frame_headers.pop() + b"".join(bodies[first] for first in sorted(bodies))


def decode_packets(datagrams, custom_codebook=None):
    seen = Counter()
    packets = [read_packet(datagram, seen) for datagram in datagrams]
    stream = packets[0].stream
    require(all(packet.stream == stream for packet in packets), "more than one stream")
    codebook = builtin_codebook(stream.builtin) if stream.builtin else custom_codebook
    require(codebook and stream.fingerprint in (None, codebook.fingerprint), "wrong custom codebook")

    seen["end mark"] += sum(not packet.unit for packet in packets)
    frame_count = max(packet.frame + bool(packet.unit) for packet in packets)
    tiles = count_tiles(stream.format.width, stream.format.height)
    coded_frames = [
        join_units([packet.unit for packet in packets if packet.frame == frame and packet.unit], tiles)
        for frame in range(frame_count)
    ]
    return decode_frames(stream.format, codebook, coded_frames, seen)
