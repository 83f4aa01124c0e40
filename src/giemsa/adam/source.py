"""The records that a derivation looks at: a table, a filter and a window of days."""

from contextlib import suppress
from typing import Any, Self

import numpy as np
import pandas as pd
from pydantic import Field, model_validator

from giemsa import columns
from giemsa.adam import measurements
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.errors import PlanError
from giemsa.expressions import Expression, Formula, operands
from giemsa.expressions.operands import Text
from giemsa.sdtm.tidy import days as day_counts
from giemsa.sdtm.tidy.event_days import FROM, SEEN, UNTIL
from giemsa.specs import Spec

DAY_COLUMNS = ("ADAY", "ASTDAY")


class Source(Spec):
    """`day` is when a record happened, by default ADAY or ASTDAY. Both ends of `days` count.

    An event is in a window if it holds on any of its days, unless `day` picks one. `hours` is a
    window too, which holds only records with an hour or a time.
    """

    table: str = Field(alias="from")
    parameter: str | None = None
    where: Formula | None = None
    day: Formula | None = None
    days: tuple[Formula | None, Formula | None] = (None, None)
    hours: tuple[float | None, float | None] = (None, None)

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        first = last = 0.0
        with suppress(ValueError):
            first, last = (float(end or "nan") for end in self.days)
        if first > last:
            raise ValueError(
                f"`days` runs from day {first:g} back to day {last:g}, so it holds no record. "
                "Write the earlier day first"
            )
        return self

    def reads_amounts(self) -> bool:
        return self.where is not None and measurements.cuts_an_amount(self.where)

    def records(self, anchors: RecordSet, workspace: Workspace) -> RecordSet:
        """The records that meet the filter and the window, each beside its anchor."""
        if self.parameter is None and self.table.lower() in measurements.OF_MANY_TESTS:
            self._refuse_a_mixture(workspace.table(self.table))
        records = workspace.get(_selected, self.table, self.parameter, self.where, anchors)
        if self.hours != (None, None):
            records = records.where(hour_of(records, workspace).between(*self.hour_window()))
        if self.days == (None, None):
            return records
        low, high = self._window(records, workspace)
        day = columns.rounded(self.days_of(records, workspace))
        return records.where((day >= low) & (day <= high))

    def hour_window(self) -> tuple[float, float]:
        low, high = self.hours
        return -np.inf if low is None else low, np.inf if high is None else high

    def _refuse_a_mixture(self, records: RecordSet) -> None:
        if self.reads_amounts() and not measurements.names_a_test(filter(None, [self.where])):
            codes = records.own("PARAMCD")
            if codes is not None and (why := measurements.mixture(self.table, codes)):
                raise PlanError(why)

    def lasts(self, records: RecordSet) -> bool:
        return self.day is None and FROM in records.own_names

    def _window(self, records: RecordSet, workspace: Workspace) -> list[Any]:
        return [
            open_end if end is None else columns.rounded(days_in(records, end, workspace))
            for end, open_end in zip(self.days, (-np.inf, np.inf), strict=True)
        ]

    def day_formula(self, records: RecordSet) -> str | None:
        return self.day or next((n for n in DAY_COLUMNS if n in records.own_names), None)

    def day_of(self, records: RecordSet, workspace: Workspace) -> pd.Series:
        return operands.column(self.days_of(records, workspace), records.index)

    def days_of(self, records: RecordSet, workspace: Workspace) -> Array:
        """Each record's day. That of an event is the first in the window on which it holds."""
        if self.lasts(records):
            inside = first_day_within(records, *self._window(records, workspace))
            return np.where(np.isnan(inside), records.cells(FROM), inside)
        formula = self.day_formula(records)
        if formula is None:
            raise PlanError(f"{self.table} has no column of days. Say which with `day`.")
        return np.broadcast_to(days_in(records, formula, workspace), len(records.subjects))

    def describe_records(self) -> str:
        low, high = self.days
        parts = [self.table.upper() if self.table.lower().startswith("ad") else self.table]
        parts += [self.parameter] if self.parameter else []
        parts += [f"where {self.where}"] if self.where else []
        if low is not None or high is not None:
            ends = [f"from day {low}"] * (low is not None) + [f"to day {high}"] * (high is not None)
            parts += [*ends, *([f"by {self.day}"] if self.day else [])]
        hours = zip(("from", "to"), self.hours, strict=True)
        parts += [f"{side} hour {hour:g}" for side, hour in hours if hour is not None]
        return " ".join(parts)


def _selected(
    workspace: Workspace, table: str, parameter: str | None, where: str | None, anchors: RecordSet
) -> RecordSet:
    """Made once for all the derivations that differ only in their window or in what they take."""
    records = workspace.table(table, parameter)
    if where and any(name.startswith(ANCHOR) for name in Expression(where).names):
        return records.join_anchors(anchors).where(where)
    return records.where(where).join_anchors(anchors)


def hour_of(records: RecordSet, workspace: Workspace) -> pd.Series:
    """Each record's hours from enrolment. A day alone gives none."""
    if "AHOUR" not in records.own_names:
        raise PlanError("These records have no hours. Give the window in `days`.")
    timing = {n: records[n] for n in ("ADAY", "ATM", "AHOUR") if n in records.own_names}
    zero = workspace.records.clock_zero.take(records.subjects)
    return day_counts.hour_of(pd.DataFrame(timing), zero)


def first_day_within(events: RecordSet, low: Any, high: Any) -> Array:
    """The first day from `low` to `high` on which each event holds; missing if there is none."""
    first, seen = np.maximum(events.cells(FROM), low), events.cells(SEEN)
    lasting = (first <= events.cells(UNTIL)) & (first <= high)
    return np.where(lasting, first, np.where((seen >= low) & (seen <= high), seen, np.nan))


def days_in(records: RecordSet, formula: str, workspace: Workspace) -> Array:
    """A formula's days counted from 0, or just one if it is a constant. A date is counted from the
    subject's RFSTDTC."""
    values = records.operand(formula)
    if not is_dated(values):
        return operands.numeric(values)
    dates = np.broadcast_to(operands.dates(values), len(records.subjects))
    return np.asarray(day_counts.between(day_zero(records, workspace).to_numpy(), dates))


def as_day(records: RecordSet, formula: str, workspace: Workspace) -> pd.Series:
    return operands.column(days_in(records, formula, workspace), records.index)


def as_date(records: RecordSet, formula: str, workspace: Workspace) -> pd.Series:
    values = records.operand(formula)
    if is_dated(values):
        return operands.column(operands.dates(values), records.index)
    days = operands.column(operands.numeric(values), records.index)
    return day_counts.after(day_zero(records, workspace), days)


def is_dated(values: operands.Operand) -> bool:
    return isinstance(values, Text) or operands.is_date(values)


def day_zero(records: RecordSet, workspace: Workspace) -> pd.Series:
    return records.column(workspace.records.day_zero.to_numpy().take(records.subjects))
