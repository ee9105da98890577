"""The executor that --jobs or --dask asks for."""

import logging
import warnings
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from hvqvideo.checks import whole_number
from hvqvideo.cli.interrupts import interrupts
from hvqvideo.codec.workers import available_cores
from hvqvideo.errors import HvqError

_MAX_JOBS = 1024


@contextmanager
def open_executor(jobs: int | None, dask_address: str | None) -> Iterator[tuple[Executor, int]]:
    """An executor, and how many segments it works on at a time."""
    jobs = None if jobs is None else whole_number("--jobs", jobs, 1, _MAX_JOBS)
    if dask_address is None:
        jobs = jobs or available_cores()
        with ThreadPoolExecutor(jobs) as pool:  # The kernels release the GIL.
            yield pool, jobs
        return
    with _dask_client(dask_address, jobs or available_cores()) as client:
        threads = min(sum(client.nthreads().values()), _MAX_JOBS)
        yield client.get_executor(pure=False), jobs or threads or available_cores()


def _dask_client(address: str, local_workers: int) -> Any:
    try:
        from distributed import Client
    except ImportError as error:
        raise HvqError(f"--dask needs Dask ({error}): run `pip install 'dask[distributed]'`") from error
    # The frames travel with their task, so that no storage need be shared.
    warnings.filterwarnings("ignore", "Sending large graph")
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
