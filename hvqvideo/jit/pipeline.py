"""Numba's compiler, less the work that kernels do not need. It would otherwise take several times as long."""

import logging
import re
from typing import Any

from llvmlite.binding import Linkage, parse_assembly
from numba.core import compiler
from numba.core.codegen import JITCodeLibrary
from numba.core.registry import cpu_target

_log = logging.getLogger("hvqvideo")

_DEFINITION = re.compile(r"^(define [^!\n]*) \{$", re.MULTILINE)
_NEEDLESS_PASSES = {
    "with_lifting", "inline_closure_likes", "rewrite_dynamic_raises", "make_function_op_code_to_jit_function",
    "inline_inlinables", "find_literally", "literal_unroll", "LiteralPropagation", "inline_overloads",
    "nopython_supported_feature_validation", "ir_legalization",
}  # fmt: skip
"""Kernels use none of the features that these serve, and hold no references to release."""


class _CalleeLibrary(JITCodeLibrary):
    """Numba would link and optimise a callee anew for each caller. Once, at the entry, is enough."""

    def _optimize_functions(self, module: Any) -> None:
        pass

    def finalize(self) -> None:
        self._finalized = True


class _EntryLibrary(JITCodeLibrary):
    _linking_libraries: list[Any]
    _final_module: Any

    def finalize(self) -> None:
        module, libraries = self._final_module, list(dict.fromkeys(self._linking_libraries))
        own = {function.name for function in module.functions if not function.is_declaration}
        for library in libraries:
            libraries += [
                other for other in dict.fromkeys(library._linking_libraries) if other not in libraries
            ]
        for library in libraries:
            if isinstance(library, _CalleeLibrary):
                module.link_in(library._final_module, preserve=True)
        for function in module.functions:
            if not function.is_declaration and function.name not in own:
                function.linkage = (
                    Linkage.internal
                )  # LLVM may then drop it, or pass its result in a register.
        self._linking_libraries = [
            library for library in libraries if not isinstance(library, _CalleeLibrary)
        ]
        super().finalize()

    def _optimize_final_module(self) -> None:
        """Without Numba's first round, which prepares for pruning reference counts.

        Kernels spell out their vectors, and their other loops are too short to gain from LLVM's.
        """
        manager = self._codegen._module_pass_manager(loop_vectorize=False)
        if isinstance(manager, tuple):  # With LLVM's new pass manager, a builder comes too.
            manager[0].run(self._final_module, manager[1])
        else:
            manager.run(self._final_module)
        if "+avx512f" in self._codegen.magic_tuple()[2]:
            self._final_module = _with_preferred_width(self._final_module)


def _with_preferred_width(module: Any) -> Any:
    """Let LLVM split 512-bit vectors on the processors that slow their clock for them, as C compilers do.

    It must come after inlining, which drops the attribute, and llvmlite can add it only as text.
    """
    marked = parse_assembly(_DEFINITION.sub(r'\1 "min-legal-vector-width"="256" {', str(module)))
    marked.name = module.name
    return marked


class _LeanCompiler(compiler.Compiler):
    def define_pipelines(self) -> Any:
        [pipeline] = super().define_pipelines()
        pipeline.passes = [step for step in pipeline.passes if step[0].name() not in _NEEDLESS_PASSES]
        pipeline.finalize()
        return [pipeline]


class EntryCompiler(_LeanCompiler):
    def define_pipelines(self) -> Any:
        _log.info("compiling kernels for this machine; later runs start at once")
        self.state.library = _EntryLibrary(self.state.targetctx.codegen(), self.state.func_id.func_qualname)
        self.state.library.enable_object_caching()
        return super().define_pipelines()


def compile_callee(function: Any, parameters: tuple[Any, ...], always_inline: bool) -> Any:
    flags = compiler.Flags()
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = flags.no_rewrites = True
    flags.error_model = "numpy"
    flags.forceinline = always_inline
    context = cpu_target.target_context
    library = _CalleeLibrary(context.codegen(), function.__qualname__)
    return compiler.compile_extra(
        cpu_target.typing_context, context, function, parameters, None, flags, {}, library, _LeanCompiler
    )
