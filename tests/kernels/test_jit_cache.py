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
SCRIPT = "from hvqvideo.vq.caller import ask; print(ask(), len(ask.dispatcher.stats.cache_hits))"


@pytest.fixture
def kernels(tmp_path):
    unwanted = shutil.ignore_patterns("__pycache__", "*.hvqc")
    folder = shutil.copytree(Path(hvqvideo.__file__).parent, tmp_path / "hvqvideo", ignore=unwanted) / "vq"
    (folder / "callee.py").write_text(CALLEE.format(1))
    (folder / "caller.py").write_text(CALLER)
    return folder


def ask(kernels, **variables):
    """The kernel's answer in a new process, and whether the kernel came from the cache."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    command = [sys.executable, "-B", "-c", SCRIPT]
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


def test_a_disabled_jit_is_named(start_hvqvideo):
    clip = Path(__file__).parents[2] / "sample_media" / "bunny_cif.y4m"
    process = start_hvqvideo("encode", clip, "a.hvq", env={"NUMBA_DISABLE_JIT": "1"})
    assert process.communicate()[1].startswith(b"hvqvideo: NUMBA_DISABLE_JIT is set")
    assert process.returncode == 1
