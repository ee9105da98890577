"""Mutated codebooks under valid checksums. With NUMBA_BOUNDSCHECK=1 a stray access raises."""

import functools
import random
import struct
import zlib
from collections import Counter
from dataclasses import replace

import numpy as np
from scenes import Loop, noise, pan

from hvqvideo.codec.codebook import DEFAULT, DEFAULT_OF_FORMAT_1, PAPER, Codebook, builtin
from hvqvideo.codec.encode.presets import PRESETS
from hvqvideo.codec.encode.settings import Bitrate, Quality
from hvqvideo.errors import DamageError, FormatError, VersionError

SIZE = 40, 33
FRAMES = pan(*SIZE, 2) + noise(*SIZE, 1, (0, 255))
HEADER_BYTES = 12


def cut_down(codebook, entries):
    return replace(
        codebook,
        shapes=codebook.shapes[:, :entries],
        shape_weights=codebook.shape_weights[:, :entries],
        last_tables=codebook.last_tables % entries,
    )


@functools.cache
def seeds():
    """The first eight bytes, the unpacked model and the unpacked tables of each kind of codebook."""
    classed, single = cut_down(builtin(DEFAULT_OF_FORMAT_1), 64), cut_down(builtin(PAPER), 64)
    patches = np.random.default_rng(0).integers(-128, 128, (1, 64, 1344), np.int8)
    made = []
    mirrored = (
        replace(builtin(DEFAULT), shapes=builtin(DEFAULT).shapes[:, :64]),
        replace(builtin(DEFAULT), base=DEFAULT),
    )
    for codebook in (
        classed,
        single,
        replace(single, patches=patches),
        replace(builtin(PAPER), base=PAPER),
        *mirrored,
    ):
        data = codebook.to_bytes()
        end = HEADER_BYTES + int.from_bytes(data[8:HEADER_BYTES], "little")
        made.append((data[:8], zlib.decompress(data[HEADER_BYTES:end]), zlib.decompress(data[end:-4])))
    return made


def overwrite(data, rng):
    data = bytearray(data)
    for _ in range(rng.choice([1, 2, 8])):
        at = rng.choice([0, rng.randrange(1024), rng.randrange(len(data))])
        size = min(rng.choice([1, 16, 1024, 20_000]), len(data) - at)
        extremes = rng.randbytes(size).translate(b"\x7f\x81" * 128)
        run = bytes([rng.choice([0, 1, 63, 127, 128, 129, 255])]) * size
        data[at : at + size] = rng.choice([rng.randbytes(size).replace(b"\x80", b"\x81"), extremes, run])
    return bytes(data)


def mutated_codebook(rng):
    start, model, tables = rng.choice(seeds())
    model = overwrite(model, rng) if rng.random() < 0.8 else model
    tables = overwrite(tables, rng) if rng.random() < 0.4 else tables
    model = zlib.compress(model[: rng.randrange(len(model))] if rng.random() < 0.03 else model, 0)
    body = bytearray(start + struct.pack("<I", len(model)) + model + zlib.compress(tables, 0))
    if rng.random() < 0.3:
        at = rng.choice([rng.randrange(HEADER_BYTES + 8), rng.randrange(4, 8), rng.randrange(len(body))])
        body[at] = rng.choice([rng.randrange(14), rng.randrange(256)])
    if rng.random() < 0.05:
        del body[rng.randrange(rng.choice([20, len(body)])) :]
    return bytes(body) + struct.pack("<I", zlib.crc32(body))


def try_case(case):
    rng = random.Random(case)
    try:
        codebook = Codebook.from_bytes(mutated_codebook(rng))
    except FormatError as error:
        return type(error)
    if codebook.inner_tables is None:
        return "no tables"
    rate = rng.choice([Quality(0), Quality(60), Quality(100), Bitrate(2000)])
    loop = Loop(*SIZE, rate, rng.choice(list(PRESETS)), codebook=codebook).run(FRAMES)
    assert isinstance(rate, Quality) or 8 * max(loop.sizes) <= rate.frame_bits
    return "coded"


def test_fuzzed_codebooks_are_refused_or_code_exactly(fuzz_cases):
    outcomes = Counter()
    for case in range(fuzz_cases):
        try:
            outcomes[try_case(case)] += 1
        except Exception as error:
            raise AssertionError(f"case {case} failed") from error
    print(dict(outcomes))
    assert outcomes["coded"] > fuzz_cases / 4 and outcomes[DamageError] and outcomes[VersionError]
