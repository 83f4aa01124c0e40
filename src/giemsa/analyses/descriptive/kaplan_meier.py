"""Risks over time: Kaplan-Meier, with competing or weighted events, and the log-rank test."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, Literal, Self, TypeVar

import numpy as np
import pandas as pd
from pydantic import NonNegativeFloat, model_validator

from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis, Several
from giemsa.analyses.basis import Basis
from giemsa.analyses.conditions import yes_or_no
from giemsa.analyses.display import MISSING, Axis, Cell, Curves, Display, Forest, Key, TableLayout
from giemsa.analyses.results import LEFT_OUT, NOT_ESTIMATED, Marks, Output, Row
from giemsa.analyses.subset import GROUP, ID, UNKNOWN, Labels, Subset
from giemsa.errors import InsufficientData, PlanError
from giemsa.expressions import Formula
from giemsa.stats.survival import Curve, aalen_johansen, kaplan_meier, log_rank

# Spacings, in days, of the times at which numbers at risk are given.
SPACINGS = (1, 2, 7, 14, 30, 60, 90, 180, 365, 730, 1825, 3650)
MOST_TIMES = 7
FIRST = ("subjects", "missing")
LOG_RANK = "log-rank"
Shown = TypeVar("Shown", Row, Marks)


class KaplanMeier(Analysis):
    kind: Literal["kaplan-meier"]
    dataset: str = "adtte"
    time: Formula = "AVAL"
    event: Formula = "CNSR == 0"
    entry: Formula | None = None
    at: Several[NonNegativeFloat] = ()
    panels: bool = False
    competing: Formula | None = None
    weight: Formula | None = None
    show: Literal["risk", "efficacy"] = "risk"
    draw: Literal["curves", "forest"] = "curves"
    test: Literal["log-rank"] | None = None
    strata: Formula | None = None

    @model_validator(mode="after")
    def _has_one_method(self) -> Self:
        if self.competing and (self.weight or self.entry):
            raise ValueError("`competing` cannot be used with `weight` or `entry`")
        if self.test and (self.weight or self.entry):
            raise ValueError("the log-rank test cannot be used with `weight` or `entry`")
        if self.strata and not self.test:
            raise ValueError("`strata` serves only `test: log-rank`")
        return self

    def parameters(self) -> list[str]:
        """The results stand under the longest horizon, whose curve is drawn."""
        return [f"{code}{max(self.horizons, default='')}" for code in self.parameter]

    def tasks(self, datasets: Datasets) -> list[str]:
        return [*self.parameters(), *self.context(datasets)]

    def context(self, datasets: Datasets) -> dict[str, tuple[str, float]]:
        """The parameters of the shorter horizons that the plan defines. Each gives its own day's
        risk, since what counts, and which studies do, can depend on the horizon."""
        definition = datasets.definitions.get(self.dataset)
        defined = definition.parameters if definition else {}
        return {code: each for code, each in self._shorter().items() if code in defined}

    def _shorter(self) -> dict[str, tuple[str, float]]:
        """By parameter, the longest one of its code, and its own day."""
        days = sorted(set(self.horizons))[:-1]
        return {
            f"{code}{day}": (longest, day)
            for code, longest in zip(self.parameter, self.parameters(), strict=True)
            for day in days
            if day in (self.at or self.horizons)
        }

    def _days(self, subset: Subset) -> list[float]:
        """Those of the days asked for whose risks this task gives."""
        if subset.parameter in subset.context:
            return [subset.context[subset.parameter][1]]
        taken = {day for longest, day in subset.context.values() if longest == subset.parameter}
        return sorted(set(self.at or self.horizons) - taken)

    def columns(self, datasets: Datasets) -> Iterable[str]:
        named = (self.time, self.event, self.entry, self.competing, self.weight, self.strata)
        return filter(None, named)

    def estimate(self, subset: Subset) -> Iterator[Output]:
        if not subset.data[ID].is_unique:
            raise PlanError("A subject has several times. Choose one with `parameter` or `where`.")
        subset.require(self.time)
        grid = _grid(subset.data[self.time].max())
        days = self._days(subset) if self.at or self.horizons else grid[1:] or grid
        whole = subset.parameter not in subset.context
        for group, own in subset.by_group():
            curve, basis = self._curve(own)
            for row in _rows(curve, days) if whole else _risks(curve, days):
                row = row._replace(group=group, basis=basis if row.statistic == "risk" else None)
                yield self._shown(row)
            if curve.n and whole:
                drawn = _marks(curve, _grid(self._panel(subset, own)[self.time].max()))
                yield from (self._shown(marks._replace(group=group)) for marks in drawn)
        if self.test and whole:
            yield self._log_rank(subset)

    def _curve(self, subset: Subset) -> tuple[Curve, Basis | None]:
        data = subset.data
        time, event = data[self.time], yes_or_no(data[self.event], self.event)
        entry, weight = (data[name] if name else None for name in (self.entry, self.weight))
        # A weight is needed only with an event, and a competing one only without.
        if self.competing:
            rival = yes_or_no(data[self.competing], self.competing)
            curve, unknown = aalen_johansen(time, event, rival), rival.isna() & (event == 0)
        else:
            curve = kaplan_meier(time, event, entry, weight)
            unknown = (event == 1) & (False if weight is None else weight.isna())
        if unknown.any():
            subset = replace(subset, data=data.assign(**{self.time: time.mask(unknown)}))
        return curve, subset.basis(*filter(None, (self.time, self.event, self.entry)))

    def _shown(self, output: Shown) -> Shown:
        """Efficacy is one minus the risk."""
        if self.show == "risk" or output.statistic != "risk":
            return output
        own: Any = output
        ends = {"value": 1 - own.value, "lower": 1 - own.upper, "upper": 1 - own.lower}
        return output._replace(statistic=self.show, **ends)

    def _log_rank(self, subset: Subset) -> Row:
        """Subjects whose group is unknown are no group to compare."""
        data = subset.data.dropna(subset=[name for name in self.groups if name in subset.data])
        data = data[data[GROUP] != UNKNOWN].dropna(subset=[self.time, *filter(None, [self.strata])])
        event = yes_or_no(data[self.event], self.event)
        strata = data[self.strata] if self.strata else None
        counts = {"events": event.sum(), "n": event.count()}
        try:
            found = log_rank(data[self.time], event, data[GROUP], strata)
        except InsufficientData as lacking:
            return Row(LOG_RANK, note=str(lacking))._replace(**counts)
        return Row(LOG_RANK, found.chi_squared, p=found.p, at=found.df)._replace(**counts)

    def unavailable(self, subset: Subset, why: str) -> Iterable[Row]:
        if not (days := self._days(subset)):
            return super().unavailable(subset, why)
        risks = [Row(self.show, term=f"Day {day:g}", at=day, n=0, note=why) for day in days]
        whole = subset.parameter not in subset.context
        return [Row("subjects", 0, events=0, n=0), *risks] if whole else risks

    def arrange(self, found: list[Output], groups: Sequence[str]) -> list[Output]:
        """Each day's risk among its group's rows, under the longest parameter."""
        shorter, placed = self._shorter(), dict[object, Output]()
        for number, output in enumerate(found):
            own = output._replace(parameter=shorter.get(output.parameter, (output.parameter,))[0])
            if isinstance(own, Row) and own.statistic in (NOT_ESTIMATED, LEFT_OUT):
                placed.setdefault((own.parameter, own.subgroup, own.group, own.note), own)
            else:
                placed[number] = own
        outputs = list(placed.values())
        tasks = _ranks((output.parameter, output.subgroup) for output in outputs)
        order = _ranks([*groups, *(row.group for row in outputs if isinstance(row, Row))])

        def rank(row: Row) -> tuple[float, ...]:
            day = row.at if row.term else -1 if row.statistic in FIRST else math.inf
            last = (row.statistic == LOG_RANK) + 2 * (row.statistic == LEFT_OUT)
            return tasks[row.parameter, row.subgroup], last, order[row.group], day

        rows = sorted((output for output in outputs if isinstance(output, Row)), key=rank)
        return [*rows, *(output for output in outputs if not isinstance(output, Row))]

    def _panel(self, subset: Subset, own: Subset) -> pd.DataFrame:
        """The subjects whose curves share an axis with this group's."""
        if (
            self.panels
            and len(self.groups) > 1
            and all(name in subset.data for name in self.groups)
        ):
            return subset.data[subset.data[self.groups[0]].isin(own.data[self.groups[0]].unique())]
        return subset.data

    def display(self, labels: Labels) -> Iterable[Display]:
        name = "Cumulative incidence" if self.competing else "Cumulative risk"
        name = name if self.show == "risk" else "Efficacy"
        lines = self.flag.limits() if self.flag and self.flag.statistic == self.show else ()
        axis = Axis(f"{name} (%)", percent=True, lines=lines)
        if self.draw == "forest":
            keys: tuple[Key, ...] = ("parameter", "group", "term")
            yield Forest(self.show, axis, keys[:2] if len(self.at or self.horizons) == 1 else keys)
        else:
            caption = "Shading is the 95% CI."
            yield Curves(self.show, Axis("Day"), axis, "steps", "at risk", self.panels, caption)
        cells = (
            Cell("Subjects", "subjects", "{value}", decimals=0),
            Cell("Events", "subjects", "{events}"),
            MISSING,
            Cell("Median time to event, days (95% CI)", "median"),
            Cell("Last day observed", "end of follow-up", "{value}"),
        )
        by_day = Cell(
            "", self.show, "{value} {interval}\nevents {events}, at risk {at_risk}", True, 1
        )
        yield TableLayout(
            ("parameter", "group"),
            ("term",),
            (cells[0], by_day) if self.show == "risk" else (cells[0], MISSING, by_day),
            caption=f"{name}, % (95% CI)",
        )
        tested = (
            Cell("Chi-squared", LOG_RANK, "{value}", decimals=2),
            Cell("Degrees of freedom", LOG_RANK, "{at}"),
            Cell("p", LOG_RANK, "{p}"),
        )
        yield TableLayout(("parameter",), cells=tested, caption="Log-rank test")
        yield TableLayout(
            ("parameter", "group"), cells=cells, caption="Follow-up and median", folded=True
        )

    def method(self) -> str:
        entry = " Subjects join the risk set at their time of entry." if self.entry else ""
        estimator = {
            ("risk", False): "Risks are one minus the Kaplan-Meier estimate",
            ("efficacy", False): "Efficacy is the Kaplan-Meier estimate",
            ("risk", True): "Risks are Aalen-Johansen cumulative incidences",
            ("efficacy", True): "Efficacy is one minus the Aalen-Johansen cumulative incidence",
        }[self.show, bool(self.competing)]
        weight = (
            " Each event counts by its probability, and the intervals take the probabilities as "
            "known."
        )
        return (
            f"{estimator}, with log-log intervals. There is no interval before the first event, "
            f"and no estimate past the end of follow-up.{entry}{weight * bool(self.weight)}"
        )


