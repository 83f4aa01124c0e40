"""Picking one record from each group, as positions. `verbs` does the same with tables."""

from collections.abc import Iterable
from typing import Any, Literal, get_args

import numpy as np
import pandas as pd

from giemsa import columns, ordering, runs
from giemsa.columns import Array
from giemsa.errors import PlanError, suggest
from giemsa.ordering import Positions

Take = Literal["first", "last", "lowest", "highest", "nearest"]


def ranking(
    take: Take, value: pd.Series, day: pd.Series, to: float | pd.Series
) -> tuple[Array, list[Array]]:
    """Which records can be taken, and the keys that put the one to take first (or last)."""
    usable, when = ~value.array.isna(), ordering.sortable(day)
    match take:
        case "first":
            return usable, [when]
        case "last":
            return usable & ~day.array.isna(), [when]
        case "lowest" | "highest":
            size = ordering.sortable(value)
            return usable, [columns.rounded(size if take == "lowest" else -size), when]
        case "nearest":
            far = (day - to).abs().reindex(day.index)
            keys = [ordering.sortable(far), when, ordering.sortable(value)]
            return usable & ~far.array.isna(), keys
    raise PlanError(f"`take` cannot be '{take}'.{suggest(take, get_args(Take))}")


def foremost(groups: Array, at: Positions, keys: Iterable[Array], last: bool = False) -> Positions:
    """Of the rows `at`, which are in order of `groups`, those that the keys put first (or last) in
    their group. Rows that tie all stay."""
    for key in keys:
        starts = np.flatnonzero(runs.opens(groups[at]))
        if len(starts) == len(at):
            break
        own = key[at]
        best = (np.maximum if last else np.minimum).reduceat(own, starts)
        at = at[own == np.repeat(best, np.diff(starts, append=len(at)))]
    return at


def for_anchors(subjects: Positions, anchors: Positions) -> tuple[Positions, Positions]:
    """Each record once for each anchor of its subject: the position of the anchor, and of the
    record. Both are given by their subjects."""
    sizes = np.bincount(subjects, minlength=anchors.max(initial=-1) + 1)
    anchor, at = runs.counted(sizes[anchors], (np.cumsum(sizes) - sizes)[anchors])
    return anchor, np.argsort(subjects, kind="stable").take(at)


def in_group(which: Array, groups: Array) -> Array:
    """Whether `which` holds for any row of each row's group."""
    return marked(groups[which], groups.max(initial=-1) + 1).take(groups)


def marked(positions: Positions, size: int) -> Array:
    """A mask that holds at the positions."""
    mask = np.zeros(size, dtype=bool)
    mask[positions] = True
    return mask


def places(groups: Positions, at: Positions, size: int) -> Positions:
    """For each of so many groups, its row among `at`, or -1."""
    found = np.full(size, -1)
    found[groups[at]] = at
    return found


def cells_at(cells: Any, at: Positions) -> Any:
    """The cells at these positions; missing at -1."""
    return pd.api.extensions.take(cells, at, allow_fill=True)
