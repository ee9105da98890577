"""Records with named fields that Python and kernels share by reference."""

import operator
import typing
from dataclasses import dataclass
from typing import Any, ClassVar, TypeVar

import numpy as np
from numba import types
from numba.core.imputils import lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import NativeValue, models, register_model, unbox

from hvqvideo.jit.pointers import ADDRESS, CHECKED, WORD, Pointer, checked, make_pointer, raise_if, tagged
from hvqvideo.jit.primitive import define

_Self = TypeVar("_Self", bound="Struct")
_WORD_BYTES = 8
_ALIGNMENT = 32


class _Embedded(int):
    pass


def embedded(count: int = 1) -> Any:
    """Store a field's array, struct or list of structs in place instead of pointing to it."""
    return _Embedded(count)


class Reference(types.Type):
    def __init__(self, struct: type["Struct"]) -> None:
        self.struct = struct
        super().__init__(f"{struct.__module__}.{struct.__name__}")


class _ListReference(types.Type):
    def __init__(self, struct: type["Struct"], length: int) -> None:
        self.struct, self.length = struct, length
        super().__init__(f"{struct.__module__}.{struct.__name__}[{length}]")


@register_model(Reference)
@register_model(_ListReference)
class _ReferenceModel(models.PrimitiveModel):
    def __init__(self, manager: Any, reference: Any) -> None:
        super().__init__(manager, reference, ADDRESS)


def numba_type(annotation: Any) -> Any:
    """The Numba type of a field or of an entry point's parameter."""
    if annotation in (int, bool):
        return types.int64
    if annotation is float:
        return types.float64
    if isinstance(annotation, type) and issubclass(annotation, Struct):
        return Reference(annotation)
    return Pointer(annotation.__metadata__[0])


@dataclass(frozen=True)
class _Field:
    """Where a field lies, and Python's access to it."""

    name: str
    kind: Any
    offset: int
    embedded_size: int

    def __get__(self, owner: Any, _class: type) -> Any:
        if self.name not in owner._held:
            owner._held[self.name] = self._view(owner._memory[self.offset : self.offset + self.embedded_size])
        return owner._held[self.name]

    def _view(self, memory: Any) -> Any:
        if isinstance(self.kind, Pointer):
            return memory.view(self.kind.element)
        if isinstance(self.kind, Reference):
            return self.kind.struct(memory)
        return [self.kind.struct(part) for part in np.split(memory, self.kind.length)]

    def __set__(self, owner: Any, value: Any) -> None:
        word = self.offset // _WORD_BYTES
        if self.embedded_size:
            getattr(owner, self.name)[:] = np.ravel(value)
        else:
            owner._held[self.name] = value
            if isinstance(self.kind, Pointer):
                owner._words[word], owner._words[word + 1] = (
                    checked(self.kind.element, value).ctypes.data,
                    value.nbytes,
                )
            else:
                owner._words[word] = value._address


def _int_property(offset: int) -> property:
    word = offset // _WORD_BYTES

    def write(owner: Any, value: int) -> None:
        owner._words[word] = value

    return property(lambda owner: owner._words[word], write)


def _float_property(offset: int) -> property:
    word = offset // _WORD_BYTES

    def write(owner: Any, value: float) -> None:
        owner._floats[word] = value

    return property(lambda owner: owner._floats[word], write)


_NUMBER_PROPERTIES = {types.int64: _int_property, types.float64: _float_property}


def aligned_zeros(size: int) -> Any:
    """`size` zero bytes that start on a cache line."""
    memory = np.zeros(size + 64, np.uint8)
    start = -memory.ctypes.data % 64
    return memory[start : start + size]


