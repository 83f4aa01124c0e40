"""The columns of a model as plain arrays, in an order that depends only on their values."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from giemsa.errors import DataError, suggest
from giemsa.stats.intervals import as_numbers

Floats = NDArray[np.float64]
Integers = NDArray[np.intp]
Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Factor:
    """A code of -1 is missing."""

    codes: Integers
    levels: tuple[str, ...]

    def __getitem__(self, rows: Integers | Mask) -> "Factor":
        return Factor(self.codes[rows], self.levels)

    def __len__(self) -> int:
        return len(self.codes)

    @cached_property
    def present(self) -> tuple[str, ...]:
        counts = np.bincount(self.codes + 1)[1:]
        return tuple(self.levels[code] for code in np.flatnonzero(counts))

    def holds(self, level: str) -> Mask:
        return np.asarray(self.codes == (*self.levels, level).index(level))

    def recoded(self, levels: tuple[str, ...]) -> Integers:
        place = {level: code for code, level in enumerate(levels)}
        return np.array([*(place.get(level, -1) for level in self.levels), -1]).take(self.codes)


Column = Floats | Factor
Frame = Mapping[str, Column]


def read_columns(data: pd.DataFrame | Mapping[str, Any], names: Iterable[str]) -> dict[str, Column]:
    columns = {}
    for name in names:
        if name not in data:
            raise DataError(f"The data have no column '{name}'.{suggest(name, data)}")
        if (values := data[name]).ndim > 1:
            raise DataError(f"The data have two columns named '{name}'. Rename one.")
        columns[name] = _column(values, name)
    return columns


def _column(values: Any, name: str) -> Column:
    values = pd.Series(values).infer_objects() if values.dtype == object else values
    if values.dtype.kind in "mMc":
        raise DataError(f"'{name}' is neither numbers nor text. Give dates as days.")
    if values.dtype.kind in "iuf":
        return as_numbers(values)
    if isinstance(values.dtype, pd.CategoricalDtype):
        cells = values.array if isinstance(values, pd.Series) else values
        codes, found = cells.codes, cells.categories.tolist()
        labels = levels = [level_name(level) for level in found]
    else:
        codes, distinct = pd.factorize(values)
        found = distinct.tolist()
        if found and all(type(level) in (int, float) for level in found):
            return np.asarray(np.array([*found, np.nan], dtype=float)[codes])
        labels = [level_name(level) for level in found]
        levels = sorted(labels, key=lambda label: (label.casefold(), label.swapcase()))
    kept = tuple(level for level in dict.fromkeys(levels) if level.strip())
    return Factor(Factor(codes, tuple(labels)).recoded(kept), kept)


def level_name(value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def known(column: Column) -> Mask:
    return column.codes >= 0 if isinstance(column, Factor) else np.isfinite(column)


def values_of(column: Column) -> Floats:
    return column.codes.astype(float) if isinstance(column, Factor) else column


def take(frame: Frame, rows: Integers | Mask) -> dict[str, Column]:
    return {name: column[rows] for name, column in frame.items()}


def canonical_order(frame: Frame, rows: Integers) -> Integers:
    """Sums taken in this order are the same to the last bit however the rows were given."""
    key = np.zeros(len(rows), np.uint64)
    for column in frame.values():
        key = (key ^ (values_of(column)[rows] + 0.0).view(np.uint64)) * np.uint64(2**63 - 25)
        key = (key ^ (key >> np.uint64(31))) * np.uint64(0x9E3779B97F4A7C15)
        key ^= key >> np.uint64(29)
    return rows[np.argsort(key)]


def group_codes(frame: Frame, names: Iterable[str], size: int) -> Integers:
    """0, 1, 2... for the combinations that occur, in their order."""
    codes, count = np.zeros(size, np.intp), 1
    for name in names:
        if count >= size:
            break
        column = frame[name]
        inner, width = _ranks(column.codes + 1 if isinstance(column, Factor) else column)
        codes, count = _ranks(codes * width + inner) if count > 1 else (inner, width)
    return codes


def _ranks(values: Floats | Integers) -> tuple[Integers, int]:
    """Each value's place among the distinct ones, and their number."""
    if values.dtype.kind == "f" or values.max() > 4 * len(values):
        distinct, places = np.unique(values, return_inverse=True)
        return places, len(distinct)
    seen = np.cumsum(np.bincount(whole := np.asarray(values, np.intp)) > 0)
    return (seen - 1).take(whole), int(seen[-1])
