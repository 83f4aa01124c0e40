"""An export together with the plan to read it by."""

from collections.abc import Callable, Mapping
from pathlib import Path

import pandas as pd

from giemsa.plan.checking import check_plan
from giemsa.plan.loading import load_plan
from giemsa.plan.model import MODULES
from giemsa.sdtm.export import Export
from giemsa.sdtm.loading import load
from giemsa.settings.merging import ROOT_PLAN, Changes, input_changes
from giemsa.settings.plan import Plan

Source = str | Path | Mapping[str, pd.DataFrame]


def open_export(
    source: Source,
    plan: str | Path | Plan | None,
    changes: Changes | None = None,
    check: Callable[[Plan], object] | None = None,
) -> tuple[Export, Plan]:
    """With no plan named, take the one that a module proposes for the export, else `core`.

    The plan is checked, and `check` sees it, as soon as it is known, so that a slip in it costs no
    reading.
    """
    if plan is not None:
        chosen = _checked(load_plan(plan, changes), check)
        return load(source, chosen.input), chosen
    reading = load_plan(ROOT_PLAN, input_changes(changes))
    export = load(source, reading.input)
    return export, _checked(load_plan(_default_plan(export, reading), changes), check)


def _checked(plan: Plan, check: Callable[[Plan], object] | None) -> Plan:
    plan = check_plan(plan).plan
    if check is not None:
        check(plan)
    return plan


def _default_plan(export: Export, reading: Plan) -> str:
    proposed = (each.default_plan(export, reading) for each in MODULES if each.default_plan)
    return next(filter(None, proposed), ROOT_PLAN)
