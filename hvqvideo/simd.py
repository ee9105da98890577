"""Vector primitives for kernels.

A vector is a fixed number of integer lanes. `+ - * & | ^ << >>` work lane by lane and wrap, and an
int operand is repeated across the lanes. `< <= > >= == !=` give a mask for `select` and `count_true`.
A shift must be by less than the lanes' width.

Everything is portable LLVM IR. LLVM does not reliably find a few fused instructions, so with AVX2 or NEON
they are named outright; the portable form beside each defines the result.
"""

import functools
import operator
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import models, register_model

from hvqvideo.jit.pointers import WORD, access, tagged
from hvqvideo.jit.primitive import define, primitive

Vector: TypeAlias = Any
_INDEX = ir.IntType(32)


class _Lanes(types.Type):
    def __init__(self, bits: int, signed: bool, count: int) -> None:
        self.bits, self.signed, self.count = bits, signed, count
        super().__init__(f"{'i' if signed else 'u'}{bits}x{count}")

    @property
    def llvm(self) -> Any:
        return _vector(self.bits, self.count)


@register_model(_Lanes)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes: _Lanes) -> None:
        super().__init__(manager, lanes, lanes.llvm)


def _vector(bits: int, count: int) -> Any:
    return ir.VectorType(ir.IntType(bits), count)


def _shuffle(builder: Any, first: Any, second: Any, picks: Iterable[int]) -> Any:
    picks = list(picks)
    return builder.shuffle_vector(first, second, ir.Constant(_vector(32, len(picks)), picks))


def _repeat(builder: Any, scalar: Any, vector_type: Any) -> Any:
    if scalar.type != vector_type.element:
        scalar = builder.trunc(scalar, vector_type.element)
    single = builder.insert_element(ir.Constant(vector_type, None), scalar, _INDEX(0))
    return _shuffle(builder, single, single, [0] * vector_type.count)


def _resize(builder: Any, value: Any, bits: int, signed: bool) -> Any:
    target = _vector(bits, value.type.count)
    if bits == value.type.element.width:
        return value
    if bits < value.type.element.width:
        return builder.trunc(value, target)
    return builder.sext(value, target) if signed else builder.zext(value, target)


def _call(builder: Any, name: str, result: Any, *values: Any) -> Any:
    kind = ir.FunctionType(result, [value.type for value in values])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), values)


def _generic(builder: Any, name: str, result: Any, *values: Any) -> Any:
    """Call one of LLVM's intrinsics whose names end in their first operand's type."""
    lanes = values[0].type
    return _call(builder, f"llvm.{name}.v{lanes.count}i{lanes.element.width}", result, *values)


def _has_avx2(context: Any) -> bool:
    return "+avx2" in context.codegen().magic_tuple()[2]


def _has_neon(context: Any) -> bool:
    return bool(context.codegen().magic_tuple()[0].startswith(("aarch64", "arm64")))


def _split(builder: Any, value: Any, count: int) -> list[Any]:
    """Into vectors of `count` lanes."""
    return [
        _shuffle(builder, value, value, range(at, at + count)) for at in range(0, value.type.count, count)
    ]


# Memory


def _row_addresses(
    context: Any, builder: Any, kind: Any, pointer: Any, stride: Any, width: int, rows: int
) -> Any:
    row_type = _vector(8 * kind.size, width)
    offsets = (builder.mul(stride, WORD(row * kind.size)) for row in range(rows))
    return [access(context, builder, pointer, offset, row_type, width * kind.size) for offset in offsets]


def _join(builder: Any, parts: list[Any]) -> Any:
    while len(parts) > 1:
        both = range(2 * parts[0].type.count)
        parts = [_shuffle(builder, a, b, both) for a, b in zip(parts[::2], parts[1::2], strict=True)]
    return parts[0]


def _load_rows(kind: Any, width: int, rows: int) -> Any:
    def emit(context: Any, builder: Any, pointer: Any, stride: Any, *_: Any) -> Any:
        addresses = _row_addresses(context, builder, kind, pointer, stride, width, rows)
        return _join(builder, [tagged(builder.load(address, align=1)) for address in addresses])

    return _Lanes(8 * kind.size, kind.signed, width * rows), emit


