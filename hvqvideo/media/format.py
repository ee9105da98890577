"""What a video is, apart from its pixels. Free of NumPy, so that reading a header starts quickly."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, Protocol, get_args

from hvqvideo.errors import UsageError
from hvqvideo.limits import MAX_RATIO_TERM, MAX_SIDE

Siting = Literal["center", "left", "topleft"]
Matrix = Literal["bt601", "bt709", "bt2020"]
Size = tuple[int, int]
RateLike = str | int | float | Fraction

SITINGS: tuple[Siting, ...] = get_args(Siting)
MATRICES: tuple[Matrix, ...] = get_args(Matrix)
DEFAULT_FPS = Fraction(25)

_NTSC_RATES = [Fraction(rate * 1000, 1001) for rate in (24, 30, 48, 60, 120)]


class Geometry(Protocol):
    """A video's size and rate, which a VideoFormat has, and so does anything open for reading."""

    @property
    def width(self) -> int: ...

    @property
    def height(self) -> int: ...

    @property
    def fps(self) -> Fraction: ...

    @property
    def aspect(self) -> Fraction | None: ...


@dataclass(frozen=True)
class VideoFormat:
    """8-bit 4:2:0 video. `aspect` is one pixel's width over its height, or None when unknown."""

    width: int
    height: int
    fps: Fraction = DEFAULT_FPS
    aspect: Fraction | None = None
    siting: Siting = "center"
    full_range: bool = False
    matrix: Matrix = "bt601"

    def __post_init__(self) -> None:
        check_size(self.width, self.height)
        _check_ratio("frame rate", self.fps)
        if self.aspect is not None:
            _check_ratio("pixel aspect", self.aspect)
        check_colour(self.full_range, self.matrix, self.siting)

    @property
    def chroma_shape(self) -> tuple[int, int]:
        """Rows and columns of the U and V planes."""
        return (self.height + 1) // 2, (self.width + 1) // 2

    @property
    def frame_bytes(self) -> int:
        rows, columns = self.chroma_shape
        return self.width * self.height + 2 * rows * columns

    def resized(self, width: int, height: int) -> "VideoFormat":
        """This format at another size, with the pixel aspect that keeps the picture's shape."""
        stretch = Fraction(self.width * height, self.height * width)
        aspect = self.aspect if stretch == 1 else (stretch * (self.aspect or 1)).limit_denominator(65535)
        return replace(self, width=width, height=height, aspect=aspect)


def usual_matrix(width: int, height: int) -> Matrix:
    """What players take untagged video to be: BT.709 if it is larger than standard definition."""
    return "bt709" if max(width, height) >= 1280 or min(width, height) > 576 else "bt601"


def check_size(width: int, height: int) -> None:
    if type(width) is not int or type(height) is not int:
        raise UsageError(f"width and height must be of type int, not {width!r} and {height!r}")
    if not (1 <= width <= MAX_SIDE and 1 <= height <= MAX_SIDE):
        raise UsageError(f"size {width}x{height} is outside the limits, 1x1 to {MAX_SIDE}x{MAX_SIDE}")


def check_colour(full_range: bool, matrix: str, siting: str) -> None:
    if full_range not in (False, True):
        raise UsageError(f"full_range must be True or False, not {full_range!r}")
    if matrix not in MATRICES:
        raise UsageError(f"matrix must be one of {', '.join(MATRICES)}, not {matrix!r}")
    if siting not in SITINGS:
        raise UsageError(f"siting must be one of {', '.join(SITINGS)}, not {siting!r}")


def _check_ratio(what: str, ratio: Fraction) -> None:
    if not isinstance(ratio, Fraction):
        raise UsageError(f"{what} must be a Fraction, not {ratio!r}")
    if ratio <= 0:
        raise UsageError(f"{what} must be above zero, not {ratio}")
    if max(ratio.numerator, ratio.denominator) > MAX_RATIO_TERM:
        raise UsageError(f"{what} {ratio} has a term past the limit of {MAX_RATIO_TERM}")


def exact_ntsc(rate: Fraction) -> Fraction:
    """The NTSC rate that this is a rounding of, or else the rate itself."""
    return next((ntsc for ntsc in _NTSC_RATES if abs(ntsc - rate) < 0.005), rate)


def parse_rate(value: RateLike) -> Fraction:
    """A frame rate from "30000/1001", "12.5" or a number. Decimals such as 29.97 mean the NTSC rate."""
    text = str(value).strip().replace(":", "/")
    if re.fullmatch(r"\d{1,20}(/0{0,9}[1-9]\d{0,20})?", text):
        rate = Fraction(text)
    elif re.fullmatch(r"\d{0,20}\.\d{1,30}", text):
        rate = exact_ntsc(Fraction(text).limit_denominator(100_000))
    else:
        raise UsageError(f"{value!r} is not a frame rate: write it like 25, 12.5 or 30000/1001")
    _check_ratio("frame rate", rate)
    return rate


def parse_aspect(aspect: RateLike | None) -> Fraction | None:
    try:
        return None if aspect is None else parse_rate(aspect)
    except UsageError:
        raise UsageError(f"{aspect!r} is not a pixel aspect: write it like 1 or 12/11") from None


def parse_size(value: str | Size) -> Size:
    """(width, height) from "352x288" or from a pair."""
    if isinstance(value, str) and (match := re.fullmatch(r"(\d{1,20})[xX](\d{1,20})", value.strip())):
        value = int(match[1]), int(match[2])
    if not isinstance(value, tuple | list) or len(value) != 2:
        raise UsageError(f"{value!r} is not a size: write it like 352x288")
    check_size(*value)
    return value[0], value[1]
