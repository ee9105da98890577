"""The worked examples in the format pages are what the pages' rules give."""

import re
from collections import Counter
from fractions import Fraction
from pathlib import Path

from golden.synthetic import build_file, file_header
from reference.packets import read_packet

DOCS = Path(__file__).parents[2] / "docs"


def example_bytes(page):
    example = (DOCS / page).read_text(encoding="utf-8").split("## Example")[1].split("```")[1]
    return bytes.fromhex(" ".join(re.findall(r"^(?:[0-9a-f]{2}(?: +|$))+", example, re.MULTILINE)))


def test_file_example():
    assert example_bytes("file-format.md") == build_file(file_header(352, 288), [b"\0", b"\0"])


def test_packet_example():
    stream, frame, unit = read_packet(example_bytes("packet-format.md"), Counter())
    assert (stream.number, stream.builtin, frame, unit) == (0x1234, 1, 7, b"")
    assert stream.format[:4] == (176, 144, Fraction(25, 2), 1)
