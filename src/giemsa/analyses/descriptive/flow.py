"""The flow of studies and subjects into a population."""

from collections.abc import Iterable, Iterator
from typing import ClassVar, Literal, NamedTuple

import pandas as pd

from giemsa.adam.datasets import Datasets
from giemsa.analyses import display
from giemsa.analyses.base import Analysis, Several
from giemsa.analyses.display import Cell, Display, TableLayout
from giemsa.analyses.grouping import levels
from giemsa.analyses.results import Row
from giemsa.analyses.subset import ALL, UNKNOWN, Labels, Subset
from giemsa.errors import PlanError, suggest
from giemsa.expressions import Formula
from giemsa.settings.plan import reason_column

START = "Subjects in the export"


class Stage(NamedTuple):
    flag: str
    label: str
    reasons: tuple[str, ...]


class Flow(Analysis):
    """The groups part after the population `allocated`, or from the start without one."""

    estimates: ClassVar[bool] = False

    kind: Literal["flow"]
    population: str
    allocated: str | None = None
    variables: Several[Formula] = ()
    dataset: Literal["adsl"] = "adsl"

    def admits(self) -> None:
        return None

    def context(self, datasets: Datasets) -> list[Stage]:
        """The population, after those that it lies within."""
        populations = datasets.plan.populations
        stages: list[Stage] = []
        flag: str | None = self.population
        while flag is not None and flag not in (stage.flag for stage in stages):
            if flag not in populations:
                raise PlanError(f"There is no population '{flag}'.{suggest(flag, populations)}")
            own = populations[flag]
            stages.insert(0, Stage(flag, own.label, tuple(each.reason for each in own.criteria)))
            flag = own.within
        if self.allocated not in (None, *(stage.flag for stage in stages)):
            raise PlanError(f"`allocated` must be {self.population} or a population it is within.")
        return stages

    def columns(self, datasets: Datasets) -> Iterable[str]:
        flags = [stage.flag for stage in self.context(datasets)]
        return [*flags, *map(reason_column, flags), *self.variables]

    def estimate(self, subset: Subset) -> Iterator[Row]:
        stages: list[Stage] = subset.context
        yield from self._follow(subset.data, START, stages, ALL, subset.labels)
        parted = [None, *(stage.flag for stage in stages)].index(self.allocated)
        start = stages[parted - 1].label if parted else START
        for group, own in subset.by_group():
            data = own.data[own.data[self.allocated] == "Y"] if parted else own.data
            if group != ALL and len(data):
                yield from self._follow(data, start, stages[parted:], group, subset.labels)

    def _follow(
        self, data: pd.DataFrame, start: str, stages: list[Stage], group: str, labels: Labels
    ) -> Iterator[Row]:
        def counted(statistic: str, rows: int, studies: int, **place: str) -> Iterator[Row]:
            term, level = place["term"], place.get("level", "")
            yield Row(statistic, rows, group=group, term=term, level=level)
            if group == ALL and studies:
                yield Row("studies", studies, term=term, level=level)

        yield from counted("included", len(data), data["STUDYID"].nunique(), term=start)
        for stage in stages:
            reasons = data[reason_column(stage.flag)].astype("str").fillna("No reason was given")
            reasons = reasons[data[stage.flag] != "Y"]
            for reason in dict.fromkeys([*stage.reasons, *sorted(reasons.unique())]):
                left = data.drop(reasons.index[reasons == reason])
                lost = len(data) - len(left), data["STUDYID"].nunique() - left["STUDYID"].nunique()
                yield from counted(
                    "excluded", *lost, term=f"Excluded ({stage.label})", level=reason
                )
                data = left
            yield from counted("included", len(data), data["STUDYID"].nunique(), term=stage.label)
        for name in self.variables:
            values = levels(data[name], name)
            counts = {**values.value_counts(), UNKNOWN: values.isna().sum()}
            for level, count in counts.items():
                if count:
                    yield Row("of whom", count, group=group, term=labels(name), level=level)

    def display(self, labels: Labels) -> Iterable[Display]:
        yield display.Flow()
        counts = [Cell("Subjects", name, "{value}", decimals=0) for name in display.Flow.STATISTICS]
        studies = Cell("Studies", "studies", "{value}", decimals=0)
        yield TableLayout(("term", "level"), ("group",), (*counts, studies), term_heading="Stage")

    def method(self) -> str:
        return (
            "Each subject is counted under the first criterion that they fail, and each study "
            "under the one that removes its last subject."
        )
