import os
import socket
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from hvqvideo.errors import DamageError, FormatError, HvqError
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.read.detect import open_source

ROOT = Path(__file__).parents[2]
PATTERN = "-f lavfi -i testsrc2=s=64x48:r=25:d=0.8"


def read(name, **options):
    notices = []
    with open_source(name, notify=notices.append, **options) as source:
        return source.format, list(source), notices


def pixels(frames):
    return b"".join(plane.tobytes() for frame in frames for plane in (frame.y, frame.u, frame.v))


def test_the_sample_clip():
    with open_source(ROOT / "sample_media" / "bunny_cif.y4m") as source:
        assert source.format == VideoFormat(352, 288, aspect=Fraction(1))
        assert len(list(source)) == source.frame_count == 32


@pytest.mark.parametrize("name", ["a.mp4", "a.mkv", "a.avi", "a.webm", "a.ts", "a.264"])
def test_containers_give_the_decoded_pixels(tmp_path, ffmpeg, name):
    ffmpeg(f"{PATTERN} -r 30000/1001 {name}")
    format, frames, notices = read(tmp_path / name)
    assert (format.fps, notices) == (Fraction(30000, 1001), [])
    assert pixels(frames) == ffmpeg(f"-i {name} -fps_mode passthrough -f rawvideo -")


def test_colour_and_aspect_are_kept_not_converted(tmp_path, ffmpeg):
    ffmpeg(f"{PATTERN} -vf setparams=range=pc:colorspace=bt709,setsar=4/3 a.mp4")
    format, frames, _ = read(tmp_path / "a.mp4")
    assert format == VideoFormat(64, 48, Fraction(25), Fraction(4, 3), "left", True, "bt709")
    assert (frames[0].full_range, frames[0].matrix) == (True, "bt709")
    assert pixels(frames) == ffmpeg("-i a.mp4 -f rawvideo -")


@pytest.mark.parametrize("name", ["a.png", "a.jpg", "a.bmp"])
def test_a_still_is_one_frame_at_the_rate_given(tmp_path, ffmpeg, name):
    ffmpeg(f"-f lavfi -i color=0xC04080:s=33x17,format=rgb24 -frames:v 1 {name}")
    format, (frame,), _ = read(tmp_path / name, fps=60)
    assert (format.width, format.height, format.fps) == (33, 17, 60)
    assert abs(frame.to_rgb() - np.array([0xC0, 0x40, 0x80])).max() <= 3


def test_rotation_is_applied(tmp_path, ffmpeg):
    ffmpeg(f"{PATTERN} a.mp4")
    ffmpeg("-display_rotation 90 -i a.mp4 -c copy b.mp4")
    assert np.array_equal(read(tmp_path / "b.mp4")[1][0].y, np.rot90(read(tmp_path / "a.mp4")[1][0].y))


@pytest.mark.parametrize("name", ["a.mkv", "a.gif"])
def test_variable_rate_keeps_the_duration(tmp_path, ffmpeg, name):
    ffmpeg(f"{PATTERN} -vf select='lt(n,8)+gt(n,15)' -fps_mode vfr {name}")
    format, frames, _ = read(tmp_path / name)
    assert len(frames) / format.fps == Fraction(4, 5)


def test_sound_is_mentioned_once(tmp_path, ffmpeg):
    ffmpeg(f"{PATTERN} -f lavfi -i sine=d=0.8 -map 0 -map 1 -map 1 a.mkv")
    (notice,) = read(tmp_path / "a.mkv")[2]
    assert "sound" in notice


