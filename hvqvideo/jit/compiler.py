"""The three decorators of compiled code: `entry` for Python to call, `kernel` and `inline` for kernels."""

import functools
import logging
import threading
from collections.abc import Callable
from typing import Annotated, Any, TypeAlias, TypeVar, cast

from numba import njit, types
from numba.core import compiler
from numba.core.codegen import JITCodeLibrary
from numba.core.registry import cpu_target

from hvqvideo.jit.cache import compile_cached, enable_caching
from hvqvideo.jit.pointers import CHECKED, Pointer, checked
from hvqvideo.jit.primitive import define, kernel_only
from hvqvideo.jit.structs import numba_type

Function = TypeVar("Function", bound=Callable[..., Any])

Const: TypeAlias = Annotated[int, "constant"]
"""A parameter known at compile time. The kernel is compiled once for each value."""

_log = logging.getLogger("hvqvideo")


class _LinkOnlyLibrary(JITCodeLibrary):
    """Numba would optimise and assemble a callee anew for each caller. Once, at the entry, is enough."""

    def _optimize_functions(self, module: Any) -> None:
        pass

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


def _compile_callee(function: Any, parameters: tuple[Any, ...], always_inline: bool) -> Any:
    flags = compiler.Flags()
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = flags.no_rewrites = True
    flags.error_model = "numpy"
    flags.forceinline = always_inline
    context = cpu_target.target_context
    library = _LinkOnlyLibrary(context.codegen(), function.__qualname__)
    return compiler.compile_extra(
        cpu_target.typing_context, context, function, parameters, None, flags, {}, library
    )


def _parameter_type(annotation: Any, given: Any) -> Any:
    if annotation == Const:
        return given
    return types.int64 if isinstance(given, types.Integer | types.Boolean) else types.unliteral(given)


def _callee(function: Any, always_inline: bool) -> Any:
    compiled: dict[tuple[Any, ...], Any] = {}
    *annotations, returned = function.__annotations__.values()

    def rule(*given: Any) -> Any:
        parameters = tuple(_parameter_type(*pair) for pair in zip(annotations, given, strict=True))
        if parameters not in compiled:
            compiled[parameters] = None  # While it is None, a call is a recursive one.
            try:
                compiled[parameters] = _compile_callee(function, parameters, always_inline)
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


class _AnnouncingCompiler(compiler.Compiler):
    def define_pipelines(self) -> Any:
        _log.info("compiling kernels for this machine; later runs start at once")
        return super().define_pipelines()


def entry(function: Function) -> Function:
    """A kernel for Python to call, compiled on first use and cached on disk. It releases the GIL."""
    signature = tuple(numba_type(kind) for name, kind in function.__annotations__.items() if name != "return")
    lock = threading.Lock()
    machine_code = None

    def load() -> Any:
        nonlocal machine_code
        with lock:
            if machine_code is None:
                options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}
                dispatcher = njit(function, pipeline_class=_AnnouncingCompiler, **options)
                enable_caching(dispatcher)
                machine_code = compile_cached(dispatcher, signature)
                call.dispatcher = dispatcher  # type: ignore[attr-defined]
        return machine_code

    arrays = [
        (position, kind.element) for position, kind in enumerate(signature) if isinstance(kind, Pointer)
    ]

    @functools.wraps(function)
    def call(*arguments: Any) -> Any:
        for position, element in arrays:
            checked(element, arguments[position])
        return (machine_code or load())(*arguments)

    return cast(Function, call)
