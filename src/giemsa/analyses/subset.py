"""The data of one task: one parameter of one analysis, in one subgroup."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from giemsa.analyses.basis import Basis, Tally
from giemsa.errors import DataError, InsufficientData
from giemsa.ordering import Positions
from giemsa.rows import Rows
from giemsa.stats.frame import Floats
from giemsa.stats.intervals import as_numbers

# Columns that every part has: the subject's number, and the group as ordered text.
ID, GROUP = "_id", "_group"
ALL, UNKNOWN = "All", "Unknown"
Columns = Mapping[str, Any]


@dataclass(frozen=True)
class Labels:
    """What names and parameters are called, and why the export gives some of them no value."""

    known: Mapping[str, str] = field(default_factory=dict)
    reasons: Mapping[str, str] = field(default_factory=dict)

    def __call__(self, name: str) -> str:
        return self.known.get(name, name)

    def why_missing(self, name: str) -> str:
        reason = self.reasons.get(name, "")
        # A reason that only says the same again is left off.
        reason = "" if reason.startswith("No subject") else reason
        return f"No subject here has a value for {self(name)}. {reason}".strip()


class Mark(NamedTuple):
    """A doubt in words, and by ID how often each subject meets it."""

    words: str
    counts: np.ndarray[Any, Any]
    unit: str = ""
    why_missing: bool = False


class Group(NamedTuple):
    """A group's places in a subset's `cells` and in its `members`."""

    name: str
    rows: Positions
    members: Positions
    # Which studies a doubt has taken out of it, in words.
    withheld: str


@dataclass(frozen=True)
class Subset:
    """`cells` has STUDYID, ID, GROUP, and the kind's columns under their own text. For a kind that
    does not estimate it has USUBJID too.

    `members` has the STUDYID, ID and GROUP of everyone in the population and subgroup, with or
    without rows, and the kind's `facts`. Groups of records give it no GROUP.

    Both hold bare arrays. `data` and `subjects` are the same as DataFrames, which cost far more.
    """

    cells: Columns
    members: Columns
    labels: Labels
    parameter: str = ""
    total: bool = False
    context: Any = None
    modifiers: tuple[str, ...] = ()
    # By column, the doubts that bear on it. Those under None bear on every result.
    marks: Mapping[str | None, tuple[Mark, ...]] = field(default_factory=dict)
    # By group, and for ALL, which studies a doubt has taken out; and how many subjects that is.
    withheld: Mapping[str, str] = field(default_factory=dict)
    left_out: int = 0
    # By study, why it was.
    reasons: Mapping[str, str] = field(default_factory=dict)
    # The columns from which alone they were taken.
    emptied: tuple[str, ...] = ()

    @cached_property
    def data(self) -> pd.DataFrame:
        return pd.DataFrame(self.cells, copy=False)

    @cached_property
    def subjects(self) -> pd.DataFrame:
        return pd.DataFrame(self.members, copy=False)

    @property
    def ids(self) -> Positions:
        """The ID of each row."""
        return np.asarray(self.cells[ID])

    @property
    def size(self) -> int:
        """The number of subjects."""
        return len(self.members[ID])

    @property
    def repeats(self) -> bool:
        """Whether a subject has several rows."""
        return len(distinct(self.ids)) < len(self.ids)

    @cached_property
    def groups(self) -> list[Group]:
        """Each group that holds anyone, in order, and then everyone if the entry has `total`."""
        own, everyone = self.cells[GROUP], np.arange(self.size)
        names, rows = own.categories.tolist(), places_of(own)
        of_subjects = GROUP in self.members
        members = places_of(self.members[GROUP]) if of_subjects else [everyone] * len(names)
        groups = [
            Group(name, at, held, self.withheld.get(name, ""))
            for name, at, held in zip(names, rows, members, strict=True)
            if len(held if of_subjects else at)
        ]
        if self.total and len(groups) > 1:
            groups.append(Group(ALL, np.arange(len(own)), everyone, self.withheld.get(ALL, "")))
        return groups

    def by_group(self) -> Iterator[tuple[str, "Subset"]]:
        """Each of `groups` with tables of its own, which cost more than its places do."""
        for number, group in enumerate(self.groups, 1):
            if self.total and 1 < number == len(self.groups):
                yield ALL, self
                continue
            withheld = {ALL: group.withheld} if group.withheld else {}
            yield group.name, replace(self.take(group.rows, group.members), withheld=withheld)

    def take(self, rows: Positions, members: Positions | None = None) -> "Subset":
        """Some of the rows, and some of the subjects or all. Positions must be in order."""

        def taken(table: Columns, at: Positions | None) -> Columns:
            if at is None or len(at) == len(table[ID]):
                return table
            return {name: values.take(at) for name, values in table.items()}

        return replace(self, cells=taken(self.cells, rows), members=taken(self.members, members))

    def among(self, groups: Sequence[str]) -> "Subset":
        """The rows of these groups."""
        return self.take(np.flatnonzero(self.cells[GROUP].isin(groups)))

    def blanked(self, names: Iterable[str], which: np.ndarray[Any, Any]) -> "Subset":
        """With no value of these columns in the rows that are marked."""
        kept = Rows(self.cells).only(~which)
        return replace(self, cells={**self.cells, **{name: kept[name] for name in names}})

    def numbers(self, name: str) -> Floats:
        """A column of numbers. A date is refused, since it would count as seconds from 1970."""
        if self.cells[name].dtype.kind in "mM":
            raise DataError(f"`{name}` is a date, where a number is needed. Give dates as days.")
        return as_numbers(self.cells[name])

    def known(self, name: str) -> np.ndarray[Any, Any]:
        """Which rows have a value in this column."""
        if name not in self._known:
            self._known[name] = ~pd.isna(self.cells[name])
        return self._known[name]

    @cached_property
    def _known(self) -> dict[str, np.ndarray[Any, Any]]:
        return {}

    def basis(
        self, *names: str, used: Iterable[int] | None = None, group: Group | None = None
    ) -> Basis | None:
        """What a result from these columns rests on, or None if there is nothing to say.

        It is of the subjects (in `group`) who have them all, unless `used` gives the IDs.
        """
        marks = {m.words: m for name in (None, *names) for m in self.marks.get(name, ())}
        rows = slice(None) if group is None else group.rows
        withheld = self.withheld.get(ALL, "") if group is None else group.withheld
        ids = self.ids[rows]
        complete = np.ones(len(ids), bool)
        for name in names:
            complete &= self.known(name)[rows]
        if not (marks or withheld) and complete.all():
            return None
        known = distinct(ids[complete])
        own = known if used is None else distinct(np.asarray(used, int))
        absent = distinct(ids[~complete], but=(known, own))
        unknown = len(absent)
        reasons = tuple(
            Tally(mark.words, subjects)
            for mark in marks.values()
            if mark.why_missing and (subjects := int(np.count_nonzero(mark.counts[absent])))
        )
        counted = ((mark, mark.counts[own]) for mark in marks.values() if not mark.why_missing)
        tallies = tuple(
            Tally(mark.words, subjects, float(counts.sum()), mark.unit)
            for mark, counts in counted
            if (subjects := int(np.count_nonzero(counts)))
        )
        if not self.left_out and set(names).isdisjoint(self.emptied):
            withheld = ""
        basis = Basis(len(own), tallies, unknown, withheld, reasons)
        return basis if tallies or unknown or withheld else None

    def emptied_groups(self) -> list[str]:
        """Those of which a doubt has left no one."""
        remain = set(self.members.get(GROUP, self.cells[GROUP]).unique())
        named = [group for group in self.withheld if group != ALL]
        if not named and not self.size:
            return [ALL]
        return [group for group in named if group not in remain]

    def require(self, *names: str) -> None:
        """Raise `InsufficientData` if one of these columns is empty."""
        for name in names:
            if not self.known(name).any():
                own = name in ("AVAL", "AVALC", "CNSR") and self.parameter
                raise InsufficientData(self.labels.why_missing(own or name))


def distinct(ids: Positions, but: Iterable[Positions] = ()) -> Positions:
    """In order. IDs are small whole numbers, so marking them is quicker than sorting."""
    seen = np.zeros(int(ids.max(initial=-1)) + 1, bool)
    seen[ids] = True
    for others in but:
        seen[others[others < len(seen)]] = False
    return np.flatnonzero(seen)


def places_of(values: pd.Categorical) -> list[Positions]:
    """For each category, the rows that hold it. None may be missing."""
    sizes = np.bincount(values.codes, minlength=len(values.categories))
    order = np.argsort(values.codes, kind="stable")
    return [order[start:end] for start, end in pairwise([0, *sizes.cumsum().tolist()])]
