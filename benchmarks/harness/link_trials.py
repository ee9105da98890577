"""The method of the link tables: the conditions, and what is measured under each."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import cv2
import numpy as np

from harness.quality import decibels
from harness.routes import Route
from harness.script import BenchmarkError
from harness.simulation import Simulation, Viewer
from hvqvideo import Decoder, Encoder, Frame

FPS, BITRATE, MAX_PACKET = 25, 300_000, 400


@dataclass(frozen=True)
class Condition:
    label: str
    path: dict[str, float] = field(default_factory=dict)
    """Keywords of Route, for both directions."""
    expect_loss: float = 0
    """If it is not 0, the link is one-way."""
    max_packet: int = MAX_PACKET

    def routes(self, seed: int) -> tuple[Route, Route]:
        return Route(**self.path, seed=2 * seed), Route(**self.path, seed=2 * seed + 1)


CONDITIONS = {
    "clean": Condition("no loss"),
    "5": Condition("5% loss", {"loss": 0.05}),
    "bursts": Condition("5% in bursts of three", {"loss": 0.05, "burst": 3}),
    "20": Condition("20% loss", {"loss": 0.2}),
    "5-one-way": Condition("5% loss, one way", {"loss": 0.05}, 5),
    "20-one-way": Condition("20% loss, one way", {"loss": 0.2}, 20),
    "jitter": Condition("0 to 80 ms of jitter", {"jitter": 0.08}),
    "jitter-1200": Condition("the same, 1200-byte packets", {"jitter": 0.08}, max_packet=1200),
}


class Result(NamedTuple):
    psnr_y: float
    delays: list[float]
    bitrate: float
    report_share: float = 0
    exact_share: float = 0


class Scorer:
    """Call it with each frame as shown."""

    def __init__(self, source: list[Frame]) -> None:
        self.errors: list[float] = []
        self.exact = 0
        self._source = to_and_fro(source)

    def __call__(self, frame: Frame) -> None:
        self.errors.append(cv2.norm(frame.y, next(self._source).y, cv2.NORM_L2SQR) / frame.y.size)
        self.exact += getattr(frame, "exact", False)

    def psnr_y(self, frames: int) -> float:
        if len(self.errors) != frames:
            raise BenchmarkError(f"{len(self.errors)} frames came out for the {frames} that went in")
        return decibels(float(np.mean(self.errors)))


def to_and_fro(frames: list[Frame]) -> Iterator[Frame]:
    """Without end, and without a cut."""
    return itertools.cycle(frames + frames[-2:0:-1])


def delays_of(shown: list[float], fps: float = FPS) -> list[float]:
    return [time - number / fps for number, time in enumerate(shown)]


def file_psnr_y(frames: list[Frame], fps: float = FPS, bitrate: int = BITRATE) -> float:
    """Of the strict-cap file that a link is held against."""
    encoder, scorer = (
        Encoder(frames[0].width, frames[0].height, fps, bitrate=bitrate, buffer=1),
        Scorer(frames),
    )
    decoder = Decoder()
    for frame in frames:
        scorer(*decoder.decode(encoder.encode(frame)))
    return scorer.psnr_y(len(frames))


def simulate(
    frames: list[Frame], forward: Route, back: Route | None, count: int = 0, fps: float = FPS, **options: Any
) -> tuple[Result, Viewer, Scorer]:
    """`count` frames, or the clip once. `options` are Encoder's."""
    count, scorer = count or len(frames), Scorer(frames)
    encoder = Encoder(frames[0].width, frames[0].height, fps, packets=True, threads=1, **options)
    viewer = Viewer(forward, back, scorer, Decoder(threads=1, key=options.get("key")))
    simulation = Simulation(encoder, viewer)
    simulation.play(itertools.islice(to_and_fro(frames), count), fps)
    sent, reported = (sum(size for _, size in events) for events in (simulation.sent, viewer.reported))
    bitrate = 8 * sum(size for time, size in simulation.sent if time < count / fps) * fps / count
    result = Result(
        scorer.psnr_y(count), delays_of(viewer.shown, fps), bitrate, reported / sent, scorer.exact / count
    )
    return result, viewer, scorer