def _ranks(keys: Iterable[object]) -> dict[object, int]:
    return {key: rank for rank, key in enumerate(dict.fromkeys(keys))}


def _grid(end: float) -> list[float]:
    spacing = next((each for each in SPACINGS if end / each < MOST_TIMES), math.ceil(end / 5))
    return [float(day) for day in range(0, max(math.floor(end), 0) + 1, spacing)]


def _rows(curve: Curve, days: list[float]) -> Iterator[Row]:
    yield Row("subjects", curve.n, events=curve.events, n=curve.n)
    if curve.lost:
        yield Row("missing", curve.lost, n=curve.n + curve.lost)
    if not curve.n:
        return
    yield from _risks(curve, days)
    note = "The risk does not reach a half." if math.isnan(curve.median.value) else ""
    yield Row("median", *curve.median, events=curve.events, n=curve.n, note=note)
    yield Row("end of follow-up", curve.end, n=curve.n)


def _risks(curve: Curve, days: list[float]) -> Iterator[Row]:
    if not curve.n or not days:
        return
    for day, risk, _, lower, upper, at_risk, events in curve.at(days).itertuples():
        note = "Follow-up ended before this day." if math.isnan(risk) else ""
        place = {"term": f"Day {day:g}", "at": day, "n": curve.n}
        yield Row("risk", risk, lower, upper, events=events, note=note)._replace(**place)
        yield Row("at risk", at_risk)._replace(**place)


def _marks(curve: Curve, grid: list[float]) -> Iterator[Marks]:
    days = np.unique([0, *curve.steps["time"], curve.end])
    line = curve.at(days)
    yield Marks("risk", days, *(line[name].to_numpy() for name in ("risk", "lower", "upper")))
    yield Marks("at risk", grid, curve.at(grid)["at_risk"].to_numpy())
