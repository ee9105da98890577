"""Make the golden files that do not exist yet: `PYTHONPATH=tests python -m golden.make`."""

import json
from functools import cache
from random import Random

import numpy as np
import reference
from reference.blocks import DX_CONTEXT, FIRST_MOVED, MODE_CONTEXTS, QP_CONTEXT
from reference.codebook import AVERAGED, CLASSED
from reference.headers import DEBLOCK, KEY
from reference.residual import EMPTY, MEAN_CONTEXTS, NODE_CONTEXTS

import hvqvideo
from hvqvideo import Encoder, Frame

from . import (
    FOLDER,
    MANIFEST,
    frame_bytes,
    pack_packets,
    package_decode_golden,
    read_manifest,
    sha256,
    synthetic,
)

SAMPLE = FOLDER.parents[1] / "sample_media" / "bunny_cif.y4m"
SAMPLE_WIDTH, SAMPLE_HEIGHT = 352, 288
GOLDEN_CODEBOOK = "averaged-64.hvqc"
LARGEST_SYMBOL = 15
FIRST_INTRA_NODE_CONTEXT = 300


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


def encode_file(frames, **options):
    encoder = Encoder(frames[0].width, frames[0].height, **options)
    return b"".join(map(encoder.encode, frames)) + encoder.finish()


def encode_packets(frames, **options):
    encoder = Encoder(frames[0].width, frames[0].height, **options)
    packets = [packet for frame in frames for packet in encoder.encode_packets(frame)]
    return pack_packets([*packets, encoder.finish()])


def training_clip():
    return [Frame(*sample_planes(number)) for number in (0, 2, 4)]


def noise():
    width, height, random = 88, 72, Random(1)
    frames = [frame for _ in range(3) for frame in synthetic.random_frames(random, width, height, 4)]
    plain_slice_start = bytes([DEBLOCK, 40])
    frames.append(plain_slice_start + b"\xff\xff" + random.randbytes(5000))
    header = synthetic.file_header(width, height, extensions=synthetic.extension(2, b"skip me"))
    return synthetic.build_file(header, frames, before_end=synthetic.control_record(2, b"skip me"))


def far_motion():
    """Each block adds a huge step to its neighbour's motion, until the sum wraps."""
    random = Random(5)
    favourites = (
        dict.fromkeys(range(MODE_CONTEXTS), FIRST_MOVED)
        | dict.fromkeys(range(DX_CONTEXT, QP_CONTEXT), LARGEST_SYMBOL)
        | dict.fromkeys(range(NODE_CONTEXTS, FIRST_INTRA_NODE_CONTEXT), EMPTY)
    )
    header = synthetic.header_with_random_codebook(random, 2048, 16, flags=CLASSED, favourites=favourites)
    flags = (KEY | DEBLOCK, DEBLOCK, DEBLOCK)
    return synthetic.build_file(header, [bytes([flag, 20]) + random.randbytes(1500) for flag in flags])


def saturation():
    """Means and gains so large that amplitudes and patches meet their limits."""
    random = Random(6)
    favourites = dict.fromkeys(range(MEAN_CONTEXTS, NODE_CONTEXTS), LARGEST_SYMBOL)
    return synthetic.random_file(random, 64, 64, 4, flags=CLASSED, favourites=favourites)


CODEBOOKS = {
    GOLDEN_CODEBOOK: lambda: hvqvideo.train(training_clip(), method="paper", entries=64, averaged=True),
}
STREAMS = {
    "fast.hvq": lambda: encode_file(bunny(5), preset="fast", quality=30),
    "medium.hvq": lambda: encode_file(bunny(8), preset="medium", quality=60, keyint=5),
    "slow.hvq": lambda: encode_file(bunny(8, 112, 80), preset="slow", quality=75),
    "paper.hvq": lambda: encode_file(bunny(2), preset="paper", bpp=0.8),
    "finest.hvq": lambda: encode_file(bunny(2, 64, 64), preset="slow", quality=100),
    "starved.hvq": lambda: encode_file(bunny(3, 192, 128), bits_per_frame=88),
    "refresh.hvq": lambda: encode_file(bunny(10, 96, 64), quality=55, refresh=6, keyint=0),
    "slices.hvq": lambda: encode_file(mostly_flat(2, 512, 512), quality=60),
    "no-deblock.hvq": lambda: encode_file(bunny(3), quality=45, deblock=False),
    "odd-size.hvq": lambda: encode_file(bunny(4, 37, 51), quality=65),
    "one-pixel.hvq": lambda: encode_file(bunny(3, 1, 1), quality=80),
    "colour.hvq": lambda: encode_file(
        bunny(2, 32, 32, full_range=True, matrix="bt709", siting="left"),
        quality=60,
        fps="30000/1001",
        aspect="12/11",
    ),
    "custom-refined.hvq": lambda: encode_file(bunny(3), quality=65, codebook=hvqvideo.train(bunny(6))),
    "custom-averaged.hvq": lambda: encode_file(
        bunny(2, 128, 96), preset="paper", bpp=0.3, codebook=FOLDER / GOLDEN_CODEBOOK
    ),
    "noise.hvq": noise,
    "noise-classed.hvq": lambda: synthetic.random_file(Random(2), 96, 48, 12, flags=CLASSED),
    "noise-averaged.hvq": lambda: synthetic.random_file(Random(3), 96, 32, 6, flags=AVERAGED),
    "noise-paper.hvq": lambda: synthetic.random_file(Random(4), 64, 64, 4, builtin=2),
    "far-motion.hvq": far_motion,
    "saturation.hvq": saturation,
    "link.packets": lambda: encode_packets(bunny(5, 128, 96), bitrate="100k", max_packet=200, refresh=3),
    "tiny.packets": lambda: encode_packets(
        bunny(4, 70, 50, matrix="bt2020", siting="topleft"), bitrate="30k", max_packet=64, fps=7, aspect="4/3"
    ),
    "paper.packets": lambda: encode_packets(bunny(2, 192, 128), preset="paper", bpp=0.02, packets=True),
    "custom.packets": lambda: encode_packets(
        bunny(2), preset="paper", bpp=0.5, packets=True, codebook=FOLDER / GOLDEN_CODEBOOK
    ),
}
PACKET_CODEBOOKS = {"custom.packets": GOLDEN_CODEBOOK}


def describe_codebook(name):
    return {"fingerprint": reference.read_codebook((FOLDER / name).read_bytes()).fingerprint}


def describe_stream(name):
    codebook = PACKET_CODEBOOKS.get(name)
    frames = package_decode_golden(name, codebook)
    first = frames[0]
    return {
        "codebook": codebook,
        "picture": [first.width, first.height, first.siting, first.matrix, first.full_range],
        "frames": [sha256(frame_bytes(frame)) for frame in frames],
    }


def main():
    manifest = read_manifest() if MANIFEST.exists() else {"codebooks": {}, "streams": {}}
    for section, recipes, describe in (
        ("codebooks", CODEBOOKS, describe_codebook),
        ("streams", STREAMS, describe_stream),
    ):
        for name, recipe in recipes.items():
            if name not in manifest[section]:
                data = recipe()
                (FOLDER / name).write_bytes(data)
                manifest[section][name] = {"sha256": sha256(data), **describe(name)}
                MANIFEST.write_text(json.dumps(manifest, indent=1) + "\n")
                print(f"{name}: {len(data)} bytes")


if __name__ == "__main__":
    main()
