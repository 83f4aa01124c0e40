"""Figures with one line for each result: forest plots and box plots."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from giemsa.analyses.display import Axis, Boxes, Cell, Forest
from giemsa.analyses.results import Row
from giemsa.analyses.subset import ALL
from giemsa.report import cells
from giemsa.report.figures import canvas as page
from giemsa.report.figures.canvas import LINE, WIDTH
from giemsa.report.figures.frame import Frame, limits, ticks
from giemsa.report.places import Node, Path, Places, outline

INDENT, STEP, UNDER = 0.14, 0.21, 0.55
WIDEST_LABEL = 3.2
QUANTILES = ("minimum", "q1", "median", "q3", "maximum")


class Band(NamedTuple):
    """The strip of the figure that one line of the outline takes."""

    node: Node
    words: list[str]
    top: float
    height: float

    @property
    def middle(self) -> float:
        return self.top + self.height / 2


def draw_forest(forest: Forest, places: Places) -> list[str]:
    rows = [row for row in places.block.rows if row.statistic == forest.statistic]
    keys: list[str] = ["subgroup", *forest.rows]
    if forest.colour == "group" and len({row.group for row in rows}) > len(page.COLOURS):
        rows = [row for row in rows if row.group == ALL]
    if forest.first:
        rows = _highest([row for row in rows if getattr(row, keys[-1])], forest, places)
    if not any(math.isfinite(row.value) for row in rows):
        return []
    by = [forest.colour] if forest.colour else []
    keys += places.telling_apart(rows, [*keys, *by])
    series = {path: n for n, path in enumerate(dict.fromkeys(places.path(r, by) for r in rows))}
    lines: dict[Path, list[Row]] = defaultdict(list)
    for row in rows:
        lines[places.path(row, keys)].append(row)
    names = _legend(list(series))
    spots = page.packed(names, WIDTH)
    top = (spots[-1][1] + 1.5) * LINE if spots else 0.05
    bands, left = _bands(lines, top, max(STEP, 0.085 * len(series) + 0.1))
    cell = Cell("", percent=forest.axis.percent, decimals=1 if forest.axis.percent else None)
    texts = cells.texts([cells.Source(cell, row, {}, None) for row in rows])
    printed = dict(zip(map(id, rows), texts, strict=True)) if len(series) == 1 else {}
    right = max(map(page.text_width, printed.values()), default=0) + 0.2

    label = forest.axis.label or places.parameter(rows[0].parameter)

    with page.canvas(bands[-1].top + bands[-1].height + UNDER) as canvas:
        for band in bands[::2] if len(series) > 1 else ():
            canvas.rule(
                (0, band.middle), (WIDTH, band.middle), page.WASH, band.height * page.POINTS
            )
        frame, ends = _frame(canvas, bands, left, right), _ends(rows, forest.axis)
        frame.across(forest.axis, ends, label, ticks(forest.axis, ends, 7), grid=True)
        for number, (name, (x, line)) in enumerate(zip(names, spots, strict=True)):
            canvas.key(x, (line + 0.5) * LINE, name, number, marked=True)
        points = defaultdict(list)
        for band in bands:
            for row in lines.get(band.node.path, ()):
                number = series[places.path(row, by)]
                y = band.middle + 0.085 * (number - (len(series) - 1) / 2)
                points[number].append((y, row.value, row.lower, row.upper))
                if printed:
                    canvas.text(WIDTH - 0.03, y, printed[id(row)], "end")
        for number, found in points.items():
            _intervals(frame.axes, np.array(found, dtype=float), ends, number)
        return [canvas.svg()]


def draw_boxes(boxes: Boxes, places: Places) -> list[str]:
    """One figure for each parameter and variable, since each has a scale of its own."""
    figures: dict[tuple[str, str], dict[Path, dict[str, Row]]] = defaultdict(dict)
    for row in places.block.rows:
        if row.statistic in QUANTILES:
            path = places.path(row, ("subgroup", "group"))
            figures[row.parameter, row.term].setdefault(path, {})[row.statistic] = row
    drawn = []
    for (parameter, term), lines in figures.items():
        bands, left = _bands(lines, 0.05, 0.27)
        name = boxes.axis.label or ": ".join(filter(None, (places.parameter(parameter), term)))
        with page.canvas(bands[-1].top + bands[-1].height + UNDER) as canvas:
            frame = _frame(canvas, bands, left, 0.85)
            own = [band for band in bands if band.node.path in lines]
            found = np.array([[lines[b.node.path][q].value for q in QUANTILES] for b in own])
            axes, ends = frame.axes, limits([found], boxes.axis)
            frame.across(boxes.axis, ends, name, ticks(boxes.axis, ends, 7), grid=True)
            y, colour = np.array([band.middle for band in own]), page.colour(0)
            axes.hlines(y, found[:, 0], found[:, 4], color=colour, lw=0.9, zorder=1)
            width = found[:, 3] - found[:, 1]
            axes.barh(y, width, 0.15, found[:, 1], color="#ddd3ec", edgecolor=colour, lw=0.8)
            axes.vlines(found[:, 2], y - 0.075, y + 0.075, color=colour, lw=2)
            for band in own:
                count = f"n = {lines[band.node.path]['median'].n:,.0f}"
                canvas.text(WIDTH - 0.03, band.middle, count, "end")
            drawn.append(canvas.svg())
    return drawn


def _legend(series: Sequence[Path]) -> list[str]:
    if list(series) == [()]:
        return []
    return [" / ".join(path) for path in series]


def _highest(rows: list[Row], forest: Forest, places: Places) -> list[Row]:
    """The lines with the most events, most first."""
    events: dict[Path, float] = defaultdict(float)
    for row in rows:
        events[places.path(row, forest.rows)] += row.events
    kept = sorted(events, key=lambda path: -events[path])[: forest.first]
    ranks = {path: rank for rank, path in enumerate(kept)}
    rows = [row for row in rows if places.path(row, forest.rows) in ranks]
    return sorted(rows, key=lambda row: ranks[places.path(row, forest.rows)])


def _bands(paths: Iterable[Path], top: float, step: float) -> tuple[list[Band], float]:
    """The bands, and the width of their labels."""
    bands, left = [], 0.0
    for node in outline(paths):
        indent = INDENT * max(len(node.path) - 1, 0)
        room = (
            WIDTH - indent if node.is_heading and node.path not in paths else WIDEST_LABEL - indent
        )
        words = page.wrapped(node.path[-1] if node.path else "All", room)
        if node.path in paths:
            left = max(left, indent + max(map(page.text_width, words)) + 0.15)
        height = max(step if node.path in paths else STEP + 0.03, 0.15 * len(words) + 0.05)
        bands.append(Band(node, words, top, height))
        top += height
    return bands, max(left, 1.2)


def _frame(canvas: page.Canvas, bands: list[Band], left: float, right: float) -> Frame:
    top, bottom = bands[0].top, bands[-1].top + bands[-1].height
    frame = Frame(canvas, left, top, WIDTH - left - right, bottom - top)
    frame.axes.set_ylim(bottom, top)
    for band in bands:
        x = INDENT * max(len(band.node.path) - 1, 0)
        for number, words in enumerate(band.words):
            y = band.middle + 0.15 * (number - (len(band.words) - 1) / 2)
            canvas.text(x, y, words, "bold" * band.node.is_heading)
    return frame


def _ends(rows: Sequence[Row], axis: Axis) -> tuple[float, float]:
    """One very wide interval is cut short rather than squash the others."""
    values, bounds = [r.value for r in rows], np.array([(r.lower, r.upper) for r in rows], float)
    low, high = limits([values], axis)
    widths = np.diff(bounds)[np.isfinite(bounds).all(axis=1)]
    if axis.log:
        bounds = np.where(bounds > 0, bounds.clip(low / 20, high * 20), np.nan)
    elif len(widths):
        reach = max(high - low, 2 * np.median(widths))
        bounds = bounds.clip(low - reach, high + reach)
    return limits([values, bounds], axis, from_zero=not axis.lines)


def _intervals(axes: Axes, found: np.ndarray, ends: tuple[float, float], series: int) -> None:
    y, value, lower, upper = found.T
    colour = page.colour(series)
    axes.hlines(y, lower.clip(*ends), upper.clip(*ends), color=colour, lw=1.1)
    axes.plot(value, y, page.marker(series), color=colour, ms=4)
    for cut, end, arrow in ((lower < ends[0], ends[0], "<"), (upper > ends[1], ends[1], ">")):
        if cut.any():
            axes.plot([end] * cut.sum(), y[cut], arrow, color=colour, ms=3.5, clip_on=False)
