"""Putting rows in order, with missing values last. Rows in order already cost one pass."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns

Positions = np.ndarray[Any, Any]


def sort(frame: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """Rows that tie keep their order."""
    return frame.take(by_keys(frame[key] for key in keys)).reset_index(drop=True)


def by_keys(keys: Iterable[pd.Series], content: pd.DataFrame | None = None) -> Positions:
    """The order of rows. With `content`, rows that tie are ordered by what they hold, so that the
    order they came in leaves no trace."""
    numbers = [sortable(values) for values in keys]
    size = len(numbers[0])
    numbers = [key for key in numbers if size and key.min() < key.max()]
    order = np.arange(size)
    in_order, tied = _scan(numbers, size)
    if not in_order:
        order = _order(numbers)
        tied = content is not None and _scan([key[order] for key in numbers], size)[1]
    if content is None or not tied:
        return order
    held = content[sorted(name for name in content if not str(name).startswith("_"))]
    return np.lexsort([pd.util.hash_pandas_object(held, index=False).to_numpy(), *numbers[::-1]])


def _order(keys: list[Positions]) -> Positions:
    """Whole numbers sort faster as one key, above all when they are nearly in order."""
    joint, room = np.zeros(len(keys[0]), dtype=np.int64), 1
    for key in keys:
        whole = columns.whole_numbers(key)
        if whole is None or (room := room * whole[1]) >= 2**62:
            return np.lexsort(keys[::-1])
        joint *= whole[1]
        joint += whole[0]
    return np.argsort(joint, kind="stable")


def _scan(keys: list[Positions], size: int) -> tuple[bool, bool]:
    """Whether the rows are in order, and if so whether any two tie."""
    tied = np.ones(max(size - 1, 0), dtype=bool)
    for key in keys:
        if (tied & (key[1:] < key[:-1])).any():
            return False, False
        tied &= key[1:] == key[:-1]
    return True, bool(tied.any())


def sortable(values: pd.Series) -> Positions:
    if columns.is_text(values):
        codes = columns.alphabetical(values).array.codes
        return np.where(codes < 0, np.inf, codes)
    if values.dtype.kind == "M":
        moments = values.to_numpy("datetime64[s]")
        return np.where(np.isnat(moments), np.inf, moments.view(np.int64))
    if values.dtype.kind == "m":
        values = values.dt.total_seconds()
    if not isinstance(values.dtype, np.dtype):
        return np.asarray(values.to_numpy(dtype=float, na_value=np.inf))
    numbers = values.to_numpy()
    return numbers if numbers.dtype.kind in "iu" else np.where(np.isnan(numbers), np.inf, numbers)
