"""The sections of fps.py that time an OpenCV user's path: BGR arrays in, BGR arrays out."""

import itertools
import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

import hvqvideo
from harness.quality import decibels
from harness.script import print_table
from harness.speed_sections import HD, Bench
from harness.timing import best_of, pinned, seconds
from hvqvideo.media.colour import Pixels
from hvqvideo.media.format import MATRICES, SITINGS
from hvqvideo.media.opencv import load_opencv

_FRAMES = 60
_COLOUR_FRAMES = 10
_JPEG_QUALITIES = 50, 75
_BISECTIONS = 7


class Coding(NamedTuple):
    encode: Callable[[Sequence[Pixels]], list[Any]]
    decode: Callable[[list[Any]], list[Pixels]]


def _opencv() -> Any:
    cv2 = load_opencv("this section", "leave it out")
    cv2.setNumThreads(1)
    return cv2


def _images(bench: Bench, count: int) -> list[Pixels]:
    with hvqvideo.read(bench.large_source, size=HD) as frames:
        return [frame.to_bgr() for frame in itertools.islice(frames, count)]


def _each(convert: Callable[[Any], object], items: Sequence[Any]) -> Callable[[], float]:
    """A timer of the seconds for one item. Each result is dropped at once, as in a camera's loop."""
    return lambda: seconds(lambda: all(convert(item) is not None for item in items)) / len(items)


def colour(bench: Bench) -> None:
    cv2, images = _opencv(), _images(bench, _COLOUR_FRAMES)
    to_i420 = partial(cv2.cvtColor, code=cv2.COLOR_BGR2YUV_I420)
    timers = {
        ("from_bgr", None): _each(to_i420, images),
        ("to_bgr", None): _each(partial(cv2.cvtColor, code=cv2.COLOR_YUV2BGR_I420), [*map(to_i420, images)]),
    }
    kinds = list(itertools.product((False, True), MATRICES, SITINGS))
    for kind in kinds:
        from_bgr = partial(hvqvideo.Frame.from_bgr, full_range=kind[0], matrix=kind[1], siting=kind[2])
        timers["from_bgr", kind] = _each(from_bgr, images)
        timers["to_bgr", kind] = _each(hvqvideo.Frame.to_bgr, [*map(from_bgr, images)])
    with pinned(1):
        best = best_of(5 * bench.rounds, timers)
    rows = []
    for name in "from_bgr", "to_bgr":
        ours, theirs = max(best[name, kind] for kind in kinds), best[name, None]
        rows.append([name, f"{1e3 * ours:.2f}", f"{1e3 * theirs:.2f}", f"{ours / theirs:.2f}x"])
    title = f"Colour conversion at {HD[0]}x{HD[1]} on one core: the slowest of every matrix, range and siting"
    print_table(title, ["", "ms", "cv2.cvtColor, ms", "ratio"], rows)


def _jpeg(cv2: Any, quality: int) -> Coding:
    return Coding(
        lambda images: [
            cv2.imencode(".jpg", each, [cv2.IMWRITE_JPEG_QUALITY, quality])[1] for each in images
        ],
        lambda pieces: [cv2.imdecode(piece, cv2.IMREAD_COLOR) for piece in pieces],
    )


def _ours(preset: str, quality: float) -> Coding:
    def encode(images: Sequence[Pixels]) -> list[bytes]:
        return list(map(hvqvideo.Encoder(*HD, preset=preset, quality=quality, threads=1).encode, images))

    def decode(pieces: list[bytes]) -> list[Pixels]:
        decoder = hvqvideo.Decoder(threads=1)
        return [frame.to_bgr() for piece in pieces for frame in decoder.decode(piece)]

    return Coding(encode, decode)


def _psnr(coding: Coding, images: Sequence[Pixels]) -> float:
    """Over the three channels, which is all that a user of arrays sees."""
    pairs = zip(images, coding.decode(coding.encode(images)), strict=True)
    return decibels(float(np.mean([np.square(a.astype(np.int32) - b).mean() for a, b in pairs])))


def _matching(preset: str, psnr: float, images: Sequence[Pixels]) -> Coding:
    """At about the lowest quality that is no worse than `psnr`, or at the highest if none is."""
    low, high = 0.0, 100.0
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (low, middle) if _psnr(_ours(preset, middle), images) >= psnr else (middle, high)
    return _ours(preset, high)


def arrays(bench: Bench) -> None:
    cv2, images, rows = _opencv(), _images(bench, min(bench.clip.frames, _FRAMES)), []
    for quality in _JPEG_QUALITIES:
        jpeg = _jpeg(cv2, quality)
        psnr = _psnr(jpeg, images)
        codings = {f"JPEG {quality}": jpeg} | {name: _matching(name, psnr, images) for name in bench.presets}
        coded = {name: coding.encode(images) for name, coding in codings.items()}
        timers = {}
        for name, coding in codings.items():
            timers[name, "encode"] = partial(seconds, partial(coding.encode, images))
            timers[name, "decode"] = partial(seconds, partial(coding.decode, coded[name]))
        with pinned(1):
            best = best_of(bench.rounds, timers)
        for name, coding in codings.items():
            size = math.ceil(sum(map(len, coded[name])) / len(images))
            times = (f"{1e3 * best[name, way] / len(images):.1f}" for way in ("encode", "decode"))
            rows.append([name, f"{_psnr(coding, images):.2f}", size, *times])
    title = f"Array to array, {len(images)} frames of {HD[0]}x{HD[1]} on one core, beside cv2.imencode"
    print_table(title, ["codec", "PSNR of BGR", "bytes a frame", "encode ms", "decode ms"], rows)
