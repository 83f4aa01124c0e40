"""ADAE: each adverse event, its onset, and whether it emerged on treatment."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam import verbs
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import BuiltInDataset, ColumnGroup
from giemsa.adam.timeline import anyone
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.findings import Effect, Severity, Text
from giemsa.rows import Rows, filled, flagged, known, only
from giemsa.safety import source_values
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.tidy import SUBJECT, days
from giemsa.sdtm.tidy.event_days import FROM, UNTIL
from giemsa.validation.checks.inspection import PLACE, count

RENAMED = {
    "VERBATIM": "AETERM", "TERM": "ADECOD", "BODSYS": "ABODSYS", "SEV": "ASEV", "REL": "AREL",
    "SER": "ASER", "OUT": "AOUT", "ACN": "AACN", "ATM": "ASTTM",
}  # fmt: skip
# What an event of several records takes from its first, and from its last.
ONSET = ["ASTDT", "ASTDTF", "ASTTM", "ASTDY", "ASTDAY", "ASTMIN", "ASTMAX", "DAYSRC"]
ONSET += ["emergent", "perhaps_late"]
END = ["AENDT", "AENDY", "AENDAY"]


def adae(workspace: Workspace) -> pd.DataFrame:
    events = Rows(workspace.records.events)
    rows = events.where((events["AEFL"] == "Y") & (events["OCCUR"] == 1))
    rows = rows.assign(**{new: rows[old] for old, new in RENAMED.items()})
    rows = _one_row_each(_with_onset(rows, workspace), workspace)
    emergent, unknown = rows["emergent"], "so whether the event emerged on treatment is unknown."
    undosed = np.isnan(emergent) & ~rows["ungraded"]
    _report(
        workspace,
        rows.where(undosed & rows["perhaps_late"]),
        "EVENT-LAST-DOSE-UNKNOWN",
        "note",
        f"No record places the last dose against the onset, {unknown}",
        "Give the day of the last dose.",
    )
    _report(
        workspace,
        rows.where(undosed & ~rows["perhaps_late"]),
        "EVENT-FIRST-DOSE-UNKNOWN",
        "note",
        f"No record places the first dose against the onset, {unknown}",
        "Give the doses with their days.",
    )
    _report(
        workspace,
        rows.where(rows["ungraded"]),
        "EVENT-EMERGENCE-UNKNOWN",
        "warning",
        f"It began before the first dose, and a record of its group has no severity, {unknown}",
        "Give the severity of each record.",
    )
    if len(undated := rows.where(np.isnan(rows["ASTDAY"]))):
        message = "The records do not settle the event's onset, so its day is missing."
        workspace.records.found.append(
            findings.tally(
                undated.frame("STUDYID"), "EVENT-ONSET-UNKNOWN", "note", message,
                domain=undated["SRCDOM"], effect="set aside",
            )
        )  # fmt: skip
    rows = rows.assign(
        ASDTH=flagged(rows["FATAL"] == 1),
        WORSEFL=flagged(rows["worse"]),
        TRTEMUFL=flagged(np.isnan(emergent)),
        TRTEMFL=columns.chosen([(emergent == 1, "Y"), (emergent == 0, "N")], len(rows)),
    )
    working = {*RENAMED, "ADAY", "ADY", "ADT", FROM, "place", "event"}
    names = [name for name in rows if name not in working]
    table = rows.frame(*names, index=pd.RangeIndex(len(rows)))
    written = source_values.as_written(table, workspace.records)
    return rows.assign(**written).frame(*names, *written, index=table.index)


def _with_onset(rows: Rows, workspace: Workspace) -> Rows:
    """Each record's onset, and in `emergent` 1, 0 or missing."""

    def column(name: str) -> Any:
        return columns.array(workspace.subject_column(name)).take(rows[SUBJECT])

    def in_dm(name: str, part: str) -> Any:
        return iso_part(columns.cells(workspace.records.subjects, name), part)[rows[SUBJECT]]

    def onset(part: str) -> Any:
        return iso_part(rows["STDTC"], part)

    enrolled = partial(iso_part, column("RFSTDTC"))
    earliest_date = onset("earliest")
    latest_date = np.fmin(onset("latest"), iso_part(rows["ENDTC"], "latest"))
    earliest_day = filled(rows["ADAY"], days.between(enrolled("latest"), earliest_date))
    latest_day = np.fmin(days.between(enrolled("earliest"), latest_date), rows["AENDAY"])
    latest_day = filled(rows["ADAY"], latest_day)

    # Where the dose records do not place the first dose, DM may.
    placed = pd.notna(column("TRTSDT")) | known(column("TRTSDAY"))
    first_dose = np.where(placed, column("TRTSDT"), in_dm("RFXSTDTC", "date"))
    dose_day = filled(column("TRTSDAY"), days.between(enrolled("date"), first_dose))
    since_dose = filled(latest_day - dose_day, days.between(first_dose, latest_date))
    latest_time = onset("seconds") + (onset("precision") == "hour") * days.SECONDS_AN_HOUR
    dose_time = np.where(placed, column("TRTSTM"), in_dm("RFXSTDTC", "seconds"))
    before_dose = (since_dose < 0) | ((since_dose == 0) & (latest_time < dose_time))

    dosed = (column("DOSEDFL") == "Y") | placed | in_dm("RFXSTDTC", "valid")
    unbounded = np.isnan(latest_day) & (np.isnat(latest_date) | placed)
    emergent = only(known(since_dose) | (dosed & unbounded), ~before_dose)
    late = perhaps_late = np.zeros(len(rows), dtype=bool)
    if (window := workspace.plan.adverse_events.days_after_last_dose) is not None:
        last_dose = np.where(placed, column("TRTEDT"), in_dm("RFXENDTC", "date"))
        last_day = filled(column("TRTEDAY"), days.between(enrolled("date"), last_dose))
        since_last = filled(earliest_day - last_day, days.between(last_dose, earliest_date))
        since_first = filled(earliest_day - dose_day, days.between(first_dose, earliest_date))
        late = since_last > window
        perhaps_late = np.isnan(since_last) & (since_first > window)
        emergent[perhaps_late] = np.nan
    emergent[late | (~dosed & _untreated(workspace)[rows[SUBJECT]])] = 0.0

    not_before = rows.series(np.where(before_dose, days.NO_DATE, first_dose))
    imputed = Rows(verbs.impute_date(rows.series("STDTC"), not_before))
    undated = pd.isna(rows["ADT"])
    date = np.where(undated, imputed["date"], rows["ADT"])
    day = filled(rows["ADAY"], days.between(enrolled("date"), date))
    return rows.assign(
        AESEQ=rows["SRCSEQ"],
        ASTDT=date,
        ASTDTF=columns.text_where(imputed["flag"], undated),
        ASTDY=days.to_study_day(day),
        ASTDAY=day,
        ASTMIN=earliest_day,
        ASTMAX=latest_day,
        AENDY=days.to_study_day(rows["AENDAY"]),
        emergent=emergent,
        before_dose=before_dose,
        late=late,
        perhaps_late=perhaps_late,
    )


