"""Figures of a value against a position, in panels: curves, points and bars."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any

import numpy as np

from giemsa.analyses.display import Curves
from giemsa.analyses.results import Marks, Row
from giemsa.analyses.subset import ALL
from giemsa.report.figures import canvas as page
from giemsa.report.figures.canvas import LINE, WIDTH, Canvas
from giemsa.report.figures.frame import Ends, Scale, across, limits, ticks, upward
from giemsa.report.figures.palette import LOOKS, Look, Palette, looks
from giemsa.report.places import Path, Places

LEFT, RIGHT, UNDER, COUNTS, GAP = 0.72, 0.25, 0.52, 0.3, 0.1
# Beyond this, points that coincide are drawn once, which keeps the page small.
MOST_POINTS = 1500


@dataclass
class Panel:
    title: str
    parameter: str
    series: dict[str, Marks] = field(default_factory=dict)
    under: dict[str, Marks] = field(default_factory=dict)


def draw_curves(
    curves: Curves, panels: list[Panel], places: Places, palette: Palette
) -> list[Canvas]:
    """A page breaks between lines of panels."""
    columns = 1 if len(panels) == 1 else 3 if curves.style == "bars" and len(panels) > 4 else 2
    parameters = dict.fromkeys(panel.parameter for panel in panels)
    scales = {parameter: _scales(curves, panels, parameter) for parameter in parameters}
    return page.stacked(
        _line(curves, list(filter(None, line)), columns, scales, places, palette)
        for line in zip_longest(*[iter(panels)] * columns)
    )


def curve_numbers(curves: Curves, places: Places) -> list[Marks]:
    """What is drawn, and what is printed under it."""
    return [
        marks._replace(statistic=name)
        for name in filter(None, (curves.statistic, curves.under))
        for marks in _marks(name, places)
    ]


def _marks(statistic: str | None, places: Places) -> list[Marks]:
    """The statistic's marks, or failing those its rows, gathered into marks."""
    block = places.block
    if given := [marks for marks in block.marks if marks.statistic == statistic]:
        return given
    rows = [row for row in block.rows if row.statistic == statistic and np.isfinite(row.at)]
    # A term that only names the position, such as Day 7, does not make a line of its own.
    positions = {(row.term, row.at) for row in rows}
    naming = len({term for term, _ in positions}) == len(positions)
    lines: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    for row in sorted(rows, key=lambda row: row.at):
        term = ": ".join(filter(None, ("" if naming else row.term, row.level)))
        lines[row.group, term, row.subgroup, row.parameter].append(row)
    order = {place: n for n, place in enumerate(dict.fromkeys(_place(row) for row in rows))}
    gathered = []
    for (group, term, subgroup, parameter), line in lines.items():
        at, value, lower, upper = np.array([(r.at, r.value, r.lower, r.upper) for r in line]).T
        gathered.append(Marks("", at, value, lower, upper, group, term, subgroup, parameter))
    return sorted(gathered, key=lambda marks: order[_place(marks)])


def _place(result: Row | Marks) -> Path:
    return result.parameter, result.subgroup, result.group


def panels_of(curves: Curves, places: Places) -> list[Panel]:
    under = {(*_place(marks), marks.term): marks for marks in _marks(curves.under, places)}
    found = [m for m in _marks(curves.statistic, places) if np.isfinite(_array(m.value)).any()]
    panels: dict[Path, list[Panel]] = {}
    lines = Counter(_place(marks)[:2] for marks in found)
    for marks in found:
        title, group = places.path(marks, ("parameter", "subgroup")), places.words(marks, "group")
        crowded = marks.term and marks.group != ALL and lines[_place(marks)[:2]] > len(LOOKS)
        apart = crowded or curves.style == "bars"
        outer = len(group) if apart else int(curves.panels and len(group) > 1)
        name = " / ".join((*group[outer:], *places.words(marks, "term"))) or ALL
        own = panels.setdefault(title + group[:outer], [])
        if not own or len(own[-1].series) == len(LOOKS):
            own.append(Panel(", ".join(title + group[:outer]), marks.parameter))
        own[-1].series[name] = marks
        if counts := under.get((*_place(marks), marks.term)):
            own[-1].under[name] = counts
    return [panel for own in panels.values() for panel in own]


def _array(values: Any) -> np.ndarray:
    return np.asarray(np.nan if values is None else values, dtype=float)


def _interval_widths(marks: Marks) -> np.ndarray:
    return np.ravel(_array(marks.upper) - _array(marks.lower))


def _scales(curves: Curves, panels: list[Panel], parameter: str) -> list[Ends]:
    own = [m for panel in panels if panel.parameter == parameter for m in panel.series.values()]
    heights = [_array(each) for marks in own for each in (marks.value, marks.lower, marks.upper)]
    if curves.style != "steps" and not curves.y.log:
        # An interval from two or three subjects runs off the panel rather than flatten the rest.
        low, high = limits([marks.value for marks in own], curves.y)
        reach = np.nanmedian(np.concatenate([[0], *map(_interval_widths, own)])) + (high - low) / 2
        heights = [each.clip(low - reach, high + reach) for each in heights]
    from_zero = curves.y.percent or curves.style in ("bars", "steps")
    y = limits(heights, curves.y, from_zero)
    x = limits([marks.at for marks in own], curves.x)
    return [x, (0, y[1]) if curves.style == "bars" else y]


