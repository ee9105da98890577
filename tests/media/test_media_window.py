import os
import shutil
import subprocess
import sys
import time
import types
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

import pytest

from hvqvideo.errors import HvqError
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.show.window import QUIT, Window, check_display

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs X11")

PLAYER = """
from fractions import Fraction
import numpy as np
from hvqvideo.media.frame import Frame
from hvqvideo.media.show.player import play

class Clip:
    width, height, fps, aspect = 64, 48, Fraction(1, 100), None
    def __len__(self): return 9
    def __getitem__(self, number):
        print("frame", number, flush=True)
        return Frame.from_rgb(np.full((48, 64, 3), 200, np.uint8))
    def bits(self, number): return 99
    def leaves(self, number):
        print("leaves", number, flush=True)
        return np.array([[0, 0, 32, 2]])

play(Clip(), "the clip")
"""


def need_opencv():
    return pytest.importorskip("cv2", exc_type=ImportError)


@contextmanager
def running(*command, **options):
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def wait_for(environment, *command):
    for _ in range(300):
        result = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=30)
        if result.returncode == 0:
            return result.stdout.strip()
        time.sleep(0.1)
    pytest.fail(f"{command} never succeeded")


@pytest.fixture(scope="module")
def desktop():
    need_opencv()
    if not all(map(shutil.which, ["Xvfb", "openbox", "xdotool", "wmctrl"])):
        pytest.skip("needs Xvfb, openbox, xdotool and wmctrl")
    with running("Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1024x768x24") as server:
        environment = {**os.environ, "DISPLAY": f":{server.stdout.readline().strip()}"}
        with running("openbox", "--sm-disable", env=environment):
            wait_for(environment, "wmctrl", "-m")
            yield environment


@pytest.mark.parametrize("ending", [("xdotool", "key", "q"), ("wmctrl", "-c", "the clip")])
def test_a_real_window(desktop, ending):
    # The alarm turns a key that gets lost into a failure instead of a hang.
    code = "import signal; signal.alarm(60)" + PLAYER
    with running(sys.executable, "-c", code, env=desktop, cwd=Path(__file__).parents[2]) as player:
        assert player.stdout.readline() == "frame 0\n"
        window = wait_for(desktop, "xdotool", "search", "--onlyvisible", "--name", "the clip")
        wait_for(
            desktop,
            "xdotool",
            "windowactivate",
            "--sync",
            window,
            "windowsize",
            "--sync",
            window,
            "900",
            "500",
        )
        assert "900x500" in wait_for(desktop, "xdotool", "getwindowgeometry", window)
        for key, line in [("period", "frame 1"), ("End", "frame 8"), ("Left", "frame 7"), ("o", "leaves 7")]:
            wait_for(desktop, "xdotool", "key", key)
            assert player.stdout.readline().strip() == line
        wait_for(desktop, *ending)
        assert player.wait(30) == 0


@pytest.mark.parametrize(("platform", "state", "key"), [("darwin", 0, None), ("linux", 0, QUIT)])
def test_minimising_on_macos_is_not_closing(monkeypatch, platform, state, key):
    cv2 = mock.MagicMock(**{"getWindowProperty.return_value": 1, "waitKeyEx.return_value": -1})
    monkeypatch.setitem(sys.modules, "cv2", cv2)
    monkeypatch.setattr("hvqvideo.media.show.window.check_display", lambda: None)
    monkeypatch.setattr(sys, "platform", platform)
    window = Window("a", VideoFormat(2, 2))
    cv2.getWindowProperty.return_value = state
    assert window.poll() == key


def test_no_display(monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    with pytest.raises(HvqError, match=r"no display.*hvqvideo decode"):
        check_display()


def test_a_dead_display(monkeypatch):
    need_opencv()
    monkeypatch.setenv("DISPLAY", "dead")
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    monkeypatch.delenv("QT_QPA_PLATFORM", raising=False)
    with pytest.raises(HvqError, match="display dead"):
        check_display()


def test_no_libgl(monkeypatch, tmp_path):
    (tmp_path / "cv2.py").write_text("raise ImportError('libGL.so.1: cannot open shared object file')")
    monkeypatch.setenv("DISPLAY", "unused")
    monkeypatch.delitem(sys.modules, "cv2", raising=False)
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(HvqError, match="apt install libgl1"):
        check_display()


def test_a_headless_build(monkeypatch):
    monkeypatch.setenv("DISPLAY", "unused")
    monkeypatch.setitem(
        sys.modules, "cv2", types.SimpleNamespace(getBuildInformation=lambda: "  GUI:   NONE\n")
    )
    with pytest.raises(HvqError, match="headless"):
        check_display()
