"""The kinds of analysis, found in this package's modules, and a plan's entries as those kinds."""

import importlib
import pkgutil
import re
import typing
from functools import cache
from pathlib import Path

from giemsa.analyses.base import Analysis
from giemsa.analyses.modules import module_names
from giemsa.errors import PlanError, suggest
from giemsa.settings.plan import Plan
from giemsa.specs import parse_kind


@cache
def kinds() -> dict[str, type[Analysis]]:
    found: dict[str, type[Analysis]] = {}
    for module in pkgutil.walk_packages([str(Path(__file__).parent)], f"{__package__}."):
        for each in vars(importlib.import_module(module.name)).values():
            if isinstance(each, type) and issubclass(each, Analysis):
                for name in typing.get_args(each.model_fields["kind"].annotation):
                    if found.setdefault(name, each) is not each:
                        raise TypeError(f"Two kinds of analysis are called {name}.")
    return found


def check(plan: Plan) -> dict[str, Analysis]:
    """The plan's analyses in the order of their sections. Raises `PlanError` at a faulty one."""
    entries = {}
    for name, raw in plan.analyses.items():
        entry = entries[name] = parse_kind(kinds(), raw, place(plan, name))
        if entry.module is not None and entry.module not in module_names(plan):
            raise PlanError(
                f"{place(plan, name)}: there is no module '{entry.module}'."
                f"{suggest(entry.module, module_names(plan))}"
            )
        dataset = plan.datasets.get(entry.dataset)
        for code in entry.parameters() if dataset and dataset.parameters else ():
            if dataset and code not in dataset.parameters:
                raise PlanError(
                    f"{place(plan, name)}: {entry.dataset} has no parameter '{code}'."
                    f"{suggest(code, dataset.parameters)}"
                )
    return dict(sorted(entries.items(), key=lambda item: _section_order(item[1].section)))


def place(plan: Plan, name: str) -> str:
    return f"Plan {plan.name}: analyses.{name}"


def _section_order(section: str) -> tuple[bool, list[str]]:
    """8.9 comes before 8.10, and an analysis with no section comes last."""
    return not section, [piece.zfill(9) for piece in re.findall(r"\d+|[^\d.]+", section)]
