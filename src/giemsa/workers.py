"""Running independent work through a standard executor."""

import gc
import importlib
import multiprocessing
import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from itertools import starmap
from typing import Any, TypeVar

from giemsa.errors import GiemsaError

T = TypeVar("T")
# What waits is held in memory. This machine's cores are no guide, since a cluster may do the work.
MOST_WAITING = 16
# What Dask raises for a worker that died. Dask is optional, so it is known only by name.
_DASK_DEATHS = ("KilledWorker", "FutureCancelledError")


@contextmanager
def processes(jobs: int) -> Iterator[Executor | None]:
    """A pool of so many processes, or None for work in this one."""
    if jobs == 1:
        yield None
        return
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _begin_work)
    try:
        # A task starts a worker, which then does its imports while the export is read.
        for _ in range(jobs):
            pool.submit(int)
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def collect_seldom() -> None:
    """Looking for cycles after every 700 new objects costs a tenth of a run."""
    gc.set_threshold(1_000_000, 20, 100)


def _begin_work() -> None:
    threading.Thread(target=_end_with_parent, daemon=True).start()
    collect_seldom()
    importlib.import_module("giemsa.pipeline")
    gc.freeze()


def _end_with_parent() -> None:
    """A killed run would otherwise leave its workers waiting for ever, with the data in memory."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def in_order(
    executor: Executor | None, work: Callable[..., T], calls: Iterable[Any]
) -> Iterator[T]:
    """`work(*arguments)` for each of `calls`, in order. Unlike `Executor.map`, it takes the
    arguments only as they are needed, so they are not all in memory at once."""
    if executor is None:
        yield from starmap(work, calls)
        return
    waiting: deque[Future[T]] = deque()
    try:
        for arguments in calls:
            waiting.append(executor.submit(work, *arguments))
            if len(waiting) >= MOST_WAITING:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        for task in waiting:
            task.cancel()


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