@pytest.mark.parametrize("name", ["a.mkv", "a.avi", "a.mp4"])
def test_a_cut_file_gives_frames_and_then_says_so(tmp_path, ffmpeg, name):
    ffmpeg(f"{PATTERN} -c:v mpeg4 -q:v 2 -movflags faststart {name}")
    os.truncate(tmp_path / name, (tmp_path / name).stat().st_size * 3 // 4)
    with open_source(tmp_path / name) as source:
        assert source.read().width == 64
        with pytest.raises(DamageError, match="damaged or cut short"):
            list(source)


@pytest.mark.parametrize(
    "name", ["a b é.PNG", "-i.png", "pipe:0", "%03d.png", "*.png", "camera:0", "concat:a|b"]
)
@pytest.mark.skipif(os.name == "nt", reason="these are not file names on Windows")
def test_names_stay_names(tmp_path, ffmpeg, monkeypatch, name):
    (tmp_path / name).write_bytes(ffmpeg(f"{PATTERN} -frames:v 1 -c:v png -f image2pipe -"))
    monkeypatch.chdir(tmp_path)
    assert len(read(name)[1]) == 1


def test_playlists_are_not_followed(tmp_path, ffmpeg):
    ffmpeg(f"{PATTERN} a.ts")
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        for target in (f"http://127.0.0.1:{server.getsockname()[1]}/a.ts", tmp_path / "a.ts"):
            playlist = f"#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n{target}\n#EXT-X-ENDLIST\n"
            (tmp_path / "a.m3u8").write_text(playlist)
            with pytest.raises(FormatError):
                read(tmp_path / "a.m3u8")
        with pytest.raises(BlockingIOError):
            server.accept()


def test_what_is_not_video_is_named(tmp_path, ffmpeg):
    ffmpeg("-f lavfi -i sine=d=0.1 a.wav")
    ffmpeg("-f lavfi -i color=s=8200x2 -frames:v 1 wide.png")
    for name in ("a.txt", "a.y4m", "a.yuv"):
        (tmp_path / name).write_text("hello\n" * 99)
    (tmp_path / "empty.mp4").touch()
    causes = {
        "a.wav": "no video",
        "a.txt": "not video",
        "a.y4m": "not Y4M",
        "a.yuv": "size",
        "wide.png": "limits",
    }
    for name, cause in {
        **causes,
        "empty.mp4": "is empty",
        "absent": "No such file",
        "": "cannot read",
    }.items():
        with pytest.raises(HvqError, match=cause):
            read(tmp_path / name)


def test_raw(tmp_path):
    (tmp_path / "a.YUV").write_bytes(bytes(range(24)))
    format, frames, _ = read(tmp_path / "a.YUV", size="4x2", fps="12.5")
    assert (format, pixels(frames)) == (VideoFormat(4, 2, Fraction(25, 2)), bytes(range(24)))
    with pytest.raises(DamageError, match="not 3x3"):
        read(tmp_path / "a.YUV", size="3x3")


@pytest.mark.parametrize(
    ("muxer", "size", "width"),
    [("yuv4mpegpipe", None, 64), ("rawvideo", "64x48", 64), ("matroska", None, 64), ("mpegts", "32x24", 32)],
)
def test_standard_input(ffmpeg, muxer, size, width):
    code = (
        "from hvqvideo.media.read.detect import open_source\n"
        f"with open_source('-', size={size!r}) as s: print(s.live, s.format.width, len(list(s)))"
    )
    output = subprocess.check_output(
        [sys.executable, "-c", code], input=ffmpeg(f"{PATTERN} -f {muxer} -"), cwd=ROOT
    )
    assert output.decode().split() == ["True", str(width), "20"]


@pytest.mark.parametrize("name", ["a.y4m", "a.mkv"])
@pytest.mark.parametrize(("width", "height", "aspect"), [(32, 32, Fraction(4, 3)), (128, 96, 1)])
def test_size_scales_and_keeps_the_shape(tmp_path, ffmpeg, name, width, height, aspect):
    ffmpeg(f"{PATTERN} -vf setparams=range=pc {name}")
    format, frames, _ = read(tmp_path / name, size=(width, height))
    assert (format.width, format.height, format.aspect, format.full_range) == (width, height, aspect, True)
    expected = np.frombuffer(ffmpeg(f"-i {name} -s {width}x{height} -f rawvideo -"), np.uint8)
    assert abs(np.frombuffer(pixels(frames), np.uint8) - expected.astype(int)).mean() < 2


@pytest.mark.parametrize(("fps", "shown"), [(2, [0, 2]), (6, [0, 0, 1, 2, 2, 3])])
def test_fps_drops_or_repeats(tmp_path, fps, shown):
    (tmp_path / "a").write_bytes(b"YUV4MPEG2 W1 H1 F4:1\n" + b"".join(b"FRAME\n%cuv" % n for n in range(4)))
    with open_source(tmp_path / "a", fps=fps) as source:
        assert [frame.y.item() for frame in source] == shown
        assert (source.frame_count, source.format.fps) == (len(shown), fps)
