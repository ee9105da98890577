"""A real-time video codec built on hierarchical vector quantization.

    encoder = hvqvideo.Encoder(352, 288, fps=25, bitrate="300k")
    data = encoder.encode(bgr_image)
    [frame] = hvqvideo.Decoder().decode(data)
    bgr_image = frame.to_bgr()

The names in `__all__` are the whole public interface. Every submodule is private.
"""

import importlib
from typing import TYPE_CHECKING

from hvqvideo.errors import DamageError, FormatError, HvqError, UsageError, VersionError

if TYPE_CHECKING:
    from hvqvideo.api.decoder import Decoder
    from hvqvideo.api.encoder import Encoder
    from hvqvideo.api.precompile import precompile
    from hvqvideo.api.reader import read
    from hvqvideo.api.receiver import Receiver
    from hvqvideo.api.segments import encode_segments
    from hvqvideo.api.sender import Sender
    from hvqvideo.api.train import train
    from hvqvideo.api.video import open
    from hvqvideo.api.writer import Writer
    from hvqvideo.media.frame import Frame

__version__ = "2.0.0"
__all__ = [
    "DamageError",
    "Decoder",
    "Encoder",
    "FormatError",
    "Frame",
    "HvqError",
    "Receiver",
    "Sender",
    "UsageError",
    "VersionError",
    "Writer",
    "encode_segments",
    "open",
    "precompile",
    "read",
    "train",
]

# Loaded on first use: Numba takes far longer to import than `hvqvideo info` takes to run.
_HOMES = {
    "Decoder": "api.decoder",
    "Encoder": "api.encoder",
    "Frame": "media.frame",
    "Receiver": "api.receiver",
    "Sender": "api.sender",
    "encode_segments": "api.segments",
    "open": "api.video",
    "precompile": "api.precompile",
    "read": "api.reader",
    "Writer": "api.writer",
    "train": "api.train",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = value = getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
