"""docs/recipes.md as it stands, with its devices and addresses swapped for ones that the test makes."""

import io
import os
import re
import shlex
import signal
import socket
from contextlib import closing
from pathlib import Path

import pytest
from media.servers import Http, serving
from PIL import Image
from radios import Radios
from web.watching import PlainViewer, stream_url
from websockets.sync.client import connect

import hvqvideo

PROJECT = Path(__file__).parent.parent
CAMERA = {"camera:0": (PROJECT / "sample_media" / "bunny_cif.y4m").as_posix()}
PATIENCE = 240  # A first run has to compile.

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals and pseudo-terminals")


def recipe(title, swaps):
    """The code blocks under a heading: a shell's as lists of commands' arguments, and Python's as text."""
    page = (PROJECT / "docs" / "recipes.md").read_text()
    section = page.split(f"## {title}\n")[1].split("\n## ")[0]
    for old, new in swaps.items():
        assert old in section
        section = section.replace(old, new)
    return [
        [shlex.split(line)[1:] for line in code.splitlines()] if language == "sh" else code
        for language, code in re.findall(r"```(\w+)\n(.*?)```", section, re.DOTALL)
    ]


def succeeds(process):
    _, errors = process.communicate(timeout=PATIENCE)
    assert process.returncode == 0, errors.decode()


def interrupt(process):
    process.send_signal(signal.SIGINT)
    process.communicate(timeout=PATIENCE)


def whole_frames(path):
    with hvqvideo.open(path) as video:
        return [frame.y.shape for frame in video if frame.exact]


def test_a_robots_camera_to_a_laptop(tmp_path, start_hvqvideo, start_python):
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        address = "{}:{}".format(*probe.getsockname())
    swaps = CAMERA | {"192.0.2.7:5000": address, "0.0.0.0:5000": address}
    (keygen, send), program = recipe("A robot's camera to a laptop", swaps)
    succeeds(start_hvqvideo(*keygen))
    laptop = start_python("-c", program.replace("    while", "    print(flush=True)\n    while"))
    laptop.stdout.readline()
    succeeds(start_hvqvideo(*send))
    assert b"kbit/s" in laptop.stdout.readline()
    interrupt(laptop)
    assert whole_frames(tmp_path / "drive.hvq") == [(480, 640)] * 32
    assert (tmp_path / "latest.jpg").exists()


def test_a_serial_radio(tmp_path, start_hvqvideo):
    swaps = CAMERA | {"/dev/ttyUSB0": str(tmp_path / "near"), "/dev/ttyAMA0": str(tmp_path / "far")}
    [(receive, send)] = recipe("A serial radio", swaps)
    with closing(Radios(tmp_path, 0)):
        base = start_hvqvideo(*receive, bufsize=0)
        assert any(line.startswith(b"listening") for line in base.stderr)
        succeeds(start_hvqvideo(*send))
        interrupt(base)
    assert whole_frames(tmp_path / "field.hvq")[:10] == [(144, 176)] * 10


def test_an_ip_camera_to_a_browser(start_hvqvideo):
    picture, viewer = io.BytesIO(), PlainViewer()
    Image.new("RGB", (320, 180), (200, 200, 200)).save(picture, "JPEG")
    with serving(Http, [picture.getvalue()] * 500, login="admin:secret") as camera:
        swaps = {"rtsp:": "http:", "192.0.2.8/stream": f"{camera.host}/video"}
        [[serve]] = recipe("An IP camera to a browser", swaps)
        server = start_hvqvideo(*serve, "--listen", "127.0.0.1:0")
        url = server.stdout.readline().decode().strip()
        assert url, server.stderr.read().decode()
        with connect(stream_url(url)) as connection:
            viewer.follow(connection, lambda: len(viewer.frames) >= 3)
    image = viewer.frames[max(viewer.frames)].to_rgb()
    assert image.shape == (360, 640, 3) and image.mean() == pytest.approx(200, abs=3)


def test_a_detector_steering_the_focus(start_python):
    with hvqvideo.Receiver("udp://127.0.0.1:0", timeout=PATIENCE) as receiver:
        [program] = recipe("A detector steering the focus", CAMERA | {"udp://192.0.2.7:5000": receiver.link})
        succeeds(start_python("-c", program))
        frame = receiver.newest(PATIENCE)
    assert frame.exact and frame.y.shape == (288, 352)
