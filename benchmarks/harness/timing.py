"""Timing on a noisy machine: pinned, and in interleaved rounds."""

import contextlib
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from harness.peers import Command, execute
from harness.script import BenchmarkError

Key = TypeVar("Key")

# A child's peak starts from its parent's, so a small process stands between.
_REPORT_PEAK = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


@contextlib.contextmanager
def pinned(cores: int) -> Iterator[None]:
    """Keep this thread, and the processes it starts, to so many cores, where the system can."""
    if not hasattr(os, "sched_setaffinity"):
        print("this system cannot pin a process to a core, so none is pinned", file=sys.stderr)
        yield
        return
    allowed = os.sched_getaffinity(0)
    if len(allowed) < cores:
        raise BenchmarkError(f"this section needs {cores} cores, and there are {len(allowed)}")
    os.sched_setaffinity(0, sorted(allowed)[-cores:])
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


@dataclass(frozen=True)
class Job:
    command: Command
    output: Path | None = None
    cores: int = 1

    def seconds(self) -> float:
        if self.output:
            self.output.unlink(missing_ok=True)  # Freeing a large file takes time that is not the codec's.
        with pinned(self.cores):
            return seconds(lambda: execute(self.command, subprocess.DEVNULL))

    def peak_megabytes(self) -> float:
        with pinned(self.cores):
            peak = int(execute([sys.executable, "-S", "-c", _REPORT_PEAK, *self.command]).stdout)
        return peak * (1 if sys.platform == "darwin" else 1024) / 1e6


def interleaved(rounds: int, timers: Mapping[Key, Callable[[], float]]) -> dict[Key, list[float]]:
    """Each round runs every timer, in order, so that a busy spell does not fall on just one."""
    times: dict[Key, list[float]] = {key: [] for key in timers}
    for _ in range(rounds):
        for key, timer in timers.items():
            times[key].append(timer())
    return times


def best_of(rounds: int, timers: Mapping[Key, Callable[[], float]]) -> dict[Key, float]:
    return {key: min(times) for key, times in interleaved(rounds, timers).items()}
