"""Frames a second of whole commands, with start-up subtracted. Decoded video goes to the null device."""

from collections.abc import Mapping
from pathlib import Path
from statistics import median
from typing import NamedTuple, TypeVar

from harness import ours
from harness.clips import Clip, looped, read_frames
from harness.peers import PEERS, execute
from harness.quality import psnr
from harness.script import BenchmarkError
from harness.timing import Job, interleaved

BPP = 0.3
Key = TypeVar("Key")


class Trial(NamedTuple):
    codec: str
    clip: Clip
    cores: int = 1
    threads: int = 1
    bpp: float = BPP
    rate: tuple[object, ...] = ()
    """Our rate options, in place of a bitrate."""

    @property
    def stream(self) -> Path:
        return self.clip.path.with_suffix(f".{self.codec}.{self.threads}.{self.bpp}.hvq")

    def jobs(self, decoded: Path | str = "-") -> tuple[Job, Job]:
        """To encode, and then to decode what was encoded."""
        clip, bitrate, stream = self.clip, f"{self.clip.bitrate(self.bpp) // 1000}k", self.stream
        if peer := PEERS.get(self.codec):
            encode, decode = (
                peer.encode_command(clip, stream, "-b:v", bitrate),
                peer.decode_command(stream, decoded),
            )
        else:
            common, rate = ("--threads", self.threads, "-q"), self.rate or ("--bitrate", bitrate)
            encode = ours.command("encode", clip.path, stream, "--preset", self.codec, *rate, *common)
            decode = ours.command("decode", stream, decoded, *common)
        return Job(encode, stream, self.cores), Job(decode, None, self.cores)

    def psnr(self) -> float:
        decoded = self.clip.path.with_name("decoded.y4m")
        for job in self.jobs(decoded):
            execute(job.command)
        return psnr(self.clip, read_frames(decoded)).weighted


class Speed(NamedTuple):
    """Frames a second in each round."""

    encoding: list[float]
    decoding: list[float]

    @property
    def medians(self) -> tuple[float, float]:
        return median(self.encoding), median(self.decoding)

    def against(self, rival: "Speed") -> list[float]:
        """For each direction, the median of the rounds' ratios."""
        return [
            median(a / b for a, b in zip(own, other, strict=True))
            for own, other in zip(self, rival, strict=True)
        ]


def measure(trials: Mapping[Key, Trial], rounds: int) -> dict[Key, Speed]:
    """Start-up is the median time that the same command takes for one frame."""
    starts = {key: trial._replace(clip=looped(trial.clip, 1)).jobs() for key, trial in trials.items()}
    timers = {}
    for direction in range(2):
        for key, trial in trials.items():
            starts[key][direction].seconds()  # Compiles, if that is needed.
            timers[key, direction, "start"] = starts[key][direction].seconds
            timers[key, direction, "whole"] = trial.jobs()[direction].seconds
    times = interleaved(rounds, timers)

    def fps(key: Key, direction: int) -> list[float]:
        frames, start = trials[key].clip.frames, median(times[key, direction, "start"])
        if min(times[key, direction, "whole"]) <= start:
            raise BenchmarkError(f"{frames} frames are lost in the noise of start-up: use more --frames")
        return [(frames - 1) / (whole - start) for whole in times[key, direction, "whole"]]

    return {key: Speed(fps(key, 0), fps(key, 1)) for key in trials}
