"""Subjects with events, by organ class and term."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Literal

import numpy as np
import pandas as pd
from pydantic import Field

from giemsa import columns
from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis, Several
from giemsa.analyses.display import Axis, Cell, Display, Forest, Key, TableLayout
from giemsa.analyses.results import Row
from giemsa.analyses.subset import GROUP, ID, Labels, Subset, distinct
from giemsa.columns import Values
from giemsa.errors import PlanError
from giemsa.expressions import Formula
from giemsa.ordering import Positions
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
        if GROUP not in subset.members:
            raise PlanError("`groups` must divide the subjects. To divide the events, use `by`.")
        keys = [_coded(subset.cells[name]) for name in self.by]
        groups = [
            (
                group,
                _counts(subset.ids, keys, group.rows),
                subset.basis(used=subset.members[ID][group.members], group=group),
            )
            for group in subset.groups
        ]
        shares, totals = [], []
        for key in self._order(_counts(subset.ids, keys, np.arange(len(subset.ids))), subset):
            term, level = (*key, "", "")[:2] if key else (ANY, "")
            for group, counts, basis in groups:
                subjects, records = counts.get(key, (0, 0))
                row = partial(Row, n=len(group.members), group=group.name, term=term, level=level)
                shares.append(row("proportion", events=subjects, basis=basis))
                totals.append(row("records", records))
        estimates = intervals.proportions([s.events for s in shares], [s.n for s in shares])
        for share, estimate, total in zip(shares, estimates, totals, strict=True):
            yield share._replace(**estimate._asdict())
            yield total

    def _order(
        self, counts: dict[tuple[str, ...], tuple[int, int]], subset: Subset
    ) -> list[tuple[str, ...]]:
        """The commonest first, unless the plan gives the categories an order."""
        given = [subset.cells[name].dtype for name in self.by]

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


def _coded(values: Values) -> pd.Categorical:
    text = columns.coded(values)
    return columns.chosen([(text.codes >= 0, text), (True, NOT_CODED)], len(text))


def _counts(
    ids: Positions, keys: list[pd.Categorical], rows: Positions
) -> dict[tuple[str, ...], tuple[int, int]]:
    """Subjects and records among `rows`: in all, in each class, and in each of its terms."""
    ids, keys = ids[rows], [key.take(rows) for key in keys]
    counts: dict[tuple[str, ...], tuple[int, int]] = {(): (len(distinct(ids)), len(ids))}
    for depth in range(1, len(keys) + 1) if len(rows) else ():
        kinds = columns.groups_of(*keys[:depth])
        subjects = np.bincount(kinds[~columns.repeats(columns.groups_of(kinds, ids))]).tolist()
        names = zip(*(key[~columns.repeats(kinds)].tolist() for key in keys[:depth]), strict=True)
        sizes = zip(subjects, np.bincount(kinds).tolist(), strict=True)
        counts.update(zip(names, sizes, strict=True))
    return counts
