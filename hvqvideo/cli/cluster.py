"""A Dask cluster as an executor that says when it has no workers, and fails when its scheduler does."""

import logging
import threading
import warnings
from collections.abc import Callable
from concurrent.futures import CancelledError, Executor, Future, InvalidStateError
from contextlib import suppress
from typing import Any

from hvqvideo.cli import messages
from hvqvideo.cli.interrupts import interrupts
from hvqvideo.errors import HvqError

_CHECK_SECONDS = 1.0
_ANSWER_SECONDS = 60


class Cluster(Executor):
    """`address` is a scheduler's, or "local" for a new cluster of so many workers."""

    def __init__(self, address: str, local_workers: int) -> None:
        self._client = _connect(address, local_workers)
        self._name = f"the Dask scheduler {address}"
        self._pending: set[Future[Any]] = set()
        self._stopped, self._is_lost = threading.Event(), False
        self.threads = -1
        self._count_threads()
        threading.Thread(target=self._watch, daemon=True).start()

    def submit(self, work: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Future[Any]:
        future: Future[Any] = Future()
        self._pending.add(future)
        try:
            task = self._client.submit(work, *arguments, pure=False, **keywords)
        except Exception:
            if self._client.status == "running":
                raise
            self._is_lost = True
        else:
            # Dask gives up a task whose handle is dropped, and the closure keeps this one.
            task.add_done_callback(lambda _: self._settle(future, task))
        if self._is_lost:
            self._fail()
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._stopped.set()
        with suppress(Exception):  # It may have no scheduler to take leave of.
            self._client.close(timeout=_CHECK_SECONDS if self._is_lost else _ANSWER_SECONDS)

    def _settle(self, future: Future[Any], task: Any) -> None:
        from distributed import KilledWorker

        with suppress(InvalidStateError):
            try:
                future.set_result(task.result())
            except KilledWorker:
                future.set_exception(HvqError(f"a segment killed every worker that {self._name} gave it to"))
            except (CancelledError, OSError):
                self._fail()
            except Exception as error:
                future.set_exception(error)
        self._pending.discard(future)

    def _fail(self, reason: str = "") -> None:
        self._is_lost = True
        for future in list(self._pending):
            with suppress(InvalidStateError):
                future.set_exception(HvqError(reason or f"lost {self._name}"))

    def _watch(self) -> None:
        while not (self._stopped.wait(_CHECK_SECONDS) or self._is_lost):
            self._count_threads()
            if interrupts.caught and not self.threads:  # Ctrl-C lets segments finish, but these never would.
                self._fail(f"stopped waiting for {self._name}")

    def _count_threads(self) -> None:
        client = self._client
        try:
            threads = sum(client.sync(client.scheduler.ncores, callback_timeout=_ANSWER_SECONDS).values())
        except Exception:
            self._fail()
            return
        if not threads and self.threads and not self._stopped.is_set():
            messages.say(f"{self._name} has no workers: waiting for one")
        self.threads = threads


def _connect(address: str, local_workers: int) -> Any:
    try:
        from distributed import Client
    except ImportError as error:
        raise HvqError(f"--dask needs Dask ({error}): run `pip install 'dask[distributed]'`") from error
    # The frames travel with their task, so that no storage need be shared.
    warnings.filterwarnings("ignore", "Sending large graph")
    for name in "distributed", "distributed.client", "tornado", "asyncio":  # They log failures as tracebacks.
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
    try:
        if address != "local":
            return Client(address)
        with interrupts.ignored():
            return Client(
                n_workers=local_workers,
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address="127.0.0.1:0",
                silence_logs=logging.CRITICAL,
            )
    except (OSError, ValueError) as error:
        raise HvqError(f"cannot use the Dask scheduler {address}: {error}") from error
