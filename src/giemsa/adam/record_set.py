"""Records as a plan's formulas see them. A column is fetched only when a formula names it."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, reduce
from typing import Protocol

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import picking
from giemsa.columns import Array, Values
from giemsa.expressions import Expression, Lookup, Ranges, operands, split_end
from giemsa.expressions.operands import Cells, Operand
from giemsa.ordering import Positions
from giemsa.rows import Rows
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
    """Some rows of a table. `read` gives a whole column of the table, or None for a name that is
    the subject's. Choosing among the records copies no column."""

    subjects: Positions
    read: Callable[[str], Values | None]
    own_names: Collection[str]
    names: SubjectValues
    # Each record's row in the table, unless the records are the whole table.
    at: Positions | None = None
    # After `join_anchors`: the anchors, and the position of each record's among them.
    anchors: RecordSet | None = None
    anchor: Positions = field(default_factory=lambda: np.empty(0, np.intp))

    @classmethod
    def of(cls, frame: pd.DataFrame, names: SubjectValues) -> RecordSet:
        rows = Rows(frame)
        return cls(rows[SUBJECT], rows.get, dict.fromkeys(rows), names)

    @classmethod
    def stacked(cls, parts: list[RecordSet]) -> RecordSet:
        """Tables one under another. A column that a part lacks is missing there."""
        own_names = dict.fromkeys(name for part in parts for name in part.own_names)

        @cache
        def read(name: str) -> Values | None:
            if name not in own_names:
                return None
            return columns.chained([(p.own(name), len(p.subjects)) for p in parts])

        return cls(
            np.concatenate([part.subjects for part in parts]), read, own_names, parts[0].names
        )

    @cached_property
    def index(self) -> pd.RangeIndex:
        return pd.RangeIndex(len(self.subjects))

    def own(self, name: str) -> Cells | None:
        """A column of the records or of their anchors; None for a name that is the subject's."""
        if self.anchors is not None and name.startswith(ANCHOR):
            theirs = name.removeprefix(ANCHOR)
            return self.anchors.cells(theirs).take(self.anchor) if theirs else self.anchor
        values = self.read(name)
        if values is None:
            return None
        return columns.array(values) if self.at is None else columns.array(values).take(self.at)

    def cells(self, name: str) -> Cells:
        cells = self.own(name)
        stem = split_end(name)[0]
        if cells is None and stem != name and stem not in self.names.subject_columns():
            cells = self.own(stem)
        if cells is None:
            return columns.array(self.names.per_subject(name, self.own_names)).take(self.subjects)
        return cells

    def __getitem__(self, name: str) -> pd.Series:
        return self.column(self.cells(name))

    def column(self, cells: Cells) -> pd.Series:
        """A value for each record, as a Series."""
        return pd.Series(cells, index=self.index, copy=False)

    def frame(self, *names: str) -> pd.DataFrame:
        """Those of the names that are the records' own columns."""
        present = {name: cells for name in names if (cells := self.own(name)) is not None}
        return pd.DataFrame(present, index=self.index, copy=False)

    def values(self, formula: str) -> pd.Series:
        expression = Expression(formula)
        if expression.is_name:
            return self[expression.source]
        return operands.column(self.operand(formula), self.index)

    def operand(self, formula: str) -> Operand:
        """As `values`, in the arrays that expressions work on."""
        expression = Expression(formula)
        if expression.is_name:
            return operands.of_column(self.cells(expression.source))
        return self._worked_out(formula, expression.operand)[0]

    def numbers(self, formula: str) -> Array:
        with Expression(formula).naming_faults():
            return np.broadcast_to(operands.numeric(self.operand(formula)), len(self.subjects))

    def truths(self, formula: str) -> tuple[Array, Array]:
        """TRUE, FALSE or UNKNOWN, and where it is unknown because a range straddles a cut."""
        answers, undecided = self._worked_out(formula, Expression(formula).truths)
        return np.broadcast_to(operands.truth(answers), len(self.subjects)), undecided

    def truth(self, formula: str) -> pd.Series:
        return operands.column(self.truths(formula)[0], self.index)

    def holds(self, formula: str) -> pd.Series:
        return self.column(self.truths(formula)[0] == operands.TRUE)

    def ranges(self, formula: str) -> Ranges:
        return Ranges(frozenset(name for name in self.names.ranged if name in formula))

    def _worked_out(
        self, formula: str, work: Callable[[Lookup, Ranges], Operand]
    ) -> tuple[Operand, Array]:
        ranges = self.ranges(formula)
        values, undecided = work(self.cells, ranges), np.zeros(len(self.subjects), bool)
        if ranges.straddled:
            undecided |= operands.missing(values) & reduce(np.logical_or, ranges.straddled)
            self.names.report_undecided(self.subjects[undecided], formula)
        return values, undecided

    def where(self, which: str | pd.Series | Array | None) -> RecordSet:
        if which is None:
            return self
        holds = self.truths(which)[0] == operands.TRUE if isinstance(which, str) else which
        return self.take(np.flatnonzero(holds))

    def take(self, positions: Positions) -> RecordSet:
        return replace(
            self,
            subjects=self.subjects.take(positions),
            at=positions if self.at is None else self.at.take(positions),
            anchor=self.anchor if self.anchors is None else self.anchor.take(positions),
        )

    def join_anchors(self, anchors: RecordSet) -> RecordSet:
        """Each record once for each anchor of its subject, in the order of the anchors.

        `anchor.X` names the anchor's column, and `anchor.` alone its position.
        """
        anchor, at = picking.for_anchors(self.subjects, anchors.subjects)
        return replace(self.take(at), anchors=anchors, anchor=anchor)

    def with_column(self, name: str, values: pd.Series) -> RecordSet:
        """The same records, with these values under the name."""

        def read(wanted: str) -> Values | None:
            return values if wanted == name else self.own(wanted)

        return RecordSet(self.subjects, read, self.own_names, self.names)
