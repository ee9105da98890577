"""Small pieces of the sample, and the encoder run over them."""

from functools import cache
from itertools import repeat

import numpy as np

from hvqvideo import Encoder, Frame

from . import FOLDER, pack_packets

SAMPLE = FOLDER.parents[1] / "sample_media" / "bunny_cif.y4m"
SAMPLE_WIDTH, SAMPLE_HEIGHT = 352, 288


@cache
def sample_planes(number):
    data, luma = SAMPLE.read_bytes(), SAMPLE_WIDTH * SAMPLE_HEIGHT
    frame_size, marker = luma * 3 // 2, len(b"FRAME\n")
    start = data.index(b"\n") + 1 + number * (marker + frame_size) + marker
    pixels = np.frombuffer(data, np.uint8, frame_size, start)
    return pixels[:luma].reshape(SAMPLE_HEIGHT, -1), *pixels[luma:].reshape(2, SAMPLE_HEIGHT // 2, -1)


def bunny(count, width=96, height=64, **colour):
    """A window that pans over the moving sample."""
    frames = []
    for number in range(count):
        left, top = 60 + 3 * number, 100 - number
        y, *chroma = sample_planes(2 * number)
        u, v = (plane[top // 2 :, left // 2 :][: (height + 1) // 2, : (width + 1) // 2] for plane in chroma)
        frames.append(Frame(y[top:, left:][:height, :width], u, v, **colour))
    return frames


def mostly_flat(count, width, height):
    """Grey, with a piece of the sample near the top and another near the bottom."""
    frames = []
    for piece in bunny(count, 32, 32):
        planes = []
        for pixels, shift in ((piece.y, 0), (piece.u, 1), (piece.v, 1)):
            plane, size = np.full((height >> shift, width >> shift), 128, np.uint8), len(pixels)
            plane[:size, :size] = plane[-size:, -size:] = pixels
            planes.append(plane)
        frames.append(Frame(*planes))
    return frames


def passer_by(count):
    """A fixed camera on the sample, across which a square passes once the scene has lain still."""
    [scene], frames = bunny(1), []
    for number in range(count):
        y = scene.y.copy()
        y[16:48, max(8 * number - 128, 0) : max(8 * number - 96, 0)] = 230
        frames.append(Frame(y, scene.u, scene.v))
    return frames


def encode_file(frames, notes=None, **options):
    encoder = Encoder(frames[0].width, frames[0].height, **options)
    return b"".join(map(encoder.encode, frames, notes or repeat(b""))) + encoder.finish()


def encode_packets(frames, **options):
    encoder = Encoder(frames[0].width, frames[0].height, **options)
    packets = [packet for frame in frames for packet in encoder.encode_packets(frame)]
    return pack_packets([*packets, encoder.finish()])


def training_clip():
    return [Frame(*sample_planes(number)) for number in (0, 2, 4)]
