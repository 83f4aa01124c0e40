"""The `giemsa` command. Each command imports its work only when it runs, so help is instant."""

import gc
import importlib
import os
import pkgutil
import sys

from giemsa.cli.app import app, complain
from giemsa.errors import GiemsaError
from giemsa.workers import collect_seldom

UNUSABLE = 2
THREAD_LIMITS = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def main() -> None:
    collect_seldom()
    # Our matrices are small, and a sum must not depend on how many threads shared it.
    for name in THREAD_LIMITS:
        os.environ.setdefault(name, "1")
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")
    try:
        app(prog_name="giemsa")
    except (GiemsaError, OSError) as error:
        complain(str(error))
        sys.exit(UNUSABLE)
    finally:
        # There is no use in looking for cycles as the process ends.
        gc.freeze()
