"""The proportion of subjects with an outcome."""

from collections.abc import Iterable, Iterator
from typing import Literal

import numpy as np

from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis, Several
from giemsa.analyses.conditions import yes_or_no
from giemsa.analyses.display import MISSING, Axis, Cell, Display, Forest, TableLayout
from giemsa.analyses.results import NOT_ESTIMATED, Row
from giemsa.analyses.subset import ID, Group, Labels, Subset, distinct
from giemsa.errors import InsufficientData
from giemsa.expressions import Formula
from giemsa.ordering import Positions
from giemsa.stats import intervals
from giemsa.stats.frame import Floats

NO_VALUE = "No one has a value."
UNKNOWN_AS_NO = "Some subjects have only records that leave this unknown. They count as no."
PROPORTION_CELLS = (
    Cell("n/N", "proportion", "{events}/{n}"),
    Cell("% (95% CI)", "proportion", percent=True, decimals=1),
)


class Proportion(Analysis):
    kind: Literal["proportion"]
    outcome: Several[Formula] = ("AVAL",)
    count: Literal["subjects", "records"] = "subjects"
    absent: Literal["missing", "no"] = "missing"

    def counts_the_absent(self) -> bool:
        return self.absent == "missing" and self.count == "subjects"

    def columns(self, datasets: Datasets) -> Iterable[str]:
        return self.outcome

    def estimate(self, subset: Subset) -> Iterator[Row]:
        for outcome in self.outcome:
            term = "" if outcome == "AVAL" else subset.labels(outcome)
            if len(subset.ids) or self.absent == "missing":
                try:
                    subset.require(outcome)
                except InsufficientData as lacking:
                    yield Row(NOT_ESTIMATED, term=term, note=str(lacking))
                    continue
            answers = yes_or_no(subset.cells[outcome], outcome)
            counts = [self._row(subset, group, outcome, answers) for group in subset.groups]
            estimates = intervals.proportions(
                [row.events for row, _ in counts], [row.n for row, _ in counts]
            )
            for (row, missing), estimate in zip(counts, estimates, strict=True):
                yield row._replace(term=term, **estimate._asdict())
                if missing:
                    yield Row("missing", missing, n=row.n + missing, group=row.group, term=term)

    def _row(self, subset: Subset, group: Group, outcome: str, answers: Floats) -> tuple[Row, int]:
        """A group's row without its estimate, and how many are missing."""
        own = self._counted(answers[group.rows], subset.ids[group.rows])
        events, missing = np.count_nonzero(own == 1), int(np.isnan(own).sum())
        n, note, used = len(own) - missing, "", None
        if self.absent == "no" and self.count == "subjects":
            n, note = len(group.members), UNKNOWN_AS_NO if missing else ""
            missing, used = 0, subset.members[ID][group.members]
        basis, note = subset.basis(outcome, used=used, group=group), note if n else NO_VALUE
        row = Row("proportion", events=float(events), n=n, group=group.name, note=note, basis=basis)
        return row, missing

    def _counted(self, answers: Floats, ids: Positions) -> Floats:
        """One answer for each record, or for each subject: yes if any is yes."""
        if self.count == "records":
            return answers
        highest = np.full(ids.max(initial=0) + 1, np.nan)
        np.fmax.at(highest, ids, answers)
        return highest[distinct(ids)]

    def display(self, labels: Labels) -> Iterable[Display]:
        lines = self.flag.limits() if self.flag else ()
        axis = Axis(f"Per cent of {self.count} (95% CI)", percent=True, lines=lines)
        yield Forest("proportion", axis, ("parameter", "term", "group"))
        cells = (*PROPORTION_CELLS, MISSING)
        cell = Cell("", "proportion", "{events}/{n} ({value}%)\n{lower} to {upper}", True, 1)
        compact = TableLayout(
            ("parameter", "term"), ("group",), (cell,), caption="n/N (%); below, the 95% CI"
        )
        yield TableLayout(
            ("parameter", "term", "group"), cells=cells, term_heading="Outcome", compact=compact
        )

    def method(self) -> str:
        unit = {
            "subjects": "A subject with several records counts once, as yes if any is yes.",
            "records": "Each record counts, and the intervals treat records as independent.",
        }
        absent = {
            "missing": "Those with no value are not in the denominator.",
            "no": "A subject with no value counts as no.",
        }
        exact = "Intervals are exact (Clopper-Pearson)."
        return f"{exact} {absent[self.absent]} {unit[self.count]}"
