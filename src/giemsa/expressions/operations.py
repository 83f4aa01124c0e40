"""Arithmetic, comparison and three-valued logic on numbers, text, dates and truths."""

import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from giemsa import columns
from giemsa.columns import Array
from giemsa.errors import suggest
from giemsa.expressions.operands import (
    FALSE,
    NO_DATE,
    TRUE,
    UNKNOWN,
    Misuse,
    Operand,
    Text,
    as_truth,
    dates,
    finite,
    in_capitals,
    is_date,
    missing,
    numeric,
    of_constant,
    text,
)

Operator = Callable[[Any, Any], Any]
DAY = np.timedelta64(1, "D")
MOST_DAYS = 1e8


def named(values: Operand, name: str) -> Operand:
    """A column as expressions see it. An empty ADaM flag means no, not unknown."""
    if not (isinstance(values, Text) and name.endswith("FL")):
        return values
    words = list(dict.fromkeys([*values.words, "N"]))
    no = np.min_scalar_type(-len(words)).type(words.index("N"))
    return Text(np.where(missing(values), no, values.codes), words)


def calculate(apply: Operator, left: Operand, right: Operand) -> Array:
    if is_date(right) and apply is operator.sub:
        return np.asarray((dates(left) - dates(right)) / DAY)
    if is_date(left) and apply in (operator.add, operator.sub):
        days = numeric(right).round()
        if (np.abs(days) > MOST_DAYS).any():
            raise Misuse("so many days give no date.")
        return np.asarray(apply(left, days.astype(DAY.dtype)), "datetime64[s]")
    return finite(apply(numeric(left), numeric(right)))


def compare(apply: Operator, left: Operand, right: Operand) -> Array:
    absent = missing(left), missing(right)
    if is_date(left) or is_date(right):
        ours, theirs = dates(left), dates(right)
        absent = missing(ours), missing(theirs)
    elif isinstance(left, Text) and isinstance(right, Text):
        if apply not in (operator.eq, operator.ne):
            raise Misuse("text has no order. Use ==, != or in.")
        ours, theirs, _ = _united(left, left.capitals(), right, right.capitals())
    elif absent[0].all() or absent[1].all():
        ours, theirs = absent
    else:
        ours, theirs = columns.rounded(numeric(left)), columns.rounded(numeric(right))
    return as_truth(apply(ours, theirs), absent[0] | absent[1])


def member(values: Operand, choices: list[Any]) -> Array:
    for choice in choices:
        check_level(values, choice)
    if isinstance(values, Text) and all(isinstance(choice, str) for choice in choices):
        words = set(map(in_capitals, choices))
        return by_word(values, words.__contains__, UNKNOWN)
    tests = (compare(operator.eq, values, of_constant(choice)) for choice in choices)
    return np.asarray(reduce(np.maximum, tests, np.full(1, FALSE)))


def by_word(values: Text, test: Callable[[str], bool], if_missing: np.int8) -> Array:
    """The truth of a test of each row's text, in capitals."""
    return values.spread((TRUE if test(word) else FALSE for word in values.capitals()), if_missing)


def check_level(values: Any, level: Any) -> None:
    """A plan's categories are a closed list, so a name outside it is a slip, not an empty group."""
    is_closed = isinstance(values, Text) and values.ordered
    if is_closed and isinstance(level, str) and in_capitals(level) not in values.capitals():
        raise Misuse(f"there is no category '{level}'.{suggest(level, values.words)}")


def either(condition: Array, yes: Operand, no: Operand) -> Operand:
    """`yes` where the condition is true, `no` where it is false, missing where it is unknown."""

    def chosen(first: Array, second: Array, neither: Any) -> Array:
        return np.where(condition == TRUE, first, np.where(condition == FALSE, second, neither))

    if isinstance(yes, Text) or isinstance(no, Text):
        yes, no = text(yes), text(no)
        first, second, words = _united(yes, yes.words, no, no.words)
        return Text(chosen(first, second, -1), words)
    if is_date(yes) or is_date(no):
        return chosen(dates(yes), dates(no), NO_DATE)
    return chosen(numeric(yes), numeric(no), np.nan)


def _united(
    left: Text, ours: list[str], right: Text, theirs: list[str]
) -> tuple[Array, Array, list[str]]:
    """The codes of two texts among all their words, spelt as `ours` and `theirs`; and the words."""
    places = {word: place for place, word in enumerate(dict.fromkeys([*ours, *theirs]))}
    small = np.min_scalar_type(-len(places) - 1)
    first, second = (
        np.array([*map(places.get, words), -1], small).take(each.codes)
        for each, words in ((left, ours), (right, theirs))
    )
    return first, second, list(places)
