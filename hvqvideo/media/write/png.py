"""Writing PNG images, without OpenCV."""

import struct
import zlib
from fractions import Fraction

import numpy as np

from hvqvideo.media.colour import Pixels
from hvqvideo.media.write.file import Name, OutputFile

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_TRUECOLOUR = 2
_FILTER_UP = 2
_QUICK_COMPRESSION = 3


def write_png(path: Name, rgb: Pixels) -> None:
    """Write a (height, width, 3) uint8 array."""
    data = encode_png(rgb)
    with OutputFile(path) as file:
        file.write(data)


def encode_png(rgb: Pixels, aspect: Fraction | None = None) -> bytes:
    height, width, _ = rgb.shape
    rows = np.full((height, 1 + 3 * width), _FILTER_UP, np.uint8)
    rows[:, 1:] = np.diff(rgb.reshape(height, -1), axis=0, prepend=np.uint8(0))
    chunks = [b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, _TRUECOLOUR, 0, 0, 0)]
    if aspect and aspect != 1:  # pixels per unit across and down, so wide pixels have fewer across
        chunks.append(b"pHYs" + struct.pack(">IIB", aspect.denominator, aspect.numerator, 0))
    chunks += [b"IDAT" + zlib.compress(rows.data, _QUICK_COMPRESSION), b"IEND"]
    return _SIGNATURE + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks
    )
