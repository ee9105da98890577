"""hvqvideo compile"""

from argparse import Namespace

from hvqvideo.api.precompile import precompile
from hvqvideo.cli import messages


def run(_: Namespace) -> int:
    messages.say(f"all kernels are compiled, and kept below {precompile()}")
    return 0
