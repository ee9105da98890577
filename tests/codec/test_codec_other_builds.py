"""The kernels compiled for a generic processor, and with bounds checks. Each needs a process of its own."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from stream_digests import digests

TESTS = Path(__file__).parent.parent
CHECKED_TESTS = [*TESTS.glob("*/test_*_fuzz.py"), "codec/test_codec_extremes.py"]


def start(*arguments, **variables):
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, [TESTS.parent, TESTS]))} | variables
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, *arguments], cwd=TESTS, env=environment, text=True, **pipes)


@pytest.fixture(scope="module")
def builds():
    """Started together, so that they compile side by side."""
    processes = {
        "generic": start("codec/stream_digests.py", NUMBA_CPU_NAME="generic"),
        "checked": start(
            "-m", "pytest", "-q", "-p", "no:cacheprovider", *CHECKED_TESTS, NUMBA_BOUNDSCHECK="1"
        ),
    }
    yield processes
    for process in processes.values():
        with process:
            process.kill()


def test_a_generic_processor_gives_the_same_streams_and_pictures(builds):
    output, errors = builds["generic"].communicate()
    assert builds["generic"].returncode == 0, errors
    assert json.loads(output) == digests()


def test_fuzzing_and_extreme_pictures_make_no_stray_access(builds):
    output, errors = builds["checked"].communicate()
    assert builds["checked"].returncode == 0, output + errors
