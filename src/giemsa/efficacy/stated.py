"""The outcomes that contributors state in RS, DS and PF, held against those that we derive."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Columns, Workspace
from giemsa.efficacy import correction, failure, response
from giemsa.efficacy.correction import INDETERMINATE, RECRUDESCENCE, REINFECTION
from giemsa.efficacy.failure import ETF, FAILURES, LCF, LPF
from giemsa.efficacy.response import ACPR, LOST, WITHDRAWN
from giemsa.efficacy.settings import Response
from giemsa.findings import FILE, RECORD, ROW
from giemsa.malaria import smears
from giemsa.malaria.settings import Recurrence
from giemsa.sdtm.tidy import KEYS, SUBJECT, vocabulary

LATE = (LCF, LPF, "LTF", *correction.RESULTS)
ANY_FAILURE = (ETF, *LATE, "FAILURE")
# Where a row may say which day's outcome it is.
NAMING_A_DAY = ("--TEST", "--CAT", "--SCAT", "--TPT", "VISIT")


def against_stated(workspace: Workspace) -> Columns:
    everyone = workspace.everyone.index
    flag = columns.constant(None, everyone)
    parts = list(_stated(workspace)) if "MB" in workspace.records.export else []
    if parts:
        rows = columns.stack(parts)
        differs, ours = _compare(rows, workspace)
        cases = [(rows.loc[differs, SUBJECT], "Y"), (rows[SUBJECT], "N")]
        flag = columns.choose([(everyone.isin(who), answer) for who, answer in cases], everyone)
        if differs.any():
            _query(rows[differs], ours[differs], workspace)
    return Columns(flag.to_frame("OUTDIFFL"))


def _stated(workspace: Workspace) -> Iterator[pd.DataFrame]:
    settings, horizons = Response.of(workspace.plan), Recurrence.of(workspace.plan).horizons
    tests = {"RS": settings.stated_tests, "PF": (settings.genotyping.result_test,)}
    for code in (code for code in ("RS", "DS", "PF") if code in workspace.records.export):
        domain = workspace.records.domain(code)
        index = domain.rows.index
        names = ("--DECOD", "--MODIFY", "--TERM") if code == "DS" else correction.RESULT
        words = {n: vocabulary.standard(domain.text(n), settings.outcome_words) for n in names}
        stated = columns.coalesce(*words.values())
        # In DS a loss or a withdrawal is a fact, from which our outcome is derived.
        ours = stated.isin([ACPR, *ANY_FAILURE, *[LOST, WITHDRAWN] * (code == "RS")])
        if code in tests:
            asked = columns.upper(domain.text("--TESTCD")).isin([*map(str.upper, tests[code])])
            ours &= asked
            domain.report(
                asked & stated.isna() & domain.text(*names).notna() & (code == "RS"),
                "OUTCOME-UNREAD",
                "note",
                "The wording is not known, so the outcome was left out of the comparison.",
                "Add it to the plan under response.outcome_words.",
                value=domain.text(*names),
                tally=True,
                effect="set aside",
            )
        named = pd.Series(np.nan, index=index)
        for name in filter(domain.has, NAMING_A_DAY if code == "RS" else ()):
            for day in horizons:
                says = columns.matches(domain.text(name), rf"\b(?:D|DAY)[ _-]?{day}\b")
                named = named.mask(named.isna() & says, day)
        cases = [(word.notna(), name) for name, word in words.items()]
        if ours.any():
            yield domain.rows[[*KEYS, SUBJECT, FILE, RECORD, ROW, "SRCDOM", "ADAY"]].assign(
                stated=stated,
                named=named,
                variable=columns.choose([(c, domain.name(name)) for c, name in cases], index),
                written=columns.choose([(c, domain.text(name)) for c, name in cases], index),
            )[ours]


def _compare(rows: pd.DataFrame, workspace: Workspace) -> tuple[pd.Series, pd.Series]:
    """Which statements differ from our outcome, and that outcome in words."""
    settings = Response.of(workspace.plan)
    horizons = sorted(Recurrence.of(workspace.plan).horizons)
    stated, day = rows["stated"], rows["named"].fillna(rows["ADAY"])

    def theirs(by_subject: pd.DataFrame) -> pd.DataFrame:
        return by_subject.take(rows[SUBJECT]).set_axis(rows.index)

    # A cure speaks for the last horizon that it has reached, and a loss for the next to come.
    horizon = pd.Series(horizons[0], index=rows.index)
    for before, each in pairwise(horizons):
        followed = workspace.get(response.followed, each).to_numpy()[rows[SUBJECT]]
        passed = (day > before + settings.days_late) | (day.isna() & followed)
        # Someone lost soon after one horizon may well have been cured at it.
        passed |= rows["named"].isna() & (day >= before - settings.days_early) & followed
        horizon[(day >= each - settings.days_early).where(stated == ACPR, passed)] = each
    outcomes = {each: theirs(workspace.get(response.outcome, each)) for each in horizons}
    ours, reason = (
        columns.choose([(horizon == h, o[name]) for h, o in outcomes.items()], rows.index)
        for name in ("CLASS", "REASON")
    )
    differs = (stated == ACPR) & (ours != ACPR)
    differs |= stated.isin([LOST, WITHDRAWN]) & ~ours.isin([LOST, WITHDRAWN])

    failed = theirs(workspace.get(response.course).failure)
    cause = theirs(workspace.get(correction.corrected, settings.genotyping.rule))["RESULT"]
    cause, found = cause.where(cause.notna() & correction.applies(workspace.plan)), failed["CLASS"]
    wrong = found.isna() | (failed["ADAY"] > day + settings.days_late)
    wrong |= ((stated == ETF) & (found != ETF)) | (stated.isin(LATE) & (found == ETF))
    # With no temperature, the contributor may know of a fever that we do not.
    wrong |= (stated == LCF) & (found == LPF) & ~failed["no_temperature"].eq(True)
    wrong |= (stated == LPF) & (found == LCF)
    for one, other in ((RECRUDESCENCE, REINFECTION), (REINFECTION, RECRUDESCENCE)):
        wrong |= (stated == one) & (cause == other) & (rows["SRCDOM"] != "PF")
    # Genotyping that could not be read claims no more than that a sample was sent.
    wrong &= ~((stated == INDETERMINATE) & found.isin(FAILURES))
    of_failure = stated.isin(ANY_FAILURE)
    differs |= of_failure & wrong

    def text(values: pd.Series) -> pd.Series:
        return columns.as_text(values).astype("str")

    at_horizon = text(ours) + " on day " + text(horizon) + " (" + _lower(text(reason)) + ")"
    detail = _lower(text(failed["REASON"])) + ("; " + text(cause).str.lower()).fillna("")
    failing = text(found) + " on day " + text(failed["ADAY"]) + " (" + detail + ")"
    return differs, failing.where(found.notna() & (of_failure | ours.isin(FAILURES)), at_horizon)


def _lower(words: pd.Series) -> pd.Series:
    return words.str[:1].str.lower() + words.str[1:]


def _query(rows: pd.DataFrame, ours: pd.Series, workspace: Workspace) -> None:
    shown = _smears_in_words(rows[SUBJECT], workspace).reindex(rows[SUBJECT]).set_axis(rows.index)
    workspace.records.found.append(
        findings.about(
            rows,
            "OUTCOME-AGAINST-DERIVED",
            "warning",
            "The records give "
            + ours
            + ", so the stated outcome was set aside. Smears by day from 0, per microlitre: "
            + shown.fillna("none")
            + ".",
            "Correct the outcome, or send or correct the smears, temperatures and treatments.",
            domain=rows["SRCDOM"],
            variable=rows["variable"],
            value=rows["written"],
            effect="set aside",
        )
    )


def _smears_in_words(subjects: pd.Series, workspace: Workspace) -> pd.Series:
    rows = workspace.get(failure.classified)
    rows = rows[rows[SUBJECT].isin(subjects)]
    count = columns.as_text(np.ceil(rows["AVAL"])).astype("str").fillna("positive")
    other = workspace.get(smears.other_species, Recurrence.of(workspace.plan).species)
    also = pd.MultiIndex.from_frame(rows[failure.DAY]).isin(
        pd.MultiIndex.from_frame(other[failure.DAY])
    )
    count = count.mask(also, count + " (another species)")
    said = "day " + columns.as_text(rows["ADAY"]).astype("str") + ": " + count + "; "
    return said.groupby(rows[SUBJECT]).sum().astype("str").str.removesuffix("; ")


COLUMNS = ColumnGroup(
    dataset=standard.ADSL,
    make=against_stated,
    when=Response,
    needs=("RS", "DS", "PF"),
    columns={
        "OUTDIFFL": (
            "Stated Outcome Differs Flag",
            "Y if a treatment outcome in RS, DS or PF differs from the derived one, N if all "
            "agree, and missing if none is stated.",
        ),
    },
)
