"""Each vector primitive, cross-compiled for a Raspberry Pi 4, stays in NEON registers and is short."""

import importlib.util
import re
import sys
from types import SimpleNamespace

import llvmlite.binding as llvm
import pytest
from llvmlite import ir
from numba import types

from hvqvideo import simd

TRIPLE, PROCESSOR = "aarch64-unknown-linux-gnu", "cortex-a72"
CONTEXT = SimpleNamespace(codegen=lambda: SimpleNamespace(magic_tuple=lambda: (TRIPLE, PROCESSOR, "+neon")))

MOVES = {"ldr", "ldp", "str", "stp", "ret"}

# At the lane counts that kernels use, less MOVES, as LLVM 22 gives them. A later version may take a few more.
INSTRUCTIONS = {
    "count_true(u16x16 < u16x16)": 7,
    "count_true(i16x16 < i16x16)": 7,
    "count_true(u8x64 < u8x64)": 11,
    "true_bits(u8x64 < u8x64)": 24,
    "true_bits(i32x8 < i32x8)": 12,
    "multiply_pairs(u8x32, i8x32)": 16,
    "multiply_pairs(i16x16, i16x16)": 6,
    "multiply_pairs(i16x8, i16x8)": 3,
    "multiply_q15(i16x16, i16x16)": 2,
    "multiply_q15(i16x16, int)": 3,
    "multiply_q15(i16x8, i16x8)": 1,
    "multiply_high(u16x16, int)": 7,
    "absolute_difference(u8x64, u8x64)": 10,
    "absolute_difference(u8x256, u8x256)": 34,
    "pack_halves(i16x16, i16x16)": 4,
    "pair_low(u8x32, u8x32)": 2,
    "pair_high(u8x32, u8x32)": 2,
    "to_pixels(i16x16)": 2,
    "to_pixels(i16x8)": 1,
    "to_pixels(i32x8)": 8,
    "average(u8x32, u8x32)": 2,
    "absolute(i16x16)": 2,
    "rescale(i16x16, int, int)": 24,
    "total(i32x8)": 3,
    "total(i16x16)": 5,
    "smallest(u16x16)": 3,
    "smallest(i32x8)": 3,
    "largest(i32x8)": 3,
    "add_saturating(i8x32, i8x32)": 2,
    "subtract_saturating(u8x32, u8x32)": 2,
    "minimum(u8x32, u8x32)": 2,
    "maximum(i16x16, i16x16)": 2,
    "select(i16x16 < i16x16, i16x16, i16x16)": 4,
    "i16(u8x16)": 2,
    "u8(i32x8)": 2,
    "i8(i16x16)": 1,
}


@pytest.fixture(scope="module")
def rules():
    """hvqvideo.simd once more, with each primitive left as the rule that emits its code."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys.modules["hvqvideo.jit.primitive"], "primitive", lambda rule: rule)
        patch.setattr(sys.modules["hvqvideo.jit.primitive"], "define", lambda *_: None)
        spec = importlib.util.spec_from_file_location("simd_rules", simd.__file__)
        module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
    return module


@pytest.fixture(scope="module")
def machine():
    if llvm.llvm_version_info < (22,):
        pytest.skip("this LLVM is older than the one whose instructions were counted")
    llvm.initialize_all_targets()
    llvm.initialize_all_asmprinters()
    try:
        return llvm.Target.from_triple(TRIPLE).create_target_machine(PROCESSOR, opt=3)
    except RuntimeError:
        pytest.skip("this llvmlite cannot compile for AArch64")


def operand(rules, builder, addresses, text):
    """Its Numba type and its value."""
    if "<" in text:
        (lanes, a), (_, b) = (operand(rules, builder, addresses, side) for side in text.split(" < "))
        mask, emit = rules._OPERATORS["lt"](lanes, lanes)
        return mask, emit(CONTEXT, builder, a, b)
    kind, stored = types.int64, simd.WORD
    if text != "int":
        bits, count = map(int, text[1:].split("x"))
        kind = rules._Lanes(bits, text[0] == "i", count)
        stored = kind.llvm
    return kind, builder.load(builder.bitcast(next(addresses), stored.as_pointer()))


def module_for(rules, call):
    """A function that loads the operands, and stores the result."""
    name, operands = re.fullmatch(r"(\w+)\((.*)\)", call).groups()
    module = ir.Module()
    module.triple = TRIPLE
    function = ir.Function(module, ir.FunctionType(ir.VoidType(), [ir.IntType(8).as_pointer()] * 5), "run")
    builder, addresses = ir.IRBuilder(function.append_basic_block()), iter(function.args)
    kinds, values = zip(
        *(operand(rules, builder, addresses, text) for text in operands.split(", ")), strict=True
    )
    result = getattr(rules, name)(*kinds)[1](CONTEXT, builder, *values)
    builder.store(result, builder.bitcast(next(addresses), result.type.as_pointer()))
    builder.ret_void()
    return llvm.parse_assembly(str(module))


@pytest.mark.parametrize(("call", "count"), INSTRUCTIONS.items())
def test_primitive_is_short_neon(rules, machine, call, count):
    module = module_for(rules, call)
    module.data_layout = str(machine.target_data)
    passes = llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options(speed_level=3))
    passes.getModulePassManager().run(module, passes)
    assembly = machine.emit_assembly(module)
    work = [name for name in re.findall(r"^\t([a-z]\w*)", assembly, re.MULTILINE) if name not in MOVES]
    assert len(work) <= count + max(2, count // 4), assembly
