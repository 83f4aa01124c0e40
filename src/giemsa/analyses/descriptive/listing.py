"""Tables that are shown as they are: a listing of records, and a table that the user supplies."""

from collections.abc import Iterable, Iterator
from typing import ClassVar, Literal

import pandas as pd

from giemsa import columns
from giemsa.adam.datasets import Datasets
from giemsa.analyses import results
from giemsa.analyses.base import Analysis, Several
from giemsa.analyses.conditions import is_condition
from giemsa.analyses.display import Display
from giemsa.analyses.grouping import levels
from giemsa.analyses.results import Output, Row
from giemsa.analyses.subset import ID, Labels, Subset
from giemsa.errors import InsufficientData, PlanError, suggest
from giemsa.expressions import Formula


class Listing(Analysis):
    """With `distinct`, rows that read alike are shown once, with their number of subjects."""

    estimates: ClassVar[bool] = False

    kind: Literal["listing"]
    variables: Several[Formula]
    sort: Several[Formula] = ()
    distinct: bool = False

    def counts_the_absent(self) -> bool:
        return False

    def columns(self, datasets: Datasets) -> Iterable[str]:
        return *self.variables, *self.sort

    def estimate(self, subset: Subset) -> Iterator[Output]:
        data = subset.data
        keys = ["STUDYID"] if self.distinct else ["STUDYID", "USUBJID"]
        names = list(dict.fromkeys([*keys, *self.groups, *self.variables]))
        # Every column breaks ties, so that the order of the records does not show.
        order = list(dict.fromkeys([*self.groups, *self.sort, *names]))
        ranks = pd.DataFrame({name: levels(data[name], name) for name in order}, data.index)
        cells = pd.DataFrame({n: ranks[n] if is_condition(n) else data[n] for n in names})
        cells = cells.loc[ranks.sort_values(order).index]
        if self.distinct:
            alike = data[ID].groupby(columns.group_numbers(ranks[names]))
            cells = cells.assign(**{ID: alike.transform("nunique")}).drop_duplicates(names)
        yield Row("rows", len(cells), n=data[ID].nunique())
        known = {"STUDYID": "Study", "USUBJID": "Subject", ID: "Subjects"}
        headings = [known.get(name) or subset.labels(name) for name in cells]
        yield results.Listing(_headed(cells.reset_index(drop=True), headings))

    def display(self, labels: Labels) -> Iterable[Display]:
        return ()


class UserTable(Analysis):
    estimates: ClassVar[bool] = False

    kind: Literal["table"]
    table: str

    def context(self, datasets: Datasets) -> pd.DataFrame:
        cells = user_table(datasets, self.table)
        if cells.empty:
            raise InsufficientData(
                f"This takes a table that only you can supply. Add _{self.table}.csv to the export."
            )
        declared = datasets.plan.tables.get(self.table)
        known = {name: each.label for name, each in declared.columns.items()} if declared else {}
        return _headed(cells, [known.get(name, name) for name in cells])

    def estimate(self, subset: Subset) -> Iterator[Output]:
        yield Row("rows", len(subset.context))
        yield results.Listing(subset.context)

    def display(self, labels: Labels) -> Iterable[Display]:
        return ()

    def method(self) -> str:
        return "This table is shown as it was supplied."


def user_table(datasets: Datasets, name: str) -> pd.DataFrame:
    if name not in datasets.tables:
        hint = suggest(name, datasets.tables)
        raise PlanError(f"The plan's `tables` has no '{name}'. Declare it there.{hint}")
    return datasets.tables[name]


def _headed(cells: pd.DataFrame, labels: list[str]) -> pd.DataFrame:
    """A label that two columns share is followed by each one's name."""
    pairs = zip(labels, cells.columns, strict=True)
    headings = [f"{label} ({name})" if labels.count(label) > 1 else label for label, name in pairs]
    return cells.set_axis(headings, axis=1)
