"""read, Writer, and the rest of what the commands are made of."""

import os
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import hvqvideo
from hvqvideo import DamageError, HvqError, UsageError, Writer


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def coded(moving_frames):
    with Writer("a.hvq", 30, aspect="12/11", keyint=4) as writer:
        for frame in moving_frames(10):
            writer.write(frame)
    assert writer.coded_bytes == os.path.getsize("a.hvq")
    return "a.hvq"


@pytest.mark.parametrize("name", ["a.hvq", "a.y4m", "a.yuv", "a.mp4", "a%02d.png"])
@pytest.mark.parametrize("shape", [(32, 48), (32, 48, 3), (32, 48, 4)])
def test_what_is_written_is_read_back(name, shape):
    with Writer(name, fps=10, **({"quality": 90} if name == "a.hvq" else {})) as writer:
        for level in 50, 100, 150:
            writer.write(np.full(shape, level, np.uint8))
    with hvqvideo.read(name, size="48x32", fps=10) as reader:
        assert reader.expected_frames == 3
        assert [frame.to_bgr().mean() for frame in reader] == pytest.approx([50, 100, 150], abs=2)


def test_an_hvq_is_read_like_any_input(coded, pixels, start_python):
    with hvqvideo.read(coded) as reader, hvqvideo.open(coded) as video:
        assert (reader.fps, reader.aspect, reader.live) == (30, Fraction(12, 11), False)
        assert pixels(reader) == pixels(video)
    assert [frame.width for frame in hvqvideo.read(coded, size="48x32", fps=15)] == [48] * 5
    with open(coded, "rb") as file:
        process = start_python("-c", "import hvqvideo; print(len(list(hvqvideo.read('-'))))", stdin=-1)
        assert process.communicate(file.read())[0].strip() == b"10"
    os.truncate(coded, os.path.getsize(coded) // 2)
    with pytest.raises(DamageError):
        list(hvqvideo.read(coded))


def test_an_exception_leaves_the_old_file_and_a_whole_new_one(coded, moving_frames):
    with pytest.raises(KeyError), Writer(coded) as writer:
        writer.write(moving_frames(1)[0])
        raise KeyError
    assert [len(list(hvqvideo.read(name))) for name in (coded, "a.partial.hvq")] == [10, 1]


@pytest.mark.parametrize("name", ["a.hvq", "a.mp4", "a.png"])
def test_a_writer_that_is_never_closed_leaves_a_whole_file(moving_frames, name):
    Writer(name).write(moving_frames(1)[0])
    assert len(list(hvqvideo.read(name))) == 1


def test_the_encoder_can_be_steered(moving_frames, pixels):
    first, second = moving_frames(2)
    with Writer("a.bin", kind="hvq") as writer:
        writer.write(first)
        writer.encoder.set_rate(quality=90)
        writer.write(second, b"noon")
        assert (
            pixels([writer.encoder.decoded()])
            == pixels(hvqvideo.Decoder().decode(Path("a.bin").read_bytes()))[1:]
        )
    assert [frame.data for frame in hvqvideo.read("a.bin")] == [b"", b"noon"]
    with pytest.raises(UsageError, match="closed"):
        writer.write(first)


def test_mistakes_leave_nothing_behind(moving_frames):
    for name, options, cause in [
        ("a.txt", {}, r"end it in \.hvq"),
        ("no/a.hvq", {}, "cannot write"),
        ("a.mp4", {"bitrate": "1M"}, r"only with \.hvq"),
        ("a.hvq", {"bitrat": "1M"}, "no option bitrat"),
        ("a.hvq", {"packets": True}, "packets"),
    ]:
        with pytest.raises(HvqError, match=cause), Writer(name, **options) as writer:
            writer.write(moving_frames(1)[0])
    assert not os.listdir()


def test_a_video_gives_parts_sizes_and_leaves(coded, pixels):
    with hvqvideo.open(coded) as video:
        assert (video.seekable, video.expected_frames) == (True, 10)
        assert pixels(video.frames(5, 2)) == pixels([video[5], video[6]])
        assert video.coded_bytes * 8 == video.bits(5) + video.bits(-4)
        assert set(video.leaves(4)[:, 3]) == {2}
        video.check()


def test_segments_take_frames_too(moving_frames, write_video, tmp_path):
    frames = moving_frames(8)
    with ThreadPoolExecutor(1) as pool:
        size = hvqvideo.encode_segments(frames, "a.hvq", pool, segment_frames=4)
        hvqvideo.encode_segments(write_video(tmp_path / "a.y4m", frames), "b.hvq", pool, segment_frames=4)
        with pytest.raises(UsageError, match="differs"):
            hvqvideo.encode_segments(frames + moving_frames(1, 32, 32), "c.hvq", pool)
    assert (tmp_path / "a.hvq").read_bytes() == (tmp_path / "b.hvq").read_bytes()
    assert size == os.path.getsize("a.hvq")
