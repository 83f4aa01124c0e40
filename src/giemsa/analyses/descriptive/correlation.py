"""How far covariates go together, as a review for collinearity before they are modelled."""

from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import Literal

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis, Several
from giemsa.analyses.display import Cell, Display, TableLayout
from giemsa.analyses.grouping import levels
from giemsa.analyses.results import NOT_ESTIMATED, Row
from giemsa.analyses.subset import Labels, Subset
from giemsa.errors import InsufficientData
from giemsa.expressions import Formula

CORRELATION, INFLATION = "rank correlation", "variance inflation factor"
# Less than this share of a variable's variance is left only by rounding.
NOTHING_LEFT = 1e-10


class Correlation(Analysis):
    kind: Literal["correlation"]
    variables: Several[Formula]

    def columns(self, datasets: Datasets) -> Iterable[str]:
        return self.variables

    def estimate(self, subset: Subset) -> Iterator[Row]:
        for group, own in subset.by_group():
            scores = {}
            for name in dict.fromkeys(self.variables):
                try:
                    scores[name] = _scores(own, name)
                except InsufficientData as lacking:
                    yield Row(
                        NOT_ESTIMATED, group=group, term=subset.labels(name), note=str(lacking)
                    )
            if len(scores) < 2:
                yield Row(NOT_ESTIMATED, group=group, note="Fewer than two variables vary.")
                continue
            table = pd.DataFrame(scores)
            for row in (*_correlations(table, subset.labels), *_inflation(table, subset.labels)):
                pair = [name for name in scores if subset.labels(name) in (row.term, row.level)]
                used = pair if row.statistic == CORRELATION else scores
                yield row._replace(group=group, basis=own.basis(*used))

    def display(self, labels: Labels) -> Iterable[Display]:
        rho = Cell("", CORRELATION, "{value}", decimals=2)
        yield TableLayout(
            ("parameter", "group", "term"), ("level",), (rho,), caption="Rank correlations"
        )
        cells = (
            Cell("Variance inflation factor", INFLATION, "{value}", decimals=2),
            Cell("n", INFLATION, "{n}"),
        )
        yield TableLayout(("parameter", "group", "term"), cells=cells, caption="Variance inflation")

    def method(self) -> str:
        return (
            "Correlations are Spearman's, among those with both values. Categories are scored 1, "
            "2, 3 in their order. A variance inflation factor is 1 / (1 - R²) from regressing a "
            "variable on the others, among those with every value."
        )


def _scores(subset: Subset, name: str) -> pd.Series:
    subset.require(name)
    values = subset.data[name]
    if values.nunique() < 2:
        raise InsufficientData(f"Everyone here has the same {subset.labels(name)}.")
    if not columns.is_text(values) and values.dtype.kind != "M":
        return values.astype(float)
    if columns.is_text(values) and values.nunique() > 2 and not values.cat.ordered:
        raise InsufficientData(f"The categories of {subset.labels(name)} have no order.")
    return pd.Series(levels(values, name).codes, values.index, float).where(values.notna())


def _correlations(table: pd.DataFrame, labels: Labels) -> Iterator[Row]:
    rho = table.corr(method="spearman")
    for one, other in combinations(table.columns, 2):
        value, n = rho[one][other], len(table[[one, other]].dropna())
        note = "One of the two does not vary among those with both." if np.isnan(value) else ""
        yield Row(CORRELATION, value, n=n, term=labels(other), level=labels(one), note=note)


def _inflation(table: pd.DataFrame, labels: Labels) -> Iterator[Row]:
    complete = table.dropna()
    # Sorted, so that the order of the rows changes no digit.
    complete = complete.sort_values(list(complete.columns))
    centred = complete - complete.mean()
    for name in table.columns:
        row = Row(INFLATION, n=len(complete), term=labels(name))
        if len(complete) <= len(table.columns) or complete[name].nunique() < 2:
            yield row._replace(note="Too few have every value.")
            continue
        own, others = centred[name].to_numpy(), centred.drop(columns=name).to_numpy()
        residual = own - others @ np.linalg.lstsq(others, own, rcond=None)[0]
        left = residual @ residual / (own @ own)
        if left < NOTHING_LEFT:
            yield row._replace(note="The other variables determine this one.")
        else:
            yield row._replace(value=1 / left)
