import itertools
import os
import subprocess
import threading
import time
from contextlib import suppress

import numpy as np
import pytest

import hvqvideo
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


@pytest.fixture
def read():
    """Everything that an input gives: its rate, its frames and the notices."""

    def read_all(source, **options):
        notices = []
        with hvqvideo.read(source, notify=notices.append, **options) as reader:
            return reader.fps, list(reader), "\n".join(notices)

    return read_all


@pytest.fixture
def pipe(tmp_path):
    """Make a FIFO that is given these pieces, `interval` seconds apart."""
    if not hasattr(os, "mkfifo"):
        pytest.skip("needs FIFOs")
    numbers = itertools.count()

    def make(*pieces, interval=0):
        def write():
            with suppress(BrokenPipeError), open(path, "wb", buffering=0) as file:
                start = time.monotonic()
                for number, piece in enumerate(pieces):
                    time.sleep(max(start + number * interval - time.monotonic(), 0))
                    file.write(piece)

        os.mkfifo(path := tmp_path / f"pipe-{next(numbers)}")
        threading.Thread(target=write, daemon=True).start()
        return path

    return make
