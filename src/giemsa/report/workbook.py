"""The report's tables as a workbook, under the same numbers."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import zip_longest

from giemsa.files.write.workbook import Columns, Sheet, sheet_names
from giemsa.report.document import Document
from giemsa.report.exhibits import Plain
from giemsa.report.supplement import Article
from giemsa.report.tables import Entry, Grid

COUNT = re.compile(r"\d{1,3}(,\d{3})*")


def sheets_of(document: Document) -> list[Sheet]:
    title, warning = document.title, "Simulated data" * document.simulated
    sheets = [
        Sheet(f"Table {each.number}", _flat(each.grid), each.caption, _notes(each.grid, each.notes))
        for each in document.tables
    ]
    before = (each for each in document.preface if len(each.cells))
    sheets += [Sheet(each.caption, each.cells, each.caption) for each in before]
    sheets += [sheet for article in document.articles for sheet in _sheets(article)]
    names = sheet_names(["Contents", *(sheet.name for sheet in sheets)])[1:]
    contents = [("Sheet", names), ("Title", [sheet.title for sheet in sheets])]
    sheets.insert(0, Sheet("Contents", contents, title))
    if warning:
        sheets = [replace(sheet, title=f"{sheet.title} ({warning})") for sheet in sheets]
    return sheets


def _sheets(article: Article) -> Iterator[Sheet]:
    outcome = article.outcome
    about = [*(f"{name}: {value}" for name, value in article.facts), outcome.note, outcome.method]
    for piece in article.pieces:
        notes = [*piece.notes, *(f"Not estimated. {why}" for why in piece.failures), *about]
        tables: list[Grid | Plain] = [*piece.grids, *piece.listings]
        for table in tables:
            cells = _flat(table) if isinstance(table, Grid) else table.cells
            title = ". ".join(filter(None, (article.title, piece.heading, table.caption)))
            yield Sheet(f"Table {table.number}", cells, title, _notes(table, notes))


def _notes(table: Grid | Plain, notes: list[str]) -> list[str]:
    footnotes = table.footnotes if isinstance(table, Grid) else ()
    return [*(f"[{n}] {note}" for n, note in enumerate(footnotes, 1)), *filter(None, notes)]


def _flat(grid: Grid) -> Columns:
    """Headings become columns on the left, so that the lines can be filtered and sorted."""
    lines = grid.filled
    paths = list(zip_longest(*(line.path for line in lines)))
    values = zip(*(map(_value, line.entries) for line in lines), strict=True)
    left = [grid.corner, *[""] * len(paths)][: len(paths)]
    names = [*left, *map(": ".join, grid.columns)]
    return list(zip(names, map(list, [*paths, *values]), strict=True))


@lru_cache(4096)
def _value(entry: Entry) -> str | int | None:
    if COUNT.fullmatch(entry.text) and not entry.footnotes:
        return int(entry.text.replace(",", ""))
    marks = "".join(f" [{number}]" for number in entry.footnotes)
    return entry.text.replace("\n", "; ") + marks or None
