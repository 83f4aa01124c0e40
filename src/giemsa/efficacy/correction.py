"""Whether a late failure is a recrudescence, from the genotyping that PF reports."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.timeline import anyone, by_subject
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.efficacy import response
from giemsa.efficacy.failure import LCF, LPF
from giemsa.efficacy.settings import MarkerRule, Response
from giemsa.malaria.settings import Recurrence
from giemsa.rows import Rows, between, filled, known, only, spelt
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.settings.plan import Plan
from giemsa.validation.checks import groups

RECRUDESCENCE, REINFECTION, INDETERMINATE = RESULTS = (
    "RECRUDESCENCE", "REINFECTION", "INDETERMINATE",
)  # fmt: skip
NOT_TYPED = "NOT GENOTYPED"
RESULT = ("--STRESC", "--MODIFY", "--ORRES")


def applies(plan: Plan) -> bool:
    """Whether genotyping can tell a recrudescence of the plan's species from a new infection."""
    return Recurrence.of(plan).species in Response.of(plan).genotyping.species


def corrected(workspace: Workspace, rule: MarkerRule) -> Rows:
    """By subject with a late failure, the RESULT and its REASON. `by_markers` says that it came
    from single markers, and `needs_typing` that it was late enough to be a new infection."""
    size, rows = len(workspace.records.subjects), workspace.get(interpretations)
    day, first_day = _late_failure_days(workspace), Recurrence.of(workspace.plan).first_day
    late, assumed, sent = known(day), day < first_day, anyone(rows, workspace)

    whole = rows.where(pd.isna(rows["marker"])).first(SUBJECT, "RESULT")
    conflict = np.bincount(whole[SUBJECT], minlength=size) > 1
    overall, has_overall = by_subject(whole, workspace)["RESULT"], anyone(whole, workspace)

    typed = rows.where(pd.notna(rows["marker"]) & (rows["RESULT"] != INDETERMINATE))
    marker = typed.groups(SUBJECT, "marker")
    matches, owner = np.bincount(marker, typed["RESULT"] == RECRUDESCENCE), typed.first(marker)
    # A marker whose rows disagree may go either way.
    fewest, most, markers = (
        np.bincount(owner[SUBJECT], each, size)
        for each in (matches == np.bincount(marker), matches > 0, None)
    )
    needed, of = map(int, rule.split("/"))
    surely, perhaps = (n * of >= markers * needed for n in (fewest, most))
    said = spelt(f"{{:g}} of {{:g}} markers match, by the {rule} rule".format, fewest, markers)
    cases = [
        (~late, None, None),
        (assumed, RECRUDESCENCE, f"A failure before day {first_day}"),
        (conflict, INDETERMINATE, "The overall results of genotyping disagree"),
        (has_overall, overall, "The overall result of genotyping"),
        (~sent, INDETERMINATE, "No genotyping of the failure"),
        (markers == 0, INDETERMINATE, "Every marker is indeterminate"),
        (surely, RECRUDESCENCE, said),
        (~perhaps, REINFECTION, said),
        (True, INDETERMINATE, "The results of one marker disagree"),
    ]
    result = columns.chosen([(which, each) for which, each, _ in cases], size)
    untyped = late & ~assumed & ~sent & np.isnan(workspace.get(probability))
    workspace.report_subjects(
        untyped & applies(workspace.plan),
        "GENOTYPE-MISSING",
        "note",
        "The late failure has no genotyping, so its cause is unknown and the patient is left out "
        "of the corrected estimates.",
        effect="set aside",
    )
    workspace.report_subjects(
        ~assumed & (conflict | (~has_overall & (fewest != most))),
        "GENOTYPE-UNUSABLE",
        "warning",
        "The failure has results of genotyping that disagree, so they were set aside.",
        "Keep one result for the failure, or one for each marker.",
        effect="set aside",
    )
    return Rows(
        {
            "RESULT": result.set_categories(RESULTS, ordered=True),
            "REASON": columns.chosen([(which, why) for which, _, why in cases], size),
            "needs_typing": late & ~assumed,
            "by_markers": late & ~assumed & ~has_overall & (markers > 0),
        }
    )


