"""One harness: a line of code is compiled with hvqvideo.simd, run with its NumPy twins, and must agree."""

import os
import re
import subprocess
import sys

import numpy as np
import pytest
import simd_twins

from hvqvideo import jit, simd

DTYPES = {"U8": np.uint8, "I8": np.int8, "U16": np.uint16, "I16": np.int16, "I32": np.int32, "I64": np.int64}
LANE_TYPES = ["U8", "I8", "U16", "I16", "I32"]
MEMORY = 128
TRIALS = 150

# In a case, x and y point to memory, a and b are the vectors there, and n is an int from 0 to 7.
FOR_EVERY_LANE_TYPE = [
    "join(a + b, a - b, a * b, a ^ b)",
    "join(a & b, a | b, a << (b & 7), a >> (b & 7))",
    "join(a + n, n - a, a << n, a >> n)",
    "join(select(a < b, a, b), select(a <= b, a, n), select(a > b, n, b), select(a >= n, a, b))",
    "count_true(a == b) + 100 * count_true(a != n)",
    "join(minimum(a, b), maximum(a, b), add_saturating(a, b), add_saturating(a, n))",
    "join(i32(u8(a)), i32(i8(a)), i32(u16(a)), i32(i16(a)))",
    "join(as_i32(a) >> 1, as_i32(as_u8(a) >> 1), as_i32(as_i8(a) >> 1), as_i32(as_i16(a) >> 1))",
    "join(subtract_saturating(a, b), subtract_saturating(a, n))",
    "as_u16(a) >> 1",
    "join(mirror(a), weave(a, b))",
    "lane(a, n)",
    "load_rows(x, 9 + n, 4, 4)",
    "store_rows(y, a, 9 + n, 4)",
]
CASES = [(line, kind, kind, 16) for line in FOR_EVERY_LANE_TYPE for kind in LANE_TYPES] + [
    ("a += b; a -= n; store(y, a)", "I16", "I16", 16),
    ("load(x, 64)", "U8", "U8", 16),
    ("load_rows(x, 8 + n, 8, 8)", "U8", "U8", 16),
    ("join(i32(u8(n - 300, 8)), i32(i8(n + 125, 8)), i32(u16(-n, 8)), i32(i16(n << 13, 8)))", "U8", "U8", 16),
    ("i32(-n, 4)", "U8", "U8", 16),
    ("select(n > 3, lane(a, 0), lane(b, 0))", "I32", "I32", 8),
    ("quotient(lane(a, 0) << 20, lane(b, 0) + 1)", "U16", "U16", 8),
    ("total(a >> 4)", "I32", "I32", 8),
    ("bit_length(lane(a, 0) + 1 << 6 * n)", "U16", "U16", 8),
    ("join(multiply_high(a, b), multiply_high(a, lane(b, 0)))", "U16", "U16", 16),
    ("rescale(a, 64, 1 + lane(b, 0) * lane(b, 0))", "I16", "I16", 16),
    ("rescale(a, 1, 4)", "I16", "I16", 16),
    *[("total(a)", kind, kind, 32) for kind in ("U8", "I8", "U16", "I16")],
    *[("absolute(a)", kind, kind, 16) for kind in ("I8", "I16", "I32")],
    *[("to_pixels(a)", kind, kind, 16) for kind in ("I16", "I32")],
    *[("smallest(a)", kind, kind, 16) for kind in ("U8", "U16")],
    *[("largest(a)", kind, kind, 16) for kind in ("U8", "U16")],
    ("count_true(a < b)", "U8", "U8", 64),
    *[("true_bits(a < b)", "U8", "U8", count) for count in (8, 64)],
    ("trailing_zeros((lane(a, 0) + 1) << (6 * n))", "U16", "U16", 8),
    ("prefetch(x); store(y, a)", "U8", "U8", 16),
    ("join(pair_low(a, b), pair_high(a, b))", "U8", "U8", 32),
    ("pack_halves(a >> n, b >> 7)", "I16", "I16", 16),
    *[("average(a, b)", "U8", "U8", count) for count in (8, 32)],
    *[("absolute_difference(a, b)", "U8", "U8", count) for count in (8, 16, 64)],
    # Vectors of 256 bits take an AVX2 instruction where there is one, and others the portable form.
    *[
        (
            "b = maximum(b, -32767); store(y, join(multiply_q15(a, b), multiply_q15(a, lane(b, 0))))",
            "I16",
            "I16",
            count,
        )
        for count in (8, 16)
    ],
    *[("multiply_pairs(a, b)", "I16", "I16", count) for count in (8, 16)],
    *[("multiply_pairs(a, b)", "U8", "I8", count) for count in (16, 32)],
]


