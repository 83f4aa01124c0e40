"""ADLB and ADVS: every result, with its baseline and change."""

import numpy as np
import pandas as pd

from giemsa import columns, findings, ordering
from giemsa.adam.builtin.baselines import baseline as baseline
from giemsa.adam.builtin.baselines import with_baseline, with_circumstances
from giemsa.adam.workspace import Workspace
from giemsa.sdtm.tidy import SUBJECT, vocabulary

CONVERTED = "HCT"


def adlb(workspace: Workspace) -> pd.DataFrame:
    rows = _results("LB", workspace)
    if workspace.plan.haemoglobin is None:
        return with_baseline(rows, workspace)
    both = columns.stack([rows, _from_haematocrit(rows, workspace)])
    rows = with_baseline(ordering.sort(both, [SUBJECT, "ADAY"]), workspace)
    haemoglobin, converted = rows["PARAMCD"] == "HGB", rows["DTYPE"] == CONVERTED
    series = columns.group_numbers(rows[[SUBJECT, "BASETYPE"]])
    converted_baseline = np.bincount(series, converted & (rows["ABLFL"] == "Y"))[series] > 0
    mixed = haemoglobin & rows["CHG"].notna() & (converted != converted_baseline)
    return rows.assign(MIXEDFL=columns.flag(mixed))


def advs(workspace: Workspace) -> pd.DataFrame:
    rows = with_baseline(_results("VS", workspace), workspace)
    if workspace.plan.fever is None:
        return rows
    domain, thresholds = workspace.records.domain("VS"), workspace.plan.fever.thresholds
    measured = (rows["PARAMCD"] == "TEMP") & rows["AVAL"].notna()
    site = vocabulary.standard(domain.text("--LOC"), workspace.plan.terms.temperature_sites)
    threshold = columns.per_value(site, lambda cells: cells.map(thresholds).astype(float))
    domain.report(
        measured & domain.text("--LOC").notna() & threshold.isna(),
        "TEMPERATURE-SITE-UNKNOWN",
        "warning",
        "The site is not known, so it was read as unstated in judging fever.",
        "Add it to the plan under terms.temperature_sites.",
        "--LOC",
        tally=True,
        effect="changed",
    )
    fever = columns.rounded(rows["AVAL"]) >= threshold.fillna(thresholds.get("unstated", np.nan))
    return rows.assign(FEVERFL=columns.flag(fever, "N").where(measured))


def _results(code: str, workspace: Workspace) -> pd.DataFrame:
    rows = with_circumstances(workspace.records.results(code), workspace.records.domain(code))
    return rows.assign(DTYPE=columns.constant(None, rows.index))


def _from_haematocrit(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    """A haemoglobin for each haematocrit of a day without one."""
    plan = workspace.plan
    assert plan.haemoglobin is not None
    measured = rows[
        rows["PARAMCD"].isin(["HGB", "HCT"]) & rows["AVAL"].notna() & rows["ADAY"].notna()
    ]
    day = columns.group_numbers(measured[[SUBJECT, "ADAY"]])
    haematocrit = measured[np.bincount(day, measured["PARAMCD"] == "HGB")[day] == 0]
    value = (
        haematocrit["AVAL"] - plan.haemoglobin.haematocrit_intercept
    ) / plan.haemoglobin.haematocrit_slope
    if "HGB" in plan.limits:
        impossible = plan.limits["HGB"].impossible(columns.rounded(value))
        value = value.mask(impossible)
        workspace.records.found.append(
            findings.about(
                haematocrit[impossible],
                "VALUE-IMPOSSIBLE",
                "error",
                "The haematocrit converts to an impossible haemoglobin, which was set aside.",
                "Check the value and its unit against the source.",
                domain="LB",
                value=haematocrit["AVAL"],
                effect="set aside",
            )
        )
    test = plan.terms.tests["HGB"]
    texts = {
        "PARAMCD": "HGB",
        "PARAM": f"{test.label} ({test.unit})",
        "AVALU": test.unit,
        "DTYPE": CONVERTED,
    }
    return haematocrit.assign(
        **{name: columns.constant(text, haematocrit.index) for name, text in texts.items()},
        AVAL=value,
        SRCVAL=haematocrit["AVAL"],
    )
