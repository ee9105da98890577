"""Seeded footage as tuples of planes, and the codec without a container around it."""

import functools
from pathlib import Path

import numpy as np

from hvqvideo.codec.codebook import default_codebook
from hvqvideo.codec.decode.decoder import FrameDecoder
from hvqvideo.codec.encode.encoder import FrameEncoder
from hvqvideo.codec.encode.settings import Settings
from hvqvideo.codec.headers import read_frame_header
from hvqvideo.codec.layout import Layout
from hvqvideo.media.read.detect import open_source


def plane_shapes(width, height):
    return [(height, width), *[((height + 1) // 2, (width + 1) // 2)] * 2]


@functools.cache
def _photograph():
    with open_source(Path(__file__).parent.parent / "sample_media" / "bunny_cif.y4m") as source:
        frame = source.read()
    return frame.y, frame.u, frame.v


def _mirrored(start, count, size):
    positions = (start + np.arange(count)) % (2 * size)
    return np.minimum(positions, 2 * size - 1 - positions)


@functools.lru_cache(maxsize=256)
def view(width, height, x=60, y=100):
    """A window on a real picture that is mirrored without end."""
    return tuple(
        plane[np.ix_(_mirrored(y >> shift, rows, len(plane)), _mirrored(x >> shift, columns, plane.shape[1]))]
        for plane, (rows, columns), shift in zip(
            _photograph(), plane_shapes(width, height), (0, 1, 1), strict=True
        )
    )


def pan(width, height, count, dx=3, dy=1):
    return [view(width, height, 60 + int(dx * n), 100 + int(dy * n)) for n in range(count)]


def flat(width, height, value):
    return tuple(np.full(shape, value, np.uint8) for shape in plane_shapes(width, height))


def noise(width, height, count, values=range(256)):
    rng, values = np.random.default_rng(0), np.array(values, np.uint8)
    return [tuple(rng.choice(values, shape) for shape in plane_shapes(width, height)) for _ in range(count)]


def checkerboard(width, height, square, phase=0):
    return tuple(
        (((np.indices(shape) // square).sum(axis=0) + phase) % 2 * 255).astype(np.uint8)
        for shape in plane_shapes(width, height)
    )


def cuts(width, height, count, every=5):
    """Each scene is elsewhere in the picture, and every other one is a negative."""
    frames = [view(width, height, 97 * (n // every) + 3 * n, 100 + 61 * (n // every)) for n in range(count)]
    return [tuple(~plane for plane in frame) if n // every % 2 else frame for n, frame in enumerate(frames)]


def flashes(width, height, count):
    return [
        (np.minimum(y, 175) + 80 if n % 4 == 3 else y, u, v)
        for n, (y, u, v) in enumerate(pan(width, height, count))
    ]


EXTREME_SIZE = 70, 50
EXTREMES = {
    **{
        f"squares of {side}": [checkerboard(*EXTREME_SIZE, side, n) for n in (0, 1, 1)]
        for side in (1, 2, 3, 4, 8, 32)
    },
    "black and white": [flat(*EXTREME_SIZE, value) for value in (0, 255, 0)],
    "noise": noise(*EXTREME_SIZE, 3),
    "black and white noise": noise(*EXTREME_SIZE, 3, (0, 255)),
}


def same(first, second):
    return all(np.array_equal(a, b) for a, b in zip(first, second, strict=True))


def psnr(first, second):
    """Of the luma, and 100 if that is the same."""
    return 10 * np.log10(255**2 / max(np.mean((first[0].astype(float) - second[0]) ** 2), 255**2 / 1e10))


class Loop:
    """An encoder and a decoder that must agree on every pixel of every frame."""

    def __init__(self, width, height, rate, preset="medium", *, codebook=None, threads=1, **settings):
        self.layout = Layout(width, height)
        self.codebook = codebook or default_codebook(preset, settings.get("version", 2))
        self.encoder = FrameEncoder(self.layout, self.codebook, Settings(rate, preset, **settings), threads)
        self.decoder = FrameDecoder(self.layout, self.codebook, threads)
        self.coded, self.keys, self.shown = [], [], []

    def run(self, frames):
        for planes in frames:
            units = self.encoder.encode(planes)
            header, size = read_frame_header(units[0], self.layout.tiles)
            data = units[0] + b"".join(unit[size:] for unit in units[1:])
            outcome, shown = self.decoder.decode(data), self.decoder.reconstruction.planes()
            assert outcome == (0, True), f"frame {len(self.coded)} gave {outcome}"
            assert same(shown, self.encoder.reconstruction.planes()), f"frame {len(self.coded)} differs"
            if header.key:
                self.keys.append(len(self.coded))
            self.coded.append(data)
            self.shown.append(shown)
        return self

    @property
    def sizes(self):
        return [len(data) for data in self.coded]
