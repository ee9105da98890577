"""The reference luma at half-pixel offsets, roughly, so that the search can try a motion without filtering.

A quarter-pixel position is taken as the average of the two nearest of these four planes.
"""

from hvqvideo.codec.picture import Plane, pixel_index
from hvqvideo.jit import U8, inline, kernel
from hvqvideo.simd import (
    as_i8,
    as_u8,
    i16,
    load,
    multiply_pairs,
    multiply_q15,
    pack_halves,
    pair_high,
    pair_low,
    store,
)

MARGIN = 16
"""The planes reach this far outside the picture."""

_NEAR, _FAR = 21, -5  # in 32nds
_OUTWARD, _INWARD = (_NEAR & 255) | (_FAR << 8), (_FAR & 255) | (_NEAR << 8)


@inline
def _between(pixels: U8, step: int, target: U8) -> None:
    a, b = load(pixels - step, 32), load(pixels, 32)
    c, d = load(pixels + step, 32), load(pixels + 2 * step, 32)
    inward, outward = as_i8(i16(_INWARD, 16)), as_i8(i16(_OUTWARD, 16))
    low = multiply_pairs(pair_low(a, b), inward) + multiply_pairs(pair_low(c, d), outward)
    high = multiply_pairs(pair_high(a, b), inward) + multiply_pairs(pair_high(c, d), outward)
    centred = pack_halves(multiply_q15(low, 1 << 10) - 128, multiply_q15(high, 1 << 10) - 128)
    store(target, as_u8(centred) ^ 128)


@kernel
def fill_halfpel_planes(
    luma: Plane, reference: U8, halfpel: U8, plane_size: int, top: int, bottom: int
) -> None:
    """Fill rows top..bottom-1 of the planes that lie right, below, and right and below."""
    stride = luma.stride
    for y in range(top - MARGIN * (top == 0), bottom + MARGIN * (bottom == luma.height)):
        start, end = pixel_index(luma, -MARGIN, y), pixel_index(luma, luma.width + MARGIN, y)
        for at in range(start, end, 32):
            _between(reference + at, 1, halfpel + at)
            _between(reference + at, stride, halfpel + (plane_size + at))
        for at in range(start, end, 32):
            _between(halfpel + (plane_size + at), 1, halfpel + (2 * plane_size + at))


@inline
def _at_half(luma: Plane, reference: U8, halfpel: U8, plane_size: int, half_x: int, half_y: int) -> U8:
    at, which = pixel_index(luma, half_x >> 1, half_y >> 1), (half_x & 1) + 2 * (half_y & 1)
    return halfpel + ((which - 1) * plane_size + at) if which else reference + at


@inline
def nearest_halfpels(
    luma: Plane, reference: U8, halfpel: U8, plane_size: int, quarter_x: int, quarter_y: int
) -> tuple[U8, U8]:
    """The two squares to average. Of two diagonals, take the one whose ends are filtered only once."""
    other = (quarter_x & quarter_y & 1) & (~(quarter_x ^ quarter_y) >> 1)
    first = _at_half(luma, reference, halfpel, plane_size, quarter_x >> 1, (quarter_y + other) >> 1)
    return first, _at_half(
        luma, reference, halfpel, plane_size, (quarter_x + 1) >> 1, (quarter_y + 1 - other) >> 1
    )
