"""Cases averted in each piece of a risk period, and their running total."""

from collections.abc import Iterable, Iterator
from typing import Literal

import numpy as np
import pandas as pd
from pydantic import PositiveInt, model_validator

from giemsa.adam.datasets import Datasets
from giemsa.analyses.descriptive.rate import days_in_year
from giemsa.analyses.display import Axis, Cell, Curves, Display, TableLayout
from giemsa.analyses.models.pairs import Comparing, absent
from giemsa.analyses.results import NOT_ESTIMATED, Marks, Row
from giemsa.analyses.subset import GROUP, ID, UNKNOWN, Labels, Subset
from giemsa.errors import PlanError
from giemsa.expressions import Formula
from giemsa.stats import intervals

AVERTED, CUMULATIVE, TOTAL = "cases averted", "cumulative cases averted", "total cases averted"
CURVE = "running total"
PIECE, DAYS, LENGTH = "APERIOD", "PDAYS", "AENDAY - ASTDAY + 1"
# With fewer cases than this in a group, a normal interval is far too narrow.
FEW_CASES = 5
TOO_FEW = f"A group has under {FEW_CASES} cases, so there is no interval."


class Averted(Comparing):
    kind: Literal["averted"]
    episodes: Formula
    per: PositiveInt = 1000
    fewest: PositiveInt = 20

    @model_validator(mode="after")
    def _can_compare(self) -> "Averted":
        if not self.groups or len(self.parameter) == 0:
            raise ValueError("give the `groups` to compare, and a period as `parameter`")
        if self.efficacy or self.total:
            raise ValueError("`efficacy` and `total` have no meaning for cases averted")
        return self

    def counts_the_absent(self) -> bool:
        return False

    def columns(self, datasets: Datasets) -> Iterable[str]:
        return self.episodes, PIECE, DAYS, LENGTH

    def context(self, datasets: Datasets) -> float:
        return days_in_year(datasets)

    def estimate(self, subset: Subset) -> Iterator[Row | Marks]:
        if GROUP not in subset.subjects:
            raise PlanError("`groups` must divide the subjects, not their periods.")
        subset.require(self.episodes)
        data = subset.data.dropna(subset=self.episodes)
        names = [
            n for n in data[GROUP].cat.remove_unused_categories().cat.categories if n != UNKNOWN
        ]
        for pair in self.required_pairs(names):
            why = absent(pair, names)
            rows = (
                [Row(NOT_ESTIMATED, note=why)] if why else self._of_pair(data, pair, subset.context)
            )
            compared = subset.among(pair)
            for row in rows:
                if isinstance(row, Row) and row.statistic == TOTAL:
                    row = row._replace(basis=compared.basis(self.episodes))
                yield row._replace(group=" vs ".join(pair))

    def _of_pair(
        self, data: pd.DataFrame, pair: tuple[str, str], year: float
    ) -> Iterator[Row | Marks]:
        data = data[data[GROUP].isin(pair)]
        lengths = data.groupby(PIECE)[LENGTH].max()
        lengths = lengths.reindex(np.arange(1.0, lengths.index.max() + 1))
        treated, control = (
            _Arm(data[data[GROUP] == name], self.episodes, lengths) for name in pair
        )
        at_risk = np.minimum(treated.subjects, control.subjects)
        usable = int(np.cumprod(at_risk >= self.fewest).sum())
        if not usable:
            yield Row(NOT_ESTIMATED, note=f"A group has under {self.fewest} subjects at risk.")
            return

        def row(statistic: str, pieces: slice) -> Row:
            value = (control.risk[pieces].sum() - treated.risk[pieces].sum()) * self.per
            half = intervals.Z * self.per * np.hypot(treated.error(pieces), control.error(pieces))
            cases = [arm.cases[pieces].sum() for arm in (treated, control)]
            half, note = (np.nan, TOO_FEW) if min(cases) < FEW_CASES else (half, "")
            return Row(
                statistic, value, value - half, value + half, events=sum(cases), note=note,
                n=(treated.subjects + control.subjects)[pieces].max(),
                level=f"Period {pieces.stop}", at=lengths.iloc[: pieces.stop].sum() / year,
            )  # fmt: skip

        running = [row(CUMULATIVE, slice(0, last + 1)) for last in range(usable)]
        for piece, so_far in enumerate(running):
            yield from (row(AVERTED, slice(piece, piece + 1)), so_far)
        points = np.array([(0, 0, 0, 0), *((r.at, r.value, r.lower, r.upper) for r in running)])
        yield Marks(CURVE, *points.T)
        total = row(TOTAL, slice(0, usable))
        left_out = int(treated.cases[usable:].sum() + control.cases[usable:].sum())
        stopped = (
            f" The total stops after period {usable}, since a group then has under {self.fewest} "
            f"subjects at risk. Cases left out: {left_out:,}."
        )
        yield total._replace(
            level="", note=(total.note + stopped * (usable < len(lengths))).strip()
        )

    def display(self, labels: Labels) -> Iterable[Display]:
        heading = f"per {self.per:,} (95% CI)"
        axis = Axis(f"Cases averted per {self.per:,}", lines=(0,))
        yield Curves(CURVE, Axis("Years from the start"), axis)
        total = (
            Cell("Years", TOTAL, "{at}"),
            Cell("Cases", TOTAL, "{events}"),
            Cell(f"Averted in all {heading}", TOTAL),
        )
        yield TableLayout(("parameter", "group"), cells=total)
        cells = (Cell(f"Averted {heading}", AVERTED), Cell("Cumulative", CUMULATIVE))
        yield TableLayout(
            ("parameter", "level"), ("group",), cells, caption="By period", folded=True
        )

    def method(self) -> str:
        return (
            "In each period, the reference group's incidence minus the other's, times the period's "
            "length. The total is their sum. Intervals are normal, with subject-robust errors."
        )


class _Arm:
    """For each piece, the cases that one subject followed through all of it would have."""

    def __init__(self, rows: pd.DataFrame, episodes: str, lengths: pd.Series) -> None:
        table = rows.groupby([ID, PIECE])[[episodes, DAYS]].sum().unstack(fill_value=0)
        cases, days = (
            table[name].reindex(columns=lengths.index, fill_value=0).to_numpy(float)
            for name in (episodes, DAYS)
        )
        time = np.where(days.any(axis=0), days.sum(axis=0), np.nan)
        self.subjects, self.cases = (days > 0).sum(axis=0), cases.sum(axis=0)
        weight = lengths.to_numpy() / time
        self.risk = self.cases * weight
        self._influence = (cases - days * self.cases / time) * weight

    def error(self, pieces: slice) -> float:
        return float(np.linalg.norm(self._influence[:, pieces].sum(axis=1)))
