"""ADEX, and the first and last doses of study treatment in ADSL."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import picking
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Columns, Workspace
from giemsa.columns import Array
from giemsa.rows import Rows, filled, flagged, known
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.tidy import SUBJECT, days, vocabulary
from giemsa.sdtm.tidy.doses import CONCOMITANT, HISTORY, RESCUE, against_plan

DOSE_DOMAINS = ("IN", "EC", "EX", "CM", "PT")


def doses(workspace: Workspace) -> pd.DataFrame:
    """Every dose record, given or not, in mg and in mg per kg of baseline weight."""
    table = against_plan.in_both_units(
        workspace.records.doses, workspace.subject_column("WEIGHTBL")
    )
    drugs = workspace.plan.terms.drugs.items()
    roles = {name.upper(): drug.role.upper() for name, drug in drugs if drug.role}
    rows = Rows(table)
    unweighed = known(rows["DOSEMG"]) & np.isnan(rows["DOSEMGKG"]) & known(rows["planned_per_kg"])
    workspace.report_subjects(
        workspace.marked(rows[SUBJECT][unweighed]),
        "DOSE-PER-KG-PLANNED",
        "note",
        "Doses are in mg and there is no weight, so their mg/kg was taken from the planned course.",
        effect="changed",
    )
    return rows.assign(
        DOSEMGKG=np.where(unweighed, rows["planned_per_kg"], rows["DOSEMGKG"]),
        DOSESRC=columns.chosen(
            [(unweighed, rows["planned_by"]), (True, rows["DOSESRC"])], len(rows)
        ),
        DRUGROLE=columns.reworded(rows["DRUG"], roles.get),
    ).frame()


def adex(workspace: Workspace) -> pd.DataFrame:
    rows = Rows(workspace.get(doses))
    return rows.where(rows["GIVENFL"] == "Y").frame()


def planned_and_taken(workspace: Workspace) -> pd.DataFrame:
    weights = workspace.subject_column("WEIGHTBL")
    return against_plan.side_by_side(workspace.records.dose_account, weights, workspace.plan)


def treatment(workspace: Workspace) -> Columns:
    everyone, given = workspace.records.subjects.index, _study_treatment(workspace)
    placed = known(given["ADAY"]) | ~np.isnat(given["ADT"])
    counted = given.where((given["COUNTFL"] == "Y") & placed)
    first, last = (each.by(SUBJECT, len(everyone)) for each in (given, counted.reversed()))
    day, date = _last_dose(counted, workspace)
    made = {
        "DOSEDFL": flagged(given.has(SUBJECT, len(everyone)), "N"),
        "TRTSDT": first["ADT"],
        "TRTEDT": date,
        "TRTSDAY": first["ADAY"],
        "TRTEDAY": day,
        "TRTSTM": first["ATM"],
        "TRTDURD": filled(day - first["ADAY"], days.between(first["ADT"], date)) + 1,
    }
    sources = {
        name: rows.frame("SRCDOM", "SRCSEQ", "ADAY", index=everyone)
        for name, rows in (("TRTSDT", first), ("TRTEDT", last))
    }
    return Columns(pd.DataFrame(made, copy=False), sources)


def _last_dose(doses: Rows, workspace: Workspace) -> tuple[Array, Array]:
    """By subject, its day and its date. A row whose days are unknown lasts to its own end, or if
    it has none to RFENDTC, within what a partial end allows."""
    records, uncounted = workspace.records, np.isnan(doses["NDOSES"])
    rows, dated = doses.where(uncounted), doses.where(~uncounted)
    left = iso_part(columns.cells(records.subjects, "RFENDTC"), "date")[rows[SUBJECT]]
    left = np.where(left < rows["ends_from"], rows["ends_from"], left)
    left = np.where(left > rows["ends_by"], rows["ends_by"], left)
    date = np.where(rows["open_ended"], left, rows["AENDT"])
    lasted = rows["ADAY"] + days.between(rows["ADT"], date)
    day = np.where(rows["open_ended"], lasted, rows["AENDAY"])
    backwards = (date < rows["ADT"]) | (day < rows["ADAY"])
    day[backwards], date[backwards] = None, None
    workspace.report_subjects(
        workspace.marked(rows[SUBJECT][rows["open_ended"] & ~np.isnat(date)]),
        "DOSE-END-ASSUMED",
        "note",
        "A repeating dose has no end date, so treatment was taken to end on RFENDTC, or as near to "
        "it as a partial end allows.",
        effect="changed",
    )

    def latest(name: str, ends: Array) -> Array:
        found = np.full(len(records.subjects), None, dtype=ends.dtype)
        np.fmax.at(found, dated[SUBJECT], dated[name])
        np.fmax.at(found, rows[SUBJECT], ends)
        found[rows[SUBJECT][np.isnan(ends)]] = None
        return found

    return latest("ADAY", day), latest("ADT", date)


def _study_treatment(workspace: Workspace) -> Rows:
    """IN mixes study treatment with the rest. Where a study gave antimalarials, they are it."""
    rows = Rows(workspace.records.doses)
    given = (rows["GIVENFL"] == "Y") & ~columns.among(rows["CATEGORY"], [CONCOMITANT, RESCUE])
    trial_drugs = workspace.plan.terms.drugs_for("blood stage", "hypnozoite", "placebo")
    named, masked = columns.among(rows["DRUG"], trial_drugs), rows["masked"]
    malaria_trial = picking.in_group(given & named & ~masked, rows["STUDYID"].codes)
    other = (rows["ADAY"] < 0) | (malaria_trial & ~named & ~masked)
    return rows.where(given & ~(other & (rows["SRCDOM"] == "IN")))


def perhaps_taken(table: pd.DataFrame, drugs: list[str]) -> Array:
    """The rows that may or may not be a dose of one of these drugs: it is not known whether they
    were given, or their name is masked."""
    doses = Rows(table)
    unsure = np.isnan(doses["OCCUR"])
    suggested = pd.isna(doses["perhaps"]) | vocabulary.holds_any(doses["perhaps"], drugs)
    masked = doses["masked"] & suggested & ((doses["COUNTFL"] == "Y") | unsure)
    named = columns.among(doses["DRUG"], drugs)
    return np.asarray((doses["CATEGORY"] != HISTORY) & (masked | (named & unsure)))


TREATMENT_COLUMNS = ColumnGroup(
    dataset=standard.ADSL,
    make=treatment,
    needs=DOSE_DOMAINS,
    columns={
        "DOSEDFL": (
            "Any Study Treatment Flag",
            "Y with a dose that is not concomitant, rescue or history. A dose of 0 counts only as "
            "placebo.",
        ),
        "TRTSDT": (
            "Date of First Exposure to Treatment",
            "The date of the first dose of study treatment.",
        ),
        "TRTEDT": (
            "Date of Last Exposure to Treatment",
            "The date of the last dose counted. A repeating row whose end is unknown ends on "
            "RFENDTC, within any partial end date.",
        ),
        "TRTSDAY": (
            "Day of First Exposure (from 0)",
            "The day of the first dose of study treatment.",
        ),
        "TRTEDAY": ("Day of Last Exposure (from 0)", "The day of TRTEDT."),
        "TRTSTM": (
            "Time of First Exposure (seconds)",
            "The first dose's time of day, in seconds from midnight.",
        ),
        "TRTDURD": (
            "Total Treatment Duration (Days)",
            "The days from the first dose to the last, both counted.",
        ),
    },
)


ADEX_COLUMNS = ColumnGroup(
    dataset=standard.ADEX,
    make=adex,
    needs=DOSE_DOMAINS,
    columns={
        "DRUG": (
            "Drug",
            "The name in the drug table, else as written. A combination gives a row for each drug.",
        ),
        "CATEGORY": (
            "Category of Treatment",
            "CONCOMITANT or RESCUE, from --CAT or the CM domain.",
        ),
        "ADY": standard.ADY,
        "ADAY": standard.ADAY,
        "ADT": standard.ADT,
        "DAYSRC": standard.DAYSRC,
        "NDOSES": ("Number of Doses", "The doses that the record gives on the day."),
        "DOSEMG": (
            "Dose (mg)",
            "The record's amount on the day, as base. Tablets count times their strength.",
        ),
        "DOSEMGKG": ("Dose (mg/kg)", "DOSEMG per kg of baseline weight."),
        "DOSESRC": (
            "Source of the Dose",
            "RECORDED; or PROTOCOL (PT or scheduled EC) or REGIMEN (the arm's), if its day or "
            "amount rests on that.",
        ),
        "OBSFL": ("Dose Observed", "DOTIND."),
        "FOODFL": ("Dose Given with Food", "FATGIVEN."),
        "VOMFL": ("Dose Vomited", "DOSVOMIT."),
        "REDOSEFL": ("Replacement Dose", "RDIND."),
        "COUNTFL": ("Dose Counted Flag", "Y unless the dose was vomited and replaced that day."),
    },
)


ADEXPLAN_COLUMNS = ColumnGroup(
    dataset=standard.ADEXPLAN,
    make=planned_and_taken,
    needs=DOSE_DOMAINS,
    columns={
        "DRUG": ("Drug", "A drug of which the subject has a planned course."),
        "DOSESRC": (
            "Source of the Planned Course",
            "PROTOCOL (PT or scheduled EC), else REGIMEN (the plan's, or the table of arms').",
        ),
        "LOGFL": (
            "Arm Logs the Drug Flag",
            "Y if only recorded doses count in the subject's arm; N if the planned course was "
            "taken, as the records amend it.",
        ),
        "PLFIRST": ("Planned First Day (from 0)", "The first day of the first planned course."),
        "PLLAST": (
            "Planned Last Day (from 0)",
            "Its last day, or the last up to death or withdrawal.",
        ),
        "PLDAYS": ("Planned Days with a Dose", "The number of its days with a dose."),
        "PLINT": ("Planned Days between Doses", "The median interval between those days."),
        "PLMG": ("Planned Total (mg)", "The sum of the planned doses as base."),
        "PLMGKG": ("Planned Total (mg/kg)", "PLMG per kg of baseline weight."),
        "TKFIRST": ("First Day Taken (from 0)", "The first day with a dose that counts."),
        "TKLAST": (
            "Last Day Taken (from 0)",
            "The last such day, among the planned days and those that run on from them.",
        ),
        "TKDAYS": (
            "Days with a Dose Taken",
            "The number of those days; missing if a dose is in doubt.",
        ),
        "TKRECORD": (
            "Days with a Recorded Dose",
            "Those of them that rest on a record, not on the plan.",
        ),
        "TKMG": ("Total Taken (mg)", "The sum of the doses of those days as base."),
        "TKMGKG": ("Total Taken (mg/kg)", "TKMG per kg of baseline weight."),
    },
)