def _untreated(workspace: Workspace) -> Array:
    """Who is known to have taken nothing. To have no record of a dose is not that."""
    assigned, planned, actual = (
        workspace.subject_column(name).array for name in ("ASSIGNFL", "TRT01P", "TRT01A")
    )
    doses = Rows(workspace.records.doses)
    refused = anyone(doses, workspace) & ~anyone(doses.where(doses["OCCUR"] != 0), workspace)
    return np.asarray(refused | (assigned == "N") | (pd.notna(planned) & pd.isna(actual)))


def _one_row_each(rows: Rows, workspace: Workspace) -> Rows:
    """Records with one --GRPID become the gravest of them, from the first onset to the last end."""
    rows = rows.assign(worse=False, ungraded=False, place=np.arange(len(rows)))
    keys, grouped = (SUBJECT, "SRCDOM", "GRPID"), pd.notna(rows["GRPID"])
    if grouped.any():
        grouped &= count(grouped, rows.groups(*keys)) > 1
    if not grouped.any():
        return rows
    parts = rows.where(grouped)
    parts = parts.assign(event=parts.groups(*keys))
    parts = parts.sorted("event", ~parts["before_dose"], "ASTMIN", "ASTDT", "ASTTM", "AESEQ")
    size, grade, serious = parts["event"][-1] + 1, _rank(parts["ASEV"]), parts["ASER"] == "Y"

    def highest(*values: Array) -> Rows:
        return parts.sorted(*(-each for each in values)).by("event", size)

    first, last = parts.by("event", size), parts.reversed().by("event", size)
    gravest = highest(parts["FATAL"], serious.astype(int), grade)
    acted = parts.where(pd.notna(parts["AACN"])).reversed().by("event", size)
    worse, ungraded = _worsening(parts.assign(grade=grade, serious=serious), size)
    symptoms = parts.joined("SYMPTOMS", "event", size)
    events = gravest.assign(
        **{name: first[name] for name in ONSET},
        **{name: last[name] for name in END},
        **{UNTIL: highest(parts[UNTIL])[UNTIL]},
        AOUT=columns.coalesce(
            columns.text_where(gravest["AOUT"], gravest["FATAL"] == 1), last["AOUT"]
        ),
        AACN=columns.coalesce(gravest["AACN"], acted["AACN"]),
        ASEV=highest(grade)["ASEV"],
        AREL=highest(_rank(parts["AREL"]))["AREL"],
        SYMPTOMS=columns.reworded(symptoms, lambda words: "+".join(sorted({*words.split("+")}))),
        worse=worse,
        ungraded=ungraded,
    )
    events = events.assign(emergent=only(~ungraded, np.where(worse, 1.0, first["emergent"])))
    term = events["ADECOD"].take(parts["event"])
    other = parts.assign(term=term).where(
        pd.notna(parts["ADECOD"]) & ~columns.same(parts["ADECOD"], term)
    )
    named = other.series("term").astype("str").fillna("which has no term")
    _report(
        workspace,
        other,
        "EVENT-GROUP-TERMS",
        "warning",
        "The record shares its group with a graver or earlier one that has another term, so it was "
        "read as part of that event, " + named + ".",
        "If they are different events, give them different groups.",
        "changed",
    )
    return Rows.stacked([rows.where(~grouped), events]).sorted("place")


