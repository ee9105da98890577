"""Threads that share out the bands of one frame. The kernels release the GIL."""

import os
import threading
import weakref
from collections.abc import Callable, Iterator, Sequence
from queue import SimpleQueue
from typing import Any, TypeVar

Job = TypeVar("Job")


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _serve(requests: SimpleQueue[Any], replies: SimpleQueue[BaseException | None]) -> None:
    while request := requests.get():
        try:
            _drain(*request)
        except BaseException as error:
            replies.put(error)
        else:
            replies.put(None)
        del request


def _drain(work: Callable[[Job], object], jobs: Iterator[Job]) -> None:
    for job in jobs:
        work(job)


def _dismiss(requests: SimpleQueue[Any], count: int) -> None:
    for _ in range(count):
        requests.put(None)


class Workers:
    """A bare pool: `concurrent.futures` costs several times as much for each hand-over."""

    def __init__(self, threads: int | None, most: int) -> None:
        self._helpers = min(threads or available_cores(), most) - 1
        self._requests: SimpleQueue[Any] = SimpleQueue()
        self._replies: SimpleQueue[BaseException | None] = SimpleQueue()
        for _ in range(self._helpers):
            threading.Thread(target=_serve, args=(self._requests, self._replies), daemon=True).start()
        weakref.finalize(self, _dismiss, self._requests, self._helpers)

    def run(self, work: Callable[[Job], object], jobs: Sequence[Job]) -> None:
        """Call `work` on every job, and return when all are done."""
        queue = iter(jobs)
        for _ in range(self._helpers):
            self._requests.put((work, queue))
        try:
            _drain(work, queue)
        finally:
            errors = [self._replies.get() for _ in range(self._helpers)]
        for error in errors:
            if error:
                raise error
