"""Cameras and pipes that keep real time. Rates are checked loosely: a busy machine makes frames late."""

import sys
import threading
import time
import types
from itertools import islice

import numpy as np
import pytest

import hvqvideo
from hvqvideo.errors import DamageError, HvqError, UsageError

WIDTH, HEIGHT, FPS, FOURCC, BUFFERS = 3, 4, 5, 6, 38
YUYV, MJPG = (int.from_bytes(name, "little") for name in (b"YUYV", b"MJPG"))


class Camera:
    """Each picture's level is its number. Uncompressed, it gives at most 5 fps above 64 pixels across."""

    def __init__(self, claims=30, gives=None, count=250, obeys=False):
        self.gives, self.count, self.obeys = gives, count, obeys
        self.settings = {WIDTH: 64, HEIGHT: 48, FPS: claims, FOURCC: YUYV}
        self.opened, self.released, self.number, self.start = [], threading.Event(), -1, None

    def __call__(self, index):
        self.opened.append(index)
        return self

    def isOpened(self):
        return self.opened[-1] < 5

    def set(self, key, value):
        self.settings.update({key: value} if self.obeys else {})

    def get(self, key):
        is_slow = key == FPS and self.settings[WIDTH] > 64 and self.settings[FOURCC] == YUYV
        return 5 if is_slow else self.settings[key]

    def read(self):
        self.start = self.start or time.monotonic()
        if self.gives:
            time.sleep(max(self.start + (self.number + 1) / self.gives - time.monotonic(), 0))
        self.number += 1
        image = np.full((self.settings[HEIGHT], self.settings[WIDTH], 3), self.number % 256, np.uint8)
        return (True, image) if self.number < self.count else (False, None)

    def release(self):
        self.released.set()


@pytest.fixture
def plug_in(monkeypatch):
    def install(**options):
        names = ["FRAME_WIDTH", "FRAME_HEIGHT", "FPS", "FOURCC", "BUFFERSIZE"]
        keys = dict(
            zip((f"CAP_PROP_{name}" for name in names), (WIDTH, HEIGHT, FPS, FOURCC, BUFFERS), strict=True)
        )
        camera = Camera(**options)
        monkeypatch.setitem(sys.modules, "cv2", types.SimpleNamespace(VideoCapture=camera, **keys))
        return camera

    return install


def test_a_camera_that_ignores_requests(plug_in):
    camera = plug_in(count=4)
    with hvqvideo.read("camera:0", size="32x24", fps=15, full_range=True) as reader:
        assert (reader.live, reader.width, reader.fps, reader.aspect) == (True, 32, 15, 1)
        assert [frame.y.max() for frame in islice(reader, 2)] == [0, 2]
        with pytest.raises(DamageError, match="stopped"):
            next(reader)
    assert camera.released.is_set()


def test_camera_names(plug_in, tmp_path):
    camera = plug_in(count=10**9)
    (tmp_path / "by-id").symlink_to("/dev/video3")
    for name in "/dev/video2", tmp_path / "by-id":
        hvqvideo.read(name).close()
    with pytest.raises(HvqError, match="cannot open camera 7"):
        hvqvideo.read("camera:7")
    with pytest.raises(UsageError, match="camera:0"):
        hvqvideo.read("camera:front")
    assert camera.opened == [2, 3, 7]


@pytest.mark.parametrize(("width", "fps", "coding"), [(64, 30, YUYV), (128, 5, YUYV), (128, 30, MJPG)])
def test_mjpeg_is_asked_for_only_when_needed(plug_in, width, fps, coding):
    camera = plug_in(obeys=True)
    hvqvideo.read("camera:0", size=(width, 48), fps=fps).close()
    assert camera.settings == {WIDTH: width, HEIGHT: 48, FPS: fps, FOURCC: coding, BUFFERS: 2}


@pytest.mark.parametrize(
    ("claims", "gives", "wanted"), [(30, 10, None), (0, 60, None), (30, 60, 20), (30, 10, 30)]
)
def test_a_second_of_frames_lasts_a_second(plug_in, claims, gives, wanted):
    plug_in(claims=claims, gives=gives)
    with hvqvideo.read("camera:0", fps=wanted, full_range=True, newest=False) as reader:
        assert reader.fps == pytest.approx(wanted or gives, rel=0.2)
        frames = list(islice(reader, round(reader.fps) + 1))
    assert frames[-1].y.max() == pytest.approx(gives, rel=0.25)


def test_a_slow_reader_gets_the_newest_frame_and_a_forgotten_camera_is_released(plug_in):
    camera, notices = plug_in(gives=50), []
    for frame in islice(hvqvideo.read("camera:0", full_range=True, notify=notices.append), 6):
        assert camera.number - frame.y.max() <= 3
        time.sleep(0.15)
    assert camera.released.wait(5) and sum("falling behind" in notice for notice in notices) == 1


def y4m(count, rate=b" F50:1"):
    frames = [b"FRAME\n" + bytes([number]) * 6 for number in range(count)]
    return [b"YUV4MPEG2 W2 H2%s\n" % rate + frames[0], *frames[1:]]


def read_slowly(source, **options):
    with hvqvideo.read(source, **options) as reader:
        return [time.sleep(0.06) or frame.y.max() for frame in reader]


def test_a_live_pipe_is_skipped_only_on_request_and_a_recording_never(pipe):
    skipped = read_slowly(pipe(*y4m(60), interval=0.02), newest=True)
    assert len(skipped) < 40 and skipped[-1] == 59
    assert read_slowly(pipe(*y4m(15), interval=0.02)) == list(range(15))
    assert read_slowly(pipe(*y4m(15)), newest=True) == list(range(15))


def test_a_piped_recording_comes_at_its_pace_and_not_as_a_burst(pipe, read):
    started = time.monotonic()
    assert len(read(pipe(*y4m(21)), newest=True)[1]) == 21 and time.monotonic() >= started + 0.39


def test_a_live_pipe_with_no_rate_is_measured(pipe, read):
    assert read(pipe(*y4m(40, b""), interval=1 / 60), newest=True)[0] == pytest.approx(60, rel=0.2)
    rate, frames, notices = read(pipe(*y4m(10, b"")), newest=True)
    assert (rate, len(frames)) == (25, 10) and "assuming" in notices


@pytest.mark.parametrize(
    "muxer", ["mpegts", "h264", "matroska -cluster_time_limit 1", "flv", "nut", "mjpeg -c:v mjpeg"]
)
def test_a_compressed_pipe_gives_frames_without_waiting_for_more(ffmpeg, pipe, muxer):
    data = ffmpeg(f"-f lavfi -i testsrc2=s=160x120 -frames:v 8 -c:v libx264 -tune zerolatency -f {muxer} -")
    started = time.monotonic()
    with hvqvideo.read(pipe(data, b"", interval=60), newest=True) as reader:
        assert next(reader).width == 160 and reader.fps == 25
    assert time.monotonic() < started + 30
