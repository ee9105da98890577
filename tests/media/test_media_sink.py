import os
from fractions import Fraction

import numpy as np
import pytest

from hvqvideo.errors import HvqError, UsageError
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.detect import open_source
from hvqvideo.media.write.choose import open_sink
from hvqvideo.media.write.png import write_png

SMALL = VideoFormat(6, 4, full_range=True, matrix="bt709")


def write(name, format, frames, **options):
    with open_sink(name, format, **options) as sink:
        for frame in frames:
            sink.write(frame)


def test_raw(tmp_path, random_frames):
    frames = random_frames(SMALL)
    write(tmp_path / "a.yuv", SMALL, frames)
    assert (tmp_path / "a.yuv").read_bytes() == b"".join(p.tobytes() for f in frames for p in (f.y, f.u, f.v))


@pytest.mark.parametrize(
    "format",
    [
        VideoFormat(32, 16, Fraction(30000, 1001), Fraction(128, 117), "topleft", True, "bt709"),
        VideoFormat(32, 16, Fraction(25, 2), None, "center", False, "bt2020"),
        VideoFormat(33, 17, aspect=Fraction(1), full_range=True),
    ],
)
def test_mp4_keeps_format_and_levels(tmp_path, format):
    planes = (
        np.full((format.height, format.width), 20, np.uint8),
        *np.full((2, *format.chroma_shape), 200, np.uint8),
    )
    name = tmp_path / "-a %d é.MP4"
    write(name, format, [Frame(*planes)] * 5)
    with open_source(name) as source:
        frames = list(source)
        assert (source.format, len(frames)) == (format, 5)
    assert abs(frames[-1].y - 20.0).max() <= 1 and abs(frames[-1].v - 200.0).max() <= 1


@pytest.mark.parametrize(
    ("name", "count", "expected"),
    [
        ("a.png", 2, ["a-000007.png", "a-000008.png"]),
        ("5% %03d.PNG", 2, ["5% 007.PNG", "5% 008.PNG"]),
        ("a%20b.png", 1, ["a%20b.png"]),
    ],
)
def test_png_names(tmp_path, random_frames, name, count, expected):
    write(tmp_path / name, SMALL, random_frames(SMALL, count), first_number=7)
    assert sorted(os.listdir(tmp_path)) == expected


def test_png_pixels(tmp_path, random_frames, ffmpeg):
    (frame,) = random_frames(SMALL, 1)
    write(tmp_path / "%d.png", SMALL, [frame])
    write_png(tmp_path / "b.png", frame.to_bgr()[..., ::-1])
    assert ffmpeg("-i 0.png -f rawvideo -") == ffmpeg("-i b.png -f rawvideo -") == frame.to_rgb().tobytes()


@pytest.mark.parametrize("extension", ["y4m", "yuv", "mp4", "png"])
def test_a_failed_run_keeps_the_old_output_and_names_the_new(tmp_path, random_frames, extension):
    name = tmp_path / f"a.{extension}"
    name.write_bytes(b"old")
    with pytest.raises(UsageError, match=rf"2x2.*a\.partial\.{extension}"):
        write(name, SMALL, random_frames(SMALL, 1) + random_frames(VideoFormat(2, 2), 1))
    assert name.read_bytes() == b"old"
    with open_source(tmp_path / f"a.partial.{extension}", size="6x4") as source:
        assert len(list(source)) == 1


@pytest.mark.parametrize("extension", ["y4m", "yuv", "mp4", "png"])
def test_failing_before_the_first_frame_leaves_nothing(tmp_path, extension):
    with pytest.raises(KeyError), open_sink(tmp_path / f"a.{extension}", SMALL):
        raise KeyError
    assert not os.listdir(tmp_path)


def test_bad_names(tmp_path):
    with pytest.raises(UsageError, match=r"\.y4m, \.yuv"):
        open_sink(tmp_path / "a.xyz", SMALL)
    for name in ("a.png", "a.y4m"):
        with pytest.raises(HvqError, match="cannot write"):
            open_sink(tmp_path / "absent" / name, SMALL)


def test_standard_output_gets_y4m(capfdbinary):
    write("-", SMALL, [])
    assert capfdbinary.readouterr().out.startswith(b"YUV4MPEG2 W6 H4 ")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs FIFOs")
@pytest.mark.parametrize(("name", "signature"), [("fifo", b"YUV4MPEG2"), ("fifo.mp4", b"moof")])
def test_fifos(tmp_path, random_frames, name, signature):
    os.mkfifo(tmp_path / name)
    with open(os.open(tmp_path / name, os.O_RDONLY | os.O_NONBLOCK), "rb") as fifo:
        write(tmp_path / name, SMALL, random_frames(SMALL))
        assert signature in fifo.read()
    assert (tmp_path / name).is_fifo()
