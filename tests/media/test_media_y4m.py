import io
import os
import random
from fractions import Fraction

import numpy as np
import pytest

from hvqvideo.errors import DamageError, FormatError
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.read.detect import open_source
from hvqvideo.media.read.file import InputFile
from hvqvideo.media.read.y4m import Y4mSource
from hvqvideo.media.write.choose import open_sink

PIXELS = bytes(range(12))
CLEAN = b"YUV4MPEG2 W4 H2 F25:1\n" + (b"FRAME\n" + PIXELS) * 2


class Trickle(io.BytesIO):
    """Delivers a few bytes a call, as a pipe may."""

    def readinto(self, buffer):
        return super().readinto(buffer[:5])


class Pipe(InputFile):
    def __init__(self, data):
        super().__init__(Trickle(data), "clip")

    def remaining(self):
        return None


def pixels(frame):
    return frame.y.tobytes() + frame.u.tobytes() + frame.v.tobytes()


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ("W4 H2 F25:1", {}),
        ("C420 Ip H2 A0:0 F0:0  W4 ", {}),
        ("W4 H2 C420jpeg It Zunknown X" + "é" * 400, {}),
        ("W4 H2 C420mpeg2 F30000:1001\r", {"siting": "left", "fps": Fraction(30000, 1001)}),
        ("W4 H2 C420paldv A128:117", {"siting": "topleft", "aspect": Fraction(128, 117)}),
        ("W4 H2 XYSCSS=420MPEG2 XCOLORRANGE=FULL", {"siting": "left", "full_range": True}),
    ],
)
@pytest.mark.parametrize("mark", [b"FRAME\n", b"FRAME Ip\n", b"FRAME X" + b"x" * 99 + b"\n"])
def test_headers_as_tools_write_them(tags, expected, mark):
    source = Y4mSource(Pipe(f"YUV4MPEG2 {tags}\n".encode() + (mark + PIXELS) * 2))
    assert source.format == VideoFormat(4, 2, **expected)
    assert [pixels(frame) for frame in source] == [PIXELS] * 2


@pytest.mark.parametrize(
    ("space", "chroma_shape", "depth"),
    [
        ("422", (3, 3), 8),
        ("444", (3, 5), 8),
        ("444alpha", (3, 5), 8),
        ("411", (3, 2), 8),
        ("420p10", (2, 3), 10),
        ("422p12", (3, 3), 12),
        ("444p16", (3, 5), 16),
        ("mono", (0, 0), 8),
        ("mono10", (0, 0), 10),
    ],
)
def test_other_layouts_are_converted_with_a_notice(space, chroma_shape, depth):
    y = np.arange(15).reshape(3, 5) * 17
    planes = [y, np.full(chroma_shape, 60), np.full(chroma_shape, 200)] + [np.full_like(y, 255)] * (
        "alpha" in space
    )
    data = b"".join((plane << (depth - 8)).astype("<u2" if depth > 8 else "u1").tobytes() for plane in planes)
    notices = []
    header = f"YUV4MPEG2 W5 H3 F1:1 C{space}\n".encode()
    _, frame = Y4mSource(Pipe(header + (b"FRAME\n" + data) * 2), notices.append)
    u, v = (128, 128) if "mono" in space else (60, 200)
    assert np.array_equal(frame.y, y) and (frame.u == u).all() and (frame.v == v).all()
    assert len(notices) == 1 and "converting" in notices[0]


@pytest.mark.parametrize(
    ("tags", "cause"),
    [
        ("H2", "width"),
        ("W4 H-2", "height"),
        ("W0 H2", "limits"),
        ("W99999999 H99999999", "limits"),
        ("W4 H2 Fx", "frame rate"),
        ("W4 H2 F4294967297:1", "limit"),
        ("W4 H2 C410", "colour space"),
        pytest.param("W4 H2 X" + "x" * 20000, "longer", id="endless"),
    ],
)
def test_bad_headers(tags, cause):
    with pytest.raises(FormatError, match=cause):
        Y4mSource(Pipe(f"YUV4MPEG2 {tags}\n".encode()))


@pytest.mark.parametrize("missing", range(1, 18))
def test_a_cut_yields_the_whole_frames_first(missing):
    source = Y4mSource(Pipe(CLEAN[:-missing]))
    assert pixels(source.read()) == PIXELS
    with pytest.raises(DamageError, match="cut short: frame 1"):
        source.read()


def test_a_lost_mark_is_named():
    with pytest.raises(DamageError, match="frame 2 does not start"):
        list(Y4mSource(Pipe(CLEAN + PIXELS * 2)))


@pytest.mark.parametrize("mark", [b"FRAME\n", b"FRAME Ip\n"])
def test_nothing_is_read_past_the_frame_returned(mark):
    first = b"YUV4MPEG2 W1 H1\n" + mark + b"yuv"
    pipe = Pipe(first + b"FRAME\nyuv")
    assert pixels(Y4mSource(pipe).read()) == b"yuv"
    assert pipe.file.tell() == len(first)


@pytest.mark.parametrize(
    "format",
    [
        VideoFormat(1, 1),
        VideoFormat(7, 5, Fraction(24000, 1001), Fraction(128, 117), "topleft", True, "bt2020"),
        VideoFormat(8, 6, siting="left", matrix="bt709"),
    ],
)
def test_round_trip_and_ffmpeg_agrees(tmp_path, random_frames, ffmpeg, format):
    frames = random_frames(format)
    with open_sink(tmp_path / "a.y4m", format) as sink:
        for frame in frames:
            sink.write(frame)
    with open_source(tmp_path / "a.y4m") as source:
        assert (source.format, source.frame_count, source.live) == (format, 3, False)
        assert [(pixels(f), repr(f)) for f in source] == [(pixels(f), repr(f)) for f in frames]
    assert ffmpeg("-i a.y4m -f rawvideo -") == b"".join(map(pixels, frames))


def test_fuzz():
    rng = random.Random(5)
    words = b"W1|H8192|W9|C444p16|Cmono|C411|C444alpha|F0:1|A1:0|\n|FRAME|\xff|:|-|X=|Im|9999999999".split(
        b"|"
    )
    outcomes = set()
    for _ in range(int(os.environ.get("HVQVIDEO_FUZZ_CASES", 500))):
        data = bytearray(CLEAN + CLEAN[22:] * rng.randrange(3))
        for _ in range(rng.randint(1, 3)):
            at = rng.choice([21, rng.randrange(len(data) + 1)])
            patch = rng.choice([b"", rng.randbytes(1), rng.choice(words), b" " + rng.choice(words)])
            data[at : at + rng.choice([0, 0, 1, 4, 99])] = patch
        try:
            source = Y4mSource(Pipe(data))
            assert all(frame.u.shape == source.format.chroma_shape for frame in source)
            outcomes.add(None)
        except FormatError as error:
            assert "clip" in str(error)
            outcomes.add(type(error))
    assert outcomes == {None, FormatError, DamageError}
