"""Which temperatures are fevers, and whether a patient had one with a positive smear."""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.builtin import measurements, standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.timeline import within
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.malaria.settings import Fever, Recurrence
from giemsa.rows import Rows, filled, known, looked_up
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.tidy import SUBJECT, days, vocabulary
from giemsa.sdtm.tidy.event_days import FROM, SEEN, UNTIL
from giemsa.validation.checks.inspection import PLACE

# What a record says of a day, the weightiest first.
YES, PERHAPS, NO = range(3)


def advs(workspace: Workspace) -> pd.DataFrame:
    """ADVS, with whether each temperature is a fever."""
    rows = measurements.advs(workspace)
    domain, thresholds = workspace.records.domain("VS"), Fever.of(workspace.plan).thresholds
    value, written = rows["AVAL"].to_numpy(), domain.cells("--LOC")
    measured = (rows["PARAMCD"].array == "TEMP") & known(value)
    site = vocabulary.standard(written, workspace.plan.terms.temperature_sites)
    threshold = looked_up(site, thresholds)
    domain.report(
        measured & pd.notna(written) & np.isnan(threshold),
        "TEMPERATURE-SITE-UNKNOWN",
        "warning",
        "The site is not known, so it was read as unstated in judging fever.",
        "Add it to the plan under terms.temperature_sites.",
        "--LOC",
        tally=True,
        effect="changed",
    )
    fever = columns.rounded(value) >= filled(threshold, thresholds.get("unstated", np.nan))
    return rows.assign(
        FEVERFL=columns.chosen([(measured & fever, "Y"), (measured, "N")], len(rows))
    )


def judge(smears: Rows, workspace: Workspace) -> Rows:
    """The smears with SYMPFL, and with the record that decided it in FEVERDOM and FEVERSEQ."""
    spells = _spells(workspace)
    spell, smear = within(smears, spells[SUBJECT], spells["start"], spells["end"])
    deciding = spells.take(spell).assign(smear=smear).sorted("says").by("smear", len(smears))
    says = deciding["says"]
    _report(smears, says, workspace)
    return smears.assign(
        FEVERDOM=deciding["SRCDOM"],
        FEVERSEQ=deciding["SRCSEQ"],
        SYMPFL=columns.chosen([(says == YES, "Y"), (says == NO, "N")], len(smears)),
    )


def _spells(workspace: Workspace) -> Rows:
    """The days for which each temperature and each answer about fever speaks."""
    after = Fever.of(workspace.plan).history_days
    signs, events = Rows(workspace.get(advs)), Rows(workspace.records.events)
    signs = signs.where(pd.notna(signs["FEVERFL"]))
    measured = np.where(signs["FEVERFL"] == "Y", YES, NO)
    about_fever = columns.matching(events["SYMPTOMS"], r"(?:^|\+)FEVER(?:\+|$)")
    events = events.where(about_fever & known(events["OCCUR"]))
    events = events.assign(says=np.where(events["OCCUR"] == 1, YES, NO))
    seen = events.assign(start=events[SEEN], end=events[SEEN] + after)
    parts = [
        signs.assign(says=measured, start=signs["ADAY"], end=signs["ADAY"]),
        events.assign(start=events[FROM], end=events[UNTIL] + after),
        seen.where(events[SEEN] != events[UNTIL]),
    ]
    past = (events["KIND"] == "HISTORY") | (events["SRCDOM"] == "MH")
    if len(undated := events.where(np.isnan(events["ADAY"]) & (events["OCCUR"] == 1) & ~past)):
        first, last = _possible_days(undated, workspace)
        parts.append(undated.assign(says=PERHAPS, start=first, end=last + after))
    return Rows.stacked(parts)


def _possible_days(events: Rows, workspace: Workspace) -> tuple[Array, Array]:
    """The first and last days on which a fever with no day of onset can have been present."""
    enrolled = columns.cells(workspace.records.subjects, "RFSTDTC").take(events[SUBJECT])
    first = days.between(iso_part(enrolled, "latest"), iso_part(events["STDTC"], "earliest"))
    ended, begun = (iso_part(events[name], "latest") for name in ("ENDTC", "STDTC"))
    last = days.between(iso_part(enrolled, "earliest"), np.where(np.isnat(ended), begun, ended))
    return filled(first, -np.inf), filled(filled(events[UNTIL], last), np.inf)


def _report(smears: Rows, says: Array, workspace: Workspace) -> None:
    found, unassessed = workspace.records.found, np.isnan(says)
    recurrent = smears["ADAY"] >= Recurrence.of(workspace.plan).first_day
    message = (
        "A positive smear has neither a temperature that day nor an answer about fever, so "
        "whether it was symptomatic is unknown."
    )
    # Before a recurrence can be, no endpoint rests on it, and one note for a study will do.
    for report, which in ((findings.about, recurrent), (findings.tally, ~recurrent)):
        if (unassessed & which).any():
            rows = smears.where(unassessed & which).frame(*PLACE)
            found.append(
                report(rows, "FEVER-NOT-ASSESSED", "note", message, domain="MB", effect="set aside")
            )
    if (says == PERHAPS).any():
        found.append(
            findings.about(
                smears.where(says == PERHAPS).frame(*PLACE),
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
