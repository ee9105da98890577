"""Frames a second of whole commands, from file to file, with their start-up subtracted."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple, TypeVar

from harness import ours
from harness.clips import Clip, looped
from harness.peers import PEERS
from harness.script import BenchmarkError
from harness.timing import Job, best_of

BPP = 0.3
Key = TypeVar("Key")


class Trial(NamedTuple):
    codec: str
    clip: Clip
    cores: int = 1
    rate: tuple[object, ...] = ()
    """Our rate options, in place of a bitrate of BPP."""

    @property
    def stream(self) -> Path:
        return self.clip.path.with_suffix(f".{self.codec}.{self.cores}.hvq")

    def jobs(self) -> tuple[Job, Job]:
        """To encode, and then to decode what was encoded."""
        clip, bitrate = self.clip, f"{self.clip.bitrate(BPP) // 1000}k"
        stream, decoded = self.stream, clip.path.with_name("decoded.y4m")
        if peer := PEERS.get(self.codec):
            encode, decode = (
                peer.encode_command(clip, stream, "-b:v", bitrate),
                peer.decode_command(stream, decoded),
            )
        else:
            common, rate = ("--threads", self.cores, "-q"), self.rate or ("--bitrate", bitrate)
            encode = ours.command("encode", clip.path, stream, "--preset", self.codec, *rate, *common)
            decode = ours.command("decode", stream, decoded, *common)
        return Job(encode, stream, self.cores), Job(decode, decoded, self.cores)


class Speed(NamedTuple):
    encode: float
    decode: float


def measure(trials: Mapping[Key, Trial], rounds: int) -> dict[Key, Speed]:
    """Start-up is the time that the same command takes for one frame."""
    timers = {}
    for key, trial in trials.items():
        for is_whole, jobs in enumerate([trial._replace(clip=looped(trial.clip, 1)).jobs(), trial.jobs()]):
            for direction, job in enumerate(jobs):
                timers[key, direction, is_whole] = job.seconds
                if not is_whole:
                    job.seconds()  # Compiles, if that is needed.
    best = best_of(rounds, timers)

    def fps(key: Key, direction: int) -> float:
        trial, spent = trials[key], best[key, direction, True] - best[key, direction, False]
        if spent <= 0:
            raise BenchmarkError(
                f"{trial.clip.frames} frames are lost in the noise of start-up: use more --frames"
            )
        return (trial.clip.frames - 1) / spent

    return {key: Speed(fps(key, 0), fps(key, 1)) for key in trials}
