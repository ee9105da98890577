"""Raw pointers: `p[i]` reads any integer as int64, `p[i] = v` truncates, and `p + i` moves by elements."""

import operator
from collections.abc import Callable
from typing import Annotated, Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import config, types
from numba.core import cgutils
from numba.extending import NativeValue, models, register_model, unbox
from numpy.typing import ArrayLike

from hvqvideo.jit.primitive import define, primitive

CHECKED = bool(config.BOUNDSCHECK)
WORD = ir.IntType(64)
ADDRESS = ir.IntType(8).as_pointer()

U8: TypeAlias = Annotated[Any, np.uint8]
I8: TypeAlias = Annotated[Any, np.int8]
U16: TypeAlias = Annotated[Any, np.uint16]
I16: TypeAlias = Annotated[Any, np.int16]
I32: TypeAlias = Annotated[Any, np.int32]
I64: TypeAlias = Annotated[Any, np.int64]

# A checked pointer is (address, first valid address, end).
_LAYOUT = ir.LiteralStructType([ADDRESS] * 3) if CHECKED else ADDRESS


class Pointer(types.Type):
    def __init__(self, dtype: Any) -> None:
        self.element = np.dtype(dtype)
        self.size = self.element.itemsize
        self.signed = self.element.kind == "i"
        super().__init__(f"{self.element.name}*")


@register_model(Pointer)
class _PointerModel(models.PrimitiveModel):
    def __init__(self, manager: Any, pointer: Pointer) -> None:
        super().__init__(manager, pointer, _LAYOUT)


def make_pointer(builder: Any, start: Any, size: Any) -> Any:
    if not CHECKED:
        return start
    return cgutils.make_anonymous_struct(builder, [start, start, builder.gep(start, [size])])


def tagged(access: Any, family: str = "elements") -> Any:
    """Tell LLVM that this load or store touches nothing that those of another family do."""
    module = access.parent.module
    kind = module.add_metadata([family, module.add_metadata(["hvqvideo"]), WORD(0)])
    access.set_metadata("tbaa", module.add_metadata([kind, kind, WORD(0)]))
    return access


def raise_if(context: Any, builder: Any, stray: Any) -> None:
    with cgutils.if_unlikely(builder, stray):
        context.call_conv.return_user_exc(builder, IndexError, ("kernel access out of bounds",))


def access(context: Any, builder: Any, pointer: Any, offset: Any, value_type: Any, size: int) -> Any:
    """The address of the `size` bytes that lie `offset` bytes past `pointer`."""
    address = builder.gep(builder.extract_value(pointer, 0) if CHECKED else pointer, [offset])
    if CHECKED:
        below = builder.icmp_unsigned("<", address, builder.extract_value(pointer, 1))
        above = builder.icmp_unsigned(
            ">", builder.gep(address, [WORD(size)]), builder.extract_value(pointer, 2)
        )
        raise_if(context, builder, builder.or_(below, above))
    return builder.bitcast(address, value_type.as_pointer())


def _element(context: Any, builder: Any, kind: Pointer, pointer: Any, index: Any) -> Any:
    offset = builder.mul(index, WORD(kind.size))
    return access(context, builder, pointer, offset, ir.IntType(8 * kind.size), kind.size)


def _read(kind: Any, _index: Any) -> Any:
    def emit(context: Any, builder: Any, pointer: Any, index: Any) -> Any:
        value = tagged(builder.load(_element(context, builder, kind, pointer, index), align=1))
        return builder.sext(value, WORD) if kind.signed else builder.zext(value, WORD)

    return (types.int64, emit) if isinstance(kind, Pointer) else None


def _write(kind: Any, _index: Any, value_type: Any) -> Any:
    def emit(context: Any, builder: Any, pointer: Any, index: Any, value: Any) -> None:
        value = builder.trunc(
            context.cast(builder, value, value_type, types.int64), ir.IntType(8 * kind.size)
        )
        tagged(builder.store(value, _element(context, builder, kind, pointer, index), align=1))

    return (types.none, emit) if isinstance(kind, Pointer) else None


def _move(direction: int) -> Callable[..., Any]:
    def rule(kind: Any, _count: Any = None) -> Any:
        def emit(context: Any, builder: Any, pointer: Any, count: Any) -> Any:
            offset = builder.mul(count, WORD(direction * kind.size))
            if not CHECKED:
                return builder.gep(pointer, [offset])
            return builder.insert_value(pointer, builder.gep(builder.extract_value(pointer, 0), [offset]), 0)

        return (kind, emit) if isinstance(kind, Pointer) else None

    return rule


@primitive
def two_bytes(_pointer: Any) -> Any:
    """`pointer[0] | (pointer[1] << 8)` in one load, which LLVM does not always find by itself."""

    def emit(context: Any, builder: Any, pointer: Any) -> Any:
        address = access(context, builder, pointer, WORD(0), ir.IntType(16), 2)
        return builder.zext(tagged(builder.load(address, align=1)), WORD)

    return types.int64, emit


define(operator.getitem, _read, (Pointer, types.Integer))
define(operator.setitem, _write, (Pointer, types.Integer, types.Any))
for _operator, _direction in (operator.add, 1), (operator.iadd, 1), (operator.sub, -1):
    define(_operator, _move(_direction), (Pointer, types.Integer))


def checked(element: Any, array: Any) -> Any:
    """`array`, if a kernel may be given it as a pointer to `element`. bytes count as uint8."""
    if type(array) is bytes and element == np.uint8:
        return array
    if array.dtype != element or not array.flags.c_contiguous:
        raise TypeError(f"a kernel needs a contiguous {element} array, not {array.dtype} {array.strides}")
    return array


@unbox(Pointer)
def _unbox_buffer(_kind: Pointer, array: Any, c: Any) -> Any:
    view = c.pyapi.alloca_buffer()
    failed = cgutils.is_not_null(c.builder, c.pyapi.get_buffer(array, view))
    # A Py_buffer starts with its address, its owner and its size.
    words = c.builder.bitcast(view, WORD.as_pointer())
    start, size = (c.builder.load(c.builder.gep(words, [WORD(word)])) for word in (0, 2))
    pointer = make_pointer(c.builder, c.builder.inttoptr(start, ADDRESS), size)
    return NativeValue(pointer, is_error=failed, cleanup=lambda: c.pyapi.release_buffer(view))


def table(values: ArrayLike, dtype: Any) -> Callable[..., Any]:
    """A constant array: `TABLE(i)` gives kernels a pointer to its row i, and `TABLE()` to its start."""
    array = np.ascontiguousarray(values, dtype)

    def constant(*row_types: Any) -> Any:
        def emit(context: Any, builder: Any, row: Any = WORD(0)) -> Any:  # noqa: B008
            data = cgutils.global_constant(builder, "table", cgutils.make_bytearray(array.tobytes()))
            data.align = 32
            start = make_pointer(builder, builder.bitcast(data, ADDRESS), WORD(array.nbytes))
            move = _move(array[0].size)(Pointer(dtype))[1]
            return move(context, builder, start, row)

        return Pointer(dtype), emit

    return primitive(constant)
