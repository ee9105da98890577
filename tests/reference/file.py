"""docs/file-format.md."""

from binascii import crc_hqx
from collections import Counter
from zlib import crc32

from .basics import ByteReader, require
from .codebook import builtin_codebook, read_codebook
from .headers import read_headers
from .picture import count_tiles
from .video import decode_frames, make_format

CODEBOOK_TAG = 1
END_KIND, DATA_KIND = 1, 2


def decode_file(data):
    fields, seen = ByteReader(data), Counter()
    video_format, codebook = read_header(fields, seen)
    tiles = count_tiles(video_format.width, video_format.height)
    coded_frames, offsets, data_offset = [], [], None
    while True:
        offset = fields.offset
        if fields.uint(1):
            coded_frames.append(read_frame_record(fields, offset, len(coded_frames), tiles, seen))
            offsets.append(data_offset or offset)
            data_offset = None
            continue
        kind = fields.uint(1)
        body = fields.take(fields.uint(2))
        require(crc32(fields.since(offset)) == fields.uint(4), "wrong control checksum")
        if kind == END_KIND:
            break
        require(kind % 2 == 0, "unknown control kind")
        data_offset = offset if kind == DATA_KIND and body else None
        seen["data record" if data_offset else "skipped control record"] += 1
    require(not fields.remaining, "bytes follow the end record")
    for first, exact in read_end_record(body, offset, offsets):
        check_seek_point(coded_frames[first : exact + 1], tiles)
        seen["seek point"] += 1
    return decode_frames(video_format, codebook, coded_frames, seen)


def read_header(fields, seen):
    require(fields.take(4) == b"HVQV", "not an .hvq file")
    version = fields.uint(1)
    require(version in (1, 2), "unknown file version")
    seen["file version", version] += 1
    body = ByteReader(fields.take(fields.uint(3)))
    require(crc32(fields.since(0)) == fields.uint(4), "wrong header checksum")
    size, rate, aspect = ((body.varint(), body.varint()) for _ in range(3))
    video_format = make_format(size, rate, aspect, body.varint())
    number, carried = body.varint(), None
    while body.remaining:
        tag = body.varint()
        content = body.take(body.varint())
        if tag == CODEBOOK_TAG:
            carried = read_codebook(content)
        else:
            require(tag % 2 == 0, "unknown extension")
            seen["skipped extension"] += 1
    require((number == 0) == (carried is not None), "the codebook field and extension disagree")
    seen["file codebook", number] += 1
    return video_format, carried or builtin_codebook(number)


def read_frame_record(fields, offset, number, tiles, seen):
    """The first byte, at `offset`, has been read."""
    lead = fields.data[offset]
    if lead < 0xE0:
        form, size = "short", lead
    elif lead < 0xF0:
        form, size = "medium", (lead & 15) << 8 | fields.uint(1)
    else:
        form, size = "long", (lead & 15) << 24 | int.from_bytes(fields.take(3), "big")
        require(crc32(fields.since(offset)) & 255 == fields.uint(1), "wrong head check")
    require(1 <= size <= 8192 * tiles + 65536, "frame size out of range")
    coded_frame = fields.take(size)
    checked = fields.since(offset)
    if form == "short":
        require(fields.uint(2) == crc_hqx(checked, 0xFFFF) ^ (number % 2**16), "wrong frame check")
    else:
        require(fields.uint(4) == crc32(checked) ^ (number % 2**32), "wrong frame check")
    seen["record", form] += 1
    return coded_frame


def read_end_record(body, own_offset, frame_offsets):
    """The first frame and the first exact frame of each seek point."""
    require(int.from_bytes(body[-2:], "little") == len(body), "wrong size in the end record")
    fields = ByteReader(body[:-2])
    require(fields.varint() == len(frame_offsets), "wrong frame count")
    require(fields.varint() == own_offset, "the end record is not at its offset")
    points, frame, offset = [], 0, 0
    for _ in range(fields.varint()):
        frame += fields.varint()
        offset += fields.varint()
        exact = frame + fields.varint()
        require(exact < len(frame_offsets) and frame_offsets[frame] == offset, "a seek point is misplaced")
        points.append((frame, exact))
    return points


def check_seek_point(coded_frames, tiles):
    headers = [read_headers(data, tiles)[0] for data in coded_frames]
    if len(headers) == 1 and headers[0].key:
        return
    starts = [header.refresh_start for header in headers]
    ends = [header.refresh_end for header in headers]
    is_sweep = not headers[0].carry and ends[0] > 0 and [0, *ends] == [*starts, tiles]
    require(is_sweep, "a seek point is neither a key frame nor a sweep")
