"""The tables and figures of one block of results, laid out and drawn but not yet numbered."""

import csv
import io
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from typing import Any

import numpy as np
import pandas as pd

from giemsa.analyses.display import Boxes, Curves, Display, Figure, Forest
from giemsa.analyses.results import Block, Marks, Outcome, Row
from giemsa.files.write.delimited import FORMULA
from giemsa.report.contrasts import by_level
from giemsa.report.figures import curves, flow, forest
from giemsa.report.figures.canvas import Canvas
from giemsa.report.figures.palette import Palette
from giemsa.report.places import NESTED, Places
from giemsa.report.tables import Grid

PLACES = ("subgroup", "parameter", "group", "term", "level", "statistic")
NUMBERS = ("at", "value", "lower", "upper", "p", "events", "n")


@dataclass(frozen=True)
class Plain:
    """A table that is shown as it is."""

    caption: str
    cells: pd.DataFrame
    number: str = ""
    about: str = ""


@dataclass
class Picture:
    """A figure. It is drawn when first needed, so that the workbook need not wait for it."""

    caption: str
    draw: Callable[[], list[Canvas]]
    shown: Sequence[Row | Marks]
    places: Places
    number: str = ""
    notes: list[str] = field(default_factory=list)

    @cached_property
    def parts(self) -> list[Canvas]:
        """As many as it needs pages."""
        return self.draw()

    @property
    def stem(self) -> str:
        return f"figure-{self.number.lower()}"

    def named_parts(self) -> list[tuple[str, Canvas]]:
        several = len(self.parts) > 1
        return [(self.stem + f"-{n}" * several, part) for n, part in enumerate(self.parts, 1)]

    def numbers(self) -> bytes:
        """What is drawn, unrounded, as CSV."""
        file = io.StringIO()
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow([*PLACES, *NUMBERS])
        guarded, parameter = cache(_guarded), cache(self.places.parameter)
        for result in self.shown:
            words = {name: getattr(result, name, "") for name in PLACES}
            words["parameter"] = result.parameter and parameter(result.parameter)
            place = list(map(guarded, words.values()))
            for line in _numbers(result):
                writer.writerow([*place, *("" if math.isnan(x) else f"{x:.15g}" for x in line)])
        return file.getvalue().encode(errors="replace")


@dataclass
class Table:
    """One of the main tables."""

    caption: str
    grid: Grid
    number: str = ""
    notes: list[str] = field(default_factory=list)


def _numbers(result: Row | Marks) -> list[Any]:
    values = [getattr(result, name, math.nan) for name in NUMBERS]
    if isinstance(result, Row):
        return [values]
    columns = np.broadcast_arrays(*(np.array(each, float, ndmin=1) for each in values))
    return list(np.column_stack(columns).tolist())


def _guarded(text: str) -> str:
    text = text.replace(NESTED, "; ")
    return f"'{text}" if re.search(FORMULA, text) else text


def places_for(display: Display, block: Block, outcome: Outcome) -> Places:
    return Places(by_level(block) if getattr(display, "by_level", False) else block, outcome.labels)


def legends(outcome: Outcome) -> Iterator[Sequence[str]]:
    """The names that each figure tells apart by colour."""
    for block, display in ((block, each) for block in outcome.blocks for each in outcome.displays):
        if isinstance(display, Curves):
            panels = curves.panels_of(display, places_for(display, block, outcome))
            yield from (list(panel.series) for panel in panels)
        elif isinstance(display, Forest) and display.colour:
            yield forest.lines_of(display, places_for(display, block, outcome)).series


def picture(display: Figure, block: Block, outcome: Outcome, palette: Palette) -> Picture | None:
    """None if there is nothing to draw."""
    places = places_for(display, block, outcome)
    shown: Sequence[Row | Marks]
    if isinstance(display, Curves):
        panels = curves.panels_of(display, places)
        draw = partial(curves.draw_curves, display, panels, places, palette)
        shown = curves.curve_numbers(display, places) if panels else []
    elif isinstance(display, Forest):
        lines = forest.lines_of(display, places)
        draw = partial(forest.draw_forest, display, lines, places, palette)
        is_estimated = any(math.isfinite(row.value) for row in lines.rows)
        shown = forest.forest_numbers(display, lines) if is_estimated else []
    elif isinstance(display, Boxes):
        draw, shown = partial(forest.draw_boxes, display, places), forest.box_numbers(places)
    else:
        draw, shown = partial(flow.draw_flow, places), flow.flow_numbers(places)
    return Picture(getattr(display, "caption", ""), draw, shown, places) if shown else None
