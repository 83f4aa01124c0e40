"""What a block's results rest on, as one table of counts rather than a footnote on each cell."""

from collections import defaultdict
from collections.abc import Iterator

from giemsa.analyses.basis import UNKNOWN_VALUE, Basis
from giemsa.analyses.results import Row
from giemsa.plurals import counted
from giemsa.report.places import Path, Places, outline
from giemsa.report.tables import Entry, Grid, Line
from giemsa.report.text import listed

CAPTION = "What the results rest on: numbers of subjects"
GROUP = ("subgroup", "parameter", "group")


def basis_grid(places: Places) -> Grid | None:
    """None if no doubt touches a result. Unknown values alone show in the results' own table."""
    bases = dict(_lines(places))
    words = list(dict.fromkeys(tally.words for basis in bases.values() for tally in basis.tallies))
    if not words:
        return None
    unknown = any(basis.unknown for basis in bases.values())
    columns = _headings(["subjects", *words, *[UNKNOWN_VALUE] * unknown])
    lines = []
    for path, is_heading in outline(bases):
        texts = dict.fromkeys(columns, "")
        if basis := bases.get(path):
            texts = dict.fromkeys(columns, "0") | {"subjects": f"{basis.subjects:,}"}
            texts |= {UNKNOWN_VALUE: f"{basis.unknown:,}"} if unknown else {}
            for tally in basis.tallies:
                total = f"\n{counted(tally.total, tally.unit)}" if tally.unit else ""
                texts[tally.words] = f"{tally.subjects:,}{total}"
        lines.append(Line(path, is_heading, [Entry(text) for text in texts.values()]))
    return Grid(CAPTION, "", list(columns.values()), lines, folded=True)


def pointer(grid: Grid) -> str:
    """The sentence under the results that says which doubts there are."""
    kinds = list(dict.fromkeys(column[0][0].lower() + column[0][1:] for column in grid.columns[1:]))
    return f"Table {grid.number} counts the subjects {listed(kinds)}."


def _lines(places: Places) -> Iterator[tuple[Path, Basis]]:
    """One line for a group whose results all rest on the same, else one for each that differs."""
    by_group: dict[Path, list[Row]] = defaultdict(list)
    terms: dict[Path, set[str]] = defaultdict(set)
    for row in places.block.rows:
        terms[_kind(row, row.statistic)].add(row.term)
    doubted = [row for row in places.block.rows if row.basis and row.basis.tallies]
    for path, row in zip(places.paths(doubted, GROUP), doubted, strict=True):
        by_group[path].append(row)
    for path, rows in by_group.items():
        # No term needs naming if these are all the terms of their kind of result.
        named = {row.term for row in rows}
        alike = all(
            row.basis == rows[0].basis and terms[_kind(rows[0], row.statistic)] <= named
            for row in rows
        )
        found: dict[Path, Basis] = {}
        for row in rows:
            assert row.basis is not None
            own = path if alike else path + places.path(row, ["term"])
            if found.setdefault(own, row.basis) != row.basis:
                found[own + places.path(row, ["level"])] = row.basis
        yield from found.items()


def _kind(row: Row, statistic: str) -> Path:
    return row.subgroup, row.parameter, row.group, statistic


def _headings(words: list[str]) -> dict[str, Path]:
    """Those that differ only in brackets, as the rules of censoring do, share a heading."""
    parts = {each: each.removesuffix(")").split(" (", 1) for each in words}
    heads = list(dict.fromkeys(own[0] for own in parts.values()))
    ordered = sorted(parts.items(), key=lambda each: heads.index(each[1][0]))
    return {each: tuple(word[:1].upper() + word[1:] for word in own) for each, own in ordered}
