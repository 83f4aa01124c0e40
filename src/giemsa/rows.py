"""A table of bare arrays, for work in many small steps.

Filtering a DataFrame copies every column, and each step on a Series has a fixed cost. `Rows` notes
only which rows are kept, and takes a column when it is first read. Values are matched by position.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from giemsa import columns, ordering, runs
from giemsa.columns import Array, Values

# A column's name, or a value for each row.
Key: TypeAlias = str | Values


class _Part(NamedTuple):
    """Some columns, and the positions that are kept of them: None for all, -1 for no row."""

    names: Mapping[str, None]
    read: Callable[[str], Any]
    at: Array | None = None


class Rows:
    """`rows[name]` is a NumPy array or a Categorical, which is not to be changed.

    A row that stands for none is missing in every column, or False in one of truth values.

    Examples
    --------
    >>> hb = Rows({"who": np.array([0, 0, 2]), "AVAL": np.array([12.0, 9.0, 10.5])})
    >>> hb.where(hb["AVAL"] < 11).by("who", 3)["AVAL"].tolist()
    [9.0, nan, 10.5]
    """

    def __init__(self, table: pd.DataFrame | Mapping[str, Values]) -> None:
        framed = isinstance(table, pd.DataFrame)
        self._size = len(table) if framed else len(next(iter(table.values())))
        self._labels = table.index if isinstance(table, pd.DataFrame) else None
        names = table.columns.tolist() if isinstance(table, pd.DataFrame) else table
        self._parts = [_Part(dict.fromkeys(names), table.__getitem__)]
        self._read: dict[str, Any] = {}

    @classmethod
    def stacked(cls, tables: Sequence[Rows]) -> Rows:
        """Tables one under another. A column that one lacks is missing there."""

        @cache
        def read(name: str) -> Any:
            return columns.chained([(table.get(name), len(table)) for table in tables])

        names = dict.fromkeys(name for table in tables for name in table)
        part = _Part(names, read if len(tables) != 1 else tables[0].__getitem__)
        return cls._of([part], sum(map(len, tables)), None)

    @classmethod
    def _of(cls, parts: list[_Part], size: int, labels: pd.Index | None) -> Rows:
        rows = cls.__new__(cls)
        rows._parts, rows._size, rows._labels, rows._read = parts, size, labels, {}
        return rows

    def __len__(self) -> int:
        return self._size

    def __iter__(self) -> Iterator[str]:
        return iter(dict.fromkeys(name for part in self._parts for name in part.names))

    def __contains__(self, name: str) -> bool:
        return any(name in part.names for part in self._parts)

    def __getitem__(self, name: str) -> Any:
        if name not in self._read:
            part = next((p for p in reversed(self._parts) if name in p.names), self._parts[0])
            self._read[name] = _taken(columns.array(part.read(name)), part.at)
        return self._read[name]

    def get(self, name: str) -> Any:
        """A column, or None if there is no such column."""
        return self.__getitem__(name) if name in self else None

    @property
    def positions(self) -> Array:
        """Where each row stood in the table that these came from, or -1."""
        at = self._parts[0].at
        return np.arange(self._size) if at is None else at

    @property
    def index(self) -> pd.Index:
        """Each row's label in that table. That of a row which stands for none means nothing."""
        at = self._parts[0].at
        if self._labels is None:
            return pd.RangeIndex(self._size) if at is None else pd.Index(at)
        return self._labels if at is None else self._labels.take(at)

    def assign(self, **named: Any) -> Rows:
        """With these columns. One value stands for every row, and None for missing text."""
        named = {name: _for_each(given, self._size) for name, given in named.items()}
        added = _Part(dict.fromkeys(named), named.__getitem__)
        rows = self._of([*self._parts, added], self._size, self._labels)
        rows._read = {name: cells for name, cells in self._read.items() if name not in named}
        return rows

    def take(self, at: Array) -> Rows:
        """The rows at these positions. Unlike in NumPy, -1 gives a row that stands for none."""
        absent = at < 0 if at.min(initial=0) < 0 else None

        def kept(own: Array | None) -> Array:
            if own is None or not len(own):
                return at
            return own.take(at) if absent is None else np.where(absent, -1, own.take(at))

        # Parts that were filtered together share their positions, which are taken once.
        shared = {id(part.at): part.at for part in self._parts}
        moved = {key: kept(own) for key, own in shared.items()}
        parts = [_Part(names, read, moved[id(own)]) for names, read, own in self._parts]
        return self._of(parts, len(at), self._labels)

    def where(self, which: Values) -> Rows:
        at = np.flatnonzero(columns.array(which))
        return self if len(at) == self._size else self.take(at)

    def only(self, which: Array) -> Rows:
        """As many rows, of which those that are not marked stand for none."""
        return self.take(np.where(which, np.arange(self._size), -1))

    def sorted(self, *keys: Key) -> Rows:
        """Missing values come last, and rows that tie keep their order."""
        order = ordering.by_keys(map(self._key, keys))
        return self.take(order) if (order[1:] < order[:-1]).any() else self

    def groups(self, *keys: Key) -> Array:
        """0, 1, 2... for the distinct values of the keys, in order of appearance."""
        return columns.groups_of(*map(self._key, keys))

    def first(self, *keys: Key) -> Rows:
        """The first row with each value of the keys."""
        return self.where(~columns.repeats(self.groups(*keys)))

    def reversed(self) -> Rows:
        return self.take(np.arange(self._size)[::-1])

    def by(self, key: Key, size: int) -> Rows:
        """For each number below `size`, the first row that has it as its key, or none."""
        at = np.full(size, self._size)
        np.minimum.at(at, self._key(key), np.arange(self._size))
        return self.take(np.where(at < self._size, at, -1))

    def lookup(self, rows: Rows, *keys: str) -> Rows:
        """For each of `rows`, the first of these with the same keys, or none."""
        groups = Rows.stacked([self, rows]).groups(*keys)
        return self.by(groups[: self._size], len(groups)).take(groups[self._size :])

    def has(self, key: Key, size: int) -> Array:
        """For each number below `size`, whether a row has it as its key."""
        found = np.zeros(size, dtype=bool)
        found[self._key(key)] = True
        return found

    def total(self, values: Key, key: Key, size: int) -> Array:
        """For each number below `size`, the sum over its rows; missing if any value is."""
        # The last bit of a sum by `groupby` depends on whether other groups lack a value, and
        # `bincount` gathers more rounding error.
        order = np.argsort(self._key(key), kind="stable")
        keys, found = self._key(key)[order], np.zeros(size)
        starts = np.flatnonzero(runs.opens(keys))
        found[keys[starts]] = np.add.reduceat(columns.numbers(self._key(values))[order], starts)
        return found

    def mean(self, values: str, key: str, size: int) -> Array:
        """As `total`, the mean of the values that are known; missing if none is."""
        rows = self.where(known(self[values]))
        count = np.bincount(rows[key], minlength=size)
        return np.asarray(rows.total(values, key, size) / only(count > 0, count))

    def joined(self, values: Key, key: Key, size: int) -> pd.Categorical:
        """For each number below `size`, its distinct words in alphabetical order, joined by +."""
        cells = columns.in_use(columns.coded(self._key(values)))
        words, held = cells.categories.tolist(), np.zeros((len(cells.categories) + 1, size), bool)
        held[cells.codes, self._key(key)] = True

        def join(*having: bool) -> str | None:
            return "+".join(sorted(w for w, has in zip(words, having, strict=True) if has)) or None

        return spelt(join, *held[:-1]) if words else columns.repeated(None, size)

    def series(self, values: Key) -> pd.Series:
        """A column, or a value for each row, with the rows' labels."""
        return pd.Series(self._key(values), index=self.index)

    def frame(self, *names: str, index: Any = None) -> pd.DataFrame:
        """Those of the names that are columns, or else every column."""
        named = {name: self[name] for name in names or self if name in self}
        return pd.DataFrame(named, index=self.index if index is None else index, copy=False)

    def _key(self, key: Key) -> Any:
        return self[key] if isinstance(key, str) else columns.array(key)


