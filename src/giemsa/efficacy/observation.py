"""How long each subject was observed for a recurrence, and what ended it."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.source import as_day
from giemsa.adam.timeline import previous
from giemsa.adam.workspace import Workspace
from giemsa.malaria import primaquine, smears
from giemsa.malaria.settings import (
    Primaquine,
    Recurrence,
)
from giemsa.sdtm.tidy import SUBJECT
from giemsa.sdtm.tidy.doses.planned import last_result_day

ENDING = [SUBJECT, "ADAY", "SRCDOM", "SRCSEQ"]
GAP, NO_SMEAR = "Gap between smears", "No smear from day 0"


def start_days(workspace: Workspace, start: str) -> pd.Series:
    """By subject, the day from which a formula says that time is counted."""
    return as_day(workspace.everyone, start, workspace)


def since(records: pd.DataFrame, start: str, workspace: Workspace) -> pd.DataFrame:
    """The records with their days counted from `start`. Those of a subject without one go."""
    days = records["ADAY"] - workspace.get(start_days, start).to_numpy()[records[SUBJECT]]
    return records.assign(ADAY=days)[days.notna()]


def first_recurrence(
    workspace: Workspace, settings: Recurrence, symptomatic: bool, start: str
) -> pd.DataFrame:
    """Its day is counted from `start`."""
    rows = since(workspace.get(smears.of_species, settings.species), start, workspace)
    rows = rows[rows["positive"] & (rows["ADAY"] >= settings.first_day)]
    if symptomatic:
        rows = rows.join(workspace.get(smears.fevers), how="inner")
    said = columns.constant("Symptomatic recurrence" if symptomatic else "Recurrence", rows.index)
    return rows.assign(EVNTDESC=said).drop_duplicates(SUBJECT)


def first_stop(workspace: Workspace, settings: Recurrence, start: str) -> pd.DataFrame:
    """For every subject, the earliest reason to stop observing, the horizon aside. Its day is
    counted from `start`."""
    stops = []
    if settings.censor_at_other_species:
        found = since(workspace.get(smears.other_species, settings.species), start, workspace)
        found = found[found["ADAY"] >= settings.first_day]
        stops.append(
            _stop(found, "Smear with another species: ", found["SPECIES"], "Another species")
        )
    if settings.censor_at_antimalarial:
        doses = since(workspace.get(blood_stage_doses), start, workspace)
        doses = doses[doses["ADAY"] >= settings.first_day]
        rule = "Blood-stage antimalarial"
        stops.append(_stop(doses, f"{rule} given: ", doses["DRUG"], rule))
    if settings.censor_at_late_primaquine and Primaquine.find(workspace.plan):
        doses = since(workspace.get(primaquine.doses_without_course), start, workspace)
        doses = doses[doses["ADAY"] >= 0]
        words = "First dose outside a first course: "
        stops.append(_stop(doses, words, doses["DRUG"], "Late primaquine"))
    stops += _end_of_smears(workspace, settings, start)
    return verbs.time_to_event([], stops, [SUBJECT])


def blood_stage_doses(workspace: Workspace) -> pd.DataFrame:
    doses = workspace.records.doses
    ours = doses["DRUG"].isin(workspace.plan.terms.drugs_for("blood stage"))
    return doses.loc[ours & (doses["COUNTFL"] == "Y"), [*ENDING, "DRUG"]]


def treatments(workspace: Workspace, course_gap_days: int) -> pd.DataFrame:
    """The first dose of each course of each blood-stage drug."""
    doses = workspace.get(blood_stage_doses).dropna(subset="ADAY")
    gap = doses.groupby([SUBJECT, "DRUG"], observed=True)["ADAY"].diff()
    return doses[~(gap <= course_gap_days)]


def missed_window(
    workspace: Workspace, settings: Recurrence, start: str, window: tuple[int, int]
) -> pd.DataFrame:
    """For those with no smear in the window, the last one before it."""
    rows = since(workspace.get(smears.of_species, settings.species), start, workspace)
    came = rows.loc[rows["ADAY"].between(*window), SUBJECT]
    earlier = rows[rows["ADAY"].between(0, window[0]) & ~rows[SUBJECT].isin(came)]
    words = f"Last smear before none on days {window[0]} to {window[1]}"
    return _stop(earlier.drop_duplicates(SUBJECT, keep="last"), words)


def smear_gaps(workspace: Workspace, longest: int) -> pd.DataFrame:
    """The stretches of more than `longest` days with no smear, from day 0 to the last result."""
    rows = workspace.get(smears.smears)
    seen = workspace.get(last_seen)
    ends = pd.DataFrame({SUBJECT: np.arange(len(seen)), "ADAY": seen})
    marks = pd.concat([rows.loc[rows["ADAY"] > 0, [SUBJECT, "ADAY"]], ends], ignore_index=True)
    marks = marks.sort_values([SUBJECT, "ADAY"])
    gaps = marks[[SUBJECT]].assign(start=previous(marks).fillna(0), end=marks["ADAY"])
    return gaps[gaps["end"] - gaps["start"] > longest]


def last_seen(workspace: Workspace) -> np.ndarray[Any, Any]:
    return last_result_day(workspace.records)


def covered_by_smears(workspace: Workspace, cover: int) -> pd.DataFrame:
    """The stretches of time, from day 0, that lie within `cover` days of a smear."""
    rows = workspace.get(smears.smears)
    opens = ~(rows["ADAY"] - previous(rows) <= 2 * cover)
    closes = opens.shift(-1, fill_value=True)
    return rows.loc[opens, [SUBJECT]].assign(
        start=(rows["ADAY"] - cover).clip(lower=0), end=rows.loc[closes, "ADAY"].to_numpy() + cover
    )


def _end_of_smears(workspace: Workspace, settings: Recurrence, start: str) -> list[pd.DataFrame]:
    rows = since(workspace.get(smears.of_species, settings.species), start, workspace)
    rows = rows.loc[rows["ADAY"] >= 0, ENDING]
    everyone = workspace.records.subjects.index
    unseen = pd.DataFrame({SUBJECT: everyone.difference(rows[SUBJECT].unique()), "ADAY": 0.0})
    stops = [_stop(rows.drop_duplicates(SUBJECT, keep="last"), "Last smear")]
    stops.append(_stop(unseen, NO_SMEAR))
    if settings.max_smear_gap_days is not None:
        gap = rows["ADAY"] - previous(rows).fillna(0)
        before = rows.assign(ADAY=rows["ADAY"] - gap, SRCSEQ=previous(rows, "SRCSEQ"))
        before["SRCDOM"] = rows["SRCDOM"].where(previous(rows).notna())
        long = gap > settings.max_smear_gap_days
        days = columns.per_value(gap[long], lambda cells: cells + "-day gap between smears")
        stops.append(_stop(before[long], "Last smear before a ", days, GAP))
    return stops


def _stop(
    records: pd.DataFrame, words: str, detail: pd.Series | None = None, rule: str | None = None
) -> pd.DataFrame:
    first = records.drop_duplicates(SUBJECT).filter(ENDING)
    first = first.assign(CNSRRULE=columns.constant(rule or words, first.index))
    if detail is None:
        return first.assign(EVNTDESC=columns.constant(words, first.index))
    said = columns.per_value(detail.loc[first.index], lambda cells: words + cells.str.lower())
    return first.assign(EVNTDESC=said)
