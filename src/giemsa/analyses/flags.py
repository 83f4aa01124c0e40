"""Holding an analysis's results against a threshold for concern."""

import math
from collections.abc import Iterable, Iterator
from typing import Self

from pydantic import model_validator

from giemsa import columns
from giemsa.analyses.conditions import yes_or_no
from giemsa.analyses.results import FLAG, Output, Row
from giemsa.analyses.subset import Subset
from giemsa.expressions import Formula
from giemsa.specs import Spec


class Threshold(Spec):
    """A result of this `statistic` is flagged if its value is `at_least` or `at_most` so much.

    With `percent`, those are in per cent. With `where`, only the groups in which everyone meets it
    are held against the threshold. `says` tells the reader what a flag means.
    """

    statistic: str
    says: str
    at_least: float | None = None
    at_most: float | None = None
    percent: bool = False
    where: Formula | None = None

    @model_validator(mode="after")
    def _has_a_limit(self) -> Self:
        if self.at_least is None and self.at_most is None:
            raise ValueError("a flag needs `at_least` or `at_most`")
        return self

    def limits(self) -> tuple[float, ...]:
        """On the scale of the results, for a figure to mark if they hold for every group."""
        if self.where:
            return ()
        given = (each for each in (self.at_least, self.at_most) if each is not None)
        return tuple(each / (100 if self.percent else 1) for each in given)

    def flags(self, found: Iterable[Output], subset: Subset) -> Iterator[Row]:
        """For each result that is held against the threshold, a row of 1 or 0. The row has no value
        if the result has none."""
        exempt = set()
        if self.where and subset.groups:
            meets = yes_or_no(subset.cells[self.where], self.where) == 1
            exempt = {group.name for group in subset.groups if not meets[group.rows].all()}
        for row in found:
            if isinstance(row, Row) and row.statistic == self.statistic and row.group not in exempt:
                value = columns.rounded(row.value * (100 if self.percent else 1))
                passes = (self.at_least is not None and value >= self.at_least) or (
                    self.at_most is not None and value <= self.at_most
                )
                flag, note = float(passes), self.says if passes else ""
                if math.isnan(value):
                    flag, note = math.nan, "With no estimate, the threshold could not be applied."
                place = {key: getattr(row, key) for key in ("group", "term", "level", "at", "n")}
                yield Row(FLAG, flag, note=note)._replace(**place)
