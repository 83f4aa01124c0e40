"""Running a plan's analyses as independent tasks."""

import math
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from dataclasses import dataclass

from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis, Subgroup
from giemsa.analyses.basis import was
from giemsa.analyses.choosing import Only, chosen_analyses
from giemsa.analyses.display import TableLayout
from giemsa.analyses.kinds import check, place
from giemsa.analyses.results import (
    LEFT_OUT,
    NOT_ESTIMATED,
    Block,
    Listing,
    Marks,
    Outcome,
    Output,
    Results,
    Row,
)
from giemsa.analyses.selection import Chosen, Selection
from giemsa.analyses.subset import ALL, Subset
from giemsa.errors import GiemsaError, InsufficientData, PlanError, suggest
from giemsa.plurals import counted

# What one parameter gives, for each block.
Found = list[list[Output]]


def analyse(
    datasets: Datasets,
    executor: Executor | None = None,
    progress: Callable[[str], None] = lambda step: None,
    only: Only = None,
) -> Results:
    """Run the plan's analyses, or `only` some. The results do not depend on the executor."""
    every = check(datasets.plan)
    entries = chosen_analyses(datasets.plan, only) if only else every
    topics, topic = {}, "Analyses"
    for name, analysis in every.items():
        topics[name] = topic = analysis.topic or topic
    order = sorted(entries, key=lambda name: executor is not None and not entries[name].slow)
    started: dict[str, _Started] = {}
    outcomes = {}
    try:
        for number, name in enumerate(order, 1):
            progress(f"Analysis {number} of {len(order)}: {entries[name].title}")
            with _naming(place(datasets.plan, name)):
                started[name] = _start(name, entries[name], datasets, executor)
        for number, (name, each) in enumerate(started.items(), 1):
            if executor is not None:
                progress(f"Finishing analysis {number} of {len(order)}: {each.analysis.title}")
            with _naming(place(datasets.plan, name)):
                outcomes[name] = each.finish(topics[name])
    finally:
        for task in (task for each in started.values() for task in each.tasks):
            if not isinstance(task, list):
                task.cancel()
    return Results([outcomes[name] for name in entries])


def run_task(analysis: Analysis, parameter: str, blocks: list[list[Chosen]]) -> Found:
    """All the subgroups of a parameter go to one worker, which is sent what they share once."""
    return [
        [output for chosen in block for output in _estimate(analysis, parameter, chosen)]
        for block in blocks
    ]


def _estimate(analysis: Analysis, parameter: str, chosen: Chosen) -> list[Output]:
    """Only a fault in the plan stops the run. Any other failure becomes a row that says why."""
    found: list[Output] = []
    try:
        if isinstance(chosen.subset, InsufficientData):
            raise InsufficientData(str(chosen.subset))
        for output in analysis.estimate(chosen.subset) if chosen.subset.size else ():
            found.append(output)
        found += _withheld(analysis, chosen.subset)
        if analysis.flag:
            found += list(analysis.flag.flags(found, chosen.subset))
        if not any(isinstance(output, Row) for output in found):
            raise InsufficientData("There are no records to analyse.")
    except PlanError:
        raise
    except GiemsaError as error:
        withheld = chosen.subset.withheld.get(ALL, "") if isinstance(chosen.subset, Subset) else ""
        found.append(Row(NOT_ESTIMATED, note=f"{error} {withheld}".strip()))
    except Exception as error:
        cause = f"The calculation failed ({type(error).__name__}: {error})."
        found = [Row(NOT_ESTIMATED, note=cause)]
    return [
        _explained(output)._replace(subgroup=chosen.subgroup, parameter=parameter)
        for output in found
    ]


def _withheld(analysis: Analysis, subset: Subset) -> Iterator[Row]:
    if not subset.withheld:
        return
    for group in subset.emptied_groups():
        rows = analysis.unavailable(subset, subset.withheld[group])
        yield from (row._replace(group=group) for row in rows)
    if subset.size:
        yield Row(LEFT_OUT, subset.left_out or math.nan, note=subset.withheld[ALL])


