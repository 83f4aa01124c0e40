"""Checked analysis datasets and results from clinical-trial exports in CDISC SDTM."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from giemsa.errors import GiemsaError

if TYPE_CHECKING:
    from giemsa import efficacy as efficacy
    from giemsa import haematology as haematology
    from giemsa import safety as safety
    from giemsa.comparison import compare
    from giemsa.mapping import standardise
    from giemsa.pipeline import analyse, derive, load, run, validate
    from giemsa.sdtm.schemas import schema

__all__ = [
    "GiemsaError",
    "analyse",
    "compare",
    "derive",
    "load",
    "run",
    "schema",
    "standardise",
    "validate",
]
_PUBLIC_MODULES = ("adam", "efficacy", "haematology", "safety", "simulate", "stats")


def __getattr__(name: str) -> Any:
    # The steps need pandas, which `giemsa --help` must not wait for.
    if name in _PUBLIC_MODULES:
        return import_module(f"giemsa.{name}")
    if name in __all__:
        home = {"compare": "comparison", "standardise": "mapping", "schema": "sdtm.schemas"}.get(
            name, "pipeline"
        )
        return getattr(import_module(f"giemsa.{home}"), name)
    raise AttributeError(f"module 'giemsa' has no attribute '{name}'")


def __dir__() -> list[str]:
    return [*__all__, *_PUBLIC_MODULES]
