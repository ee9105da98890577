import sys
from pathlib import Path

import numpy as np
import pytest

# The benchmarks' simulated network serves the tests too.
sys.path.append(str(Path(__file__).parents[2] / "benchmarks"))

from harness.link_trials import to_and_fro
from harness.routes import Route
from harness.simulation import Simulation, Viewer

from hvqvideo import Decoder, Encoder, Frame


class Link:
    """A small video on a simulated link. Each frame's data is its number."""

    def __init__(self, frames, forward, back, fps=25, **options):
        self.encoder = Encoder(frames[0].width, frames[0].height, fps, threads=1, **options)
        self.shown, self.coded, self.times = [], [], []
        self.viewer = Viewer(forward, back, self.shown.append, Decoder(threads=1, key=options.get("key")))
        self.simulation = Simulation(self.encoder, self.viewer)
        self._frames, self._fps, self._has_data = to_and_fro(frames), fps, options.get("format") != 1

    def run(self, seconds, fps=None):
        fps = fps or self._fps
        start = self.simulation.now + bool(self.times) / fps
        for step in range(round(seconds * fps)):
            self.times.append(start + step / fps)
            data = len(self.coded).to_bytes(2, "little") if self._has_data else b""
            self.simulation.send(next(self._frames), self.times[-1], data)
            self.coded.append(self.encoder.decoded())
        return self

    def end(self):
        self.simulation.play([], self._fps)
        return self

    @property
    def delays(self):
        return [out - at for at, out in zip(self.times, self.viewer.shown, strict=True)]

    def bitrate(self, start, end):
        return 8 * sum(size for time, size in self.simulation.sent if start <= time < end) / (end - start)


@pytest.fixture(scope="session")
def grainy_frames(moving_frames):
    """The grain can use up any rate."""
    rng = np.random.default_rng(0)
    return [
        Frame(f.y // 2 + rng.integers(40, size=f.y.shape, dtype=np.uint8), f.u, f.v)
        for f in moving_frames(21)
    ]


@pytest.fixture
def link(grainy_frames):
    """`back` is a Route, None for a one-way link, or by default the same as the way forward."""

    def make(back=..., *, options=None, **path):
        back = Route(**path | {"seed": 1}) if back is ... else back
        options = {"bitrate": 100_000, "max_packet": 200} | (options or {})
        return Link(grainy_frames, Route(**path), back, **options)

    return make
