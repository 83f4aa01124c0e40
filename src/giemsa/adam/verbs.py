"""General verbs on plain tables. None changes its input or depends on the order of its rows.

`by` names the columns that tell subjects, or subjects and tests, apart. Records that come back
keep their index.
"""

from collections.abc import Sequence
from typing import Literal

import numpy as np
import pandas as pd

from giemsa import columns, ordering
from giemsa.errors import PlanError, suggest
from giemsa.sdtm.dates import parse_iso

Take = Literal["first", "last", "lowest", "highest", "nearest"]


def first_record(records: pd.DataFrame, by: Sequence[str], order: Sequence[str]) -> pd.DataFrame:
    """Each group's first record, in the order of the `order` columns. Missing values sort last."""
    return _one_each(records, by, [records[name] for name in order], "first")


def last_record(records: pd.DataFrame, by: Sequence[str], order: Sequence[str]) -> pd.DataFrame:
    """Each group's last record, of those that have the first `order` column."""
    placed = records.take(np.flatnonzero(records[order[0]].notna()))
    return _one_each(placed, by, [placed[name] for name in order], "last")


def value_in_window(
    records: pd.DataFrame,
    by: Sequence[str],
    days: tuple[float | None, float | None] = (None, None),
    take: Take = "first",
    *,
    to: float | pd.Series = 0,
    value: str = "AVAL",
    day: str = "ADAY",
    order: Sequence[str] = (),
) -> pd.DataFrame:
    """Each group's one record with a value on `days`, both ends included.

    `nearest` is to the day `to`: the earlier day on a tie, and the lowest value on one day. The
    lowest or highest value is the earliest of its equals. `order` settles ties within a day.
    """
    low, high = days
    inside = records[value].notna()
    if low is not None:
        inside &= records[day] >= low
    if high is not None:
        inside &= records[day] <= high
    if take == "last":
        inside &= records[day].notna()
    far = None
    if take == "nearest":
        far = (records[day] - to).abs().reindex(records.index)
        inside &= far.notna()
        far = far[inside]
    if not inside.all():
        records = records[inside]
    keys = [records[name] for name in (day, *order)]
    if take == "nearest":
        keys = [far, keys[0], records[value], *keys[1:]]
    elif take in ("lowest", "highest"):
        size = ordering.sortable(records[value])
        keys.insert(0, pd.Series(columns.rounded(size if take == "lowest" else -size)))
    elif take not in ("first", "last"):
        choices = ("first", "last", "lowest", "highest", "nearest")
        raise PlanError(f"`take` cannot be '{take}'.{suggest(take, choices)}")
    return _one_each(records, by, keys, "last" if take == "last" else "first")


def change_from_baseline(
    records: pd.DataFrame, by: Sequence[str], is_baseline: pd.Series, value: str = "AVAL"
) -> pd.DataFrame:
    """The records with ABLFL, BASE, CHG and PCHG. `is_baseline` marks at most one in each group."""
    groups, marked = columns.group_numbers(records[list(by)]), is_baseline.to_numpy(bool)
    if (np.bincount(groups[marked]) > 1).any():
        raise PlanError("Two records of one group are marked as baseline. Mark one.")
    base = np.full(groups.max(initial=-1) + 1, np.nan)
    base[groups[marked]] = records[value].to_numpy(float)[marked]
    baseline = pd.Series(base[groups], index=records.index)
    change = records[value] - baseline
    return records.assign(
        ABLFL=columns.flag(is_baseline),
        BASE=baseline,
        CHG=change,
        PCHG=100 * change / baseline.abs().where(baseline != 0),
    )


def time_to_event(
    events: Sequence[pd.DataFrame],
    censors: Sequence[pd.DataFrame],
    by: Sequence[str],
    day: str = "ADAY",
) -> pd.DataFrame:
    """For each group, the record that ended observation, with CNSR 0 or 1.

    Observation stops at the earliest censoring record. The first event on or before that day wins.
    On one day, a table earlier in its list comes first.
    """
    sources = [*events, *censors]
    rank = np.repeat(np.arange(len(sources)), [len(table) for table in sources])
    every = columns.stack(sources).assign(CNSR=(rank >= len(events)).astype(float), _rank=rank)
    ended = first_record(every[every[day].notna()], by, [day, "_rank"])
    return ended.drop(columns="_rank").reset_index(drop=True)


def days_covered(
    periods: pd.DataFrame,
    by: str,
    gaps: pd.DataFrame | None = None,
    start: str = "start",
    end: str = "end",
) -> pd.Series:
    """By group, the time in any period and no gap, each lasting end - start, counted once."""

    def union(spans: pd.DataFrame) -> pd.Series:
        spans = ordering.sort(spans.loc[spans[end] > spans[start], [by, start, end]], [by, start])
        reached = spans[end].groupby(spans[by]).cummax().groupby(spans[by]).shift()
        return (spans[end] - np.fmax(spans[start], reached)).clip(lower=0).groupby(spans[by]).sum()

    groups = pd.Index(periods[by].unique()).sort_values()
    if gaps is None:
        return union(periods).reindex(groups, fill_value=0.0)
    either = union(columns.stack([periods, gaps]))
    return either.sub(union(gaps), fill_value=0.0).reindex(groups, fill_value=0.0)


def impute_date(dates: pd.Series, not_before: pd.Series | None = None) -> pd.DataFrame:
    """`date` and its `flag` from ISO 8601 text. A missing day becomes the first of the month, or
    `not_before` if that is in the same month, and is flagged D. A bare year is not imputed."""
    parsed = parse_iso(dates)
    month_only = parsed["precision"] == "month"
    date = parsed["date"].mask(month_only, parsed["earliest"])
    if not_before is not None:
        same_month = month_only & not_before.between(parsed["earliest"], parsed["latest"])
        date = date.mask(same_month, not_before)
    return pd.DataFrame({"date": date, "flag": columns.choose([(month_only, "D")], dates.index)})


def categorise(
    values: pd.Series,
    cuts: Sequence[float],
    labels: Sequence[str],
    closed: Literal["left", "right"] = "left",
) -> pd.Series:
    """Ordered categories. A value on a cut is in the higher one, or with `right` the lower."""
    if len(set(labels)) != len(cuts) + 1 or list(cuts) != sorted(set(cuts)):
        raise PlanError("Cuts must rise, and need one more label than there are cuts.")
    side: Literal["left", "right"] = "right" if closed == "left" else "left"
    codes = np.searchsorted(cuts, columns.rounded(values.to_numpy(float)), side=side)
    levels = pd.Index(labels, dtype="str")
    categories = pd.Categorical.from_codes(np.where(values.isna(), -1, codes), levels, ordered=True)
    return pd.Series(categories, index=values.index)


def _one_each(
    records: pd.DataFrame, by: Sequence[str], keys: list[pd.Series], end: Literal["first", "last"]
) -> pd.DataFrame:
    groups = [records[name] for name in by]
    order = ordering.by_keys([*groups, *keys], content=records)
    changes = np.zeros(max(len(order) - 1, 0), dtype=bool)
    for numbers in (ordering.sortable(values)[order] for values in groups):
        changes |= numbers[1:] != numbers[:-1]
    edge = np.ones(len(order), dtype=bool)
    edge[slice(1, None) if end == "first" else slice(None, -1)] = changes
    return records.take(order[edge])
