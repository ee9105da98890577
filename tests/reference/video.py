"""What a file and a run of packets both decode to."""

from collections import Counter
from fractions import Fraction
from typing import NamedTuple

from .basics import require
from .codebook import Codebook
from .frame import FrameDecoder

SITINGS = ("center", "left", "topleft")
MATRICES = ("bt601", "bt709", "bt2020")


class Format(NamedTuple):
    width: int
    height: int
    fps: Fraction
    aspect: Fraction | None
    siting: str
    matrix: str
    full_range: bool


class Video(NamedTuple):
    format: Format
    codebook: Codebook
    frames: list[bytes]
    seen: Counter


def make_format(size, rate, aspect, colour):
    require(all(1 <= side <= 8192 for side in size), "size out of range")
    require(all(1 <= part < 2**31 for part in rate), "frame rate out of range")
    require(aspect == (0, 0) or all(1 <= part < 2**31 for part in aspect), "aspect out of range")
    siting, matrix = colour & 3, colour >> 2 & 3
    require(colour < 32 and siting < 3 and matrix < 3, "unknown colour value")
    known_aspect = Fraction(*aspect) if aspect[0] else None
    return Format(*size, Fraction(*rate), known_aspect, SITINGS[siting], MATRICES[matrix], colour >= 16)


def decode_frames(video_format, codebook, coded_frames, seen):
    decoder = FrameDecoder(video_format.width, video_format.height, codebook)
    frames = [decoder.decode(data) for data in coded_frames]
    return Video(video_format, codebook, frames, seen + decoder.seen)
