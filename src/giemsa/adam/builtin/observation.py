"""How long each subject was observed for a recurrence, and what ended it."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.builtin import primaquine, smears
from giemsa.adam.builtin.timeline import previous
from giemsa.adam.workspace import Workspace
from giemsa.plan.settings import Recurrence
from giemsa.sdtm.tidy import SUBJECT

ENDING = [SUBJECT, "ADAY", "SRCDOM", "SRCSEQ"]


def first_recurrence(workspace: Workspace, settings: Recurrence, symptomatic: bool) -> pd.DataFrame:
    rows = workspace.get(smears.of_species, settings.species)
    rows = rows[rows["positive"] & (rows["ADAY"] >= settings.first_day)]
    if symptomatic:
        rows = rows.join(workspace.get(smears.fevers), how="inner")
    said = columns.constant("Symptomatic recurrence" if symptomatic else "Recurrence", rows.index)
    return rows.assign(EVNTDESC=said).drop_duplicates(SUBJECT)


def first_stop(workspace: Workspace, settings: Recurrence) -> pd.DataFrame:
    """For every subject, the earliest reason to stop observing, the horizon aside."""
    stops = []
    if settings.censor_at_other_species:
        found = workspace.get(smears.other_species, settings.species)
        found = found[found["ADAY"] >= settings.first_day]
        stops.append(_stop(found, "Smear with another species: ", found["SPECIES"]))
    if settings.censor_at_antimalarial:
        doses = workspace.get(blood_stage_doses)
        doses = doses[doses["ADAY"] >= settings.first_day]
        stops.append(_stop(doses, "Blood-stage antimalarial given: ", doses["DRUG"]))
    if settings.censor_at_late_primaquine and workspace.plan.primaquine:
        doses = workspace.get(primaquine.doses_without_course)
        stops.append(_stop(doses, "First dose outside a first course: ", doses["DRUG"]))
    stops += _end_of_smears(workspace, settings)
    return verbs.time_to_event([], stops, [SUBJECT])


def blood_stage_doses(workspace: Workspace) -> pd.DataFrame:
    doses = workspace.records.doses
    ours = doses["DRUG"].isin(workspace.plan.terms.drugs_for("blood stage"))
    return doses.loc[ours & (doses["COUNTFL"] == "Y"), [*ENDING, "DRUG"]]


def last_result_day(workspace: Workspace) -> np.ndarray[Any, Any]:
    """By subject, the last day with any MB, LB or VS result, or else day 0."""
    last = np.zeros(len(workspace.records.subjects))
    for code in ("MB", "LB", "VS"):
        rows = workspace.records.results(code)
        has_result = rows.filter(["AVAL", "AVALC", "POSITIVE"]).notna().any(axis=1)
        np.fmax.at(last, rows[SUBJECT].to_numpy(), rows["ADAY"].where(has_result).to_numpy())
    return last


def covered_by_smears(workspace: Workspace, cover: int) -> pd.DataFrame:
    """The stretches of time, from day 0, that lie within `cover` days of a smear."""
    rows = workspace.get(smears.smears)
    opens = ~(rows["ADAY"] - previous(rows) <= 2 * cover)
    closes = opens.shift(-1, fill_value=True)
    return rows.loc[opens, [SUBJECT]].assign(
        start=(rows["ADAY"] - cover).clip(lower=0), end=rows.loc[closes, "ADAY"].to_numpy() + cover
    )


def _end_of_smears(workspace: Workspace, settings: Recurrence) -> list[pd.DataFrame]:
    rows = workspace.get(smears.of_species, settings.species)
    rows = rows.loc[rows["ADAY"] >= 0, ENDING]
    everyone = workspace.records.subjects.index
    unseen = pd.DataFrame({SUBJECT: everyone.difference(rows[SUBJECT].unique()), "ADAY": 0.0})
    stops = [_stop(rows.drop_duplicates(SUBJECT, keep="last"), "Last smear")]
    stops.append(_stop(unseen, "No smear from day 0"))
    if settings.max_smear_gap_days is not None:
        gap = rows["ADAY"] - previous(rows).fillna(0)
        before = rows.assign(ADAY=rows["ADAY"] - gap, SRCSEQ=previous(rows, "SRCSEQ"))
        before["SRCDOM"] = rows["SRCDOM"].where(previous(rows).notna())
        long = gap > settings.max_smear_gap_days
        days = columns.per_value(gap[long], lambda cells: cells + "-day gap between smears")
        stops.append(_stop(before[long], "Last smear before a ", days))
    return stops


def _stop(records: pd.DataFrame, words: str, detail: pd.Series | None = None) -> pd.DataFrame:
    first = records.drop_duplicates(SUBJECT).filter(ENDING)
    if detail is None:
        return first.assign(EVNTDESC=columns.constant(words, first.index))
    said = columns.per_value(detail.loc[first.index], lambda cells: words + cells.str.lower())
    return first.assign(EVNTDESC=said)
