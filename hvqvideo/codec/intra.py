"""Intra prediction: a square from the pixels above it and to its left."""

import numpy as np

from hvqvideo.codec.picture import Plane, copy_square, pixel_index
from hvqvideo.codec.slice import SCRATCH_STRIDE, Slice, has_above_right, in_slice
from hvqvideo.jit import U8, inline, kernel, table
from hvqvideo.simd import i16, load, load_rows, shuffler, store, store_rows, u8

FLAT, PLANAR, FIRST_FROM_LEFT, FIRST_FROM_ABOVE, MODES = 0, 1, 2, 9, 16
SLOPES = (0, 0, 20, 10, 4, 0, -4, -10, -20, -32, -18, -7, 0, 7, 18, 32)
"""How far each mode's direction moves along its edge for each pixel away from it, in 32nds."""

_SLOPES = table(SLOPES, np.int8)
_CROSSINGS = table([8192 // -slope if slope < 0 else 0 for slope in SLOPES], np.int16)
_COUNTING = table(np.arange(1, 33), np.int16)
_START = 48  # Where an edge's first pixel lies in its buffer. The corner comes just before.

_transpose_4 = shuffler(4 * x + y for y in range(4) for x in range(4))
_transpose_8 = shuffler(8 * x + y for y in range(8) for x in range(8))


@kernel
def gather_edges(state: Slice, plane: Plane, pixels: U8, x: int, y: int, size: int) -> None:
    """Fill the slice's two edges, each twice `size` long, from one of the plane's buffers."""
    above, left, stride = state.above + _START, state.left + _START, plane.stride
    luma_x, luma_y, luma_size = x << plane.shift, y << plane.shift, size << plane.shift
    has_left, has_above = luma_x >= state.left_end, luma_y >= state.top_end
    block = pixels + pixel_index(plane, x, y)
    stand_in = block[-1] if has_left else block[-stride] if has_above else 128
    if has_above:
        store(above, load(block - stride, 32))
    else:
        store(above, u8(stand_in, 32))
    if has_above and has_above_right(state, luma_x, luma_y, luma_size):
        store(above + size, load(block + (size - stride), 32))
        known = min(2 * size, plane.width - x)
    else:
        known = size
    store(above + known, u8(above[known - 1], 48))
    for row in range(size):
        left[row] = block[row * stride - 1] if has_left else stand_in
    store(left + size, u8(left[size - 1], 48))
    above[-1] = left[-1] = block[-stride - 1] if in_slice(state, luma_x - 1, luma_y - 1) else stand_in
    _smooth(above)
    _smooth(left)


@inline
def _smooth(edge: U8) -> None:
    before, here, after = i16(load(edge - 1, 64)), i16(load(edge, 64)), i16(load(edge + 1, 64))
    store(edge, u8((before + here + here + after + 2) >> 2))


@inline
def _predict_flat(above: U8, left: U8, level: int, target: U8) -> None:
    size = 4 << level
    total = size
    for at in range(size):
        total += above[at] + left[at]
    for row in range(size):
        store(target + row * SCRATCH_STRIDE, u8(total >> (level + 3), 32))


@inline
def _predict_planar(above: U8, left: U8, level: int, target: U8) -> None:
    size = 4 << level
    for x in range(0, size, 16):
        across, top = load(_COUNTING(x), 16), i16(load(above + x, 16))
        fixed = across * above[size] + size
        for row in range(size):
            vertical = top * (size - 1 - row) + left[size] * (row + 1)
            blend = (size - across) * left[row] + vertical + fixed
            store(target + (row * SCRATCH_STRIDE + x), u8(blend >> (level + 3)))


@inline
def _predict_along(edge: U8, other_edge: U8, mode: int, size: int, target: U8) -> None:
    slope = _SLOPES()[mode]
    for back in range(1, -((size * slope) >> 5)):  # Continue the edge past the corner with the other edge.
        edge[-1 - back] = other_edge[((back * _CROSSINGS()[mode] + 128) >> 8) - 1]
    for x in range(0, size, 16):
        for row in range(size):
            offset = (row + 1) * slope
            source = edge + (x + (offset >> 5))
            near, far = i16(load(source, 16)), i16(load(source + 1, 16))
            store(target + (row * SCRATCH_STRIDE + x), u8(near + (((far - near) * (offset & 31) + 16) >> 5)))


@kernel
def predict_intra(state: Slice, plane: Plane, x: int, y: int, level: int, mode: int) -> None:
    """Predict from the edges last gathered."""
    above, left, scratch = state.above + _START, state.left + _START, state.scratch
    size, target, stride = 4 << level, plane.work + pixel_index(plane, x, y), plane.stride
    from_left = FIRST_FROM_LEFT <= mode < FIRST_FROM_ABOVE
    if mode == FLAT:
        _predict_flat(above, left, level, scratch)
    elif mode == PLANAR:
        _predict_planar(above, left, level, scratch)
    else:
        _predict_along(left if from_left else above, above if from_left else left, mode, size, scratch)
    if not from_left:
        copy_square(target, stride, scratch, SCRATCH_STRIDE, size)
    elif level == 0:
        store_rows(target, _transpose_4(load_rows(scratch, SCRATCH_STRIDE, 4, 4)), stride, 4)
    else:
        for row in range(0, size, 8):
            for column in range(0, size, 8):
                square = load_rows(scratch + (column * SCRATCH_STRIDE + row), SCRATCH_STRIDE, 8, 8)
                store_rows(target + (row * stride + column), _transpose_8(square), stride, 8)
