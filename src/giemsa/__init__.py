"""Checked analysis datasets and results from clinical-trial exports in CDISC SDTM."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from giemsa.errors import GiemsaError

if TYPE_CHECKING:
    from giemsa.mapping import standardise
    from giemsa.pipeline import analyse, derive, load, run, validate

__all__ = ["GiemsaError", "analyse", "derive", "load", "run", "standardise", "validate"]
_PUBLIC_MODULES = ("adam", "simulate", "stats")


def __getattr__(name: str) -> Any:
    # The steps need pandas, which `giemsa --help` must not wait for.
    if name in _PUBLIC_MODULES:
        return import_module(f"giemsa.{name}")
    if name in __all__:
        home = "mapping" if name == "standardise" else "pipeline"
        return getattr(import_module(f"giemsa.{home}"), name)
    raise AttributeError(f"module 'giemsa' has no attribute '{name}'")


def __dir__() -> list[str]:
    return [*__all__, *_PUBLIC_MODULES]
