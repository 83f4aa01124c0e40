"""The findings in a few lines, for a terminal."""

from collections.abc import Iterator

import pandas as pd

from giemsa import findings
from giemsa.plurals import counted
from giemsa.validation.result import Validation
from giemsa.validation.wording import SKIPPED

MOST_RULES, MOST_STUDIES, WIDEST_EXAMPLE = 15, 12, 200


def tally(found: pd.DataFrame) -> str:
    """Errors, warnings and notes. Waived findings and skipped rules are counted apart."""
    skipped, waived = found["rule"] == SKIPPED, found["waived"].notna()
    counts = found.loc[~skipped & ~waived, "severity"].value_counts()
    words = [counted(int(counts.get(each, 0)), each) for each in findings.SEVERITIES]
    return ", ".join(words + [f"{waived.sum():,} waived"] * bool(waived.any()))


def query_tally(validation: Validation) -> str:
    return ", ".join(f"{n:,} {status}" for status, n in validation.queries.counts.items())


def lines(validation: Validation) -> Iterator[str]:
    found, subjects = validation.findings, validation.subjects
    yield (
        f"Checked {counted(int(subjects.sum()), 'subject')} in "
        f"{counted(len(subjects), 'study', 'studies')}, by the plan {validation.plan.name}."
    )
    grave = found[found["severity"] != "note"]
    groups = list(grave.groupby(grave["rule"].astype("str"), sort=False))
    for rule, rows in groups[:MOST_RULES]:
        studies = rows["STUDYID"].dropna().unique()
        where = studies[0] if len(studies) == 1 else counted(len(studies), "study", "studies")
        where = f" in {where}" if len(studies) and len(subjects) > 1 else ""
        yield _one_line(f"{rows['severity'].iloc[0]:<8} {rule}: {len(rows):,}{where}")
        yield f"         {_example(rows.iloc[0])}"
    if len(groups) > MOST_RULES:
        yield f"... and {counted(len(groups) - MOST_RULES, 'more rule')}."
    yield from _rules(validation)
    if validation.fitness is not None:
        yield from _fitness(validation.fitness)
    if validation.earlier:
        yield f"Queries: {query_tally(validation)}."
    yield f"Findings: {tally(found)}."


def _example(finding: pd.Series) -> str:
    cell = finding.dropna().to_dict()
    shown = f"{cell['variable']} {cell['value']}" if {"variable", "value"} <= set(cell) else None
    place = [cell.get("file"), f"row {cell['row']}" if "row" in cell else None, cell.get("USUBJID")]
    where = ", ".join(each for each in (*place, shown) if each is not None)
    return _one_line(f"{where}: {cell['message']}".removeprefix(": "))


def _one_line(text: str) -> str:
    """A cell may hold line breaks, or codes that a terminal would obey."""
    text = "".join(c if c.isprintable() else " " for c in text)
    return text if len(text) <= WIDEST_EXAMPLE else f"{text[: WIDEST_EXAMPLE - 3]}..."


def _rules(validation: Validation) -> Iterator[str]:
    if len(validation.outcomes):
        counts = validation.outcomes["status"].value_counts().sort_index()
        yield "Added rules: " + ", ".join(f"{n:,} {status}" for status, n in counts.items()) + "."
    skipped = validation.findings.loc[validation.findings["rule"] == SKIPPED, "value"]
    if len(skipped):
        names = list(skipped.unique())
        listed = ", ".join(names[:6]) + ", ..." * (len(names) > 6)
        yield f"Skipped, wholly or in part: {counted(len(names), 'rule')} ({listed})."


def _fitness(fitness: pd.DataFrame) -> Iterator[str]:
    studies = list(fitness.groupby("STUDYID"))
    for study, rows in studies[:MOST_STUDIES]:
        barred = rows[rows["enters"] == "no"]
        why = f" {barred['lacks'].mode().iloc[0]}" if len(barred) else ""
        fit = f"{study} can enter {len(rows) - len(barred)} of {len(rows)} analyses.{why}"
        yield _one_line(fit)
    if len(studies) > MOST_STUDIES:
        yield f"... and {counted(len(studies) - MOST_STUDIES, 'more study', 'more studies')}."
