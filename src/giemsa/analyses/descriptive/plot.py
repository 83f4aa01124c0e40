"""A scatter plot of two values, or a histogram of one."""

from collections.abc import Iterable, Iterator
from typing import Literal

import numpy as np
from pydantic import PositiveFloat

from giemsa import columns
from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis, Several
from giemsa.analyses.display import MISSING, Axis, Cell, Curves, Display, TableLayout
from giemsa.analyses.results import Marks, Output, Row
from giemsa.analyses.subset import Labels, Subset
from giemsa.errors import InsufficientData, PlanError
from giemsa.expressions import Formula

MOST_BARS = 500
USUAL_BARS = 30


class Plot(Analysis):
    kind: Literal["plot"]
    x: Formula = "AVAL"
    y: Formula | None = None
    width: PositiveFloat | None = None
    log: bool = False
    x_lines: Several[float] = ()
    y_lines: Several[float] = ()

    def columns(self, datasets: Datasets) -> Iterable[str]:
        return self._names()

    def _names(self) -> list[str]:
        return list(dict.fromkeys(filter(None, (self.x, self.y))))

    def estimate(self, subset: Subset) -> Iterator[Output]:
        names = self._names()
        subset.require(*names)
        for name in names:
            if subset.data[name].dtype.kind not in "fi":
                raise PlanError(f"`{name}` is not a number. Use `groups` for categories.")
        edges = (
            self._edges(subset.data[self.x].min(), subset.data[self.x].max()) if not self.y else []
        )
        for group, own in subset.by_group():
            known = own.data[names].dropna().sort_values(names)
            known = known[(known > 0).all(axis=1)] if self.log and self.y else known
            yield Row("rows", len(known), n=len(own.data), group=group, basis=own.basis(*names))
            if missing := len(own.data) - len(known):
                yield Row("missing", missing, n=len(own.data), group=group)
            x = known[self.x].to_numpy()
            if len(x) and self.y:
                yield Marks("points", x, known[self.y].to_numpy(), group=group)
            elif len(x):
                counts = np.histogram(columns.rounded(x), edges)[0]
                yield Marks("points", edges, np.append(counts, 0), group=group)

    def _edges(self, lowest: float, highest: float) -> list[float]:
        """Bars of a round width, the same in every group. A bar holds its left edge."""
        rough = max((highest - lowest) / USUAL_BARS, 1e-4) if highest > lowest else 1
        power = 10 ** np.floor(np.log10(rough))
        width = self.width or next(power * step for step in (1, 2, 5, 10) if power * step >= rough)
        first, last = np.floor(columns.rounded(np.array([lowest, highest]) / width))
        if last - first > MOST_BARS:
            raise InsufficientData(
                f"A `width` of {width:g} gives more than {MOST_BARS} bars. Widen it."
            )
        return list(columns.rounded(np.arange(first, last + 2) * width))

    def display(self, labels: Labels) -> Iterable[Display]:
        def axis(name: str, lines: tuple[float, ...]) -> Axis:
            label = "" if name == "AVAL" and self.parameter else labels(name)
            return Axis(label, log=self.log and bool(self.y), lines=lines)

        if self.y:
            yield Curves("points", axis(self.x, self.x_lines), axis(self.y, self.y_lines), "points")
        else:
            yield Curves("points", axis(self.x, self.x_lines), Axis("Count"), "bars")
        cells = (
            Cell("Drawn", "rows", "{value}", decimals=0),
            MISSING,
        )
        yield TableLayout(("parameter", "group"), cells=cells)
