"""ADAE: each adverse event, its onset, and whether it emerged on treatment."""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam import verbs
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import BuiltInDataset, ColumnGroup
from giemsa.adam.workspace import Workspace
from giemsa.findings import Effect, Severity, Text
from giemsa.safety import source_values
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import SUBJECT, days
from giemsa.sdtm.tidy.event_days import FROM, UNTIL

RENAMED = {
    "VERBATIM": "AETERM", "TERM": "ADECOD", "BODSYS": "ABODSYS", "SEV": "ASEV", "REL": "AREL",
    "SER": "ASER", "OUT": "AOUT", "ACN": "AACN", "ATM": "ASTTM",
}  # fmt: skip
# What an event of several records takes from its first, and from its last.
ONSET = ["ASTDT", "ASTDTF", "ASTTM", "ASTDY", "ASTDAY", "ASTMIN", "ASTMAX", "DAYSRC"]
ONSET += ["emergent", "perhaps_late"]
END = ["AENDT", "AENDY", "AENDAY"]


def adae(workspace: Workspace) -> pd.DataFrame:
    events = workspace.records.events
    rows = events[(events["AEFL"] == "Y") & (events["OCCUR"] == 1)].reset_index(drop=True)
    rows = _one_row_each(_with_onset(rows, workspace), workspace)
    emergent, unknown = rows["emergent"], "so whether the event emerged on treatment is unknown."
    _report(
        workspace,
        rows[emergent.isna() & ~rows["ungraded"] & rows["perhaps_late"]],
        "EVENT-LAST-DOSE-UNKNOWN",
        "note",
        f"No record places the last dose against the onset, {unknown}",
        "Give the day of the last dose.",
    )
    _report(
        workspace,
        rows[emergent.isna() & ~rows["ungraded"] & ~rows["perhaps_late"]],
        "EVENT-FIRST-DOSE-UNKNOWN",
        "note",
        f"No record places the first dose against the onset, {unknown}",
        "Give the doses with their days.",
    )
    _report(
        workspace,
        rows[rows["ungraded"]],
        "EVENT-EMERGENCE-UNKNOWN",
        "warning",
        f"It began before the first dose, and a record of its group has no severity, {unknown}",
        "Give the severity of each record.",
    )
    if len(undated := rows[rows["ASTDAY"].isna()]):
        message = "The records do not settle the event's onset, so its day is missing."
        workspace.records.found.append(
            findings.tally(
                undated, "EVENT-ONSET-UNKNOWN", "note", message,
                domain=undated["SRCDOM"], effect="set aside",
            )
        )  # fmt: skip
    rows = rows.assign(
        ASDTH=columns.flag(rows["FATAL"] == 1),
        WORSEFL=columns.flag(rows["worse"]),
        TRTEMUFL=columns.flag(emergent.isna()),
        TRTEMFL=columns.flag(emergent == 1, "N").where(emergent.notna()),
    )
    return rows.assign(**source_values.as_written(rows, workspace.records))


