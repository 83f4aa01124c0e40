"""A page measured in inches from its top left.

matplotlib draws the data. Text and rules are written straight to SVG: measuring them is most of
what a figure costs, and the browser lays them out again anyway.
"""

import io
import re
import textwrap
import threading
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from html import escape

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

WIDTH, LINE, POINTS = 8.6, 0.18, 72
FAINT, RULE, WASH = "#6a6676", "#e6e4ea", "#f6f4f9"
# Okabe and Ito's colours, which colour-blind readers can tell apart, after the report's own.
COLOURS = ("#5b3a8e", "#d55e00", "#0072b2", "#009e73", "#cc79a7", "#b88600", "#56b4e9", "#555555")
MARKERS = "osD^vP<X"
# matplotlib's settings belong to the whole process.
_DRAWING = threading.Lock()


class Canvas:
    def __init__(self, height: float) -> None:
        self.height = height
        self._figure = Figure(figsize=(WIDTH, height), frameon=False)
        self._below: list[str] = []
        self._above: list[str] = []

    def axes(self, left: float, top: float, width: float, height: float) -> Axes:
        bottom = self.height - top - height
        box = left / WIDTH, bottom / self.height, width / WIDTH, height / self.height
        axes = self._figure.add_axes(box)
        axes.set_axis_off()
        return axes

    def text(self, x: float, y: float, words: str, style: str = "") -> None:
        """`style` has any of the page's classes: middle, end, bold, faint, and upright."""
        x, y = x * POINTS, y * POINTS
        turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if "upright" in style else ""
        classes = f' class="{style}"' if style else ""
        self._above.append(
            f'<text x="{x:.1f}" y="{y + 3:.1f}"{classes}{turn}>{escape(words)}</text>'
        )

    def rule(
        self,
        start: tuple[float, float],
        end: tuple[float, float],
        colour: str = FAINT,
        width: float = 0.6,
        dashed: bool = False,
    ) -> None:
        """A straight line, behind the data. Its width is in points."""
        ends = " ".join(f"{inches * POINTS:.1f}" for inches in (*start, *end))
        dashes = ' stroke-dasharray="3 2.5"' if dashed else ""
        self._below.append(
            f'<path d="M{ends}" stroke="{colour}" stroke-width="{width:.1f}"{dashes}/>'
        )

    def key(self, x: float, y: float, words: str, series: int, marked: bool) -> None:
        """One entry of a legend."""
        self.rule((x, y), (x + 0.2, y), colour(series), 1.6)
        if marked:
            spot = [(x + 0.1) / WIDTH], [1 - y / self.height]
            self._figure.add_artist(
                Line2D(*spot, color=colour(series), marker=marker(series), ms=4)
            )
        self.text(x + 0.28, y, words)

    def svg(self) -> str:
        content = io.StringIO()
        self._figure.savefig(content, format="svg", dpi=130, metadata={"Date": None})
        data = content.getvalue().partition("</metadata>")[2].rpartition("</svg>")[0]
        data = re.sub(r'(?s)<style.*?</style>|(?<=<g) id="[^"]*"', "", data)
        # Two decimals of a point are more than can be seen.
        data = re.sub(r"(?<=\d\.\d\d)\d+", "", " ".join(data.split())).replace("> <", "><")
        # Names must differ between drawings: a clipping path in a folded one would not work.
        own = zlib.crc32("".join([data, *self._above]).encode(errors="replace"))
        data = re.sub(r'( id="|href="#|url\(#)', rf"\1d{own:x}", data)
        box = f"0 0 {WIDTH * POINTS:.1f} {self.height * POINTS:.1f}"
        return "".join([f'<svg viewBox="{box}">', *self._below, data, *self._above, "</svg>"])


@contextmanager
def canvas(height: float) -> Iterator[Canvas]:
    with _DRAWING, matplotlib.rc_context():
        # A user's own matplotlibrc must not change the report.
        matplotlib.rcdefaults()
        matplotlib.rcParams["svg.hashsalt"] = "giemsa"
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
