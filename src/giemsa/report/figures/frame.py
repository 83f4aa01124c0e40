"""A panel's scales: its range, ticks, grid and reference lines."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from giemsa.analyses.display import Axis
from giemsa.report.figures.canvas import RULE, Canvas

Ends = tuple[float, float]
DASHES = "3 2.5"


class Scale(NamedTuple):
    """An axis whose `ends` lie at `start` and `stop` on the page."""

    axis: Axis
    ends: Ends
    start: float
    stop: float

    def __call__(self, values: Any) -> Any:
        """Where values lie on the page. One beyond an end lies at that end."""
        at, (low, high) = np.clip(np.asarray(values, float), *self.ends), self.ends
        if self.axis.log:
            at, low, high = np.log(at), np.log(low), np.log(high)
        return self.start + (self.stop - self.start) * (at - low) / (high - low)


def across(
    canvas: Canvas, x: Scale, top: float, bottom: float, at: Sequence[float], grid: bool
) -> None:
    """The horizontal axis, with ticks `at` these values."""
    places = x(at)
    if grid:
        canvas.segments((places, top, places, bottom), RULE, 0.6)
    canvas.rule((x.start, bottom), (x.stop, bottom))
    for value, place in zip(at, places, strict=True):
        canvas.rule((place, bottom), (place, bottom + 0.04))
        canvas.text(place, bottom + 0.14, _tick(value, x.axis), "middle faint")
    for place in x(x.axis.lines):
        canvas.rule((place, top), (place, bottom), width=0.8, dashes=DASHES)
    canvas.text((x.start + x.stop) / 2, bottom + 0.33, x.axis.label, "middle")


def upward(
    canvas: Canvas, y: Scale, left: float, right: float, label: Sequence[str], at: Sequence[float]
) -> None:
    """The vertical axis. Its label may have two lines."""
    canvas.segments((left, y(at), right, y(at)), RULE, 0.6)
    canvas.rule((left, y.start), (left, y.stop))
    for value, place in zip(at, y(at), strict=True):
        canvas.text(left - 0.05, place, _tick(value, y.axis), "end faint")
    for place in y(y.axis.lines):
        canvas.rule((left, place), (right, place), width=0.8, dashes=DASHES)
    widest = max((len(_tick(value, y.axis)) for value in at), default=0)
    x = left - min(0.2 + 0.07 * widest, 0.78 - 0.14 * len(label))
    for number, words in enumerate(reversed(label)):
        canvas.text(x - 0.14 * number, (y.start + y.stop) / 2, words, "middle upright")


def limits(values: Iterable[Any], axis: Axis, from_zero: bool = False) -> tuple[float, float]:
    """A range that holds the values and the axis's reference lines, with a margin."""
    known = np.concatenate([np.ravel(each) for each in (*values, axis.lines)]).astype(float)
    known = known[np.isfinite(known) & ((known > 0) | (not axis.log))]
    known = np.log(known) if axis.log else np.append(known, [0.0] * from_zero)
    low, high = (known.min(), known.max()) if len(known) else (0.0, 1.0)
    margin = (high - low) * 0.04 or max(abs(high) * 0.05, 0.1 if axis.percent else 0.5)
    low, high = low - margin * (0.4 if low == 0 and high > 0 else 1), high + margin
    if axis.percent and not axis.log and len(known) and not known.any():
        low = -high / 60
    return (float(np.exp(low)), float(np.exp(high))) if axis.log else (float(low), float(high))


def ticks(axis: Axis, ends: Ends, most: int) -> list[float]:
    """Round values within the range."""
    from matplotlib import ticker

    decades = np.log10(ends[1] / ends[0]) if axis.log else 0
    locator: ticker.Locator = ticker.MaxNLocator(most, steps=[1, 2, 5, 10])
    if decades > 0.8:
        sparse = decades > most / 2.8
        locator = ticker.LogLocator(subs=(1.0,) if sparse else (1.0, 2.0, 5.0), numticks=most + 2)
    return [float(value) for value in locator.tick_values(*ends) if ends[0] <= value <= ends[1]]


def _tick(value: float, axis: Axis) -> str:
    return f"{round(value * (100 if axis.percent else 1), 9) + 0:,.9g}".replace("-", "−")
