"""Figures with one line for each result: forest plots and box plots."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from giemsa.analyses.display import REFERENCE, Axis, Boxes, Cell, Forest
from giemsa.analyses.results import Row
from giemsa.analyses.subset import ALL
from giemsa.report import cells, numbers
from giemsa.report.figures import canvas as page
from giemsa.report.figures.canvas import LINE, TALLEST, WIDTH, Canvas
from giemsa.report.figures.frame import Ends, Scale, across, limits, ticks
from giemsa.report.figures.palette import LOOKS, Look, Palette, looks
from giemsa.report.places import Node, Path, Places, outline

INDENT, STEP, UNDER, APART, GUTTER = 0.12, 0.18, 0.5, 0.085, 0.18
WIDEST_LABEL = 2.6
QUANTILES = ("minimum", "q1", "median", "q3", "maximum")


class Band(NamedTuple):
    """The strip of the figure that one line of the outline takes."""

    node: Node
    words: list[str]
    height: float
    top: float = 0

    @property
    def middle(self) -> float:
        return self.top + self.height / 2


@dataclass
class Lines:
    """A forest's rows by line and then series, and the rows that are only printed."""

    drawn: dict[Path, dict[str, Row]] = field(default_factory=dict)
    counts: dict[Path, Row] = field(default_factory=dict)
    weights: dict[Path, Row] = field(default_factory=dict)
    references: dict[Path, Row] = field(default_factory=dict)
    heterogeneity: dict[Path, Row] = field(default_factory=dict)
    order: list[Path] = field(default_factory=list)

    @property
    def rows(self) -> list[Row]:
        return [row for own in self.drawn.values() for row in own.values()]

    @property
    def series(self) -> list[str]:
        return list(dict.fromkeys(name for own in self.drawn.values() for name in own))


def lines_of(forest: Forest, places: Places) -> Lines:
    block = places.block
    rows = [row for row in block.rows if row.statistic == forest.statistic]
    keys: list[str] = ["subgroup", *forest.rows]
    if forest.colour == "group" and len({row.group for row in rows}) > len(LOOKS):
        rows = [row for row in rows if row.group == ALL]
    if forest.first:
        rows = _highest([row for row in rows if getattr(row, keys[-1])], forest, places)
    by = [forest.colour] if forest.colour else []
    keys += places.telling_apart(rows, [*keys, *by])

    def placed(statistic: str | None) -> dict[Path, Row]:
        return {places.path(row, keys): row for row in block.rows if row.statistic == statistic}

    lines = Lines(weights=placed("weight"), references=placed(REFERENCE) if forest.by_level else {})
    for row in rows:
        series = " / ".join(places.path(row, by))
        lines.drawn.setdefault(places.path(row, keys), {})[series] = row
    lines.counts = placed(forest.counts or forest.statistic)
    spread, pooled = placed("I2"), defaultdict[Path, list[Path]](list)
    for path, row in ((p, r) for p, own in lines.drawn.items() for r in own.values()):
        pooled[path[:-1]] += [path] * (row.level in forest.pooled)
    for parent, own in pooled.items():
        if own and parent in spread:
            lines.heterogeneity[*parent, _heterogeneity(spread[parent])] = spread[parent]
    last = {path for own in pooled.values() for path in own}
    shown = {*lines.drawn, *lines.references} - last
    first = placed(forest.counts) if forest.counts else {}
    lines.order = [path for path in {**first, **lines.drawn} if path in shown]
    lines.order += [*(path for path in lines.drawn if path in last), *lines.heterogeneity]
    return lines


def forest_numbers(forest: Forest, lines: Lines) -> list[Row]:
    shown = set(lines.order)
    printed = (lines.references, lines.counts if forest.counts else {}, lines.weights)
    beside = [row for each in printed for path, row in each.items() if path in shown]
    return [*lines.rows, *beside, *lines.heterogeneity.values()]


def _heterogeneity(row: Row) -> str:
    p = numbers.p_value(row.p)
    return f"I² = {numbers.fixed(row.value * 100, 1)}%, p {p if p[0] == '<' else f'= {p}'}"


