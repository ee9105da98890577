"""The disk cache, tried on a copy of the package that has two kernels added."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import hvqvideo

CALLEE = "from hvqvideo.jit import inline\n@inline\ndef answer() -> int:\n    return {}\n"
CALLER = """
from hvqvideo.jit import entry
from hvqvideo.vq.callee import answer
@entry
def ask() -> int:
    return answer()
"""
SCRIPT = "from hvqvideo.vq.caller import ask; print(ask(), len(ask.dispatcher().stats.cache_hits))"


@pytest.fixture
def kernels(tmp_path):
    unwanted = shutil.ignore_patterns("__pycache__", "*.hvqc")
    folder = shutil.copytree(Path(hvqvideo.__file__).parent, tmp_path / "hvqvideo", ignore=unwanted) / "vq"
    (folder / "callee.py").write_text(CALLEE.format(1))
    (folder / "caller.py").write_text(CALLER)
    return folder


def ask(kernels, script=SCRIPT, **variables):
    """The kernel's answer in a new process, and whether the kernel came from the cache."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    command = [sys.executable, "-B", "-c", script]
    answer, hits = subprocess.check_output(
        command, cwd=kernels.parents[1], env=environment | variables
    ).split()
    return int(answer), bool(int(hits))


def test_the_cache_is_used_until_a_callee_in_another_file_is_edited(kernels):
    assert ask(kernels) == (1, False)
    (kernels / "cascade.py").write_text("# It is not imported, so it does not count.")
    assert ask(kernels) == (1, True)
    (kernels / "callee.py").write_text(CALLEE.format(2))
    assert ask(kernels) == (2, False)
    assert len(list(kernels.rglob("*.nbi"))) == 1


@pytest.mark.skipif(sys.platform == "win32", reason="the user's cache folder cannot be moved by a variable")
def test_kernels_run_where_no_cache_folder_is_writable(kernels, tmp_path):
    obstacle = kernels / "__pycache__"
    obstacle.touch()  # A file in a folder's place stops even root, which permissions do not.
    assert ask(kernels, HOME=str(obstacle), XDG_CACHE_HOME=str(obstacle)) == (1, False)
    assert not list(tmp_path.rglob("*.nbi"))


def test_damaged_cache_files_are_replaced(kernels):
    ask(kernels)
    for pattern, damage in [
        ("*.nbi", lambda data: b""),
        ("*.nbi", lambda data: data[:-9]),
        ("*.nbc", lambda data: data[: len(data) // 2]),
        ("*.nbc", lambda data: bytes(len(data))),
    ]:
        [path] = kernels.rglob(pattern)
        path.write_bytes(damage(path.read_bytes()))
        assert ask(kernels) == (1, False)
    assert ask(kernels) == (1, True)


# Its first entry stands in for a long compilation: it lasts until the other has reached the cache.
TOGETHER = """
import time
from unittest import mock
from pathlib import Path
from hvqvideo.jit.together import load_together
from hvqvideo.vq.caller import ask
from hvqvideo.vq.entries import _add_up

def wait():
    for _ in range(1200):
        if list(Path(ask.dispatcher().stats.cache_path).glob("caller*.nbc")):
            return
        time.sleep(0.05)

with mock.patch.object(_add_up, "load", wait if CORES > 1 else lambda: None):
    load_together([_add_up, ask], CORES)
"""


@pytest.mark.parametrize("cores", [1, 2])
def test_a_second_core_compiles_beside_the_first(kernels, cores):
    script = f"CORES = {cores}{TOGETHER}{SCRIPT}"
    assert ask(kernels, script) == (1, cores == 2)


def test_nothing_compiles_after_the_compile_command(start_hvqvideo, tmp_path):
    clip = Path(__file__).parents[2] / "sample_media" / "bunny_cif.y4m"
    assert b"all kernels are compiled" in start_hvqvideo("compile").communicate()[1]
    for command in (
        ["encode", clip, "a.hvq", "--size", "100x60", "--refresh", 5],
        ["decode", "a.hvq", "a%d.png"],
        ["train", clip, "--size", "64x64", "-o", "a.hvqc", "--method", "paper"],
    ):
        process = start_hvqvideo(*command)
        assert b"compiling" not in process.communicate()[1] and process.returncode == 0


def test_compile_says_when_nothing_can_be_kept(kernels):
    for folder in [path.parent for path in kernels.parent.rglob("__init__.py")]:
        (folder / "__pycache__").touch()
    obstacle = str(kernels / "__pycache__")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    result = subprocess.run(
        [sys.executable, "-B", "-m", "hvqvideo", "compile"],
        cwd=kernels.parents[1],
        env=environment | {"HOME": obstacle, "XDG_CACHE_HOME": obstacle},
        capture_output=True,
    )
    assert result.returncode == 1 and b"set NUMBA_CACHE_DIR" in result.stderr


def test_a_disabled_jit_is_named(start_hvqvideo):
    clip = Path(__file__).parents[2] / "sample_media" / "bunny_cif.y4m"
    process = start_hvqvideo("encode", clip, "a.hvq", env={"NUMBA_DISABLE_JIT": "1"})
    assert process.communicate()[1].startswith(b"hvqvideo: NUMBA_DISABLE_JIT is set")
    assert process.returncode == 1
