"""The method of the link tables: the conditions, and what is measured under each."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from statistics import fmean
from typing import Any, NamedTuple

import cv2

from harness.quality import decibels
from harness.routes import Route
from harness.script import BenchmarkError
from harness.simulation import Event, Simulation, Viewer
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
    errors: list[float]
    """The mean squared error of each frame's luma, as shown."""
    delays: list[float]
    bitrate: float
    arrived: Sequence[Event] = ()
    skipped: int = 0
    report_share: float = 0

    @property
    def psnr_y(self) -> float:
        return decibels(fmean(self.errors))


class Scorer:
    """Call it with each frame as shown."""

    def __init__(self, source: list[Frame]) -> None:
        self._errors: list[float] = []
        self._source = to_and_fro(source)

    def __call__(self, frame: Frame) -> None:
        self._errors.append(cv2.norm(frame.y, next(self._source).y, cv2.NORM_L2SQR) / frame.y.size)

    def errors_of(self, frames: int) -> list[float]:
        if len(self._errors) != frames:
            raise BenchmarkError(f"{len(self._errors)} frames came out for the {frames} that went in")
        return self._errors


def to_and_fro(frames: list[Frame]) -> Iterator[Frame]:
    """Without end, and without a cut."""
    return itertools.cycle(frames + frames[-2:0:-1])


def bytes_of(packets: Sequence[Event]) -> int:
    return sum(size for _, size in packets)


def bitrate_of(packets: Sequence[Event], start: float, seconds: float) -> float:
    return 8 * sum(size for time, size in packets if start <= time < start + seconds) / seconds


def file_psnr_y(frames: list[Frame], fps: float = FPS, bitrate: int = BITRATE) -> float:
    """Of the strict-cap file that a link is held against."""
    encoder, scorer = (
        Encoder(frames[0].width, frames[0].height, fps, bitrate=bitrate, buffer=1),
        Scorer(frames),
    )
    decoder = Decoder()
    for frame in frames:
        scorer(*decoder.decode(encoder.encode(frame)))
    return decibels(fmean(scorer.errors_of(len(frames))))


def simulate(
    frames: list[Frame], forward: Route, back: Route | None, count: int = 0, fps: float = FPS, **options: Any
) -> Result:
    """`count` frames, or the clip once. `options` are Encoder's."""
    count, scorer = count or len(frames), Scorer(frames)
    encoder = Encoder(frames[0].width, frames[0].height, fps, packets=True, threads=1, **options)
    viewer = Viewer(forward, back, scorer, Decoder(threads=1, key=options.get("key")))
    simulation = Simulation(encoder, viewer)
    simulation.play(itertools.islice(to_and_fro(frames), count), fps)
    return Result(
        scorer.errors_of(count),
        [time - number / fps for number, time in enumerate(viewer.shown)],
        bitrate_of(simulation.sent, 0, count / fps),
        viewer.arrived,
        encoder.stats.skipped,
        bytes_of(viewer.reported) / bytes_of(simulation.sent),
    )
