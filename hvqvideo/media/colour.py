"""Conversion between RGB and 4:2:0 YCbCr."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from hvqvideo.media.format import Matrix, Siting

Pixels = NDArray[np.uint8]
Floats = NDArray[np.float32]

_RED_AND_BLUE_WEIGHTS = {"bt601": (0.299, 0.114), "bt709": (0.2126, 0.0722), "bt2020": (0.2627, 0.0593)}

_LEAST_WIDTH = 32  # one step of the kernels

COSITED = {"center": (False, False), "left": (False, True), "topleft": (True, True)}
"""Whether a chroma sample lies on a luma sample, not between two: (vertically, horizontally)."""


def rgb_to_yuv(image: Pixels, full_range: bool, matrix: Matrix, siting: Siting, *, bgr: bool) -> list[Pixels]:
    """(h, w, channels) to the planes Y, U and V. One channel is grey, and a fourth is ignored."""
    from hvqvideo.media.kernels import colour

    height, width, channels = image.shape
    if channels == 3 and image.strides[2] < 0:  # image[..., ::-1], which NumPy is slow to copy
        image, bgr = image[..., ::-1], not bgr
    image = np.ascontiguousarray(widened(image, _LEAST_WIDTH))
    wide = image.shape[1]
    y = np.empty((height, wide), np.uint8)
    u, v = np.empty((2, (height + 1) // 2, (wide + 1) // 2), np.uint8)
    rows = np.empty((3, 3, wide + 2), np.uint8)
    weights = _forward_weights(full_range, matrix, bgr)
    colour.to_planes(image, y, u, v, wide, height, channels, *COSITED[siting], weights, rows)
    return [y[:, :width], u[:, : (width + 1) // 2], v[:, : (width + 1) // 2]]


def yuv_to_rgb(
    y: Pixels, u: Pixels, v: Pixels, full_range: bool, matrix: Matrix, siting: Siting, *, bgr: bool
) -> Pixels:
    """Contiguous planes to a contiguous (h, w, 3), with chroma interpolated linearly."""
    from hvqvideo.media.kernels import colour

    height, width = y.shape
    wide = max(width + width % 2, _LEAST_WIDTH)
    first, last = (widened(plane, wide // 2) for plane in ((u, v) if bgr else (v, u)))
    image, rows = np.empty((height, wide, 3), np.uint8), np.empty((2, wide // 2 + 2), np.int16)
    weights = _inverse_weights(full_range, matrix, bgr)
    colour.from_planes(widened(y, wide), first, last, image, wide, height, *COSITED[siting], weights, rows)
    return np.ascontiguousarray(image[:, :width])


def halve(plane: Floats, cosited: bool = False) -> Floats:
    """Half as many rows, rounded up, centred on the even rows if `cosited` and otherwise between pairs."""
    if len(plane) % 2:
        plane = np.concatenate([plane, plane[-1:]])
    even, odd = plane[::2], plane[1::2]
    if cosited:
        return even * 0.5 + (odd + np.concatenate([even[:1], odd[:-1]])) * 0.25
    return (even + odd) * 0.5


def to_pixels(plane: Floats) -> Pixels:
    rounded = plane + 0.5
    return rounded.clip(0, 255, out=rounded).astype(np.uint8, order="C")


def widened(array: Pixels, width: int) -> Pixels:
    """With its last column repeated, if it is narrower than `width`."""
    missing = width - array.shape[1]
    if missing <= 0:
        return array
    return np.ascontiguousarray(np.concatenate([array, array[:, -1:].repeat(missing, axis=1)], axis=1))


@cache
def _forward_weights(full_range: bool, matrix: Matrix, bgr: bool) -> NDArray[np.int32]:
    """A weight for each channel: Y's in Q16, then U's and V's in Q15. Last, black in Q8."""
    weights = rgb_to_yuv_matrix(full_range, matrix)[:, :: -1 if bgr else 1] * [
        [1 << 16],
        [1 << 15],
        [1 << 15],
    ]
    return np.rint([*weights.ravel(), 0 if full_range else 16 << 8]).astype(np.int32)


@cache
def _inverse_weights(full_range: bool, matrix: Matrix, bgr: bool) -> NDArray[np.int32]:
    """In Q13: luma's, each outer channel's of its own chroma plane, and green's of both. Last, black."""
    (luma, _, red), (_, green_u, green_v), (_, blue, _) = np.linalg.inv(rgb_to_yuv_matrix(full_range, matrix))
    chroma = [blue, red, green_u, green_v] if bgr else [red, blue, green_v, green_u]
    return np.rint([*np.multiply([luma, *chroma], 1 << 13), 0 if full_range else 16]).astype(np.int32)


def rgb_to_yuv_matrix(full_range: bool, matrix: Matrix) -> NDArray[np.float64]:
    red, blue = _RED_AND_BLUE_WEIGHTS[matrix]
    luma_span, chroma_span = (1, 1) if full_range else (219 / 255, 224 / 255)
    luma = np.array([red, 1 - red - blue, blue])
    u = (np.array([0, 0, 1]) - luma) / (2 - 2 * blue)
    v = (np.array([1, 0, 0]) - luma) / (2 - 2 * red)
    return np.array([luma * luma_span, u * chroma_span, v * chroma_span])
