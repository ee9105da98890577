"""The recipes of release 1's files. They are a record: today's encoder would write other bytes."""

from functools import partial
from random import Random

from reference.blocks import DX_CONTEXT, FIRST_MOVED, MODE_CONTEXTS, QP_CONTEXT
from reference.codebook import AVERAGED, CLASSED
from reference.headers import DEBLOCK, KEY
from reference.residual import EMPTY, MEAN_CONTEXTS, NODE_CONTEXTS

import hvqvideo

from . import FOLDER, footage, synthetic
from .footage import bunny, mostly_flat, training_clip
from .synthetic import FIRST_INTRA_NODE_CONTEXT, LARGEST_SYMBOL

GOLDEN_CODEBOOK = "averaged-64.hvqc"

encode_file = partial(footage.encode_file, format=1)
encode_packets = partial(footage.encode_packets, format=1)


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
    header = synthetic.header_with_random_codebook(random, 2048, 16, flags=CLASSED, favourites=[favourites])
    flags = (KEY | DEBLOCK, DEBLOCK, DEBLOCK)
    return synthetic.build_file(header, [bytes([flag, 20]) + random.randbytes(1500) for flag in flags])


def saturation():
    """Means and gains so large that amplitudes and patches meet their limits."""
    random = Random(6)
    favourites = dict.fromkeys(range(MEAN_CONTEXTS, NODE_CONTEXTS), LARGEST_SYMBOL)
    return synthetic.random_file(random, 64, 64, 4, flags=CLASSED, favourites=[favourites])


CODEBOOKS = {
    GOLDEN_CODEBOOK: lambda: hvqvideo.train(
        training_clip(), method="paper", entries=64, averaged=True, format=1
    ),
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
    "custom-refined.hvq": lambda: encode_file(
        bunny(3), quality=65, codebook=hvqvideo.train(bunny(6), format=1)
    ),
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
DECODER_OPTIONS = {"custom.packets": {"codebook": GOLDEN_CODEBOOK}}