def _line(
    curves: Curves,
    panels: list[Panel],
    columns: int,
    scales: dict[str, list[Ends]],
    places: Places,
    palette: Palette,
) -> Canvas:
    cell = WIDTH / columns
    width = cell - LEFT - RIGHT
    height = (1.35 if curves.style == "bars" else 1.8) * (1.35 if columns == 1 else 1)
    titles = [page.wrapped(panel.title, cell - 0.4, 3) if panel.title else [] for panel in panels]
    keys = [[] if p.under or list(p.series) == [ALL] else list(p.series) for p in panels]
    spots = [page.packed(names, width) for names in keys]
    heading = max(map(len, titles)) * LINE
    top = heading + max((each[-1][1] + 1 for each in spots if each), default=0) * LINE + 0.1
    counts = max(len(panel.under) for panel in panels)
    canvas = Canvas(top + height + UNDER + (counts * COUNTS + LINE if counts else 0) + GAP)
    for position, panel in enumerate(panels):
        left, own = position * cell + LEFT, looks(list(panel.series), palette)
        for number, words in enumerate(titles[position]):
            canvas.text(left - 0.5, (number + 0.5) * LINE, words, "bold")
        for name, (x, line) in zip(keys[position], spots[position], strict=True):
            y, words = heading + (line + 0.5) * LINE, page.wrapped(name, width - 0.2, 1)[0]
            canvas.key(left + x, y, words, own[name], "points" in curves.style)
        ends, heights = scales[panel.parameter]
        if curves.panels:
            ends = limits([marks.at for marks in panel.series.values()], curves.x)
        name = places.parameter(panel.parameter)
        label = page.wrapped(curves.x.label or name, width + 0.5, 1)[0]
        sideways = Scale(replace(curves.x, label=label), ends, left, left + width)
        up = Scale(replace(curves.y, label=curves.y.label or name), heights, top + height, top)
        _panel(canvas, curves, panel, sideways, up, own)
    return canvas


def _panel(
    canvas: Canvas, curves: Curves, panel: Panel, x: Scale, y: Scale, own: dict[str, Look]
) -> None:
    width, height = x.stop - x.start, y.start - y.stop
    positions = np.concatenate([_array(marks.at) for marks in panel.series.values()])
    times = [_array(marks.at).tolist() for marks in panel.under.values()]
    at = max(times, key=len, default=None) or ticks(curves.x, x.ends, 8 if width > 4 else 5)
    lines = page.wrapped(y.axis.label, height + 0.3)
    upward(canvas, y, x.start, x.stop, lines, ticks(curves.y, y.ends, 7 if height > 1.5 else 4))
    across(canvas, x, y.stop, y.start, at, grid=False)
    # Intervals at one position stand side by side, but short of the next position.
    gap, count = np.diff(np.unique(x(positions))).min(initial=np.inf), len(panel.series)
    for order, (name, marks) in enumerate(panel.series.items()):
        dodge = (order - (count - 1) / 2) * min(0.035, gap / count)
        placed = x(marks.at) + dodge * (curves.style == "joined points")
        _series(canvas, curves, marks, placed, y, own[name], len(positions) > MOST_POINTS)
    # Under the axis go each line's name, which is also its legend, and then its counts.
    left, top = x.start - 0.5, y.start + UNDER + 0.02
    if panel.under:
        canvas.text(left, top, f"Number {curves.under}", "faint")
    for number, (name, marks) in enumerate(panel.under.items()):
        line = top + LINE + number * COUNTS
        canvas.key(left, line, page.wrapped(name, width + 0.3, 1)[0], own[name], False)
        for place, value in zip(x(marks.at), _array(marks.value), strict=True):
            canvas.text(place, line + 0.14, f"{value:,.0f}", "middle faint")


def _series(
    canvas: Canvas, curves: Curves, marks: Marks, x: np.ndarray, up: Scale, look: Look, many: bool
) -> None:
    y, lower, upper = (
        up(np.broadcast_to(_array(each), x.shape))
        for each in (marks.value, marks.lower, marks.upper)
    )
    if curves.style == "bars":
        canvas.area(np.repeat(x, 2), np.r_[up.start, np.repeat(y[:-1], 2), up.start], look.colour)
        canvas.segments((x[1:-1], up.start, x[1:-1], np.maximum(y[:-2], y[1:-1])), "#ffffff", 0.5)
    elif curves.style == "points":
        if many:
            x, y = np.unique((np.c_[x, y] * page.POINTS).round(), axis=0).T / page.POINTS
        canvas.points(x, y, look, *((2.2, 0.45) if many else (3, 0.6)))
    elif curves.style == "joined points":
        known = np.isfinite(y)
        canvas.segments((x, lower, x, upper), look.colour, 0.7)
        canvas.line(x[known], y[known], look.colour, 1.2, look.dashes)
        canvas.points(x, y, look, 4)
    else:
        if curves.style == "steps":
            x = np.repeat(x, 2)[1:]
            y, lower, upper = (np.repeat(each, 2)[:-1] for each in (y, lower, upper))
        for band in page.runs(np.c_[x, lower, upper]):
            along, low, high = band.T
            canvas.area(np.r_[along, along[::-1]], np.r_[low, high[::-1]], look.colour, 0.13)
        canvas.line(x, y, look.colour, 1.4, look.dashes)
