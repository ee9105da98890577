"""hvqvideo, driven through its command line and real files."""

import contextlib
import io
import json
import sys
from pathlib import Path

from harness import ROOT
from harness.clips import Clip, read_frames
from harness.peers import Command
from harness.quality import Psnr, psnr
from harness.script import BenchmarkError
from hvqvideo.cli import main

PRESETS = ("paper", "fast", "medium", "slow")


def command(*arguments: object) -> Command:
    """As the installed `hvqvideo` script would start."""
    start = f"import sys; sys.path[0] = {str(ROOT)!r}; from hvqvideo.cli import main; sys.exit(main())"
    return [sys.executable, "-c", start, *arguments]


def hvqvideo(*arguments: object) -> str:
    """Run a command in this process, which saves Numba's start. Returns what it printed."""
    words = list(map(str, arguments))
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        if status := main([*words, "-q"]):
            raise BenchmarkError(f"hvqvideo {' '.join(words)} ended with status {status}")
    return printed.getvalue()


def encode(clip: Clip, *options: object) -> Path:
    """The file lasts until the next call."""
    stream = clip.path.with_name("stream.hvq")
    hvqvideo("encode", clip.path, stream, *options)
    return stream


def decode(stream: Path) -> Path:
    decoded = stream.with_name("decoded.y4m")
    decoded.unlink(missing_ok=True)
    hvqvideo("decode", stream, decoded)
    return decoded


def decoded_psnr(clip: Clip, stream: Path) -> Psnr:
    return psnr(clip, read_frames(decode(stream)))


def frame_bits(stream: Path) -> list[int]:
    return [frame["bits"] for frame in json.loads(hvqvideo("info", stream, "--json"))["frames"]]
