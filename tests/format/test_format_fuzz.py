"""Format 2 on random and mutated input, with checksums made valid. docs/development.md tells of long runs."""

import os
import zlib
from collections import Counter
from contextlib import suppress
from functools import cache
from random import Random

import numpy as np
import pytest
from golden import FOLDER, frame_bytes, synthetic
from golden.staged import PARTS, Stage
from mutation import mutate
from reference.file import CODEBOOK_TAG
from reference.headers import CARRY, DEBLOCK, KEY, REPEAT
from scenes import Loop, cuts

import hvqvideo
from hvqvideo import Decoder, FormatError, jit
from hvqvideo.codec import header_kernels, headers
from hvqvideo.codec.codebook import DEFAULT, Codebook, builtin
from hvqvideo.codec.decode.decoder import FrameDecoder
from hvqvideo.codec.encode.settings import Bitrate, Quality
from hvqvideo.codec.layout import Layout

SIZE, BANDED_SIZE = (70, 50), (513, 481)
CODEBOOK_HEAD = 12


@pytest.fixture
def fuzz(fuzz_cases):
    """Run each case with its own seed, and count what they return."""

    def run(try_case):
        first, outcomes = int(os.environ.get("HVQVIDEO_FUZZ_START", "0")), Counter()
        for case in range(first, first + fuzz_cases):
            try:
                outcomes[try_case(Random(case))] += 1
            except Exception as error:
                raise AssertionError(f"case {case} failed") from error
        print(dict(outcomes))
        return outcomes

    return run


@cache
def staged_codebook_file():
    return synthetic.random_codebook(Random(0), favourites=PARTS, version=2)


@cache
def staged_codebook():
    return Codebook.from_bytes(staged_codebook_file())


@cache
def encoded_frames():
    ways = [
        (Quality(70), {}),
        (Quality(20), {"keyint": 3}),
        (Bitrate(2000), {"refresh": 3, "max_packet": 80}),
    ]
    return [Loop(*SIZE, rate, **more).run(cuts(*SIZE, 6)).coded for rate, more in ways]


def carrying(codebook_file, size, frames):
    extension = synthetic.extension(CODEBOOK_TAG, codebook_file)
    return synthetic.build_file(synthetic.file_header(*size, 0, extension, version=2), frames)


def step(decoder, data):
    """The outcome, or None if the frame is refused; and the picture after it."""
    outcome = None
    with suppress(FormatError):
        outcome = decoder.decode(data)
    return outcome, b"".join(plane.tobytes() for plane in decoder.reconstruction.planes())


HEADER_PROBE = """
def run(cursor: Cursor, header: Header, slices: I64, output: U8, tiles: int, results: I64) -> None:
    results[0] = take_header(cursor, header, tiles)
    if results[0]:
        results[1] = cursor.position
        results[2] = take_slices(cursor, slices, tiles)
        results[3] = put_header(output, header)
"""


