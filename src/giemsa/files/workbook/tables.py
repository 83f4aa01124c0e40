"""From a sheet's cells to a table."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Collection
from itertools import islice

import pandas as pd

from giemsa import findings
from giemsa.files.frames import as_cells
from giemsa.files.header import ROWS_SEARCHED, find_header
from giemsa.files.layout import assemble
from giemsa.files.table import RawTable
from giemsa.files.workbook.grid import Grid, Number, PerCent
from giemsa.files.workbook.swapped import unswap

_LIKE_A_THOUSAND = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


def table_of(name: str, place: str, kind: str, grid: Grid, headings: Collection[str]) -> RawTable:
    rows = grid.rows
    first = list(islice(rows, ROWS_SEARCHED))
    header_row = first[find_header([rows[number] for number in first], headings) or 0]
    numbers = [number for number in rows if number > header_row]
    body = [rows[number] for number in numbers]
    width = max(map(len, [rows[header_row], *body]))
    header = rows[header_row] + [""] * (width - len(rows[header_row]))
    by_column = [[row[at] if at < len(row) else "" for row in body] for at in range(width)]
    problems = [
        *_about_formulas(place, grid),
        *_fill_merged(place, grid, header, numbers, by_column),
        *unswap(place, header, by_column),
    ]
    cells, types = [], {}
    commas = any(re.search(r"\d,\d", text) for column in by_column for text in set(column))
    for heading, column in zip(header, by_column, strict=True):
        kinds = {type(text) for text in column if text}
        numeric = kinds <= {Number, PerCent}
        if kinds:
            types[heading.strip()] = "Num" if numeric else "Char"
        if PerCent in kinds:
            message = (
                f"{heading.strip()} has cells formatted as per cent. Each was changed to the "
                "number that it shows: 36% is 36."
            )
            problems.append(_note("FILE-PER-CENT", message, place))
        spelt = list(map(_unmistakable if commas and not numeric else str, column))
        cells.append(as_cells(pd.Series(spelt, dtype="str")))
    choices = {"format": kind, "sheet": grid.title, "header_row": header_row}
    return assemble(
        name, place, header, cells, rows=numbers, choices=choices, problems=problems, types=types
    )


def _note(rule: str, message: str, place: str) -> pd.DataFrame:
    return findings.general(rule, "note", message, file=place, effect="changed")


def _about_formulas(place: str, grid: Grid) -> list[pd.DataFrame]:
    if not grid.uncalculated:
        return []
    message = (
        "Formulas have no saved value and were set aside, the first in cell "
        f"{grid.uncalculated} of the sheet {grid.title}."
    )
    remedy = "Open the workbook in a spreadsheet program, and save it."
    return [
        findings.general("FILE-FORMULA", "error", message, remedy, file=place, effect="set aside")
    ]


def _fill_merged(
    place: str, grid: Grid, header: list[str], numbers: list[int], columns: list[list[str]]
) -> list[pd.DataFrame]:
    """A merged cell's value fills its range. A row that holds nothing else stays no record."""
    filled: dict[int, int] = {}
    for left, top, right, bottom in grid.merges:
        start, end = bisect_left(numbers, top), bisect_right(numbers, bottom)
        if start == end or numbers[start] != top or left > len(columns):
            continue
        value = columns[left - 1][start]
        is_caption = right - left > 1 and sum(map(bool, grid.rows[top])) == 1
        if not value or is_caption:
            continue
        for at in range(left - 1, min(right, len(columns))):
            if count := end - start - (at == left - 1):
                columns[at][start:end] = [value] * (end - start)
                filled[at] = filled.get(at, 0) + count
    if not filled:
        return []
    message = (
        f"Cells are merged in {', '.join(header[at].strip() for at in sorted(filled))}. Each "
        f"cell that they cover was changed to their value ({sum(filled.values()):,} in all)."
    )
    return [_note("FILE-MERGED-CELLS", message, place)]


def _unmistakable(text: str) -> str:
    """Beside typed decimal commas, a stored 1.234 is spelt 1.2340 so that it is no thousand."""
    return (
        f"{text}0" if isinstance(text, Number) and _LIKE_A_THOUSAND.fullmatch(text) else str(text)
    )
