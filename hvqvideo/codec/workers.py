"""Threads that share out the jobs of one frame, such as its bands.

A frame lasts about a millisecond, which is not many times longer than it takes to wake a thread. So a
pool such as `concurrent.futures` will not do: between jobs, helpers wait in compiled code, and sleep only
once the stream pauses. The caller takes jobs too, so a helper that never comes costs nothing.
"""

import ctypes
import os
import sys
import threading
import weakref
from collections.abc import Callable, Sequence
from queue import SimpleQueue
from typing import Any, TypeVar

import numpy as np

from hvqvideo.jit import I64, Struct, embedded, entry, inline, kernel
from hvqvideo.jit.calls import atomic_add, atomic_read, atomic_swap, call_entry, call_system
from hvqvideo.jit.compiler import address_of
from hvqvideo.jit.pointers import CHECKED

# In nanoseconds.
_PATIENCE = 600_000
"""How long an idle helper waits for a job before it sleeps."""
_MOST_CREDIT, _MOST_DEBT = 20_000_000, 2_000_000
"""What helpers have saved excuses so much of the time that they lose."""
_SHORTEST_REST, _LONGEST_REST = 50_000_000, 2_000_000_000

Result = TypeVar("Result")


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _system_functions() -> dict[str, int]:
    if sys.platform == "win32":
        give_way, clock = ctypes.windll.kernel32.SwitchToThread, ctypes.cdll.ucrtbase._timespec64_get
    else:
        give_way, clock = ctypes.CDLL(None).sched_yield, ctypes.CDLL(None).timespec_get
    return {
        name: ctypes.cast(each, ctypes.c_void_p).value or 0
        for name, each in (("give_way", give_way), ("clock", clock))
    }


class Jobs(Struct):
    """An entry that takes one struct, and the structs to call it with."""

    function: int
    count: int
    addresses: I64


def new_jobs(function: Callable[[Any], object], structs: Sequence[Struct]) -> Jobs:
    """Its `count` may be lowered, to run only the first few."""
    addresses = np.array([struct._address for struct in structs], np.int64)
    jobs = Jobs(function=address_of(function), count=len(structs), addresses=addresses)
    jobs._held["structs"] = list(structs)
    return jobs


class Board(Struct):
    """Where a frame's kernel offers its jobs."""

    is_open: bool
    failed: bool
    # Functions of the C library.
    give_way: int
    clock: int
    # The jobs on offer.
    function: int
    count: int
    addresses: I64
    # The time that helpers have saved, and how long to go without them when they lose it.
    credit: int
    rest: int
    rest_until: int
    # Atomic counters.
    unclaimed: I64 = embedded()
    unfinished: I64 = embedded()
    awake: I64 = embedded()  # helpers
    time: I64 = embedded(2)  # the caller's place for the clock to write


@kernel
def _now(board: Board, time: I64) -> int:
    call_system(board.clock, time, 1)
    return time[0] * 1_000_000_000 + (time[1] & 0xFFFFFFFF)


@kernel
def _take_jobs(board: Board) -> int:
    taken = 0
    while atomic_read(board.unclaimed) > 0:
        left = atomic_add(board.unclaimed, -1)
        if left > 0:  # Only with a job in hand is the rest of the board sure to stay as it is.
            if call_entry(board.function, board.addresses[board.count - left]):
                board.failed = True
            atomic_add(board.unfinished, -1)
            taken += 1
    return taken


@inline
def _keep_account(board: Board, saved: int, now: int) -> None:
    """A helper that shares its core with another program gets stopped in mid-job."""
    board.credit += saved
    if board.credit >= _MOST_CREDIT:
        board.credit, board.rest = _MOST_CREDIT, _SHORTEST_REST
    elif board.credit < -_MOST_DEBT:
        board.is_open, board.credit, board.rest_until = False, 0, now + board.rest
        board.rest = min(2 * board.rest, _LONGEST_REST)


@kernel
def run_jobs(board: Board, jobs: Jobs) -> None:
    """Return when all the jobs are done."""
    if jobs.count == 1 or not board.is_open:
        for number in range(jobs.count):
            board.failed |= call_entry(jobs.function, jobs.addresses[number])
        return
    board.function, board.count, board.addresses = jobs.function, jobs.count, jobs.addresses
    start = _now(board, board.time)
    atomic_swap(board.unfinished, jobs.count)
    atomic_swap(board.unclaimed, jobs.count)
    taken = _take_jobs(board)
    worked = _now(board, board.time)
    while atomic_read(board.unfinished):
        call_system(board.give_way)
    if taken:
        end = _now(board, board.time)
        _keep_account(board, (worked - start) * jobs.count // taken - (end - start), end)


@entry
def attend(board: Board, time: I64, helpers: int) -> int:
    """With `helpers` 0, be one while jobs come. Otherwise count them in, and return how many to wake."""
    last_job = _now(board, time)
    if helpers:
        board.is_open = (
            not last_job < board.rest_until <= last_job + _LONGEST_REST
        )  # The clock may be set back.
        asleep = (helpers - atomic_read(board.awake)) * board.is_open
        atomic_add(board.awake, asleep)
        return asleep
    while abs(_now(board, time) - last_job) < _PATIENCE:
        if _take_jobs(board):
            last_job = _now(board, time)
        call_system(board.give_way)
    atomic_add(board.awake, -1)
    return 0


def _serve(board: Board, calls: SimpleQueue[bool]) -> None:
    time = np.zeros(2, np.int64)
    while calls.get():
        attend(board, time, 0)


def _dismiss(calls: SimpleQueue[bool], count: int) -> None:
    for _ in range(count):
        calls.put(False)


class Workers:
    def __init__(self, threads: int | None, most: int) -> None:
        self.board = Board(rest=_SHORTEST_REST)
        self._helpers = min(threads or available_cores(), most) - 1
        self._calls: SimpleQueue[bool] = SimpleQueue()
        self._process = 0

    def call(self, function: Callable[..., Result], *arguments: object) -> Result:
        """Call an entry that runs jobs on the board."""
        board = self.board
        if self._helpers:
            if self._process != os.getpid():  # Threads do not survive a fork.
                self._hire()
            for _ in range(attend(board, board.time, self._helpers)):
                self._calls.put(True)
        result = function(*arguments)
        if CHECKED and board.failed:
            raise IndexError("kernel access out of bounds")
        return result

    def _hire(self) -> None:
        self._process, self._calls = os.getpid(), SimpleQueue()
        self.board.assign(awake=0, **_system_functions())
        for _ in range(self._helpers):
            threading.Thread(target=_serve, args=(self.board, self._calls), daemon=True).start()
        weakref.finalize(self, _dismiss, self._calls, self._helpers)