def test_header_kernels_agree_with_python(fuzz):
    names = dict(vars(header_kernels))
    exec(HEADER_PROBE, names)  # Having no file, it is never cached, so it cannot be stale.
    probe = jit.entry(names["run"])

    def try_case(rng):
        size = rng.choice([(1, 1), SIZE, (8192, 33), (8192, 8192)])
        tiles = -(-size[0] // 32) * -(-size[1] // 32)
        data = synthetic.random_frames(rng, *size, 2, rng.choice([1, 2]))[rng.randrange(2)]
        data = rng.choice([data, data[: rng.randrange(16)], mutate(data, rng), mutate(data[:14], rng)])
        if data == REPEAT:
            return "repeat"  # The kernels leave it to Python.
        cursor = header_kernels.Cursor(data=np.frombuffer(bytearray(data or b"?"), np.uint8), end=len(data))
        taken, results = header_kernels.Header(), np.zeros(4, np.int64)
        slices = np.zeros((min(tiles, len(data) + 1), header_kernels.SLICE_FIELDS), np.int64)
        output = np.zeros(header_kernels.MAX_HEADER_BYTES, np.uint8)
        probe(cursor, taken, slices, output, tiles, results)
        is_valid, position, count, written = results.tolist()
        try:
            header, size = headers.read_frame_header(data, tiles)
        except FormatError:
            assert not is_valid
            return "bad header"
        assert (
            is_valid and position == size and header == tuple(getattr(taken, name) for name in header._fields)
        )
        assert output[:written].tobytes() == header.to_bytes()
        assert headers.read_frame_header(header.to_bytes(), tiles) == (header, written)
        try:
            expected = headers.read_slices(data, size, tiles)
        except FormatError:
            assert count == -1
            return "bad slice"
        assert count == len(expected) and slices[:count].tolist() == list(map(list, expected))
        return "valid"

    assert fuzz(try_case).keys() >= {"valid", "bad header", "bad slice"}


def test_fuzzed_frames_decode_alike_after_a_restore(fuzz):
    def try_case(rng):
        if rng.random() < 0.3:
            size, codebook, frames = SIZE, builtin(DEFAULT), rng.choice(encoded_frames())
        else:
            size = BANDED_SIZE if rng.random() < 0.01 else (rng.randint(1, 130), rng.randint(1, 100))
            codebook = rng.choice([builtin(DEFAULT), staged_codebook()])
            frames = synthetic.random_frames(rng, *size, 6, version=2)
        frames = [
            rng.choice([data, data, data, mutate(data, rng), mutate(data, rng), None]) for data in frames
        ]
        decoder, split = FrameDecoder(Layout(*size), codebook, rng.choice([1, 2])), rng.randrange(4)
        for data in frames[:split]:
            step(decoder, data)
        saved = decoder.save()
        steps = [(data, step(decoder, data)) for data in frames[split:]]
        for data in frames[: rng.randrange(3)]:
            step(decoder, data)
        decoder.restore(saved)
        # A refused frame changes nothing, so it can be left out.
        assert all(step(decoder, data) == result for data, result in steps if result[0])
        return (
            "decoded" if any(result[0] and not result[0].concealed_tiles for _, result in steps) else "lost"
        )

    outcomes = fuzz(try_case)
    assert outcomes["decoded"] > outcomes["lost"]


@cache
def unpacked_codebooks():
    """The first eight bytes and the unpacked model of each."""
    golden = (FOLDER / "format-2" / "refined-64.hvqc").read_bytes()
    files = staged_codebook_file(), Codebook.from_bytes(golden).to_bytes(for_decoder=True)
    return [(data[:8], zlib.decompress(data[CODEBOOK_HEAD:-4])) for data in files]


def mutated_codebook(rng):
    start, model = rng.choice(unpacked_codebooks())
    model = bytearray(model)
    for _ in range(rng.choice([1, 4])):
        size = rng.choice([1, 16, 3000, 30_000])
        at, extremes = rng.randrange(len(model) - size), bytes(rng.choices([0, 255, 127, 129], k=256))
        model[at : at + size] = rng.randbytes(size).translate(rng.choice([None, extremes]))
    packed = zlib.compress(model if rng.random() < 0.1 else model.replace(b"\x80", b"\x81"), 0)
    body = start + len(packed).to_bytes(4, "little") + packed
    return synthetic.with_crc32(mutate(body, rng) if rng.random() < 0.15 else body)


def test_fuzzed_files_with_their_codebooks(fuzz):
    def try_case(rng):
        size = rng.randint(1, 96), rng.randint(1, 64)
        frames = synthetic.random_frames(rng, *size, 4, version=rng.choice([1, *[2] * 9]))
        frames = [mutate(data, rng) or b"\0" if rng.random() < 0.2 else data for data in frames]
        decoder = Decoder(threads=1)
        try:
            decoded = decoder.decode(carrying(mutated_codebook(rng), size, frames)) + decoder.finish()
        except FormatError:
            return "refused"
        assert [(frame.width, frame.height) for frame in decoded] == [size] * len(frames)
        return "decoded"

    outcomes = fuzz(try_case)
    assert outcomes["decoded"] > outcomes["refused"] > 0


def sweeping_frames(rng, size):
    """Stillness, snapshots and every kind of block, in and out of sweeps. Also where each sweep lies."""
    stage, sweeps = Stage(rng.random(), *size), []

    def add(flags=0, refresh=None):
        part = rng.choice([None, *range(len(PARTS))])
        flags |= rng.choice([0, DEBLOCK]) | (rng.randrange(8) << 4)
        stage.add(part, flags, setup=rng.randrange(32) << 3, refresh=refresh, size=200)
        if rng.random() < 0.05:
            stage.frames.append(REPEAT)

    add(KEY)
    for _ in range(2):
        stage.keep_still(rng.choice([0, 0, 9]))
        add(rng.choice([0, CARRY]))
        first, start = len(stage.frames), 0
        while start < stage.tiles:
            count, last = rng.randint(1, stage.tiles - start), len(stage.frames)
            add(rng.choice([0, CARRY]) if start else 0, (start, count))
            start += count
        sweeps.append((first, last))
        for _ in range(3):
            add(rng.choice([0, 0, CARRY]))
    return stage.frames, sweeps


def test_the_background_is_exact_after_a_loss_a_late_join_or_a_seek(fuzz, tmp_path):
    def try_case(rng):
        size = rng.randint(1, 110), rng.randint(1, 80)
        frames, sweeps = sweeping_frames(rng, size)
        whole, other = (FrameDecoder(Layout(*size), staged_codebook(), 1) for _ in range(2))
        pictures = [step(whole, data)[1] for data in frames]

        first, last = rng.choice(sweeps)
        joined = rng.choice([0, first, rng.randrange(first + 1)])
        lost = {rng.randrange(first) for _ in range(rng.randrange(3))}
        for number in range(joined, len(frames)):
            outcome, picture = step(other, None if number in lost else frames[number])
            assert picture == pictures[number] if outcome.exact else number < last, f"frame {number}"
        if rng.random() < 0.8:
            return "joined"
        (tmp_path / "case.hvq").write_bytes(carrying(staged_codebook_file(), size, frames))
        with hvqvideo.open(tmp_path / "case.hvq", threads=1) as video:
            for number in rng.choices(range(len(frames)), k=4):
                assert frame_bytes(video[number]) == pictures[number], f"frame {number}"
        return "joined and sought"

    assert len(fuzz(try_case)) == 2
