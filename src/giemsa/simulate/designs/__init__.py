"""Each module here is a design, named as the module is with hyphens for underscores.

It defines `build(subjects, studies, rng) -> Trial`, where `studies` may be None.
"""

import importlib
import pkgutil
from collections.abc import Callable

from giemsa.errors import GiemsaError, suggest
from giemsa.simulate.records import Rng, Trial

Design = Callable[[int, int | None, Rng], Trial]


def find_design(name: str) -> Design:
    modules = {found.name.replace("_", "-"): found.name for found in pkgutil.iter_modules(__path__)}
    if name not in modules:
        raise GiemsaError(f"There is no design '{name}'.{suggest(name, modules)}")
    build: Design = importlib.import_module(f"{__name__}.{modules[name]}").build
    return build
