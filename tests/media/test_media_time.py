"""Frame rates, and streams that change or start in the middle."""

import os
from fractions import Fraction

import numpy as np
import pytest

from hvqvideo.errors import DamageError, FormatError, HvqError

BARS = "-f lavfi -i testsrc2=s=160x120:r=30"
X264 = "-c:v libx264 -preset ultrafast -pix_fmt yuv420p"
MILLISECONDS = "-fps_mode passthrough -enc_time_base 1/1000"


def without_default_duration(path):
    """As browsers write WebM."""
    data = bytearray(path.read_bytes())
    at = data.find(b"\x23\xe3\x83")
    size = 4 + (data[at + 3] & 127)
    data[at : at + size] = bytes([0xEC, 128 | size - 2]) + bytes(size - 2)
    path.write_bytes(data)
    return path


@pytest.mark.parametrize(("step", "fps"), [(33, 30), (67, 15), (16.6, 60)])
def test_browser_webm_has_the_rate_of_its_frames(tmp_path, ffmpeg, read, pipe, step, fps):
    stamps = f"settb=1/1000,setpts=N*{step}+random(0)*{step * 0.4}"
    ffmpeg(f"{BARS} -frames:v 30 -vf {stamps} {MILLISECONDS} -c:v libvpx -live 1 a.webm")
    path = without_default_duration(tmp_path / "a.webm")
    for source in path, pipe(path.read_bytes()):
        rate, frames, _ = read(source)
        assert (rate, len(frames)) == (fps, 30)


def test_a_recording_that_starts_slowly_loses_no_frame(tmp_path, ffmpeg, read, pixels):
    stamps = "settb=1/1000,setpts='if(lt(N,40),N*200,8000+(N-40)*40)'"
    ffmpeg(f"{BARS} -frames:v 70 -vf {stamps} {MILLISECONDS} {X264} -video_track_timescale 90000 a.mp4")
    rate, frames, _ = read(tmp_path / "a.mp4")
    assert (rate, len(frames), len(set(pixels(frames)))) == (25, 230, 70)


def test_a_pipe_that_speeds_up_says_how_to_keep_its_frames(tmp_path, ffmpeg, read, pipe, pixels):
    stamps = "settb=1/1000,setpts='if(lt(N,40),N*200,8000+(N-40)*40)'"
    ffmpeg(f"{BARS} -frames:v 70 -vf {stamps} {MILLISECONDS} -c:v libvpx -live 1 a.webm")
    data = without_default_duration(tmp_path / "a.webm").read_bytes()
    assert "higher --fps" in read(pipe(data))[2]
    assert len(set(pixels(read(pipe(data), fps=25)[1]))) == 70


def test_a_high_speed_camera_keeps_its_rate(tmp_path, ffmpeg, read):
    ffmpeg(f"-f lavfi -i testsrc2=s=64x48:r=1000 -frames:v 30 {X264} a.mp4")
    rate, frames, _ = read(tmp_path / "a.mp4")
    assert (rate, len(frames)) == (1000, 30)


@pytest.mark.parametrize(
    "coding",
    [
        "-c:v libx265 -x265-params vui-timing-info=0:log-level=0 -f hevc",
        "-c:v libopenh264 -f h264",
        "-c:v mjpeg -f mjpeg",
        "-c:v mjpeg -f mpjpeg",
        "-c:v png -f image2pipe",
    ],
)
def test_fps_sets_a_missing_rate_and_drops_nothing(tmp_path, ffmpeg, read, pipe, coding):
    (tmp_path / "a").write_bytes(data := ffmpeg(f"{BARS} -frames:v 60 {coding} -"))
    for source in tmp_path / "a", pipe(data):
        rate, frames, notices = read(source, fps=10)
        assert (rate, len(frames)) == (10, 60) and "rate" not in notices
    assert "assuming 25 fps" in read(tmp_path / "a")[2]


def test_fps_converts_a_bare_stream_that_has_a_rate(ffmpeg, read, pipe):
    assert len(read(pipe(ffmpeg(f"{BARS} -frames:v 30 {X264} -f h264 -")), fps=10)[1]) == 10


@pytest.mark.parametrize(("size", "bar"), [("80x60", 0), ("320x240", 0), ("60x120", 50)])
def test_a_change_of_size_loses_no_frame_and_keeps_the_shape(tmp_path, ffmpeg, read, size, bar):
    first, other = (
        ffmpeg(f"-f lavfi -i color=white:s={each}:r=30 -frames:v 10 {X264} -f h264 -")
        for each in ("160x120", size)
    )
    (tmp_path / "a.h264").write_bytes(first + other + first + other + first)
    ffmpeg("-r 30 -i a.h264 -c copy a.mkv")
    for name in "a.mkv", "a.h264":
        _, frames, notices = read(tmp_path / name)
        assert len(frames) == 50 and notices.count("changes size") == 1
        assert (frames[15].y[60] > 128).tolist() == [False] * bar + [True] * (160 - 2 * bar) + [False] * bar
        assert frames[25].y.min() > 200


