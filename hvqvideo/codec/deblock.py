"""The block removal filter. It runs in the prediction loop, on every leaf edge of the 4x4 grid.

An edge moves two pixels on each side, so no two edges of one direction touch the same pixel.
Vectors here hold 16 edges, or the 16 cells beside them.
"""

import numpy as np

from hvqvideo.codec.picture import (
    CELL_AMOUNT,
    CELL_INTRA,
    CELL_REFRESHED,
    CELL_SPAN,
    Picture,
    Plane,
    block_index,
    cell_index,
    pixel_index,
)
from hvqvideo.jit import U8, inline, kernel, table
from hvqvideo.simd import (
    Vector,
    absolute,
    as_i16,
    as_u8,
    as_u16,
    count_true,
    i16,
    load,
    maximum,
    minimum,
    multiply_q15,
    select,
    shuffler,
    store,
    to_pixels,
)

REACH = 2
_INTER_STRENGTH, _INTRA_STRENGTH = 6, 10  # in 64ths of a step
_MOTION_BREAK = 2  # in quarter pixels
_INNER_SHARE, _OUTER_SHARE = 5 << 10, 7 << 10  # Q15: 5/32 and 7/32

_COUNTING = table(np.arange(16), np.int16)
_swap_pairs = shuffler(lane ^ 1 for lane in range(16))
_even, _odd = shuffler(range(0, 32, 2)), shuffler(range(1, 32, 2))
_interleave = shuffler(lane // 2 + 16 * (lane % 2) for lane in range(32))
_first_four_spread = shuffler(lane // 4 for lane in range(16))
_next_four = shuffler((lane + 4) % 16 for lane in range(16))


@inline
def _motion_breaks(picture: Picture, x: int, y: int, vertical: bool) -> Vector:
    """Where the motion changes across the edges of 16 luma cells."""
    here = load(picture.motion + block_index(picture, x, y), 8)
    before = load(picture.motion + block_index(picture, x - vertical, y - (not vertical)), 8)
    change = as_u16(absolute(as_i16(here) - as_i16(before)))
    return (maximum(change, _swap_pairs(change)) >= _MOTION_BREAK) & (load(_COUNTING(), 16) & vertical == 0)


@inline
def _limits(picture: Picture, plane: Plane, x: int, y: int, vertical: bool) -> Vector:
    """The largest correction of the left (if `vertical`) or top edge of 16 cells, or 0 for none."""
    cells = plane.cells + cell_index(plane, x, y)
    here, before = as_i16(load(cells, 16)), as_i16(load(cells - (1 if vertical else plane.cell_stride), 16))
    strength = select((here | before) & CELL_AMOUNT != 0, i16(_INTER_STRENGTH, 16), 0)
    if plane.shift == 0:
        strength = select(_motion_breaks(picture, x, y, vertical), _INTER_STRENGTH, strength)
    strength = select((here | before) & CELL_INTRA != 0, _INTRA_STRENGTH, strength)
    columns = load(_COUNTING(), 16) + (x >> 2)
    position = columns if vertical else i16(y >> 2, 16)
    is_edge = (here & CELL_SPAN & position == 0) & (position > 0) & (columns < plane.width >> 2)
    is_open = (here ^ before) & CELL_REFRESHED == 0  # Damage must not creep into refreshed tiles.
    step = as_i16(maximum(as_u16(here), as_u16(before)) >> 8)
    limit = (step * (strength + (here & before & 3)) + 32) >> 6
    return select(is_edge & is_open & (strength > 0), limit, 0)


@inline
def _corrections(p1: Vector, p0: Vector, q0: Vector, q1: Vector, limit: Vector) -> tuple[Vector, Vector]:
    """How far to move the inner and outer pixels. A step far past the limit is real, and is kept."""
    excess = multiply_q15((q0 - p0) * 3 - (q1 - p1), _INNER_SHARE)
    allowed = maximum(minimum(limit, limit * 3 - (absolute(excess) >> 1)), 0)
    inner = maximum(minimum(excess, allowed), 0 - allowed)
    return inner, multiply_q15(inner, _OUTER_SHARE)


@inline
def _byte_pairs(low: Vector, high: Vector) -> Vector:
    return minimum(maximum(low, 0), 255) | (minimum(maximum(high, 0), 255) << 8)


@inline
def _soften_row(pixels: U8, limit: Vector) -> None:
    words = as_u16(load(pixels - REACH, 64))
    before, after = _even(words), _odd(words)
    p1, p0, q0, q1 = as_i16(before & 255), as_i16(before >> 8), as_i16(after & 255), as_i16(after >> 8)
    inner, outer = _corrections(p1, p0, q0, q1, limit)
    before, after = _byte_pairs(p1 + outer, p0 + inner), _byte_pairs(q0 - inner, q1 - outer)
    store(pixels - REACH, as_u8(_interleave(before, after)))


@inline
def _soften_columns(pixels: U8, stride: int, limit: Vector) -> None:
    p1, p0 = i16(load(pixels - 2 * stride, 16)), i16(load(pixels - stride, 16))
    q0, q1 = i16(load(pixels, 16)), i16(load(pixels + stride, 16))
    inner, outer = _corrections(p1, p0, q0, q1, limit)
    store(pixels - 2 * stride, to_pixels(p1 + outer))
    store(pixels - stride, to_pixels(p0 + inner))
    store(pixels, to_pixels(q0 - inner))
    store(pixels + stride, to_pixels(q1 - outer))


@inline
def _soften_vertical_edges(picture: Picture, plane: Plane, y: int, top: int, bottom: int) -> None:
    for x in range(0, plane.width, 64):
        limit = _limits(picture, plane, x, y, True)
        if count_true(limit > 0):
            for row in range(top, bottom):
                _soften_row(plane.work + pixel_index(plane, x, row), limit)


@inline
def _soften_horizontal_edges(picture: Picture, plane: Plane, y: int) -> None:
    for x in range(0, plane.width, 64):
        limit, pixels = _limits(picture, plane, x, y, False), plane.work + pixel_index(plane, x, y)
        if count_true(limit > 0):
            for part in range(0, 64, 16):
                _soften_columns(pixels + part, plane.stride, _first_four_spread(limit))
                limit = _next_four(limit)


@kernel
def deblock_rows(picture: Picture, plane: Plane, top: int, bottom: int) -> None:
    """Filter rows top..bottom-1. Each bound is the plane's edge or lies REACH above a row of cells."""
    for y in range(top & ~3, bottom, 4):
        _soften_vertical_edges(picture, plane, y, max(y, top), min(y + 4, bottom))
        if top <= y - REACH and y + REACH <= bottom:
            _soften_horizontal_edges(picture, plane, y)
