"""The raw tables that a mapping names, each knowing which of its cells have been used."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import PurePosixPath
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.errors import FileError, PlanError, suggest
from giemsa.files import numbers
from giemsa.files.missing import is_missing
from giemsa.files.table import PLACE, RawTable, Unreadable, distinct, holding
from giemsa.findings import FILE
from giemsa.mapping import names
from giemsa.mapping.account import Account, Cause
from giemsa.mapping.spec import Mapping, TableSpec

Mask = np.ndarray[Any, Any]

COPY = Cause("warning", "rows left out as copies", "An exact copy of an earlier row counts once.")
NO_RECORD = Cause("note", "rows with no record", "Nothing that is mapped is filled in this row.")
UNMAPPED_TABLE = Cause("warning", "tables not mapped", "No entry of the mapping reads this table.")
IGNORED_TABLE = Cause("note", "tables ignored", "The mapping ignores this table.")


class Sheet:
    """The files of one of the mapping's tables, one under another."""

    def __init__(
        self, name: str, spec: TableSpec, parts: Sequence[RawTable], account: Account
    ) -> None:
        self.name, self.spec, self.parts, self.account = name, spec, parts, account
        self._names: dict[str, str] = {}
        frames = [part.cells.rename(columns=self._first_spelling) for part in parts]
        for part, frame in zip(parts, frames, strict=True):
            if frame.columns.has_duplicates:
                twice = frame.columns[frame.columns.duplicated()][0]
                raise FileError(f"{part.file} has two columns named {twice}. Rename one.")
        self.cells = columns.stack(frames)
        self.columns = [name for name in self.cells.columns if name not in PLACE]
        self.kept = np.ones(len(self.cells), dtype=bool)
        self.reached = ~self.kept
        self._used: dict[str, Mask] = {}
        self._unused: dict[str, list[tuple[Mask, Cause]]] = {}
        if spec.copies == "drop":
            groups = pd.Series(columns.group_numbers(self.cells[self.columns]))
            self.leave_out(groups.duplicated().to_numpy(), COPY)

    @property
    def place(self) -> str:
        return ", ".join(part.file for part in self.parts)

    def find(self, name: str) -> str | None:
        return self._names.get(names.folded(name))

    @cached_property
    def decimal_marks(self) -> set[str]:
        """The marks that the columns of numbers prove."""
        texts = (distinct(self.cells[name]) for name in self.columns)
        numeric = (each for each in texts if each.str.fullmatch(r"[-+\d.,]+").mean() > 0.5)
        return set().union(*map(numbers.marks_shown, numeric))

    def leave_out(self, rows: Mask, cause: Cause) -> None:
        self.account.add_rows(cause, self.cells, rows & self.kept)
        self.kept = self.kept & ~rows

    def use(self, column: str, rows: Mask | bool) -> None:
        self._used[column] = self._used.get(column, np.zeros_like(self.kept)) | rows

    def expect(self, column: str, rows: Mask, cause: Cause) -> None:
        """Why these cells were passed over, to be said if no other entry uses them."""
        self._unused.setdefault(column, []).append((rows, cause))

    def close(self) -> None:
        """Account for the columns, rows and cells that reached no record."""
        if not self._used:
            for part in self.parts:
                cause = IGNORED_TABLE if self.spec.ignore == ("*",) else UNMAPPED_TABLE
                self.account.add(cause, part.file, len(part.cells))
            return
        self.account.add_rows(NO_RECORD, self.cells, self.kept & ~self.reached)
        for column in self.columns:
            values = self.cells[column]
            filled = holding(values, ~is_missing(distinct(values)))
            if column not in self._used:
                self._list_column(column, filled)
                continue
            waiting = filled & self.kept & ~self._used[column]
            for rows, cause in self._unused.get(column, ()):
                self.account.add_rows(cause, self.cells, waiting & rows)
                waiting &= ~rows

    def _list_column(self, column: str, filled: Mask) -> None:
        if names.matches_any(column, self.spec.ignore):
            cause = Cause("note", "columns ignored", "The mapping ignores this column.", column)
        elif not filled.any():
            cause = Cause("note", "columns empty", "The column holds no value.", column)
        else:
            message = "No entry reads this column. Map it, or list it under `ignore`."
            cause = Cause("warning", "columns not mapped", message, column)
        counts = self.cells[FILE][filled].value_counts()
        for part in self.parts:
            if names.folded(column) in map(names.folded, part.names):
                self.account.add(cause, part.file, int(counts.get(part.file, 0)))

    def _first_spelling(self, name: str) -> str:
        return self._names.setdefault(names.folded(name), name)


def find_sheets(mapping: Mapping, raw: Sequence[RawTable], account: Account) -> dict[str, Sheet]:
    """The mapping's tables by name. An optional one that is absent is left out."""
    sheets = {}
    taken: set[str] = set()
    for name, spec in mapping.tables.items():
        patterns = spec.files or (name,)
        parts = [table for table in raw if is_named(table, patterns)]
        if len(raw) == 1 and len(mapping.tables) == 1:
            parts = list(raw)
        taken.update(part.file for part in parts)
        if parts:
            sheets[name] = Sheet(name, spec, parts, account)
        elif spec.optional:
            message = f"No file or sheet is named {' or '.join(patterns)}."
            account.add(Cause("note", "tables absent", message), None, value=name)
        else:
            raise PlanError(
                f"The mapping needs the table '{name}', and no file or sheet is named "
                f"{' or '.join(patterns)}.{suggest(patterns[0], (table.name for table in raw))} "
                f"Rename the file, or give its name under tables.{name}.files."
            )
    for table in raw:
        if table.file not in taken:
            account.add(UNMAPPED_TABLE, table.file, len(table.cells))
    return sheets


def is_named(table: RawTable | Unreadable, patterns: Sequence[str]) -> bool:
    spellings = (table.name, table.file, PurePosixPath(table.file).name)
    return any(names.matches_any(spelling, patterns) for spelling in spellings)
