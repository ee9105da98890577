"""Telling compressed video from raw, and finding a place to start in a stream that was joined at any byte."""

import re
import time
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hvqvideo.errors import FormatError
from hvqvideo.media.read.file import InputFile

_SIGNATURE = re.compile(
    rb"\x1aE\xdf\xa3|....(ftyp|styp|moov|mdat|wide|jP  )|RIFF|FLV\x01|OggS|nut/mult|DKIF|0&\xb2u|\.RMF|DHAV"
    rb"|\x06\x0e\x2b\x34|\x00\x00\x01\xba|\x12\x00\x0a|GIF8[79]a|\x89PNG|\xff\xd8\xff|II[*+]\x00|MM\x00[*+]"
    rb"|BM....\x00{4}|P[56]\s[#\d][ -~]*\s|qoif|SDPX|XPDS|v/1\x01|8BPS|\xffO\xffQ",
    re.DOTALL,
)
_SIGNATURE_BYTES = 16
_TRANSPORT_PACKETS = [  # plain, and with the time stamps of M2TS
    (size, re.compile(rb"(G[\x00-\x7f].[\x10-\x3f].{%d}){5}" % (size - 4), re.DOTALL)) for size in (188, 192)
]
_STARTS = {  # for each of ffmpeg's demuxers, where it can start
    name: re.compile(pattern, re.DOTALL)
    for name, pattern in {
        "mpeg": rb"\0\0\x01\xba.{8,17}\0\0\x01[\xbb-\xef]",
        "h264": rb"\0\0\x01[\x27\x47\x67][\x2c\x42\x4d\x58\x64\x6e\x7a\xf4].{3,400}?\0\0\x01[\x28\x48\x68]",
        "hevc": rb"\0\0\x01\x40\x01..\xff\xff",
        "mpegvideo": rb"\0\0\x01\xb3.{8,140}?\0\0\x01[\xb5\xb8]",
        "m4v": rb"\0\0\x01\xb0.\0\0\x01\xb5",
        "mjpeg": rb"\xff\xd8\xff(\xe0\0.(JFIF|AVI1)|\xe1..Exif|\xfe\0.[ -~]{3}|\xdb\0[\x43\x84\xc5]\0"
        rb"|\xc0\0[\x0b\x11]\x08|\xc4(\0\x1f|\x01\xa2)\0|\xdd\0\x04..\xff|[\xe0-\xef].{2,600}?\xff\xdb\0[\x43\x84]\0)",
        "png_pipe": rb"\x89PNG\r\n\x1a\n",
    }.items()
}
_HEADLESS = {  # these cannot be decoded without their first bytes
    name: re.compile(pattern, re.DOTALL)
    for name, pattern in {
        "Matroska or WebM": rb"\x1fC\xb6u.{1,8}[\xbf\xe7]",
        "MP4": rb"moof\0\0\0\x10mfhd",
        "Y4M": rb"FRAME\n",
    }.items()
}
_MULTIPART = re.compile(
    rb"\s*--(?=.*\ncontent-type: image/jpeg)(?=.*\ncontent-length:)", re.DOTALL | re.IGNORECASE
)
_PREAMBLE_UNITS = b"\x06\x09\x46\x4e"  # H.264's and H.265's delimiters and SEI
_ENOUGH_TO_JUDGE, _OVERLAP = 1200, 1024
_MOST_BYTES, _MOST_BYTES_TO_A_KEY_FRAME = 1 << 21, 1 << 26
_PATIENCE_SECONDS = 1.0
_NOISE_STEP = 40  # Neighbouring bytes differ by 85 on average in compressed data, and by a few in pictures.


class Start(NamedTuple):
    demuxer: str | None
    """None leaves the choice to ffmpeg."""
    late: bool = False
    """Whether video was passed over."""


