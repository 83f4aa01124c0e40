"""The data of one task: one parameter of one analysis, in one subgroup."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from giemsa.analyses.basis import Basis, Tally
from giemsa.errors import InsufficientData

# Columns that every part has: the subject's number, and the group as ordered text.
ID, GROUP = "_id", "_group"
ALL, UNKNOWN = "All", "Unknown"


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


@dataclass(frozen=True)
class Subset:
    """`data` has STUDYID, USUBJID, ID, GROUP, and the kind's columns under their own text.

    `subjects` has the ID of everyone in the population and subgroup, with or without rows, and
    those of the same columns that are facts about the subject. Groups of records give it no GROUP.
    """

    data: pd.DataFrame
    subjects: pd.DataFrame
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

    def by_group(self) -> Iterator[tuple[str, "Subset"]]:
        """Each group that holds anyone, in order, and then everyone if the entry has `total`."""
        grouped = GROUP in self.subjects
        holder = self.subjects if grouped else self.data
        held, own = holder[GROUP].array, self.data[GROUP].array.codes
        present = np.unique(held.codes)
        for code in present:
            subjects = holder.take(np.flatnonzero(held.codes == code)) if grouped else self.subjects
            data = self.data.take(np.flatnonzero(own == code))
            group = held.categories[code]
            withheld = {ALL: self.withheld[group]} if group in self.withheld else {}
            yield group, replace(self, data=data, subjects=subjects, withheld=withheld)
        if self.total and len(present) > 1:
            yield ALL, self

    def basis(self, *names: str, used: Iterable[int] | None = None) -> Basis | None:
        """What a result from these columns rests on, or None if there is nothing to say.

        It is of the subjects who have them all, unless `used` gives the IDs.
        """
        marks = {m.words: m for name in (None, *names) for m in self.marks.get(name, ())}
        complete = np.ones(len(self.data), bool)
        for name in names:
            complete &= ~pd.isna(self.data[name].array)
        if not (marks or self.withheld) and complete.all():
            return None
        ids = self.data[ID].to_numpy()
        known = np.unique(ids[complete])
        own = known if used is None else np.unique(np.asarray(used))
        absent = np.setdiff1d(ids[~complete], np.union1d(known, own))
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
        withheld = self.withheld.get(ALL, "")
        if not self.left_out and set(names).isdisjoint(self.emptied):
            withheld = ""
        basis = Basis(len(own), tallies, unknown, withheld, reasons)
        return basis if tallies or unknown or withheld else None

    def emptied_groups(self) -> list[str]:
        """Those of which a doubt has left no one."""
        holder = self.subjects if GROUP in self.subjects else self.data
        remain = set(holder[GROUP].unique()) if self.withheld else set()
        named = [group for group in self.withheld if group != ALL]
        if not named and self.subjects.empty:
            return [ALL]
        return [group for group in named if group not in remain]

    def require(self, *names: str) -> None:
        """Raise `InsufficientData` if one of these columns is empty."""
        for name in names:
            if self.data[name].isna().all():
                own = name in ("AVAL", "AVALC", "CNSR") and self.parameter
                raise InsufficientData(self.labels.why_missing(own or name))
