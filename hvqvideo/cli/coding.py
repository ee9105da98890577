"""What the commands that encode share: their input and their options."""

from argparse import Namespace
from typing import Any

from hvqvideo.api.rate import RateOptions
from hvqvideo.api.reader import Reader, read
from hvqvideo.cli import messages
from hvqvideo.media.read.source import Notify

_OPTIONS = "preset", "keyint", "refresh", "codebook", "deblock", "threads", "format", "focus"


def read_input(arguments: Namespace, newest: bool = True, notify: Notify = messages.say) -> Reader:
    """A link wants the `newest` frame of any live input. A recording wants every frame."""
    options = {name: getattr(arguments, name) for name in ("size", "fps", "matrix")}
    full_range = arguments.range and arguments.range == "full"
    return read(arguments.input, **options, full_range=full_range, newest=newest, notify=notify)


def encoder_options(arguments: Namespace) -> dict[str, Any]:
    """The keywords of `Encoder` that the coding flags stand for."""
    return {name: getattr(arguments, name) for name in (*_OPTIONS, *RateOptions._fields)}
