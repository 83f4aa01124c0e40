"""The first course of primaquine, and what ADSL says of it."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import exposure, smears
from giemsa.adam.builtin.timeline import happened, previous
from giemsa.adam.workspace import Columns, Workspace
from giemsa.plan.settings import Primaquine
from giemsa.sdtm.tidy import SUBJECT
from giemsa.sdtm.tidy.dose_rows import HISTORY, RESCUE

SUPERVISION = ["UNSUPERVISED", "PARTIAL", "SUPERVISED"]


def adex(workspace: Workspace) -> pd.DataFrame:
    doses = workspace.get(exposure.doses)
    if workspace.plan.primaquine:
        in_course = doses.index.isin(workspace.get(first_course).index)
        doses = doses.assign(COURSEFL=columns.flag(pd.Series(in_course, index=doses.index)))
    return doses[doses["GIVENFL"] == "Y"]


def first_course(workspace: Workspace) -> pd.DataFrame:
    settings, doses = _settings(workspace), workspace.get(_doses)
    recurrences = workspace.get(_recurrences)
    subject, day, last_dose = doses[SUBJECT], doses["ADAY"], previous(doses)
    cannot_start = (day > settings.latest_start_day) | happened(recurrences, subject, 0, day)
    gap = day - last_dose
    recurred_between = happened(recurrences, subject, last_dose + 1, day)
    breaks = (gap > settings.max_gap_days) | (
        (gap >= settings.recurrence_gap_days) & recurred_between
    )
    return doses[~(breaks | (last_dose.isna() & cannot_start)).groupby(subject).cummax()]


def doses_without_course(workspace: Workspace) -> pd.DataFrame:
    """The first dose of each subject who has no first course."""
    first = workspace.get(_doses).drop_duplicates(SUBJECT)
    return first[~first[SUBJECT].isin(workspace.get(first_course)[SUBJECT])]


def course_columns(workspace: Workspace) -> Columns:
    course, everyone = workspace.get(first_course), workspace.records.subjects.index
    of_subject = course.groupby(SUBJECT)
    dose_days = course.drop_duplicates([SUBJECT, "ADAY"])
    # A whole-course amount with no end gives the total, but not its days.
    timed = of_subject["NDOSES"].sum(skipna=False).notna()
    described = pd.DataFrame(
        {
            "PQTOT": of_subject["DOSEMGKG"].sum(skipna=False),
            "PQDAYS": dose_days.groupby(SUBJECT).size().where(timed),
            "PQDOSES": of_subject["NDOSES"].sum(skipna=False),
            "PQSTART": of_subject["ADAY"].min(),
            "PQDUR": (of_subject["ADAY"].max() - of_subject["ADAY"].min() + 1).where(timed),
            "PQINT": (dose_days["ADAY"] - previous(dose_days)).groupby(dose_days[SUBJECT]).median(),
            "PQSRC": of_subject["DOSESRC"].first(),
        }
    ).reindex(everyone)
    described["PQSUP"] = supervision(course, _observed(course) > 1).reindex(everyone)
    described["PQDAY"] = described["PQTOT"] / described["PQDAYS"]

    has_records, doubtful = _recorded(workspace, described["PQSTART"].notna())
    amounts = ["PQTOT", "PQDAY", "PQDAYS", "PQDOSES"]
    described.loc[has_records & described["PQSTART"].isna(), amounts] = 0.0
    described.loc[doubtful, [*amounts, "PQDUR", "PQINT"]] = np.nan
    workspace.report_subjects(
        described["PQSTART"].notna() & described["PQTOT"].isna(),
        "DOSE-TOTAL-UNKNOWN",
        "warning",
        "The total primaquine dose is unknown, for want of a weight, an amount or a day.",
    )

    outside = workspace.get(doses_without_course)
    treated_recurrence = happened(workspace.get(_recurrences), outside[SUBJECT], 0, outside["ADAY"])
    late = outside[~treated_recurrence].set_index(SUBJECT)
    described["PQLATEFL"] = columns.flag(pd.Series(everyone.isin(late.index)))
    return Columns(described, {"PQTOT": course.set_index(SUBJECT), "PQLATEFL": late})


def supervision(doses: pd.DataFrame, partial: pd.Series) -> pd.Series:
    """By subject. A blank among recorded flags is unobserved; all blank is missing."""
    subject = doses[SUBJECT]
    recorded = doses["OBSFL"].isin(["Y", "N"]).groupby(subject).any()
    every = (doses["OBSFL"] == "Y").groupby(subject).all()
    cases = [(~recorded, None), (every, "SUPERVISED"), (partial, "PARTIAL"), (True, "UNSUPERVISED")]
    return columns.choose(cases, recorded.index).cat.set_categories(SUPERVISION, ordered=True)


def _observed(doses: pd.DataFrame) -> pd.Series:
    return doses["NDOSES"].fillna(1).where(doses["OBSFL"] == "Y", 0).groupby(doses[SUBJECT]).sum()


def _settings(workspace: Workspace) -> Primaquine:
    assert workspace.plan.primaquine is not None
    return workspace.plan.primaquine


def _doses(workspace: Workspace) -> pd.DataFrame:
    doses = workspace.get(exposure.doses)
    doses = doses[(doses["DRUG"] == _settings(workspace).drug.upper()) & (doses["COUNTFL"] == "Y")]
    workspace.report_subjects(
        workspace.records.subjects.index.isin(doses.loc[doses["ADAY"] < 0, SUBJECT]),
        "DOSE-BEFORE-ENROLMENT",
        "warning",
        "Primaquine recorded before day 0 was read as prior medication, not as the first course.",
    )
    return doses[doses["ADAY"] >= 0]


def _recurrences(workspace: Workspace) -> pd.DataFrame:
    assert workspace.plan.recurrence is not None
    rows = workspace.get(smears.of_species, "any")
    return rows[rows["positive"] & (rows["ADAY"] >= workspace.plan.recurrence.first_day)]


def _recorded(workspace: Workspace, has_course: pd.Series) -> tuple[pd.Series, pd.Series]:
    """Who has dose records for any drug, and whose records leave the primaquine dose in doubt."""
    doses, settings = workspace.records.doses, _settings(workspace)
    current = doses["CATEGORY"] != HISTORY
    ours = current & (doses["DRUG"] == settings.drug.upper()) & (doses["CATEGORY"] != RESCUE)

    def anyone(which: pd.Series) -> pd.Series:
        return pd.Series(has_course.index.isin(doses.loc[which, SUBJECT].unique()))

    undated = anyone(ours & (doses["COUNTFL"] == "Y") & doses["ADAY"].isna())
    perhaps = anyone(ours & doses["OCCUR"].isna() & ~(doses["ADAY"] > settings.latest_start_day))
    return anyone(current & doses["OCCUR"].notna()), undated | (perhaps & ~has_course)
