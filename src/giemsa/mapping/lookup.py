"""Finding a column by name: the table's own, one that fits a template, or a joined table's."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.errors import PlanError, suggest
from giemsa.findings import ROW
from giemsa.mapping import names
from giemsa.mapping.account import Cause
from giemsa.mapping.sheets import Mask, Sheet
from giemsa.mapping.spec import Join


@dataclass(frozen=True, eq=False)
class Source:
    """A raw column that a value was read from. `use` marks the cells that reached a record."""

    sheet: Sheet
    column: str
    use: Callable[[Mask], None]


@dataclass(frozen=True, eq=False)
class Cells:
    """A value for each row of a sheet, and where it was read.

    `written` is the value before it was recoded. `plain` numbers have been respelt already.
    """

    values: pd.Series
    sources: tuple[Source, ...] = ()
    written: pd.Series | None = None
    plain: bool = False

    def label(self, sheet: Sheet) -> str | None:
        """The raw columns, as a reader of `sheet` would look for them."""
        found = (
            source.column if source.sheet is sheet else f"{source.column} of {source.sheet.place}"
            for source in self.sources
        )
        return ", ".join(dict.fromkeys(found)) or None

    def use(self, rows: Mask) -> None:
        for source in self.sources:
            source.use(rows)


def own_column(sheet: Sheet, column: str) -> Cells:
    sheet.use(column, False)
    if column == ROW:
        return Cells(columns.as_text(sheet.cells[ROW]))
    return Cells(
        sheet.cells[column], (Source(sheet, column, lambda rows: sheet.use(column, rows)),)
    )


def absent_column(sheet: Sheet, name: str, joined: list[Sheet]) -> Cells:
    """A blank column if the mapping lets the table lack it."""
    known = [column for each in (sheet, *joined) for column in (*each.columns, *each.spec.columns)]
    if not names.matches_any(name, sheet.spec.optional_columns):
        near = suggest(names.PLACEHOLDER.sub("0", name), known)
        raise PlanError(f"{sheet.place} has no column '{name}'.{near}")
    cause = Cause("note", "columns absent", "The table lacks this optional column.", name)
    sheet.account.add(cause, sheet.place)
    return Cells(columns.constant(None, sheet.cells.index))


class Match:
    """The rows of another table that have the same keys as each of ours."""

    def __init__(
        self, join: Join, left: Sheet, right: Sheet, keys: list[tuple[Cells, Cells]], order: Cells
    ) -> None:
        self.join, self.left, self.right = join, left, right
        both = columns.stack(
            [pd.DataFrame({n: pair[side].values for n, pair in enumerate(keys)}) for side in (0, 1)]
        )
        groups = columns.group_numbers(both)
        self._ours, self._theirs = np.split(groups, [len(left.cells)])
        self._size = groups.max(initial=-1) + 1
        self._usable = right.kept & both.notna().any(axis=1).to_numpy()[len(left.cells) :]
        self._order = order.values.astype(float).fillna(np.inf)
        message = f"No row of {right.place} has the same {', '.join(join.by.values())}."
        left.account.add_rows(
            Cause("warning", "rows with no match", message, ", ".join(join.by)),
            left.cells,
            left.kept & ~self._among(self._theirs[self._usable])[self._ours],
        )

    def theirs(self, rows: Mask) -> Mask:
        return np.asarray(self._usable & self._among(self._ours[rows])[self._theirs])

    def carry(self, cells: Cells, scope: Mask) -> Cells:
        """The one value that the matching rows give. If they give several, there is none."""
        values = columns.as_text(cells.values)
        codes = values.cat.codes.to_numpy()
        filled = self._usable & (codes >= 0)
        first = self._order.where(filled).groupby(self._theirs).transform("min")
        counted = filled & (self._order == first).to_numpy()
        chosen = np.full(self._size, -1, dtype=np.int32)
        chosen[self._theirs[counted]] = codes[counted]
        torn = self._among(self._theirs[counted & (chosen[self._theirs] != codes)])
        chosen[torn] = -1
        name = cells.label(self.right)
        message = f"Rows that {self.left.place} is joined to disagree, so none of them was taken."
        cause = Cause("warning", "values in conflict", message, name)
        conflict = counted & torn[self._theirs] & self.theirs(scope)
        self.right.account.add_rows(cause, self.right.cells, conflict, values)
        cells.use(conflict)
        agreeing = filled & (chosen[self._theirs] == codes)
        message = f"An earlier row gave {self.left.place} another value."
        passed_over = filled & ~agreeing & self.theirs(scope)
        for source in cells.sources:
            cause = Cause("note", "cells left out", message, source.column)
            source.sheet.expect(source.column, passed_over, cause)

        def use(rows: Mask) -> None:
            self.right.reached = self.right.reached | self.theirs(rows)
            cells.use(self.theirs(rows) & agreeing)

        carried = pd.Categorical.from_codes(chosen[self._ours], values.cat.categories)
        sources = tuple(Source(source.sheet, source.column, use) for source in cells.sources)
        return Cells(pd.Series(carried, index=self.left.cells.index), sources, plain=cells.plain)

    def _among(self, groups: Mask) -> Mask:
        return np.bincount(groups, minlength=self._size) > 0
