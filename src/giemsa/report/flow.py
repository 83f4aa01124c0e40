"""A flow diagram, as boxes for the page to lay out. Their text wraps and can be searched."""

from collections.abc import Sequence
from typing import NamedTuple

from giemsa.analyses.display import Flow
from giemsa.analyses.results import Row
from giemsa.analyses.subset import ALL
from giemsa.report.numbers import counted, fixed
from giemsa.report.places import Places

MOST_BRANCHES = 5


class Box(NamedTuple):
    """A stage, a side box of those excluded, or a breakdown of the last stage."""

    style: str
    title: str
    size: str
    lines: list[tuple[str, str]]


class Diagram(NamedTuple):
    title: str
    trunk: list[Box]
    branches: list[list[Box]]


def diagrams(places: Places) -> list[Diagram]:
    """One for each subgroup. With many groups it shows them together, and the table has each."""
    rows = [row for row in places.block.rows if row.statistic in (*Flow.STATISTICS, "studies")]
    found = []
    for subgroup in dict.fromkeys(row.subgroup for row in rows):
        own = [row for row in rows if row.subgroup == subgroup]
        trunk = _boxes([row for row in own if row.group == ALL])
        groups = places.ordered_groups(row.group for row in own if row.group != ALL)
        branches = []
        for group in groups if len(groups) <= MOST_BRANCHES else ():
            arm = [row for row in own if row.group == group]
            first, *rest = _boxes(arm)
            parted = [box.title for box in trunk].index(first.title)
            branches.append(
                [first._replace(title=" / ".join(places.words(arm[0], "group"))), *rest]
            )
        if branches:
            trunk = trunk[: parted + 1]
        found.append(Diagram("" if subgroup == ALL else subgroup, trunk, branches))
    return found


def _boxes(rows: Sequence[Row]) -> list[Box]:
    studies = {(row.term, row.level): row.value for row in rows if row.statistic == "studies"}
    boxes: dict[tuple[str, str], Box] = {}
    for row in rows:
        own = studies.get((row.term, row.level))
        if row.statistic == "included":
            where = f" in {counted(own, 'study', 'studies')}" if own else ""
            count = counted(row.value, "subject") + where
            boxes["stage", row.term] = Box("stage", row.term, count, [])
        elif row.statistic != "studies":
            style, title = (
                ("side", "Excluded") if row.statistic == "excluded" else ("end", row.term)
            )
            box = boxes.setdefault((style, row.term), Box(style, title, "", []))
            lost = f" ({counted(own, 'study', 'studies')} lost)" if own else ""
            if row.value:
                box.lines.append((fixed(row.value), row.level + lost))
    return list(boxes.values())
