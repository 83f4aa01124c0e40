"""Excel workbooks: one table for each sheet that holds anything."""

import datetime
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import PurePosixPath
from typing import IO, Any

import openpyxl
import pandas as pd

from giemsa import findings
from giemsa.errors import FileError
from giemsa.files import limits
from giemsa.files.frames import as_cells, spell
from giemsa.files.header import ROWS_SEARCHED, find_header
from giemsa.files.layout import assemble
from giemsa.files.options import ReadOptions
from giemsa.files.table import InputFile, RawTable, Unreadable, damaged

_OLE_MARK = b"\xd0\xcf\x11\xe0"
_LAST_ROW = 2**20
_UNCALCULATED = re.compile(
    rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f\b[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_LIKE_A_THOUSAND = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


class _Number(str):
    """The spelling of a cell that the workbook stores as a number."""


def read(
    file: InputFile, options: ReadOptions, headings: Collection[str]
) -> list[RawTable | Unreadable]:
    with file.path.open("rb") as stream, _failures_named(file.name):
        if stream.read(4) == _OLE_MARK:
            raise FileError(
                f"{file.name} has a password, or is an old xls file. Save it as a plain xlsx."
            )
        problems = _inspect(file, stream)
        book = openpyxl.load_workbook(stream, read_only=True, data_only=True, keep_links=False)
        sheets = {sheet.title: _rows(file.name, sheet) for sheet in book.worksheets}
    filled = {title: rows for title, rows in sheets.items() if rows}
    if not filled:
        raise FileError(f"{file.name} is empty. Export it again, or remove it.")
    tables: list[RawTable | Unreadable] = []
    for title, rows in filled.items():
        alone = len(filled) == 1
        name = PurePosixPath(file.name).stem if alone else title
        place = file.name if alone else f"{file.name} [{title}]"
        try:
            tables.append(_table(name, place, title, rows, headings, problems))
        except FileError as error:
            start = " ".join(chain.from_iterable(islice(rows.values(), ROWS_SEARCHED)))
            tables.append(Unreadable(place, name, start, error))
    return tables


@contextmanager
def _failures_named(file: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no data
            yield
    except (FileError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise damaged(file, error) from None


def _inspect(file: InputFile, stream: IO[bytes]) -> list[pd.DataFrame]:
    """Refuse a workbook that is too large inside, and report formulas that have no value."""
    with zipfile.ZipFile(stream) as archive:
        size = sum(part.file_size for part in archive.infolist())
        limits.enforce_unpacked(file.name, file.path.stat().st_size, size, limits.WHOLE_FILE_BYTES)
        for part in sorted(archive.namelist()):
            content = archive.read(part) if "worksheets/" in part else b""
            if b"<f" in content and (cell := _UNCALCULATED.search(content)):
                message = (
                    f"Formulas have no saved value and were set aside, the first in cell "
                    f"{cell[1].decode()} of {PurePosixPath(part).stem}."
                )
                remedy = "Open the workbook in a spreadsheet program, and save it."
                return [
                    findings.general(
                        "FILE-FORMULA", "error", message, remedy, file=file.name, effect="set aside"
                    )
                ]
    return []


def _rows(file: str, sheet: Any) -> dict[int, list[str]]:
    """The rows that hold anything, by their number, as far as their last value."""
    sheet.reset_dimensions()  # other programs state them wrongly
    rows, width = {}, 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        limits.enforce(file, number, _LAST_ROW, "rows in a sheet", "Save it as CSV.")
        row = ["" if cell.value is None else _shown(cell) for cell in cells]
        while row and not row[-1].strip():
            row.pop()
        if row:
            rows[number], width = row, max(width, len(row))
            limits.enforce_shape(f"{file} [{sheet.title}]", number, width)
    return rows


def _shown(cell: Any) -> str:
    """A cell as text, with every stored digit and whatever meaning its format adds."""
    value = cell.value
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    style = cell.number_format
    if style != "General":
        style = re.sub(r'"[^"]*"|\[[^]]*]|\\.', "", style).lower()
    if isinstance(value, datetime.date):
        # Excel makes a typed 2017-10 the first of the month, and shows it without a day.
        if value.day == 1 and "y" in style and "d" not in style:
            return f"{value.year:04}" + (f"-{value.month:02}" if "m" in style else "")
        return spell(value)
    if not isinstance(value, int | float):
        return spell(value)
    if "%" in style:
        return f"{spell(round(value * 100, 10))}%"
    if len(style) > 1 and set(style) == {"0"} and value == int(value):
        return _Number(spell(value).zfill(len(style)))
    return _Number(spell(value))


def _table(
    name: str,
    place: str,
    title: str,
    rows: dict[int, list[str]],
    headings: Collection[str],
    problems: list[pd.DataFrame],
) -> RawTable:
    first = list(islice(rows, ROWS_SEARCHED))
    header_row = first[find_header([rows[number] for number in first], headings) or 0]
    numbers = [number for number in rows if number > header_row]
    body = [rows[number] for number in numbers]
    width = max(map(len, [rows[header_row], *body]))
    header = rows[header_row] + [""] * (width - len(rows[header_row]))
    cells, types = [], {}
    by_column = [[row[at] if at < len(row) else "" for row in body] for at in range(width)]
    commas = any(re.search(r"\d,\d", text) for column in by_column for text in set(column))
    for heading, column in zip(header, by_column, strict=True):
        kinds = {type(text) for text in column if text}
        if kinds:
            types[heading.strip()] = "Num" if kinds == {_Number} else "Char"
        spelt = list(map(_unmistakable if commas and len(kinds) > 1 else str, column))
        cells.append(as_cells(pd.Series(spelt, dtype="str")))
    choices = {"format": "xlsx", "sheet": title, "header_row": header_row}
    return assemble(
        name, place, header, cells, rows=numbers, choices=choices, problems=problems, types=types
    )


def _unmistakable(text: str) -> str:
    """Beside typed decimal commas, a stored 1.234 is spelt 1.2340 so that it is no thousand."""
    return (
        f"{text}0" if isinstance(text, _Number) and _LIKE_A_THOUSAND.fullmatch(text) else str(text)
    )
