"""Kernels are compiled here for other processors, and read, not run."""

import platform

import pytest

SCRIPT = """
from hvqvideo.jit import U8, entry
from hvqvideo.simd import load, store

@entry
def add(a: U8, b: U8) -> None:
    store(a, load(a, 64) + load(b, 64))

add.load()
print(*add.dispatcher().inspect_asm().values())
"""


@pytest.mark.skipif(platform.machine() not in ("x86_64", "AMD64"), reason="it is about x86")
def test_skylake_gets_no_512_bit_instructions_which_would_slow_its_clock(start_python, tmp_path):
    (tmp_path / "add.py").write_text(SCRIPT)
    processor = {"NUMBA_CPU_NAME": "skylake-avx512", "NUMBA_CPU_FEATURES": "+avx2,+avx512f,+avx512bw"}
    assembly, errors = start_python("add.py", env=processor).communicate()
    assert b"vpaddb" in assembly and b"ymm" in assembly and b"zmm" not in assembly, errors