@pytest.mark.parametrize(
    "coding",
    [
        f"{X264} -crf 12 -f mpegts",
        f"{X264} -f mpegts -mpegts_m2ts_mode 1",
        f"{X264} -f h264",
        "-c:v libx265 -preset ultrafast -x265-params log-level=0:scenecut=0 -f hevc",
        "-c:v libx265 -preset ultrafast -x265-params log-level=0:scenecut=0 -f mpegts",
        "-c:v mpeg2video -q 3 -bf 2 -f mpegts",
        "-c:v mpeg2video -q 3 -f vob",
    ],
)
def test_a_stream_joined_between_key_frames(tmp_path, ffmpeg, read, pipe, pixels, coding):
    data = ffmpeg(f"{BARS} -frames:v 60 -g 15 {coding} -")
    whole = pixels(read(pipe(data), size="80x60")[1])
    for cut in len(data) // 8 // 188 * 188, len(data) // 3 + 1:
        (tmp_path / "late").write_bytes(data[cut:])
        for source in tmp_path / "late", pipe(data[cut:]):
            _, frames, notices = read(source, size="80x60")
            assert len(frames) in (30, 45) and "between key frames" in notices
            assert pixels(frames) == whole[-len(frames) :]


@pytest.mark.parametrize(
    "coding", ["-c:v mjpeg -q 2 -f mpjpeg", "-c:v mjpeg -q 2 -f mjpeg", "-c:v png -f image2pipe"]
)
@pytest.mark.parametrize(("cut", "count"), [(0, 30), (777, 29)])
def test_piped_images_are_not_raw_video(ffmpeg, read, pipe, coding, cut, count):
    data = ffmpeg(f"{BARS} -frames:v 30 {coding} -")
    assert [frame.width for frame in read(pipe(data[cut:]), size="32x24")[1]] == [32] * count


@pytest.mark.parametrize(
    "coding", ["-c:v libvpx -g 5 -f webm", f"{X264} -g 5 -movflags frag_keyframe -f mp4", "-f yuv4mpegpipe"]
)
def test_what_cannot_be_joined_is_refused(ffmpeg, read, pipe, coding):
    with pytest.raises(FormatError, match="without its header"):
        read(pipe(ffmpeg(f"{BARS} -frames:v 30 {coding} -")[1501:]), size="160x120")


@pytest.mark.parametrize("values", [[0], [71], [0, 0, 0, 1], [0, 1, 2, 103, 66], range(256)])
def test_raw_video_is_still_raw(read, pipe, pixels, values):
    data = np.random.default_rng(0).choice(np.array(values, np.uint8), 188 * 48 * 15).tobytes()
    assert b"".join(pixels(read(pipe(data), size="188x48")[1])) == data


@pytest.mark.parametrize("name", ["a.ts", "a.mkv"])
def test_damage_is_not_taken_for_a_late_start(tmp_path, ffmpeg, read, name):
    ffmpeg(f"{BARS} -frames:v 12 {X264} {name}")
    os.truncate(tmp_path / name, (tmp_path / name).stat().st_size * 3 // 4)
    for _ in range(5):  # The complaint may break into any line of the log.
        with pytest.raises(DamageError):
            read(tmp_path / name)


@pytest.mark.skipif(os.name == "nt", reason="needs a shell")
@pytest.mark.parametrize(
    "says", ["ffmpeg version 4.4.2-0ubuntu", "ffmpeg version N-99\nlibavformat  58. 76.100"]
)
def test_an_old_ffmpeg_is_named(tmp_path, ffmpeg, read, monkeypatch, says):
    ffmpeg(f"{BARS} -frames:v 1 a.mkv")
    (old := tmp_path / "old").write_text(f"#!/bin/sh\necho '{says}'\n")
    old.chmod(0o755)
    monkeypatch.setenv("IMAGEIO_FFMPEG_EXE", str(old))
    with pytest.raises(HvqError, match=r"too old: it is version 4.*IMAGEIO_FFMPEG_EXE"):
        read(tmp_path / "a.mkv")


@pytest.mark.parametrize("coding", ["-c:v libvpx", "-c:v libvpx-vp9 -deadline realtime", "-c:v libx264"])
def test_a_file_cut_between_key_frames(tmp_path, ffmpeg, read, coding):
    ffmpeg(f"{BARS} -frames:v 40 -g 20 {coding} whole.mkv")
    ffmpeg("-i whole.mkv -ss 0.3 -c copy -copyinkf late.mkv")
    _, frames, notices = read(tmp_path / "late.mkv")
    assert len(frames) == 20 and "between key frames" in notices


def test_ntsc_stays_exact_in_millisecond_stamps(tmp_path, ffmpeg, read):
    ffmpeg(f"-f lavfi -i testsrc2=s=32x32:r=60000/1001 -frames:v 1200 {X264} a.mkv")
    rate, frames, _ = read(tmp_path / "a.mkv")
    assert (rate, len(frames)) == (Fraction(60000, 1001), 1200)
