"""A slow decoder written from the format pages in docs/, to prove that they are enough.

It uses the standard library only and shares no code with the package. It conceals nothing: damaged or
incomplete input raises `InvalidStream`.
"""

from .basics import InvalidStream
from .codebook import Codebook, builtin_codebook, read_codebook
from .file import decode_file
from .frame import FrameDecoder
from .packets import decode_packets

__all__ = [
    "Codebook",
    "FrameDecoder",
    "InvalidStream",
    "builtin_codebook",
    "decode_file",
    "decode_packets",
    "read_codebook",
]
