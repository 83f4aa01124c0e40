"""Putting rows in order, with missing values last. Rows in order already cost one pass."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array, Values

Positions = Array


def sort(frame: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """Rows that tie keep their order."""
    return frame.take(by_keys(frame[key] for key in keys)).reset_index(drop=True)


def by_keys(keys: Iterable[Values], content: pd.DataFrame | None = None) -> Positions:
    """The order of rows. With `content`, rows that tie are ordered by what they hold, so that the
    order they came in leaves no trace."""
    numbers = [sortable(values) for values in keys]
    size = len(numbers[0])
    numbers = [key for key in numbers if size and key.min() < key.max()]
    order, tied = np.arange(size), _ties(numbers, size)
    if tied is None:
        joint = _joint(numbers)
        order = np.argsort(joint, kind="stable")
        tied = None if content is None else np.diff(joint[order]) == 0
    if content is None or tied is None or not tied.any():
        return order
    follows = np.append(False, tied)
    at = np.flatnonzero(follows | np.append(tied, False))
    held = content.take(order[at])[sorted(n for n in content if not str(n).startswith("_"))]
    hashes = pd.util.hash_pandas_object(held, index=False).to_numpy()
    order[at] = order[at][np.lexsort([hashes, np.cumsum(~follows[at])])]
    return order


def _joint(keys: list[Array]) -> Array:
    """One whole number for all the keys. It sorts faster, above all when nearly in order."""
    joint, room = np.zeros(len(keys[0]), dtype=np.int64), 1
    for key in keys:
        codes, count = columns.whole_numbers(key) or _ranks(key)
        if room * count >= 2**62:
            joint, room = _ranks(joint)
        joint *= count
        joint += codes
        room *= count
    return joint


def _ranks(key: Array) -> tuple[Array, int]:
    codes, distinct = pd.factorize(key, sort=True)
    return codes.astype(np.int64, copy=False), len(distinct)


def _ties(keys: list[Array], size: int) -> Array | None:
    """Which rows tie with the next; None if the rows are not in order."""
    tied = np.ones(max(size - 1, 0), dtype=bool)
    for key in keys:
        if (tied & (key[1:] < key[:-1])).any():
            return None
        tied &= key[1:] == key[:-1]
    return tied


def sortable(values: Values) -> Array:
    """Numbers in the order of the values, with infinity for one that is missing."""
    values = columns.array(values)
    if columns.is_text(values):
        cells = columns.coded(values)
        words = cells.categories.array
        ranks = np.arange(len(words)) if cells.ordered else np.argsort(words.argsort())
        return np.asarray(np.append(ranks, np.inf).take(cells.codes))
    if not isinstance(values, np.ndarray):
        return np.asarray(values.to_numpy(dtype=float, na_value=np.inf))
    if values.dtype.kind == "M":
        return np.where(np.isnat(values), np.inf, values.astype("datetime64[s]").view(np.int64))
    if values.dtype.kind == "m":
        values = values / np.timedelta64(1, "s")
    return values if values.dtype.kind in "iu" else np.fmin(values, np.inf, dtype=float)
