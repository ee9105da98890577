import gc

import numpy as np
import pytest

from hvqvideo.jit import I8, I16, I32, I64, U8, U16, Const, Struct, embedded, entry, inline, kernel, table

SQUARES = table([[0, 1, 4], [9, 16, -25]], np.int16)


class Point(Struct):
    x: int
    visible: bool


class Shape(Struct):
    count: int
    weights: I16 = embedded(3)
    pixels: U8
    origin: Point = embedded()
    corners: list[Point] = embedded(2)
    anchor: Point


class NamedShape(Shape):
    name: int


@entry
def read_fields(shape: Shape, out: I64) -> None:
    out[0], out[1], out[2] = shape.count, shape.weights[2], shape.pixels[1]
    out[3], out[4], out[5] = shape.origin.x, shape.corners[1].x, shape.anchor.x


@entry
def write_fields(shape: Shape) -> None:
    shape.count += 1 << 40
    shape.weights[1] = -7
    shape.pixels[0] = 258
    shape.origin.visible = shape.count > 0
    shape.corners[1].x = -3
    shape.anchor.x = 9


@entry
def sum_of_each_type(a: U8, b: I8, c: U16, d: I16, e: I32) -> int:
    return (a + 2 - 1)[0] + b[1] + c[1] + d[1] + (e + 2)[-1]


@kernel
def factorial(n: int) -> int:
    return 1 if n == 0 else n * factorial(n - 1)


@inline
def shifted(value: int, bits: Const) -> int:
    return value << bits


@entry
def call_callees(n: int) -> int:
    return shifted(factorial(n), 1) + shifted(1, 10)


@entry
def table_item(row: int, column: int) -> int:
    return SQUARES(row)[column] + 100 * SQUARES()[4]


def test_fields_start_as_zero():
    shape = Shape()
    assert [shape.count, shape.origin.x, shape.corners[1].x, *shape.weights] == [0] * 6


@pytest.mark.parametrize("kind", [Shape, NamedShape])
def test_a_kernel_reads_what_python_wrote(kind):
    shape = kind(count=-5, weights=[1, 2, -3], pixels=np.array([7, 200], np.uint8), anchor=Point(x=6))
    shape.origin.x, shape.corners[1].x = 4, 5
    gc.collect()  # Only the struct keeps its array and its anchor alive.
    out = np.zeros(6, np.int64)
    read_fields(shape, out)
    assert out.tolist() == [-5, -3, 200, 4, 5, 6]


def test_python_reads_what_a_kernel_wrote():
    pixels, anchor = np.zeros(2, np.uint8), Point()
    shape = NamedShape(count=1, pixels=pixels, anchor=anchor, name=77)
    write_fields(shape)
    assert (shape.count, shape.origin.visible, anchor.x, shape.name) == (2**40 + 1, True, 9, 77)
    assert shape.weights.tolist() == [0, -7, 0]
    assert [corner.x for corner in shape.corners] == [0, -3]
    assert pixels.tolist() == [2, 0]


def test_pointers_move_by_elements_and_widen_by_their_sign():
    arrays = [np.array([0, -1]).astype(kind) for kind in (np.uint8, np.int8, np.uint16, np.int16, np.int32)]
    assert sum_of_each_type(*arrays) == 255 - 1 + 65535 - 1 - 1


@pytest.mark.parametrize("array", [np.zeros(4, np.int8), np.zeros(4, np.uint8)[::2]])
def test_an_array_of_the_wrong_type_or_layout_is_refused(array):
    with pytest.raises(TypeError, match="contiguous uint8"):
        Shape(pixels=array)


def test_kernels_recurse_and_take_constants():
    assert call_callees(5) == 240 + 1024


def test_a_table_gives_its_rows():
    assert (table_item(0, 2), table_item(1, 2)) == (1604, 1575)


def test_python_cannot_call_a_callee():
    with pytest.raises(TypeError, match="factorial runs only inside a kernel"):
        factorial(3)
