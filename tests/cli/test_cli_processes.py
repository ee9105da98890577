"""What only a real process shows: pipes, signals, terminals, windows and imports."""

import os
import pty
import resource
import shutil
import signal
import subprocess
import time

import pytest

import hvqvideo

PATIENCE = 240  # A first run has to compile.
PIPED = {"stdin": subprocess.PIPE, "bufsize": 0}


@pytest.fixture
def clip(tmp_path, moving_frames, write_video):
    return write_video(tmp_path / "in.y4m", moving_frames(24))


@pytest.fixture
def coded(clip, run_hvqvideo):
    run_hvqvideo("encode", clip, "in.hvq")
    return clip.with_name("in.hvq")


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def whole_frames(path):
    return len(hvqvideo.Decoder().decode(path.read_bytes())) if path.exists() else 0


def test_pipes_work_all_the_way(start_hvqvideo, run_hvqvideo, clip, coded):
    encoder = start_hvqvideo("encode", "-", "-", "-q", **PIPED)
    data, said = encoder.communicate(clip.read_bytes(), PATIENCE)
    assert (data, said, encoder.returncode) == (coded.read_bytes(), b"", 0)
    run_hvqvideo("decode", coded, "out.y4m", "--start", 3)
    decoder = start_hvqvideo("decode", "-", "-", "--start", 3, **PIPED)
    assert decoder.communicate(data, PATIENCE)[0] == clip.with_name("out.y4m").read_bytes()


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_frames_are_out_at_once_and_survive_a_signal(start_hvqvideo, run_hvqvideo, clip, stop):
    encoder = start_hvqvideo("encode", "-", "out.hvq", **PIPED)
    encoder.stdin.write(clip.read_bytes())
    wait_until(lambda: whole_frames(clip.with_name("out.hvq")) == 24)
    encoder.send_signal(stop)
    status, said = encoder.wait(PATIENCE), encoder.stderr.read()
    if stop == signal.SIGINT:
        assert status == 130 and b"encoded 24 frames" in said and run_hvqvideo("info", "out.hvq")[0] == 0
    else:
        assert "cut short after frame 23" in run_hvqvideo("info", "out.hvq")[2]


@pytest.mark.parametrize("command", ["decode in.hvq -", "info in.hvq --json"])
def test_a_closed_pipe_ends_quietly(start_hvqvideo, coded, command):
    reading, writing = os.pipe()
    os.close(reading)
    process = start_hvqvideo(*command.split(), "-q", stdout=writing)
    os.close(writing)
    assert (process.communicate(timeout=PATIENCE)[1], process.returncode) == (b"", 0)


def test_a_full_disk_keeps_the_frames_written(start_hvqvideo, coded):
    limit = coded.stat().st_size * 3 // 4
    encoder = start_hvqvideo(
        "encode",
        "in.y4m",
        "out.hvq",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
    )
    said = encoder.communicate(timeout=PATIENCE)[1]
    assert encoder.returncode == 1 and b"cannot write out.hvq" in said and b"Traceback" not in said
    assert 0 < whole_frames(coded.with_name("out.hvq")) < 24


def test_a_terminal_gets_a_progress_bar(start_hvqvideo, coded):
    master, terminal = pty.openpty()
    assert start_hvqvideo("decode", coded, "out.y4m", stderr=terminal).wait(PATIENCE) == 0
    said = os.read(master, 1 << 16)
    os.close(master)
    os.close(terminal)
    assert b"[#" in said and b"decoded 24 frames" in said


@pytest.mark.parametrize(
    ("command", "unwanted"),
    [
        ("--help", ["numpy", "numba"]),
        ("info in.hvq", ["numpy", "numba"]),
        ("decode in.hvq out.y4m", ["cv2", "imageio_ffmpeg", "hvqvideo.codec.encode"]),
        ("encode in.y4m out.hvq", ["cv2", "imageio_ffmpeg", "hvqvideo.codec.decode", "hvqvideo.training"]),
    ],
)
def test_a_command_imports_only_what_it_needs(start_python, coded, command, unwanted):
    script = "import sys; from hvqvideo.cli import main; assert main() == 0; print(*sys.modules)"
    modules = start_python("-c", script, *command.split()).communicate(timeout=PATIENCE)[0].decode().split()
    assert "hvqvideo.cli" in modules and not set(unwanted) & set(modules)


@pytest.fixture
def display():
    pytest.importorskip("cv2", exc_type=ImportError)
    if not shutil.which("Xvfb"):
        pytest.skip("needs Xvfb")
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-noreset"], stdout=subprocess.PIPE) as server:
        yield {"DISPLAY": f":{int(server.stdout.readline())}"}
        server.terminate()


def test_a_file_and_a_pipe_play_in_a_window(start_hvqvideo, coded, display):
    file_player = start_hvqvideo("play", coded, env=display)
    pipe_player = start_hvqvideo("play", "-", env=display, **PIPED)
    said = pipe_player.communicate(coded.read_bytes()[:-1], PATIENCE)[1]
    assert pipe_player.returncode == 1 and b"cut short after frame 23" in said
    assert file_player.wait(PATIENCE) == 0


def test_receive_shows_a_window(start_hvqvideo, run_hvqvideo, clip, display):
    assert run_hvqvideo("encode", clip, "warm.hvq")[0] == 0  # so that the sender starts within the timeout
    receiver = start_hvqvideo("receive", "udp://127.0.0.1:0", "--timeout", 2, env=display, bufsize=0)
    url = next(line for line in receiver.stderr if line.startswith(b"listening")).split()[-1].decode()
    assert run_hvqvideo("send", clip, url, "--frames", 5)[0] == 0
    assert receiver.wait(PATIENCE) == 0 and b"received 5 frames" in receiver.stderr.read()
