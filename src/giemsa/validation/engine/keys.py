"""Grouping, joining and ordering by columns of text. An empty key equals an empty key."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.errors import InsufficientData
from giemsa.validation.engine.rule_dataset import Array, Lists, Value, codes, filled

MAX_JOINED_ROWS = 30_000_000
Keys = Sequence[pd.Series | Array]


def groups(keys: Keys, size: int) -> Array:
    """0, 1, 2... for the distinct combinations of keys, in order of appearance."""
    return columns.groups_of(*keys) if keys else np.zeros(size, dtype=np.int64)


def group_sizes(group: Array, counted: Array | None = None) -> Array:
    """For each row, how many rows of its group there are, or how many are counted."""
    chosen = group if counted is None else group[counted]
    return np.bincount(chosen, minlength=group.max(initial=-1) + 1)[group]


def firsts(group: Array) -> Array:
    """Whether each row is the first of its group."""
    return ~columns.repeats(columns.groups_of(group))


def codes_in(values: pd.Series, other: pd.Series) -> Array:
    """Each cell's code in the other column: -1 if it is empty, -2 if that column lacks it."""
    positions = other.array.categories.get_indexer(values.array.categories)
    return np.append(np.where(positions < 0, -2, positions), -1)[codes(values)]


def shared_groups(
    left: Sequence[pd.Series], right: Sequence[pd.Series], sizes: tuple[int, int]
) -> tuple[Array, Array]:
    """Group numbers for two tables, equal where a left row has the keys of a right row."""
    keys = [np.append(codes_in(a, b), codes(b)) for a, b in zip(left, right, strict=True)]
    both = groups(keys, sum(sizes))
    return both[: sizes[0]], both[sizes[0] :]


def join(
    left: Sequence[pd.Series], right: Sequence[pd.Series], *, keep_left: bool = False
) -> tuple[Array, Array]:
    """The pairs of rows with equal keys, in the left's order. A row kept alone pairs with -1."""
    ours, theirs = shared_groups(left, right, (len(left[0]), len(right[0])))
    counts = np.bincount(theirs, minlength=ours.max(initial=-1) + 1)
    repeats = np.maximum(counts[ours], int(keep_left))
    if repeats.sum() > MAX_JOINED_ROWS:
        raise InsufficientData(f"its keys would join {repeats.sum():,} pairs of records")
    left_rows = np.repeat(np.arange(len(ours)), repeats)
    nth = np.arange(len(left_rows)) - (np.cumsum(repeats) - repeats)[left_rows]
    group = ours[left_rows]
    position = np.where(counts[group] > 0, (np.cumsum(counts) - counts)[group] + nth, -1)
    return left_rows, np.append(np.argsort(theirs, kind="stable"), -1)[position]


def ranks(values: pd.Series) -> Array:
    """Numbers that sort as the cells do: by size if all are numbers, else as text; NaN if empty."""
    numbers = columns.numbers(values)
    if not np.isnan(numbers[filled(values)]).any():
        return numbers
    return np.append(values.cat.categories.argsort().argsort(), np.nan)[codes(values)]


def list_pairs(left: Value, right: Value) -> tuple[Array, list[tuple[list[str], list[str]]]]:
    """The distinct pairs of lists, and the number of each row's pair."""
    ours, theirs = Lists.of(left), Lists.of(right)
    numbers = groups([ours.numbers, theirs.numbers], len(ours.numbers))
    first, our_lists, their_lists = firsts(numbers), ours.by_number(), theirs.by_number()
    distinct = zip(ours.numbers[first].tolist(), theirs.numbers[first].tolist(), strict=True)
    return numbers, [(our_lists.get(a, []), their_lists.get(b, [])) for a, b in distinct]
