"""What the commands that encode share: their input and their options."""

from argparse import Namespace
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from hvqvideo.api.plan import Plan, make_plan
from hvqvideo.api.rate import RateOptions
from hvqvideo.api.reader import Reader, read
from hvqvideo.cli import messages
from hvqvideo.cli.psnr import PsnrMeter
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.detect import open_source
from hvqvideo.media.read.source import Source

_OPTIONS = (
    "preset",
    "keyint",
    "refresh",
    "codebook",
    "deblock",
    "threads",
    "format",
    "focus",
    *RateOptions._fields,
)


def read_input(arguments: Namespace, newest: bool = True) -> Reader:
    """A link wants the `newest` frame of any live input. A recording wants every frame."""
    return read(arguments.input, **_input_options(arguments), newest=newest)


def open_input(arguments: Namespace) -> Source:
    return open_source(arguments.input, **_input_options(arguments), newest=True)


def _input_options(arguments: Namespace) -> dict[str, Any]:
    options = {name: getattr(arguments, name) for name in ("size", "fps", "matrix")}
    return options | {"full_range": arguments.range and arguments.range == "full", "notify": messages.say}


def encoder_options(arguments: Namespace) -> dict[str, Any]:
    """The keywords of `Encoder` that the coding flags stand for."""
    return {name: getattr(arguments, name) for name in _OPTIONS}


def plan_for(source: Source, arguments: Namespace, **link_options: Any) -> Plan:
    return make_plan(source.format, **encoder_options(arguments), **link_options)


def chosen_frames(source: Source, arguments: Namespace) -> Iterator[Frame]:
    return islice(source, arguments.frames)


def expected_frames(source: Source, arguments: Namespace) -> int | None:
    known = source.frame_count or round((source.duration or 0) * source.format.fps)
    return min(filter(None, (known, arguments.frames)), default=None)


class Coder:
    def __init__(self, plan: Plan, measure: bool) -> None:
        self._encoder = plan.new_encoder()
        self._meter = PsnrMeter() if measure else None

    def units(self, frames: Iterable[Frame]) -> Iterator[list[bytes]]:
        for frame in frames:
            planes = frame.y, frame.u, frame.v
            units = self._encoder.encode(planes)
            if self._meter:
                self._meter.add(planes, self._encoder.reconstruction.planes())
            yield units

    def quality(self) -> str:
        """The end of the closing line."""
        return self._meter.summary() if self._meter else ""
