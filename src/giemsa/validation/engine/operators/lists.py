"""Membership, and lists against lists."""

import re
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from giemsa.validation.engine import keys
from giemsa.validation.engine.operators.operands import Operands, lower, operator
from giemsa.validation.engine.operators.text import each_pair
from giemsa.validation.engine.rule_dataset import Array, Lists, Value, codes, filled, plain_numbers


def occurrences(cells: pd.Series, lists: Lists) -> Array:
    """How often each row's list holds the row's cell."""
    width = len(lists.items.cat.categories) + 2
    counts = pd.Series(lists.owners.astype(np.int64) * width + codes(lists.items)).value_counts()
    asked = lists.numbers.astype(np.int64) * width + keys.codes_in(cells, lists.items)
    return np.asarray(np.append(counts.to_numpy(), 0)[counts.index.get_indexer(asked)])


def _between(left: Value, right: Value, test: Callable[[list[str], list[str]], bool]) -> Array:
    numbers, pairs = keys.list_pairs(left, right)
    return np.array([test(*pair) for pair in pairs], dtype=bool)[numbers]


def _shared(left: list[str], right: list[str]) -> int:
    return len(set(left).intersection(right))


def _sides(given: Operands) -> tuple[Value, Value]:
    target, other = given.table.value(given.spec.name), given.other()
    if not isinstance(target, Lists):
        target = given.target
        listed = given.spec.value if isinstance(given.spec.value, tuple) else ()
        if any(isinstance(item, float) for item in listed):
            target = plain_numbers(target)
    if given.spec.ignores_case:
        return lower(target), lower(other)
    return target, other


def _whole_column(given: Operands, cells: pd.Series) -> Lists:
    """The distinct values of a column, study by study."""
    study = given.groups([])
    rows = filled(cells) & keys.firsts(keys.groups([study, cells], len(cells)))
    return Lists(study, study[rows], cells[rows].reset_index(drop=True))


@operator("is_contained_by", "is_not_contained_by", needs="value", any_case=True)
@operator(
    "prefix_is_contained_by", "prefix_is_not_contained_by", needs="value prefix", any_case=True
)
@operator(
    "suffix_is_contained_by", "suffix_is_not_contained_by", needs="value suffix", any_case=True
)
def _is_contained(given: Operands) -> Array:
    target, other = _sides(given)
    lists = other if isinstance(other, Lists) else _whole_column(given, other)
    if isinstance(target, Lists):
        return _between(target, lists, lambda ours, theirs: _shared(ours, theirs) > 0)
    return occurrences(target, lists) > 0


@operator("contains", "does_not_contain", needs="value", any_case=True)
def _contains(given: Operands) -> Array:
    target, other = _sides(given)
    if isinstance(other, Lists):
        return _between(target, other, lambda ours, theirs: _shared(ours, theirs) > 0)
    if isinstance(target, Lists):
        return occurrences(other, target) > 0
    return each_pair(target, other, str.__contains__)


@operator("contains_all", "not_contains_all", needs="value")
def _contains_all(given: Operands) -> Array:
    target, other = _sides(given)
    if isinstance(given.spec.value, tuple):
        names = [re.sub("^--", given.table.prefix, name) for name in given.names]
        other = Lists.constant(names, given.table.size)
    whole = [s if isinstance(s, Lists) else _whole_column(given, s) for s in (target, other)]
    return _between(whole[0], whole[1], lambda ours, theirs: set(theirs) <= set(ours))


def _is_ordered_subset(ours: list[str], theirs: list[str]) -> bool:
    remaining = iter(theirs)
    return all(item in remaining for item in ours)


def _of_lists(test: Callable[[list[str], list[str]], bool], given: Operands) -> Array:
    return _between(*_sides(given), test)


for _name, _opposite, _test in (
    ("shares_at_least_one_element_with", "shares_no_elements_with", lambda a, b: _shared(a, b) > 0),
    ("shares_exactly_one_element_with", None, lambda a, b: _shared(a, b) == 1),
    ("is_ordered_subset_of", "is_not_ordered_subset_of", _is_ordered_subset),
):
    operator(_name, _opposite, needs="value")(partial(_of_lists, _test))


@operator("value_has_multiple_references", "value_does_not_have_multiple_references", needs="value")
def _has_multiple_references(given: Operands) -> Array:
    return occurrences(given.target, Lists.of(given.other(never_a_word=True))) > 1
