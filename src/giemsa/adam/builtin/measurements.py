"""ADLB and ADVS: every result, with its baseline and change."""

import numpy as np
import pandas as pd

from giemsa import columns, findings, ordering
from giemsa.adam import verbs
from giemsa.adam.workspace import Workspace
from giemsa.sdtm.tidy import SUBJECT, days, vocabulary

CONVERTED = "HCT"
RANDOMISED = r"^(?:SUBJECT |PATIENT )?RANDOMI[SZ](?:ED|ATION)\b"
TEST = [SUBJECT, "PARAMCD", "AVALU"]


def adlb(workspace: Workspace) -> pd.DataFrame:
    rows = workspace.records.results("LB")
    rows = rows.assign(DTYPE=columns.constant(None, rows.index))
    if workspace.plan.haemoglobin is None:
        return _with_baseline(rows, workspace)
    both = columns.stack([rows, _from_haematocrit(rows, workspace)])
    rows = _with_baseline(ordering.sort(both, [SUBJECT, "ADAY"]), workspace)
    haemoglobin, converted = rows["PARAMCD"] == "HGB", rows["DTYPE"] == CONVERTED
    converted_baseline = rows[SUBJECT].isin(rows.loc[converted & (rows["ABLFL"] == "Y"), SUBJECT])
    mixed = haemoglobin & rows["CHG"].notna() & (converted != converted_baseline)
    return rows.assign(MIXEDFL=columns.flag(mixed))


def advs(workspace: Workspace) -> pd.DataFrame:
    rows = workspace.records.results("VS")
    rows = _with_baseline(rows.assign(DTYPE=columns.constant(None, rows.index)), workspace)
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
        "The site is not known, so fever was judged as for an unstated site.",
        "Add it to the plan under terms.temperature_sites.",
        "--LOC",
        tally=True,
    )
    fever = columns.rounded(rows["AVAL"]) >= threshold.fillna(thresholds.get("unstated", np.nan))
    return rows.assign(FEVERFL=columns.flag(fever, "N").where(measured))


def baseline(rows: pd.DataFrame, by: list[str], workspace: Workspace) -> pd.Series:
    """Marks each group's baseline, among records that are in order of day, time and sequence."""
    settings = workspace.plan.baseline
    since = rows["ADAY"]
    before = since <= 0
    if settings.rule == "last before first dose":
        since, before = _since_first_dose(rows, workspace)
    elif settings.rule == "last before randomisation":
        moment = workspace.get(_randomisation).take(rows[SUBJECT]).set_axis(rows.index)
        since = rows["ADAY"] - moment["ADAY"]
        before = (since < 0) | ((since == 0) & ~(rows["ATM"] > moment["ATM"]))
    if settings.days_before is not None:
        before &= since >= -settings.days_before
    candidates = rows.loc[before, by].assign(place=np.flatnonzero(before))
    if settings.rule == "first on day 0":
        # Day 0 from its start, then the days before it from their end.
        rank = candidates["place"].where(since[before] == 0, 2 * len(rows) - candidates["place"])
    else:
        rank = -candidates["place"]
    chosen = verbs.first_record(candidates.assign(place=rank), by, ["place"])
    return pd.Series(rows.index.isin(chosen.index), index=rows.index)


def _since_first_dose(rows: pd.DataFrame, workspace: Workspace) -> tuple[pd.Series, pd.Series]:
    def of_subject(name: str) -> pd.Series:
        return workspace.subject_column(name).take(rows[SUBJECT]).set_axis(rows.index)

    # With no first dose to go by, enrolment stands in for it.
    since = (rows["ADAY"] - of_subject("TRTSDAY")).fillna(
        days.between(of_subject("TRTSDT"), rows["ADT"])
    )
    since = since.fillna(rows["ADAY"])
    return since, (since < 0) | ((since == 0) & ~(rows["ATM"] > of_subject("TRTSTM")))


def _randomisation(workspace: Workspace) -> pd.DataFrame:
    """By subject, its day and time. It cannot have come after the first dose."""
    domain = workspace.records.domain("DS")
    recorded = domain.rows[columns.matches(domain.text("--DECOD", "--TERM"), RANDOMISED)]
    first = recorded.drop_duplicates(SUBJECT).set_index(SUBJECT)
    moment = first[["ADAY", "ATM"]].reindex(workspace.records.subjects.index)
    day = moment["ADAY"].fillna(0.0)
    dosed = workspace.subject_column("TRTSTM").where(workspace.subject_column("TRTSDAY") == day)
    return pd.DataFrame({"ADAY": day, "ATM": moment["ATM"].fillna(dosed)})


def _with_baseline(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    measured = rows.loc[rows["AVAL"].notna(), [*TEST, "ADAY", "ADT", "ATM"]]
    is_baseline = baseline(measured, TEST, workspace).reindex(rows.index, fill_value=False)
    return verbs.change_from_baseline(rows, TEST, is_baseline)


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
