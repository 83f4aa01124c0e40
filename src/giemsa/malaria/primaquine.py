"""The first course of primaquine, and what ADSL says of it."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings, runs
from giemsa.adam.builtin import exposure, standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.timeline import anyone, by_subject, happened, last_seen, previous, traced
from giemsa.adam.workspace import Columns, Workspace
from giemsa.columns import Array
from giemsa.malaria import smears
from giemsa.malaria.settings import Primaquine, Recurrence
from giemsa.rows import Rows, filled, flagged, known, only
from giemsa.sdtm.tidy import SUBJECT
from giemsa.sdtm.tidy.doses import HISTORY, RECORDED, RESCUE
from giemsa.settings.plan import Doubt
from giemsa.validation.checks import groups

SUPERVISION = ["UNSUPERVISED", "PARTIAL", "SUPERVISED"]


def adex(workspace: Workspace) -> pd.DataFrame:
    """ADEX, with the doses of the first course marked."""
    doses = exposure.adex(workspace)
    return doses.assign(COURSEFL=flagged(doses.index.isin(workspace.get(first_course).index)))


def first_course(workspace: Workspace) -> Rows:
    return _first_course_of(workspace.get(_doses), workspace)


def _first_course_of(doses: Rows, workspace: Workspace) -> Rows:
    settings, recurrences = Primaquine.of(workspace.plan), _recurrences(workspace)
    subject, day, last_dose = doses[SUBJECT], doses["ADAY"], previous(doses)
    first, gap = np.isnan(last_dose), day - last_dose
    recurred = happened(recurrences, subject, filled(last_dose + 1, 0), day)
    cannot_start = first & ((day > settings.latest_start_day) | recurred)
    breaks = (gap > settings.max_gap_days) | ((gap >= settings.recurrence_gap_days) & recurred)
    return doses.where(~runs.onwards(subject, breaks | cannot_start))


def doses_without_course(workspace: Workspace) -> Rows:
    """The first dose of each subject who is known to have no first course."""
    first = workspace.get(_doses).first(SUBJECT)
    has_course = anyone(workspace.get(first_course), workspace)
    return first.where(~(has_course | workspace.get(_in_doubt))[first[SUBJECT]])


def course_columns(workspace: Workspace) -> Columns:
    course, doses = workspace.get(first_course), Rows(workspace.records.doses)
    described = _described(course, workspace)
    has_course, doubtful = anyone(course, workspace), workspace.get(_in_doubt)
    alternative = _other_hypnozoite_drug(doses, workspace)

    dosed = anyone(doses.where((doses["CATEGORY"] != HISTORY) & known(doses["OCCUR"])), workspace)
    amounts = ["PQTOT", "PQDAY", "PQDAYS", "PQDOSES"]
    for name in amounts:
        described[name][dosed & ~has_course & ~alternative] = 0.0
    workspace.report_subjects(
        has_course & np.isnan(described["PQTOT"]),
        "DOSE-TOTAL-UNKNOWN",
        "warning",
        "The total primaquine dose is unknown, for want of a weight, an amount or a day.",
        effect="set aside",
    )
    unknown = doubtful | _impossible(described["PQTOT"], described["PQDUR"], workspace)
    for name in (*amounts, "PQDUR", "PQINT"):
        described[name][unknown] = np.nan
    note_unknown_supervision(has_course & pd.isna(described["PQSUP"]), "primaquine", workspace)
    described["PQSUP"][doubtful] = None

    late = _late(workspace)
    described |= {"PQLATEFL": flagged(anyone(late, workspace)), "TQFL": flagged(alternative)}
    sources = {"PQTOT": traced(course), "PQLATEFL": traced(late)}
    return Columns(pd.DataFrame(described, copy=False), sources)


def _described(course: Rows, workspace: Workspace) -> dict[str, Any]:
    """By subject. All is missing for one who has no course."""
    has_course, dose_days = anyone(course, workspace), course.first(SUBJECT, "ADAY")
    size, subject = len(has_course), dose_days[SUBJECT]
    total, doses = (
        only(has_course, course.total(name, SUBJECT, size)) for name in ("DOSEMGKG", "NDOSES")
    )
    # A whole-course amount with no end gives the total, but not its days.
    timed = known(doses)
    days = only(timed, np.bincount(subject, minlength=size))
    first, last = (end(dose_days["ADAY"], subject, size) for end in (groups.lowest, groups.highest))
    gaps = pd.Series(dose_days["ADAY"] - previous(dose_days))
    interval = gaps.groupby(subject).median().reindex(range(size)).to_numpy(copy=True)
    if (single := has_course & np.isnan(interval)).any():
        interval[single] = _weekly_as_meant(course, workspace)[single]
    planned = course.where((course["DOSESRC"] != RECORDED) & pd.notna(course["DOSESRC"]))
    source = by_subject(planned, workspace)["DOSESRC"]
    observed = course.total(filled(course["NDOSES"], 1) * (course["OBSFL"] == "Y"), SUBJECT, size)
    return {
        "PQTOT": total,
        "PQDAY": total / days,
        "PQDAYS": days,
        "PQDOSES": doses,
        "PQSTART": first,
        "PQDUR": only(timed, last - first + 1),
        "PQINT": interval,
        "PQSRC": columns.chosen([(pd.notna(source), source), (has_course, RECORDED)], size),
        "PQSUP": supervision(course, observed > 1, workspace),
    }


def _weekly_as_meant(course: Rows, workspace: Workspace) -> Array:
    """The interval of a course that its frequency, or else the plan, says was to be weekly."""
    settings = Primaquine.of(workspace.plan)
    planned = Rows(workspace.get(exposure.planned_and_taken))
    planned = by_subject(planned.where(planned["DRUG"] == settings.drug.upper()), workspace)
    stated = groups.highest(course["every_days"], course[SUBJECT], len(planned))
    interval = np.fmax(stated, planned["PLINT"])
    return only(interval >= settings.weekly_interval_days, interval)


def _impossible(total: Array, days: Array, workspace: Workspace) -> Array:
    settings = Primaquine.of(workspace.plan)
    impossible: Array = (columns.rounded(total) > settings.max_total) | (days > settings.max_days)
    if impossible.any():
        mg, over = (
            columns.as_text(pd.Series(each)[impossible].round(2)).astype("str").fillna("unknown")
            for each in (total, days)
        )
        workspace.report_subjects(
            impossible,
            "DOSE-COURSE-IMPOSSIBLE",
            "error",
            "The first course of primaquine comes to " + mg + " mg/kg over " + over + " days. "
            f"None is over {settings.max_total:g} mg/kg or {settings.max_days} days, so its total "
            "is unknown.",
            "Check the end, the weight, and whether a course's total was written as one dose.",
            effect="set aside",
        )
    return impossible


def _late(workspace: Workspace) -> Rows:
    """The first doses that came late, treated no recurrence, and were followed up."""
    first = workspace.get(doses_without_course)
    first = first.where(~happened(_recurrences(workspace), first[SUBJECT], 0, first["ADAY"]))
    if len(first):
        first = first.where(workspace.get(last_seen)[first[SUBJECT]] > first["ADAY"])
    return first


def _other_hypnozoite_drug(doses: Rows, workspace: Workspace) -> Array:
    """Who had tafenoquine by the day that a course must start, or may have had it."""
    settings = Primaquine.of(workspace.plan)
    others = [d for d in workspace.plan.terms.drugs_for("hypnozoite") if d != settings.drug.upper()]
    doses = doses.where(columns.among(doses["DRUG"], others) | pd.notna(doses["perhaps"]))
    in_time = ~(doses["ADAY"] > settings.latest_start_day)
    doses = doses.where(in_time & (known(doses["ADAY"]) | (doses["CATEGORY"] != RESCUE)))
    sure = columns.among(doses["DRUG"], others) & (doses["COUNTFL"] == "Y")
    had = anyone(doses.where(sure), workspace)
    workspace.report_subjects(
        had,
        "DOSE-TAFENOQUINE",
        "note",
        f"{' or '.join(others).capitalize()} was given by day {settings.latest_start_day}, so "
        "both groups of primaquine dose are missing.",
        effect="set aside",
    )
    if others and len(doses):
        had |= anyone(doses.where(exposure.perhaps_taken(doses.frame(), others)), workspace)
    return had


def supervision(doses: Rows, partial: Array, workspace: Workspace) -> pd.Categorical:
    """By subject. A blank among recorded flags is unobserved; all blank is missing."""
    recorded = anyone(doses.where(columns.among(doses["OBSFL"], ["Y", "N"])), workspace)
    every = ~anyone(doses.where(doses["OBSFL"] != "Y"), workspace)
    cases = [(~recorded, None), (every, "SUPERVISED"), (partial, "PARTIAL"), (True, "UNSUPERVISED")]
    return columns.chosen(cases, len(every)).set_categories(SUPERVISION, ordered=True)


def note_unknown_supervision(which: Array, treatment: str, workspace: Workspace) -> None:
    if which.any():
        workspace.records.found.append(
            findings.tally(
                Rows(workspace.records.subjects).where(which).frame("STUDYID"),
                "DOSE-SUPERVISION-UNKNOWN",
                "note",
                f"No dose of {treatment} says whether it was observed, so supervision is missing.",
                "Give DOTIND.",
                variable="DOTIND",
                effect="set aside",
            )
        )


def _doses(workspace: Workspace) -> Rows:
    doses, drug = Rows(workspace.get(exposure.doses)), Primaquine.of(workspace.plan).drug.upper()
    ours = (doses["DRUG"] == drug) & (doses["COUNTFL"] == "Y")
    workspace.report_subjects(
        anyone(doses.where(ours & (doses["ADAY"] < 0)), workspace),
        "DOSE-BEFORE-ENROLMENT",
        "warning",
        "Primaquine recorded before day 0 was read as prior medication, not as the first course.",
        effect="changed",
    )
    return doses.where(ours & (doses["ADAY"] >= 0))


def _recurrences(workspace: Workspace) -> Rows:
    return workspace.get(smears.recurrences, "any", Recurrence.of(workspace.plan).first_day)


def _in_doubt(workspace: Workspace) -> Array:
    """Whose first course the records leave open: a dose has no day, or one that may not have been
    primaquine, or may not have been given, would belong to the course."""
    doses, drug = Rows(workspace.records.doses), Primaquine.of(workspace.plan).drug.upper()
    unsure = exposure.perhaps_taken(workspace.records.doses, [drug])
    possible = unsure | ((doses["DRUG"] == drug) & (doses["COUNTFL"] == "Y"))
    undated = possible & np.isnan(doses["ADAY"]) & (doses["CATEGORY"] != RESCUE)
    doubtful = anyone(doses.where(undated), workspace)
    if unsure.any():
        course = _first_course_of(doses.where(possible & (doses["ADAY"] >= 0)), workspace)
        doubtful |= anyone(course.where(unsure[course.positions]), workspace)
    return doubtful


COURSE_COLUMNS = ColumnGroup(
    dataset=standard.ADSL,
    make=course_columns,
    when=Primaquine,
    needs=exposure.DOSE_DOMAINS,
    columns={
        "PQTOT": (
            "Total Primaquine Dose (mg/kg)",
            "The sum over the first course, per kg of baseline weight; 0 with dose records and no "
            "course. The course starts at the first dose, if that is by day "
            "$primaquine.latest_start_day with no recurrence of any species by then. It ends "
            "before a dose that comes more than $primaquine.max_gap_days days after the previous "
            "one, or $primaquine.recurrence_gap_days or more days after it with a recurrence "
            "between. A vomited dose is left out only if it was replaced that day. It is missing "
            "if a dose of the course is masked or in doubt, or over $primaquine.max_total mg/kg "
            "or $primaquine.max_days days, and with tafenoquine alone.",
        ),
        "PQDAY": ("Daily Primaquine Dose (mg/kg)", "PQTOT over PQDAYS."),
        "PQDAYS": (
            "Days with a Primaquine Dose",
            "The number of days with a dose in the first course.",
        ),
        "PQDOSES": ("Number of Primaquine Doses", "The number of doses in the first course."),
        "PQSTART": ("First Day of Primaquine (from 0)", "The first day of the first course."),
        "PQDUR": (
            "Duration of Primaquine (days)",
            "The last day of the first course - its first day + 1.",
        ),
        "PQINT": (
            "Median Days between Primaquine Doses",
            "The median interval between the dose days of the first course; for a single dose of "
            "a weekly course, the interval that was meant.",
        ),
        "PQSUP": (
            "Primaquine Supervision",
            "SUPERVISED if every dose of the first course was observed, PARTIAL if more than one, "
            "else UNSUPERVISED; missing if no dose says.",
        ),
        "PQSRC": (
            "Source of Primaquine Doses",
            "PROTOCOL (PT or scheduled EC) or REGIMEN (the arm's) if any day or amount of the "
            "first course rests on it; else RECORDED.",
        ),
        "PQLATEFL": (
            "Late Primaquine Flag",
            "Y if the first dose came after day $primaquine.latest_start_day, with no recurrence "
            "of any species by then and a result on a later day.",
        ),
        "TQFL": (
            "Tafenoquine Flag",
            "Y if tafenoquine was given, or may have been, by day $primaquine.latest_start_day.",
        ),
    },
)


ADEX_COLUMNS = ColumnGroup(
    dataset=standard.ADEX,
    make=adex,
    when=Primaquine,
    columns={
        "COURSEFL": ("First Course of Primaquine Flag", "Y for the doses that make up ADSL.PQTOT."),
    },
)


PLANNED_DOSE = Doubt(
    about=("PQTOT", "PQDAY", "PQDAYS", "PQDOSES", "PQSTART", "PQDUR", "PQINT"),
    where="PQSRC != 'RECORDED'",
    says="with a planned dose of primaquine",
)
