"""Which row of one table is which row of the other, and which of their cells differ."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from giemsa import columns, ordering
from giemsa.ordering import Positions

# Stata keeps seven digits unless told otherwise.
SINGLE_PRECISION = 2e-7


class Pairs(NamedTuple):
    """Positions: `old` and `new` are partners, and the rest have none."""

    old: Positions
    new: Positions
    removed: Positions
    added: Positions


def pair_rows(old: pd.DataFrame, new: pd.DataFrame, rounds: Iterable[Sequence[str]]) -> Pairs:
    """Each round pairs, on its own keys, the rows that are still single. Rows that share their
    keys pair first with their exact copies, so that their order does not matter."""
    left, right = np.arange(len(old)), np.arange(len(new))
    partners: list[tuple[Positions, Positions]] = [(left[:0], right[:0])]
    shared = [name for name in old if name in new]
    for keys in rounds:
        repeated = old[list(keys)].duplicated().any() or new[list(keys)].duplicated().any()
        for names in [shared, list(keys)] if repeated else [list(keys)]:
            if not len(left) or not len(right):
                break
            at = _partners(old.take(left), new.take(right), names)
            partners.append((left[at >= 0], right[at[at >= 0]]))
            left, right = left[at < 0], np.delete(right, at[at >= 0])
    first, second = (np.concatenate(side) for side in zip(*partners, strict=True))
    return Pairs(first, second, left, right)


def _partners(old: pd.DataFrame, new: pd.DataFrame, names: list[str]) -> Positions:
    """For each old row, the new row with the same values, or -1. Repeats pair in turn."""
    # Where one side holds a number or a date as text, stacking spells the other's too.
    group = columns.group_numbers(columns.stack([old[names], new[names]]))
    labels = []
    for rows, groups in ((old, group[: len(old)]), (new, group[len(old) :])):
        order = ordering.by_keys([pd.Series(groups)], content=rows.reset_index(drop=True))
        turn = np.empty(len(rows), dtype=np.int64)
        turn[order] = pd.Series(groups[order]).groupby(groups[order]).cumcount()
        labels.append(groups.astype(np.int64) * len(group) + turn)
    return np.asarray(pd.Index(labels[1]).get_indexer(labels[0]))


def alike(old: pd.Series, new: pd.Series, tolerance: float, loosely: bool) -> np.ndarray[Any, Any]:
    """Whether each pair of cells agrees. Read `loosely`, text that spells a number is one."""
    old, new = old.reset_index(drop=True), new.reset_index(drop=True)
    same = (old.isna() & new.isna()).to_numpy(bool)
    numeric = old.dtype.kind == new.dtype.kind == "f"
    if not numeric:
        codes = columns.end_to_end([(columns.as_text(each), len(each)) for each in (old, new)])
        same = np.equal(*np.split(codes.array.codes, 2))
    if numeric or (loosely and "M" not in (old.dtype.kind, new.dtype.kind)):
        first, second = (columns.number(each.to_frame("it"), "it") for each in (old, new))
        same = same | np.isclose(first, second, SINGLE_PRECISION * loosely, tolerance)
    return np.asarray(same)
