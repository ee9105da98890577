"""The recipes of the files in format-2/."""

from random import Random

import hvqvideo

from . import FOLDER, staged, staged_packets
from .footage import bunny, encode_file, encode_packets, mostly_flat, passer_by
from .synthetic import random_file

GOLDEN_CODEBOOK = "format-2/refined-64.hvqc"
SECRET = bytes(range(32))


def in_folder(entries):
    return {f"format-2/{name}": entry for name, entry in entries.items()}


CODEBOOKS = {GOLDEN_CODEBOOK: lambda: hvqvideo.train(bunny(6), entries=64)}
STAGED = in_folder(
    {
        "holds.hvq": staged.holds,
        "long-stillness.hvq": staged.long_stillness,
        "background-motion.hvq": staged.background_motion,
        "far-motion.hvq": staged.far_motion,
        "filters.hvq": staged.filters,
        "extremes.hvq": staged.extremes,
        "noise.hvq": lambda: random_file(Random(1), 88, 72, 24, version=2),
        "noise-128.hvq": lambda: random_file(Random(4), 96, 48, 12, version=2, index_bits=7),
    }
)
"""These alone use every tool of the coded frame, so no change to the encoder can leave one out."""

STREAMS = STAGED | in_folder(
    {
        "noise-builtin.hvq": lambda: random_file(Random(3), 64, 48, 12, builtin=3, version=2),
        "fast.hvq": lambda: encode_file(bunny(5), preset="fast", quality=30),
        "medium.hvq": lambda: encode_file(bunny(8), preset="medium", quality=60, keyint=5),
        "slow.hvq": lambda: encode_file(bunny(8, 112, 80), preset="slow", quality=75),
        "paper.hvq": lambda: encode_file(bunny(2), preset="paper", bpp=0.8),
        "finest.hvq": lambda: encode_file(bunny(2, 64, 64), preset="slow", quality=100),
        "starved.hvq": lambda: encode_file(bunny(3, 192, 128), bits_per_frame=120),
        "passer-by.hvq": lambda: encode_file(passer_by(30), quality=45),
        "refresh.hvq": lambda: encode_file(passer_by(26), quality=45, refresh=6, keyint=0),
        "slices.hvq": lambda: encode_file(mostly_flat(2, 512, 512), quality=60),
        "odd-size.hvq": lambda: encode_file(bunny(4, 37, 51), quality=35),
        "one-pixel.hvq": lambda: encode_file(bunny(3, 1, 1), quality=80),
        "data.hvq": lambda: encode_file(bunny(3, 32, 32), [b"first", b"", bytes(range(256))], quality=50),
        "custom-based.hvq": lambda: encode_file(bunny(3), quality=65, codebook=hvqvideo.train(bunny(6))),
        "custom-64.hvq": lambda: encode_file(bunny(3), quality=65, codebook=FOLDER / GOLDEN_CODEBOOK),
        "link.packets": lambda: encode_packets(bunny(5, 128, 96), bitrate="100k", max_packet=200, refresh=3),
        "keyed.packets": lambda: encode_packets(
            bunny(5), bitrate="80k", max_packet=150, expect_loss=20, key=SECRET
        ),
        "paper.packets": lambda: encode_packets(bunny(2), preset="paper", bpp=0.2, packets=True),
        "custom.packets": lambda: encode_packets(
            bunny(2), bpp=0.5, packets=True, codebook=FOLDER / GOLDEN_CODEBOOK
        ),
        "mended.packets": staged_packets.mended,
        "mended-keyed.packets": lambda: staged_packets.mended(SECRET),
    }
)
DECODER_OPTIONS = in_folder(
    {
        "custom.packets": {"codebook": GOLDEN_CODEBOOK},
        "keyed.packets": {"key": SECRET.hex()},
        "mended-keyed.packets": {"key": SECRET.hex()},
    }
)
