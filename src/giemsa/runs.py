"""Runs: rows that stand together because they share a key, such as a subject's records."""

import numpy as np

from giemsa.columns import Array


def opens(*keys: Array) -> Array:
    """Which rows are the first of their run: they differ from the row before in any key."""
    first = np.ones(len(keys[0]), dtype=bool)
    first[1:] = np.logical_or.reduce([key[1:] != key[:-1] for key in keys])
    return first


def previous(keys: Array, values: Array) -> Array:
    """The value of the row before, in the same run."""
    found = np.full(len(keys), np.nan)
    found[1:] = np.where(keys[1:] == keys[:-1], values[:-1], np.nan)
    return found


def gaps(keys: Array, day: Array) -> Array:
    """The days since the row before, in the same run."""
    return np.asarray(day - previous(keys, day))


def onwards(keys: Array, which: Array) -> Array:
    """The rows that `which` marks, and all after them in their run."""
    latest = np.maximum.accumulate(np.where(which, np.arange(len(keys)), -1))
    return np.asarray((latest >= 0) & (keys[latest] == keys))


def counted(lengths: Array, starts: Array | int = 0) -> tuple[Array, Array]:
    """For runs of these lengths: the run that each row is in, and a count from that run's start.

    Examples
    --------
    >>> [each.tolist() for each in counted(np.array([2, 0, 3]), np.array([10, 20, 30]))]
    [[0, 0, 2, 2, 2], [10, 11, 30, 31, 32]]
    """
    run = np.repeat(np.arange(len(lengths)), lengths)
    return run, np.arange(len(run)) + (starts + lengths - np.cumsum(lengths)).take(run)
