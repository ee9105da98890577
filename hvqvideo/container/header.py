"""The start of a file: what the video is, and which codebook decodes it."""

import zlib
from typing import NamedTuple

from hvqvideo.codec.headers import NEWEST_FORMAT, varint
from hvqvideo.codec.layout import Layout
from hvqvideo.container.fields import Fields, colour_code, make_format, too_new
from hvqvideo.errors import DamageError, FormatError
from hvqvideo.media.format import VideoFormat

MAGIC = b"HVQV"
VERSION = NEWEST_FORMAT
_PREFIX_BYTES = 8  # magic, version, size of the body
_CODEBOOK_TAG = 1


class Header(NamedTuple):
    format: VideoFormat
    codebook: int | bytes
    """The number of a built-in codebook, or a codebook file."""
    version: int = VERSION
    """The newest format that its coded frames may have."""

    @property
    def layout(self) -> Layout:
        return Layout(self.format.width, self.format.height)

    def to_bytes(self) -> bytes:
        format = self.format
        aspect = format.aspect.as_integer_ratio() if format.aspect else (0, 0)
        numbers = format.width, format.height, *format.fps.as_integer_ratio(), *aspect, colour_code(format)
        body = b"".join(map(varint, numbers))
        if isinstance(self.codebook, int):
            body += varint(self.codebook)
        else:
            body += varint(0) + varint(_CODEBOOK_TAG) + varint(len(self.codebook)) + self.codebook
        data = MAGIC + bytes([self.version]) + len(body).to_bytes(3, "little") + body
        return data + zlib.crc32(data).to_bytes(4, "little")


def header_size(start: bytes | bytearray) -> int:
    """How many bytes `parse_header` needs, as far as the first few of a file can tell."""
    if not MAGIC.startswith(start[: len(MAGIC)]):
        raise FormatError("not an .hvq file: it does not start with HVQV")
    if len(start) < _PREFIX_BYTES:
        return _PREFIX_BYTES
    if not 1 <= start[len(MAGIC)] <= VERSION:
        raise too_new(f"the file is of format version {start[len(MAGIC)]}")
    return _PREFIX_BYTES + int.from_bytes(start[len(MAGIC) + 1 : _PREFIX_BYTES], "little") + 4


def parse_header(data: bytes) -> Header:
    size = header_size(data)
    if len(data) < size:
        raise DamageError("the header is cut short or corrupt" if data else "the file is empty")
    if zlib.crc32(data[: size - 4]) != int.from_bytes(data[size - 4 : size], "little"):
        raise DamageError("the header is corrupt: its checksum is wrong")
    fields = Fields(data[_PREFIX_BYTES : size - 4])
    format = make_format(fields.pair(), fields.pair(), fields.pair(), fields.varint())
    builtin_number, carried = fields.varint(), _read_extensions(fields)
    if bool(builtin_number) == bool(carried):
        raise FormatError("the header must either name a codebook or carry one")
    return Header(format, builtin_number or carried, data[len(MAGIC)])


def _read_extensions(fields: Fields) -> bytes:
    """Returns the carried codebook, if any. Odd tags must be understood; even ones may be skipped."""
    carried = b""
    while fields.left:
        tag, data = fields.varint(), fields.take(fields.varint())
        if tag == _CODEBOOK_TAG:
            carried = data
        elif tag % 2:
            raise too_new(f"the file uses feature {tag}")
    return carried
