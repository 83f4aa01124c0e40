"""ADSL: G6PD activity in per cent, and the result of a qualitative test."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Columns, Workspace
from giemsa.findings import Severity
from giemsa.malaria.settings import (
    G6pd,
)
from giemsa.sdtm.tidy import SUBJECT, vocabulary


def g6pd(workspace: Workspace) -> Columns:
    rows = workspace.records.results("LB")
    everyone = workspace.records.subjects.index
    numbers = rows[rows["PARAMCD"].isin(["G6PD", "G6PDU"]) & rows["AVAL"].notna()]
    in_units = numbers["PARAMCD"] == "G6PDU"
    percent, units = _nearest_enrolment(numbers[~in_units]), _nearest_enrolment(numbers[in_units])
    tests = _qualitative(rows, workspace)
    qualitative = _settled(tests, workspace)
    activity = units["AVAL"].reindex(everyone)
    units = units.drop(percent.index, errors="ignore")
    failed = everyone.isin(tests[SUBJECT][tests["AVALC"] == "DEFICIENT"])
    normal = _normal_activity(activity, failed, everyone.isin(units.index), workspace)
    chosen = percent["AVAL"].reindex(everyone).fillna(100 * activity / normal)
    every = numbers["AVAL"].mask(
        in_units, 100 * numbers["AVAL"] / normal.to_numpy()[numbers[SUBJECT]]
    )
    _report_contradictions(chosen, every.set_axis(numbers[SUBJECT]), qualitative, workspace)
    described = {"G6PDPCT": chosen, "G6PDQUAL": qualitative["AVALC"]}
    sources = {"G6PDPCT": pd.concat([percent, units]), "G6PDQUAL": qualitative}
    return Columns(pd.DataFrame(described, index=everyone), sources)


def _nearest_enrolment(rows: pd.DataFrame) -> pd.DataFrame:
    ranked = rows.assign(distance=rows["ADAY"].abs(), place=rows.index)
    return verbs.first_record(ranked, [SUBJECT], ["distance", "place"]).set_index(SUBJECT)


def _normal_activity(
    activity: pd.Series, failed: Any, needed: Any, workspace: Workspace
) -> pd.Series:
    """Each subject's 100% in U/g Hb: the adjusted male median of the site, else of the study, else
    the plan's reference. `failed` marks those who are deficient by a qualitative test."""
    settings = G6pd.of(workspace.plan)
    if activity.isna().all():
        return activity
    men = activity.where(workspace.subject_column("SEX") == "M")

    def adjusted_median(level: str) -> pd.Series:
        place = workspace.subject_column(level)
        floor = men.groupby(place).transform("median") * settings.median_floor_percent / 100
        kept = men.mask(failed | (columns.rounded(men) < columns.rounded(floor))).groupby(place)
        median = kept.transform("median")
        enough = kept.transform("count") >= settings.median_least_men
        return median.where(enough & (columns.rounded(median) >= settings.median_at_least))

    site, study = adjusted_median("SITE"), adjusted_median("STUDYID")
    normal = site.fillna(study).fillna(settings.reference or np.nan)
    lacking = (
        f"The site has no male median of {settings.median_at_least:g} U/g Hb or more from "
        f"{settings.median_least_men} men who are not deficient"
    )
    for which, other in ((study.notna(), "study's"), (study.isna(), "plan's reference value")):
        workspace.report_subjects(
            needed & site.isna() & normal.notna() & which,
            "G6PD-OTHER-MEDIAN",
            "note",
            f"{lacking}, so the activity was converted by the {other}.",
            effect="changed",
        )
    # For one who failed a qualitative test, the category does not wait on the per cent.
    severities: dict[Severity, Any] = {"warning": ~failed, "note": failed}
    for severity, which in severities.items():
        workspace.report_subjects(
            needed & normal.isna() & which,
            "G6PD-NO-MEDIAN",
            severity,
            f"{lacking}, nor has the study, so the per cent is unknown. "
            "Any qualitative test decides.",
            "Give the laboratory's normal activity in U/g Hb: --set g6pd.reference=VALUE.",
            effect="set aside",
        )
    return normal


