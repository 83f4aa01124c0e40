"""Workbooks in which text stays text, and whatever Excel cannot hold is said on a sheet."""

import gzip
import io
import math
import re
import shutil
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.dimensions import ColumnDimension
from openpyxl.writer.excel import ExcelWriter

from giemsa.errors import FileError
from giemsa.files.write.table import NOT_IN_XML, OutputTable

MAX_ROWS, MAX_COLUMNS, MAX_CELL, MAX_NAME = 1_048_576, 16_384, 32_767, 31
FIRST_YEAR = 1900
MIN_WIDTH, MAX_WIDTH = 8, 60
NOT_IN_NAME = re.compile(r"[\[\]:*?/\\\s]+")
CHANGES_SHEET = "Changes to fit Excel"
WRAPPED = Alignment(wrap_text=True, vertical="top")
STYLES: dict[str, dict[str, Any]] = {
    "title": {"font": Font(bold=True, size=13)},
    "heading": {
        "font": Font(bold=True),
        "fill": PatternFill("solid", fgColor="E8EAF0"),
        "alignment": WRAPPED,
    },
    "wrapped": {"alignment": WRAPPED},
    # Whatever is typed there stays text.
    "answer": {
        "fill": PatternFill("solid", fgColor="FFF8D6"),
        "alignment": WRAPPED,
        "number_format": "@",
    },
    "note": {"font": Font(italic=True)},
}
Line = Iterable[Cell | None]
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


class _SheetWriter(WorksheetWriter):
    """Takes ready-made cells, which `append` would check again, and packs their XML in memory.

    openpyxl's own temporary file would outlive a killed run.
    """

    def __init__(self, page: Any, lines: Iterable[Line]) -> None:
        self.lines, self.packed = lines, io.BytesIO()
        with gzip.GzipFile(mode="wb", compresslevel=1, fileobj=self.packed) as xml:
            super().__init__(page, xml)
            self.write()
            self.size = xml.tell()

    def rows(self) -> Any:
        return ((row, _placed(line, row)) for row, line in enumerate(self.lines, 1))


def _placed(line: Line, row: int) -> Iterator[Cell]:
    """One cell serves for every place that has its value, since it is written before it moves."""
    for column, cell in enumerate(line, 1):
        if cell is not None:
            cell.row, cell.column = row, column
            yield cell


class _BookWriter(ExcelWriter):
    def write_worksheet(self, ws: Any) -> None:
        written, archive = ws._writer, vars(self)["_archive"]
        ws._rels, is_huge = written._rels, written.size > zipfile.ZIP64_LIMIT // 2
        written.packed.seek(0)
        with archive.open(ws.path[1:], "w", force_zip64=is_huge) as part:
            shutil.copyfileobj(gzip.GzipFile(fileobj=written.packed), part)
        self.manifest.append(ws)


class _Workbook(Workbook):
    @property
    def sheetnames(self) -> list[str]:
        """Our names are distinct already. Listing them for each new sheet takes quadratic time."""
        return []


