"""A drawing: shapes on a page that is measured in inches from its top left."""

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from giemsa.report.figures.palette import Look
from giemsa.report.text import legal

WIDTH, LINE, POINTS, FONT = 7.6, 0.17, 72, 8.5
# With its caption, a drawing of this height fits a page of A4 or letter.
TALLEST = 8.6
INK, FAINT, RULE, WASH = "#22202a", "#6a6676", "#e6e4ea", "#f6f4f9"


class Shape(NamedTuple):
    """A row of NaN in `xy` parts one line or area from the next. `size` is in points.

    `style` is a line's dashes, a point's marker, or for text any of middle, end, bold, faint and
    upright.
    """

    kind: Literal["text", "line", "area", "points"]
    xy: np.ndarray
    colour: str = INK
    size: float = 0
    style: str = ""
    opacity: float = 1
    words: str = ""


@dataclass
class Canvas:
    """Later shapes cover earlier ones."""

    height: float
    shapes: list[Shape] = field(default_factory=list)

    def text(self, x: float, y: float, words: str, style: str = "") -> None:
        self.shapes.append(Shape("text", np.array([[x, y]]), style=style, words=legal(words)))

    def rule(
        self,
        start: tuple[float, float],
        end: tuple[float, float],
        colour: str = FAINT,
        width: float = 0.6,
        dashes: str = "",
    ) -> None:
        self.shapes.append(Shape("line", np.array([start, end], float), colour, width, dashes))

    def line(self, x: ArrayLike, y: ArrayLike, colour: str, width: float, dashes: str = "") -> None:
        self.shapes.append(Shape("line", _columns(x, y), colour, width, dashes))

    def segments(
        self, ends: tuple[ArrayLike, ArrayLike, ArrayLike, ArrayLike], colour: str, width: float
    ) -> None:
        """Straight lines, each from x0, y0 to x1, y1."""
        x0, y0, x1, y1 = np.broadcast_arrays(*ends)
        gap = np.full(x0.shape, np.nan)
        self.line(_columns(x0, x1, gap).ravel(), _columns(y0, y1, gap).ravel(), colour, width)

    def area(self, x: ArrayLike, y: ArrayLike, colour: str, opacity: float = 1) -> None:
        self.shapes.append(Shape("area", _columns(x, y), colour, opacity=opacity))

    def box(
        self, left: float, top: float, right: float, bottom: float, fill: str, edge: str
    ) -> None:
        x, y = [left, right, right, left, left], [top, top, bottom, bottom, top]
        self.area(x, y, fill)
        self.line(x, y, edge, 0.7)

    def points(
        self, x: ArrayLike, y: ArrayLike, look: Look, size: float, opacity: float = 1
    ) -> None:
        xy = _columns(x, y)
        xy = xy[np.isfinite(xy).all(axis=1)]
        self.shapes.append(Shape("points", xy, look.colour, size, look.marker, opacity))

    def key(self, x: float, y: float, words: str, look: Look, marked: bool) -> None:
        """One entry of a legend."""
        self.rule((x, y), (x + 0.28, y), look.colour, 1.4, look.dashes)
        if marked:
            self.points([x + 0.14], [y], look, 4.5)
        self.text(x + 0.34, y, words)


def _columns(*columns: ArrayLike) -> np.ndarray:
    return np.array(columns, float).T


def runs(xy: np.ndarray) -> list[np.ndarray]:
    """The stretches of two or more known points."""
    known = np.isfinite(xy).all(axis=1)
    if known.all():
        return [xy] if len(xy) > 1 else []
    edges = np.flatnonzero(np.diff(np.r_[False, known, False])).reshape(-1, 2)
    return [xy[start:end] for start, end in edges if end - start > 1]


def stacked(strips: Iterable[Canvas]) -> list[Canvas]:
    """One under another, on as few pages as hold them."""
    pages: list[Canvas] = []
    for strip in strips:
        if not pages or pages[-1].height + strip.height > TALLEST:
            pages.append(strip)
            continue
        page, down = pages[-1], np.array([0, pages[-1].height])
        page.shapes += [shape._replace(xy=shape.xy + down) for shape in strip.shapes]
        page.height += strip.height
    return pages


@lru_cache(4096)
def text_width(words: str) -> float:
    """In inches, on the generous side, since the reader's font is not known."""
    return sum(0.085 if c.isupper() else 0.04 if c in " .,()il/" else 0.067 for c in words)


def wrapped(words: str, width: float, most: int = 2) -> list[str]:
    if text_width(words) <= width:
        return [words]
    letters = max(int(len(words) * width / text_width(words)), 8)
    return textwrap.wrap(legal(words), letters, max_lines=most, placeholder="…") or [""]


def packed(names: Sequence[str], width: float) -> list[tuple[float, int]]:
    """Where each entry of a legend starts: how far along, and on which line."""
    spots, x, line = [], 0.0, 0
    for name in names:
        needed = text_width(name) + 0.48
        if x and x + needed > width:
            x, line = 0.0, line + 1
        spots.append((x, line))
        x += needed
    return spots
