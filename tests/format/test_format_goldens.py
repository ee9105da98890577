"""Both decoders give the recorded pictures for the golden files, which between them use every coding tool."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import product

import pytest
import reference
from cryptography.hazmat.primitives.ciphers.aead import ChaCha20Poly1305
from golden import (
    CODEBOOK_3_HASH,
    FOLDER,
    frame_bytes,
    package_decode_file,
    package_decode_golden,
    read_manifest,
    sha256,
    unpack_packets,
)
from golden.format_2 import STAGED
from reference.codebook import BUILTIN_FILES, BUILTIN_FOLDER
from reference.envelopes import Key

import hvqvideo

MANIFEST = read_manifest()
STREAMS, CODEBOOKS = MANIFEST["streams"], MANIFEST["codebooks"]
BUILTIN_HASHES = {
    1: "bb17e0946bc5c154d45153dca3091991ce79679cdf1459d6234a5c025b5fbdfe",
    2: "51c548d2c873f62b63d352474cb1f1cd047ef747d38508000b22a6b7d9ed806c",
    3: CODEBOOK_3_HASH.read_text().strip(),
}


def each(name, *ranges):
    return [(name, *values) for values in product(*ranges)]


FRACTIONS = [*each("luma fraction", range(4), range(4)), *each("chroma fraction", range(8), range(8))]
REFERENCE_EDGES = [
    "motion past the border",
    *each("motion wholly past the border", ["left", "top", "right", "bottom"]),
    *each("refresh clamp", ["first row", "later row"]),
]
FRAME_TOOLS = [
    *each("frame", ["key", "inter", "refresh"]),
    *each("carry", ["one slice", "several slices"]),
    *each("prior set", range(3)),
    *each("magnitude symbol", range(16)),
    "data that starts FF FF",
    *each("qp change", ["up", "down", "none"]),
    *each("implied tile", ["intra", "skipped"]),
    "overhanging tile",
    *each("block", ["intra", "inter", "merged", "skipped"], range(1, 4)),
    *each("inter block symbol", range(2, 16)),
    *each("intra mode", range(16)),
    *FRACTIONS,
    *REFERENCE_EDGES,
    "motion that wraps",
    *each("node role", range(6)),
    *each("node symbol", range(16)),
    *each("luma leaf", range(4)),
    *each("chroma leaf", range(3)),
    *each("mean", range(4)),
    "longest leaf",
    *each("saturated", ["mean", "amplitude", "patch"]),
    *each("book", range(6)),
    *each("deblocking", [False, True]),
    *each("edge", ["intra", "residual", "motion", "refresh front"]),
]
CONTAINER_TOOLS = [
    *each("record", ["short", "medium", "long"]),
    "seek point",
    *each("packet field", ["size", "rate", "aspect"], ["coded", "written out"]),
    "end mark",
]
RELEASE_1_TOOLS = [
    *FRAME_TOOLS,
    *CONTAINER_TOOLS,
    *each("unclassed shape", range(4)),
    *each("averaged shape", range(4)),
    *each("file codebook", range(3)),
    "skipped extension",
    "data record",
    *each("packet codebook", range(3)),
]
FORMAT_2_FRAME_TOOLS = [
    *FRAME_TOOLS,
    ("frame", "repeat"),
    *each("prior set", range(3, 8)),
    *each("raw bits", ["partly past the start", "wholly past the start"]),
    *each("gain", range(1, 17)),
    *each("gain class", range(30)),
    *each("mirroring", range(8)),
    *each("predictor", ["replaced by zero", "moved background"]),
    *each("background", [*REFERENCE_EDGES, *each("luma fraction", range(4), range(4))]),
    *each("square", ["held", "held for the last time", "still for the longest count"]),
    *each("square taken", ["intra-only", "still", "moving"]),
    *each("luma filter", range(8), [False, True]),
    *each("chroma filter", range(8), [False, True]),
    *each("carried filter", [False, True]),
]
FORMAT_2_CONTAINER_TOOLS = [
    *CONTAINER_TOOLS,
    ("file version", 2),
    *each("file codebook", [0, 2, 3]),
    "data record",
    ("packet version", 2),
    *each("packet codebook", [0, 2, 3]),
    *each("packet option", ["fragment", "repeats", "crowd", "round_trip", "data"]),
    *each("parity", ["sum", "resent"]),
    "rebuilt packet",
    "sealed packet",
]
FORMAT_2_STREAMS = [name for name in STREAMS if name.startswith("format-2/")]
COVERAGE = {
    "release 1": ([name for name in STREAMS if name not in FORMAT_2_STREAMS], RELEASE_1_TOOLS),
    "frames of format 2": (STAGED, FORMAT_2_FRAME_TOOLS),
    "files and packets of version 2": (FORMAT_2_STREAMS, FORMAT_2_CONTAINER_TOOLS),
}


@cache
def reference_decode(name):
    data = (FOLDER / name).read_bytes()
    if name.endswith(".hvq"):
        return reference.decode_file(data)
    codebook_name = STREAMS[name]["codebook"]
    codebook = codebook_name and reference.read_codebook((FOLDER / codebook_name).read_bytes())
    key = Key(bytes.fromhex(STREAMS[name]["key"]), ChaCha20Poly1305) if "key" in STREAMS[name] else None
    return reference.decode_packets(unpack_packets(data), codebook, key)


def describe_picture(source):
    return [source.width, source.height, source.siting, source.matrix, source.full_range]


def test_golden_files_are_all_listed_and_unchanged():
    files = [path for path in FOLDER.rglob("*") if path.suffix in (".hvq", ".hvqc", ".packets")]
    recorded = {name: entry["sha256"] for name, entry in (STREAMS | CODEBOOKS).items()}
    assert {path.relative_to(FOLDER).as_posix(): sha256(path.read_bytes()) for path in files} == recorded


@pytest.mark.parametrize("name", STREAMS)
def test_package_decodes_golden(name):
    frames = package_decode_golden(name, STREAMS[name]["codebook"], STREAMS[name].get("key"))
    assert [sha256(frame_bytes(frame)) for frame in frames] == STREAMS[name]["frames"]
    assert describe_picture(frames[0]) == STREAMS[name]["picture"]
    assert not any(frame.concealed for frame in frames)
    assert "data" not in STREAMS[name] or [frame.data.hex() for frame in frames] == STREAMS[name]["data"]


@pytest.mark.parametrize("name", [name for name in FORMAT_2_STREAMS if name.endswith(".hvq")])
def test_seeking_backward_gives_the_same_pictures(name):
    with hvqvideo.open(FOLDER / name) as video:
        for number in range(len(video))[::-1][:40]:
            assert sha256(frame_bytes(video[number])) == STREAMS[name]["frames"][number]


@pytest.mark.parametrize("name", STREAMS)
def test_reference_decodes_golden(name):
    video = reference_decode(name)
    assert [sha256(frame) for frame in video.frames] == STREAMS[name]["frames"]
    assert describe_picture(video.format) == STREAMS[name]["picture"]


@pytest.mark.parametrize(("names", "tools"), COVERAGE.values(), ids=COVERAGE)
def test_goldens_use_every_coding_tool(names, tools):
    seen = sum((reference_decode(name).seen for name in names), Counter())
    unused = [tool for tool in tools if not seen[tool]]
    assert not unused, f"no golden file uses {unused}"


def test_metadata_is_what_the_encoder_was_given():
    rate, aspect = Fraction(30000, 1001), Fraction(12, 11)
    assert reference_decode("colour.hvq").format == (32, 32, rate, aspect, "left", "bt709", True)
    assert reference_decode("tiny.packets").format == (70, 50, 7, Fraction(4, 3), "topleft", "bt2020", False)
    with hvqvideo.open(FOLDER / "colour.hvq") as video:
        assert (video.fps, video.aspect) == (rate, aspect)


def test_tiny_packets_have_the_smallest_limit():
    assert max(map(len, unpack_packets((FOLDER / "tiny.packets").read_bytes()))) <= 64


def test_carried_codebooks_are_of_both_trained_kinds():
    refined = reference_decode("custom-refined.hvq").codebook
    averaged = reference_decode("custom-averaged.hvq").codebook
    assert (refined.classed, refined.base, refined.has_tables) == (True, 1, False)
    assert refined.fingerprint != reference.builtin_codebook(1).fingerprint
    assert (averaged.averaged, averaged.entries, averaged.has_tables) == (True, 64, False)


def test_carried_codebooks_of_version_2_have_a_base_and_every_size():
    based, *others = (
        reference_decode(f"format-2/{name}.hvq").codebook
        for name in ("custom-based", "custom-64", "noise-128")
    )
    assert (based.version, based.base, based.entries) == (2, 3, 256)
    assert based.fingerprint != reference.builtin_codebook(3).fingerprint
    assert [(codebook.version, codebook.entries) for codebook in others] == [(2, 64), (2, 128)]


@pytest.mark.parametrize("name", CODEBOOKS)
def test_golden_codebook_loads_and_encodes(name, moving_frames):
    codebook = reference.read_codebook((FOLDER / name).read_bytes())
    assert codebook.has_tables
    assert codebook.fingerprint == CODEBOOKS[name]["fingerprint"]

    [source] = moving_frames(1)
    options = {"preset": "paper", "codebook": FOLDER / name, "bpp": 1}
    encoder = hvqvideo.Encoder(source.width, source.height, **options)
    data = encoder.encode(source) + encoder.finish()
    [decoded] = package_decode_file(data)
    assert reference.decode_file(data).frames == [frame_bytes(decoded)]
    assert abs(decoded.y.astype(int) - source.y).mean() < source.y.std() / 3

    # A packet holds the fingerprint as the package computes it, and the reference checks that.
    packets = hvqvideo.Encoder(source.width, source.height, packets=True, **options).encode_packets(source)
    assert len(reference.decode_packets(packets, codebook).frames) == 1


@pytest.mark.parametrize("number", BUILTIN_FILES)
def test_builtin_codebook_never_changes(number):
    assert sha256((BUILTIN_FOLDER / BUILTIN_FILES[number]).read_bytes()) == BUILTIN_HASHES[number]
