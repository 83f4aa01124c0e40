"""What an analysis gives, and the one long table that holds it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from math import nan
from typing import NamedTuple

import pandas as pd
from numpy.typing import ArrayLike

from giemsa.analyses.basis import Basis
from giemsa.analyses.display import Display
from giemsa.analyses.subset import ALL, Labels

NOT_ESTIMATED, LEFT_OUT, FLAG = "not estimated", "left out", "flag"
COLUMNS = (
    "section", "analysis", "population", "subgroup", "group", "parameter", "term", "level", "at",
    "statistic", "value", "lower", "upper", "p", "events", "n", "note",
)  # fmt: skip


class Row(NamedTuple):
    """One result. `Row("risk", *estimate, group=...)` takes a value and its interval.

    `level` is a category within the term, and `at` a position such as a day or a dose. A row
    without a value says why in `note`. The subgroup and parameter are filled in for the kind.
    In the long table, the `basis` follows the note.
    """

    statistic: str
    value: float = nan
    lower: float = nan
    upper: float = nan
    p: float = nan
    events: float = nan
    n: float = nan
    group: str = ALL
    term: str = ""
    level: str = ""
    at: float = nan
    note: str = ""
    subgroup: str = ALL
    parameter: str = ""
    basis: Basis | None = None


class Marks(NamedTuple):
    """The many points of one line or cloud. They are drawn, and are not in the long table."""

    statistic: str
    at: ArrayLike
    value: ArrayLike
    lower: ArrayLike | None = None
    upper: ArrayLike | None = None
    group: str = ALL
    term: str = ""
    subgroup: str = ALL
    parameter: str = ""


class Listing(NamedTuple):
    """A table to show as it is, under its own column names."""

    cells: pd.DataFrame
    subgroup: str = ALL
    parameter: str = ""


Output = Row | Marks | Listing


@dataclass(frozen=True)
class Block:
    """The results for everyone (with no heading), or for one entry of `subgroups`."""

    heading: str
    grouped_by: str
    # The groups in order, each as its first variable's value and then the rest.
    groups: Mapping[str, tuple[str, ...]]
    rows: Sequence[Row]
    marks: Sequence[Marks] = ()
    listings: Sequence[Listing] = ()


@dataclass(frozen=True)
class Outcome:
    """One entry of the plan, with all that is needed to show it."""

    name: str
    title: str
    section: str
    topic: str
    population: str
    where: str
    subjects: int
    method: str
    note: str
    labels: Labels
    definitions: Mapping[str, str]
    displays: Sequence[Display]
    blocks: Sequence[Block]
    primary: bool = False
    # Of a threshold for concern: its statistic, what a flag says, and whether it is in per cent.
    threshold: tuple[str, str, bool] | None = None


@dataclass(frozen=True, repr=False)
class Results:
    """The outcome of each analysis, in the order of the sections."""

    outcomes: Sequence[Outcome]

    @cached_property
    def table(self) -> pd.DataFrame:
        """The long table of `results.csv`."""
        said = cache(str)
        rows = [
            (outcome.section, outcome.name, outcome.population, *row)
            for outcome in self.outcomes
            for block in outcome.blocks
            for row in block.rows
        ]
        table = pd.DataFrame(rows, columns=[*COLUMNS[:3], *Row._fields])
        table["note"] = [
            f"{note} {said(basis)}".strip() if basis else note
            for note, basis in zip(table["note"], table["basis"], strict=True)
        ]
        table = table[list(COLUMNS)]
        numbers = [name for name, kind in Row.__annotations__.items() if kind is float]
        return table.astype({name: float if name in numbers else "str" for name in COLUMNS})

    def __repr__(self) -> str:
        return f"Results({len(self.table):,} rows from {len(self.outcomes)} analyses)"
