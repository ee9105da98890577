"""docs/packet-format.md, for one stream, in any order, whose lost packets parity can all give back."""

from collections import Counter
from typing import NamedTuple

from .basics import ByteReader, require
from .codebook import builtin_codebook
from .envelopes import open_envelope, rebuild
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
REPEATED_FRAME = b"\x80"


class Stream(NamedTuple):
    number: int
    format: Format
    builtin: int
    fingerprint: int | None


class Packet(NamedTuple):
    stream: Stream
    frame: int
    unit: bytes


class Options(NamedTuple):
    fragment: int = 0
    repeats: int = 0
    crowd: int = 0
    round_trip: int = 0
    data: bytes = b""


def read_packet(datagram, seen):
    return read_video(open_envelope(datagram, None, seen), seen)[0]


def read_video(message, seen):
    fields = ByteReader(message.body)
    version, builtin = divmod(message.lead, 16)
    frame = fields.uint(2) if version == 2 else message.serial
    size_code, rate_code = divmod(fields.uint(1), 16)
    aspect_code, colour = divmod(fields.uint(1), 32)
    has_options, aspect_code = divmod(aspect_code, 4) if version == 2 else (False, aspect_code)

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
    seen["packet version", version] += 1
    options = read_options(fields, seen) if has_options else Options()
    stream = Stream(message.stream, video_format, builtin, fingerprint)
    return Packet(stream, frame, fields.take(fields.remaining)), options


def read_options(fields, seen):
    flags = fields.uint(1)
    require(flags < 32, "unknown option")
    numbers = [fields.varint() if (flags >> bit) & 1 else 0 for bit in range(4)]
    options = Options(*numbers, fields.take(fields.varint()) if flags & 16 else b"")
    seen.update(("packet option", name) for name, value in options._asdict().items() if value)
    return options


def join_fragments(parts):
    pieces = {options.fragment: packet.unit for packet, options in parts}
    count = len(pieces)
    require(sorted(pieces) == [*range(2, 2 * count, 2), 2 * count + 1], "a fragment is missing")
    return b"".join(pieces[fragment] for fragment in sorted(pieces))


def join_units(units, tiles):
    if set(units) == {REPEATED_FRAME}:
        return REPEATED_FRAME
    frame_headers, bodies = set(), {}
    for unit in units:
        header, slices = read_headers(unit, tiles)
        require(slices and not header.carry, "a unit has no slice, or carries probabilities")
        frame_headers.add(unit[: header.size])
        bodies[slices[0].first] = unit[header.size :]
    require(len(frame_headers) == 1, "a frame has no unit, or its units have different headers")
    return frame_headers.pop() + b"".join(bodies[first] for first in sorted(bodies))


def unwrapped(numbers):
    """Each is the full number that is nearest to the one before."""
    last = None
    for number in numbers:
        last = number if last is None else last + (number - last + 2**15) % 2**16 - 2**15
        yield last


def read_frames(datagrams, key, seen):
    """The stream; and for each frame, from the first that a packet is of, its coded bytes and its data."""
    messages = [open_envelope(datagram, key, seen) for datagram in datagrams]
    if messages[0].lead >> 4 == 2:
        serials = unwrapped(message.serial for message in messages)
        messages = rebuild(dict(zip(serials, messages, strict=True)), seen)
    packets = [read_video(message, seen) for message in messages]
    stream = packets[0][0].stream
    require(all(packet.stream == stream for packet, _ in packets), "more than one stream")
    frames, repeated = {}, set()
    for number, (packet, options) in zip(unwrapped(p.frame for p, _ in packets), packets, strict=True):
        repeated.update(range(number - options.repeats, number))
        frames.setdefault(number, []).extend([(packet, options)] * bool(packet.unit))
        seen["end mark"] += not packet.unit
    tiles, coded = count_tiles(stream.format.width, stream.format.height), []
    for number in range(min(frames), max(frames) + bool(frames[max(frames)])):
        parts = frames.get(number, [])
        units = [packet.unit for packet, _ in parts] or [REPEATED_FRAME] * (number in repeated)
        if any(options.fragment for _, options in parts):
            units = [join_fragments(parts)]
        coded.append((join_units(units, tiles), b"".join(options.data for _, options in parts)))
    return stream, coded


def decode_packets(datagrams, custom_codebook=None, key=None):
    seen = Counter()
    stream, coded = read_frames(datagrams, key, seen)
    codebook = builtin_codebook(stream.builtin) if stream.builtin else custom_codebook
    require(codebook and stream.fingerprint in (None, codebook.fingerprint), "wrong custom codebook")
    return decode_frames(stream.format, codebook, [frame for frame, _ in coded], seen)