def _report_contradictions(
    chosen: pd.Series, every: pd.Series, qualitative: pd.DataFrame, workspace: Workspace
) -> None:
    settings = G6pd.of(workspace.plan)

    def band(percent: pd.Series) -> pd.Series:
        cuts = [settings.deficient_below, settings.normal_from]
        return sum(columns.rounded(percent) >= cut for cut in cuts) + 0 * percent

    said, level = qualitative["AVALC"].reindex(chosen.index), band(chosen)
    against = ((said == "DEFICIENT") & (level > 0)) | ((said == "NORMAL") & (level == 0))
    message = "The qualitative and quantitative G6PD tests disagree. The quantitative one was used."
    workspace.report_subjects(against, "G6PD-DISAGREE", "warning", message, effect="used")
    torn = band(every).groupby(level=0).nunique().reindex(chosen.index) > 1
    message = (
        "Quantitative G6PD tests fall in different categories. The one nearest day 0 was used, "
        "of those in per cent if there are any."
    )
    workspace.report_subjects(torn, "G6PD-DISAGREE", "warning", message, effect="used")


def _settled(tests: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    """By subject, the qualitative test nearest day 0, unless another on its day contradicts it."""
    everyone, nearest = workspace.records.subjects.index, _nearest_enrolment(tests)
    of_nearest = nearest.reindex(tests[SUBJECT]).set_axis(tests.index)
    differs = tests["AVALC"] != of_nearest["AVALC"]
    same_day = (tests["ADAY"] == of_nearest["ADAY"]) | of_nearest["ADAY"].isna()
    torn = everyone.isin(tests[SUBJECT][differs & same_day])
    message = "Qualitative G6PD tests of one day disagree, so they were set aside."
    workspace.report_subjects(torn, "G6PD-DISAGREE", "warning", message, effect="set aside")
    later = everyone.isin(tests[SUBJECT][differs]) & ~torn
    message = "Qualitative G6PD tests disagree. The one nearest day 0 was used."
    workspace.report_subjects(later, "G6PD-DISAGREE", "warning", message, effect="used")
    return nearest.drop(everyone[torn])


def _qualitative(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    plan, domain = workspace.plan, workspace.records.domain("LB")
    words = rows["AVALC"].where(rows["PARAMCD"].isin(["G6PD", "G6PDU"]))
    sign = vocabulary.standard(words, plan.terms.results)
    readings = ["DEFICIENT", "NORMAL"][:: 1 if G6pd.of(plan).positive_means == "deficient" else -1]
    signs = [
        (sign == word, means)
        for word, means in zip(("POSITIVE", "NEGATIVE"), readings, strict=True)
    ]
    result = columns.choose(
        [*signs, (True, vocabulary.standard(words, plan.terms.g6pd_results))], rows.index
    )
    domain.report(
        sign.notna(),
        "G6PD-POSITIVE-READ",
        "warning",
        f"A positive qualitative G6PD test was read as {readings[0].lower()}, a negative one as "
        f"{readings[1].lower()}. Laboratories differ.",
        f"If it is the other way round: --set g6pd.positive_means={readings[1].lower()}.",
        value=words,
        tally=True,
        effect="changed",
    )
    domain.report(
        words.notna() & result.isna() & (rows["PARAMCD"] == "G6PD"),
        "G6PD-RESULT-UNREAD",
        "warning",
        "The G6PD result is neither a number nor a known wording, so it was set aside.",
        "Add the wording to the plan under terms.g6pd_results.",
        effect="set aside",
        value=words,
    )
    return rows.assign(AVALC=result)[result.notna()]


COLUMNS = ColumnGroup(
    dataset=standard.ADSL,
    make=g6pd,
    when=G6pd,
    needs=("LB",),
    columns={
        "G6PDPCT": (
            "G6PD Activity (%)",
            "The result nearest day 0. U/g Hb is put in per cent of the site's male median, taken "
            "without men under $g6pd.median_floor_percent% of the first median or deficient by a "
            "qualitative test. It needs $g6pd.median_least_men men and $g6pd.median_at_least U/g "
            "Hb; else the study's serves, else the plan's reference.",
        ),
        "G6PDQUAL": (
            "Qualitative G6PD Result",
            "The result nearest day 0. A positive test is read as $g6pd.positive_means.",
        ),
    },
)