def _with_onset(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    """Each record's onset, and in `emergent` 1, 0 or missing."""

    def of_subject(values: pd.Series) -> pd.Series:
        return values.take(rows[SUBJECT]).set_axis(rows.index)

    def column(name: str) -> pd.Series:
        return of_subject(workspace.subject_column(name))

    enrolled, first_dose = parse_iso(column("RFSTDTC")), column("TRTSDT")
    onset, ended = parse_iso(rows["STDTC"]), parse_iso(rows["ENDTC"])
    latest_date = np.fmin(onset["latest"], ended["latest"])
    earliest_day = rows["ADAY"].fillna(days.between(enrolled["latest"], onset["earliest"]))
    latest_day = np.fmin(days.between(enrolled["earliest"], latest_date), rows["AENDAY"])
    latest_day = rows["ADAY"].fillna(latest_day)

    # Where the dose records do not place the first dose, DM may.
    stated = parse_iso(of_subject(columns.text(workspace.records.subjects, "RFXSTDTC")))
    placed = first_dose.notna() | column("TRTSDAY").notna()
    first_dose = first_dose.where(placed, stated["date"])
    dose_day = column("TRTSDAY").fillna(days.between(enrolled["date"], first_dose))
    since_dose = (latest_day - dose_day).fillna(days.between(first_dose, latest_date))
    latest_time = onset["seconds"] + (onset["precision"] == "hour") * days.SECONDS_AN_HOUR
    dose_time = column("TRTSTM").where(placed, stated["seconds"])
    before_dose = (since_dose < 0) | ((since_dose == 0) & (latest_time < dose_time))

    dosed = (column("DOSEDFL") == "Y") | placed | stated["valid"]
    unbounded = latest_day.isna() & latest_date.isna()
    known = since_dose.notna() | (dosed & (unbounded | (placed & latest_day.isna())))
    emergent = (~before_dose).astype(float).where(known)
    late = perhaps_late = pd.Series(False, index=rows.index)
    if (window := workspace.plan.adverse_events.days_after_last_dose) is not None:
        stopped = of_subject(columns.text(workspace.records.subjects, "RFXENDTC"))
        last_dose = column("TRTEDT").where(placed, parse_iso(stopped)["date"])
        last_day = column("TRTEDAY").fillna(days.between(enrolled["date"], last_dose))
        since_last = (earliest_day - last_day).fillna(days.between(last_dose, onset["earliest"]))
        since_first = (earliest_day - dose_day).fillna(days.between(first_dose, onset["earliest"]))
        late = since_last > window
        perhaps_late = since_last.isna() & (since_first > window)
        emergent = emergent.mask(perhaps_late).mask(late, 0.0)
    untreated = ~dosed & of_subject(_untreated(workspace))

    imputed = verbs.impute_date(rows["STDTC"], first_dose.mask(before_dose))
    date = rows["ADT"].fillna(imputed["date"])
    day = rows["ADAY"].fillna(days.between(enrolled["date"], date))
    return (
        rows.rename(columns=RENAMED)
        .drop(columns=["ADAY", "ADY", "ADT", FROM])
        .assign(
            AESEQ=rows["SRCSEQ"],
            ASTDT=date,
            ASTDTF=imputed["flag"].where(rows["ADT"].isna()),
            ASTDY=days.to_study_day(day),
            ASTDAY=day,
            ASTMIN=earliest_day,
            ASTMAX=latest_day,
            AENDY=days.to_study_day(rows["AENDAY"]),
            emergent=emergent.mask(untreated, 0.0),
            before_dose=before_dose,
            late=late,
            perhaps_late=perhaps_late,
        )
    )


def _untreated(workspace: Workspace) -> pd.Series:
    """Who is known to have taken nothing. To have no record of a dose is not that."""
    column, doses = workspace.subject_column, workspace.records.doses
    refused = (doses["OCCUR"] == 0).groupby(doses[SUBJECT]).all()
    no_arm = (column("ASSIGNFL") == "N") | (column("TRT01P").notna() & column("TRT01A").isna())
    return no_arm | refused.reindex(no_arm.index, fill_value=False)


def _one_row_each(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    """Records with one --GRPID become the gravest of them, from the first onset to the last end."""
    rows = rows.assign(worse=False, ungraded=False)
    keys = [SUBJECT, "SRCDOM", "GRPID"]
    grouped = rows["GRPID"].notna()
    if not grouped.any() or not (grouped := grouped & rows.duplicated(keys, keep=False)).any():
        return rows
    parts = rows[grouped].assign(
        event=columns.group_numbers(rows.loc[grouped, keys]),
        grade=lambda each: each["ASEV"].cat.codes.where(each["ASEV"].notna()),
        serious=lambda each: each["ASER"] == "Y",
    )
    parts = parts.sort_values(
        ["event", "before_dose", "ASTMIN", "ASTDT", "ASTTM", "AESEQ"],
        ascending=[True, False, True, True, True, True],
    )
    each = parts.groupby("event")
    first, last = (
        parts.drop_duplicates("event", keep=k).set_index("event") for k in ("first", "last")
    )
    gravity = ["FATAL", "serious", "grade"]
    gravest = parts.sort_values(gravity, ascending=False, kind="stable").drop_duplicates("event")
    events = gravest.reset_index().set_index("event").sort_index()

    worse, ungraded = _worsening(parts, events.index)
    symptoms = parts["SYMPTOMS"].astype("str").set_axis(parts["event"]).str.split("+").explode()
    events = events.assign(
        **first[ONSET],
        **last[END],
        **{UNTIL: each[UNTIL].max()},
        AOUT=columns.coalesce(events["AOUT"].where(events["FATAL"] == 1), last["AOUT"]),
        AACN=columns.coalesce(events["AACN"], each["AACN"].last()),
        ASEV=each["ASEV"].max(),
        AREL=each["AREL"].max(),
        SYMPTOMS=columns.as_text(columns.joined(symptoms, events.index)),
        worse=worse,
        ungraded=ungraded,
    )
    events["emergent"] = events["emergent"].mask(worse, 1.0).mask(ungraded)
    term = events["ADECOD"].take(parts["event"]).set_axis(parts.index).astype("str")
    other = parts["ADECOD"].notna() & (parts["ADECOD"].astype("str") != term)
    _report(
        workspace,
        parts[other],
        "EVENT-GROUP-TERMS",
        "warning",
        "The record shares its group with a graver or earlier one that has another term, so it was "
        "read as part of that event, " + term[other].fillna("which has no term") + ".",
        "If they are different events, give them different groups.",
        "changed",
    )
    merged = columns.stack([rows[~grouped].reset_index(), events[["index", *rows.columns]]])
    return merged.sort_values("index", ignore_index=True).drop(columns="index")


def _worsening(parts: pd.DataFrame, events: pd.Index) -> tuple[pd.Series, pd.Series]:
    """Which events began before the first dose and then grew worse, and of which it is unknown."""
    at_dose = parts[parts["before_dose"]].drop_duplicates("event", keep="last").set_index("event")
    later = parts[~parts["before_dose"] & ~parts["late"]]
    later = later[later["event"].isin(at_dose.index)].set_index("event")
    was = at_dose.reindex(later.index)
    rise = later["grade"] - was["grade"]
    graver = (rise > 0) | (later["serious"] > was["serious"]) | (later["FATAL"] > was["FATAL"])
    worse = pd.Series(events.isin(later.index[graver]), index=events)
    return worse, ~worse & events.isin(later.index[rise.isna()])


def _report(
    workspace: Workspace,
    rows: pd.DataFrame,
    rule: str,
    severity: Severity,
    message: Text,
    remedy: str,
    effect: Effect = "set aside",
) -> None:
    if len(rows):
        workspace.records.found.append(
            findings.about(
                rows, rule, severity, message, remedy,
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
