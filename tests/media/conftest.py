import subprocess

import numpy as np
import pytest

from hvqvideo.media.ffmpeg import executable
from hvqvideo.media.read.source import unpack_frame


@pytest.fixture
def random_frames():
    def make(format, count=3):
        rng = np.random.default_rng(1)
        return [
            unpack_frame(format, rng.integers(0, 256, format.frame_bytes, np.uint8)) for _ in range(count)
        ]

    return make


@pytest.fixture
def ffmpeg(tmp_path):
    """Run ffmpeg in the test's folder and return its standard output."""

    def run(arguments):
        command = [executable(), "-v", "error", "-nostdin", "-y", *arguments.split()]
        return subprocess.run(command, cwd=tmp_path, check=True, capture_output=True).stdout

    return run