def interpretations(workspace: Workspace) -> Rows:
    """The rows that interpret each late failure, with their RESULT and any `marker`."""
    settings, pf = Response.of(workspace.plan), workspace.records.domain("PF")
    written = pf.cells(*RESULT)
    ours = columns.upper(pf.cells("--TESTCD")) == settings.genotyping.result_test.upper()
    word = vocabulary.standard(written, settings.outcome_words)
    ours &= pd.notna(written) & (word != NOT_TYPED)
    read = columns.among(word, RESULTS)
    pf.report(
        ours & ~read,
        "GENOTYPE-UNUSABLE",
        "warning",
        "The wording is not known, so the result is unknown.",
        "Add it to the plan under response.outcome_words.",
        columns.chosen([(pd.notna(pf.cells(n)), pf.name(n)) for n in RESULT], len(word)),
        written,
        effect="set aside",
    )
    marker = columns.per_value(
        pf.text("--GENRI"), lambda cells: cells.str.upper().str.replace(r"[\W_]", "", regex=True)
    )
    result = columns.chosen([(read, word), (True, INDETERMINATE)], len(word))
    return _of_failure(Rows(pf.rows).assign(RESULT=result, marker=marker).where(ours), workspace)


def probabilities(workspace: Workspace) -> Rows:
    """The rows that give a late failure's probability of being a recrudescence, in AVAL."""
    settings, pf = Response.of(workspace.plan), workspace.records.domain("PF")
    pf = pf.only(
        columns.upper(pf.cells("--TESTCD")) == settings.genotyping.probability_test.upper()
    )
    value = np.full(len(pf.rows), np.nan)
    if not len(value):
        return Rows(pf.rows).assign(AVAL=value)
    for name, unit in (("--STRESN", "--STRESU"), ("--STRESC", "--STRESU"), ("--ORRES", "--ORRESU")):
        per_cent = pf.cells(unit) == "%"
        value = filled(value, pf.numbers(name) / np.where(per_cent, 100, 1))
    written, usable = pf.cells("--STRESN", *RESULT), between(value, 0, 1)
    word = vocabulary.standard(written, settings.outcome_words)
    pf.report(
        pd.notna(written) & (word != NOT_TYPED) & ~usable,
        "GENOTYPE-UNUSABLE",
        "warning",
        "The result is not a probability, so it was set aside.",
        "Give a number from 0 to 1, or the unit %.",
        "--STRESN" if pf.has("--STRESN") else "--ORRES",
        written,
        effect="set aside",
    )
    return _of_failure(Rows(pf.rows).assign(AVAL=value).where(usable), workspace)


def probability(workspace: Workspace) -> Array:
    """By subject, the recorded probability that the late failure is a recrudescence."""
    rows, size = workspace.get(probabilities), len(workspace.records.subjects)
    value = columns.rounded(rows["AVAL"])
    low, high = (end(value, rows[SUBJECT], size) for end in (groups.lowest, groups.highest))
    workspace.report_subjects(
        low < high,
        "GENOTYPE-UNUSABLE",
        "warning",
        "The failure has probabilities of recrudescence that disagree, so they were set aside.",
        "Keep one probability for the failure.",
        effect="set aside",
    )
    return only(low == high, low)


def _late_failure_days(workspace: Workspace) -> Array:
    failed = workspace.get(response.course).failure
    return only(columns.among(failed["CLASS"], [LCF, LPF]), failed["ADAY"])


def _of_failure(rows: Rows, workspace: Workspace) -> Rows:
    """Those dated near a late failure, else the subject's undated ones."""
    day = _late_failure_days(workspace)[rows[SUBJECT]]
    near = np.abs(rows["ADAY"] - day) <= Response.of(workspace.plan).genotyping.within_days
    has_near = anyone(rows.where(near), workspace)[rows[SUBJECT]]
    return rows.where(near | (np.isnan(rows["ADAY"]) & known(day) & ~has_near))
