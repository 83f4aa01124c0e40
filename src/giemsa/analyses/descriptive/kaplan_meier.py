"""Risks over time: Kaplan-Meier, with competing or weighted events, and the log-rank test."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any, Literal, Self, TypeVar

import numpy as np
from pydantic import NonNegativeFloat, model_validator

from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis, Several
from giemsa.analyses.basis import Basis
from giemsa.analyses.conditions import yes_or_no
from giemsa.analyses.display import MISSING, Axis, Cell, Curves, Display, Forest, Key, TableLayout
from giemsa.analyses.results import LEFT_OUT, NOT_ESTIMATED, Marks, Output, Row
from giemsa.analyses.subset import GROUP, UNKNOWN, Labels, Subset
from giemsa.errors import InsufficientData, PlanError
from giemsa.expressions import Formula
from giemsa.stats.frame import Floats
from giemsa.stats.intervals import as_numbers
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
        if subset.repeats:
            raise PlanError("A subject has several times. Choose one with `parameter` or `where`.")
        subset.require(self.time)
        grid = _grid(np.nanmax(subset.numbers(self.time)))
        days = self._days(subset) if self.at or self.horizons else grid[1:] or grid
        whole = subset.parameter not in subset.context
        curves, usable = self._curves(subset)
        names, ends = list(filter(None, (self.time, self.event, self.entry))), self._ends(subset)
        for group, curve in zip(subset.groups, curves, strict=True):
            risks = _risks(curve, days, group.name, usable.basis(*names, group=group))
            yield from map(self._shown, _rows(curve, risks, group.name) if whole else risks)
            if curve.n and whole and self.figure:
                marks = _marks(curve, _grid(ends[group.rows].max()), group.name)
                yield from map(self._shown, marks)
        if self.test and whole:
            yield self._log_rank(subset)

    def _curves(self, subset: Subset) -> tuple[list[Curve], Subset]:
        """Each group's curve, and the subset with no time for those who could not be used."""
        data, groups = subset.cells, [group.rows for group in subset.groups]
        time, event = subset.numbers(self.time), yes_or_no(data[self.event], self.event)
        entry, weight = (subset.numbers(n) if n else None for n in (self.entry, self.weight))
        # A weight is needed only with an event, and a competing one only without.
        if self.competing:
            rival = yes_or_no(data[self.competing], self.competing)
            curves = [aalen_johansen(time[rows], event[rows], rival[rows]) for rows in groups]
            unknown = np.isnan(rival) & (event == 0)
        else:
            curves = kaplan_meier(time, event, entry, weight, groups)
            unknown = (event == 1) & (False if weight is None else np.isnan(weight))
        return curves, subset.blanked([self.time], unknown) if unknown.any() else subset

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
        counts: dict[str, Any] = {
            "events": np.nansum(event),
            "n": np.count_nonzero(~np.isnan(event)),
        }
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

    def _ends(self, subset: Subset) -> Floats:
        """For each row, the last time among the subjects whose curves share its axis."""
        data, divided = subset.data, self.panels and len(self.groups) > 1
        if divided and all(name in data for name in self.groups):
            panels = data[self.time].groupby(data[self.groups[0]], dropna=False)
            return as_numbers(panels.transform("max").fillna(0))
        return np.full(len(data), data[self.time].max(), float)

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


def _rows(curve: Curve, risks: Iterable[Row], group: str) -> Iterator[Row]:
    yield Row("subjects", curve.n, events=curve.events, n=curve.n, group=group)
    if curve.lost:
        yield Row("missing", curve.lost, n=curve.n + curve.lost, group=group)
    if not curve.n:
        return
    yield from risks
    median = curve.median
    note = "The risk does not reach a half." if math.isnan(median.value) else ""
    yield Row("median", *median, events=curve.events, n=curve.n, group=group, note=note)
    yield Row("end of follow-up", curve.end, n=curve.n, group=group)


def _risks(curve: Curve, days: list[float], group: str, basis: Basis | None) -> Iterator[Row]:
    if not curve.n or not days:
        return
    found = (column.tolist() for column in curve.at(days))
    for day, risk, _, lower, upper, at_risk, events in zip(days, *found, strict=True):
        note = "Follow-up ended before this day." if math.isnan(risk) else ""
        row = partial(Row, n=curve.n, group=group, term=f"Day {day:g}", at=float(day))
        yield row("risk", risk, lower, upper, events=events, note=note, basis=basis)
        yield row("at risk", at_risk)


def _marks(curve: Curve, grid: list[float], group: str) -> Iterator[Marks]:
    days = np.union1d(curve.steps.time, [0, curve.end])
    line = curve.at(days)
    yield Marks("risk", days, line.risk, line.lower, line.upper, group)
    yield Marks("at risk", grid, curve.at(grid).at_risk, group=group)