def find_start(file: InputFile, raw_frame_bytes: int, prompt: bool) -> Start | None:
    """Move to where a decoder can start. None, and nothing is consumed, if this may be raw video.

    Unless the bytes look compressed, no more is waited for than a raw frame, which is needed anyway.
    `prompt` puts a short delay before getting every frame.
    """
    if signature := _SIGNATURE.match(file.peek(min(_SIGNATURE_BYTES, max(raw_frame_bytes, 9)))):
        # ffmpeg reads a megabyte before it is sure of JPEGs.
        return Start("mjpeg" if prompt and signature[0] == b"\xff\xd8\xff" else None)
    data, searched = bytearray(), 0
    deadline: float | None = None
    while True:
        chunk = file.read_arrived(None if deadline is None else max(deadline - time.monotonic(), 0))
        data += chunk
        if len(data) >= _ENOUGH_TO_JUDGE or not chunk or data.startswith((b"\0\0\x01", b"\0\0\0\x01")):
            if found := _transport_stream(data) or _search(data, searched, prompt):
                file.unread(bytes(data[found[0] :]))
                return found[1]
            searched = max(len(data) - _OVERLAP, 0)
        if _has_start_codes(data):
            if not chunk or len(data) > _MOST_BYTES_TO_A_KEY_FRAME:
                if not raw_frame_bytes:
                    break
                raise FormatError(f"{file.name} is compressed video with no key frame to start from")
            deadline = None
        elif chunk and len(data) < raw_frame_bytes:
            continue
        elif chunk and len(data) < _MOST_BYTES and (len(data) < _ENOUGH_TO_JUDGE or looks_compressed(data)):
            deadline = deadline or time.monotonic() + _PATIENCE_SECONDS
        else:
            break
    for name, pattern in _HEADLESS.items():
        if pattern.search(data):
            raise FormatError(f"{file.name} is {name} without its header: it must be read from its start")
    file.unread(bytes(data))
    return None


def looks_compressed(data: bytes | bytearray) -> bool:
    sample = np.frombuffer(bytes(data[: 1 << 16]), np.uint8).astype(np.int16)
    return len(sample) >= _ENOUGH_TO_JUDGE and bool(abs(np.diff(sample)).mean() > _NOISE_STEP)


def _transport_stream(data: bytearray) -> tuple[int, Start] | None:
    for size, pattern in _TRANSPORT_PACKETS:
        if match := pattern.search(data, 0, 7 * size):
            headers = [data[at : at + 4] for at in range(match.start(), match.end(), size)]
            # A picture as wide as a packet could repeat the sync byte, but its "headers" would be all alike.
            if data.count(b"G", *match.span()) < size and any(a != b for a, b in pairwise(headers)):
                return match.start(), Start("mpegts", match.start() > size - 188)
    return None


def _search(data: bytearray, start: int, prompt: bool) -> tuple[int, Start] | None:
    found = [
        (match.start(), name) for name, pattern in _STARTS.items() if (match := pattern.search(data, start))
    ]
    if not found:
        return None
    # A program stream holds the others, so it wins wherever it is.
    at, demuxer = found[0] if found[0][1] == "mpeg" else min(found)
    before = bytes(data[:at])
    if demuxer == "mjpeg" and before.isascii():
        # Multipart lengths give each JPEG without waiting for the next, but a bad boundary ends the stream.
        return (0, Start("mpjpeg")) if prompt and _MULTIPART.match(before) else (at, Start(demuxer))
    units = (unit.strip(b"\0") for unit in before.split(b"\0\0\x01"))
    return at, Start(demuxer, any(unit and unit[0] not in _PREAMBLE_UNITS for unit in units))


def _has_start_codes(data: bytearray) -> bool:
    """H.264 and H.265 escape the runs of zeros that a dark picture would have beside these."""
    sample = data[:_MOST_BYTES]
    return sample.count(b"\0\0\x01") >= 3 and b"\0\0\2" not in sample and bytes(5) not in sample
