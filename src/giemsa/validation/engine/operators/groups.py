"""Uniqueness and consistency within groups of records."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.validation.engine import keys, patterns
from giemsa.validation.engine.operators.operands import Operands, operator
from giemsa.validation.engine.rule_dataset import Absent, Array, filled


def _distinct_within(group: Array, values: pd.Series | Array) -> Array:
    """For each row, how many different values its group holds."""
    return keys.group_sizes(group, keys.firsts(keys.groups([group, values], len(group))))


@operator("is_not_unique_set", "is_unique_set")
def _is_not_unique(given: Operands) -> Array:
    """Variables that the dataset lacks are left out of the key."""
    table = given.table
    names = [name for name in [*table.expand([given.spec.name]), *given.names] if name in table]
    if not names:
        raise Absent(f"{table.name} has no {table.resolve(given.spec.name)}")
    key = [patterns.shortened(table[name], given.spec.regex) for name in names]
    # SDTM asks that USUBJID itself be unique across studies.
    if set(names) - {"DOMAIN"} != {"USUBJID"} or table.name != "DM":
        key += [table[name] for name in given.datasets.study_key(names, table)]
    return keys.group_sizes(keys.groups(key, table.size)) > 1


@operator("is_not_unique_relationship", "is_unique_relationship", needs="value")
def _is_not_one_to_one(given: Operands) -> Array:
    """A value stands with two partners. An empty cell counts as a partner, but not as a value."""
    broken = given.everywhere(False)
    for names, partners in (([given.spec.name], given.names), (given.names, [given.spec.name])):
        study = given.datasets.study_key([], given.table)
        present = np.logical_and.reduce([filled(given.table[name]) for name in names])
        broken |= present & (
            _distinct_within(given.groups([*names, *study]), given.groups(partners)) > 1
        )
    return broken


@operator("is_inconsistent_across_dataset", needs="value")
def _is_inconsistent(given: Operands) -> Array:
    """Every record of a group that holds more than one value."""
    values = given.target
    if given.spec.regex:
        values = columns.coalesce(patterns.extracted(values, given.spec.regex), values)
    names = [name for name in given.names if name in given.table]
    needed = [given.spec.name, *names] if given.spec.where_populated else []
    needed += [name for name in given.spec.where_populated_columns if name in given.table]
    counted = given.everywhere(True)
    for name in needed:
        counted &= filled(given.table[name])
    group = keys.groups([given.groups(names), counted], len(counted))
    return np.asarray(counted & (_distinct_within(group, values) > 1))


@operator("present_on_multiple_rows_within", "not_present_on_multiple_rows_within", needs="within")
def _is_repeated(given: Operands) -> Array:
    allowed = given.spec.value if isinstance(given.spec.value, float) else 1
    counts = keys.group_sizes(given.groups([*given.spec.within, given.spec.name]))
    return counts > max(allowed, 1)


@operator("has_different_values", "has_same_values")
def _has_different_values(given: Operands) -> Array:
    return _distinct_within(given.groups([]), given.target) > 1
