"""The three decorators of compiled code: `entry` for Python to call, `kernel` and `inline` for kernels."""

import functools
import threading
from collections.abc import Callable
from typing import Annotated, Any, TypeAlias, TypeVar, cast

from numba import njit, types

from hvqvideo.jit.cache import compile_cached, enable_caching
from hvqvideo.jit.pipeline import EntryCompiler, compile_callee
from hvqvideo.jit.pointers import CHECKED, Pointer, checked
from hvqvideo.jit.primitive import define, kernel_only
from hvqvideo.jit.structs import numba_type

Function = TypeVar("Function", bound=Callable[..., Any])

Const: TypeAlias = Annotated[int, "constant"]
"""A parameter known at compile time. The kernel is compiled once for each value."""


def _parameter_type(annotation: Any, given: Any) -> Any:
    if annotation == Const:
        return given
    if annotation is float:
        return types.float64
    return types.int64 if isinstance(given, types.Integer | types.Boolean) else types.unliteral(given)


def _callee(function: Any, always_inline: bool) -> Any:
    compiled: dict[tuple[Any, ...], Any] = {}
    *annotations, returned = function.__annotations__.values()

    def rule(*given: Any) -> Any:
        parameters = tuple(_parameter_type(*pair) for pair in zip(annotations, given, strict=True))
        if parameters not in compiled:
            compiled[parameters] = None  # While it is None, a call is a recursive one.
            try:
                compiled[parameters] = compile_callee(function, parameters, always_inline)
            except BaseException:
                del compiled[parameters]
                raise
        result = compiled[parameters]
        result_type = result.signature.return_type if result else types.int64 if returned else types.none

        def emit(context: Any, builder: Any, *values: Any) -> Any:
            target = builder.function
            if result:
                context.add_linking_libs([result.library])
                target = context.declare_function(builder.module, result.fndesc)
            values = tuple(
                context.cast(builder, *each) for each in zip(values, given, parameters, strict=True)
            )
            status, value = context.call_conv.call_function(builder, target, result_type, parameters, values)
            if CHECKED:  # Nothing else raises.
                with builder.if_then(status.is_error):
                    context.call_conv.return_status_propagate(builder, status)
            return context.cast(builder, value, result_type, types.unliteral(result_type))

        return types.unliteral(result_type), emit

    stand_in = kernel_only(function)
    define(stand_in, rule)
    return stand_in


def kernel(function: Function) -> Function:
    """A function that only kernels call. It may call itself if it returns an int or None."""
    return cast(Function, _callee(function, always_inline=False))


def inline(function: Function) -> Function:
    """A kernel that is always merged into its caller."""
    return cast(Function, _callee(function, always_inline=True))


def entry(function: Function) -> Function:
    """A kernel for Python to call, compiled on first use and cached on disk. It releases the GIL."""
    signature = tuple(numba_type(kind) for name, kind in function.__annotations__.items() if name != "return")
    lock = threading.Lock()
    machine_code = None

    @functools.cache
    def dispatcher() -> Any:
        options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}
        made = njit(function, pipeline_class=EntryCompiler, **options)
        enable_caching(made)
        return made

    def load() -> Any:
        nonlocal machine_code
        with lock:
            if machine_code is None:
                machine_code = compile_cached(dispatcher(), signature)
        return machine_code

    arrays = [
        (position, kind.element) for position, kind in enumerate(signature) if isinstance(kind, Pointer)
    ]

    @functools.wraps(function)
    def call(*arguments: Any) -> Any:
        for position, element in arrays:
            checked(element, arguments[position])
        return (machine_code or load())(*arguments)

    vars(call).update(load=load, dispatcher=dispatcher, is_loaded=lambda: machine_code is not None)
    return cast(Function, call)


@functools.cache
def address_of(function: Any) -> int:
    """Where an entry's machine code lies, for `call_entry`."""
    function.load()
    [compiled] = function.dispatcher().overloads.values()
    return int(compiled.library.get_pointer_to_function(compiled.fndesc.llvm_func_name))
