"""Sheets written by openpyxl, from values that Excel is known to hold."""

import gzip
import io
import shutil
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.dimensions import ColumnDimension
from openpyxl.writer.excel import ExcelWriter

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


class Column(NamedTuple):
    """`codes` number each row's value among the distinct `values`, in order of appearance.

    Text longer than `wrap` is wrapped. A column with `choices`, even none, is left to be answered.
    """

    heading: str
    label: str | None
    codes: Sequence[int]
    values: Sequence[Any]
    width: int
    wrap: int
    hidden: bool
    choices: Sequence[str] | None


class Book:
    def __init__(self) -> None:
        self._book = _Workbook(write_only=True)
        self._book.properties.creator = "giemsa"
        self._styles: dict[str, Any] = {"": None}

    def add(self, name: str, title: str, columns: Sequence[Column], notes: Sequence[str]) -> None:
        """The name must be legal and new."""
        page: Any = self._book.create_sheet(name)
        top, headings = 3 if title else 1, []
        bottom = top + (len(columns[0].codes) if columns else 0)
        for position, column in enumerate(columns, start=1):
            headings.append(self._cell(page, column.heading, "heading"))
            if column.label is not None:
                headings[-1].comment = Comment(column.label, "giemsa")
            letter = get_column_letter(position)
            size = ColumnDimension(page, letter, column.width, hidden=column.hidden)
            page.column_dimensions[letter] = size
            if column.choices and bottom > top:
                listed = f'"{",".join(column.choices)}"'
                rule = DataValidation(type="list", formula1=listed, allow_blank=True)
                rule.add(f"{letter}{top + 1}:{letter}{bottom}")
                page.data_validations.append(rule)
        page.freeze_panes = f"A{top + 1}"
        if bottom > top:
            page.auto_filter.ref = f"A{top}:{get_column_letter(len(columns))}{bottom}"
        above = [[self._cell(page, title, "title")], []] if title else []
        below = [[], *([self._cell(page, note, "note")] for note in notes)] if notes else []
        body = zip(*(self._cells(page, column) for column in columns), strict=True)
        page._writer = _SheetWriter(page, chain(above, [headings], body, below))

    def _cells(self, page: Any, column: Column) -> Iterator[Cell | None]:
        made: list[Cell | None] = []
        for code in column.codes:
            if code == len(made):
                made.append(self._entry(page, column.values[code], column))
            yield made[code]

    def _entry(self, page: Any, value: Any, column: Column) -> Cell | None:
        if column.choices is not None:
            return self._cell(page, None, "answer")
        is_long = isinstance(value, str) and len(value) > column.wrap
        return None if value is None else self._cell(page, value, "wrapped" * is_long)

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
