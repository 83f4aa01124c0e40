"""The outcomes that contributors state in RS, DS and PF, held against those that we derive."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.timeline import anyone
from giemsa.adam.workspace import Columns, Workspace
from giemsa.columns import Array
from giemsa.efficacy import correction, failure, response
from giemsa.efficacy.correction import INDETERMINATE, RECRUDESCENCE, REINFECTION
from giemsa.efficacy.failure import ETF, FAILURES, LCF, LPF
from giemsa.efficacy.response import ACPR, LOST, WITHDRAWN
from giemsa.efficacy.settings import Response
from giemsa.malaria import smears
from giemsa.malaria.settings import Recurrence
from giemsa.rows import Rows, filled, spelt
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.validation.checks.inspection import PLACE

LATE = (LCF, LPF, "LTF", *correction.RESULTS)
ANY_FAILURE = (ETF, *LATE, "FAILURE")
# Where a row may say which day's outcome it is.
NAMING_A_DAY = ("--TEST", "--CAT", "--SCAT", "--TPT", "VISIT")


def against_stated(workspace: Workspace) -> Columns:
    everyone = workspace.everyone.index
    parts = list(_stated(workspace)) if "MB" in workspace.records.export else []
    if not parts:
        return Columns(columns.constant(None, everyone).to_frame("OUTDIFFL"))
    rows = _with_outcomes(Rows.stacked(parts), workspace)
    differing = rows.where(_differs(rows, workspace))
    if len(differing):
        _query(differing, workspace)
    cases = [(anyone(differing, workspace), "Y"), (anyone(rows, workspace), "N")]
    return Columns(columns.choose(cases, everyone).to_frame("OUTDIFFL"))


def _stated(workspace: Workspace) -> Iterator[Rows]:
    settings, horizons = Response.of(workspace.plan), Recurrence.of(workspace.plan).horizons
    tests = {"RS": settings.stated_tests, "PF": (settings.genotyping.result_test,)}
    for code in (code for code in ("RS", "DS", "PF") if code in workspace.records.export):
        domain = workspace.records.domain(code)
        size = len(domain.rows)
        names = ("--DECOD", "--MODIFY", "--TERM") if code == "DS" else correction.RESULT
        written = {name: domain.cells(name) for name in names}
        words = [vocabulary.standard(each, settings.outcome_words) for each in written.values()]
        stated = columns.coalesce(*words)
        # In DS a loss or a withdrawal is a fact, from which our outcome is derived.
        ours = columns.among(stated, [ACPR, *ANY_FAILURE, *[LOST, WITHDRAWN] * (code == "RS")])
        if code in tests:
            asked = columns.among(
                columns.upper(domain.cells("--TESTCD")), map(str.upper, tests[code])
            )
            ours &= asked
            value = columns.coalesce(*written.values())
            domain.report(
                asked & pd.isna(stated) & pd.notna(value) & (code == "RS"),
                "OUTCOME-UNREAD",
                "note",
                "The wording is not known, so the outcome was left out of the comparison.",
                "Add it to the plan under response.outcome_words.",
                value=value,
                tally=True,
                effect="set aside",
            )
        if not ours.any():
            continue
        named = np.full(size, np.nan)
        for name in filter(domain.has, NAMING_A_DAY if code == "RS" else ()):
            for day in horizons:
                says = columns.matching(domain.cells(name), rf"\b(?:D|DAY)[ _-]?{day}\b")
                named[np.isnan(named) & says] = day
        cases = [(pd.notna(word), name) for name, word in zip(names, words, strict=True)]
        yield (
            Rows(domain.rows)
            .assign(
                stated=stated,
                named=named,
                variable=columns.chosen([(c, domain.name(name)) for c, name in cases], size),
                written=columns.chosen([(c, written[name]) for c, name in cases], size),
            )
            .where(ours)
        )


def _with_outcomes(rows: Rows, workspace: Workspace) -> Rows:
    """With the `horizon` that each statement is about, and our CLASS and REASON there, and with the
    `cause` of any late failure."""
    settings, subject = Response.of(workspace.plan), rows[SUBJECT]
    horizons = sorted(Recurrence.of(workspace.plan).horizons)
    day = filled(rows["named"], rows["ADAY"])
    # A cure speaks for the last horizon that it has reached, and a loss for the next to come.
    horizon = np.full(len(rows), horizons[0])
    for before, each in pairwise(horizons):
        followed = workspace.get(response.followed, each)[subject]
        passed = (day > before + settings.days_late) | (np.isnan(day) & followed)
        # Someone lost soon after one horizon may well have been cured at it.
        passed |= np.isnan(rows["named"]) & (day >= before - settings.days_early) & followed
        horizon[np.where(rows["stated"] == ACPR, day >= each - settings.days_early, passed)] = each
    outcomes = {each: workspace.get(response.outcome, each).take(subject) for each in horizons}
    ours = {
        name: columns.chosen([(horizon == h, o[name]) for h, o in outcomes.items()], len(rows))
        for name in ("CLASS", "REASON")
    }
    cause = workspace.get(correction.corrected, settings.genotyping.rule).take(subject)["RESULT"]
    return rows.assign(
        **ours,
        day=day,
        horizon=horizon,
        cause=cause if correction.applies(workspace.plan) else None,
    )


def _differs(rows: Rows, workspace: Workspace) -> Array:
    stated, ours, cause = rows["stated"], rows["CLASS"], rows["cause"]
    differs: Array = (stated == ACPR) & (ours != ACPR)
    differs |= columns.among(stated, [LOST, WITHDRAWN]) & ~columns.among(ours, [LOST, WITHDRAWN])

    failed = workspace.get(response.course).failure.take(rows[SUBJECT])
    found, days_late = failed["CLASS"], Response.of(workspace.plan).days_late
    wrong = pd.isna(found) | (failed["ADAY"] > rows["day"] + days_late)
    wrong |= ((stated == ETF) & (found != ETF)) | (columns.among(stated, LATE) & (found == ETF))
    # With no temperature, the contributor may know of a fever that we do not.
    wrong |= (stated == LCF) & (found == LPF) & ~failed["no_temperature"]
    wrong |= (stated == LPF) & (found == LCF)
    for one, other in ((RECRUDESCENCE, REINFECTION), (REINFECTION, RECRUDESCENCE)):
        wrong |= (stated == one) & (cause == other) & (rows["SRCDOM"] != "PF")
    # Genotyping that could not be read claims no more than that a sample was sent.
    wrong &= ~((stated == INDETERMINATE) & pd.notna(found))
    differs |= columns.among(stated, ANY_FAILURE) & wrong
    return differs


def _in_words(rows: Rows, workspace: Workspace) -> pd.Categorical:
    """Our outcome: the failure where that is the matter, or else the class at the horizon."""

    def say(name: str | float, day: str, reason: str, cause: str | float = np.nan) -> str | None:
        if not isinstance(name, str):
            return None
        more = f"; {cause.lower()}" if isinstance(cause, str) else ""
        return f"{name} on day {day} ({reason[:1].lower()}{reason[1:]}{more})"

    failed = workspace.get(response.course).failure.take(rows[SUBJECT])
    day = columns.coded(failed["ADAY"])
    failing = spelt(say, failed["CLASS"], day, failed["REASON"], rows["cause"])
    at_horizon = spelt(say, rows["CLASS"], rows["horizon"], rows["REASON"])
    matter = columns.among(rows["stated"], ANY_FAILURE) | columns.among(rows["CLASS"], FAILURES)
    return columns.chosen([(pd.notna(failing) & matter, failing), (True, at_horizon)], len(rows))


def _query(rows: Rows, workspace: Workspace) -> None:
    ours = rows.series(_in_words(rows, workspace)).astype("str")
    shown = _smears_in_words(rows, workspace).reindex(rows[SUBJECT]).set_axis(rows.index)
    workspace.records.found.append(
        findings.about(
            rows.frame(*PLACE),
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


def _smears_in_words(statements: Rows, workspace: Workspace) -> pd.Series:
    """By subject."""

    def say(day: str, count: str | float, other: bool) -> str:
        result = count if isinstance(count, str) else "positive"
        return f"day {day}: {result}{' (another species)' * other}; "

    rows = workspace.get(failure.classified)
    rows = rows.where(anyone(statements, workspace)[rows[SUBJECT]])
    other = workspace.get(smears.other_species, Recurrence.of(workspace.plan).species)
    also = np.isin(rows[smears.SMEAR], other[smears.SMEAR])
    said = spelt(say, columns.coded(rows["ADAY"]), columns.coded(np.ceil(rows["AVAL"])), also)
    joined = pd.Series(said, dtype="str").groupby(rows[SUBJECT]).sum()
    return joined.astype("str").str.removesuffix("; ")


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