def define(module, lines, types):
    """The function `run`, with the primitives of `module`. Having no file, it is never cached."""
    names = vars(jit) | vars(module)
    names |= {"mirror": module.shuffler(range(15, -1, -1)), "weave": module.shuffler(range(1, 32, 2))}
    exec("def run(x: {}, y: {}, n: int, out: {}): ".format(*types) + "; ".join(lines), names)
    return names["run"]


def random_memory(rng, kind):
    """Each array is anything from wholly random to wholly made of its type's extremes."""
    limits = np.iinfo(DTYPES[kind])
    extremes = [limits.min, limits.min + 1, 0, 1, limits.max - 1, limits.max]
    chosen = rng.choice(rng.choice(extremes, rng.integers(1, 4)), MEMORY)
    uniform = rng.integers(limits.min, limits.max, MEMORY, endpoint=True)
    return np.where(rng.random(MEMORY) < rng.choice([0, 0.5, 1]), chosen, uniform).astype(DTYPES[kind])


def kernel_and_twin(line, first, second, count):
    """Also gives the array that each writes its result to."""
    start, types = f"a = load(x, {count}); b = load(y, {count})", [first, second, "I64"]
    if "store" not in line:
        ones = np.ones(MEMORY, DTYPES[first]), np.ones(MEMORY, DTYPES[second])
        result = np.asarray(define(simd_twins, [start, f"return {line}"], types)(*ones, 0, None))
        if result.ndim:
            types[2] = next(name for name, dtype in DTYPES.items() if dtype == result.dtype)
        line = f"store(out, {line})" if result.ndim else f"out[0] = {line}"
    kernel, twin = (define(module, [start, line], types) for module in (simd, simd_twins))
    return jit.entry(kernel), twin, np.zeros(MEMORY, DTYPES[types[2]])


@pytest.mark.parametrize(("line", "first", "second", "count"), CASES)
def test_primitive_equals_its_twin(line, first, second, count):
    kernel, twin, blank = kernel_and_twin(line, first, second, count)
    rng = np.random.default_rng(0)
    for trial in range(TRIALS):
        x, y = random_memory(rng, first), random_memory(rng, second)
        actual, expected = [y.copy(), blank.copy()], [y.copy(), blank.copy()]
        kernel(x, actual[0], trial % 8, actual[1])
        twin(x, expected[0], trial % 8, expected[1])
        assert [part.tolist() for part in actual] == [part.tolist() for part in expected], (x, y, trial % 8)


def test_every_primitive_has_a_case():
    used = set(re.findall(r"\w+", " ".join(case[0] for case in CASES)))
    primitives = {
        name
        for name, value in vars(simd).items()
        if getattr(value, "__module__", "") == simd.define.__module__
    }
    assert primitives - used == {"define", "primitive"}


def test_primitives_agree_on_a_generic_processor(request):
    command = [sys.executable, "-m", "pytest", "-q", f"{__file__}::test_primitive_equals_its_twin"]
    environment = os.environ | {"NUMBA_CPU_NAME": "generic"}
    run = subprocess.run(
        command, cwd=request.config.rootpath, env=environment, capture_output=True, text=True
    )
    assert f"{len(CASES)} passed" in run.stdout, run.stdout + run.stderr
