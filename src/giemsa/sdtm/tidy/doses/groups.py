"""Rows that share a key: sums and extremes over them, and looking one table up in another."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import runs
from giemsa.columns import Array
from giemsa.rows import filled

_DAYS = 2**20


def on_day(keys: Array, day: Array) -> Array:
    """A number for each key and day, in their order. A row with no day shares its number with no
    other of its table, so such numbers of two tables must not be compared."""
    placed = np.fmin(np.fmax(day, 1 - _DAYS // 2), _DAYS // 2 - 1).astype(np.int64)
    placed += keys * np.int64(_DAYS)
    undated = np.flatnonzero(np.isnan(day))
    placed[undated] = -_DAYS - undated
    return np.asarray(placed)


class Groups:
    """The rows with each key. Every method but `find` answers for each row.

    The keys begin with the subject and so are nearly in order, which makes sorting them several
    times quicker than hashing.
    """

    def __init__(self, keys: Array) -> None:
        order = np.argsort(keys, kind="stable")
        ordered = keys[order]
        opens = runs.opens(ordered)
        # By group, its key and its first row; and by row, the number of its group.
        self.keys, self.firsts = ordered[opens], order[opens]
        self.numbers = np.empty(len(keys), np.int64)
        self.numbers[order] = np.cumsum(opens) - 1

    def is_first(self) -> Array:
        """Which rows are the first with their key."""
        first = np.zeros(len(self.numbers), bool)
        first[self.firsts] = True
        return first

    def size(self) -> Array:
        return np.bincount(self.numbers)[self.numbers]

    def total(self, values: Array) -> Array:
        """One unknown makes the sum unknown."""
        return np.bincount(self.numbers, values)[self.numbers]

    def any(self, which: Array) -> Array:
        some = np.zeros(len(self.keys), bool)
        some[self.numbers[which]] = True
        return np.asarray(some[self.numbers])

    def first(self, which: Array) -> Array:
        """The position of the first row that `which` marks, or -1."""
        first = self.least(np.where(which, np.arange(len(which)), np.nan))
        return np.asarray(np.fmax(first, -1).astype(np.intp))

    def least(self, values: Array) -> Array:
        """Of the known values, as are `most`, `vary` and `median`."""
        return self._extreme(np.fmin, values)

    def most(self, values: Array) -> Array:
        return self._extreme(np.fmax, values)

    def vary(self, values: Array) -> Array:
        """Whether the group's values differ."""
        return self.least(values) < self.most(values)

    def median(self, values: Array) -> Array:
        medians = pd.Series(values, copy=False).groupby(self.numbers).median()
        return np.asarray(medians.to_numpy()[self.numbers])

    def days(self, day: Array) -> Array:
        """How many different days are known."""
        return self.total(Groups(on_day(self.numbers, day)).is_first() & ~np.isnan(day))

    def find(self, keys: Array) -> Array:
        """For each of another table's keys, the first row that has it, or -1."""
        if not len(self.keys):
            return np.full(len(keys), -1)
        nearest = np.searchsorted(self.keys[:-1], keys)
        return np.where(self.keys[nearest] == keys, self.firsts[nearest], -1)

    def _extreme(self, function: np.ufunc, values: Array) -> Array:
        extremes = np.full(len(self.keys), np.nan)
        function.at(extremes, self.numbers, values.astype(float, copy=False))
        return np.asarray(extremes[self.numbers])


def found_at(values: Array, positions: Array, absent: Any = np.nan) -> Array:
    """The values at these positions, where -1 stands for no row."""
    return np.asarray(np.append(values, absent)[positions])


def among(keys: Array, others: Array) -> Array:
    """Which keys are among the others."""
    return Groups(others).find(keys) >= 0


def pairs(keys: Array, others: Array) -> tuple[Array, Array]:
    """The positions of every two rows, one of each table, that have the same key."""
    order = np.argsort(others, kind="stable")
    low, high = (np.searchsorted(others[order], keys, side) for side in ("left", "right"))
    ours, at = runs.counted(high - low, low)
    return ours, order[at]


def allot(doses: Array, wanted: Array, keys: Array) -> Array:
    """How many of each row's doses go, when `wanted` go from the rows of a key, in their order."""
    at = np.flatnonzero(~(wanted <= 0))
    at = at[np.argsort(keys[at], kind="stable")]
    own, opens = filled(doses[at], 0.0), runs.opens(keys[at])
    # Doses are counted in whole numbers, so the running sum is exact.
    before = np.cumsum(own) - own
    before -= before[opens][np.cumsum(opens) - 1]
    gone = np.zeros(len(keys))
    gone[at] = np.clip(wanted[at] - before, 0, own)
    return gone
