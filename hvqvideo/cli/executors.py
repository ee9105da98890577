"""The executor that --jobs or --dask asks for."""

from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager

from hvqvideo.checks import whole_number
from hvqvideo.cli.cluster import Cluster
from hvqvideo.codec.workers import available_cores

_MAX_JOBS = 1024


@contextmanager
def open_executor(jobs: int | None, dask_address: str | None) -> Iterator[tuple[Executor, int]]:
    """An executor, and how many segments it works on at a time."""
    jobs = None if jobs is None else whole_number("--jobs", jobs, 1, _MAX_JOBS)
    if dask_address is None:
        jobs = jobs or available_cores()
        with ThreadPoolExecutor(jobs) as pool:  # The kernels release the GIL.
            yield pool, jobs
    else:
        with Cluster(dask_address, jobs or available_cores()) as cluster:
            yield cluster, jobs or min(cluster.threads, _MAX_JOBS) or available_cores()
