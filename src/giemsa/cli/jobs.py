"""`--jobs`: how many processes a command works in."""

import os
from concurrent.futures import Executor
from contextlib import AbstractContextManager, suppress
from pathlib import Path
from typing import Annotated

import typer

from giemsa import workers

# Below this size, starting workers costs about what they save.
LARGE_EXPORT_BYTES = 30_000_000
JOBS_HELP = "The number of processes to work in."
JobsOption = Annotated[
    int | None,
    typer.Option(
        "--jobs",
        metavar="N",
        min=1,
        help=f"{JOBS_HELP} By default 2 for an export of over {LARGE_EXPORT_BYTES // 10**6} MB, "
        "else 1.",
    ),
]


def pool(jobs: int | None, export: Path) -> AbstractContextManager[Executor | None]:
    return workers.processes(jobs or default_jobs(export))


def default_jobs(export: Path) -> int:
    size = 0
    # Whatever cannot be read is reported by the reader.
    with suppress(OSError):
        files = export.rglob("*") if export.is_dir() else [export]
        size = sum(path.stat().st_size for path in files)
    return min(2, os.cpu_count() or 1) if size > LARGE_EXPORT_BYTES else 1