def _explained(output: Output) -> Output:
    if isinstance(output, Row) and math.isnan(output.value) and math.isnan(output.p):
        return output._replace(note=output.note or "The data do not give an estimate.")
    return output


@dataclass(frozen=True)
class _Started:
    name: str
    analysis: Analysis
    selection: Selection
    tasks: list[Found | Future[Found]]

    def finish(self, topic: str) -> Outcome:
        analysis, selection = self.analysis, self.selection
        blocks: list[Block] = []
        done = [task if isinstance(task, list) else task.result() for task in self.tasks]
        for split, *parts in zip(selection.splits, *done, strict=True):
            found = [output for outputs in parts for output in outputs]
            found = analysis.arrange(found, list(selection.group_names.get(split, {})))
            if any(isinstance(row, Row) and row.statistic != NOT_ESTIMATED for row in found):
                found += self._undecided(split)
            found += [] if blocks else self._left_out()
            blocks.append(
                Block(
                    selection.heading(split),
                    " / ".join(map(selection.labels, selection.groups(split))),
                    selection.group_names.get(split, {}),
                    [output for output in found if isinstance(output, Row)],
                    [output for output in found if isinstance(output, Marks)],
                    [output for output in found if isinstance(output, Listing)],
                )
            )
        self._check_flag(blocks)
        displays, flag = analysis.display(selection.labels), analysis.flag
        return Outcome(
            name=self.name,
            title=analysis.title,
            section=analysis.section,
            topic=topic,
            population=analysis.population or ALL,
            where=analysis.where or "",
            subjects=len(selection.subjects),
            method=analysis.method(),
            note=analysis.note,
            labels=selection.labels,
            definitions=selection.definitions,
            displays=[
                each for each in displays if analysis.figure or isinstance(each, TableLayout)
            ],
            blocks=blocks,
            primary=analysis.primary,
            threshold=(flag.statistic, flag.says, flag.percent) if flag else None,
        )

    def _check_flag(self, blocks: list[Block]) -> None:
        """A threshold on a misspelt statistic would flag nothing, and look like good news."""
        if (flag := self.analysis.flag) is None:
            return
        rows = [row for block in blocks for row in block.rows]
        given = {row.statistic for row in rows}
        if flag.statistic not in given and any(not math.isnan(row.lower) for row in rows):
            raise PlanError(
                f"flag: there is no statistic '{flag.statistic}'.{suggest(flag.statistic, given)}"
            )

    def _undecided(self, split: Subgroup) -> list[Row]:
        number = self.selection.undecided(split) if self.analysis.estimates else 0
        heading = self.selection.heading(split)
        note = (
            f"{counted(number, 'subject')} {was(number)} left out because a value is unknown that "
            "decides who is included."
        )
        return [Row(LEFT_OUT, number, note=note, subgroup=heading or ALL)] if number else []

    def _left_out(self) -> list[Row]:
        studies = self.selection.unrecorded
        if studies.empty or not self.selection.subjects:
            return []
        note = (
            f"{len(studies):,} subjects are left out, because their studies have no record in "
            f"{self.analysis.dataset.upper()}: {', '.join(sorted(studies.unique()))}."
        )
        return [Row(LEFT_OUT, len(studies), note=note)]


def _start(
    name: str, analysis: Analysis, datasets: Datasets, executor: Executor | None
) -> _Started:
    selection = Selection(analysis, datasets)
    tasks: list[Found | Future[Found]] = []
    for parameter in analysis.tasks(datasets) or [""]:
        work = analysis, parameter, selection.subsets(parameter)
        tasks.append(run_task(*work) if executor is None else executor.submit(run_task, *work))
    return _Started(name, analysis, selection, tasks)


@contextmanager
def _naming(where: str) -> Iterator[None]:
    try:
        yield
    except PlanError as error:
        raise PlanError(f"{where}: {error}") from None
