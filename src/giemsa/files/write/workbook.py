"""Workbooks in which text stays text, and whatever Excel cannot hold is said on a sheet."""

import gzip
import io
import math
import re
import shutil
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.comments import Comment
from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.writer.excel import ExcelWriter

from giemsa.errors import FileError
from giemsa.files.write.table import NOT_IN_XML, OutputTable

MAX_ROWS, MAX_COLUMNS, MAX_CELL, MAX_NAME = 1_048_576, 16_384, 32_767, 31
FIRST_YEAR = 1900
MIN_WIDTH, MAX_WIDTH = 8, 60
NOT_IN_NAME = re.compile(r"[\[\]:*?/\\\s]+")
CHANGES_SHEET = "Changes to fit Excel"
BOLD, TITLE, NOTE = Font(bold=True), Font(bold=True, size=13), Font(italic=True)
SHADED = PatternFill("solid", fgColor="E8EAF0")
YELLOW = PatternFill("solid", fgColor="FFF8D6")
WRAPPED = Alignment(wrap_text=True, vertical="top")


@dataclass(frozen=True, eq=False)
class Sheet:
    """A table, under an optional title and above optional notes. The name is made legal.

    `labels` show when the pointer rests on a column's heading. `formats` are Excel number formats.
    With `widths`, text wraps. The columns `to_answer` are coloured, and offer any choices given.
    """

    name: str
    table: pd.DataFrame
    title: str | None = None
    notes: Sequence[str] = ()
    labels: Mapping[str, str] = field(default_factory=dict)
    formats: Mapping[str, str] = field(default_factory=dict)
    widths: Mapping[str, int] = field(default_factory=dict)
    to_answer: Mapping[str, Sequence[str]] = field(default_factory=dict)
    hidden: Sequence[str] = ()


class _Spool(gzip.GzipFile):
    """A sheet's XML, packed in memory. openpyxl's own temporary file would outlive a killed run."""

    def __init__(self) -> None:
        self.packed = io.BytesIO()
        super().__init__(mode="wb", compresslevel=1, fileobj=self.packed)


class _Writer(ExcelWriter):
    def write_worksheet(self, ws: Any) -> None:
        ws.close()
        ws._drawing, ws._rels, spool = SpreadsheetDrawing(), ws._writer._rels, ws._writer.out
        is_huge = spool.tell() > zipfile.ZIP64_LIMIT // 2
        spool.close()
        spool.packed.seek(0)
        archive: zipfile.ZipFile = vars(self)["_archive"]
        with archive.open(ws.path[1:], "w", force_zip64=is_huge) as part:
            shutil.copyfileobj(gzip.GzipFile(fileobj=spool.packed), part)
        self.manifest.append(ws)


def workbook(sheets: Iterable[Sheet]) -> tuple[bytes, list[str]]:
    """The xlsx file, and a sentence for each change that Excel's limits forced.

    The sentences also stand on a last sheet, when there are any.
    """
    book = Workbook(write_only=True)
    book.properties.creator = "giemsa"
    changes: list[str] = []
    for sheet in sheets:
        if sheet.table.shape[1] > MAX_COLUMNS:
            raise FileError(f"'{sheet.name}' has more columns than Excel can hold. Write a CSV.")
        room = MAX_ROWS - len(sheet.notes) - 4
        starts = range(0, max(len(sheet.table), 1), room)
        if len(starts) > 1:
            changes.append(f"'{sheet.name}' is too long for one sheet, and fills {len(starts)}.")
        for start in starts:
            _add(book, sheet, sheet.table.iloc[start : start + room], changes)
    changes = list(dict.fromkeys(changes))
    if changes:
        _add(book, Sheet(CHANGES_SHEET, pd.DataFrame()), pd.DataFrame({"Change": changes}), [])
    content = io.BytesIO()
    _Writer(book, zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED)).save()
    return content.getvalue(), changes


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
    names: list[str] = []
    for name in wanted:
        names.append(_free_name(name, names))
    return names