class _Book:
    def __init__(self) -> None:
        self._book = _Workbook(write_only=True)
        self._book.properties.creator = "giemsa"
        self._names: set[str] = set()
        self._styles: dict[str, Any] = {"": None}
        self.changes: list[str] = []

    def add(self, sheet: Sheet, columns: Columns, rows: range) -> None:
        page: Any = self._book.create_sheet(_free_name(sheet.name, self._names))
        top = 3 if sheet.title else 1

        def fit(text: str) -> str:
            return _fitted(text, f"'{sheet.name}', a heading or note", self.changes)

        headings, body = [], []
        for position, (name, values) in enumerate(columns, start=1):
            headings.append(self._cell(page, fit(str(name)), "heading"))
            if name in sheet.labels:
                headings[-1].comment = Comment(fit(sheet.labels[name]), "giemsa")
            codes, plain = _coded(values[rows.start : rows.stop])
            place = f"'{sheet.name}', column {name}"
            plain = [_fitted(v, place, self.changes) if isinstance(v, str) else v for v in plain]
            lengths = (len(v if isinstance(v, str) else str(v)[:19]) for v in plain)
            longest = max(lengths, default=0)
            width = min(max(longest + 2, min(len(str(name)), 24) + 4, MIN_WIDTH), MAX_WIDTH)
            letter = get_column_letter(position)
            page.column_dimensions[letter] = ColumnDimension(
                page, letter, sheet.widths.get(name, width), hidden=name in sheet.hidden
            )
            if name in sheet.to_answer:
                body.append(self._cell(page, None, "answer") for _ in rows)
            else:
                wrap = MAX_CELL if name in sheet.hidden else sheet.widths.get(name, MAX_WIDTH)
                body.append(self._column(page, codes, plain, wrap))
            if (choices := sheet.to_answer.get(name)) and len(rows):
                listed = f'"{",".join(choices)}"'
                rule = DataValidation(type="list", formula1=listed, allow_blank=True)
                rule.add(f"{letter}{top + 1}:{letter}{top + len(rows)}")
                page.data_validations.append(rule)
        page.freeze_panes = f"A{top + 1}"
        if headings and len(rows):
            page.auto_filter.ref = f"A{top}:{get_column_letter(len(headings))}{top + len(rows)}"
        above = [[self._cell(page, fit(sheet.title), "title")], []] if sheet.title else []
        below = [[self._cell(page, fit(note), "note")] for note in sheet.notes]
        lines = chain(above, [headings], zip(*body, strict=True), [[], *below] if below else [])
        page._writer = _SheetWriter(page, lines)

    def _column(self, page: Any, codes: Iterable[int], plain: list[Any], wrap: int) -> Line:
        made: list[Cell | None] = []
        for code in codes:
            if code == len(made):
                value = plain[code]
                style = "wrapped" if isinstance(value, str) and len(value) > wrap else ""
                made.append(None if value is None else self._cell(page, value, style))
            yield made[code]

    def _cell(self, page: Any, value: Any, style: str) -> Cell:
        if style not in self._styles:
            # Looking a font or a fill up takes longer than writing a cell, so it is done once.
            model: Any = Cell(page, 1, 1)
            for name, part in STYLES[style].items():
                setattr(model, name, part)
            self._styles[style] = model._style
        cell = Cell(page, 1, 1, value, self._styles[style])
        if isinstance(value, str):
            cell.data_type = "s"
            # Keeps it text even after someone edits the cell.
            if value.startswith(("=", "+", "-", "@")):
                cell.quotePrefix = True
        return cell

    def saved(self) -> bytes:
        content = io.BytesIO()
        _BookWriter(self._book, zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED)).save()
        return content.getvalue()


def workbook(sheets: Iterable[Sheet]) -> tuple[bytes, list[str]]:
    """The xlsx file, and a sentence for each change that Excel's limits forced.

    The sentences also stand on a last sheet, when there are any.
    """
    book = _Book()
    for sheet in sheets:
        columns = sheet.table
        if isinstance(columns, pd.DataFrame):
            columns = [(name, values.array) for name, values in columns.items()]
        if len(columns) > MAX_COLUMNS:
            raise FileError(f"'{sheet.name}' has more columns than Excel can hold. Write a CSV.")
        rows, room = range(len(columns[0][1]) if columns else 0), MAX_ROWS - len(sheet.notes) - 4
        parts = [rows[start : start + room] for start in rows[::room]] or [rows]
        if len(parts) > 1:
            change = f"'{sheet.name}' is too long for one sheet, and fills {len(parts)}."
            book.changes.append(change)
        for part in parts:
            book.add(sheet, columns, part)
    if changes := list(dict.fromkeys(book.changes)):
        book.add(Sheet(CHANGES_SHEET, ()), [("Change", changes)], range(len(changes)))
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


def _coded(values: Any) -> tuple[list[int], list[Any]]:
    """Each value's number, in order of appearance, and the distinct ones as Excel takes them."""
    seen: dict[Any, int] = {}
    listed = values if isinstance(values, list) else values.tolist()
    return [seen.setdefault(value, len(seen)) for value in listed], list(map(_plain, seen))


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
