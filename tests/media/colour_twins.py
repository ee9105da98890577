"""The colour conversions in plain NumPy, to check the kernels against."""

import numpy as np

from hvqvideo.media.colour import COSITED, halve, rgb_to_yuv_matrix, to_pixels


def rgb_to_yuv(rgb, full_range, matrix, siting):
    """(h, w, 3) to the planes Y, U and V."""
    vertical, horizontal = COSITED[siting]
    luma_weights, *chroma_weights = rgb_to_yuv_matrix(full_range, matrix)
    channels = [rgb[..., channel].astype(np.float32) for channel in range(3)]
    halves = [halve(halve(channel, vertical).T, horizontal).T for channel in channels]
    luma = _mix(channels, luma_weights, 0 if full_range else 16)
    return [to_pixels(plane) for plane in (luma, *(_mix(halves, row, 128) for row in chroma_weights))]


def yuv_to_rgb(y, u, v, full_range, matrix, siting, *, bgr):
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


def yuv_to_rgb_affine(full_range, matrix):
    """The (3, 4) matrix that takes (Y, U, V, 1) to (R, G, B)."""
    linear = np.linalg.inv(rgb_to_yuv_matrix(full_range, matrix))
    return np.column_stack([linear, -linear @ [0 if full_range else 16, 128, 128]])


def _double(plane, cosited):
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


def _mix(planes, weights, offset):
    total = planes[0] * weights[0]
    for plane, weight in zip(planes[1:], weights[1:], strict=True):
        total += plane * weight
    total += offset
    return total
