"""Whether a patient had fever on the day of a positive smear."""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.builtin import measurements
from giemsa.adam.workspace import Workspace
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import SUBJECT, days
from giemsa.sdtm.tidy.event_days import FROM, SEEN, UNTIL

# What a record says of a day, the weightiest first.
YES, PERHAPS, NO = range(3)


def judge(smears: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    """SYMPFL for each smear, with the record that decided it in FEVERDOM and FEVERSEQ."""
    spells = _spells(workspace).sort_values("says", kind="stable").reset_index(drop=True)
    pairs = smears[[SUBJECT, "ADAY"]].reset_index(names="smear")
    pairs = pairs.merge(spells.reset_index(names="rank"), on=SUBJECT)
    during = pairs[pairs["ADAY"].between(pairs["start"], pairs["end"])]
    deciding = during.sort_values("rank").drop_duplicates("smear").set_index("smear")
    deciding = deciding.reindex(smears.index)
    says = deciding["says"]
    _report(smears, says, workspace)
    return deciding[["FEVERDOM", "FEVERSEQ"]].assign(
        SYMPFL=columns.choose([(says == YES, "Y"), (says == NO, "N")], smears.index)
    )


def _spells(workspace: Workspace) -> pd.DataFrame:
    """The days for which each temperature and each answer about fever speaks."""
    assert workspace.plan.fever is not None
    after = workspace.plan.fever.history_days
    signs, events = workspace.get(measurements.advs), workspace.records.events
    signs = signs[signs["FEVERFL"].notna()]
    about_fever = columns.matches(events["SYMPTOMS"], r"(?:^|\+)FEVER(?:\+|$)")
    events = events[about_fever & events["OCCUR"].notna()]
    answer = np.where(events["OCCUR"] == 1, YES, NO)
    parts = [
        _spell(signs, np.where(signs["FEVERFL"] == "Y", YES, NO), signs["ADAY"], signs["ADAY"]),
        _spell(events, answer, events[FROM], events[UNTIL] + after),
        _spell(events, answer, events[SEEN], events[SEEN] + after)[events[SEEN] != events[UNTIL]],
    ]
    past = (events["KIND"] == "HISTORY") | (events["SRCDOM"] == "MH")
    undated = events[events["ADAY"].isna() & (events["OCCUR"] == 1) & ~past]
    if len(undated):
        first, last = _possible_days(undated, workspace)
        parts.append(_spell(undated, PERHAPS, first, last + after))
    return columns.stack(parts).dropna(subset="start")


def _spell(
    records: pd.DataFrame, says: np.ndarray | int, start: pd.Series, end: pd.Series
) -> pd.DataFrame:
    names = {SUBJECT: SUBJECT, "SRCDOM": "FEVERDOM", "SRCSEQ": "FEVERSEQ"}
    return records[list(names)].rename(columns=names).assign(says=says, start=start, end=end)


def _possible_days(events: pd.DataFrame, workspace: Workspace) -> tuple[pd.Series, pd.Series]:
    """The first and last days on which a fever with no day of onset can have been present."""
    enrolled = columns.text(workspace.records.subjects, "RFSTDTC").take(events[SUBJECT])
    zero, onset = parse_iso(enrolled.set_axis(events.index)), parse_iso(events["STDTC"])
    first = days.between(zero["latest"], onset["earliest"])
    latest = parse_iso(events["ENDTC"])["latest"].fillna(onset["latest"])
    last = events[UNTIL].fillna(days.between(zero["earliest"], latest))
    return first.fillna(-np.inf), last.fillna(np.inf)


def _report(smears: pd.DataFrame, says: pd.Series, workspace: Workspace) -> None:
    assert workspace.plan.recurrence is not None
    found, unassessed = workspace.records.found, says.isna()
    recurrent = smears["ADAY"] >= workspace.plan.recurrence.first_day
    message = (
        "A positive smear has neither a temperature that day nor an answer about fever, so "
        "whether it was symptomatic is unknown."
    )
    # Before a recurrence can be, no endpoint rests on it, and one note for a study will do.
    for report, which in ((findings.about, recurrent), (findings.tally, ~recurrent)):
        if len(rows := smears[unassessed & which]):
            found.append(
                report(rows, "FEVER-NOT-ASSESSED", "note", message, domain="MB", effect="set aside")
            )
    if len(rows := smears[says == PERHAPS]):
        found.append(
            findings.about(
                rows,
                "FEVER-UNDATED",
                "warning",
                "The subject has a fever with no day of onset, which may have come with this "
                "positive smear, so whether it was symptomatic is unknown.",
                "Give the day on which the fever began.",
                domain="MB",
                effect="set aside",
            )
        )
