"""Baseline tables and other summaries of numbers and categories."""

import math
from collections.abc import Iterable, Iterator
from typing import Literal

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis, Several
from giemsa.analyses.conditions import is_condition
from giemsa.analyses.display import MISSING, Axis, Boxes, Cell, Display, TableLayout
from giemsa.analyses.grouping import levels
from giemsa.analyses.results import NOT_ESTIMATED, Row
from giemsa.analyses.subset import Labels, Subset, distinct
from giemsa.errors import InsufficientData
from giemsa.expressions import Formula
from giemsa.ordering import Positions
from giemsa.stats import intervals

Shown = Literal["mean", "interval", "median", "range", "sum"]
QUANTILES = {"minimum": 0, "q1": 0.25, "median": 0.5, "q3": 0.75, "maximum": 1}
CELLS = {
    "mean": Cell("Mean (SD)", "mean", "{value} ({sd})"),
    "interval": Cell("Mean (95% CI)", "mean"),
    "geometric": Cell("Geometric mean (95% CI)", "geometric mean"),
    "reference": Cell("95% reference range", "reference range", "{lower} to {upper}"),
    "median": Cell("Median (IQR)", "median", "{value} ({q1} to {q3})"),
    "range": Cell("Range", "minimum", "{value} to {maximum}"),
    "sum": Cell("Total", "sum", "{value}"),
}


class Summary(Analysis):
    kind: Literal["summary"]
    variables: Several[Formula] = ("AVAL",)
    show: Several[Shown] = ("mean", "median", "range")
    geometric: Several[Formula] = ()
    figure: bool = False

    def columns(self, datasets: Datasets) -> Iterable[str]:
        return self._variables()

    def _variables(self) -> list[str]:
        return list(dict.fromkeys([*self.variables, *self.geometric]))

    def estimate(self, subset: Subset) -> Iterator[Row]:
        note = "Some subjects have several records, and each record counts." * subset.repeats
        for group in subset.groups:
            subjects = len(distinct(subset.ids[group.rows]))
            yield Row("subjects", subjects, group=group.name, note=note)
        for name in self._variables():
            term = "" if name == "AVAL" and subset.parameter else subset.labels(name)
            try:
                subset.require(name)
            except InsufficientData as lacking:
                yield Row(NOT_ESTIMATED, term=term, note=str(lacking))
                continue
            values, has = subset.cells[name], subset.known(name)
            if columns.is_text(values) or is_condition(name) or values.dtype.kind == "M":
                values = levels(values, name)
                has = values.codes >= 0
            known = [group.rows[has[group.rows]] for group in subset.groups]
            if isinstance(values, pd.Categorical):
                found = _categories(values, known, name)
            else:
                found = [list(self._numbers(values[rows], name)) for rows in known]
            for group, used, rows in zip(subset.groups, known, found, strict=True):
                basis, size = subset.basis(name, group=group), len(group.rows)
                for row in rows:
                    n = len(used) if math.isnan(row.n) else row.n
                    yield row._replace(group=group.name, term=term, n=n, basis=basis)
                if not has.all():
                    yield Row("missing", size - len(used), n=size, group=group.name, term=term)

    def _numbers(self, known: np.ndarray, name: str) -> Iterator[Row]:
        if not len(known):
            return
        values = np.sort(known.astype(float))
        if "sum" in self.show:
            yield Row("sum", values.sum())
        if name not in self.geometric:
            yield Row("mean", *intervals.mean(values))
            if len(values) > 1:
                yield Row("sd", values.std(ddof=1))
        else:
            yield from _geometric(values[values > 0], len(values))
        found = np.quantile(values, list(QUANTILES.values()))
        yield from (Row(name, value) for name, value in zip(QUANTILES, found, strict=True))

    def display(self, labels: Labels) -> Iterable[Display]:
        yield Boxes(Axis())
        shown = (*self.show, "geometric", "reference")
        cells = (
            Cell("Subjects", "subjects", "{value}", decimals=0),
            Cell("", "proportion", "{events} ({value}%)", percent=True, decimals=1),
            *(cell for name, cell in CELLS.items() if name in shown),
            MISSING,
        )
        yield TableLayout(("parameter", "term", "level"), ("group",), cells, stacked=True)

    def method(self) -> str:
        return "Statistics and percentages are of those with a value."


def _geometric(positive: np.ndarray, known: int) -> Iterator[Row]:
    n = len(positive)
    note = f"Of the {n:,} values above zero; {known - n:,} others are left out." * (n < known)
    yield Row("geometric mean", *intervals.geometric_mean(positive), n=n, note=note)
    if n > 1:
        centre, half = np.log(positive).mean(), intervals.Z * np.log(positive).std(ddof=1)
        yield Row("reference range", *np.exp([centre, centre - half, centre + half]))._replace(n=n)


def _categories(values: pd.Categorical, groups: list[Positions], name: str) -> list[list[Row]]:
    """The rows of each group. Of a condition, only Yes is shown."""
    words = values.categories.tolist()
    shown = [code for code, word in enumerate(words) if word == "Yes" or not is_condition(name)]
    counts = [np.bincount(values.codes[rows], minlength=len(words))[shown] for rows in groups]
    sizes = np.repeat([len(rows) for rows in groups], len(shown))
    estimates = intervals.proportions(np.ravel(counts), sizes)
    found = []
    for number, (own, rows) in enumerate(zip(counts, groups, strict=True)):
        first = number * len(shown)
        cells = zip(shown, own.tolist(), estimates[first : first + len(shown)], strict=True)
        shares = [Row("proportion", *each, events=n, level=words[code]) for code, n, each in cells]
        found.append(shares if len(rows) else [])
    return found
