"""Presence, equality and size."""

import re
from functools import partial
from itertools import pairwise

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.validation.engine import keys, patterns
from giemsa.validation.engine.operators.operands import Operands, lower, operator
from giemsa.validation.engine.rule_dataset import (
    Absent,
    Array,
    Lists,
    codes,
    filled,
    number_column,
    plain_numbers,
    spelling,
    text_column,
)

COMPARISONS = {
    "less_than": np.less,
    "less_than_or_equal_to": np.less_equal,
    "greater_than": np.greater,
    "greater_than_or_equal_to": np.greater_equal,
}


def same(left: pd.Series, right: pd.Series) -> Array:
    """Whether the cells are alike. Two empty cells are."""
    if len(left.cat.categories) > len(right.cat.categories):
        left, right = right, left
    return np.asarray(keys.codes_in(left, right) == codes(right))


def equals_literal(cells: pd.Series, value: object) -> Array:
    cells = plain_numbers(cells) if isinstance(value, float) else cells
    return same(cells, columns.constant(spelling(value), cells.index))


@operator("exists", "not_exists")
def _exists(given: Operands) -> Array:
    return given.everywhere(given.spec.name in given.table)


@operator("non_empty", "empty")
def _non_empty(given: Operands) -> Array:
    value = given.table.value(given.spec.name)
    return np.isin(value.numbers, value.owners) if isinstance(value, Lists) else filled(value)


def _compared(given: Operands) -> tuple[pd.Series, pd.Series]:
    spec, table = given.spec, given.table
    sides = [given.target]
    try:
        sides.append(given.cells())
    except Absent:
        # As in CDISC's results, a value differs from a variable that its own dataset lacks.
        if not (spec.operator.startswith("not_equal") and str(spec.value).startswith("--")):
            raise
        sides.append(table.constant(None))
    if spec.value_is_reference:
        named = [name for name in sides[1].cat.categories if name in table]
        cases = [(sides[1] == name, table[name]) for name in named]
        sides[1] = columns.choose(cases, sides[1].index)
    if spec.round_values:
        sides = [
            columns.coalesce(number_column(columns.numbers(side).round()), side) for side in sides
        ]
    if spec.type_insensitive:
        sides = [columns.per_value(side, lambda text: text.str.strip()) for side in sides]
    if spec.type_insensitive or spec.round_values or isinstance(spec.value, float):
        sides = [plain_numbers(side) for side in sides]
    if spec.ignores_case:
        sides = [lower(side) for side in sides]
    return sides[0], sides[1]


@operator("equal_to", needs="value", any_case=True)
@operator("prefix_equal_to", "prefix_not_equal_to", needs="value prefix")
@operator("suffix_equal_to", "suffix_not_equal_to", needs="value suffix")
def _equal(given: Operands) -> Array:
    left, right = _compared(given)
    return np.asarray(same(left, right) & filled(left))


@operator("not_equal_to", needs="value", any_case=True)
def _not_equal(given: Operands) -> Array:
    # Not the negation of equal_to: two empty cells are neither equal nor unequal.
    return ~same(*_compared(given))


def _by_size(compare: np.ufunc, given: Operands) -> Array:
    return np.asarray(
        compare(columns.numbers(given.target), columns.numbers(given.cells(never_a_word=True)))
    )


for _name, _compare in COMPARISONS.items():
    operator(_name, needs="value")(partial(_by_size, _compare))


def _numbered_columns(given: Operands) -> list[pd.Series]:
    """TSVAL, TSVAL1, TSVAL2 and so on, or the variables whose names match `regex`."""
    stem = given.table.resolve(given.spec.name)
    number = r"\d+$" if given.spec.operator.startswith("additional") else r"\d*$"
    names = text_column(sorted(given.table.builders, key=lambda name: (len(name), name)))
    chosen = names[patterns.found(names, f"(?i){given.spec.regex or re.escape(stem) + number}")]
    if chosen.empty and stem not in given.table:
        raise Absent(f"{given.table.name} has no {stem}")
    return [given.table[name] for name in chosen]


@operator("inconsistent_enumerated_columns")
@operator("additional_columns_empty", "additional_columns_not_empty")
def _gap_in_numbered_columns(given: Operands) -> Array:
    gap = given.everywhere(False)
    for earlier, later in pairwise(_numbered_columns(given)):
        gap |= filled(later) & ~filled(earlier)
    return gap


@operator("in_enumerated_columns", "not_in_enumerated_columns", needs="value")
def _in_numbered_columns(given: Operands) -> Array:
    found, other = given.everywhere(False), given.cells()
    for cells in _numbered_columns(given):
        found |= same(lower(cells), lower(other)) if given.spec.ignores_case else same(cells, other)
    return np.asarray(found & filled(other))
