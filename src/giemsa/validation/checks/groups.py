"""Summaries of numbered groups, in numpy, since the checks need very many small ones."""

from typing import Any

import numpy as np

from giemsa.columns import Array as Array


def total(values: Any, groups: Any, size: int = 0) -> Array:
    return np.bincount(groups, np.asarray(values, dtype=float), minlength=size).astype(float)


def highest(values: Any, groups: Any, size: int) -> Array:
    """By group. It is missing where the group has no value."""
    found = np.full(size, -np.inf)
    values = np.asarray(values, dtype=float)
    np.maximum.at(found, np.asarray(groups), np.where(np.isnan(values), -np.inf, values))
    return np.where(np.isinf(found), np.nan, found)


def lowest(values: Any, groups: Any, size: int) -> Array:
    return -highest(-np.asarray(values, dtype=float), groups, size)


def quantile(values: Any, groups: Any, size: int, share: float = 0.5) -> Array:
    """By group, the value at that share of the way up, or the lower of two."""
    values, groups = np.asarray(values, dtype=float), np.asarray(groups)
    known = ~np.isnan(values)
    values, groups = values[known], groups[known]
    sizes = np.bincount(groups, minlength=size)
    order = np.argsort(values)
    # Narrow integers sort many times faster than wide ones.
    order = order[np.argsort(groups[order].astype(np.min_scalar_type(len(sizes))), kind="stable")]
    ordered = np.append(values[order], np.nan)
    at = np.cumsum(sizes) - sizes + np.floor((sizes - 1) * share).astype(int)
    return np.asarray(ordered[np.where(sizes > 0, at, -1)])


def shifted(values: Array, by: int = 1) -> Array:
    """The value so many rows before. Beyond either end it is missing, or for marks False."""
    edge = np.full(abs(by), False if values.dtype == bool else np.nan)
    joined = np.concatenate([edge, values, edge])
    return joined[abs(by) - by :][: len(values)]


def first_of_each(which: Any, groups: Any) -> Array:
    """Of the marked rows, only the first of each group."""
    at = np.flatnonzero(which)
    kept = np.zeros(len(groups), dtype=bool)
    kept[at[np.unique(np.asarray(groups)[at], return_index=True)[1]]] = True
    return kept


def quotient(above: Any, below: Any) -> Array:
    """Missing where there is nothing to divide by."""
    return np.asarray(above / np.where(np.asarray(below) == 0, np.nan, below))
