"""Whether a late failure is a recrudescence, from the genotyping that PF reports."""

from fractions import Fraction

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.workspace import Workspace
from giemsa.efficacy import response
from giemsa.efficacy.failure import LCF, LPF
from giemsa.efficacy.settings import MarkerRule, Response
from giemsa.malaria.settings import Recurrence
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.settings.plan import Plan

RECRUDESCENCE, REINFECTION, INDETERMINATE = RESULTS = (
    "RECRUDESCENCE", "REINFECTION", "INDETERMINATE",
)  # fmt: skip
NOT_TYPED = "NOT GENOTYPED"
RESULT = ("--STRESC", "--MODIFY", "--ORRES")


def applies(plan: Plan) -> bool:
    """Whether genotyping can tell a recrudescence of the plan's species from a new infection."""
    return Recurrence.of(plan).species in Response.of(plan).genotyping.species


def corrected(workspace: Workspace, rule: MarkerRule) -> pd.DataFrame:
    """By subject with a late failure, the RESULT and its REASON. `by_markers` says that it came
    from single markers, and `assumed` that the failure was too early to be a new infection."""
    everyone, rows = workspace.everyone.index, workspace.get(interpretations)
    failed = workspace.get(response.course).failure
    late = failed["CLASS"].isin([LCF, LPF])
    first_day = Recurrence.of(workspace.plan).first_day
    assumed = late & (failed["ADAY"] < first_day)

    whole = rows[rows["marker"].isna()].drop_duplicates([SUBJECT, "RESULT"])
    conflict = everyone.isin(whole.loc[whole.duplicated(SUBJECT), SUBJECT])
    overall = whole.drop_duplicates(SUBJECT).set_index(SUBJECT)["RESULT"].reindex(everyone)

    typed = rows[rows["marker"].notna() & (rows["RESULT"] != INDETERMINATE)]
    match = (typed["RESULT"] == RECRUDESCENCE).groupby([typed[SUBJECT], typed["marker"]])
    # A marker whose rows disagree may go either way.
    fewest, most, markers = (
        each.groupby(level=0).sum().reindex(everyone, fill_value=0).astype(float)
        for each in (match.all(), match.any(), match.size() > 0)
    )
    share = Fraction(rule)
    surely, perhaps = (n * share.denominator >= markers * share.numerator for n in (fewest, most))
    counted = [columns.as_text(each).astype("str") for each in (fewest, markers)]
    said = columns.as_text(counted[0] + " of " + counted[1] + f" markers match, by the {rule} rule")
    cases = [
        (~late, None, None),
        (assumed, RECRUDESCENCE, f"A failure before day {first_day}"),
        (conflict, INDETERMINATE, "The overall results of genotyping disagree"),
        (overall.notna(), overall, "The overall result of genotyping"),
        (~everyone.isin(rows[SUBJECT]), INDETERMINATE, "No genotyping of the failure"),
        (markers == 0, INDETERMINATE, "Every marker is indeterminate"),
        (surely, RECRUDESCENCE, said),
        (~perhaps, REINFECTION, said),
        (True, INDETERMINATE, "The results of one marker disagree"),
    ]
    result = columns.choose([(which, each) for which, each, _ in cases], everyone)
    untyped = late & ~assumed & ~everyone.isin(rows[SUBJECT]) & workspace.get(probability).isna()
    workspace.report_subjects(
        untyped & applies(workspace.plan),
        "GENOTYPE-MISSING",
        "note",
        "The late failure has no genotyping, so its cause is unknown and the patient is left out "
        "of the corrected estimates.",
        effect="set aside",
    )
    workspace.report_subjects(
        ~assumed & (conflict | (overall.isna() & (fewest != most))),
        "GENOTYPE-UNUSABLE",
        "warning",
        "The failure has results of genotyping that disagree, so they were set aside.",
        "Keep one result for the failure, or one for each marker.",
        effect="set aside",
    )
    return pd.DataFrame(
        {
            "RESULT": result.cat.set_categories(RESULTS, ordered=True),
            "REASON": columns.choose([(which, why) for which, _, why in cases], everyone),
            "assumed": assumed,
            "by_markers": late & ~assumed & overall.isna() & (markers > 0),
        }
    )


