"""Workbooks in which text stays text, and whatever Excel cannot hold is said on a sheet."""

import math
import re
from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from giemsa.errors import FileError
from giemsa.files.write.table import NOT_IN_XML, OutputTable

if TYPE_CHECKING:
    from giemsa.files.write.excel import Book

MAX_ROWS, MAX_COLUMNS, MAX_CELL, MAX_NAME = 1_048_576, 16_384, 32_767, 31
FIRST_YEAR = 1900
MIN_WIDTH, MAX_WIDTH = 8, 60
NOT_IN_NAME = re.compile(r"[\[\]:*?/\\\s]+")
CHANGES_SHEET = "Changes to fit Excel"
Columns = Sequence[tuple[Any, Any]]


@dataclass(frozen=True, eq=False)
class Sheet:
    """A table, under an optional title and above optional notes. The name is made legal.

    The table is a DataFrame, or each column's name and list of values.
    `labels` show when the pointer rests on a column's heading. With `widths`, text wraps.
    The columns `to_answer` are coloured, and offer any choices given.
    """

    name: str
    table: pd.DataFrame | Columns
    title: str | None = None
    notes: Sequence[str] = ()
    labels: Mapping[str, str] = field(default_factory=dict)
    widths: Mapping[str, int] = field(default_factory=dict)
    to_answer: Mapping[str, Sequence[str]] = field(default_factory=dict)
    hidden: Sequence[str] = ()


def workbook(sheets: Iterable[Sheet]) -> tuple[bytes, list[str]]:
    """The xlsx file, and a sentence for each change that Excel's limits forced.

    The sentences also stand on a last sheet, when there are any.
    """
    # A process that leaves the writing to a worker need not wait for openpyxl.
    from giemsa.files.write.excel import Book

    book, changes, taken = Book(), list[str](), set[str]()
    for sheet in sheets:
        columns = sheet.table
        if isinstance(columns, pd.DataFrame):
            columns = [(name, values.array) for name, values in columns.items()]
        if len(columns) > MAX_COLUMNS:
            raise FileError(f"'{sheet.name}' has more columns than Excel can hold. Write a CSV.")
        rows, room = range(len(columns[0][1]) if columns else 0), MAX_ROWS - len(sheet.notes) - 4
        parts = [rows[start : start + room] for start in rows[::room]] or [rows]
        if len(parts) > 1:
            changes.append(f"'{sheet.name}' is too long for one sheet, and fills {len(parts)}.")
        for part in parts:
            own = [(name, values[part.start : part.stop]) for name, values in columns]
            _add(book, _free_name(sheet.name, taken), sheet, own, changes)
    if changes := list(dict.fromkeys(changes)):
        listed = [("Change", changes)]
        _add(book, _free_name(CHANGES_SHEET, taken), Sheet(CHANGES_SHEET, listed), listed, [])
    return book.saved(), changes


def write_xlsx(table: OutputTable, path: Path) -> list[str]:
    """One dataset, and a sheet that lists its variables."""
    variables = pd.DataFrame(
        [(column.name, column.label, column.kind) for column in table.columns],
        columns=["Variable", "Label", "Type"],
    )
    labels = {column.name: column.label for column in table.columns}
    content, changes = workbook(
        [Sheet(table.name, table.frame, labels=labels), Sheet("Variables", variables, table.label)]
    )
    path.write_bytes(content)
    return changes


def sheet_names(wanted: Iterable[str]) -> list[str]:
    """The names that sheets get, for a table of contents."""
    taken: set[str] = set()
    return [_free_name(name, taken) for name in wanted]


def _add(book: "Book", called: str, sheet: Sheet, table: Columns, changes: list[str]) -> None:
    from giemsa.files.write.excel import Column

    def fit(text: str) -> str:
        return _fitted(text, f"'{sheet.name}', a heading or note", changes)

    columns = []
    for name, values in table:
        heading, label = fit(str(name)), fit(sheet.labels[name]) if name in sheet.labels else None
        (codes, plain), place = _coded(values), f"'{sheet.name}', column {name}"
        plain = [_fitted(v, place, changes) if isinstance(v, str) else v for v in plain]
        lengths = (len(v if isinstance(v, str) else str(v)[:19]) for v in plain)
        width = max(max(lengths, default=0) + 2, min(len(str(name)), 24) + 4, MIN_WIDTH)
        width, hidden = sheet.widths.get(name, min(width, MAX_WIDTH)), name in sheet.hidden
        wrap = MAX_CELL if hidden else sheet.widths.get(name, MAX_WIDTH)
        choices = sheet.to_answer.get(name)
        columns.append(Column(heading, label, codes, plain, width, wrap, hidden, choices))
    book.add(called, fit(sheet.title or ""), columns, list(map(fit, sheet.notes)))


def _coded(values: Any) -> tuple[Sequence[int], list[Any]]:
    """Each value's number, in order of appearance, and the distinct ones as Excel takes them."""
    seen: dict[Any, int] = {}
    listed = values if isinstance(values, list) else values.tolist()
    codes = array("i", [seen.setdefault(value, len(seen)) for value in listed])
    return codes, list(map(_plain, seen))


def _plain(value: Any) -> Any:
    if type(value) is str:
        return value
    if pd.isna(value) is True:
        return None
    if isinstance(value, pd.Timestamp):
        moment = value.date() if value == value.normalize() else value.to_pydatetime()
        return moment if value.year >= FIRST_YEAR and not value.tzinfo else moment.isoformat()
    if isinstance(value, np.generic):
        value = value.item()
    return value if isinstance(value, int | float) and math.isfinite(value) else str(value)


def _fitted(text: str, place: str, changes: list[str]) -> str:
    text, replaced = NOT_IN_XML.subn("\ufffd", text)
    if replaced:
        changes.append(f"{place}: control characters, which Excel cannot hold, show as \ufffd.")
    # Excel counts UTF-16 units.
    if len(text) > MAX_CELL // 2 and len(units := text.encode("utf-16-le")) > 2 * MAX_CELL:
        changes.append(f"{place}: text over {MAX_CELL:,} characters was cut, and ends in \u2026.")
        text = units[: 2 * (MAX_CELL - 1)].decode("utf-16-le", "ignore") + "\u2026"
    return text


def _free_name(wanted: str, taken: set[str]) -> str:
    """The name joins those `taken`, which are in lower case."""
    stem = NOT_IN_NAME.sub(" ", NOT_IN_XML.sub("", wanted)).strip(" '") or "Sheet"
    name, number = stem[:MAX_NAME].rstrip(" '"), 1
    # Excel keeps the name History for itself.
    while name.lower() in taken or name.lower() == "history":
        number += 1
        name = f"{stem[: MAX_NAME - len(str(number)) - 3].rstrip()} ({number})"
    taken.add(name.lower())
    return name
