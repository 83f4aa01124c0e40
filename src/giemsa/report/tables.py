"""Results laid out as the table that their kind declares, for the page and the workbook alike."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import groupby
from typing import NamedTuple

from giemsa.analyses.display import TableLayout
from giemsa.analyses.results import NOT_ESTIMATED, Row
from giemsa.analyses.subset import ALL
from giemsa.report import cells
from giemsa.report.places import Path, Places, outline

# The columns, and the letters in them, that a page holds.
WIDEST, LETTERS = 7, 100


class Entry(NamedTuple):
    text: str = ""
    footnotes: tuple[int, ...] = ()


class Line(NamedTuple):
    path: Path
    is_heading: bool
    entries: Sequence[Entry]

    @property
    def is_bare(self) -> bool:
        return not any(entry.text for entry in self.entries)


@dataclass(frozen=True)
class Grid:
    """`columns` are paths too: all but the last word span several columns."""

    caption: str
    corner: str
    columns: Sequence[Path]
    lines: Sequence[Line]
    footnotes: Sequence[str] = ()
    folded: bool = False
    number: str = ""
    # The notes that the footnotes carry, by where they belong.
    noted: frozenset[Path] = field(default=frozenset(), compare=False)

    def header(self) -> list[list[tuple[str, int]]]:
        """For each line of the header, its words and how many columns each spans."""
        depth = max(map(len, self.columns))
        padded = [("",) * (depth - len(path)) + path for path in self.columns]
        return [
            [
                (start[-1], len(list(same)))
                for start, same in groupby(path[: level + 1] for path in padded)
            ]
            for level in range(depth)
        ]

    @property
    def filled(self) -> list[Line]:
        return [line for line in self.lines if not line.is_bare]

    @property
    def fits(self) -> bool:
        """Whether the page has room for every cell without breaking its lines."""
        columns = zip(*(line.entries for line in self.lines), strict=True)
        texts = ("\n".join(entry.text for entry in column).split("\n") for column in columns)
        return sum(max(map(len, column)) + 2 for column in texts) <= LETTERS

    def pages(self, widest: int = WIDEST) -> Iterator["Grid"]:
        """A table too wide for the page, in parts that keep a group's columns together."""
        spanned = any(len(path) > 1 for path in self.columns)
        if len(self.columns) <= widest + (0 if spanned else 1):
            yield self
            return
        parts: list[list[int]] = [[]]
        for _, same in groupby(range(len(self.columns)), lambda at: self.columns[at][:1]):
            together = list(same)
            if len(parts[-1]) + len(together) > widest and parts[-1]:
                parts.append([])
            for position in together:
                parts += [[]] if len(parts[-1]) == widest else []
                parts[-1].append(position)
        for part in parts:
            lines = [line._replace(entries=[line.entries[i] for i in part]) for line in self.lines]
            yield replace(self, columns=[self.columns[i] for i in part], lines=lines)


def lay_out(table: TableLayout, places: Places) -> Grid | None:
    """None if no result belongs in this table."""
    estimated = [row for row in places.block.rows if row.statistic != NOT_ESTIMATED]
    wanted = {cell.statistic for cell in table.cells}
    rows = [row for row in estimated if None in wanted or row.statistic in wanted]
    if not rows:
        return None
    down, across = _keys(table, places, rows)
    companions: dict[tuple[Path, Path], dict[str, Row]] = defaultdict(dict)
    order = {cell.heading: rank for rank, cell in reversed(list(enumerate(table.cells)))}
    spots, sources, ranks = [], [], {}
    placed = zip(places.paths(estimated, down), places.paths(estimated, across), strict=True)
    for row, (line, column) in zip(estimated, placed, strict=True):
        beside = companions[line, column]
        beside[row.statistic] = row
        for number, cell in enumerate(table.cells):
            if cell.statistic not in (None, row.statistic):
                continue
            heading = (cell.heading,) if cell.heading else ()
            spot = (line + heading, column) if table.stacked else (line, column + heading)
            ranks[spot[0] if table.stacked else spot[1]] = order[cell.heading]
            scale = (row.parameter, row.term if table.stacked else (number, row.statistic))
            spots.append(spot)
            sources.append(cells.Source(cell, row, beside, scale))

    entries, marked, noted, otherwise = {}, set(), set(), {}
    footnotes: dict[str, int] = {}
    for spot, source, text in zip(spots, sources, cells.texts(sources), strict=True):
        note = source.row.note
        carries = note and _shows_value(source, table) and id(source.row) not in marked
        if text and carries:
            marked.add(id(source.row))
            noted.add(note_place(source.row))
            marks = () if note in text else (footnotes.setdefault(note, len(footnotes) + 1),)
            entries[spot] = Entry(text, marks)
        elif text:
            entries[spot] = Entry(text)
        otherwise[spot[0] if table.stacked else spot[1]] = source.cell.otherwise
    if not entries:
        return None

    columns = _columns(places, across, rows, [column for _, column in entries], table, ranks)
    blank = cache(Entry)
    lines, filled = [], dict.fromkeys(line for line, _ in entries)
    for path, is_heading in outline(filled, lambda path: ranks.get(path, 0) * table.stacked):
        found = [Entry()] * len(columns)
        if path in filled:
            found = [
                entries.get((path, column)) or blank(otherwise[path if table.stacked else column])
                for column in columns
            ]
        lines.append(Line(path, is_heading, found))
    names = {"group": places.block.grouped_by, "term": table.term_heading}
    used = [key for key in down if key in names and any(places.paths(rows, [key]))]
    corner = " / ".join(filter(None, map(names.get, used)))
    columns = [column or (ALL,) for column in columns]
    return Grid(
        table.caption, corner, columns, lines, list(footnotes), table.folded, noted=frozenset(noted)
    )


def note_place(row: Row) -> Path:
    return row.subgroup, row.parameter, row.group, row.statistic, row.note


def _shows_value(source: cells.Source, table: TableLayout) -> bool:
    """A note goes on the cell that shows the row's value, or on any cell if none does."""
    own = [cell for cell in table.cells if cell.statistic in (None, source.row.statistic)]
    valued = [cell for cell in own if "value" in cells.fields(cell.template)]
    return source.cell in valued or not valued or source.row.p == source.row.p


def _keys(table: TableLayout, places: Places, rows: Sequence[Row]) -> tuple[list[str], list[str]]:
    down: list[str] = ["subgroup", *table.rows]
    across: list[str] = list(table.columns)
    if across == ["group"] and all(row.group == ALL for row in rows):
        down, across = down[1:], ["subgroup"]
    every = any(cell.statistic is None for cell in table.cells)
    if every:
        return down + places.telling_apart(rows, [*down, *across], ("statistic",)), across
    return down + places.telling_apart(rows, [*down, *across, "statistic"]), across


def _columns(
    places: Places,
    across: Sequence[str],
    rows: Sequence[Row],
    filled: Sequence[Path],
    table: TableLayout,
    ranks: dict[Path, int],
) -> list[Path]:
    if across == ["group"]:
        last = len(places.group_order)
        rows = sorted(rows, key=lambda row: places.group_order.get(row.group, last))
    position = {head: rank for rank, head in enumerate(dict.fromkeys(places.paths(rows, across)))}

    def order(column: Path) -> tuple[int, int]:
        head = column if column in position else column[:-1]
        return position[head], 0 if table.stacked else ranks[column]

    return sorted(dict.fromkeys(filled), key=order)
