"""The report and its workbook. They show results, and compute no statistic."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from giemsa.report.main import unknown_main
    from giemsa.report.rendering import render

__all__ = ["render", "unknown_main"]


def __getattr__(name: str) -> Any:
    # The pages of `validate` and `compare` must not wait for the analyses to be imported.
    if home := {"render": "rendering", "unknown_main": "main"}.get(name):
        return getattr(import_module(f"{__name__}.{home}"), name)
    raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