def interpretations(workspace: Workspace) -> pd.DataFrame:
    """The rows that interpret each late failure, with their RESULT and any `marker`."""
    settings, pf = Response.of(workspace.plan), workspace.records.domain("PF")
    written = pf.text(*RESULT)
    ours = columns.upper(pf.text("--TESTCD")) == settings.genotyping.result_test.upper()
    word = vocabulary.standard(written, settings.outcome_words)
    ours &= written.notna() & (word != NOT_TYPED)
    pf.report(
        ours & ~word.isin(RESULTS),
        "GENOTYPE-UNUSABLE",
        "warning",
        "The wording is not known, so the result is unknown.",
        "Add it to the plan under response.outcome_words.",
        columns.choose([(pf.text(name).notna(), pf.name(name)) for name in RESULT], ours.index),
        written,
        effect="set aside",
    )
    marker = columns.per_value(
        pf.text("--GENRI"), lambda cells: cells.str.upper().str.replace(r"[\W_]", "", regex=True)
    )
    result = columns.choose([(word.isin(RESULTS), word), (True, INDETERMINATE)], ours.index)
    return _of_failure(pf.rows.assign(RESULT=result, marker=marker)[ours], workspace)


def probabilities(workspace: Workspace) -> pd.DataFrame:
    """The rows that give a late failure's probability of being a recrudescence, in AVAL."""
    test, pf = (
        Response.of(workspace.plan).genotyping.probability_test,
        workspace.records.domain("PF"),
    )
    ours = columns.upper(pf.text("--TESTCD")) == test.upper()
    value = pd.Series(np.nan, index=ours.index)
    for name, unit in (("--STRESN", "--STRESU"), ("--STRESC", "--STRESU"), ("--ORRES", "--ORRESU")):
        value = value.fillna(pf.number(name) / np.where(pf.text(unit) == "%", 100, 1))
    written = pf.text("--STRESN", *RESULT)
    word = vocabulary.standard(written, Response.of(workspace.plan).outcome_words)
    pf.report(
        ours & written.notna() & (word != NOT_TYPED) & ~value.between(0, 1),
        "GENOTYPE-UNUSABLE",
        "warning",
        "The result is not a probability, so it was set aside.",
        "Give a number from 0 to 1, or the unit %.",
        "--STRESN" if pf.has("--STRESN") else "--ORRES",
        written,
        effect="set aside",
    )
    return _of_failure(pf.rows.assign(AVAL=value)[ours & value.between(0, 1)], workspace)


def probability(workspace: Workspace) -> pd.Series:
    """By subject, the recorded probability that the late failure is a recrudescence."""
    rows, everyone = workspace.get(probabilities), workspace.everyone.index
    each = columns.rounded(rows["AVAL"]).groupby(rows[SUBJECT])
    low, high = each.min().reindex(everyone), each.max().reindex(everyone)
    workspace.report_subjects(
        low < high,
        "GENOTYPE-UNUSABLE",
        "warning",
        "The failure has probabilities of recrudescence that disagree, so they were set aside.",
        "Keep one probability for the failure.",
        effect="set aside",
    )
    return low.where(low == high)


def _of_failure(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    """Those dated near a late failure, else the subject's undated ones."""
    failed = workspace.get(response.course).failure
    day = failed["ADAY"].where(failed["CLASS"].isin([LCF, LPF])).to_numpy()[rows[SUBJECT]]
    near = (rows["ADAY"] - day).abs() <= Response.of(workspace.plan).genotyping.within_days
    undated = rows["ADAY"].isna() & ~np.isnan(day) & ~rows[SUBJECT].isin(rows.loc[near, SUBJECT])
    return rows[near | undated]
