"""The pixels and side information of the frame being coded, which all slices share."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.layout import TILE, Layout
from hvqvideo.jit import I32, U8, U16, Struct, embedded, inline, kernel
from hvqvideo.jit.structs import aligned_zeros
from hvqvideo.simd import Vector, load, shuffler, store, store_rows, u8

Planes = tuple[NDArray[np.uint8], NDArray[np.uint8], NDArray[np.uint8]]

BORDER = 32
"""The reference repeats its edge pixels this far out."""
_MARGIN = 64  # Allocated around a plane, so that whole vectors can be read past the border.
_MAP_MARGIN = 16

# A cell describes the leaf over 4x4 pixels of a plane. Its high byte is the step, in whole pixel values.
CELL_SPAN = 0b111  # the leaf's width in cells, less one
CELL_AMOUNT_SHIFT = 3  # 0 nothing coded, 1 a mean, 2 one stage, 3 more
CELL_AMOUNT = 0b11 << CELL_AMOUNT_SHIFT
CELL_INTRA = 1 << 5
CELL_REFRESHED = 1 << 6

# A block record describes the block over 8x8 luma pixels: level, kind << 2, intra mode << 4.
SKIPPED, INTER, INTRA = 0, 1, 2


class Plane(Struct):
    work: U8  # the frame being reconstructed
    reference: U8  # the last finished frame
    background: U8  # the long-term reference
    origin: int
    stride: int
    width: int
    height: int
    shift: int  # from luma coordinates to this plane's
    cells: U16
    cell_origin: int
    cell_stride: int


class Picture(Struct):
    planes: list[Plane] = embedded(3)
    columns: int  # of tiles
    motion: I32  # x in the low half and y in the high half, in quarter pixels
    blocks: U8
    stillness: U8  # for how many frames each 8x8 block has lain still
    holds: U8  # for how many more snapshots it keeps its background
    block_origin: int
    block_stride: int
    key: bool
    prior_set: int
    has_background: bool
    refresh_start: int  # Tiles before this one were refreshed by earlier frames.
    refresh_end: int  # Tiles from refresh_start up to this one are refreshed now.


def _new_map(rows: int, columns: int, dtype: Any) -> tuple[NDArray[Any], int, int]:
    stride = columns + 2 * _MAP_MARGIN
    return np.zeros((rows + 2, stride), dtype), stride + _MAP_MARGIN, stride


def new_pixels(plane: Plane) -> NDArray[np.uint8]:
    pixels = aligned_zeros((plane.height + 2 * _MARGIN) * plane.stride).reshape(-1, plane.stride)
    pixels[:] = 128
    return pixels


def new_picture(layout: Layout, has_background: bool) -> Picture:
    picture = Picture(columns=layout.columns, has_background=has_background)
    for plane, shift in zip(picture.planes, (0, 1, 1), strict=True):
        width, height = layout.coded_width >> shift, layout.coded_height >> shift
        # An odd count of cache lines spreads the rows over the cache's sets.
        stride = (width + -width % 64 + 2 * _MARGIN) | 64
        plane.assign(
            width=width, height=height, shift=shift, stride=stride, origin=_MARGIN * stride + _MARGIN
        )
        plane.assign(work=new_pixels(plane), reference=new_pixels(plane))
        if has_background:
            plane.background = new_pixels(plane)
        plane.cells, plane.cell_origin, plane.cell_stride = _new_map(height // 4, width // 4, np.uint16)
    size = layout.coded_height // 8, layout.coded_width // 8
    picture.motion, picture.block_origin, picture.block_stride = _new_map(*size, np.int32)
    picture.blocks, picture.stillness, picture.holds = np.zeros((3, *picture.motion.shape), np.uint8)
    return picture


def visible(pixels: NDArray[np.uint8], plane: Plane, layout: Layout) -> NDArray[np.uint8]:
    """A view of the part of one of a plane's buffers that lies in the frame."""
    height, width = -(-layout.height >> plane.shift), -(-layout.width >> plane.shift)
    return pixels[_MARGIN : _MARGIN + height, _MARGIN : _MARGIN + width]


def inside(side_map: NDArray[Any]) -> NDArray[Any]:
    """A view of a map of cells, blocks or motion without its margin."""
    return side_map[1:-1, _MAP_MARGIN:-_MAP_MARGIN]


@inline
def pixel_index(plane: Plane, x: int, y: int) -> int:
    return plane.origin + y * plane.stride + x


@inline
def cell_index(plane: Plane, x: int, y: int) -> int:
    return plane.cell_origin + (y >> 2) * plane.cell_stride + (x >> 2)


@inline
def block_index(picture: Picture, x: int, y: int) -> int:
    return picture.block_origin + (y >> 3) * picture.block_stride + (x >> 3)


@inline
def tile_at(picture: Picture, x: int, y: int) -> int:
    return (y // TILE) * picture.columns + x // TILE


@inline
def is_intra_only(picture: Picture, tile: int) -> bool:
    return picture.key > 0 or picture.refresh_start <= tile < picture.refresh_end


@inline
def kind_of(record: int) -> int:
    return (record >> 2) & 3


@inline
def clamp(value: int, low: int, high: int) -> int:
    return max(low, min(value, high))


_first_1, _first_2, _first_4 = (shuffler(range(count)) for count in (1, 2, 4))


@inline
def fill_square(target: U8, stride: int, level: int, values: Vector) -> None:
    """Fill 1 << level rows and columns of a map from a vector of 8 equal lanes."""
    if level == 0:
        store(target, _first_1(values))
    elif level == 1:
        store_rows(target, _first_4(values), stride, 2)
    elif level == 2:
        for row in range(4):
            store(target + row * stride, _first_4(values))
    else:
        for row in range(8):
            store(target + row * stride, values)


@kernel
def copy_square(target: U8, target_stride: int, source: U8, source_stride: int, size: int) -> None:
    if size == 32:
        for row in range(32):
            store(target + row * target_stride, load(source + row * source_stride, 32))
    elif size == 16:
        for row in range(16):
            store(target + row * target_stride, load(source + row * source_stride, 16))
    elif size == 8:
        for row in range(8):
            store(target + row * target_stride, load(source + row * source_stride, 8))
    else:
        for row in range(4):
            store(target + row * target_stride, load(source + row * source_stride, 4))


@kernel
def repeat_edges(plane: Plane, pixels: U8, top: int, bottom: int) -> None:
    """Fill a buffer's border beside rows top..bottom-1, and beyond them if they end the plane."""
    width, stride = plane.width, plane.stride
    first = pixels + plane.origin
    for y in range(top, bottom):
        row = first + y * stride
        store(row - BORDER, u8(row[0], BORDER))
        store(row + width, u8(row[width - 1], BORDER))
    if top == 0:
        _repeat_row(first, -stride, width)
    if bottom == plane.height:
        _repeat_row(first + (bottom - 1) * stride, stride, width)


@inline
def _repeat_row(row: U8, step: int, width: int) -> None:
    for copy in range(1, BORDER + 1):
        for x in range(-BORDER, width + BORDER, 32):
            store(row + copy * step + x, load(row + x, 32))
