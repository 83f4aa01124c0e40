"""A flow diagram: the stages down the page, with those excluded to the side."""

from collections.abc import Sequence
from typing import NamedTuple

from giemsa.analyses.display import Flow
from giemsa.analyses.results import Row
from giemsa.analyses.subset import ALL
from giemsa.report.figures import canvas as page
from giemsa.report.figures.canvas import FAINT, WASH, WIDTH, Canvas
from giemsa.report.figures.palette import LOOKS
from giemsa.report.numbers import counted, fixed
from giemsa.report.places import Places

MOST_BRANCHES = 4
LEADING, PADDING, GAP = 0.145, 0.06, 0.16
EDGE = LOOKS[0].colour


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


def flow_numbers(places: Places) -> list[Row]:
    return [row for row in places.block.rows if row.statistic in (*Flow.STATISTICS, "studies")]


def diagrams(places: Places) -> list[Diagram]:
    """One for each subgroup. With many groups it shows them together, and the table has each."""
    rows = flow_numbers(places)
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
    return [box for box in boxes.values() if box.style == "stage" or box.lines]


def draw_flow(places: Places) -> list[Canvas]:
    """Each level of the diagram is a strip, so that a page can break between them."""
    strips = []
    for diagram in diagrams(places):
        if diagram.title:
            strips.append(Canvas(0.3))
            strips[-1].text(0.02, 0.15, diagram.title, "bold")
        strips += [_strip([box], first=not at) for at, box in enumerate(diagram.trunk)]
        if diagram.branches:
            strips += _branches(diagram.branches)
        strips[-1].height += 0.08
    return page.stacked(strips)


def _branches(branches: list[list[Box]]) -> list[Canvas]:
    """Boxes of one stage stand level, although a branch may have excluded nobody."""
    fork = Canvas(GAP)
    fork.rule((WIDTH / 2, 0), (WIDTH / 2, GAP), EDGE, 0.7)
    ends = _spine(0, len(branches)), max(_spine(len(branches) - 1, len(branches)), WIDTH / 2)
    fork.rule((ends[0], GAP), (ends[1], GAP), EDGE, 0.7)
    levels: dict[tuple[int, bool, str], list[Box | None]] = {}
    for column, branch in enumerate(branches):
        stage = 0
        for box in branch:
            stage += box.style == "stage"
            key = stage, box.style != "stage", box.title * (box.style == "end")
            levels.setdefault(key, [None] * len(branches))[column] = box
    return [fork, *(_strip(levels[key]) for key in sorted(levels, key=lambda key: key[:2]))]


def _strip(boxes: Sequence[Box | None], first: bool = False) -> Canvas:
    cell, alone = WIDTH / len(boxes), len(boxes) == 1
    aside = any(box and box.style == "side" for box in boxes)
    width = min(cell - (0.42 if aside else 0.12), 3.5 if aside or alone else 3.0)
    texts = [_lines(box, width - 2 * PADDING) if box else [] for box in boxes]
    top = 0.02 if first else GAP / 2 if aside else GAP
    canvas = Canvas(top + max(map(len, texts)) * LEADING + 2 * PADDING)
    for column, (box, lines) in enumerate(zip(boxes, texts, strict=True)):
        middle = (column + 0.5) * cell
        spine = _spine(column, len(boxes))
        left = spine + 0.18 if aside else middle - width / 2
        bottom = top + len(lines) * LEADING + 2 * PADDING if aside else canvas.height
        if not first and (box or aside):
            canvas.rule((spine, 0), (spine, canvas.height if aside else top), EDGE, 0.7)
        if box is None:
            continue
        if aside:
            canvas.rule((spine, (top + bottom) / 2), (left, (top + bottom) / 2), EDGE, 0.7)
        elif not first:
            canvas.points([spine], [top - 0.035], LOOKS[0]._replace(marker="v"), 4)
        right = min(left + width, (column + 1) * cell - 0.06)
        fill, edge = (WASH, EDGE) if box.style == "stage" else ("#ffffff", FAINT)
        canvas.box(left, top, right, bottom, fill, edge)
        indent = left + PADDING + _count_width(box)
        for number, (count, words, style) in enumerate(lines):
            y = top + PADDING + (number + 0.5) * LEADING
            if count:
                canvas.text(indent - 0.06, y, count, "end")
            canvas.text((left + right) / 2 if style else indent, y, words, style)
    return canvas


def _spine(column: int, columns: int) -> float:
    """In a branch the arrows run near the left, to leave room for the reasons."""
    cell = WIDTH / columns
    return (column + 0.5) * cell - (min(cell - 0.12, 3.0) / 2 - 0.12) * (columns > 1)


def _count_width(box: Box) -> float:
    return max((page.text_width(count) for count, _ in box.lines), default=0) + 0.06


def _lines(box: Box, width: float) -> list[tuple[str, str, str]]:
    """Each line's count, words and style."""
    lines = [("", words, "middle bold") for words in page.wrapped(box.title, width * 0.92, 6)]
    lines += [("", words, "middle") for words in page.wrapped(box.size, width) if words]
    for count, reason in box.lines:
        for number, words in enumerate(page.wrapped(reason, width - _count_width(box), 8)):
            lines.append(("" if number else count, words, ""))
    return lines
