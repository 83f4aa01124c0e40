"""Records as a plan's formulas see them. A column is fetched only when a formula names it."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import cache
from typing import Protocol

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.expressions import Expression, Lookup, Ranges, split_end
from giemsa.expressions.operations import holds
from giemsa.ordering import Positions
from giemsa.sdtm.tidy import SUBJECT

ANCHOR = "anchor."


class SubjectValues(Protocol):
    """Where the names that are not the records' own are looked up. See `names.Names`."""

    @property
    def ranged(self) -> frozenset[str]: ...

    def subject_columns(self) -> Collection[str]: ...

    def per_subject(self, name: str, others: Collection[str] = ()) -> pd.Series: ...

    def report_undecided(self, subjects: Positions, formula: str) -> None: ...


@dataclass(frozen=True, eq=False)
class RecordSet:
    """`own` gives a column of the records, or None for a name that is the subject's."""

    subjects: Positions
    own: Callable[[str], pd.Series | None]
    own_names: Collection[str]
    names: SubjectValues

    @classmethod
    def of(cls, frame: pd.DataFrame, names: SubjectValues) -> RecordSet:
        frame = frame.reset_index(drop=True)
        return cls(frame[SUBJECT].to_numpy(), frame.get, frame.columns.tolist(), names)

    @classmethod
    def stacked(cls, parts: list[RecordSet]) -> RecordSet:
        """Tables one under another. A column that a part lacks is missing there."""
        own_names = dict.fromkeys(name for part in parts for name in part.own_names)

        @cache
        def own(name: str) -> pd.Series | None:
            if name not in own_names:
                return None
            return columns.end_to_end([(p.own(name), len(p.subjects)) for p in parts])

        return cls(
            np.concatenate([part.subjects for part in parts]), own, own_names, parts[0].names
        )

    @property
    def index(self) -> pd.RangeIndex:
        return pd.RangeIndex(len(self.subjects))

    def __getitem__(self, name: str) -> pd.Series:
        values = self.own(name)
        stem = split_end(name)[0]
        if values is None and stem != name and stem not in self.names.subject_columns():
            values = self.own(stem)
        if values is None:
            return _taken(self.names.per_subject(name, self.own_names), self.subjects)
        return values

    def values(self, formula: str) -> pd.Series:
        expression = Expression(formula)
        if expression.names == (expression.source,):
            return self[expression.source]
        return self._worked_out(formula, expression.values)[0]

    def truth(self, formula: str) -> pd.Series:
        return self.truth_or_undecided(formula)[0]

    def truth_or_undecided(self, formula: str) -> tuple[pd.Series, pd.Series]:
        """True, false or unknown, and where it is unknown because a range straddles a cut."""
        return self._worked_out(formula, Expression(formula).truth)

    def holds(self, formula: str) -> pd.Series:
        return holds(self.truth(formula))

    def ranges(self, formula: str) -> Ranges:
        return Ranges(frozenset(name for name in self.names.ranged if name in formula))

    def _worked_out(
        self, formula: str, work: Callable[[Lookup, pd.Index, Ranges], pd.Series]
    ) -> tuple[pd.Series, pd.Series]:
        ranges = self.ranges(formula)
        values = work(self.__getitem__, self.index, ranges)
        if not ranges.straddled:
            return values, pd.Series(np.zeros(len(self.subjects), bool), copy=False)
        undecided = values.isna() & np.any(ranges.straddled, axis=0)
        self.names.report_undecided(self.subjects[undecided], formula)
        return values, undecided

    def where(self, which: str | pd.Series | None) -> RecordSet:
        if which is None:
            return self
        return self.take(np.flatnonzero(self.holds(which) if isinstance(which, str) else which))

    def take(self, positions: Positions) -> RecordSet:
        def own(name: str) -> pd.Series | None:
            values = self.own(name)
            return None if values is None else _taken(values, positions)

        return replace(self, subjects=self.subjects[positions], own=own)

    def join_anchors(self, anchors: RecordSet) -> RecordSet:
        """Each record once for each anchor of its subject, in the order of the anchors.

        `anchor.X` names the anchor's column, and `anchor.` alone its position.
        """
        order = np.argsort(self.subjects, kind="stable")
        first = np.searchsorted(self.subjects, anchors.subjects, "left", order)
        counts = np.searchsorted(self.subjects, anchors.subjects, "right", order) - first
        anchor = np.repeat(np.arange(len(counts)), counts)
        nth = np.arange(len(anchor)) - (np.cumsum(counts) - counts)[anchor]
        records = self.take(order[first[anchor] + nth])

        def own(name: str) -> pd.Series | None:
            if name == ANCHOR:
                return pd.Series(anchor)
            if name.startswith(ANCHOR):
                return _taken(anchors[name.removeprefix(ANCHOR)], anchor)
            return records.own(name)

        return replace(records, own=own)

    def frame(self, *names: str) -> pd.DataFrame:
        """Those of the names that are the records' own columns."""
        present = {name: values for name in names if (values := self.own(name)) is not None}
        return pd.DataFrame(present, index=self.index, copy=False)


def _taken(values: pd.Series, positions: Positions) -> pd.Series:
    cells = values.to_numpy() if isinstance(values.dtype, np.dtype) else values.array
    return pd.Series(cells.take(positions), dtype=values.dtype, copy=False)
