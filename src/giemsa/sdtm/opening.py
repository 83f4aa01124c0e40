"""An export together with the plan to read it by."""

from collections.abc import Callable, Mapping
from pathlib import Path

import pandas as pd

from giemsa import columns
from giemsa.plan import Plan, load_plan
from giemsa.plan.loading import ROOT_PLAN, Changes, input_changes
from giemsa.sdtm.export import Export
from giemsa.sdtm.loading import load

Source = str | Path | Mapping[str, pd.DataFrame]


def open_export(
    source: Source,
    plan: str | Path | Plan | None,
    changes: Changes | None = None,
    check: Callable[[Plan], object] = lambda plan: None,
) -> tuple[Export, Plan]:
    """With no plan named, take `vivax` if MB holds vivax results, else `core`.

    `check` sees the plan as soon as it is known, so that a slip in it costs no reading.
    """
    if plan is not None:
        chosen = load_plan(plan, changes)
        check(chosen)
        return load(source, chosen.input), chosen
    reading = load_plan(ROOT_PLAN, input_changes(changes))
    export = load(source, reading.input)
    chosen = load_plan("vivax" if _has_vivax(export, reading) else ROOT_PLAN, changes)
    check(chosen)
    return export, chosen


def _has_vivax(export: Export, plan: Plan) -> bool:
    codes = [code for code, species in plan.terms.parasites.species.items() if species == "vivax"]
    tests = columns.text(export.get("MB", pd.DataFrame()), "MBTESTCD")
    return bool(columns.matches(tests, f"^(?:{'|'.join(codes)})").any())
