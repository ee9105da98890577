"""Calls by address, and the atomic counters with which threads share work."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.callconv import RETCODE_NONE, RETCODE_OK

from hvqvideo.jit.pointers import ADDRESS, WORD, Pointer, access
from hvqvideo.jit.primitive import primitive

_STATUS = ir.IntType(32)


@primitive
def call_entry(_address: Any, _struct: Any) -> Any:
    """Call an entry that takes one struct, given as itself or by its address. Returns whether it raised."""

    def emit(context: Any, builder: Any, address: Any, struct: Any) -> Any:
        # Numba's convention: a place for the result, a place for an exception, and then the arguments.
        places = [builder.bitcast(cgutils.alloca_once(builder, WORD), ADDRESS) for _ in range(2)]
        function = builder.inttoptr(address, ir.FunctionType(_STATUS, [ADDRESS] * 3).as_pointer())
        status = builder.call(
            function, [*places, builder.inttoptr(struct, ADDRESS) if struct.type == WORD else struct]
        )
        return builder.and_(*(builder.icmp_signed("!=", status, code) for code in (RETCODE_OK, RETCODE_NONE)))

    return types.boolean, emit


@primitive
def call_system(_address: Any, *arguments: Any) -> Any:
    """Call a function of the C library, with ints and pointers."""

    def emit(context: Any, builder: Any, address: Any, *values: Any) -> None:
        passed = [
            access(context, builder, value, WORD(0), WORD, 8)
            if isinstance(kind, Pointer)
            else builder.trunc(value, _STATUS)
            for kind, value in zip(arguments, values, strict=True)
        ]
        signature = ir.FunctionType(_STATUS, [value.type for value in passed])
        builder.call(builder.inttoptr(address, signature.as_pointer()), passed)

    return types.none, emit


@primitive
def atomic_read(_counter: Any) -> Any:
    def emit(context: Any, builder: Any, counter: Any) -> Any:
        return builder.load_atomic(access(context, builder, counter, WORD(0), WORD, 8), "seq_cst", 8)

    return types.int64, emit


def _updater(operation: str) -> Any:
    def update(_counter: Any, _value: Any) -> Any:
        """Change the int64 that `counter` points to, and return what it was."""

        def emit(context: Any, builder: Any, counter: Any, value: Any) -> Any:
            return builder.atomic_rmw(
                operation, access(context, builder, counter, WORD(0), WORD, 8), value, "seq_cst"
            )

        return types.int64, emit

    return primitive(update)


atomic_add, atomic_swap = _updater("add"), _updater("xchg")
