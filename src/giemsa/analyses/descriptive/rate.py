"""Incidence rates."""

from collections.abc import Iterable, Iterator
from typing import Literal

import numpy as np
import pandas as pd
from pydantic import PositiveFloat, PositiveInt

from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis
from giemsa.analyses.display import MISSING, Axis, Cell, Display, Forest, TableLayout
from giemsa.analyses.results import Row
from giemsa.analyses.subset import Labels, Subset, distinct
from giemsa.expressions import Formula
from giemsa.stats import intervals

YEAR = 365.25


def days_in_year(datasets: Datasets) -> float:
    stated = (section.days_in_year() for section in datasets.plan.optional_sections())
    return next(filter(None, stated), YEAR)


class Rate(Analysis):
    kind: Literal["rate"]
    dataset: str = "adrate"
    episodes: Formula = "AVAL"
    days: Formula = "PDAYS"
    repeated: bool = True
    per: PositiveInt = 1
    year: PositiveFloat | None = None

    def columns(self, datasets: Datasets) -> Iterable[str]:
        return self.episodes, self.days

    def context(self, datasets: Datasets) -> float:
        return self.year or days_in_year(datasets)

    def estimate(self, subset: Subset) -> Iterator[Row]:
        subset.require(self.episodes, self.days)
        known = subset.known(self.episodes) & subset.known(self.days)
        cells = np.column_stack([subset.numbers(self.episodes), subset.numbers(self.days)])
        for group in subset.groups:
            own = group.rows[known[group.rows]]
            sums = pd.DataFrame(cells.take(own, axis=0), copy=False).groupby(subset.ids[own]).sum()
            counts, days = sums.to_numpy().T
            times = days / subset.context / self.per
            if self.repeated:
                rate = intervals.robust_rate(counts, times)
            else:
                rate = intervals.rate(counts.sum(), times.sum())
            note = "" if days.sum() > 0 else "No time was observed."
            basis = subset.basis(self.episodes, self.days, group=group)
            rows = [
                Row("rate", *rate, events=counts.sum(), note=note, basis=basis),
                Row("person-days", days.sum()),
                Row("person-years", days.sum() / subset.context),
                Row("subjects with an episode", (counts > 0).sum()),
            ]
            yield from (row._replace(group=group.name, n=len(counts)) for row in rows)
            if missing := len(distinct(subset.ids[group.rows])) - len(counts):
                yield Row("missing", missing, n=missing + len(counts), group=group.name)

    def display(self, labels: Labels) -> Iterable[Display]:
        unit = "person-year" if self.per == 1 else f"{self.per:,} person-years"
        yield Forest("rate", Axis(f"Episodes per {unit} (95% CI)"))
        cells = (
            Cell("Subjects", "rate", "{n}"),
            Cell("With an episode", "subjects with an episode", "{value}", decimals=0),
            Cell("Episodes", "rate", "{events}"),
            Cell("Person-years", "person-years", "{value}", decimals=1),
            Cell(f"Rate per {unit} (95% CI)", "rate"),
            MISSING,
        )
        yield TableLayout(("parameter", "group"), cells=cells)

    def method(self) -> str:
        if not self.repeated:
            return "Intervals are exact Poisson intervals."
        return (
            "Episodes cluster in subjects, so intervals use a subject-robust error on the log "
            "scale. With no episodes, or one subject, they are exact Poisson intervals."
        )
