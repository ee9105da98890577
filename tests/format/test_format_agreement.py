"""The package and the reference decoder agree on streams that are not stored."""

import ast
import sys
from pathlib import Path
from random import Random

import pytest
import reference
from golden import frame_bytes, package_decode_file, package_decode_packets
from golden.staged import PARTS
from golden.synthetic import random_file
from reference.codebook import AVERAGED, CLASSED

import hvqvideo

CODEBOOK_CHOICES = [
    {"builtin": 1},
    {"builtin": 2},
    {"flags": CLASSED},
    {"flags": AVERAGED},
    {"flags": 0, "base": 2},
    {"flags": CLASSED, "index_bits": 12, "base": 1},
    {"version": 2, "builtin": 3},
    {"version": 2},
    {"version": 2, "favourites": PARTS},
    {"version": 2, "index_bits": 8, "base": 3},
]


def assert_same_pictures(package_frames, video, count):
    assert len(package_frames) == count
    assert [frame_bytes(frame) for frame in package_frames] == video.frames


@pytest.mark.parametrize("format", [1, 2])
@pytest.mark.parametrize("preset", ["fast", "medium", "slow", "paper"])
def test_fresh_file(preset, format, moving_frames):
    encoder = hvqvideo.Encoder(75, 41, preset=preset, bpp=0.8, format=format)
    data = b"".join(map(encoder.encode, moving_frames(4, 75, 41))) + encoder.finish()
    assert_same_pictures(package_decode_file(data), reference.decode_file(data), 4)


@pytest.mark.parametrize("format", [1, 2])
def test_fresh_packets(format, moving_frames):
    encoder = hvqvideo.Encoder(96, 64, bitrate="60k", max_packet=100, refresh=3, format=format)
    packets = [packet for frame in moving_frames(5) for packet in encoder.encode_packets(frame)]
    packets.append(encoder.finish())
    assert_same_pictures(package_decode_packets(packets), reference.decode_packets(packets[::-1]), 5)


@pytest.mark.parametrize("seed", range(60))
def test_slices_of_random_bytes(seed):
    random = Random(seed)
    width, height = random.randint(1, 96), random.randint(1, 64)
    data = random_file(random, width, height, 3, **CODEBOOK_CHOICES[seed % len(CODEBOOK_CHOICES)])
    assert_same_pictures(package_decode_file(data), reference.decode_file(data), 3)


def test_reference_imports_only_the_standard_library():
    imported = set()
    for path in Path(reference.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                imported.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.level == 0:
                imported.add(node.module)
    assert imported and imported <= sys.stdlib_module_names
