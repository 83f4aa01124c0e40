"""From an estimate on a model's own scale to the number that a reader is shown."""

import math
from dataclasses import dataclass

from giemsa.analyses.display import Axis, Cell
from giemsa.analyses.results import Row
from giemsa.stats.fit import Wald
from giemsa.stats.intervals import Estimate

EFFICACY = "efficacy"
# A ratio or bound beyond this, or its inverse, tells only that the data cannot fix it.
WILDEST = 1e6


@dataclass(frozen=True)
class Scale:
    measure: str
    efficacy: bool = False
    unit: str = ""

    @property
    def is_ratio(self) -> bool:
        return self.measure.endswith("ratio")

    @property
    def statistic(self) -> str:
        return EFFICACY if self.efficacy else self.measure

    @property
    def percent(self) -> bool:
        return self.efficacy or self.measure == "risk difference"

    def shown(self, estimate: Estimate) -> Estimate:
        value, lower, upper = estimate
        return Estimate(1 - value, 1 - upper, 1 - lower) if self.efficacy else estimate

    def row(self, found: Wald) -> Row:
        link = (found.estimate, found.lower, found.upper)
        if self.is_ratio and any(abs(each) > math.log(WILDEST) for each in link):
            return Row(self.statistic, note="The data are too sparse to give a usable estimate.")
        estimate = Estimate(*(map(math.exp, link) if self.is_ratio else link))
        return Row(self.statistic, *self.shown(estimate), p=found.p, note=found.why)

    @property
    def heading(self) -> str:
        return f"{self.statistic.capitalize()}{self.unit}{', %' * self.percent} (95% CI)"

    def axis(self, *lines: float) -> Axis:
        log = self.is_ratio and not self.efficacy
        return Axis(self.heading, self.percent, log, (float(log), *lines))

    def cells(self, statistic: str) -> tuple[Cell, ...]:
        decimals = 1 if self.percent else None
        estimate = Cell(self.heading, statistic, percent=self.percent, decimals=decimals)
        return estimate, Cell("p", statistic, "{p}")


def sentences(*notes: str) -> str:
    return " ".join(filter(None, dict.fromkeys(notes)))
