"""hvqvideo.js under Node."""

import base64
import json
import random
import shutil
import subprocess
import zlib
from importlib import resources
from pathlib import Path

import pytest
from golden import FOLDER, frame_bytes, read_manifest, sha256
from mutation import mutate

import hvqvideo
from hvqvideo.codec.codebook import BUILTIN_FILES
from hvqvideo.container.header import Header, header_size, parse_header
from hvqvideo.container.parser import RecordParser
from hvqvideo.container.records import control_record, frame_record
from hvqvideo.media.format import VideoFormat

PACKAGE = Path(str(resources.files("hvqvideo")))
GOLDENS = {name: entry for name, entry in read_manifest()["streams"].items() if name.endswith(".hvq")}
OWN_ERRORS = ("FormatError: ", "DamageError: ")


@pytest.fixture
def decode(tmp_path):
    """What decode.mjs says of each file. A hang fails by the time limit."""
    if not shutil.which("node"):
        pytest.skip("there is no Node")

    def run(files, largest_piece=0):
        for number, data in enumerate(files):
            (tmp_path / str(number)).write_bytes(data)
        names = map(str, range(len(files)))
        command = ["node", Path(__file__).with_name("decode.mjs"), str(largest_piece), *names]
        ran = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=60 + len(files) / 10)
        assert not ran.stderr
        return [json.loads(line) for line in ran.stdout.splitlines()]

    return run


def hashes(result):
    return [frame["hash"] for frame in result["frames"]]


def python_frames(data):
    decoder = hvqvideo.Decoder()
    return decoder.decode(data) + decoder.finish()


def split(data):
    size = header_size(data)
    parser = RecordParser(parse_header(data).layout.tiles, size)
    return data[:size], [payload for *_, payload in parser.feed(data[size:])]


@pytest.mark.parametrize("largest_piece", [0, 1, 300])
def test_every_golden_file_matches_however_it_is_cut(decode, largest_piece):
    results = decode([(FOLDER / name).read_bytes() for name in GOLDENS], largest_piece)
    for (name, entry), result in zip(GOLDENS.items(), results, strict=True):
        format = result["format"]
        assert (name, result.get("error"), hashes(result)) == (name, None, entry["frames"])
        assert [format[key] for key in ("width", "height", "siting", "matrix", "fullRange")] == entry[
            "picture"
        ]


def test_new_streams_match_python(decode, encoded, moving_frames):
    frames = moving_frames(30, 233, 171)
    files = [
        encoded(frames, **options)
        for options in [{"quality": 70}, {"bpp": 0.1, "refresh": 7}, {"format": 1, "refresh": 9, "bpp": 0.3}]
    ]
    for data, result in zip(files, decode(files), strict=True):
        assert hashes(result) == [sha256(frame_bytes(frame)) for frame in python_frames(data)]
        assert result["frames"][0]["sizes"] == [233, 171, 233 * 171, 117 * 86, 117 * 86]


def test_frames_bring_their_data(decode):
    data = (FOLDER / "format-2" / "data.hvq").read_bytes()
    expected = [frame.data for frame in python_frames(data)]
    assert any(expected)
    assert [bytes(frame["data"]) for frame in decode([data])[0]["frames"]] == expected


@pytest.mark.parametrize("number", BUILTIN_FILES)
def test_the_built_in_codebooks_are_the_packages(number):
    script = (PACKAGE / "web" / f"codebook-{number}.js").read_text()
    file = (PACKAGE / "codec" / "builtin" / BUILTIN_FILES[number]).read_bytes()
    end = 12 + int.from_bytes(file[8:12], "little")
    assert base64.b64decode(script.split('"')[1]) == file[:end], "run `python run.py web`"


def test_bad_files_are_refused_by_name(decode):
    header = Header(VideoFormat(32, 32), 3).to_bytes()
    bomb = zlib.compress(bytes(1 << 26))
    codebook = b"HVQC\2\1\6\0" + len(bomb).to_bytes(4, "little") + bomb
    codebook += zlib.crc32(codebook).to_bytes(4, "little")
    cases = {
        b"": "the file is empty",
        b"RIFF": "not an .hvq file",
        header[:-1]: "cut short",
        header[:-1] + bytes([header[-1] ^ 1]): "checksum is wrong",
        b"HVQV\3\0\0\0": "version 3, which needs a newer",
        Header(VideoFormat(32, 32), 9).to_bytes(): "codebook 9, which needs a newer",
        Header(VideoFormat(4096, 4096), 3).to_bytes(): "4096x4096, past the limit of 8192x768",
        Header(VideoFormat(32, 32), codebook).to_bytes(): "do not match its header",
        header + control_record(3, b""): "record of kind 3",
    }
    for cause, result in zip(cases.values(), decode(list(cases)), strict=True):
        assert result["error"].startswith(OWN_ERRORS) and cause in result["error"]


def test_damage_is_concealed_and_passes_as_in_python(decode, encoded, moving_frames):
    whole = encoded(moving_frames(60), bpp=0.4, refresh=8)
    files = []
    for seed in range(30):
        chance, damaged = random.Random(seed), bytearray(whole)
        start = chance.randrange(header_size(whole), len(whole) // 2)
        damaged[start : start + chance.choice([1, 50, 900])] = chance.randbytes(chance.choice([0, 2, 400]))
        files.append(bytes(damaged))
    for data, result in zip(files, decode(files, 500), strict=True):
        frames, expected = result["frames"] + result["late"], python_frames(data)
        assert [frame["exact"] for frame in frames] == [frame.exact for frame in expected]
        assert frames[-1]["exact"] and frames[-1]["hash"] == sha256(frame_bytes(expected[-1]))


def test_mutated_frames_with_valid_checksums_decode_as_in_python(decode, fuzz_cases):
    sources = [split((FOLDER / name).read_bytes()) for name in GOLDENS]
    files = []
    for seed in range(fuzz_cases):
        chance = random.Random(seed)
        header, payloads = chance.choice(sources)
        payloads = [(chance.random() < 0.3 and mutate(each, chance)) or each for each in payloads[:10]]
        files.append(header + b"".join(frame_record(*each) for each in enumerate(payloads)))
    compared = 0
    for seed, (data, result) in enumerate(zip(files, decode(files), strict=True)):
        try:
            expected = python_frames(data)
        except hvqvideo.VersionError:
            assert "needs a newer" in result["error"], seed
            continue
        for ours, theirs in zip(result["frames"] + result["late"], expected, strict=True):
            if not theirs.exact:  # Each conceals in its own way.
                break
            assert ours["hash"] == sha256(frame_bytes(theirs)), seed
            compared += 1
    assert compared > fuzz_cases


def test_mutated_headers_and_codebooks_decode_or_are_refused(decode, fuzz_cases):
    def sealed(data):
        return data + zlib.crc32(data).to_bytes(4, "little")

    header, payloads = split((FOLDER / "format-2" / "custom-based.hvq").read_bytes())
    plain, records = parse_header(header), b"".join(frame_record(*each) for each in enumerate(payloads))
    files = []
    for seed in range(fuzz_cases):
        chance = random.Random(seed)
        if seed % 2:
            start = plain._replace(codebook=sealed(mutate(plain.codebook[:-4], chance))).to_bytes()
        else:
            body = mutate(plain._replace(codebook=3).to_bytes()[8:-4], chance)
            start = sealed(b"HVQV\2" + len(body).to_bytes(3, "little") + body)
        files.append(start + records)
    errors = [result["error"] for result in decode(files) if "error" in result]
    assert 0 < len(errors) < fuzz_cases and all(error.startswith(OWN_ERRORS) for error in errors)
