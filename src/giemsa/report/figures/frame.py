"""A panel's scales: its range, ticks, grid and reference lines."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib import ticker

from giemsa.analyses.display import Axis
from giemsa.report.figures.canvas import RULE, Canvas

Ends = tuple[float, float]


class Frame:
    def __init__(
        self, canvas: Canvas, left: float, top: float, width: float, height: float
    ) -> None:
        self.axes = canvas.axes(left, top, width, height)
        self._canvas = canvas
        self.left, self.top, self.right, self.bottom = left, top, left + width, top + height

    def across(self, axis: Axis, ends: Ends, label: str, at: Sequence[float], grid: bool) -> None:
        """The horizontal axis, with ticks `at` these values."""
        canvas, bottom = self._canvas, self.bottom
        if axis.log:
            self.axes.set_xscale("log")
        self.axes.set_xlim(ends)
        canvas.rule((self.left, bottom), (self.right, bottom))
        for value in at:
            x = self.x(value, axis, ends)
            if grid:
                canvas.rule((x, self.top), (x, bottom), RULE)
            canvas.rule((x, bottom), (x, bottom + 0.04))
            canvas.text(x, bottom + 0.14, _tick(value, axis), "middle faint")
        for x in (self.x(value, axis, ends) for value in axis.lines):
            canvas.rule((x, self.top), (x, bottom), width=0.8, dashed=True)
        canvas.text((self.left + self.right) / 2, bottom + 0.33, label, "middle")

    def upward(self, axis: Axis, ends: Ends, label: Sequence[str], at: Sequence[float]) -> None:
        """The vertical axis. Its label may have two lines."""
        canvas, left = self._canvas, self.left
        if axis.log:
            self.axes.set_yscale("log")
        self.axes.set_ylim(ends)
        canvas.rule((left, self.top), (left, self.bottom))
        for number, value in enumerate((*at, *axis.lines)):
            y = self.bottom - (self.bottom - self.top) * _fraction(value, axis, ends)
            if number < len(at):
                canvas.rule((left, y), (self.right, y), RULE)
                canvas.text(left - 0.05, y, _tick(value, axis), "end faint")
            else:
                canvas.rule((left, y), (self.right, y), width=0.8, dashed=True)
        widest = max((len(_tick(value, axis)) for value in at), default=0)
        x = left - min(0.2 + 0.07 * widest, 0.78 - 0.14 * len(label))
        for number, words in enumerate(reversed(label)):
            canvas.text(x - 0.14 * number, (self.top + self.bottom) / 2, words, "middle upright")

    def x(self, value: float, axis: Axis, ends: Ends) -> float:
        return self.left + (self.right - self.left) * _fraction(value, axis, ends)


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
    decades = np.log10(ends[1] / ends[0]) if axis.log else 0
    locator: ticker.Locator = ticker.MaxNLocator(most, steps=[1, 2, 5, 10])
    if decades > 0.8:
        locator = ticker.LogLocator(subs=(1.0,) if decades > 2.5 else (1.0, 2.0, 5.0), numticks=9)
    return [float(value) for value in locator.tick_values(*ends) if ends[0] <= value <= ends[1]]


def _fraction(value: float, axis: Axis, ends: Ends) -> float:
    at, low, high = np.log([value, *ends]) if axis.log else (value, *ends)
    return float((at - low) / (high - low))


def _tick(value: float, axis: Axis) -> str:
    return f"{round(value * (100 if axis.percent else 1), 9) + 0:,.9g}".replace("-", "−")
