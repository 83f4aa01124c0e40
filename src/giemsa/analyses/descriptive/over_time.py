"""A value over time, with one value for each subject and window of days or hours."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any, Literal

import numpy as np
import pandas as pd
from pydantic import Field, model_validator

from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis
from giemsa.analyses.conditions import yes_or_no
from giemsa.analyses.display import Axis, Cell, Curves, Display, TableLayout
from giemsa.analyses.results import Row
from giemsa.analyses.subset import ID, Labels, Subset
from giemsa.errors import InsufficientData, PlanError
from giemsa.expressions import Formula
from giemsa.rows import Rows
from giemsa.specs import Spec
from giemsa.stats import intervals
from giemsa.stats.frame import Floats

HEADINGS = {
    "mean": "Mean (95% CI)",
    "geometric mean": "Geometric mean (95% CI)",
    "median": "Median (IQR)",
    "proportion": "Per cent (95% CI)",
    "attendance": "Per cent with a value (95% CI)",
}
PICKS = {
    "nearest": "the one nearest the {unit} (the earlier on a tie, and {same} {at})",
    "lowest": "the lowest",
    "highest": "the highest",
}


class Window(Spec):
    """Written as a day, or as [day, first, last]. In an analysis by hour these are hours."""

    day: float
    first: float
    last: float

    @model_validator(mode="before")
    @classmethod
    def _from_short(cls, raw: Any) -> Any:
        if isinstance(raw, dict):
            return raw
        days = raw if isinstance(raw, list | tuple) else [raw] * 3
        if len(days) != 3:
            raise ValueError("write a day, or [day, first, last]")
        return dict(zip(("day", "first", "last"), days, strict=True))

    @model_validator(mode="after")
    def _holds_its_day(self) -> "Window":
        if not self.first <= self.day <= self.last:
            raise ValueError("the day must lie between the first and the last")
        return self

    def named(self, unit: str) -> str:
        span = f" ({self.first:g} to {self.last:g})" if self.first < self.last else ""
        return f"{unit} {self.day:g}{span}"


class OverTime(Analysis):
    kind: Literal["over-time"]
    value: Formula = "AVAL"
    day: Formula = "ADAY"
    hour: Formula | None = None
    windows: tuple[Window, ...] = Field(min_length=1)
    pick: Literal["nearest", "lowest", "highest"] = "nearest"
    statistic: Literal["mean", "geometric mean", "median", "proportion", "attendance"] = "mean"
    panels: bool = False

    @model_validator(mode="after")
    def _in_order(self) -> "OverTime":
        if self.hour and self.day != "ADAY":
            raise ValueError("give `day` or `hour`, not both")
        for before, after in pairwise(self.windows):
            # Hours are seldom whole, so their windows may touch. The later takes the shared hour.
            touching = self.hour and before.day < before.last == after.first
            if before.last >= after.first and not touching:
                later, earlier = after.named(self.unit), before.named(self.unit)
                raise ValueError(f"{later} must begin after {earlier} ends")
        return self

    @property
    def time(self) -> str:
        return self.hour or self.day

    @property
    def unit(self) -> str:
        return "Hour" if self.hour else "Day"

    def columns(self, datasets: Datasets) -> Iterable[str]:
        return self.value, self.time

    def estimate(self, subset: Subset) -> Iterator[Row]:
        subset.require(self.value, self.time)
        values = subset.data[self.value]
        if self.statistic == "proportion":
            values = yes_or_no(values, self.value)
        elif self.statistic == "attendance":
            values = values.notna().astype(float).where(values.notna())
        elif values.dtype.kind not in "fi":
            raise PlanError(f"`{self.value}` is not a number, and has no {self.statistic}.")
        records = pd.DataFrame(
            {ID: subset.data[ID], "day": subset.data[self.time], "value": values}
        )
        records = self._windowed(records.dropna())
        if records.empty:
            raise InsufficientData("No value falls in any of the windows.")
        places, windows, kept = records.index, records["window"].to_numpy(), Rows(records)
        for group in subset.groups:
            chosen = kept.where(places.isin(group.rows)).first(ID, "window")
            for number in np.unique(windows):
                window, inside = self.windows[number], chosen.where(chosen["window"] == number)
                row = self._row(inside["value"], len(group.members))
                basis = subset.basis(self.value, self.time, used=inside[ID], group=group)
                yield row._replace(
                    group=group.name, term=window.named(self.unit), at=window.day, basis=basis
                )
        for number in np.setdiff1d(range(len(self.windows)), windows):
            window = self.windows[number]
            yield Row(
                "empty window",
                0,
                term=window.named(self.unit),
                at=window.day,
                note="No one has a value.",
            )

    def _windowed(self, records: pd.DataFrame) -> pd.DataFrame:
        """The records that fall in a window, with each subject's preferred one first."""
        day, first, last = np.array([(w.day, w.first, w.last) for w in self.windows]).T
        number = np.searchsorted(first, records["day"], side="right") - 1
        records = records.assign(window=number, distance=(records["day"] - day[number]).abs())
        records = records[(number >= 0) & (records["day"] <= last[number])]
        if self.pick == "nearest":
            lowest_first = self.statistic != "proportion"
            order = ["distance", "day", "value"]
            return records.sort_values(order, ascending=[True, True, lowest_first])
        return records.sort_values("value", ascending=self.pick == "lowest")

    def _row(self, values: Floats, subjects: int) -> Row:
        name, n = self.statistic, len(values)
        if name == "attendance":
            return Row(name, *intervals.proportion(n, subjects), events=n, n=subjects)
        if not n:
            return Row(name, n=0, note="No one in this group has a value.")
        if name == "proportion":
            return Row(name, *intervals.proportion(values.sum(), n), events=values.sum(), n=n)
        if name == "median":
            return Row(name, *intervals.Estimate(*np.quantile(values, [0.5, 0.25, 0.75])), n=n)
        if name == "mean":
            return Row(name, *intervals.mean(values), n=n)
        note = "A value is zero or less." if values.min() <= 0 else ""
        return Row(name, *intervals.geometric_mean(values), n=n, note=note)

    def display(self, labels: Labels) -> Iterable[Display]:
        heading, percent = HEADINGS[self.statistic], self.statistic in ("proportion", "attendance")
        label = heading if percent else "" if self.value == "AVAL" else labels(self.value)
        axis = Axis(label, percent, log=self.statistic == "geometric mean")
        yield Curves(
            self.statistic, Axis(self.unit), axis, "joined points", None, self.panels, f"{heading}."
        )
        template = "{value} {interval}\n" + ("{events}/{n}" if percent else "n = {n}")
        cell = Cell("", self.statistic, template, percent, 1 if percent else None)
        yield TableLayout(
            ("parameter", "term"), ("group",), (cell,), caption=heading, term_heading="Window"
        )

    def method(self) -> str:
        if self.statistic == "attendance":
            return "The denominator is everyone in the group. Intervals are exact."
        same_day = "yes if any is yes" if self.statistic == "proportion" else "the lowest"
        at = "at one time" if self.hour else "on one day"
        pick = PICKS[self.pick].format(unit=self.unit.lower(), same=same_day, at=at)
        return f"Each subject gives one value in a window: {pick}."
