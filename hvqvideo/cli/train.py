"""hvqvideo train"""

from argparse import Namespace

from hvqvideo.api.train import train
from hvqvideo.cli import messages


def run(arguments: Namespace) -> int:
    options = {name: getattr(arguments, name) for name in ("method", "entries", "averaged", "size", "format")}
    codebook = train(arguments.clips, arguments.output, notify=messages.say, **options)
    messages.say(f"wrote {arguments.output}, {len(codebook)} bytes")
    return 0
