"""Conversion between RGB and 4:2:0 YCbCr, in NumPy alone."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from hvqvideo.media.format import Matrix, Siting

Pixels = NDArray[np.uint8]
Floats = NDArray[np.float32]

_RED_AND_BLUE_WEIGHTS = {"bt601": (0.299, 0.114), "bt709": (0.2126, 0.0722), "bt2020": (0.2627, 0.0593)}

COSITED = {"center": (False, False), "left": (False, True), "topleft": (True, True)}
"""Whether a chroma sample lies on a luma sample, not between two: (vertically, horizontally)."""


def rgb_to_yuv(rgb: Pixels, full_range: bool, matrix: Matrix, siting: Siting) -> list[Pixels]:
    """(h, w, 3) to the planes Y, U and V."""
    vertical, horizontal = COSITED[siting]
    luma_weights, *chroma_weights = _rgb_to_yuv_matrix(full_range, matrix)
    channels = [rgb[..., channel].astype(np.float32) for channel in range(3)]
    halves = [halve(halve(channel, vertical).T, horizontal).T for channel in channels]
    luma = _mix(channels, luma_weights, 0 if full_range else 16)
    return [to_pixels(plane) for plane in (luma, *(_mix(halves, row, 128) for row in chroma_weights))]


def yuv_to_rgb(
    y: Pixels, u: Pixels, v: Pixels, full_range: bool, matrix: Matrix, siting: Siting, *, bgr: bool
) -> Pixels:
    """The planes to a contiguous (h, w, 3), with chroma interpolated linearly."""
    vertical, horizontal = COSITED[siting]
    height, width = y.shape
    inverse = yuv_to_rgb_affine(full_range, matrix).tolist()
    luma = y.astype(np.float32) * inverse[0][0]
    chroma = [
        _double(_double(plane.T.astype(np.float32), horizontal).T, vertical)[:height, :width]
        for plane in (u, v)
    ]
    image = np.empty((height, width, 3), np.uint8)
    for channel, row in enumerate(inverse[::-1] if bgr else inverse):
        image[..., channel] = to_pixels(_mix(chroma, row[1:3], luma + row[3]))
    return image


def yuv_to_rgb_affine(full_range: bool, matrix: Matrix) -> NDArray[np.float64]:
    """The (3, 4) matrix that takes (Y, U, V, 1) to (R, G, B)."""
    linear = np.linalg.inv(_rgb_to_yuv_matrix(full_range, matrix))
    return np.column_stack([linear, -linear @ [0 if full_range else 16, 128, 128]])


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


def _double(plane: Floats, cosited: bool) -> Floats:
    """Twice as many rows: the inverse of `halve`."""
    doubled = np.empty((2 * len(plane), plane.shape[1]), np.float32)
    padded = np.ascontiguousarray(np.concatenate([plane[:1], plane, plane[-1:]]))
    above, plane, below = padded[:-2], padded[1:-1], padded[2:]
    if cosited:
        doubled[::2], doubled[1::2] = plane, (plane + below) * 0.5
    else:
        near = plane * 0.75
        doubled[::2], doubled[1::2] = near + above * 0.25, near + below * 0.25
    return doubled


def _mix(planes: list[Floats], weights: list[float], offset: float | Floats) -> Floats:
    total = planes[0] * weights[0]
    for plane, weight in zip(planes[1:], weights[1:], strict=True):
        total += plane * weight
    total += offset
    return total


@cache
def _rgb_to_yuv_matrix(full_range: bool, matrix: Matrix) -> list[list[float]]:
    red, blue = _RED_AND_BLUE_WEIGHTS[matrix]
    luma_span, chroma_span = (1, 1) if full_range else (219 / 255, 224 / 255)
    luma = np.array([red, 1 - red - blue, blue])
    u = (np.array([0, 0, 1]) - luma) / (2 - 2 * blue)
    v = (np.array([1, 0, 0]) - luma) / (2 - 2 * red)
    return np.array([luma * luma_span, u * chroma_span, v * chroma_span]).tolist()
