"""hvqvideo info"""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from fractions import Fraction
from typing import Any

from hvqvideo.cli.progress import describe_rate
from hvqvideo.codec.headers import read_frame_header
from hvqvideo.container.header import Header
from hvqvideo.container.reader import FileReader
from hvqvideo.container.records import record_bytes
from hvqvideo.errors import DamageError

FrameFacts = tuple[int, bool]
"""A frame's bits, which are 0 if it was lost, and whether it is a key frame."""


def run(arguments: Namespace) -> int:
    with closing(FileReader(arguments.input)) as reader:
        records = reader.records()
        frames = (_facts(payload, reader.tiles) for *_, payload in records.noting_losses())
        sys.stdout.writelines((_as_json if arguments.json else _as_text)(reader.header, frames))
        sys.stdout.flush()
        records.check()
    return 0


def _facts(payload: bytes | None, tiles: int) -> FrameFacts:
    key = False
    with suppress(DamageError):
        key = read_frame_header(payload or b"", tiles)[0].key
    return 8 * record_bytes(payload), key


def _ratio(ratio: Fraction) -> str:
    return f"{ratio.numerator}/{ratio.denominator}"


def _describe(header: Header) -> dict[str, Any]:
    format, codebook = header.format, header.codebook
    return {
        "version": header.version,
        "width": format.width,
        "height": format.height,
        "fps": _ratio(format.fps),
        "aspect": format.aspect and _ratio(format.aspect),
        "range": "full" if format.full_range else "limited",
        "matrix": format.matrix,
        "siting": format.siting,
        "codebook": f"built-in {codebook}" if isinstance(codebook, int) else f"custom, {len(codebook)} bytes",
    }


def _as_json(header: Header, frames: Iterable[FrameFacts]) -> Iterator[str]:
    """Piece by piece, so that memory does not grow with the clip."""
    yield json.dumps(_describe(header)).removesuffix("}") + ', "frames": ['
    for number, (bits, key) in enumerate(frames):
        yield f'{"," * bool(number)}\n{{"bits": {bits}, "key": {"true" if key else "false"}}}'
    yield "\n]}\n"


def _as_text(header: Header, frames: Iterable[FrameFacts]) -> Iterator[str]:
    count = keys = total = largest = 0
    for bits, key in frames:
        count, keys, total, largest = count + 1, keys + key, total + bits, max(largest, bits)
    facts = _describe(header) | {"frames": count, "key frames": keys}
    facts["duration"] = f"{float(count / header.format.fps):.2f} s"
    if count:
        facts["rate"] = describe_rate(total // 8, count, header.format)
        facts["frame bits"] = f"{total / count:.0f} on average, {largest} at most"
    return (f"{name + ':':<12}{'unknown' if value is None else value}\n" for name, value in facts.items())
