"""One picture."""

from fractions import Fraction
from typing import TypeVar

import numpy as np

from hvqvideo.errors import UsageError
from hvqvideo.media.buffers import Buffer, unpack_buffer
from hvqvideo.media.colour import Pixels, rgb_to_yuv, yuv_to_rgb
from hvqvideo.media.format import Matrix, Siting, VideoFormat, check_colour, check_size, usual_matrix

_Self = TypeVar("_Self", bound="Frame")
_UINT8 = np.dtype(np.uint8)


class Frame:
    """An 8-bit 4:2:0 picture: `y` is (height, width), `u` and `v` are half that, rounded up.

    The planes are always C-contiguous. An array that already is, read-only or not, is shared and not copied.

    >>> frame = Frame.from_bgr(np.zeros((288, 352, 3), np.uint8))
    >>> frame.u.shape, frame.to_bgr().shape
    ((144, 176), (288, 352, 3))
    """

    __slots__ = ("_colour", "_u", "_v", "_y")

    def __init__(
        self,
        y: Pixels,
        u: Pixels,
        v: Pixels,
        *,
        full_range: bool = False,
        matrix: Matrix = "bt601",
        siting: Siting = "center",
    ) -> None:
        self._y = _plane("y", y)
        self._u = _plane("u", u)
        self._v = _plane("v", v)
        height, width = y.shape
        check_size(width, height)
        chroma_shape = (height + 1) // 2, (width + 1) // 2
        if u.shape != chroma_shape or v.shape != chroma_shape:
            raise UsageError(
                f"y has shape {y.shape}, so u and v must have shape {chroma_shape}, "
                f"not {u.shape} and {v.shape}"
            )
        check_colour(full_range, matrix, siting)
        self._colour = full_range, matrix, siting

    @classmethod
    def _unchecked(cls: type[_Self], format: VideoFormat, y: Pixels, u: Pixels, v: Pixels) -> _Self:
        """For planes that the package made to fit `format`, on paths where microseconds count."""
        frame = cls.__new__(cls)
        frame._y, frame._u, frame._v = y, u, v
        frame._colour = format.full_range, format.matrix, format.siting
        return frame

    @classmethod
    def from_rgb(
        cls, image: Pixels, *, full_range: bool = False, matrix: Matrix = "bt601", siting: Siting = "center"
    ) -> "Frame":
        """Convert a uint8 array of RGB, of grey, or of RGB and a fourth channel, which is ignored.

        The keywords describe the frame to make.
        """
        return cls._from_image(image, full_range, matrix, siting, bgr=False)

    @classmethod
    def from_bgr(
        cls, image: Pixels, *, full_range: bool = False, matrix: Matrix = "bt601", siting: Siting = "center"
    ) -> "Frame":
        """As `from_rgb`, in OpenCV's channel order."""
        return cls._from_image(image, full_range, matrix, siting, bgr=True)

    @classmethod
    def _from_image(
        cls, image: Pixels, full_range: bool, matrix: Matrix, siting: Siting, *, bgr: bool
    ) -> "Frame":
        check_colour(full_range, matrix, siting)
        planes = rgb_to_yuv(_with_channels(image), full_range, matrix, siting, bgr=bgr)
        return cls(*planes, full_range=full_range, matrix=matrix, siting=siting)

    @classmethod
    def from_buffer(
        cls,
        buffer: Buffer,
        layout: str,
        width: int,
        height: int,
        *,
        stride: int | None = None,
        full_range: bool = False,
        matrix: Matrix | None = None,
        siting: Siting = "left",
    ) -> "Frame":
        """Copy a camera's buffer: "nv12", "nv21", "i420", "yv12", "yuyv" or "uyvy".

        `stride` is the bytes from one row of luma to the next. The other keywords describe the buffer.
        """
        planes = unpack_buffer(buffer, layout, width, height, stride)
        matrix = usual_matrix(width, height) if matrix is None else matrix
        return cls(*planes, full_range=full_range, matrix=matrix, siting=siting)

    def to_rgb(self) -> Pixels:
        """A new (height, width, 3) uint8 array."""
        return yuv_to_rgb(self._y, self._u, self._v, *self._colour, bgr=False)

    def to_bgr(self) -> Pixels:
        """As `to_rgb`, in OpenCV's channel order."""
        return yuv_to_rgb(self._y, self._u, self._v, *self._colour, bgr=True)

    # Properties, so that a plane cannot be swapped for an unchecked one on its way to a kernel.
    @property
    def y(self) -> Pixels:
        return self._y

    @property
    def u(self) -> Pixels:
        return self._u

    @property
    def v(self) -> Pixels:
        return self._v

    @property
    def width(self) -> int:
        return self._y.shape[1]

    @property
    def height(self) -> int:
        return self._y.shape[0]

    @property
    def full_range(self) -> bool:
        return self._colour[0]

    @property
    def matrix(self) -> Matrix:
        return self._colour[1]

    @property
    def siting(self) -> Siting:
        return self._colour[2]

    def __repr__(self) -> str:
        span = "full" if self.full_range else "limited"
        return f"<Frame {self.width}x{self.height}, {self.matrix}, {span} range, {self.siting} chroma>"


def as_frame(image: Frame | Pixels, format: VideoFormat | None = None) -> Frame:
    """A frame as it is, or an array in OpenCV's order converted to the colour of `format`."""
    if isinstance(image, Frame):
        return image
    if format is None:
        return Frame.from_bgr(image)
    return Frame.from_bgr(image, full_range=format.full_range, matrix=format.matrix, siting=format.siting)


def format_of(frame: Frame, fps: Fraction, aspect: Fraction | None) -> VideoFormat:
    return VideoFormat(frame.width, frame.height, fps, aspect, frame.siting, frame.full_range, frame.matrix)


def _with_channels(image: Pixels) -> Pixels:
    """The image as (height, width, channels), if it is one that can be converted."""
    is_pixels = isinstance(image, np.ndarray) and image.dtype == _UINT8 and image.ndim > 1 and image.size
    if not is_pixels or image.shape[2:] not in ((), (1,), (3,), (4,)):
        raise UsageError(
            "an image must be a uint8 array of shape (height, width, 3), (height, width, 4) or "
            f"(height, width), not {_describe(image)}"
        )
    return np.asarray(image).reshape(*image.shape[:2], -1)


def _plane(name: str, plane: Pixels) -> Pixels:
    if not isinstance(plane, np.ndarray) or plane.dtype != _UINT8 or plane.ndim != 2:
        raise UsageError(f"{name} must be a two-dimensional uint8 array, not {_describe(plane)}")
    return np.ascontiguousarray(plane)


def _describe(value: object) -> str:
    if isinstance(value, np.ndarray):
        return f"{value.dtype} of shape {value.shape}"
    return type(value).__name__
