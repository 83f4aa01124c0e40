"""The records that a derivation looks at: a table, a filter and a window of days."""

from __future__ import annotations

from typing import TYPE_CHECKING

import pandas as pd
from pydantic import Field

from giemsa import columns
from giemsa.adam.table import ANCHOR, Table
from giemsa.errors import PlanError
from giemsa.expressions import Expression, Formula, operations
from giemsa.sdtm.tidy import days as day_counts
from giemsa.specs import Spec

if TYPE_CHECKING:
    from giemsa.adam.workspace import Workspace

DAY_COLUMNS = ("ADAY", "ASTDAY")


class Source(Spec):
    """`day` is when a record happened, by default ADAY or ASTDAY. Both ends of `days` count."""

    table: str = Field(alias="from")
    parameter: str | None = None
    where: Formula | None = None
    day: Formula | None = None
    days: tuple[Formula | None, Formula | None] = (None, None)

    def records(self, anchors: Table, workspace: Workspace) -> Table:
        """The records that meet the filter and the window, each beside its anchor."""
        records = workspace.table(self.table, self.parameter)
        names = Expression(self.where).names if self.where else ()
        if any(name.startswith(ANCHOR) for name in names):
            records = records.beside(anchors).where(self.where)
        else:
            records = records.where(self.where).beside(anchors)
        low, high = self.days
        if low is None and high is None:
            return records
        day = columns.rounded(self.day_of(records, workspace))
        inside = day.notna()
        if low is not None:
            inside &= day >= columns.rounded(as_day(records, low, workspace))
        if high is not None:
            inside &= day <= columns.rounded(as_day(records, high, workspace))
        return records.where(inside)

    def day_formula(self, records: Table) -> str | None:
        return self.day or next((n for n in DAY_COLUMNS if n in records.own_names), None)

    def day_of(self, records: Table, workspace: Workspace) -> pd.Series:
        formula = self.day_formula(records)
        if formula is None:
            raise PlanError(f"{self.table} has no column of days. Say which with `day`.")
        return as_day(records, formula, workspace)

    def describe_records(self) -> str:
        low, high = self.days
        parts = [self.table.upper() if self.table.lower().startswith("ad") else self.table]
        parts += [self.parameter] if self.parameter else []
        parts += [f"where {self.where}"] if self.where else []
        if low is not None or high is not None:
            ends = [f"from day {low}"] * (low is not None) + [f"to day {high}"] * (high is not None)
            parts += [*ends, *([f"by {self.day}"] if self.day else [])]
        return " ".join(parts)


def as_day(records: Table, formula: str, workspace: Workspace) -> pd.Series:
    """A formula's days counted from 0. A date is counted from the subject's RFSTDTC."""
    values = records.values(formula)
    if operations.is_date(values) or columns.is_text(values):
        return day_counts.between(day_zero(records, workspace), operations.dates(values))
    return values.astype(float)


def as_date(records: Table, formula: str, workspace: Workspace) -> pd.Series:
    values = records.values(formula)
    if operations.is_date(values) or columns.is_text(values):
        return operations.dates(values)
    return day_counts.after(day_zero(records, workspace), values.astype(float))


def day_zero(records: Table, workspace: Workspace) -> pd.Series:
    return workspace.records.day_zero.take(records.subjects).set_axis(records.index)