def _add(book: Workbook, sheet: Sheet, table: pd.DataFrame, changes: list[str]) -> None:
    page: Any = book.create_sheet(_free_name(sheet.name, book.sheetnames))
    top = 3 if sheet.title else 1

    def fit(text: str, place: str = "a heading or note") -> str:
        return _fitted(text, f"'{sheet.name}', {place}", changes)

    headings, body = [], []
    for position, (name, values) in enumerate(table.items(), start=1):
        heading = _cell(page, fit(str(name)), font=BOLD, fill=SHADED, alignment=WRAPPED)
        if name in sheet.labels:
            heading.comment = Comment(fit(sheet.labels[name]), "giemsa")
        codes, distinct = pd.factorize(values)
        plain = [_plain(value) for value in distinct]
        plain = [fit(v, f"column {name}") if isinstance(v, str) else v for v in plain]
        lengths = (len(v if isinstance(v, str) else str(v)[:19]) for v in plain)
        longest = max(lengths, default=0)
        width = min(max(longest + 2, min(len(str(name)), 24) + 4, MIN_WIDTH), MAX_WIDTH)
        letter = get_column_letter(position)
        page.column_dimensions[letter].width = sheet.widths.get(name, width)
        page.column_dimensions[letter].hidden = name in sheet.hidden
        headings.append(heading)
        if name in sheet.to_answer:
            body.append(_to_answer(page, len(table)))
        else:
            wrap = MAX_CELL if name in sheet.hidden else sheet.widths.get(name, MAX_WIDTH)
            body.append(_cells(page, codes, plain, sheet.formats.get(name), wrap))
        if (choices := sheet.to_answer.get(name)) and len(table):
            rule = DataValidation(type="list", formula1=f'"{",".join(choices)}"', allow_blank=True)
            rule.add(f"{letter}{top + 1}:{letter}{top + len(table)}")
            page.data_validations.append(rule)
    page.freeze_panes = f"A{top + 1}"
    if headings and len(table):
        page.auto_filter.ref = f"A{top}:{get_column_letter(len(headings))}{top + len(table)}"
    page._writer = WorksheetWriter(page, _Spool())
    page._writer.write_top()
    if sheet.title:
        page.append([_cell(page, fit(sheet.title), font=TITLE)])
        page.append([])
    page.append(headings)
    for row in zip(*body, strict=True):
        page.append(row)
    if sheet.notes:
        page.append([])
    for note in sheet.notes:
        page.append([_cell(page, fit(note), font=NOTE)])


def _to_answer(page: Any, count: int) -> Iterable[Any]:
    """Empty cells in which whatever is typed stays text."""
    for _ in range(count):
        yield _cell(page, None, fill=YELLOW, alignment=WRAPPED, number_format="@")


def _cells(
    page: Any, codes: Any, plain: list[Any], number_format: str | None, wrap: int
) -> Iterable[Any]:
    """A column's cells. openpyxl reuses a styled cell for the next value, so each is new."""

    def style(value: Any) -> dict[str, Any] | None:
        if not isinstance(value, str):
            return {"number_format": number_format} if number_format else None
        if len(value) > wrap:
            return {"alignment": WRAPPED}
        return {} if value.startswith(("=", "+", "-", "@", "#")) else None

    styled = [*((value, style(value)) for value in plain), (None, None)]
    for code in codes.tolist():
        value, styles = styled[code]
        yield value if styles is None else _cell(page, value, **styles)


def _cell(page: Any, value: Any, **styles: Any) -> Any:
    cell = WriteOnlyCell(page, value)
    if isinstance(value, str):
        cell.data_type = "s"
        # Keeps it text even after someone edits the cell.
        if value.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
    for name, style in styles.items():
        setattr(cell, name, style)
    return cell


def _plain(value: Any) -> Any:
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


def _free_name(wanted: str, taken: Iterable[str]) -> str:
    # Excel keeps the name History for itself.
    used = {"history", *(name.lower() for name in taken)}
    stem = NOT_IN_NAME.sub(" ", NOT_IN_XML.sub("", wanted)).strip(" '") or "Sheet"
    name, number = stem[:MAX_NAME].rstrip(" '"), 1
    while name.lower() in used:
        number += 1
        name = f"{stem[: MAX_NAME - len(str(number)) - 3].rstrip()} ({number})"
    return name
