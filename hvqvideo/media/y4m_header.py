"""The first line of a YUV4MPEG2 stream."""

import re
from dataclasses import dataclass
from fractions import Fraction

from hvqvideo.errors import FormatError, UsageError
from hvqvideo.media.format import DEFAULT_FPS, MATRICES, Matrix, Siting, VideoFormat, usual_matrix

MAGIC = b"YUV4MPEG2"

_SITING_NAMES: dict[Siting, str] = {"center": "jpeg", "left": "mpeg2", "topleft": "paldv"}
_COLOUR_SPACE = re.compile(r"420(?:jpeg|mpeg2|paldv)|444alpha|(?:420|422|444|411|mono)(?:p?(8|9|1[0-6]))?")


@dataclass(frozen=True)
class Header:
    format: VideoFormat
    """What the frames are once converted to 8-bit 4:2:0."""
    sampling: str
    """As stored: "420", "422", "444", "411" or "mono"."""
    depth: int
    has_alpha: bool
    has_rate: bool
    interlaced: bool


def parse_header(line: bytes) -> Header:
    words = [word.decode("ascii", "replace") for word in line.split()]
    if words[:1] != [MAGIC.decode()]:
        raise FormatError("it does not start with YUV4MPEG2")
    tags = {word[0]: word[1:] for word in words[1:]}
    extensions = dict(word[1:].upper().partition("=")[::2] for word in words if word[0] == "X")
    space = tags.get("C", extensions.get("YSCSS", "420")).lower()
    match = _COLOUR_SPACE.fullmatch(space)
    if not match:
        raise FormatError(f"colour space {space[:20]!r} is not supported")
    sampling = "mono" if space.startswith("mono") else space[:3]
    depth = int(match[1] or 8)
    fps = _ratio(tags, "F", "frame rate")
    size = _side(tags, "W", "width"), _side(tags, "H", "height")
    try:
        format = VideoFormat(
            *size,
            fps or DEFAULT_FPS,
            _ratio(tags, "A", "pixel aspect"),
            _siting(space, sampling, depth),
            extensions.get("COLORRANGE") == "FULL",
            _matrix(extensions.get("COLORMATRIX", usual_matrix(*size).upper())),
        )
    except UsageError as error:
        raise FormatError(str(error)) from None
    return Header(format, sampling, depth, space == "444alpha", bool(fps), tags.get("I") in ("t", "b", "m"))


def format_header(format: VideoFormat) -> bytes:
    aspect = f"{format.aspect.numerator}:{format.aspect.denominator}" if format.aspect else "0:0"
    tags = [
        f"W{format.width} H{format.height} F{format.fps.numerator}:{format.fps.denominator} Ip A{aspect}",
        f"C420{_SITING_NAMES[format.siting]} XCOLORRANGE={'FULL' if format.full_range else 'LIMITED'}",
    ]
    # Y4M has no tag for the matrix; other tools skip X tags they do not know.
    if {format.matrix, usual_matrix(format.width, format.height)} != {"bt601"}:
        tags.append(f"XCOLORMATRIX={format.matrix.upper()}")
    return MAGIC + f" {' '.join(tags)}\n".encode()


def _side(tags: dict[str, str], letter: str, what: str) -> int:
    if letter not in tags:
        raise FormatError(f"the {what} ({letter} tag) is missing")
    if not re.fullmatch(r"\d{1,30}", tags[letter]):
        raise FormatError(f"{tags[letter][:40]!r} is not a {what}")
    return int(tags[letter])


def _ratio(tags: dict[str, str], letter: str, what: str) -> Fraction | None:
    """None when the tag is absent or has a zero in it, which is how writers say "unknown"."""
    match = re.fullmatch(r"(\d{1,30})(?::(\d{1,30}))?", tags.get(letter, "0:0"))
    if not match:
        raise FormatError(f"{tags[letter][:40]!r} is not a {what}")
    numerator, denominator = int(match[1]), int(match[2] or 1)
    return Fraction(numerator, denominator) if numerator and denominator else None


def _siting(space: str, sampling: str, depth: int) -> Siting:
    for siting, name in _SITING_NAMES.items():
        if space.endswith(name):
            return siting
    # Deep 4:2:0 names no siting, and comes from codecs whose default is left.
    return "left" if sampling in ("422", "411") or (sampling == "420" and depth > 8) else "center"


def _matrix(name: str) -> Matrix:
    for matrix in MATRICES:
        if name == matrix.upper():
            return matrix
    raise FormatError(f"colour matrix {name[:20]!r} is not supported")
