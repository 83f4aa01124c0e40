"""Kaplan-Meier risks."""

import math
from collections.abc import Iterable, Iterator
from typing import Literal

import numpy as np
import pandas as pd
from pydantic import NonNegativeFloat

from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis, Several
from giemsa.analyses.conditions import yes_or_no
from giemsa.analyses.display import MISSING, Axis, Cell, Curves, Display, Table
from giemsa.analyses.part import ID, Labels, Part
from giemsa.analyses.results import Marks, Output, Row
from giemsa.errors import PlanError
from giemsa.expressions import Formula
from giemsa.stats.survival import Curve, kaplan_meier

# Spacings, in days, of the times at which numbers at risk are given.
SPACINGS = (1, 2, 7, 14, 30, 60, 90, 180, 365, 730, 1825, 3650)
MOST_TIMES = 7


class KaplanMeier(Analysis):
    kind: Literal["kaplan-meier"]
    dataset: str = "adtte"
    time: Formula = "AVAL"
    event: Formula = "CNSR == 0"
    entry: Formula | None = None
    at: Several[NonNegativeFloat] = ()
    panels: bool = False

    def parameters(self) -> list[str]:
        """The curve to the longest horizon holds the risks at the shorter ones."""
        return [f"{code}{max(self.horizons, default='')}" for code in self.parameter]

    def columns(self, datasets: Datasets) -> Iterable[str]:
        return filter(None, (self.time, self.event, self.entry))

    def estimate(self, part: Part) -> Iterator[Output]:
        if not part.data[ID].is_unique:
            raise PlanError("A subject has several times. Choose one with `parameter` or `where`.")
        part.require(self.time)
        grid = _grid(part.data[self.time].max())
        days = sorted(set(self.at or self.horizons)) or grid[1:] or grid
        for group, own in part.by_group():
            entry = own.data[self.entry] if self.entry else None
            event = yes_or_no(own.data[self.event], self.event)
            curve = kaplan_meier(own.data[self.time], event, entry)
            yield from (row._replace(group=group) for row in _rows(curve, days))
            if curve.n:
                drawn = _marks(curve, _grid(self._panel(part, own)[self.time].max()))
                yield from (marks._replace(group=group) for marks in drawn)

    def _panel(self, part: Part, own: Part) -> pd.DataFrame:
        """The subjects whose curves share an axis with this group's."""
        if self.panels and len(self.groups) > 1 and all(name in part.data for name in self.groups):
            return part.data[part.data[self.groups[0]].isin(own.data[self.groups[0]].unique())]
        return part.data

    def display(self, labels: Labels) -> Iterable[Display]:
        risk = Axis("Cumulative risk (%)", percent=True)
        caption = "Shading is the 95% CI."
        yield Curves("risk", Axis("Day"), risk, "steps", "at risk", self.panels, caption)
        cells = (
            Cell("Subjects", "subjects", "{value}", decimals=0),
            Cell("Events", "subjects", "{events}"),
            MISSING,
            Cell("Median time to event, days (95% CI)", "median"),
            Cell("Last day observed", "end of follow-up", "{value}"),
        )
        by_day = Cell("", "risk", "{value} {interval}\nevents {events}, at risk {at_risk}", True, 1)
        yield Table(
            ("parameter", "group"),
            ("term",),
            (cells[0], by_day),
            caption="Cumulative risk, % (95% CI)",
        )
        yield Table(
            ("parameter", "group"), cells=cells, caption="Follow-up and median", folded=True
        )

    def method(self) -> str:
        entry = " Subjects join the risk set at their time of entry." if self.entry else ""
        return (
            "Risks are one minus the Kaplan-Meier estimate, with log-log intervals. There is no "
            f"interval before the first event, and no estimate past the end of follow-up.{entry}"
        )


def _grid(end: float) -> list[float]:
    spacing = next((each for each in SPACINGS if end / each < MOST_TIMES), math.ceil(end / 5))
    return [float(day) for day in range(0, max(math.floor(end), 0) + 1, spacing)]


def _rows(curve: Curve, days: list[float]) -> Iterator[Row]:
    yield Row("subjects", curve.n, events=curve.events, n=curve.n)
    if curve.lost:
        yield Row("missing", curve.lost, n=curve.n + curve.lost)
    if not curve.n:
        return
    for day, (risk, _, lower, upper, at_risk, events) in curve.at(days).iterrows():
        note = "Follow-up ended before this day." if math.isnan(risk) else ""
        place = {"term": f"Day {day:g}", "at": day, "n": curve.n}
        yield Row("risk", risk, lower, upper, events=events, note=note)._replace(**place)
        yield Row("at risk", at_risk)._replace(**place)
    note = "The risk does not reach a half." if math.isnan(curve.median.value) else ""
    yield Row("median", *curve.median, events=curve.events, n=curve.n, note=note)
    yield Row("end of follow-up", curve.end, n=curve.n)


def _marks(curve: Curve, grid: list[float]) -> Iterator[Marks]:
    days = np.unique([0, *curve.steps["time"], curve.end])
    line = curve.at(days)
    yield Marks("risk", days, *(line[name].to_numpy() for name in ("risk", "lower", "upper")))
    yield Marks("at risk", grid, curve.at(grid)["at_risk"].to_numpy())
