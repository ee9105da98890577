import zlib
from fractions import Fraction

import pytest

from hvqvideo import DamageError, FormatError, VersionError
from hvqvideo.codec.headers import varint
from hvqvideo.container.header import Header, parse_header
from hvqvideo.container.writer import StreamWriter
from hvqvideo.media.format import VideoFormat

PLAIN = Header(VideoFormat(352, 288), 1, version=1)
BODY = PLAIN.to_bytes()[8:-4]


def sealed(body, version=1):
    data = b"HVQV" + bytes([version]) + len(body).to_bytes(3, "little") + body
    return data + zlib.crc32(data).to_bytes(4, "little")


@pytest.mark.parametrize("codebook", [1, 2, b"any bytes at all" * 100])
def test_everything_survives(codebook):
    format = VideoFormat(8192, 1, Fraction(30000, 1001), Fraction(128, 117), "topleft", True, "bt2020")
    assert parse_header(Header(format, codebook).to_bytes()) == Header(format, codebook, version=2)


def test_the_example_in_the_specification():
    writer = StreamWriter(PLAIN)
    assert (writer.frame(b"\0") + writer.frame(b"\0") + writer.end()) == bytes.fromhex(
        "48 56 51 56 01 0a 00 00 e0 02 a0 02 19 01 00 00 00 01 e2 2d 9e 00"
        " 01 00 3e 2e 01 00 3f 2e 00 01 05 00 02 1e 00 05 00 1e bc ea cf"
    )


def test_every_flipped_bit_and_every_cut_is_refused():
    data = PLAIN.to_bytes()
    for bit in range(8 * len(data)):
        with pytest.raises(FormatError):
            parse_header((int.from_bytes(data, "big") ^ 1 << bit).to_bytes(len(data), "big"))
    for size in range(len(data)):
        with pytest.raises(DamageError):
            parse_header(data[:size])


def test_an_even_extension_is_skipped():
    assert parse_header(sealed(BODY + b"\x02\x03abc")) == PLAIN


@pytest.mark.parametrize(
    "data", [sealed(BODY, 3), sealed(BODY + b"\x03\x00"), sealed(BODY[:-2] + b"\x20\x01")]
)
def test_what_is_newer_says_to_upgrade(data):
    with pytest.raises(VersionError, match="upgrade"):
        parse_header(data)


@pytest.mark.parametrize(
    ("numbers", "cause"),
    [
        ((8193, 16, 25, 1, 0, 0, 0, 1), "outside the limits"),
        ((0, 16, 25, 1, 0, 0, 0, 1), "outside the limits"),
        ((16, 16, 25, 0, 0, 0, 0, 1), "zero"),
        ((16, 16, 1 << 40, 1, 0, 0, 0, 1), "limit"),
        ((16, 16, 25, 1, 0, 0, 0, 0), "codebook"),
        ((16, 16, 25, 1, 0, 0, 0, 0, 1, 1 << 50), "past the end"),
    ],
)
def test_a_sound_checksum_does_not_excuse_bad_values(numbers, cause):
    with pytest.raises(FormatError, match=cause):
        parse_header(sealed(b"".join(map(varint, numbers))))
