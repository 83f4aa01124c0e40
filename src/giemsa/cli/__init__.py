"""The `giemsa` command. Each command imports its work only when it runs, so help is instant."""

import importlib
import pkgutil
import sys

from giemsa.cli.app import app, complain
from giemsa.errors import GiemsaError

UNUSABLE = 2


def main() -> None:
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")
    try:
        app(prog_name="giemsa")
    except (GiemsaError, OSError) as error:
        complain(str(error))
        sys.exit(UNUSABLE)
