"""The first course of primaquine, and what ADSL says of it."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.builtin import exposure, standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.timeline import happened, previous
from giemsa.adam.workspace import Columns, Workspace
from giemsa.malaria import smears
from giemsa.malaria.settings import (
    Primaquine,
    Recurrence,
)
from giemsa.sdtm.tidy import SUBJECT
from giemsa.sdtm.tidy.doses import HISTORY, RECORDED, RESCUE
from giemsa.sdtm.tidy.doses.planned import last_result_day
from giemsa.settings.plan import Doubt

Array = np.ndarray[Any, Any]
SUPERVISION = ["UNSUPERVISED", "PARTIAL", "SUPERVISED"]


def adex(workspace: Workspace) -> pd.DataFrame:
    """ADEX, with the doses of the first course marked."""
    doses = exposure.adex(workspace)
    in_course = doses.index.isin(workspace.get(first_course).index)
    return doses.assign(COURSEFL=columns.flag(pd.Series(in_course, index=doses.index)))


def first_course(workspace: Workspace) -> pd.DataFrame:
    return _first_course_of(workspace.get(_doses), workspace)


def _first_course_of(doses: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    settings, recurrences = _settings(workspace), workspace.get(_recurrences)
    subject, day, last_dose = doses[SUBJECT], doses["ADAY"], previous(doses)
    cannot_start = (day > settings.latest_start_day) | happened(recurrences, subject, 0, day)
    gap = day - last_dose
    recurred_between = happened(recurrences, subject, last_dose + 1, day)
    breaks = (gap > settings.max_gap_days) | (
        (gap >= settings.recurrence_gap_days) & recurred_between
    )
    return doses[~(breaks | (last_dose.isna() & cannot_start)).groupby(subject).cummax()]


def doses_without_course(workspace: Workspace) -> pd.DataFrame:
    """The first dose of each subject who is known to have no first course."""
    first = workspace.get(_doses).drop_duplicates(SUBJECT)
    first = first[~first[SUBJECT].isin(workspace.get(first_course)[SUBJECT])]
    return first[~workspace.get(_in_doubt)[first[SUBJECT]]]


def course_columns(workspace: Workspace) -> Columns:
    course, everyone = workspace.get(first_course), workspace.records.subjects.index
    described = _described(course, workspace).reindex(everyone)
    has_course, doubtful = described["PQSTART"].notna(), workspace.get(_in_doubt)
    alternative, maybe_alternative = _other_hypnozoite_drug(workspace)

    doses = workspace.records.doses
    dosed = _anyone(doses[(doses["CATEGORY"] != HISTORY) & doses["OCCUR"].notna()], workspace)
    amounts = ["PQTOT", "PQDAY", "PQDAYS", "PQDOSES"]
    described.loc[dosed & ~has_course & ~alternative & ~maybe_alternative, amounts] = 0.0
    workspace.report_subjects(
        has_course & described["PQTOT"].isna(),
        "DOSE-TOTAL-UNKNOWN",
        "warning",
        "The total primaquine dose is unknown, for want of a weight, an amount or a day.",
        effect="set aside",
    )
    unknown = doubtful | _impossible(described, workspace)
    described.loc[unknown, [*amounts, "PQDUR", "PQINT"]] = np.nan
    note_unknown_supervision(has_course & described["PQSUP"].isna(), "primaquine", workspace)
    described.loc[doubtful, "PQSUP"] = None

    late = _late(workspace)
    described["PQLATEFL"] = columns.flag(pd.Series(everyone.isin(late.index)))
    described["TQFL"] = columns.flag(pd.Series(alternative | maybe_alternative))
    return Columns(described, {"PQTOT": course.set_index(SUBJECT), "PQLATEFL": late})


def _described(course: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    of_subject, subject = course.groupby(SUBJECT), course[SUBJECT]
    dose_days = course.drop_duplicates([SUBJECT, "ADAY"])
    # A whole-course amount with no end gives the total, but not its days.
    timed = of_subject["NDOSES"].sum(skipna=False).notna()
    interval = (dose_days["ADAY"] - previous(dose_days)).groupby(dose_days[SUBJECT]).median()
    planned = course["DOSESRC"].where(course["DOSESRC"] != RECORDED).groupby(subject).first()
    described = pd.DataFrame(
        {
            "PQTOT": of_subject["DOSEMGKG"].sum(skipna=False),
            "PQDAYS": dose_days.groupby(SUBJECT).size().where(timed),
            "PQDOSES": of_subject["NDOSES"].sum(skipna=False),
            "PQSTART": of_subject["ADAY"].min(),
            "PQDUR": (of_subject["ADAY"].max() - of_subject["ADAY"].min() + 1).where(timed),
            "PQINT": interval.fillna(_weekly_as_meant(course, workspace)),
            "PQSRC": columns.coalesce(planned, columns.constant(RECORDED, planned.index)),
            "PQSUP": supervision(course, _observed(course) > 1),
        }
    )
    return described.assign(PQDAY=described["PQTOT"] / described["PQDAYS"])


def _weekly_as_meant(course: pd.DataFrame, workspace: Workspace) -> pd.Series:
    """The interval of a course that its frequency, or else the plan, says was to be weekly."""
    settings = _settings(workspace)
    planned = workspace.get(exposure.planned_and_taken)
    planned = planned[planned["DRUG"] == settings.drug.upper()].set_index(SUBJECT)["PLINT"]
    stated = course.groupby(SUBJECT)["every_days"].max()
    interval = np.fmax(stated, planned.reindex(stated.index))
    return interval.where(interval >= settings.weekly_interval_days)


def _impossible(described: pd.DataFrame, workspace: Workspace) -> pd.Series:
    settings = _settings(workspace)
    impossible = columns.rounded(described["PQTOT"]) > settings.max_total
    impossible |= described["PQDUR"] > settings.max_days
    total, days = (
        columns.as_text(described.loc[impossible, name].round(2)).astype("str").fillna("unknown")
        for name in ("PQTOT", "PQDUR")
    )
    workspace.report_subjects(
        impossible,
        "DOSE-COURSE-IMPOSSIBLE",
        "error",
        "The first course of primaquine comes to " + total + " mg/kg over " + days + " days. "
        f"None is over {settings.max_total:g} mg/kg or {settings.max_days} days, so its total "
        "is unknown.",
        "Check the end, the weight, and whether a course's total was written as one dose.",
        effect="set aside",
    )
    return impossible


def _late(workspace: Workspace) -> pd.DataFrame:
    """By subject, a first dose that came late, treated no recurrence, and was followed up."""
    first = workspace.get(doses_without_course)
    first = first[~happened(workspace.get(_recurrences), first[SUBJECT], 0, first["ADAY"])]
    if len(first):
        first = first[last_result_day(workspace.records)[first[SUBJECT]] > first["ADAY"]]
    return first.set_index(SUBJECT)


def _other_hypnozoite_drug(workspace: Workspace) -> tuple[Array, Array]:
    """Who had tafenoquine by the day that a course must start, and who may have had it."""
    doses, settings = workspace.records.doses, _settings(workspace)
    others = [d for d in workspace.plan.terms.drugs_for("hypnozoite") if d != settings.drug.upper()]
    doses = doses[doses["DRUG"].isin(others) | doses["perhaps"].notna()]
    doses = doses[~(doses["ADAY"] > settings.latest_start_day)]
    doses = doses[doses["ADAY"].notna() | (doses["CATEGORY"] != RESCUE)]
    had = _anyone(doses[doses["DRUG"].isin(others) & (doses["COUNTFL"] == "Y")], workspace)
    workspace.report_subjects(
        had,
        "DOSE-TAFENOQUINE",
        "note",
        f"{' or '.join(others).capitalize()} was given by day {settings.latest_start_day}, so "
        "both groups of primaquine dose are missing.",
        effect="set aside",
    )
    return had, _anyone(doses[exposure.perhaps_taken(doses, others) & bool(others)], workspace)


def supervision(doses: pd.DataFrame, partial: pd.Series) -> pd.Series:
    """By subject. A blank among recorded flags is unobserved; all blank is missing."""
    subject = doses[SUBJECT]
    recorded = doses["OBSFL"].isin(["Y", "N"]).groupby(subject).any()
    every = (doses["OBSFL"] == "Y").groupby(subject).all()
    cases = [(~recorded, None), (every, "SUPERVISED"), (partial, "PARTIAL"), (True, "UNSUPERVISED")]
    return columns.choose(cases, recorded.index).cat.set_categories(SUPERVISION, ordered=True)


def note_unknown_supervision(which: pd.Series, treatment: str, workspace: Workspace) -> None:
    if which.any():
        workspace.records.found.append(
            findings.tally(
                workspace.records.subjects[which],
                "DOSE-SUPERVISION-UNKNOWN",
                "note",
                f"No dose of {treatment} says whether it was observed, so supervision is missing.",
                "Give DOTIND.",
                variable="DOTIND",
                effect="set aside",
            )
        )


def _observed(doses: pd.DataFrame) -> pd.Series:
    return doses["NDOSES"].fillna(1).where(doses["OBSFL"] == "Y", 0).groupby(doses[SUBJECT]).sum()


def _settings(workspace: Workspace) -> Primaquine:
    return Primaquine.of(workspace.plan)


def _doses(workspace: Workspace) -> pd.DataFrame:
    doses = workspace.get(exposure.doses)
    doses = doses[(doses["DRUG"] == _settings(workspace).drug.upper()) & (doses["COUNTFL"] == "Y")]
    workspace.report_subjects(
        workspace.records.subjects.index.isin(doses.loc[doses["ADAY"] < 0, SUBJECT]),
        "DOSE-BEFORE-ENROLMENT",
        "warning",
        "Primaquine recorded before day 0 was read as prior medication, not as the first course.",
        effect="changed",
    )
    return doses[doses["ADAY"] >= 0]


def _recurrences(workspace: Workspace) -> pd.DataFrame:
    rows = workspace.get(smears.of_species, "any")
    return rows[rows["positive"] & (rows["ADAY"] >= Recurrence.of(workspace.plan).first_day)]


def _in_doubt(workspace: Workspace) -> Array:
    """Whose first course the records leave open: a dose has no day, or one that may not have been
    primaquine, or may not have been given, would belong to the course."""
    doses, drug = workspace.records.doses, _settings(workspace).drug.upper()
    sure = (doses["DRUG"] == drug) & (doses["COUNTFL"] == "Y")
    unsure = exposure.perhaps_taken(doses, [drug])
    undated = (sure | unsure) & doses["ADAY"].isna() & (doses["CATEGORY"] != RESCUE)
    doubtful = _anyone(doses[undated], workspace)
    if unsure.any():
        possible = doses.loc[(sure | unsure) & (doses["ADAY"] >= 0), [SUBJECT, "ADAY"]]
        course = _first_course_of(possible, workspace)
        doubtful |= _anyone(course[unsure[course.index]], workspace)
    return doubtful


def _anyone(rows: pd.DataFrame, workspace: Workspace) -> Array:
    return np.asarray(workspace.records.subjects.index.isin(rows[SUBJECT].unique()))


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
