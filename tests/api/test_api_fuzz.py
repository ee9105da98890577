"""Mutations under valid checksums, to reach the kernels. With NUMBA_BOUNDSCHECK=1 a stray access raises."""

import random
import zlib
from contextlib import suppress

import pytest
from mutation import mutate

import hvqvideo
from hvqvideo import Decoder, Encoder, FormatError
from hvqvideo.container.header import header_size
from hvqvideo.container.parser import RecordParser
from hvqvideo.container.records import END, control_record, data_record, frame_record

OPTIONS = [
    {"quality": 70},
    {"preset": "paper", "bpp": 1},
    {"bpp": 0.6, "refresh": 2},
    {"preset": "slow", "quality": 20},
]
LIMIT = "512x512"  # A larger picture is valid, and merely slow.


@pytest.fixture(scope="module")
def files(moving_frames):
    """The header, coded frames and end record's body of each."""
    made = []
    for options in OPTIONS:
        encoder = Encoder(70, 50, **options)
        data, end = b"".join(map(encoder.encode, moving_frames(6, 70, 50))), encoder.finish()
        size = header_size(data)
        made.append(
            (data[:size], [record[2] for record in RecordParser(6, size).feed(data[size:])], end[4:-4])
        )
    return made


def mutated_file(header, payloads, end, rng):
    if rng.random() < 0.3:
        body = mutate(header[8:-4], rng)
        header = header[:5] + len(body).to_bytes(3, "little") + body
        header += zlib.crc32(header).to_bytes(4, "little")
    payloads = [mutate(payload, rng) or b"\0" if rng.random() < 0.4 else payload for payload in payloads]
    records = b"".join(
        data_record(rng.choice([b"", b"", b"ab"])) + frame_record(*each) for each in enumerate(payloads)
    )
    records = mutate(records, rng) if rng.random() < 0.2 else records
    return header + records + control_record(END, mutate(end, rng) if rng.random() < 0.2 else end)


def test_fuzzed_files(tmp_path, files, fuzz_cases):
    decoded = 0
    for case in range(fuzz_cases):
        rng = random.Random(case)
        data = mutated_file(*rng.choice(files), rng)
        (tmp_path / "case.hvq").write_bytes(data)
        with suppress(FormatError):
            decoder = Decoder(threads=1, max_size=LIMIT)
            frames = decoder.decode(data) + decoder.finish()
            decoded += sum(frame.concealed < 1 for frame in frames)
            with hvqvideo.open(tmp_path / "case.hvq", threads=1) as video:
                assert not len(video) or video[rng.randrange(len(video))].width == video.width
    assert decoded > fuzz_cases
