"""The results that pass a plan's thresholds for concern, with which the report opens."""

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from giemsa.analyses.display import Cell
from giemsa.analyses.results import FLAG, NOT_ESTIMATED, Row
from giemsa.analyses.subset import ALL
from giemsa.report import cells
from giemsa.report.exhibits import Plain
from giemsa.report.numbers import counted
from giemsa.report.places import NESTED
from giemsa.report.supplement import Article


class Flagged(NamedTuple):
    """One analysis that has a threshold: how its results stood, and those that passed it."""

    article: Article
    summary: str
    table: Plain


def flagged(content: Sequence[Article]) -> list[Flagged]:
    """An analysis none of whose results the threshold concerns is left out."""
    found = (_of(article) for article in content if article.outcome.threshold)
    return [each for each in found if each.summary]


def _of(article: Article) -> Flagged:
    assert article.outcome.threshold
    statistic, says, percent = article.outcome.threshold
    lines, held, unknown = [], 0, 0
    for piece in article.pieces:
        rows = piece.places.block.rows
        estimates = {_place(row): row for row in rows if row.statistic == statistic}
        unknown += sum(row.statistic == NOT_ESTIMATED for row in rows)
        for flag in (row for row in rows if row.statistic == FLAG):
            held, unknown = held + (flag.value in (0, 1)), unknown + (flag.value not in (0, 1))
            if flag.value == 1:
                row = estimates[_place(flag)]
                cell = Cell("", percent=percent, decimals=1 if percent else None)
                (text,) = cells.texts([cells.Source(cell, row, {}, None)])
                who = [*piece.places.words(row, "parameter"), *piece.places.words(row, "subgroup")]
                who += [row.group, *row.level.split(NESTED)]
                if len({each.term for each in estimates.values()}) > 1:
                    who.append(row.term)
                lines.append((", ".join(w for w in who if w and w != ALL) or ALL, text, row.n))
    heading = f"{statistic.capitalize()}{', %' * percent} (95% CI)"
    table = pd.DataFrame(lines, columns=["Group", heading, "Analysed"])
    summary = f"{says.rstrip('.')}: {len(lines) or 'none'} of {counted(held, 'result')}." * (
        held > 0
    )
    if unknown:
        summary += f" {counted(unknown, 'result')} could not be estimated."
    return Flagged(article, summary.strip(), Plain("", table.astype({"Analysed": "Int64"})))


def _place(row: Row) -> tuple[str, ...]:
    return row.parameter, row.subgroup, row.group, row.term, row.level, str(row.at)
