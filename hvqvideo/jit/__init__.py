"""How kernels are compiled, and how they reach memory.

Kernels are Numba functions that take structs and raw pointers instead of arrays, so a call passes a
few registers and counts no references:

    class Image(Struct):
        pixels: U8
        stride: int

    @entry
    def pixel_at(image: Image, x: int, y: int) -> int:
        return image.pixels[y * image.stride + x]

    pixel_at(Image(pixels=array, stride=352), 3, 4)

With NUMBA_BOUNDSCHECK=1 every pointer knows its extent, and a stray access raises IndexError.
"""

from hvqvideo.jit.compiler import Const, entry, inline, kernel
from hvqvideo.jit.pointers import I8, I16, I32, I64, U8, U16, table
from hvqvideo.jit.structs import Struct, embedded

__all__ = [
    "I8", "I16", "I32", "I64", "U8", "U16",
    "Const", "Struct", "embedded", "entry", "inline", "kernel", "table",
]  # fmt: skip
