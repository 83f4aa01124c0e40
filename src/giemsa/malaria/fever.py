"""Which temperatures are fevers, and whether a patient had one with a positive smear."""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.builtin import measurements, standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Workspace
from giemsa.malaria.settings import (
    Fever,
    Recurrence,
)
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import SUBJECT, days, vocabulary
from giemsa.sdtm.tidy.event_days import FROM, SEEN, UNTIL

# What a record says of a day, the weightiest first.
YES, PERHAPS, NO = range(3)


def advs(workspace: Workspace) -> pd.DataFrame:
    """ADVS, with whether each temperature is a fever."""
    rows = measurements.advs(workspace)
    domain, thresholds = workspace.records.domain("VS"), Fever.of(workspace.plan).thresholds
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
    after = Fever.of(workspace.plan).history_days
    signs, events = workspace.get(advs), workspace.records.events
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
    found, unassessed = workspace.records.found, says.isna()
    recurrent = smears["ADAY"] >= Recurrence.of(workspace.plan).first_day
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


COLUMNS = ColumnGroup(
    dataset=standard.ADVS,
    make=advs,
    when=Fever,
    columns={
        "FEVERFL": ("Fever Measured Flag", "Y for a temperature of at least $fever_thresholds."),
    },
)