class Struct:
    """Subclass and annotate. A field is a number or bool, a pointer (U8, I16...), a Struct or a list of them.

    Fields start as zero. Python assigns arrays to pointer fields, and the struct keeps them alive.
    """

    _fields: ClassVar[dict[str, _Field]] = {}
    _size: ClassVar[int] = 0

    def __init_subclass__(cls) -> None:
        cls._fields = dict(cls._fields)
        offset = cls._size
        for name, annotation in cls.__annotations__.items():
            count = cls.__dict__.get(name, 0)
            is_list = typing.get_origin(annotation) is list
            kind = _ListReference(annotation.__args__[0], count) if is_list else numba_type(annotation)
            if count:
                offset += -offset % _ALIGNMENT
                size = count * (kind.size if isinstance(kind, Pointer) else kind.struct._size)
            else:
                size = 2 * _WORD_BYTES if isinstance(kind, Pointer) else _WORD_BYTES
            cls._fields[name] = _Field(name, kind, offset, size if count else 0)
            setattr(
                cls,
                name,
                _NUMBER_PROPERTIES[kind](offset) if kind in _NUMBER_PROPERTIES else cls._fields[name],
            )
            offset += size + -size % _WORD_BYTES
        cls._size = offset + -offset % _ALIGNMENT

    def __init__(self, memory: Any = None, /, **values: Any) -> None:
        self._memory = aligned_zeros(self._size) if memory is None else memory
        self._words = memoryview(self._memory).cast("q")
        self._floats = memoryview(self._memory).cast("d")
        self._address = self._memory.ctypes.data
        self._held: dict[str, Any] = {}
        self.assign(**values)

    def alias(self: _Self) -> _Self:
        """The same memory, without the hold on what its fields point to."""
        return type(self)(self._memory)

    def assign(self, **values: Any) -> None:
        for name, value in values.items():
            assert name in self._fields, f"{type(self).__name__} has no field {name}"
            setattr(self, name, value)


@infer_getattr
class _FieldTypes(AttributeTemplate):
    key = Reference

    def generic_resolve(self, reference: Reference, name: str) -> Any:
        return reference.struct._fields[name].kind


def _slot(builder: Any, base: Any, offset: int, value_type: Any) -> Any:
    return builder.bitcast(builder.gep(base, [WORD(offset)]), value_type.as_pointer())


@lower_getattr_generic(Reference)
def _read_field(context: Any, builder: Any, reference: Reference, base: Any, name: str) -> Any:
    field = reference.struct._fields[name]
    if field.kind in _NUMBER_PROPERTIES:
        slot = _slot(builder, base, field.offset, context.get_value_type(field.kind))
        return tagged(builder.load(slot), f"field {name}")
    if field.embedded_size:
        start, size = builder.gep(base, [WORD(field.offset)]), WORD(field.embedded_size)
    else:
        start = tagged(builder.load(_slot(builder, base, field.offset, ADDRESS)), "pointer fields")
        size = None
    if not isinstance(field.kind, Pointer):
        return start
    return make_pointer(
        builder, start, size or builder.load(_slot(builder, base, field.offset + _WORD_BYTES, WORD))
    )


@lower_setattr_generic(Reference)
def _write_field(context: Any, builder: Any, sig: Any, values: Any, name: str) -> None:
    field = sig.args[0].struct._fields[name]
    base, value = values
    if field.kind in _NUMBER_PROPERTIES:
        value = context.cast(builder, value, sig.args[1], field.kind)
        tagged(builder.store(value, _slot(builder, base, field.offset, value.type)), f"field {name}")
        return
    assert field.kind == sig.args[1] and not field.embedded_size, f"a kernel cannot assign {name} so"
    if CHECKED:
        value, end = builder.extract_value(value, 0), builder.extract_value(value, 2)
        size = builder.sub(builder.ptrtoint(end, WORD), builder.ptrtoint(value, WORD))
        builder.store(size, _slot(builder, base, field.offset + _WORD_BYTES, WORD))
    tagged(builder.store(value, _slot(builder, base, field.offset, ADDRESS)), "pointer fields")


def _list_item(kind: Any, _index: Any) -> Any:
    def emit(context: Any, builder: Any, base: Any, index: Any) -> Any:
        if CHECKED:
            raise_if(context, builder, builder.icmp_unsigned(">=", index, WORD(kind.length)))
        return builder.gep(base, [builder.mul(index, WORD(kind.struct._size))])

    return (Reference(kind.struct), emit) if isinstance(kind, _ListReference) else None


define(operator.getitem, _list_item, (_ListReference, types.Integer))


@unbox(Reference)
def _unbox_struct(_kind: Reference, struct: Any, c: Any) -> Any:
    number = c.pyapi.object_getattr_string(struct, "_address")
    address = c.pyapi.long_as_longlong(number)
    c.pyapi.decref(number)
    return NativeValue(c.builder.inttoptr(address, ADDRESS))
