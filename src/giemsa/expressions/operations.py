"""Arithmetic, comparison and three-valued logic on columns of numbers, text, dates and truths."""

import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from giemsa import columns
from giemsa.errors import suggest

Operator = Callable[[Any, Any], Any]
DAY = pd.Timedelta(days=1)


class Misuse(Exception):
    """An operation was given values that it cannot take."""


def is_date(values: pd.Series) -> bool:
    return bool(values.dtype.kind == "M")


def spread(value: Any, index: pd.Index) -> pd.Series:
    """A column as it is; a single value repeated down one."""
    if isinstance(value, pd.Series):
        return value
    if isinstance(value, list):
        raise Misuse("a list belongs after `in`, or in a function.")
    if isinstance(value, str):
        return columns.constant(value, index)
    if isinstance(value, bool):
        return pd.Series(value, index=index, dtype="boolean")
    return pd.Series(np.nan if value is None else float(value), index=index, dtype=float)


def named(values: pd.Series, name: str) -> pd.Series:
    """A column as expressions see it. An empty ADaM flag means no, not unknown."""
    if columns.is_text(values):
        values = columns.as_text(values)
        if name.endswith("FL"):
            return columns.choose([(~_missing(values), values), (True, "N")], values.index)
    return values


def truth(values: pd.Series) -> pd.Series:
    """Y and any number but 0 are true; N and 0 are false; U and missing are unknown."""
    if values.dtype.kind == "b":
        return values if isinstance(values.dtype, pd.BooleanDtype) else values.astype("boolean")
    if not columns.is_text(values):
        return _known(numeric(values).to_numpy() != 0, values)
    answers = columns.upper(values).array
    yes, no, unknown = (_among(answers, [word]) for word in "YNU")
    unknown |= answers.codes < 0
    if not (yes | no | unknown).all():
        raise Misuse("text other than Y and N is neither true nor false. Compare it with ==.")
    return pd.Series(pd.arrays.BooleanArray(yes, unknown), index=values.index)


def numeric(values: pd.Series) -> pd.Series:
    if is_date(values):
        raise Misuse("a date is not a number. Subtract another date from it.")
    if not columns.is_text(values):
        return values if values.dtype == np.float64 else values.astype(float)
    numbers = columns.number(values.to_frame("text"), "text")
    words = values[numbers.isna() & values.notna()]
    if len(words):
        raise Misuse(f"the text '{words.iloc[0]}' is not a number.")
    return numbers


def dates(values: pd.Series) -> pd.Series:
    """Whole dates. A partial date is missing."""
    if is_date(values):
        return values
    if not columns.is_text(values) and values.notna().any():
        raise Misuse("a number is not a date.")
    return columns.per_value(
        values,
        lambda cells: pd.to_datetime(cells.str[:10], format="%Y-%m-%d", errors="coerce").astype(
            "datetime64[s]"
        ),
    )


def calculate(apply: Operator, left: pd.Series, right: pd.Series) -> pd.Series:
    if is_date(right) and apply is operator.sub:
        return (dates(left) - right) / DAY
    if is_date(left) and apply in (operator.add, operator.sub):
        return apply(left, numeric(right).round() * DAY).astype("datetime64[s]")
    return finite(apply(numeric(left), numeric(right)))


def finite(values: pd.Series) -> pd.Series:
    return values.where(np.isfinite(values))


def compare(apply: Operator, left: pd.Series, right: pd.Series) -> pd.Series:
    if is_date(left) or is_date(right):
        left, right = dates(left), dates(right)
    elif columns.is_text(left) and columns.is_text(right):
        if apply not in (operator.eq, operator.ne):
            raise Misuse("text has no order. Use ==, != or in.")
        ours, theirs = columns.upper(left).array, columns.upper(right).array
        places = {word: code for code, word in enumerate(ours.categories.tolist())}
        as_ours = np.array([*(places.get(word, -1) for word in theirs.categories.tolist()), -1])
        return _known(apply(ours.codes, as_ours[theirs.codes]), left, right)
    elif _missing(left).all() or _missing(right).all():
        return pd.Series(pd.NA, index=left.index, dtype="boolean")
    else:
        left, right = numeric(left), numeric(right)
        ours, theirs = columns.rounded(left.to_numpy()), columns.rounded(right.to_numpy())
        return _known(apply(ours, theirs), left, right)
    return _known(apply(left, right), left, right)


def member(values: pd.Series, choices: list[Any]) -> pd.Series:
    for choice in choices:
        check_level(values, choice)
    if columns.is_text(values) and all(isinstance(choice, str) for choice in choices):
        words = [choice.upper() for choice in choices]
        return _known(_among(columns.upper(values).array, words), values)
    tests = [compare(operator.eq, values, spread(choice, values.index)) for choice in choices]
    return reduce(operator.or_, tests, spread(False, values.index))


def check_level(values: Any, level: Any) -> None:
    """A plan's categories are a closed list, so a name outside it is a slip, not an empty group."""
    if isinstance(level, str) and getattr(getattr(values, "dtype", None), "ordered", False):
        levels = values.cat.categories
        if level.upper() not in levels.str.upper():
            raise Misuse(f"there is no category '{level}'.{suggest(level, levels)}")


def either(condition: pd.Series, yes: pd.Series, no: pd.Series) -> pd.Series:
    """`yes` where the condition is true, `no` where it is false, missing where it is unknown."""
    true, false = holds(condition), holds(~condition)
    if columns.is_text(yes) or columns.is_text(no):
        return columns.choose([(true, yes), (false, no)], condition.index)
    convert = dates if is_date(yes) or is_date(no) else numeric
    return convert(yes).where(true, convert(no).where(false))


def holds(truths: pd.Series) -> pd.Series:
    """Where they are known to be true."""
    return pd.Series(truths.to_numpy(bool, na_value=False), index=truths.index)


def _among(text: pd.Categorical, words: list[str]) -> np.ndarray[Any, Any]:
    listed = np.array([*(each in words for each in text.categories.tolist()), False])
    return np.asarray(listed[text.codes])


def _missing(values: pd.Series) -> np.ndarray[Any, Any]:
    return np.asarray(values.array.isna())


def _known(answers: ArrayLike, *operands: pd.Series) -> pd.Series:
    unknown = reduce(operator.or_, map(_missing, operands))
    array = pd.arrays.BooleanArray(np.array(answers, dtype=bool), np.array(unknown))
    return pd.Series(array, index=operands[0].index, copy=False)
