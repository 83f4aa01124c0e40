"""How long each subject was observed for a recurrence, and what ended it."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.source import as_day
from giemsa.adam.timeline import anyone, last_seen, previous
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.malaria import primaquine, smears
from giemsa.malaria.settings import Primaquine, Recurrence
from giemsa.rows import Rows, between, filled, known
from giemsa.sdtm.tidy import SUBJECT

GAP, NO_SMEAR = "Gap between smears", "No smear from day 0"


def start_days(workspace: Workspace, start: str) -> Array:
    """By subject, the day from which a formula says that time is counted."""
    return columns.numbers(as_day(workspace.everyone, start, workspace))


def since(records: Rows, start: str, workspace: Workspace, first_day: int) -> Rows:
    """The records from `first_day` on, with their days counted from `start`."""
    days = records["ADAY"] - workspace.get(start_days, start)[records[SUBJECT]]
    return records.assign(ADAY=days).where(days >= first_day)


def first_recurrence(
    workspace: Workspace, settings: Recurrence, symptomatic: bool, start: str
) -> Rows:
    """Its day is counted from `start`."""
    rows = workspace.get(smears.of_species, settings.species)
    rows = since(rows.where(rows["positive"]), start, workspace, settings.first_day)
    if symptomatic:
        fever = workspace.get(smears.symptoms).take(rows[smears.SMEAR])
        rows = rows.assign(FEVERDOM=fever["FEVERDOM"], FEVERSEQ=fever["FEVERSEQ"])
        rows = rows.where(fever["SYMPFL"] == "Y")
    said = "Symptomatic recurrence" if symptomatic else "Recurrence"
    return rows.first(SUBJECT).assign(EVNTDESC=said)


def first_stop(workspace: Workspace, settings: Recurrence, start: str) -> Rows:
    """For every subject, the earliest reason to stop observing, the horizon aside. Its day is
    counted from `start`."""
    stops = []
    if settings.censor_at_other_species:
        found = workspace.get(smears.other_species, settings.species)
        found = since(found, start, workspace, settings.first_day)
        stops.append(_stop(found, "Smear with another species: ", "SPECIES", "Another species"))
    if settings.censor_at_antimalarial:
        doses = since(workspace.get(blood_stage_doses), start, workspace, settings.first_day)
        rule = "Blood-stage antimalarial"
        stops.append(_stop(doses, f"{rule} given: ", "DRUG", rule))
    if settings.censor_at_late_primaquine and Primaquine.find(workspace.plan):
        doses = since(workspace.get(primaquine.doses_without_course), start, workspace, 0)
        stops.append(_stop(doses, "First dose outside a first course: ", "DRUG", "Late primaquine"))
    stops += workspace.get(_end_of_smears, settings.species, settings.max_smear_gap_days, start)
    return Rows.stacked(stops).sorted(SUBJECT, "ADAY").first(SUBJECT)


def blood_stage_doses(workspace: Workspace) -> Rows:
    doses = Rows(workspace.records.doses)
    ours = columns.among(doses["DRUG"], workspace.plan.terms.drugs_for("blood stage"))
    return doses.where(ours & (doses["COUNTFL"] == "Y"))


def treatments(workspace: Workspace, course_gap_days: int) -> Rows:
    """The first dose of each course of each blood-stage drug."""
    doses = workspace.get(blood_stage_doses)
    doses = (
        doses.assign(own=doses.groups(SUBJECT, "DRUG")).where(known(doses["ADAY"])).sorted("own")
    )
    return doses.where(~(doses["ADAY"] - previous(doses, by="own") <= course_gap_days))


def missed_window(workspace: Workspace, species: str, start: str, window: tuple[int, int]) -> Rows:
    """For those with no smear in the window, the last one before it."""
    rows = since(workspace.get(smears.of_species, species), start, workspace, 0)
    came = anyone(rows.where(between(rows["ADAY"], *window)), workspace)
    earlier = rows.where((rows["ADAY"] <= window[0]) & ~came[rows[SUBJECT]])
    return _stop(_last(earlier), f"Last smear before none on days {window[0]} to {window[1]}")


def smear_gaps(workspace: Workspace, longest: int) -> Rows:
    """The stretches of more than `longest` days with no smear, from day 0 to the last result."""
    rows = workspace.get(smears.smears)
    ends = Rows({SUBJECT: workspace.everyone.subjects, "ADAY": workspace.get(last_seen)})
    marks = Rows.stacked([rows.where(rows["ADAY"] > 0), ends]).sorted(SUBJECT, "ADAY")
    start, end = filled(previous(marks), 0), marks["ADAY"]
    return marks.assign(start=start, end=end).where(end - start > longest)


def covered_by_smears(workspace: Workspace, cover: int) -> Rows:
    """The stretches of time, from day 0, that lie within `cover` days of a smear."""
    rows = workspace.get(smears.smears)
    day = rows["ADAY"]
    opens = ~(day - previous(rows) <= 2 * cover)
    start, end = np.maximum(day[opens] - cover, 0), day[np.roll(opens, -1)] + cover
    return rows.where(opens).assign(start=start, end=end)


def with_detail(words: str, detail: pd.Categorical) -> pd.Categorical:
    """The words, and then each detail in lower case."""
    return columns.recoded(detail, [words + each for each in detail.categories.str.lower()])


def _end_of_smears(
    workspace: Workspace, species: str, longest_gap: int | None, start: str
) -> list[Rows]:
    rows = since(workspace.get(smears.of_species, species), start, workspace, 0)
    unseen = Rows({SUBJECT: workspace.everyone.subjects}).where(~anyone(rows, workspace))
    stops = [_stop(_last(rows), "Last smear"), _stop(unseen.assign(ADAY=0.0), NO_SMEAR)]
    if longest_gap is not None:
        earlier = previous(rows)
        gap = rows["ADAY"] - filled(earlier, 0)
        long = np.flatnonzero(gap > longest_gap)
        before = rows.take(np.where(known(earlier[long]), long - 1, -1)).assign(
            **{SUBJECT: rows[SUBJECT][long]},
            ADAY=rows["ADAY"][long] - gap[long],
            days=columns.reworded(gap[long], "{}-day gap between smears".format),
        )
        stops.append(_stop(before, "Last smear before a ", "days", GAP))
    return stops


def _last(records: Rows) -> Rows:
    return records.where(np.diff(records[SUBJECT], append=-1) != 0)


def _stop(records: Rows, words: str, detail: str | None = None, rule: str | None = None) -> Rows:
    first = records.first(SUBJECT)
    said = with_detail(words, first[detail]) if detail else words
    return first.assign(CNSRRULE=rule or words, EVNTDESC=said)
