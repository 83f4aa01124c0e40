"""Figures of a value against a position, in panels: curves, points and bars."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from giemsa.analyses.display import Curves
from giemsa.analyses.results import Marks, Row
from giemsa.analyses.subset import ALL
from giemsa.report.figures import canvas as page
from giemsa.report.figures.canvas import LINE, WIDTH
from giemsa.report.figures.frame import Frame, limits, ticks
from giemsa.report.places import Path, Places

LEFT, RIGHT, UNDER, COUNTS, GAP = 0.72, 0.25, 0.52, 0.33, 0.16
# Beyond this, points are drawn as an image, which keeps the page small.
MOST_POINTS = 1500


@dataclass
class Panel:
    title: str
    parameter: str
    series: dict[str, Marks] = field(default_factory=dict)
    colours: dict[str, int] = field(default_factory=dict)
    under: dict[str, Marks] = field(default_factory=dict)


def draw_curves(curves: Curves, places: Places) -> list[str]:
    """One figure for each line of panels, so that a page can break between them."""
    panels = _panels(curves, places)
    across = 1 if len(panels) == 1 else 3 if curves.style == "bars" and len(panels) > 4 else 2
    scales = {panel.parameter: _scales(curves, panels, panel.parameter) for panel in panels}
    lines = zip_longest(*[iter(panels)] * across)
    return [_line(curves, list(filter(None, line)), across, scales, places) for line in lines]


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


def _panels(curves: Curves, places: Places) -> list[Panel]:
    under = {(*_place(marks), marks.term): marks for marks in _marks(curves.under, places)}
    found = [m for m in _marks(curves.statistic, places) if np.isfinite(_array(m.value)).any()]
    panels: dict[Path, list[Panel]] = {}
    names, lines = [], Counter(_place(marks)[:2] for marks in found)
    for marks in found:
        title, group = places.path(marks, ("parameter", "subgroup")), places.words(marks, "group")
        crowded = marks.term and marks.group != ALL and lines[_place(marks)[:2]] > len(page.COLOURS)
        apart = crowded or curves.style == "bars"
        outer = len(group) if apart else int(curves.panels and len(group) > 1)
        name = " / ".join((*group[outer:], *places.words(marks, "term"))) or ALL
        own = panels.setdefault(title + group[:outer], [])
        if not own or len(own[-1].series) == len(page.COLOURS):
            own.append(Panel(", ".join(title + group[:outer]), marks.parameter))
        own[-1].series[name] = marks
        names.append((places.group_order.get(marks.group, len(places.group_order)), name))
        if counts := under.get((*_place(marks), marks.term)):
            own[-1].under[name] = counts
    # A group keeps its colour from panel to panel, and figure to figure, while colours last.
    ordered = list(dict.fromkeys(name for _, name in sorted(names, key=lambda pair: pair[0])))
    if ordered != [ALL] and all(name in places.group_order or name == ALL for name in ordered):
        ordered = list(dict.fromkeys([*places.group_order, *ordered]))
    flat = [panel for own in panels.values() for panel in own]
    for panel in flat:
        palette = ordered if len(ordered) <= len(page.COLOURS) else list(panel.series)
        panel.colours = {name: palette.index(name) for name in panel.series}
    return flat


def _array(values: Any) -> np.ndarray:
    return np.asarray(np.nan if values is None else values, dtype=float)


def _interval_widths(marks: Marks) -> np.ndarray:
    return np.ravel(_array(marks.upper) - _array(marks.lower))


def _scales(curves: Curves, panels: list[Panel], parameter: str) -> list[tuple[float, float]]:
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
    across: int,
    scales: dict[str, list[tuple[float, float]]],
    places: Places,
) -> str:
    cell = WIDTH / across
    width = cell - LEFT - RIGHT
    height = (1.35 if curves.style == "bars" else 2.0) * (1.45 if across == 1 else 1)
    titles = [page.wrapped(panel.title, cell - 0.3, 3) if panel.title else [] for panel in panels]
    keys = [[] if p.under or list(p.series) == [ALL] else list(p.series) for p in panels]
    spots = [page.packed(names, width) for names in keys]
    heading = max(map(len, titles)) * LINE
    top = heading + max((each[-1][1] + 1 for each in spots if each), default=0) * LINE + 0.1
    counts = max(len(panel.under) for panel in panels)
    below = (counts * COUNTS + LINE) if counts else 0
    with page.canvas(top + height + UNDER + below + GAP) as canvas:
        for position, panel in enumerate(panels):
            left = position * cell + LEFT
            for number, words in enumerate(titles[position]):
                canvas.text(left - 0.5, (number + 0.5) * LINE, words, "bold")
            for name, (x, line) in zip(keys[position], spots[position], strict=True):
                y, words = heading + (line + 0.5) * LINE, page.wrapped(name, width - 0.3, 1)[0]
                canvas.key(left + x, y, words, panel.colours[name], "points" in curves.style)
            frame = Frame(canvas, left, top, width, height)
            _panel(canvas, frame, curves, panel, scales[panel.parameter], places)
        return canvas.svg()


def _panel(
    canvas: page.Canvas,
    frame: Frame,
    curves: Curves,
    panel: Panel,
    scales: list[tuple[float, float]],
    places: Places,
) -> None:
    width, height = frame.right - frame.left, frame.bottom - frame.top
    positions = np.concatenate([_array(marks.at) for marks in panel.series.values()])
    ends, heights = limits([positions], curves.x) if curves.panels else scales[0], scales[1]
    times = [_array(marks.at).tolist() for marks in panel.under.values()]
    at = max(times, key=len, default=None) or ticks(curves.x, ends, 8 if width > 4 else 6)
    own = places.parameter(panel.parameter)
    label = page.wrapped(curves.x.label or own, width + 0.7, 1)[0]
    frame.across(curves.x, ends, label, at, grid=False)
    lines = page.wrapped(curves.y.label or own, height + 0.3)
    frame.upward(curves.y, heights, lines, ticks(curves.y, heights, 7 if height > 1.5 else 4))
    # Intervals at one position stand side by side, but short of the next position.
    gap, count = np.diff(np.unique(positions)).min(initial=np.inf), len(panel.series)
    apart = min((ends[1] - ends[0]) * 0.035 / width, gap / count)
    for order, (name, marks) in enumerate(panel.series.items()):
        dodge = (order - (count - 1) / 2) * apart
        _series(frame.axes, curves, marks, panel.colours[name], dodge, len(positions) > MOST_POINTS)
    # Under the axis go each line's name, which is also its legend, and then its counts.
    left, top = frame.left - 0.5, frame.bottom + UNDER + 0.02
    if panel.under:
        canvas.text(left, top, f"Number {curves.under}", "faint")
    for number, (name, marks) in enumerate(panel.under.items()):
        y = top + LINE + number * COUNTS
        canvas.key(left, y, page.wrapped(name, width + 0.3, 1)[0], panel.colours[name], False)
        for time, value in zip(_array(marks.at), _array(marks.value), strict=True):
            canvas.text(frame.x(time, curves.x, ends), y + 0.15, f"{value:,.0f}", "middle faint")


def _series(
    axes: Axes, curves: Curves, marks: Marks, series: int, dodge: float, many: bool
) -> None:
    x, y, colour = _array(marks.at), _array(marks.value), page.colour(series)
    lower, upper = (np.broadcast_to(_array(each), x.shape) for each in (marks.lower, marks.upper))
    if curves.style == "bars":
        axes.stairs(y[:-1], x, fill=True, color=colour, lw=0)
        axes.vlines(x[1:-1], 0, np.minimum(y[:-2], y[1:-1]), color="white", lw=0.5)
    elif curves.style == "points":
        size, alpha = (2.2, 0.45) if many else (3, 0.6)
        axes.plot(x, y, page.marker(series), color=colour, ms=size, mew=0, alpha=alpha,
                  rasterized=many)  # fmt: skip
    elif curves.style == "joined points":
        x = x if curves.x.log else x + dodge
        axes.vlines(x, lower, upper, color=colour, lw=0.9, alpha=0.7)
        known = np.isfinite(y)
        axes.plot(x[known], y[known], color=colour, lw=1.2, marker=page.marker(series), ms=3.5)
    else:
        if curves.style == "steps":
            x = np.repeat(x, 2)[1:]
            y, lower, upper = (np.repeat(each, 2)[:-1] for each in (y, lower, upper))
        axes.fill_between(x, lower, upper, color=colour, alpha=0.13, lw=0)
        axes.plot(x, y, color=colour, lw=1.4)
