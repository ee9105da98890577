"""Define an operation of the kernel language directly in LLVM IR, at no compile cost of its own."""

from collections.abc import Callable
from typing import Any

from numba import types
from numba.core.typing.templates import AbstractTemplate, infer_global, signature
from numba.extending import lower_builtin

Emit = Callable[..., Any]
"""Called as emit(context, builder, *values); returns the result's LLVM value."""

Rule = Callable[..., tuple[Any, Emit] | None]
"""Given the arguments' Numba types, returns the result's type and its Emit, or None if they do not fit."""


def define(function: Any, rule: Rule, *patterns: tuple[Any, ...]) -> None:
    """Teach Numba `function` for arguments that match one of `patterns` (by default, any)."""

    class Template(AbstractTemplate):
        key = function
        prefer_literal = True

        def generic(self, args: tuple[Any, ...], kws: dict[str, Any]) -> Any:
            if patterns:  # To an operator, a bool is an int.
                args = tuple(types.int64 if isinstance(arg, types.Boolean) else arg for arg in args)
            found = rule(*args)
            return found and signature(found[0], *args)

    def lower(context: Any, builder: Any, sig: Any, values: Any) -> Any:
        found = rule(*sig.args)
        assert found is not None
        result = found[1](context, builder, *values)
        return context.get_dummy_value() if result is None else result

    if patterns:
        infer_global(function)(Template)
    else:
        infer_global(function, types.Function(Template))
    for pattern in patterns or [(types.VarArg(types.Any),)]:
        lower_builtin(function, *pattern)(lower)


def kernel_only(original: Callable[..., Any]) -> Callable[..., Any]:
    """A name for compiled code to call, which stands in for `original`."""

    def stand_in(*args: Any) -> Any:
        raise TypeError(f"{original.__name__} runs only inside a kernel")

    stand_in.__name__ = stand_in.__qualname__ = original.__name__
    stand_in.__doc__ = original.__doc__
    return stand_in


def primitive(rule: Rule) -> Callable[..., Any]:
    """Turn a Rule into a function that kernels can call."""
    function = kernel_only(rule)
    define(function, rule)
    return function
