"""Sequences: the order of records, and each record against the next."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.errors import InsufficientData
from giemsa.validation.engine import keys, patterns
from giemsa.validation.engine.operators.dates import moments
from giemsa.validation.engine.operators.operands import Operands, affix, operator
from giemsa.validation.engine.operators.values import same
from giemsa.validation.engine.rule import SortKey
from giemsa.validation.engine.rule_dataset import Array, filled, take


def _sorted_rows(group: Array, *ranks: Array) -> Array:
    return np.lexsort((*reversed(ranks), group))


def _following(group: Array, rows: Array) -> Array:
    """For each row, the next of its group among `rows`, which are in order; else -1."""
    following = np.full(len(group), -1)
    following[rows[:-1]] = np.where(group[rows[:-1]] == group[rows[1:]], rows[1:], -1)
    return following


def _next_record(given: Operands, group: Array) -> Array:
    ordering = [keys.ranks(given.table[given.spec.ordering])] if given.spec.ordering else []
    return _following(group, _sorted_rows(group, *ordering))


@operator("empty_within_except_last_row", needs="value")
@operator("non_empty_within_except_last_row", needs="value")
def _empty_before_last(given: Operands) -> Array:
    wanted = filled(given.target) == given.spec.operator.startswith("non_empty")
    return np.asarray(wanted & (_next_record(given, given.groups(given.names)) >= 0))


@operator(
    "has_next_corresponding_record",
    "does_not_have_next_corresponding_record",
    needs="value within ordering",
)
def _has_next(given: Operands) -> Array:
    following = _next_record(given, given.groups(given.spec.within))
    other = take(given.cells(never_a_word=True), following)
    return np.asarray((following < 0) | same(given.target, other))


@operator("is_ordered_set", "is_not_ordered_set", needs="value")
@operator("is_ordered_by", "is_not_ordered_by")
def _is_ordered(given: Operands) -> Array:
    """Whether each record holds the value that sorting its group would put there."""
    group = given.groups(given.names if given.spec.operator.endswith("_set") else [])
    ranks = keys.ranks(given.target) * (1 if given.spec.order == "asc" else -1)
    ranks = np.nan_to_num(ranks, nan=np.inf)
    in_place = np.empty(len(group), bool)
    as_written = _sorted_rows(group)
    in_place[as_written] = ranks[as_written] == ranks[_sorted_rows(group, ranks)]
    return in_place


@operator("target_is_not_sorted_by", "target_is_sorted_by", needs="value within")
def _is_not_sorted(given: Operands) -> Array:
    target, value = given.target, given.spec.value
    if not isinstance(value, tuple):
        raise InsufficientData(f"{given.spec.operator} needs a list as its value")
    if given.spec.regex:
        target = patterns.extracted(target, given.spec.regex)
    sequence = np.nan_to_num(keys.ranks(target), nan=np.inf)
    group = given.groups(given.spec.within)
    sort_keys = [key if isinstance(key, SortKey) else SortKey(name=str(key)) for key in value]
    wrong = given.everywhere(False)
    if given.spec.strict_incremental_ordering:
        ranks = [_directed(given.table[key.name], key) for key in sort_keys]
        rows = _sorted_rows(group, *ranks, sequence)
        wrong[rows] = sequence[rows] != pd.Series(rows).groupby(group[rows]).cumcount() + 1
        return np.asarray(wrong & filled(target))
    for key in sort_keys:
        cells = given.table[key.name]
        wrong |= _out_of_order(sequence, group, cells, key)
        group = keys.groups([group, cells], len(group))  # A later key only breaks ties.
    return wrong


def _directed(cells: pd.Series, key: SortKey) -> Array:
    ranks = keys.ranks(cells) * (-1 if key.sort_order.lower() == "desc" else 1)
    return np.where(filled(cells), ranks, np.inf if key.null_position == "last" else -np.inf)


def _out_of_order(sequence: Array, group: Array, cells: pd.Series, key: SortKey) -> Array:
    ranks = _directed(cells, key)
    present, rows = filled(cells), _sorted_rows(group, sequence, ranks)

    following = _following(group, rows)
    empty_last = key.null_position == "last"
    breach = (following >= 0) & (present != empty_last) & (present[following] == empty_last)
    wrong = ~present & (keys.group_sizes(group, breach) > 0)

    following = _following(group, rows[present[rows]])
    falls = (following >= 0) & (ranks > ranks[following])
    wrong |= falls
    wrong[following[falls]] = True

    unclear = _overlapping(group, cells)
    rows = rows[(present & ~unclear)[rows]]
    expected = rows[_sorted_rows(group[rows], ranks[rows])]
    wrong[rows] |= sequence[rows] != sequence[expected]
    return np.asarray(wrong | unclear)


def _overlapping(group: Array, cells: pd.Series) -> Array:
    """Dates such as 2005-10 and 2005-10-08, of which neither can be said to be first."""
    dated = ~np.isnan(moments(cells).earliest)
    lengths = np.asarray(columns.per_value(cells, lambda text: text.str.len()), float)
    overlap = np.zeros(len(group), bool)
    for length in np.unique(lengths[dated])[:-1]:
        span = keys.groups([group, affix(cells, int(length), None)], len(group))
        coarse, fine = dated & (lengths == length), dated & (lengths > length)
        overlap |= dated & (keys.group_sizes(span, coarse) * keys.group_sizes(span, fine) > 0)
    return overlap
