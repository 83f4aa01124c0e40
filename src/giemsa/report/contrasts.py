"""A model's contrasts with its reference, each on the line of its own level."""

from dataclasses import replace

from giemsa.analyses.display import COUNTED, REFERENCE, VERSUS
from giemsa.analyses.results import Block, Row
from giemsa.report.places import NESTED

Key = tuple[str, ...]


def key(row: Row) -> Key:
    return row.subgroup, row.parameter, row.group, row.term, row.level


def sides(block: Block) -> dict[Key, tuple[Row, Row]]:
    """By the place of each contrast with a reference, the counts of its level and of that."""
    counts: dict[Key, dict[str, Row]] = {}
    for row in block.rows:
        if row.statistic == COUNTED:
            counts.setdefault(_among(row), {})[row.level] = row
    found = {}
    for reference in (row for row in block.rows if row.statistic == REFERENCE):
        own, name = counts[_among(reference)], reference.level.rpartition(NESTED)[2]
        for row in own.values():
            found[key(row._replace(level=row.level + VERSUS + name))] = row, own[reference.level]
    return found


def _among(row: Row) -> Key:
    return *key(row)[:-1], row.level.rpartition(NESTED)[0]


def by_level(block: Block) -> Block:
    """The counts come first, so that the lines take their order."""
    known = sides(block)
    rows = [
        row._replace(level=known[key(row)][0].level) if key(row) in known else row
        for row in block.rows
    ]
    return replace(block, rows=sorted(rows, key=lambda row: row.statistic != COUNTED))
