"""ADSL: G6PD activity in per cent, and the result of a qualitative test."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.timeline import anyone, by_subject, traced
from giemsa.adam.workspace import Columns, Workspace
from giemsa.columns import Array
from giemsa.findings import Severity
from giemsa.malaria.settings import G6pd
from giemsa.rows import Rows, filled, known, only
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.validation.checks import groups
from giemsa.validation.checks.inspection import count


def g6pd(workspace: Workspace) -> Columns:
    rows = Rows(workspace.records.results("LB"))
    ours = columns.among(rows["PARAMCD"], ["G6PD", "G6PDU"])
    tests = _qualitative(rows.where(ours), workspace.records.domain("LB").only(ours))
    qualitative = _settled(tests, workspace)
    numbers = rows.where(ours & known(rows["AVAL"]))
    in_units = numbers["PARAMCD"] == "G6PDU"
    percent, units = (
        _nearest_enrolment(numbers.where(u), workspace) for u in (~in_units, in_units)
    )
    failed = anyone(tests.where(tests["AVALC"] == "DEFICIENT"), workspace)
    converted = known(units["AVAL"]) & np.isnan(percent["AVAL"])
    normal = _normal_activity(units["AVAL"], failed, converted, workspace)
    chosen = filled(percent["AVAL"], groups.quotient(100 * units["AVAL"], normal))
    every = groups.quotient(100 * numbers["AVAL"], normal[numbers[SUBJECT]])
    numbers = numbers.assign(percent=np.where(in_units, every, numbers["AVAL"]))
    _report_contradictions(chosen, numbers, qualitative["AVALC"], workspace)
    described = {"G6PDPCT": chosen, "G6PDQUAL": qualitative["AVALC"]}
    sources = {
        "G6PDPCT": traced(Rows.stacked([percent.where(~converted), units.where(converted)])),
        "G6PDQUAL": traced(qualitative),
    }
    return Columns(pd.DataFrame(described, copy=False), sources)


def _nearest_enrolment(rows: Rows, workspace: Workspace) -> Rows:
    return by_subject(rows.sorted(SUBJECT, np.abs(rows["ADAY"])), workspace)


def _normal_activity(activity: Array, failed: Array, needed: Array, workspace: Workspace) -> Array:
    """Each subject's 100% in U/g Hb: the adjusted male median of the site, else of the study, else
    the plan's reference. `failed` marks those who are deficient by a qualitative test."""
    settings = G6pd.of(workspace.plan)
    if np.isnan(activity).all():
        return activity
    men = only(workspace.subject_column("SEX").array == "M", activity)

    def adjusted_median(level: str) -> Array:
        names = workspace.subject_column(level).array
        place = columns.groups_of(names)

        def median(values: Array) -> Array:
            return np.asarray(pd.Series(values).groupby(place).median().to_numpy()[place])

        floor = median(men) * settings.median_floor_percent / 100
        kept = only(~failed & ~(columns.rounded(men) < columns.rounded(floor)), men)
        enough = pd.notna(names) & (count(known(kept), place) >= settings.median_least_men)
        adjusted = median(kept)
        return only(enough & (columns.rounded(adjusted) >= settings.median_at_least), adjusted)

    site, study = adjusted_median("SITE"), adjusted_median("STUDYID")
    normal = filled(filled(site, study), settings.reference or np.nan)
    lacking = (
        f"The site has no male median of {settings.median_at_least:g} U/g Hb or more from "
        f"{settings.median_least_men} men who are not deficient"
    )
    for which, other in ((known(study), "study's"), (np.isnan(study), "plan's reference value")):
        workspace.report_subjects(
            needed & np.isnan(site) & known(normal) & which,
            "G6PD-OTHER-MEDIAN",
            "note",
            f"{lacking}, so the activity was converted by the {other}.",
            effect="changed",
        )
    # For one who failed a qualitative test, the category does not wait on the per cent.
    severities: dict[Severity, Array] = {"warning": ~failed, "note": failed}
    for severity, which in severities.items():
        workspace.report_subjects(
            needed & np.isnan(normal) & which,
            "G6PD-NO-MEDIAN",
            severity,
            f"{lacking}, nor has the study, so the per cent is unknown. "
            "Any qualitative test decides.",
            "Give the laboratory's normal activity in U/g Hb: --set g6pd.reference=VALUE.",
            effect="set aside",
        )
    return normal


def _report_contradictions(
    chosen: Array, numbers: Rows, said: pd.Categorical, workspace: Workspace
) -> None:
    settings = G6pd.of(workspace.plan)

    def band(percent: Array) -> Array:
        cuts = [settings.deficient_below, settings.normal_from]
        return only(known(percent), sum(columns.rounded(percent) >= cut for cut in cuts))

    level = band(chosen)
    against = ((said == "DEFICIENT") & (level > 0)) | ((said == "NORMAL") & (level == 0))
    message = "The qualitative and quantitative G6PD tests disagree. The quantitative one was used."
    workspace.report_subjects(against, "G6PD-DISAGREE", "warning", message, effect="used")
    every = (band(numbers["percent"]), numbers[SUBJECT], len(chosen))
    torn = groups.lowest(*every) < groups.highest(*every)
    message = (
        "Quantitative G6PD tests fall in different categories. The one nearest day 0 was used, "
        "of those in per cent if there are any."
    )
    workspace.report_subjects(torn, "G6PD-DISAGREE", "warning", message, effect="used")


def _settled(tests: Rows, workspace: Workspace) -> Rows:
    """By subject, the qualitative test nearest day 0, unless another on its day contradicts it."""
    nearest = _nearest_enrolment(tests, workspace)
    theirs = nearest.take(tests[SUBJECT])
    differs = ~columns.same(tests["AVALC"], theirs["AVALC"])
    that_day = (tests["ADAY"] == theirs["ADAY"]) | np.isnan(theirs["ADAY"])
    torn = anyone(tests.where(differs & that_day), workspace)
    message = "Qualitative G6PD tests of one day disagree, so they were set aside."
    workspace.report_subjects(torn, "G6PD-DISAGREE", "warning", message, effect="set aside")
    later = anyone(tests.where(differs), workspace) & ~torn
    message = "Qualitative G6PD tests disagree. The one nearest day 0 was used."
    workspace.report_subjects(later, "G6PD-DISAGREE", "warning", message, effect="used")
    return by_subject(nearest.where(~torn), workspace)


def _qualitative(rows: Rows, domain: Domain) -> Rows:
    """`domain` holds the same records as `rows`."""
    plan, words = domain.plan, rows["AVALC"]
    sign = vocabulary.standard(words, plan.terms.results)
    readings = ["DEFICIENT", "NORMAL"][:: 1 if G6pd.of(plan).positive_means == "deficient" else -1]
    signs = [
        (sign == word, means)
        for word, means in zip(("POSITIVE", "NEGATIVE"), readings, strict=True)
    ]
    worded = vocabulary.standard(words, plan.terms.g6pd_results)
    result = columns.chosen([*signs, (True, worded)], len(rows))
    domain.report(
        pd.notna(sign),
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
        pd.notna(words) & pd.isna(result) & (rows["PARAMCD"] == "G6PD"),
        "G6PD-RESULT-UNREAD",
        "warning",
        "The G6PD result is neither a number nor a known wording, so it was set aside.",
        "Add the wording to the plan under terms.g6pd_results.",
        effect="set aside",
        value=words,
    )
    return rows.assign(AVALC=result).where(pd.notna(result))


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