def _store_rows(kind: Any, lanes: _Lanes, width: int) -> Any:
    assert lanes.bits == 8 * kind.size, f"cannot store {lanes} through {kind}"

    def emit(context: Any, builder: Any, pointer: Any, value: Any, stride: Any = WORD(0), *_: Any) -> None:  # noqa: B008
        addresses = _row_addresses(context, builder, kind, pointer, stride, width, lanes.count // width)
        for part, address in zip(_split(builder, value, width), addresses, strict=True):
            tagged(builder.store(part, address, align=1))

    return types.none, emit


@primitive
def load(pointer: Any, count: Any) -> Any:
    """`count` consecutive elements."""
    return _load_rows(pointer, count.literal_value, 1)


@primitive
def load_rows(pointer: Any, stride: Any, width: Any, rows: Any) -> Any:
    """`rows` runs of `width` elements, `stride` elements apart, end to end."""
    return _load_rows(pointer, width.literal_value, rows.literal_value)


@primitive
def store(pointer: Any, value: Any) -> Any:
    return _store_rows(pointer, value, value.count)


@primitive
def store_rows(pointer: Any, value: Any, stride: Any, width: Any) -> Any:
    """The inverse of `load_rows`."""
    return _store_rows(pointer, value, width.literal_value)


@primitive
def prefetch(pointer: Any) -> Any:
    """Start to bring an element into the cache."""

    def emit(context: Any, builder: Any, value: Any) -> None:
        address = access(context, builder, value, WORD(0), ir.IntType(8), 1)
        _call(builder, "llvm.prefetch.p0", ir.VoidType(), address, _INDEX(0), _INDEX(3), _INDEX(1))

    return types.none, emit


# Lane types


def _converter(bits: int, signed: bool) -> Callable[..., Vector]:
    def convert(source: Any, count: Any = None) -> Any:
        """Widen or truncate each lane of a vector, or repeat an int `count` times."""
        if count is not None:
            result = _Lanes(bits, signed, count.literal_value)
            return result, lambda context, builder, value, _: _repeat(builder, value, result.llvm)
        result = _Lanes(bits, signed, source.count)
        return result, lambda context, builder, value: _resize(builder, value, bits, source.signed)

    return primitive(convert)


def _viewer(bits: int, signed: bool) -> Callable[..., Vector]:
    def view(source: Any) -> Any:
        """The same bits as lanes of another type, little end first."""
        result = _Lanes(bits, signed, source.count * source.bits // bits)
        return result, lambda context, builder, value: builder.bitcast(value, result.llvm)

    return primitive(view)


_LANE_TYPES = (8, False), (8, True), (16, False), (16, True), (32, True)
u8, i8, u16, i16, i32 = (_converter(*lane_type) for lane_type in _LANE_TYPES)
as_u8, as_i8, as_u16, as_i16, as_i32 = (_viewer(*lane_type) for lane_type in _LANE_TYPES)


def _clamped(builder: Any, value: Any, low: int, high: int) -> Any:
    value = _generic(builder, "smax", value.type, value, ir.Constant(value.type, low))
    return _generic(builder, "smin", value.type, value, ir.Constant(value.type, high))


@primitive
def to_pixels(source: Any) -> Any:
    """Clamp signed lanes to 0..255 and narrow them to bytes."""

    def emit(context: Any, builder: Any, value: Any) -> Any:
        return _resize(builder, _clamped(builder, value, 0, 255), 8, False)

    return _Lanes(8, False, source.count), emit


@primitive
def pack_halves(low: Any, _high: Any) -> Any:
    """Clamp two vectors of 16 int16 lanes to signed bytes, and take eight of each in turn."""

    def emit(context: Any, builder: Any, x: Any, y: Any) -> Any:
        if _has_avx2(context):
            return _call(builder, "llvm.x86.avx2.packsswb", _vector(8, 32), x, y)
        value = _shuffle(builder, x, y, [*range(8), *range(16, 24), *range(8, 16), *range(24, 32)])
        return _resize(builder, _clamped(builder, value, -128, 127), 8, True)

    return _Lanes(8, True, 32), emit


def shuffler(picks: Iterable[int]) -> Callable[..., Vector]:
    """A function that picks these lanes from one vector, or from two laid end to end."""
    picks = list(picks)

    def shuffle(source: Any, *_: Any) -> Any:
        result = _Lanes(source.bits, source.signed, len(picks))
        return result, lambda context, builder, *values: _shuffle(builder, values[0], values[-1], picks)

    return primitive(shuffle)


# Two vectors of 32 bytes, paired within 16-byte halves as vector units do. `pack_halves` restores the order.
pair_low, pair_high = (
    shuffler(x + high + second for x in (*range(8), *range(16, 24)) for second in (0, 32)) for high in (0, 8)
)


@primitive
def join(*parts: Any) -> Any:
    """Two or four vectors end to end."""
    result = _Lanes(parts[0].bits, parts[0].signed, parts[0].count * len(parts))
    return result, lambda context, builder, *values: _join(builder, list(values))


@primitive
def lane(source: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, value: Any, position: Any) -> Any:
        return (builder.sext if source.signed else builder.zext)(
            builder.extract_element(value, position), WORD
        )

    return types.int64, emit


# Arithmetic


def _lanewise(operation: Callable[..., Any], is_comparison: bool = False) -> Callable[..., Any]:
    def rule(*operands: Any) -> Any:
        vectors = {operand for operand in operands if isinstance(operand, _Lanes)}
        if len(vectors) != 1:
            return None
        lanes = vectors.pop()

        def emit(context: Any, builder: Any, *values: Any) -> Any:
            values = tuple(v if v.type == lanes.llvm else _repeat(builder, v, lanes.llvm) for v in values)
            return operation(builder, lanes, *values)

        return _Lanes(1, False, lanes.count) if is_comparison else lanes, emit

    return rule


def _instruction(signed_name: str, unsigned_name: str = "") -> Callable[..., Any]:
    def operation(builder: Any, lanes: _Lanes, a: Any, b: Any) -> Any:
        return getattr(builder, signed_name if lanes.signed else unsigned_name or signed_name)(a, b)

    return _lanewise(operation)


def _comparison(symbol: str) -> Callable[..., Any]:
    def operation(builder: Any, lanes: _Lanes, a: Any, b: Any) -> Any:
        return (builder.icmp_signed if lanes.signed else builder.icmp_unsigned)(symbol, a, b)

    return _lanewise(operation, is_comparison=True)


def _by_signedness(name: str) -> Callable[..., Vector]:
    def operation(builder: Any, lanes: _Lanes, a: Any, b: Any) -> Any:
        return _generic(builder, ("s" if lanes.signed else "u") + name, a.type, a, b)

    return primitive(_lanewise(operation))


_OPERATORS = {
    "add": _instruction("add"), "iadd": _instruction("add"), "sub": _instruction("sub"),
    "isub": _instruction("sub"), "mul": _instruction("mul"), "and_": _instruction("and_"),
    "or_": _instruction("or_"), "xor": _instruction("xor"), "lshift": _instruction("shl"),
    "rshift": _instruction("ashr", "lshr"), "lt": _comparison("<"), "le": _comparison("<="),
    "gt": _comparison(">"), "ge": _comparison(">="), "eq": _comparison("=="), "ne": _comparison("!="),
}  # fmt: skip
for _name, _rule in _OPERATORS.items():
    define(
        getattr(operator, _name), _rule, (_Lanes, _Lanes), (_Lanes, types.Integer), (types.Integer, _Lanes)
    )

minimum, maximum = _by_signedness("min"), _by_signedness("max")
add_saturating, subtract_saturating = _by_signedness("add.sat"), _by_signedness("sub.sat")


@primitive
def average(a: Any, b: Any) -> Any:
    """(a + b + 1) >> 1 on byte lanes."""

    def emit(context: Any, builder: Any, x: Any, y: Any) -> Any:
        both = builder.add(_resize(builder, x, 16, False), _resize(builder, y, 16, False))
        one = ir.Constant(both.type, 1)
        return _resize(builder, builder.lshr(builder.add(both, one), one), 8, False)

    return a, emit


def _absolute(builder: Any, value: Any) -> Any:
    return _generic(builder, "abs", value.type, value, cgutils.false_bit)


@primitive
def absolute(source: Any) -> Any:
    return source, lambda context, builder, value: _absolute(builder, value)


@primitive
def select(mask: Any, if_true: Any, if_false: Any) -> Any:
    """Choose lane by lane, or between two ints without a branch."""
    if not isinstance(mask, _Lanes):
        return types.int64, lambda context, builder, *values: builder.select(*values)

    def emit(context: Any, builder: Any, chosen: Any, *options: Any) -> Any:
        return _lanewise(lambda _, __, a, b: builder.select(chosen, a, b))(if_true, if_false)[1](
            context, builder, *options
        )

    return if_true if isinstance(if_true, _Lanes) else if_false, emit


def _even_and_odd_bytes(builder: Any, value: Any, signed: bool) -> list[Any]:
    """Each as int16 lanes. Shifts do it in fewer instructions than shuffles."""
    pairs = builder.bitcast(value, _vector(16, value.type.count // 2))
    eight, shift_down = ir.Constant(pairs.type, 8), builder.ashr if signed else builder.lshr
    return [shift_down(builder.shl(pairs, eight), eight), shift_down(pairs, eight)]


def _multiply_rounding(context: Any, builder: Any, a: Any, b: Any) -> Any:
    b = b if b.type == a.type else _repeat(builder, b, a.type)
    if _has_avx2(context) and a.type.count == 16:
        return _call(builder, "llvm.x86.avx2.pmul.hr.sw", a.type, a, b)
    if _has_neon(context) and a.type.count in (8, 16, 32):
        pairs = zip(_split(builder, a, 8), _split(builder, b, 8), strict=True)
        return _join(builder, [_generic(builder, "aarch64.neon.sqrdmulh", x.type, x, y) for x, y in pairs])
    product = builder.mul(_resize(builder, a, 32, True), _resize(builder, b, 32, True))
    rounded = builder.add(product, ir.Constant(product.type, 1 << 14))
    return _resize(builder, builder.ashr(rounded, ir.Constant(product.type, 15)), 16, True)


@primitive
def multiply_q15(a: Any, b: Any) -> Any:
    """(a * b + 2**14) >> 15 on int16 lanes. Never both -32768: x86 wraps that, and ARM saturates."""
    return a, _multiply_rounding


@primitive
def multiply_high(a: Any, b: Any) -> Any:
    """(a * b) >> 16 on uint16 lanes."""

    def emit(context: Any, builder: Any, x: Any, y: Any) -> Any:
        y = y if y.type == x.type else _repeat(builder, y, x.type)
        product = builder.mul(_resize(builder, x, 32, False), _resize(builder, y, 32, False))
        return _resize(builder, builder.lshr(product, ir.Constant(product.type, 16)), 16, False)

    return a, emit


@primitive
def multiply_pairs(a: Any, b: Any) -> Any:
    """Multiply lanes and add neighbours: int16 by int16 into int32, or uint8 by int8 into saturated int16."""
    result = _Lanes(2 * a.bits, True, a.count // 2)

    def emit(context: Any, builder: Any, x: Any, y: Any) -> Any:
        if _has_avx2(context) and a.bits * a.count == 256:
            return _call(
                builder, f"llvm.x86.avx2.pmadd.{'ub.sw' if a.bits == 8 else 'wd'}", result.llvm, x, y
            )
        if a.bits == 8:
            factors = _even_and_odd_bytes(builder, x, a.signed), _even_and_odd_bytes(builder, y, True)
            return _generic(builder, "sadd.sat", result.llvm, *map(builder.mul, *factors))
        product = builder.mul(_resize(builder, x, 32, a.signed), _resize(builder, y, 32, True))
        return builder.add(*(_shuffle(builder, product, product, range(odd, a.count, 2)) for odd in (0, 1)))

    return result, emit


@primitive
def rescale(source: Any, numerator: Any, square: Any) -> Any:
    """int16 lanes times numerator / sqrt(square), rounded. IEEE floats make it the same everywhere."""

    def emit(context: Any, builder: Any, value: Any, top: Any, bottom: Any) -> Any:
        single = ir.FloatType()
        floats = ir.VectorType(single, source.count)
        root = _call(builder, "llvm.sqrt.f32", single, builder.sitofp(bottom, single))
        factor = _repeat(builder, builder.fdiv(builder.sitofp(top, single), root), floats)
        # Adding 1.5 * 2**23 leaves the rounded integer in the low bits.
        scaled = builder.fadd(
            builder.fmul(builder.sitofp(value, floats), factor), ir.Constant(floats, 1.5 * 2**23)
        )
        return _resize(builder, builder.bitcast(scaled, _vector(32, source.count)), 16, True)

    return source, emit


# Reductions


def _total(builder: Any, value: Any) -> Any:
    return builder.sext(_generic(builder, "vector.reduce.add", _INDEX, value), WORD)


@primitive
def total(source: Any) -> Any:
    """The sum of the lanes, which must fit int32."""
    return types.int64, lambda context, builder, value: _total(
        builder, _resize(builder, value, 32, source.signed)
    )


def _extreme(name: str) -> Callable[..., int]:
    def extreme(source: Any) -> Any:
        """Of lanes that are not negative."""

        def emit(context: Any, builder: Any, value: Any) -> Any:
            return builder.zext(_generic(builder, f"vector.reduce.u{name}", value.type.element, value), WORD)

        return types.int64, emit

    return primitive(extreme)


smallest, largest = _extreme("min"), _extreme("max")


@primitive
def count_true(mask: Any) -> Any:
    def emit(context: Any, builder: Any, value: Any) -> Any:
        if _has_neon(context) and mask.count in (16, 32, 64):
            minus_ones = functools.reduce(builder.add, _split(builder, _resize(builder, value, 8, True), 16))
            negated = _generic(builder, "aarch64.neon.saddv.i32", _INDEX, minus_ones)  # Only 8 bits count.
            return builder.neg(builder.sext(builder.trunc(negated, ir.IntType(8)), WORD))
        return builder.ctpop(builder.zext(builder.bitcast(value, ir.IntType(mask.count)), WORD))

    return types.int64, emit


@primitive
def true_bits(mask: Any) -> Any:
    """A mask of up to 64 lanes as an int, whose lowest bit is the first lane."""

    def emit(context: Any, builder: Any, value: Any) -> Any:
        return builder.zext(builder.bitcast(value, ir.IntType(mask.count)), WORD)

    return types.int64, emit


@primitive
def absolute_difference(a: Any, b: Any) -> Any:
    """The sum of |a - b| over byte lanes."""

    def emit(context: Any, builder: Any, x: Any, y: Any) -> Any:
        if _has_neon(context) and a.count % 16 == 0 and a.count <= 2048:  # More would overflow 16 bits.
            pairs = zip(_split(builder, x, 16), _split(builder, y, 16), strict=True)
            gaps = [_generic(builder, "aarch64.neon.uabd", p.type, p, q) for p, q in pairs]
            sums = [_generic(builder, "aarch64.neon.uaddlp.v8i16", _vector(16, 8), gap) for gap in gaps]
            return _total(builder, _resize(builder, functools.reduce(builder.add, sums), 32, False))
        difference = builder.sub(_resize(builder, x, 32, False), _resize(builder, y, 32, False))
        return _total(builder, _absolute(builder, difference))

    return types.int64, emit


@primitive
def bit_length(value: Any) -> Any:
    """Of a positive int."""

    def emit(context: Any, builder: Any, number: Any) -> Any:
        return builder.sub(WORD(64), builder.ctlz(number, cgutils.true_bit))

    return types.int64, emit


@primitive
def trailing_zeros(value: Any) -> Any:
    """Of an int that is not 0."""
    return types.int64, lambda context, builder, number: builder.cttz(number, cgutils.true_bit)


@primitive
def quotient(dividend: Any, divisor: Any) -> Any:
    """Division of ints that are not negative, without the corrections `//` makes for those that are."""
    return types.int64, lambda context, builder, a, b: builder.udiv(a, b)
