"""Checked analysis datasets and results from clinical-trial exports in CDISC SDTM."""

from typing import TYPE_CHECKING, Any

from giemsa.errors import GiemsaError

if TYPE_CHECKING:
    from giemsa.pipeline import analyse, derive, load, run, validate

__all__ = ["GiemsaError", "analyse", "derive", "load", "run", "validate"]


def __getattr__(name: str) -> Any:
    # The steps need pandas, which `giemsa --help` must not wait for.
    if name not in __all__:
        raise AttributeError(f"module 'giemsa' has no attribute '{name}'")
    from giemsa import pipeline

    return getattr(pipeline, name)


def __dir__() -> list[str]:
    return __all__
