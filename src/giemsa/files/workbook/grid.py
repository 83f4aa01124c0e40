"""A sheet's cells as text, whatever the workbook's format."""

import datetime
import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from giemsa.files import limits
from giemsa.files.frames import spell

LAST_ROW = 2**20


class Number(str):
    """The spelling of a cell that the workbook stores as a number."""


class PerCent(Number):
    """The number that a cell formatted as per cent shows."""


class Date(str):
    """The spelling of a cell that the workbook stores as a whole date."""


class Merge(NamedTuple):
    """Counted from 1, with both ends included."""

    left: int
    top: int
    right: int
    bottom: int


@dataclass
class Grid:
    """`rows` are those that hold anything, by their number, as far as their last value.

    `uncalculated` is the first cell whose formula has no saved value.
    """

    title: str
    hidden: bool = False
    rows: dict[int, list[str]] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    uncalculated: str | None = None
    width: int = 0

    def add(self, file: str, number: int, row: list[str]) -> None:
        limits.enforce(file, number, LAST_ROW, "rows in a sheet", "Save it as CSV.")
        while row and not row[-1].strip():
            row.pop()
        if row:
            self.rows[number], self.width = row, max(self.width, len(row))
            limits.enforce_shape(f"{file} [{self.title}]", number, self.width)


def shown(value: Any, style: str) -> str:
    """A cell as text, with every stored digit and whatever meaning its format adds."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    if style != "General":
        style = re.sub(r'"[^"]*"|\[[^]]*]|[\\_].', "", style).lower()
    if isinstance(value, datetime.date):
        # Excel makes a typed 2017-10 the first of the month, and shows it without a day.
        if value.day == 1 and "y" in style and "d" not in style:
            return f"{value.year:04}" + (f"-{value.month:02}" if "m" in style else "")
        return Date(spell(value))
    if not isinstance(value, int | float):
        return spell(value)
    if "%" in style:
        return PerCent(spell(float(f"{value * 100:.14g}")))
    if len(style) > 1 and set(style) == {"0"} and value == int(value):
        return Number(spell(value).zfill(len(style)))
    return Number(spell(value))
