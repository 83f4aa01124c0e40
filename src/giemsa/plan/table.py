"""The plan as run: one row for each analysis, to be held against the published text."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import BaseModel

from giemsa.analyses.base import Analysis, Subgroup
from giemsa.analyses.kinds import check
from giemsa.analyses.models.regression import CENSORED, Regression
from giemsa.analyses.modules import module_of
from giemsa.plan.loading import load_plan
from giemsa.settings.merging import Changes
from giemsa.settings.plan import Plan
from giemsa.stats.formula import parse, term_name

COLUMNS = (
    "section", "name", "title", "module", "primary", "population", "filter", "dataset", "parameter",
    "horizon", "outcome", "model", "exposure", "groups", "covariates", "random_effects", "strata",
    "subgroups", "contrast", "options",
)  # fmt: skip
# Keys that have a column of their own, or that change only the wording of the report.
SHOWN = {
    "kind", "section", "title", "module", "primary", "population", "where", "dataset", "parameter",
    "horizons", "groups", "subgroups", "overall", "reference", "compare", "topic", "note", "labels",
    "figure",
}  # fmt: skip
# The keys that hold the outcome, in one kind or another.
OUTCOMES = ("outcome", "event", "episodes", "value", "variables")
OF_A_REGRESSION = {"family", "formula", "adjust", "frailty", "strata"}


def plan_table(plan: str | Path | Plan, settings: Changes | None = None) -> pd.DataFrame:
    """One row for each analysis of a plan, with every setting filled in.

    Parameters
    ----------
    plan
        A built-in plan's name, a plan file or a loaded plan.
    settings
        Changes to the plan, as for `--set`.

    Returns
    -------
    pandas.DataFrame
        Text, in the order of the plan's sections. Several values in a cell are joined by "; ".
        `options` holds each further key whose value is not the default.

    Examples
    --------
    >>> table = plan_table("vivax", ["analyses.cox-vivax.adjust=[SEX]"])  # doctest: +SKIP
    >>> table.set_index("name").loc["cox-vivax", "covariates"]  # doctest: +SKIP
    'SEX'
    """
    loaded = load_plan(plan, settings)
    rows = [_row(name, analysis, loaded) for name, analysis in check(loaded).items()]
    return pd.DataFrame({key: [row.get(key, "") for row in rows] for key in COLUMNS}, dtype="str")


def _row(name: str, analysis: Analysis, plan: Plan) -> dict[str, str]:
    outcome = next((key for key in OUTCOMES if key in type(analysis).model_fields), "")
    row = {
        "section": analysis.section,
        "name": name,
        "title": analysis.title,
        "module": module_of(analysis, plan),
        "primary": "yes" if analysis.primary else "no",
        "population": analysis.population or "",
        "filter": analysis.where or "",
        "dataset": analysis.dataset,
        "parameter": _joined(analysis.parameters()),
        "horizon": _joined(_horizons(analysis, plan)),
        "outcome": _text(getattr(analysis, outcome, "")),
        "model": " ".join([analysis.kind, getattr(analysis, "measure", "")]).strip(),
        "groups": _joined(analysis.groups),
        "subgroups": "only " * (not analysis.overall) + _joined(map(_subgroup, analysis.subgroups)),
        "contrast": _contrast(analysis),
    }
    shown = {*SHOWN, outcome, "measure"}
    if isinstance(analysis, Regression):
        row |= _regression(analysis)
        shown |= OF_A_REGRESSION
    return row | {"options": _joined(_changed(analysis, shown))}


def _horizons(analysis: Analysis, plan: Plan) -> list[str]:
    """Those at which the parameters stop, whatever their names suggest."""
    dataset = plan.datasets.get(analysis.dataset)
    defined = dataset.parameters if dataset else {}
    stated = [defined.get(code, {}).get("horizon") for code in analysis.parameters()]
    return list(
        dict.fromkeys(map(_text, [d for d in stated if d is not None] or analysis.horizons))
    )


def _regression(model: Regression) -> dict[str, str]:
    exposures, covariates, random = [], [], [f"frailty({name})" for name in model.frailty]
    for formula in model.formula:
        exposure, *others = map(term_name, parse(formula).fixed.terms)
        exposures.append(formula if len(model.formula) > 1 else exposure)
        covariates += others if len(model.formula) == 1 else []
    for formula in model.adjust:
        covariates += map(term_name, parse(formula).fixed.terms)
    for terms in map(parse, (*model.formula, *model.adjust)):
        covariates += [f"offset({each})" for each in terms.offsets]
        for part in terms.random:
            slopes = [str(int(part.terms.intercept)), *map(term_name, part.terms.terms)]
            random.append(f"({' + '.join(slopes)} | {':'.join(part.groups)})")
    return {
        "outcome": _joined(model.outcome or [CENSORED if model.family == "cox" else "AVAL"]),
        "model": model.family.replace("_", " "),
        "exposure": _joined(exposures),
        "covariates": _joined(dict.fromkeys(covariates)),
        "random_effects": _joined(dict.fromkeys(random)),
        "strata": _joined(model.strata),
    }


def _subgroup(subgroup: Subgroup) -> str:
    parts = [f"where {subgroup.where}"] if subgroup.where else []
    parts += [f"by {' and '.join(subgroup.by)}"] if subgroup.by else []
    if subgroup.groups is not None:
        parts.append(f"groups {' and '.join(subgroup.groups) or 'none'}")
    return ", ".join(parts) or "everyone"


def _contrast(analysis: Analysis) -> str:
    reference, compare = getattr(analysis, "reference", None), getattr(analysis, "compare", "")
    if not isinstance(compare, str):
        pairs = [f"{one} against {other}" for one, other in compare]
        return _joined([*pairs, *([f"reference {reference}"] if reference else [])])
    return _joined(["all pairs"] * (compare == "all") + [f"against {reference}"] * bool(reference))


def _changed(spec: BaseModel, shown: Iterable[str] = ()) -> list[str]:
    return [
        f"{name}: {_text(value, ', ') or 'none'}"
        for name, field in type(spec).model_fields.items()
        if name not in shown
        and (value := getattr(spec, name)) != field.get_default(call_default_factory=True)
    ]


def _text(value: Any, between: str = "; ") -> str:
    if isinstance(value, BaseModel):
        return f"({', '.join(_changed(value))})"
    if isinstance(value, dict):
        return between.join(f"{key} = {_text(each, ', ')}" for key, each in value.items())
    if isinstance(value, tuple | list):
        return between.join(_text(each, ", ") for each in value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


def _joined(texts: Iterable[str]) -> str:
    return "; ".join(texts)
