"""ADSL: G6PD activity in per cent, and the result of a qualitative test."""

import pandas as pd

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.workspace import Columns, Workspace
from giemsa.sdtm.tidy import SUBJECT, vocabulary


def g6pd(workspace: Workspace) -> Columns:
    rows = workspace.records.results("LB")
    everyone = workspace.records.subjects.index
    percent = _nearest_enrolment(rows[(rows["PARAMCD"] == "G6PD") & rows["AVAL"].notna()])
    units = _nearest_enrolment(rows[(rows["PARAMCD"] == "G6PDU") & rows["AVAL"].notna()])
    units = units.drop(percent.index, errors="ignore")
    from_units = _percent_of_site(units["AVAL"].reindex(everyone), rows, workspace)
    qualitative = _qualitative(rows, workspace)
    described = {
        "G6PDPCT": percent["AVAL"].reindex(everyone).fillna(from_units),
        "G6PDQUAL": qualitative["AVALC"],
    }
    sources = {"G6PDPCT": pd.concat([percent, units]), "G6PDQUAL": qualitative}
    return Columns(pd.DataFrame(described, index=everyone), sources)


def _nearest_enrolment(rows: pd.DataFrame) -> pd.DataFrame:
    ranked = rows.assign(distance=rows["ADAY"].abs(), place=rows.index)
    return verbs.first_record(ranked, [SUBJECT], ["distance", "place"]).set_index(SUBJECT)


def _percent_of_site(activity: pd.Series, rows: pd.DataFrame, workspace: Workspace) -> pd.Series:
    """Against the site's adjusted male median."""
    assert workspace.plan.g6pd is not None
    site, male = workspace.subject_column("SITE"), workspace.subject_column("SEX") == "M"
    measured = _nearest_enrolment(rows[(rows["PARAMCD"] == "G6PDU") & rows["AVAL"].notna()])
    men = measured["AVAL"].reindex(site.index).where(male)
    floor = men.groupby(site).transform("median") * workspace.plan.g6pd.median_floor_percent / 100
    adjusted = (
        men.mask(columns.rounded(men) < columns.rounded(floor)).groupby(site).transform("median")
    )
    percent = 100 * activity / adjusted.where(adjusted > 0)
    workspace.report_subjects(
        activity.notna() & percent.isna(),
        "G6PD-NO-MEDIAN",
        "warning",
        "No man at the site has a G6PD activity above 0, so U/g Hb cannot be put in per cent.",
    )
    return percent


def _qualitative(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    plan, domain = workspace.plan, workspace.records.domain("LB")
    assert plan.g6pd is not None
    words = rows["AVALC"].where(rows["PARAMCD"].isin(["G6PD", "G6PDU"]))
    sign = vocabulary.standard(words, plan.terms.results)
    readings = ["DEFICIENT", "NORMAL"][:: 1 if plan.g6pd.positive_means == "deficient" else -1]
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
    )
    domain.report(
        words.notna() & result.isna() & (rows["PARAMCD"] == "G6PD"),
        "G6PD-RESULT-UNREAD",
        "warning",
        "The G6PD result is neither a number nor a known wording, so it was set aside.",
        "Add the wording to the plan under terms.g6pd_results.",
        value=words,
    )
    tests = rows.assign(AVALC=result)[result.notna()]
    disagree = (
        tests.groupby(SUBJECT)["AVALC"].nunique().reindex(workspace.records.subjects.index) > 1
    )
    message = "Qualitative G6PD tests disagree. The one nearest day 0 was taken."
    workspace.report_subjects(disagree, "G6PD-DISAGREE", "warning", message)
    return _nearest_enrolment(tests)
