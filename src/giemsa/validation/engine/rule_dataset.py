"""The table that a rule looks at. A column is built only when the rule asks for it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array as Array
from giemsa.errors import InsufficientData


class Absent(InsufficientData):
    """A variable is not in the table."""


@dataclass(frozen=True, eq=False)
class Lists:
    """A list for each row. Rows share lists: `items[owners == n]` is list number n."""

    numbers: Array  # of each row's list; -1 is the empty list
    owners: Array
    items: pd.Series

    @classmethod
    def constant(cls, items: Iterable[object], size: int) -> "Lists":
        cells = text_column(items).dropna().reset_index(drop=True)
        return cls(np.zeros(size, np.intp), np.zeros(len(cells), np.intp), cells)

    @classmethod
    def of(cls, value: "Value") -> "Lists":
        """Lists as they are, and a column as lists of one."""
        if isinstance(value, Lists):
            return value
        distinct = value.cat.categories
        return cls(codes(value), np.arange(len(distinct)), text_column(distinct))

    @classmethod
    def numbered(cls, numbers: Array, lists: Sequence[Sequence[str]]) -> "Lists":
        owners = np.repeat(np.arange(len(lists)), [len(items) for items in lists])
        return cls(numbers, owners, text_column(item for items in lists for item in items))

    def by_number(self) -> dict[int, list[str]]:
        lists: dict[int, list[str]] = {}
        for owner, item in zip(self.owners.tolist(), self.items.tolist(), strict=True):
            lists.setdefault(owner, []).append(item)
        return lists


Value: TypeAlias = pd.Series | Lists


class Places(NamedTuple):
    """Where rows came from: the number of the file, and the position in it from 0."""

    files: Array
    positions: Array


@dataclass(frozen=True, eq=False)
class RuleDataset:
    """Columns of categorical text or of lists, by name. `--` in a name stands for `prefix`."""

    name: str
    prefix: str
    builders: Mapping[str, Callable[[], Value]]
    places: Places

    @property
    def size(self) -> int:
        return len(self.places.files)

    def resolve(self, name: str) -> str:
        return name.replace("--", self.prefix, 1)

    def __contains__(self, name: str) -> bool:
        return self.resolve(name) in self.builders

    def value(self, name: str) -> Value:
        if name not in self:
            raise Absent(f"{self.name} has no {self.resolve(name)}")
        return self.builders[self.resolve(name)]()

    def __getitem__(self, name: str) -> pd.Series:
        value = self.value(name)
        if isinstance(value, Lists):
            raise InsufficientData(f"{name} is a list where one value is needed")
        return value

    def get(self, name: str) -> pd.Series:
        return self[name] if name in self else self.constant(None)

    def constant(self, value: object) -> pd.Series:
        return columns.constant(spelling(value), pd.RangeIndex(self.size))

    def adding(self, builders: Mapping[str, Callable[[], Value]]) -> "RuleDataset":
        return replace(self, builders={**self.builders, **builders})

    def with_value(self, name: str, value: Value) -> "RuleDataset":
        return self.adding({name: lambda: value})

    def take(self, rows: Array) -> "RuleDataset":
        """These rows, in this order. Row -1 is empty."""

        def build(builder: Callable[[], Value]) -> Value:
            value = builder()
            if isinstance(value, Lists):
                return Lists(np.append(value.numbers, -1)[rows], value.owners, value.items)
            return take(value, rows)

        builders = {name: cache(partial(build, each)) for name, each in self.builders.items()}
        places = Places(*(np.append(part, -1)[rows] for part in self.places))
        return replace(self, builders=builders, places=places)

    def expand(self, names: Iterable[str]) -> list[str]:
        """Names of variables, with each operation that gave a list replaced by its items."""
        expanded: list[str] = []
        for name in names:
            value = self.value(name) if name.startswith("$") else None
            expanded += value.items.tolist() if isinstance(value, Lists) else [name]
        return list(dict.fromkeys(expanded))


def stack(tables: Sequence[RuleDataset]) -> RuleDataset:
    """Tables one under another, named as the first."""
    if len(tables) == 1:
        return tables[0]

    def build(name: str) -> pd.Series:
        return concatenate([table.get(name) for table in tables])

    names = dict.fromkeys(name for table in tables for name in table.builders)
    builders = {name: cache(partial(build, name)) for name in names}
    places = zip(*(table.places for table in tables), strict=True)
    return replace(tables[0], builders=builders, places=Places(*map(np.concatenate, places)))


def concatenate(parts: Sequence[pd.Series]) -> pd.Series:
    return columns.end_to_end([(part, len(part)) for part in parts])


def take(values: pd.Series, rows: Array) -> pd.Series:
    if not len(values):
        return columns.constant(None, pd.RangeIndex(len(rows)))
    return pd.Series(values.array.take(rows, allow_fill=True))


def codes(values: pd.Series) -> Array:
    return np.asarray(values.array.codes)


def filled(values: pd.Series) -> Array:
    return codes(values) >= 0


def spelling(value: object) -> str | None:
    """A rule's own value, as a cell would hold it."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return None if value is None or value == "" else str(value)


def text_column(values: Iterable[object]) -> pd.Series:
    return pd.Series(columns.coded(pd.array(list(map(spelling, values)), columns.TEXT)), copy=False)


def number_column(numbers: Array) -> pd.Series:
    return columns.as_text(pd.Series(numbers))


def plain_numbers(values: pd.Series) -> pd.Series:
    """Each number in one spelling, so that `1.0`, `01` and `1` are equal. Other text stays."""

    def respell(cells: pd.Series) -> pd.Series:
        numbers = pd.to_numeric(cells, errors="coerce").astype(float)
        exact = numbers.abs() < 1e15
        return cells.mask(exact, (numbers + 0.0).astype("str").str.removesuffix(".0"))

    return columns.per_value(values, respell)
