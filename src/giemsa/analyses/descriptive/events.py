"""Subjects with events, by organ class and term."""

from collections.abc import Iterable, Iterator
from typing import Literal

import pandas as pd
from pydantic import Field

from giemsa import columns
from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis, Several
from giemsa.analyses.display import Axis, Cell, Display, Forest, Key, TableLayout
from giemsa.analyses.results import Row
from giemsa.analyses.subset import GROUP, ID, Labels, Subset
from giemsa.errors import PlanError
from giemsa.expressions import Formula
from giemsa.stats import intervals

ANY, NOT_CODED = "Any event", "Not coded"
TERMS_DRAWN = 12


class Events(Analysis):
    """`by` names a class and a term within it, or one of the two."""

    kind: Literal["events"]
    dataset: str = "adae"
    by: Several[Formula] = Field(("AEBODSYS", "coalesce(AEDECOD, AETERM)"), max_length=2)
    studies: Literal["all", "with records"] = "with records"

    def counts_the_absent(self) -> bool:
        return False

    def columns(self, datasets: Datasets) -> Iterable[str]:
        return self.by

    def estimate(self, subset: Subset) -> Iterator[Row]:
        if GROUP not in subset.subjects:
            raise PlanError("`groups` must divide the subjects. To divide the events, use `by`.")
        keys = {
            key: subset.data[name] for key, name in zip(("term", "level"), self.by, strict=False)
        }
        events = pd.DataFrame({ID: subset.data[ID], **{k: _coded(v) for k, v in keys.items()}})
        order = self._order(_counts(events), subset)
        groups = [
            (
                group,
                len(own.subjects),
                _counts(events.loc[own.data.index]),
                own.basis(used=own.subjects[ID]),
            )
            for group, own in subset.by_group()
        ]
        for key in order:
            term, level = (*key, "", "")[:2] if key else (ANY, "")
            for group, n, counts, basis in groups:
                subjects, records = counts.get(key, (0, 0))
                row = Row("records", records, n=n, group=group, term=term, level=level)
                estimate = intervals.proportion(subjects, n)._asdict()
                yield row._replace(statistic="proportion", events=subjects, basis=basis, **estimate)
                yield row

    def _order(
        self, counts: dict[tuple[str, ...], tuple[int, int]], subset: Subset
    ) -> list[tuple[str, ...]]:
        """The commonest first, unless the plan gives the categories an order."""
        given = [subset.data[name].dtype for name in self.by]

        def rank(key: tuple[str, ...]) -> tuple[int, str]:
            dtype = given[len(key) - 1]
            if getattr(dtype, "ordered", False):
                return [*dtype.categories, NOT_CODED].index(key[-1]), ""
            return -counts[key][0], key[-1]

        return sorted(counts, key=lambda key: [rank(key[: i + 1]) for i in range(len(key))])

    def display(self, labels: Labels) -> Iterable[Display]:
        axis = Axis("Per cent of subjects (95% CI)", percent=True)
        rows: tuple[Key] = ("level",) if len(self.by) == 2 else ("term",)
        caption = f"The commonest, {TERMS_DRAWN} at most."
        yield Forest("proportion", axis, rows, "group", TERMS_DRAWN, caption)
        template = "{events}/{n} ({value}%)\n{lower} to {upper} [{records}]"
        yield TableLayout(
            ("parameter", "term", "level"),
            ("group",),
            (Cell("", "proportion", template, percent=True, decimals=1),),
            caption="Subjects with an event, of all; below, the 95% CI [number of events]",
        )

    def method(self) -> str:
        return "A subject counts once in each row. Intervals are exact (Clopper-Pearson)."


def _coded(values: pd.Series) -> pd.Series:
    return columns.coalesce(values, columns.constant(NOT_CODED, values.index))


def _counts(events: pd.DataFrame) -> dict[tuple[str, ...], tuple[int, int]]:
    """Subjects and records: in all, in each class, and in each of its terms."""
    counts: dict[tuple[str, ...], tuple[int, int]] = {(): (events[ID].nunique(), len(events))}
    keys = list(events.columns.drop(ID))
    for depth in range(1, len(keys) + 1):
        found = events.groupby(keys[:depth], observed=True)[ID].agg(["nunique", "size"])
        for *key, subjects, records in found.reset_index().itertuples(index=False):
            counts[tuple(key)] = subjects, records
    return counts
