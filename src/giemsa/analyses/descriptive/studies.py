"""The studies that were obtained, beside those that were sought but not obtained."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import ClassVar, Literal

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis
from giemsa.analyses.descriptive.listing import user_table
from giemsa.analyses.descriptive.summary import CELLS, QUANTILES
from giemsa.analyses.display import MISSING, Cell, Display, TableLayout
from giemsa.analyses.results import LEFT_OUT, NOT_ESTIMATED, Row
from giemsa.analyses.subset import ID, Labels, Subset
from giemsa.expressions import Formula
from giemsa.specs import Spec

OBTAINED, NOT_OBTAINED = "Obtained", "Not obtained"
SIZE = "Patients in a study"


class Characteristic(Spec):
    """One fact about a study: a formula for those obtained, and the table's column for the rest."""

    label: str
    obtained: Formula
    column: str
    # With these, a number is counted in bands.
    cuts: tuple[float, ...] = ()

    def rows(self, study: pd.Series, values: pd.Series, numeric: bool) -> Iterator[Row]:
        if not self.cuts:
            return _described(study, _numbers(values) if numeric else _words(values), self.label)
        cuts = sorted(set(self.cuts))
        between = [f"{low:g} to <{high:g}" for low, high in pairwise(cuts)]
        names = [f"<{cuts[0]:g}", *between, f">={cuts[-1]:g}"]
        bands = pd.cut(_numbers(values), [-np.inf, *cuts, np.inf], right=False, labels=names)
        return _described(study, bands, self.label)


class Studies(Analysis):
    """The user's table has a row for each study or arm, with its size in `patients`."""

    estimates: ClassVar[bool] = False

    kind: Literal["studies"]
    table: str
    patients: str = "N"
    characteristics: tuple[Characteristic, ...] = ()

    def columns(self, datasets: Datasets) -> Iterable[str]:
        return [each.obtained for each in self.characteristics]

    def context(self, datasets: Datasets) -> tuple[pd.DataFrame, set[str]]:
        """The user's table, and every study of the export, eligible or not."""
        return user_table(datasets, self.table), set(_words(datasets["adsl"]["STUDYID"]))

    def estimate(self, subset: Subset) -> Iterator[Row]:
        own, (table, held) = subset.data, subset.context
        study = _words(own["STUDYID"])
        values = {each.label: own[each.obtained] for each in self.characteristics}
        numeric = {k: not columns.is_text(v) and bool(v.notna().any()) for k, v in values.items()}
        rows = list(_sizes(own[ID].groupby(study).nunique()))
        for each in self.characteristics:
            rows += each.rows(study, own[each.obtained], numeric[each.label])
        yield from (row._replace(group=OBTAINED) for row in rows)
        yield from (row._replace(group=NOT_OBTAINED) for row in self._sought(table, held, numeric))

    def _sought(
        self, table: pd.DataFrame, held: set[str], numeric: dict[str, bool]
    ) -> Iterator[Row]:
        if table.empty or "STUDYID" not in table or _words(table["STUDYID"]).isna().any():
            why = f"This needs _{self.table}.csv in the export, with a STUDYID on every row."
            yield Row(NOT_ESTIMATED, note=why)
            return
        study = _words(table["STUDYID"])
        if twice := sorted(set(study) & held):
            note = f"These are in the export, so they count as obtained: {', '.join(twice)}."
            yield Row(LEFT_OUT, len(twice), note=note)
        table = table[~study.isin(held)].drop_duplicates()
        wanted = [self.patients, *(each.column for each in self.characteristics)]
        table = table.assign(**{name: np.nan for name in wanted if name not in table})
        study = _words(table["STUDYID"])
        sizes = _numbers(table[self.patients])
        yield from _sizes(
            sizes.where((sizes > 0) & (sizes % 1 == 0)).groupby(study).sum(skipna=False)
        )
        for each in self.characteristics:
            values = table[each.column]
            numbers = numeric[each.label] or 0 < _numbers(values).count() == _words(values).count()
            yield from each.rows(study, values, numbers)

    def display(self, labels: Labels) -> Iterable[Display]:
        cells = (
            Cell("Studies", "studies", "{value}", decimals=0),
            Cell("In all studies", "sum", "{value}", decimals=0),
            Cell("", "proportion", "{events} ({value}%)", percent=True, decimals=1),
            CELLS["median"],
            CELLS["range"],
            MISSING,
        )
        yield TableLayout(("term", "level"), ("group",), cells, stacked=True)

    def method(self) -> str:
        return (
            "Each study counts once. Its number is the median of its values, and it counts in "
            "every category that it has, so percentages may add to over 100. A study whose value "
            "is blank or cannot be read is counted as missing."
        )


def _words(values: pd.Series) -> pd.Series:
    words = values.astype("str").str.strip().str.upper()
    return words.mask(words == "")


def _numbers(values: pd.Series) -> pd.Series:
    return pd.to_numeric(values.astype("str"), errors="coerce").astype(float)


def _sizes(patients: pd.Series) -> Iterator[Row]:
    known = patients.dropna()
    yield Row("studies", len(patients))
    if len(known):
        note = f"Of the {len(known)} studies whose size is known." * (len(known) < len(patients))
        yield Row("sum", known.sum(), n=len(known), term=SIZE, note=note)
    yield from _described(patients.index.to_series(), patients.astype(float), SIZE)


def _described(study: pd.Series, values: pd.Series, term: str) -> Iterator[Row]:
    if values.dtype.kind == "f":
        each = values.groupby(study).median().dropna()
        known = len(each)
        if known:
            found = np.quantile(each, list(QUANTILES.values()))
            for name, value in zip(QUANTILES, found, strict=True):
                yield Row(name, value, n=known, term=term)
    else:
        known = study[values.notna()].nunique()
        for level, count in study.groupby(values, observed=True).nunique().items():
            yield Row("proportion", count / known, events=count, n=known, term=term, level=level)
    if missing := study.nunique() - known:
        yield Row("missing", missing, n=study.nunique(), term=term)