def draw_forest(forest: Forest, lines: Lines, places: Places, palette: Palette) -> list[Canvas]:
    """A long one is in parts, each with the headings and the axis."""
    rows, series = lines.rows, lines.series
    own = looks(series, palette)
    names = [] if series == [""] else series
    spots = page.packed(names, WIDTH)
    before, after = _columns(forest, lines) if len(series) == 1 else ({}, {})
    top = (spots[-1][1] + 1.5 if spots else 0) * LINE + (LINE + 0.05) * bool(after)
    bands, left = _bands(lines.order, max(STEP, APART * len(series) + 0.08))
    # Each column of text is set against its right edge.
    edges, right = {}, WIDTH - 0.03
    for heading, texts in before.items():
        edges[heading] = left = left + _widest(heading, texts)
    for heading, texts in reversed(after.items()):
        edges[heading], right = right, right - _widest(heading, texts) - GUTTER
    axis = replace(forest.axis, label=forest.axis.label or places.parameter(rows[0].parameter))
    x = Scale(axis, _ends(rows, axis), left + GUTTER, right - 0.12 * (not after))
    parts = []
    for part in _parts(bands, top):
        canvas = _started(part, x, striped=len(series) > 1)
        for name, (along, line) in zip(names, spots, strict=True):
            canvas.key(along, (line + 0.5) * LINE, name, own[name]._replace(dashes=""), True)
        for heading, texts in (before | after).items():
            canvas.text(edges[heading], top - LINE * 0.7, heading, "end bold")
            for band in (band for band in part if band.node.path in texts):
                canvas.text(edges[heading], band.middle, texts[band.node.path], "end")
        if after:
            canvas.rule((0, top), (WIDTH, top))
        for number, name in enumerate(series):
            shift = APART * (number - (len(series) - 1) / 2)
            _estimates(canvas, forest, lines, part, name, shift, x, own[name])
        parts.append(canvas)
    return parts


Columns = dict[str, dict[Path, str]]


def _columns(forest: Forest, lines: Lines) -> tuple[Columns, Columns]:
    """The text to the left of the plot and to its right, by heading and line."""
    percent = forest.axis.percent
    cell = Cell("", percent=percent, decimals=1 if percent else None)
    texts = cells.texts([cells.Source(cell, row, {}, None) for row in lines.rows])
    estimates = dict(zip(lines.drawn, texts, strict=True))
    estimates |= dict.fromkeys(lines.references, "Reference")
    counted = {path: row for path, row in lines.counts.items() if math.isfinite(row.n)}
    counts = {
        path: "/".join(numbers.fixed(each) for each in (row.events, row.n) if math.isfinite(each))
        for path, row in counted.items()
    }
    weights = {path: numbers.fixed(row.value * 100, 1) for path, row in lines.weights.items()}
    heading = "n/N" if any("/" in text for text in counts.values()) else "N"
    after = {f"{'%' if percent else 'Estimate'} (95% CI)": estimates, "Weight, %": weights}
    return {heading: counts} if counts else {}, {name: own for name, own in after.items() if own}


def _widest(heading: str, texts: dict[Path, str]) -> float:
    return max(map(page.text_width, (heading, *texts.values())))


def _estimates(
    canvas: Canvas,
    forest: Forest,
    lines: Lines,
    part: Sequence[Band],
    series: str,
    shift: float,
    x: Scale,
    look: Look,
) -> None:
    found = []
    for band in part:
        path, y = band.node.path, band.middle + shift
        if path in lines.references:
            canvas.points([x(lines.references[path].value)], [y], look._replace(marker="s"), 3)
        if (row := lines.drawn.get(path, {}).get(series)) is None:
            continue
        if row.level in forest.pooled and math.isfinite(row.upper - row.lower):
            corners = x([row.lower, row.value, row.upper, row.value])
            canvas.area(corners, [y, y - 0.07, y, y + 0.07], look.colour)
            found.append((y, math.nan, row.lower, row.upper))
        elif path in lines.weights:
            # A square's area follows its weight.
            size = max(12 * math.sqrt(lines.weights[path].value), 2.5)
            canvas.points([x(row.value)], [y], look._replace(marker="s"), size)
            found.append((y, math.nan, row.lower, row.upper))
        else:
            found.append((y, row.value, row.lower, row.upper))
    at, value, lower, upper = np.array(found, float).reshape(-1, 4).T
    canvas.segments((x(lower), at, x(upper), at), look.colour, 1.1)
    canvas.points(x(value), at, look, 4.5)
    for cut, end, arrow in ((lower < x.ends[0], x.start, "<"), (upper > x.ends[1], x.stop, ">")):
        if cut.any():
            canvas.points([end] * cut.sum(), at[cut], look._replace(marker=arrow), 4)


def draw_boxes(boxes: Boxes, places: Places) -> list[Canvas]:
    """One plot for each parameter and variable, since each has a scale of its own."""
    figures: dict[tuple[str, str], dict[Path, dict[str, Row]]] = defaultdict(dict)
    for row in box_numbers(places):
        path = places.path(row, ("subgroup", "group"))
        figures[row.parameter, row.term].setdefault(path, {})[row.statistic] = row
    drawn, colour = [], LOOKS[0].colour
    for (parameter, term), lines in figures.items():
        bands, left = _bands(lines, 0.25)
        name = boxes.axis.label or ": ".join(filter(None, (places.parameter(parameter), term)))
        values = {path: [own[each].value for each in QUANTILES] for path, own in lines.items()}
        axis = replace(boxes.axis, label=name)
        x = Scale(axis, limits(values.values(), axis), left, WIDTH - 0.85)
        for part in _parts(bands, 0.05):
            canvas = _started(part, x)
            for band in (band for band in part if band.node.path in lines):
                (lowest, q1, median, q3, highest), y = x(values[band.node.path]), band.middle
                canvas.rule((lowest, y), (highest, y), colour, 0.9)
                canvas.box(q1, y - 0.075, q3, y + 0.075, "#ddd3ec", colour)
                canvas.rule((median, y - 0.075), (median, y + 0.075), colour, 2)
                count = f"n = {lines[band.node.path]['median'].n:,.0f}"
                canvas.text(WIDTH - 0.03, y, count, "end")
            drawn.append(canvas)
    return page.stacked(drawn)


