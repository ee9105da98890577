"""The output filter: non-local means along rows and columns, which takes out grain and keeps edges.

A neighbour pulls a pixel toward itself, the more so the more alike the three pixels around each are, and not
at all once they differ by the *reach*. Later frames are predicted from the picture as it was before, so the
filter cannot feed on itself. Vectors here hold 32 pixels of a row, less 128.
"""

import numpy as np

from hvqvideo.codec.picture import Plane, pixel_index
from hvqvideo.jit import U8, inline, kernel, table
from hvqvideo.simd import (
    Vector,
    absolute,
    add_saturating,
    as_i8,
    as_u8,
    load,
    multiply_pairs,
    multiply_q15,
    pack_halves,
    pair_high,
    pair_low,
    store,
    subtract_saturating,
    u8,
)

_REACHES = table([0, 6, 10, 16, 26, 42, 68, 110], np.uint8)
"""For each strength. A pull is at most a quarter of its square, so four add up to less than 2**15."""
_FAR = 3  # pixels from the far neighbours, which the wide filter adds to the near ones
_SHARE, _NEAR_SHARE, _FAR_SHARE = 10240, 7680, 4864  # Q15: how far a pixel moves to one just like it


@inline
def _centred(pixels: U8) -> Vector:
    return as_i8(load(pixels, 32) ^ 128)


@inline
def _line(pixels: U8, step: int, reach: Vector) -> tuple[Vector, Vector, Vector, Vector]:
    """The rise from the neighbour behind and its weight, then the rise to the one ahead and its weight."""
    behind, here, ahead = _centred(pixels - step), _centred(pixels), _centred(pixels + step)
    rise_in, rise_out = subtract_saturating(here, behind), subtract_saturating(ahead, here)
    left = subtract_saturating(
        subtract_saturating(reach, as_u8(absolute(rise_in))), as_u8(absolute(rise_out))
    )
    before = as_u8(absolute(subtract_saturating(behind, _centred(pixels - 2 * step))))
    after = as_u8(absolute(subtract_saturating(_centred(pixels + 2 * step), ahead)))
    return rise_in, subtract_saturating(left, before), rise_out, subtract_saturating(left, after)


@inline
def _weighed(
    across: Vector, across_weight: Vector, down: Vector, down_weight: Vector
) -> tuple[Vector, Vector]:
    low = multiply_pairs(pair_low(across_weight, down_weight), pair_low(across, down))
    return low, multiply_pairs(pair_high(across_weight, down_weight), pair_high(across, down))


@inline
def _change(pixels: U8, stride: int, spacing: int, reach: Vector, gain: int) -> tuple[Vector, Vector]:
    """What four neighbours add to the low and the high pixels. `gain` is in Q15."""
    from_left, left, to_right, right = _line(pixels, spacing, reach)
    from_above, above, to_below, below = _line(pixels, spacing * stride, reach)
    low_in, high_in = _weighed(from_left, left, from_above, above)
    low_out, high_out = _weighed(to_right, right, to_below, below)
    return multiply_q15(low_out - low_in, gain), multiply_q15(high_out - high_in, gain)


@kernel
def denoise_strip(
    plane: Plane, x: int, y: int, rows: int, strength: int, wide: bool, target: U8, pitch: int
) -> None:
    """Filter 32 columns of the reference."""
    source, stride, size = plane.reference + pixel_index(plane, x, y), plane.stride, _REACHES()[strength]
    if not size:
        for row in range(rows):
            store(target + row * pitch, load(source + row * stride, 32))
        return
    reach, near_gain, far_gain = u8(size, 32), (_NEAR_SHARE if wide else _SHARE) // size, _FAR_SHARE // size
    for row in range(rows):
        pixels = source + row * stride
        low, high = _change(pixels, stride, 1, reach, near_gain)
        if wide:
            far_low, far_high = _change(pixels, stride, _FAR, reach, far_gain)
            low, high = low + far_low, high + far_high
        store(target + row * pitch, as_u8(add_saturating(_centred(pixels), pack_halves(low, high))) ^ 128)
