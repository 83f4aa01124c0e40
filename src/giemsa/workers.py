"""Running independent work through a standard executor."""

import multiprocessing
import os
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager

from giemsa.errors import GiemsaError

# What Dask raises for a worker that died. Dask is optional, so it is known only by name.
_DASK_DEATHS = ("KilledWorker", "FutureCancelledError")


@contextmanager
def processes(jobs: int) -> Iterator[Executor | None]:
    """A pool of so many processes, or None for work in this one."""
    if jobs == 1:
        yield None
        return
    # Each worker has a core of its own, so threads within it would only contend.
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"))
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def explaining_deaths() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if isinstance(error, BrokenExecutor) or type(error).__name__ in _DASK_DEATHS:
            raise GiemsaError(
                "A worker process died, most likely for want of memory, and nothing was written. "
                "Run again with fewer jobs."
            ) from None
        raise
