"""The module to which an analysis belongs."""

from collections.abc import Iterator
from typing import Any

from giemsa.analyses.base import Analysis
from giemsa.settings.plan import Plan

# The analyses that describe the patients and their studies.
PATIENTS = "patients"


def module_names(plan: Plan) -> list[str]:
    return [*(each.name for each in plan.modules if each.datasets_analysed), PATIENTS]


def module_of(analysis: Analysis, plan: Plan) -> str:
    """The one that it states; else that of its dataset, or of what its parameters are made from."""
    if analysis.module is not None:
        return analysis.module
    dataset = plan.datasets.get(analysis.dataset)
    defined = dataset.parameters if dataset else {}
    entries = [defined[code] for code in analysis.parameters() or defined if code in defined]
    by_dataset = {name: each.name for each in plan.modules for name in each.datasets_analysed}
    by_kind = {kind.name: each.name for each in plan.modules for kind in each.kinds}
    signs = [
        by_dataset.get(analysis.dataset),
        *(by_kind.get(entry.get("kind")) for entry in entries),
        *map(by_dataset.get, _sources(entries)),
    ]
    return next(filter(None, signs), PATIENTS)


def _sources(given: Any) -> Iterator[str]:
    """Every table that these entries name under `from`."""
    if isinstance(given, dict):
        if isinstance(given.get("from"), str):
            yield given["from"].lower()
        given = list(given.values())
    for each in given if isinstance(given, list) else ():
        yield from _sources(each)
