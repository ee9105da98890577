import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from hvqvideo.errors import UsageError
from hvqvideo.media.format import VideoFormat, parse_rate, parse_size

NTSC = Fraction(30000, 1001)


@pytest.mark.parametrize(
    ("value", "rate"),
    [
        *((value, NTSC) for value in ("30000/1001", "30000:1001", 29.97, 30000 / 1001, NTSC)),
        ("23.976", Fraction(24000, 1001)),
        ("12.5", Fraction(25, 2)),
        (1 / 3, Fraction(1, 3)),
        (30.0, 30),
        (25, 25),
    ],
)
def test_rates(value, rate):
    assert parse_rate(value) == rate


@pytest.mark.parametrize("value", ["", "fast", "0", "1/0", -5, float("nan"), "1e999999", 2**40, True, None])
def test_bad_rates(value):
    with pytest.raises(UsageError, match="frame rate"):
        parse_rate(value)


def test_sizes():
    assert parse_size("352x288") == parse_size("352X288") == parse_size((352, 288)) == (352, 288)


@pytest.mark.parametrize("value", ["352", "0x4", "8193x1", "-1x1", (1.5, 2), (1, 2, 3), 7])
def test_bad_sizes(value):
    with pytest.raises(UsageError):
        parse_size(value)


@pytest.mark.parametrize(
    "field",
    [{"fps": 25.0}, {"aspect": Fraction(0)}, {"siting": "top"}, {"matrix": "x"}, {"full_range": "yes"}],
)
def test_bad_fields(field):
    with pytest.raises(UsageError):
        VideoFormat(2, 2, **field)


def test_odd_sizes_round_chroma_up():
    assert (VideoFormat(5, 3).chroma_shape, VideoFormat(5, 3).frame_bytes) == ((2, 3), 27)


@pytest.mark.parametrize(
    ("modules", "heavy"),
    [("format write.file", "numpy"), ("read.detect write.choose show.player", "cv2 numba imageio_ffmpeg")],
)
def test_heavy_modules_load_late(modules, heavy):
    imports = "".join(f"import hvqvideo.media.{module}; " for module in modules.split())
    command = [sys.executable, "-c", imports + "import sys; print(*sys.modules)"]
    loaded = subprocess.check_output(command, text=True, cwd=Path(__file__).parents[2])
    assert not set(heavy.split()) & set(loaded.split())
