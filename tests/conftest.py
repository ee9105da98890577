import os
import subprocess
import sys
from pathlib import Path

# Before NumPy loads: on a busy machine, BLAS threads wait for each other far longer than they work.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
import pytest

from hvqvideo import Frame
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.read.detect import open_source
from hvqvideo.media.write.choose import open_sink

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def fuzz_cases():
    return int(os.environ.get("HVQVIDEO_FUZZ_CASES", "300"))


@pytest.fixture(scope="session")
def moving_frames():
    """Make frames that pan to and fro over a real picture."""
    with open_source(ROOT / "sample_media" / "bunny_cif.y4m") as source:
        picture = source.read()

    def make(count=24, width=96, height=64):
        frames = []
        for number in range(count):
            shift = abs(number % 40 - 20)
            y = picture.y[100:, 60 + 2 * shift :][:height, :width]
            u, v = (
                plane[50:, 30 + shift :][: (height + 1) // 2, : (width + 1) // 2]
                for plane in (picture.u, picture.v)
            )
            frames.append(Frame(y, u, v))
        return frames

    return make


@pytest.fixture(scope="session")
def pixels():
    """Turn frames into something that == compares."""
    return lambda frames: [np.concatenate([f.y, f.u, f.v], axis=None).tobytes() for f in frames]


@pytest.fixture(scope="session")
def write_video():
    def write(path, frames, format=None):
        with open_sink(path, format or VideoFormat(frames[0].width, frames[0].height)) as sink:
            for frame in frames:
                sink.write(frame)
        return path

    return write


@pytest.fixture(scope="session")
def read_video():
    def read(path):
        with open_source(path) as source:
            return list(source)

    return read


@pytest.fixture(scope="session")
def custom_codebook(moving_frames):
    from hvqvideo import train

    return train(moving_frames(4), method="paper", entries=64)


@pytest.fixture
def start_python(tmp_path):
    """Start Python in the test's folder. Whatever is still running at the end of the test is killed."""
    processes = []

    def start(*arguments, env=None, **options):
        environment = os.environ | {"PYTHONPATH": str(ROOT)} | (env or {})
        options = {
            "stdin": subprocess.DEVNULL,
            "stdout": subprocess.PIPE,
            "stderr": subprocess.PIPE,
        } | options
        command = [sys.executable, *map(str, arguments)]
        processes.append(subprocess.Popen(command, cwd=tmp_path, env=environment, **options))
        return processes[-1]

    yield start
    for process in processes:
        process.kill()
        process.wait()


@pytest.fixture
def start_hvqvideo(start_python):
    return lambda *arguments, **options: start_python("-m", "hvqvideo", *arguments, **options)


@pytest.fixture
def run_hvqvideo(tmp_path, monkeypatch, capsys):
    """Run a command in this process and the test's folder. Gives its status, output and messages."""
    from hvqvideo.cli import main

    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run