def _for_each(given: Any, size: int) -> Any:
    if given is None or isinstance(given, str):
        return columns.repeated(given, size)
    return given if hasattr(given, "__len__") else np.full(size, given)


def _taken(cells: Any, at: Array | None) -> Any:
    if at is None:
        return cells
    if at.min(initial=0) >= 0:
        return cells.take(at)
    fill = False if cells.dtype.kind == "b" else None
    return pd.api.extensions.take(cells, at, allow_fill=True, fill_value=fill)


def known(numbers: Array) -> Array:
    """Which numbers, or dates, are not missing."""
    return np.asarray(~np.isnan(numbers))


def filled(numbers: Array, other: Any) -> Array:
    """The numbers, or dates, with the `other` where they are missing."""
    return np.where(np.isnan(numbers), other, numbers)


def only(which: Array, numbers: Any) -> Array:
    """The numbers where `which` holds, and missing elsewhere."""
    return np.where(which, numbers, np.nan)


def between(numbers: Array, low: Any, high: Any) -> Array:
    """Both ends are included. A missing number, or a missing end, gives False."""
    return np.asarray((numbers >= low) & (numbers <= high))


def flagged(which: Array, otherwise: str | None = None) -> pd.Categorical:
    """Y where `which` holds."""
    return columns.chosen([(which, "Y"), (True, otherwise)], len(which))


def looked_up(values: Values, numbers: Mapping[str, float | None]) -> Array:
    """The number that each word has in a table."""
    cells = columns.coded(values)
    table = np.array([*map(numbers.get, cells.categories.tolist()), None], float)
    return np.asarray(table.take(cells.codes))


def spelt(say: Callable[..., str | None], *keys: Any) -> pd.Categorical:
    """What `say` makes of each row's keys. It is asked once for each distinct combination."""
    groups = columns.groups_of(*keys)
    at = np.flatnonzero(~columns.repeats(groups))
    said = [say(*cells) for cells in zip(*(key.take(at).tolist() for key in keys), strict=True)]
    words = {word: code for code, word in enumerate(dict.fromkeys(filter(None, said)))}
    codes = np.array([words.get(word or "", -1) for word in said], dtype=int).take(groups)
    return pd.Categorical.from_codes(codes, pd.Index(list(words), dtype="str"), validate=False)
