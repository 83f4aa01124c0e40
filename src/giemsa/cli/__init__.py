"""The `giemsa` command. Each command imports its work only when it runs, so help is instant."""

import gc
import importlib
import pkgutil
import sys

from giemsa.cli.app import app, complain
from giemsa.errors import GiemsaError

UNUSABLE = 2


def main() -> None:
    # Looking for cycles after every 700 new objects costs a tenth of a run, mostly in imports.
    gc.set_threshold(200_000, 20, 100)
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")
    try:
        app(prog_name="giemsa")
    except (GiemsaError, OSError) as error:
        complain(str(error))
        sys.exit(UNUSABLE)
    finally:
        # Nor is there any use in looking for them as the process ends.
        gc.freeze()