def _rank(levels: pd.Categorical) -> Array:
    return only(levels.codes >= 0, levels.codes)


def _worsening(parts: Rows, size: int) -> tuple[Array, Array]:
    """Which events began before the first dose and then grew worse, and of which it is unknown."""
    at_dose = parts.where(parts["before_dose"]).reversed().by("event", size)
    began_before = at_dose["before_dose"][parts["event"]]
    later = parts.where(began_before & ~parts["before_dose"] & ~parts["late"])
    was = at_dose.take(later["event"])
    rise = later["grade"] - was["grade"]
    graver = (rise > 0) | (later["serious"] > was["serious"]) | (later["FATAL"] > was["FATAL"])
    worse = later.where(graver).has("event", size)
    return worse, ~worse & later.where(np.isnan(rise)).has("event", size)


def _report(
    workspace: Workspace,
    rows: Rows,
    rule: str,
    severity: Severity,
    message: Text,
    remedy: str,
    effect: Effect = "set aside",
) -> None:
    if len(rows):
        workspace.records.found.append(
            findings.about(
                rows.frame(*PLACE), rule, severity, message, remedy,
                domain=rows["SRCDOM"], value=rows["ADECOD"], effect=effect,
            )
        )  # fmt: skip


ADAE = BuiltInDataset(
    "adae", "Adverse Events", keys=("SRCDOM", "AESEQ"), read_as=source_values.READ_AS
)
COLUMNS = ColumnGroup(
    dataset=ADAE,
    make=adae,
    needs=lambda plan: plan.adverse_events.domains,
    columns={
        "AESEQ": "Sequence Number",
        "AETERM": "Reported Term for the Adverse Event",
        **source_values.COLUMNS,
        "ADECOD": ("Analysis Term", "--DECOD, else --MODIFY, else --TERM, in upper case."),
        "ABODSYS": ("Analysis Organ Class", "--BODSYS, else --SOC, in upper case."),
        "SYMPTOMS": (
            "Symptoms Named",
            "The entries of the symptom table that the term names, joined by +.",
        ),
        "ASEV": ("Analysis Severity", "--SEV, else --TOXGR, in standard words."),
        "AREL": ("Analysis Causality", "--REL, as NOT RELATED or POSSIBLY RELATED."),
        "ASER": (
            "Analysis Serious Event",
            "--SER; where that is blank, Y if a criterion of seriousness is met.",
        ),
        "AOUT": ("Analysis Outcome", "--OUT in upper case; of several records, the last or fatal."),
        "AACN": ("Analysis Action Taken", "--ACN in upper case."),
        "ASTDT": (
            "Analysis Start Date",
            "The onset. A missing day becomes the first of the month, or the first dose's date if "
            "in that month. A bare year is not imputed.",
        ),
        "ASTDTF": ("Analysis Start Date Imputation Flag", "D if the day of ASTDT was imputed."),
        "ASTTM": (
            "Analysis Start Time (seconds)",
            "The onset's time of day, in seconds from midnight.",
        ),
        "ASTDY": ("Analysis Start Relative Day", "The onset's study day, else that of ASTDT."),
        "ASTDAY": ("Analysis Start Day (from 0)", "ASTDY, counted from 0."),
        "ASTMIN": (
            "Earliest Possible Onset Day (from 0)",
            "The first day on which the event can have begun.",
        ),
        "ASTMAX": (
            "Latest Possible Onset Day (from 0)",
            "The last day on which the event can have begun, given its end.",
        ),
        "DAYSRC": standard.DAYSRC,
        "AENDT": ("Analysis End Date", "The end's whole date, else RFSTDTC plus its day."),
        "AENDY": ("Analysis End Relative Day", "The end's study day."),
        "AENDAY": ("Analysis End Day (from 0)", "AENDY, counted from 0."),
        "ASDTH": (
            "Analysis Results in Death",
            "Y if --SDTH, the outcome or the grade says that the event was fatal.",
        ),
        "WORSEFL": (
            "Grew Worse on Treatment Flag",
            "For records with one --GRPID that began before the first dose: Y if a later one is "
            "more severe, or newly serious.",
        ),
        "TRTEMFL": (
            "Treatment Emergent Analysis Flag",
            "Y if the latest possible onset is on or after the first dose, or the event then grew "
            "worse${emergent_until}. Missing if a dose or the worsening is unknown.",
        ),
        "TRTEMUFL": ("Treatment Emergence Unknown Flag", "Y where TRTEMFL is missing."),
    },
)
