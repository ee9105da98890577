"""Prints digests of coded and decoded frames as JSON, to compare one build of the kernels with another."""

import hashlib
import json

from scenes import Loop, checkerboard, cuts, noise

from hvqvideo.codec.encode.presets import PRESETS
from hvqvideo.codec.encode.settings import Bitrate, Quality

SIZE = 131, 99
WAYS = [
    (Quality(0), {}),
    (Quality(60), {}),
    (Quality(100), {}),
    (Bitrate(4000, 10), {}),
    (Bitrate(4000), {"refresh": 4, "max_packet": 200}),
]


def digests():
    frames = cuts(*SIZE, 12, every=8) + noise(*SIZE, 1) + [checkerboard(*SIZE, side) for side in (1, 4)]
    found = {}
    for preset in PRESETS:
        for rate, more in WAYS:
            loop = Loop(*SIZE, rate, preset, **more).run(frames)
            pixels = [plane.tobytes() for frame in loop.shown for plane in frame]
            found[f"{preset} {rate}"] = hashlib.sha256(b"".join(loop.coded + pixels)).hexdigest()
    return found


if __name__ == "__main__":
    print(json.dumps(digests()))
