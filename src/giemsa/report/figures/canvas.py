"""What all figures share: a page measured in inches from its top left, colours, axes and SVG."""

import io
import re
import textwrap
import threading
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib
import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from giemsa.analyses.display import Axis

WIDTH, LINE = 8.6, 0.18
INK, FAINT, RULE, WASH = "#22202a", "#6a6676", "#e6e4ea", "#f6f4f9"
# Okabe and Ito's colours, which colour-blind readers can tell apart, after the report's own.
COLOURS = ("#5b3a8e", "#d55e00", "#0072b2", "#009e73", "#cc79a7", "#b88600", "#56b4e9", "#555555")
MARKERS = "osD^vP<X"
STYLE: Any = {
    "font.size": 8.5,
    "text.color": INK,
    "text.parse_math": False,
    "text.hinting": "no_hinting",
    "axes.edgecolor": FAINT,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.titley": 1,
    "grid.color": RULE,
    "grid.linewidth": 0.6,
    "xtick.color": FAINT,
    "ytick.color": FAINT,
    "xtick.major.size": 3,
    "ytick.major.size": 0,
    "svg.fonttype": "none",
    "svg.hashsalt": "giemsa",
}
# matplotlib's settings belong to the whole process.
_DRAWING = threading.Lock()


class Canvas:
    def __init__(self, height: float) -> None:
        self.height = height
        self.figure = Figure(figsize=(WIDTH, height), frameon=False)

    def axes(self, left: float, top: float, width: float, height: float) -> Axes:
        bottom = self.height - top - height
        box = left / WIDTH, bottom / self.height, width / WIDTH, height / self.height
        axes = self.figure.add_axes(box)
        # Fixed places spare matplotlib a second measuring of every tick.
        axes.xaxis.set_label_coords(0.5, -0.27 / height)
        axes.yaxis.set_label_coords(-0.5 / width, 0.5)
        return axes

    def text(self, x: float, y: float, words: str, **style: Any) -> None:
        self.figure.text(x / WIDTH, 1 - y / self.height, words, va="center_baseline", **style)

    def key(self, x: float, y: float, words: str, series: int, marked: bool) -> None:
        """One entry of a legend."""
        ends = np.array([x, x + 0.1, x + 0.2]) / WIDTH, [1 - y / self.height] * 3
        marks = {"marker": marker(series), "markevery": [1], "ms": 4} if marked else {}
        self.figure.add_artist(Line2D(*ends, color=colour(series), lw=1.6, **marks))  # type: ignore[arg-type]
        self.text(x + 0.28, y, words)

    def svg(self) -> str:
        content = io.StringIO()
        self.figure.savefig(content, format="svg", dpi=130, metadata={"Date": None})
        text = content.getvalue()
        text = re.sub(
            r"(?s)<metadata>.*?</metadata>|<style.*?</style>", "", text[text.index("<svg") :]
        )
        return re.sub(r"<[^<>]+>", _lean, re.sub(r">\s+<", "><", text))


def _lean(tag: re.Match[str]) -> str:
    """The page sets the font. Two decimals of a point are more than can be seen."""
    text = re.sub(r'(?<=<g) id="[^"]*"|font-family: [^;"]*;? ?| xmlns\S*="[^"]*"', "", tag[0])
    if text.startswith(("<path", "<use", "<text")):
        text = re.sub(r"(\.\d\d)\d+", r"\1", text)
    return " ".join(text.split())


@contextmanager
def canvas(height: float) -> Iterator[Canvas]:
    with _DRAWING, matplotlib.rc_context(), warnings.catch_warnings():
        # A user's own matplotlibrc must not change the report.
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(STYLE)
        # The browser draws the text, with fonts that have the glyphs.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield Canvas(height)


def colour(series: int) -> str:
    return COLOURS[series % len(COLOURS)]


def marker(series: int) -> str:
    return MARKERS[series % len(MARKERS)]


def text_width(words: str) -> float:
    """In inches, on the generous side, since the reader's font is not known."""
    return sum(0.088 if letter.isupper() else 0.064 for letter in words)


def wrapped(words: str, width: float, most: int = 2) -> list[str]:
    if text_width(words) <= width:
        return [words]
    letters = max(int(len(words) * width / text_width(words)), 8)
    return textwrap.wrap(words, letters, max_lines=most, placeholder="…") or [""]


def packed(names: Sequence[str], width: float) -> list[tuple[float, int]]:
    """Where each entry of a legend starts: how far along, and on which line."""
    spots, x, line = [], 0.0, 0
    for name in names:
        needed = text_width(name) + 0.45
        if x and x + needed > width:
            x, line = 0.0, line + 1
        spots.append((x, line))
        x += needed
    return spots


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


def scale(axes: Axes, side: str, axis: Axis, ends: tuple[float, float], ticks: int = 6) -> None:
    """Set up the x or the y axis."""
    line = axes.xaxis if side == "x" else axes.yaxis
    axes.set(**{f"{side}scale": "log"} if axis.log else {}, **{f"{side}lim": ends})
    if axis.log:
        decades = np.log10(ends[1] / ends[0])
        steps = (1.0,) if decades > 2.5 else (1.0, 2.0, 5.0)
        spaced = ticker.LogLocator(subs=steps, numticks=9)
        line.set_major_locator(spaced if decades > 0.8 else ticker.MaxNLocator(ticks - 1))
        line.set_minor_locator(ticker.NullLocator())
    else:
        line.set_major_locator(ticker.MaxNLocator(ticks, steps=[1, 2, 5, 10]))
    factor = 100 if axis.percent else 1
    line.set_major_formatter(lambda at, _: f"{round(at * factor, 9) + 0:,.9g}".replace("-", "−"))
    for at in axis.lines:
        (axes.axvline if side == "x" else axes.axhline)(at, color=FAINT, lw=0.8, ls=(0, (4, 3)))
