"""Writing PNG images."""

import io
from fractions import Fraction

from hvqvideo.media.colour import Pixels
from hvqvideo.media.write.file import Name, OutputFile

_QUICK_COMPRESSION = 3
_DOTS_A_METRE, _METRES_AN_INCH = 3780, 0.0254  # 96 dots an inch


def write_png(path: Name, rgb: Pixels) -> None:
    """Write a (height, width, 3) uint8 array."""
    data = encode_png(rgb)
    with OutputFile(path) as file:
        file.write(data)


def encode_png(rgb: Pixels, aspect: Fraction | None = None) -> bytes:
    from PIL import Image

    dpi = None
    if aspect and aspect != 1:  # A PNG holds whole dots a metre, and wide pixels have fewer across.
        unit = max(_DOTS_A_METRE // aspect.denominator, 1) * _METRES_AN_INCH
        dpi = aspect.denominator * unit, aspect.numerator * unit
    data = io.BytesIO()
    Image.fromarray(rgb).save(data, "PNG", compress_level=_QUICK_COMPRESSION, dpi=dpi)
    return data.getvalue()
