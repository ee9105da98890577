"""Threads that share out the bands of one frame. The kernels release the GIL."""

import os
import threading
import weakref
from collections.abc import Callable, Iterator, Sequence
from queue import SimpleQueue
from typing import Any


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


def _drain(work: Callable[..., object], jobs: Iterator[object], arguments: tuple[object, ...]) -> None:
    for job in jobs:
        work(job, *arguments)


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

    def run(self, work: Callable[..., object], jobs: Sequence[object], *arguments: object) -> None:
        """Call `work(job, *arguments)` for every job, and return when all are done."""
        if len(jobs) == 1:
            work(jobs[0], *arguments)
            return
        queue = iter(jobs)
        for _ in range(self._helpers):
            self._requests.put((work, queue, arguments))
        try:
            _drain(work, queue, arguments)
        finally:
            errors = [self._replies.get() for _ in range(self._helpers)]
        for error in errors:
            if error:
                raise error