def box_numbers(places: Places) -> list[Row]:
    return [row for row in places.block.rows if row.statistic in QUANTILES]


def _highest(rows: list[Row], forest: Forest, places: Places) -> list[Row]:
    """The lines with the most events, most first."""
    events: dict[Path, float] = defaultdict(float)
    for row in rows:
        events[places.path(row, forest.rows)] += row.events
    kept = sorted(events, key=lambda path: -events[path])[: forest.first]
    ranks = {path: rank for rank, path in enumerate(kept)}
    rows = [row for row in rows if places.path(row, forest.rows) in ranks]
    return sorted(rows, key=lambda row: ranks[places.path(row, forest.rows)])


def _bands(paths: Collection[Path], step: float) -> tuple[list[Band], float]:
    """The bands, and the width of their labels."""
    bands, left, filled = [], 0.0, set(paths)
    for node in outline(paths):
        indent, own = INDENT * max(len(node.path) - 1, 0), node.path in filled
        room = (WIDEST_LABEL if own else WIDTH - 1.2) - indent
        words = page.wrapped(node.path[-1] if node.path else ALL, room, 3)
        if own:
            left = max(left, indent + max(map(page.text_width, words)) + 0.15)
        bands.append(Band(node, words, max(step if own else STEP + 0.02, 0.14 * len(words) + 0.04)))
    return bands, max(left, 1.0)


def _parts(bands: Sequence[Band], top: float) -> Iterator[list[Band]]:
    """Of even height, each short enough for a page. One that starts under headings repeats them."""
    headings = {band.node.path: band for band in bands if band.node.is_heading}
    whole, room = sum(band.height for band in bands), max(TALLEST - top - UNDER, 3)
    # A part may need room for the headings that it repeats.
    room -= whole > room
    even = whole / math.ceil(whole / room)
    part: list[Band] = []
    bottom, filled = top, 0.0
    for band in bands:
        # A break is best before a heading, and never falls just after one.
        full = filled + band.height > room or (band.node.is_heading and filled > even - 0.4)
        if part and full and not part[-1].node.is_heading and whole > room:
            yield part
            part, bottom, filled = [], top, 0.0
            for depth in range(1, len(band.node.path)):
                above = headings[band.node.path[:depth]]
                words = [*above.words[:-1], f"{above.words[-1]} (continued)"]
                part.append(Band(Node(("",) * depth, True), words, above.height, bottom))
                bottom += above.height
        part.append(band._replace(top=bottom))
        bottom, filled = bottom + band.height, filled + band.height
    yield part


def _started(bands: Sequence[Band], x: Scale, striped: bool = False) -> Canvas:
    """With the labels and the axis."""
    top, bottom = bands[0].top, bands[-1].top + bands[-1].height
    canvas = Canvas(bottom + UNDER)
    for band in bands[::2] if striped else ():
        canvas.rule((0, band.middle), (WIDTH, band.middle), page.WASH, band.height * page.POINTS)
    across(canvas, x, top, bottom, ticks(x.axis, x.ends, 7 if x.stop - x.start > 3 else 5), True)
    for band in bands:
        indent = 0.02 + INDENT * max(len(band.node.path) - 1, 0)
        for number, words in enumerate(band.words):
            y = band.middle + 0.14 * (number - (len(band.words) - 1) / 2)
            canvas.text(indent, y, words, "bold" * band.node.is_heading)
    return canvas


def _ends(rows: Sequence[Row], axis: Axis) -> Ends:
    """One very wide interval is cut short rather than squash the others."""
    values, bounds = [r.value for r in rows], np.array([(r.lower, r.upper) for r in rows], float)
    low, high = limits([values], axis)
    widths = np.diff(bounds[np.isfinite(bounds).all(axis=1)])
    if axis.log:
        bounds = np.where(bounds > 0, bounds.clip(low / 20, high * 20), np.nan)
    elif len(widths):
        reach = max(high - low, 2 * np.median(widths))
        bounds = bounds.clip(low - reach, high + reach)
    return limits([values, bounds], axis, from_zero=not axis.lines)
