"""What an expression works on: numbers, text, dates and truths, each as a plain array.

A constant is an array of one item, which numpy repeats. A truth is 1 for true, -1 for false and 0
for unknown, so that `and` is the lesser of two and `or` the greater.
"""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array

# What a Series holds, without its index.
Cells: TypeAlias = Array | pd.api.extensions.ExtensionArray
TRUTH = np.dtype(np.int8)
TRUE, FALSE, UNKNOWN = np.int8(1), np.int8(-1), np.int8(0)
NO_DATE = np.datetime64("NaT", "s")


class Misuse(Exception):
    """An operation was given values that it cannot take."""


@dataclass(frozen=True)
class Text:
    """Each row's place among the `words`, or -1 for none. A plan's own categories are `ordered`."""

    codes: Array
    words: list[str]
    ordered: bool = False

    def capitals(self) -> list[str]:
        return [*map(in_capitals, self.words)]

    def spread(self, answers: Any, if_missing: Any) -> Array:
        """An answer for each row, from one for each word."""
        return np.array([*answers, if_missing]).take(self.codes)


Operand: TypeAlias = Array | Text


def in_capitals(word: str) -> str:
    """One spelling for all letter cases. `upper` alone would part ß from its capital, and i from
    the Turkish İ."""
    return word.upper() if word.isascii() else word.casefold().upper().replace("I\u0307", "I")


def of_column(values: pd.Series | Cells) -> Operand:
    cells = columns.array(values)
    if columns.is_text(cells):
        return _spelt(cells)
    if cells.dtype.kind == "M":
        return np.asarray(cells)
    if cells.dtype.kind == "b" and isinstance(cells, np.ndarray):
        return as_truth(cells)
    if cells.dtype.kind == "b":
        return as_truth(cells.to_numpy(bool, na_value=False), cells.isna())
    if isinstance(cells, np.ndarray):
        return cells.astype(float, copy=False)
    return np.asarray(cells.to_numpy(float, na_value=np.nan))


def of_constant(value: Any) -> Operand:
    """An operand as it is, and a single value as one."""
    if isinstance(value, np.ndarray | Text):
        return value
    if isinstance(value, list):
        raise Misuse("a list belongs after `in`, or in a function.")
    if isinstance(value, str):
        return Text(np.zeros(1, np.int8), [value])
    if isinstance(value, bool):
        return as_truth(np.array([value]))
    return np.array([np.nan if value is None else float(value)])


def column(values: Operand, index: pd.Index) -> pd.Series:
    each = np.broadcast_to(values.codes if isinstance(values, Text) else values, len(index))
    cells: Cells
    if isinstance(values, Text):
        cells = columns.from_codes(each.copy(), tuple(values.words))
        cells = cells.as_ordered() if values.ordered else cells
    elif values.dtype == TRUTH:
        cells = pd.arrays.BooleanArray(each == TRUE, each == UNKNOWN)
    else:
        cells = each.copy()
    return pd.Series(cells, index=index, copy=False)


def as_truth(answers: Array, unknown: Array | None = None) -> Array:
    """Truths, from where they hold and where they are unknown."""
    truths = answers.view(TRUTH) * np.int8(2) + FALSE
    return np.asarray(truths if unknown is None else truths * ~unknown)


def is_date(values: Operand | pd.Series) -> bool:
    return not isinstance(values, Text) and values.dtype.kind == "M"


def missing(values: Operand) -> Array:
    if isinstance(values, Text):
        return values.codes < 0
    return np.asarray(values == UNKNOWN if values.dtype == TRUTH else np.isnan(values))


def truth(values: Operand) -> Array:
    """Y and any number but 0 are true; N and 0 are false; U and missing are unknown."""
    if not isinstance(values, Text):
        return values if values.dtype == TRUTH else as_truth(numeric(values) != 0, missing(values))
    meanings, other = {"Y": TRUE, "N": FALSE, "U": UNKNOWN}, np.int8(2)
    answers = values.spread((meanings.get(word, other) for word in values.capitals()), UNKNOWN)
    if (answers == other).any():
        raise Misuse("text other than Y and N is neither true nor false. Compare it with ==.")
    return answers


def numeric(values: Operand) -> Array:
    if is_date(values):
        raise Misuse("a date is not a number. Subtract another date from it.")
    if not isinstance(values, Text):
        return np.where(missing(values), np.nan, values > 0) if values.dtype == TRUTH else values
    numbers = parsed(values)
    unread = values.codes[np.isnan(numbers) & ~missing(values)]
    if len(unread):
        raise Misuse(f"the text '{values.words[unread[0]]}' is not a number.")
    return numbers


def parsed(values: Text) -> Array:
    """The numbers that text holds; missing where it holds none."""
    return values.spread(columns.numbers(pd.array(values.words, columns.TEXT)), np.nan)


def finite(values: Array) -> Array:
    return np.where(np.isfinite(values), values, np.nan)


def dates(values: Operand) -> Array:
    """Whole dates. A partial date is missing."""
    if isinstance(values, Text):
        days = pd.Series(values.words, dtype=columns.TEXT).str[:10]
        read = pd.to_datetime(days, format="%Y-%m-%d", errors="coerce")
        return values.spread(read.to_numpy("datetime64[s]"), NO_DATE)
    if is_date(values):
        return values
    if not missing(values).all():
        raise Misuse("a number is not a date.")
    return np.full(len(values), NO_DATE)


def text(values: Operand) -> Text:
    return (
        values if isinstance(values, Text) else _spelt(column(values, pd.RangeIndex(len(values))))
    )


def _spelt(values: pd.Series | Cells) -> Text:
    cells = columns.coded(values)
    return Text(cells.codes, cells.categories.tolist(), bool(cells.ordered))
