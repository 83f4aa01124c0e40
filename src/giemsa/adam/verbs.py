"""General verbs on plain tables. None changes its input or depends on the order of its rows.

`by` names the columns that tell subjects, or subjects and tests, apart. Records that come back
keep their index.
"""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
import pandas as pd

from giemsa import columns, ordering, runs
from giemsa.adam import picking
from giemsa.adam.picking import Take
from giemsa.columns import Array
from giemsa.errors import PlanError
from giemsa.rows import flagged, only
from giemsa.sdtm.dates import parse_iso


def first_record(records: pd.DataFrame, by: Sequence[str], order: Sequence[str]) -> pd.DataFrame:
    """Take each group's first record.

    Parameters
    ----------
    records
        The records to choose from.
    by
        The columns that tell the groups apart, such as `["STUDYID", "USUBJID"]`.
    order
        The columns to sort by. Missing values sort last.

    Returns
    -------
    DataFrame
        One record for each group that has any, with its original index.

    Examples
    --------
    >>> hb = pd.DataFrame({"USUBJID": "A", "ADAY": [0, 3, 7], "AVAL": [12.0, 9.0, 10.5]})
    >>> first_record(hb, ["USUBJID"], ["ADAY"])
      USUBJID  ADAY  AVAL
    0       A     0  12.0
    """
    return _one_each(records, by, _keys(records, order))


def last_record(records: pd.DataFrame, by: Sequence[str], order: Sequence[str]) -> pd.DataFrame:
    """Take each group's last record.

    Parameters
    ----------
    records
        The records to choose from.
    by
        The columns that tell the groups apart, such as `["STUDYID", "USUBJID"]`.
    order
        The columns to sort by. A record that lacks the first of them is never taken.

    Returns
    -------
    DataFrame
        One record for each group that has any, with its original index.

    Examples
    --------
    >>> hb = pd.DataFrame({"USUBJID": "A", "ADAY": [0, 3, 7], "AVAL": [12.0, 9.0, 10.5]})
    >>> last_record(hb, ["USUBJID"], ["ADAY"])
      USUBJID  ADAY  AVAL
    2       A     7  10.5
    """
    placed = records[order[0]].notna().to_numpy()
    return _one_each(records, by, _keys(records, order), placed, last=True)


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
    """Take one record with a value from each group, within a window of days.

    Parameters
    ----------
    records
        The records to choose from.
    by
        The columns that tell the groups apart, such as `["STUDYID", "USUBJID"]`.
    days
        The first and last day of the window, both included. `None` leaves that end open.
    take
        `first`, `last`, `lowest`, `highest` or `nearest`. Of equal lowest or highest values,
        the earliest is taken. Of two equally near days, `nearest` takes the earlier, and
        within one day it takes the lowest value.
    to
        The target day for `nearest`: a number, or a Series with the index of `records`.
    value
        The column that holds the value.
    day
        The column that holds the day.
    order
        Further columns, which settle ties within a day.

    Returns
    -------
    DataFrame
        One record for each group that has any, with its original index.

    Examples
    --------
    >>> hb = pd.DataFrame({"USUBJID": "A", "ADAY": [0, 3, 7], "AVAL": [12.0, 9.0, 10.5]})
    >>> value_in_window(hb, ["USUBJID"], days=(1, 13), take="lowest")
      USUBJID  ADAY  AVAL
    1       A     3   9.0
    """
    low, high = days
    usable, keys = picking.ranking(take, records[value], records[day], to)
    if low is not None:
        usable &= (records[day] >= low).to_numpy(bool, na_value=False)
    if high is not None:
        usable &= (records[day] <= high).to_numpy(bool, na_value=False)
    return _one_each(records, by, [*keys, *_keys(records, order)], usable, take == "last")


def change_from_baseline(
    records: pd.DataFrame, by: Sequence[str], is_baseline: pd.Series, value: str = "AVAL"
) -> pd.DataFrame:
    """Add the baseline, and the change from it, to every record.

    Parameters
    ----------
    records
        The measurements.
    by
        The columns that tell one series from another, such as the subject and the test.
    is_baseline
        True for the baseline record. At most one record of each group may be marked.
    value
        The column that holds the value.

    Returns
    -------
    DataFrame
        The records with `ABLFL`, `BASE`, `CHG` and `PCHG`. The last three are missing in a
        group with no baseline, and `PCHG` is missing where the baseline is 0.

    Examples
    --------
    >>> hb = pd.DataFrame({"USUBJID": "A", "ADAY": [0, 3, 7], "AVAL": [12.0, 9.0, 10.5]})
    >>> change_from_baseline(hb, ["USUBJID"], hb["ADAY"] == 0)[["ADAY", "BASE", "CHG", "PCHG"]]
       ADAY  BASE  CHG  PCHG
    0     0  12.0  0.0   0.0
    1     3  12.0 -3.0 -25.0
    2     7  12.0 -1.5 -12.5
    """
    groups, marked = columns.group_numbers(records[list(by)]), is_baseline.to_numpy(bool)
    if (np.bincount(groups[marked]) > 1).any():
        raise PlanError("Two records of one group are marked as baseline. Mark one.")
    return records.assign(**changes(records[value].to_numpy(float), groups, marked))


def changes(values: Array, groups: Array, is_baseline: Array) -> dict[str, Any]:
    """The columns that `change_from_baseline` adds."""
    base = np.full(groups.max(initial=-1) + 1, np.nan)
    base[groups[is_baseline]] = values[is_baseline]
    change = values - base[groups]
    percent = 100 * change / only(base != 0, np.abs(base))[groups]
    return {"ABLFL": flagged(is_baseline), "BASE": base[groups], "CHG": change, "PCHG": percent}


def time_to_event(
    events: Sequence[pd.DataFrame],
    censors: Sequence[pd.DataFrame],
    by: Sequence[str],
    day: str = "ADAY",
) -> pd.DataFrame:
    """Find the record that ended each group's observation.

    Observation stops at the earliest censoring record, unless there is an event on or before
    that day. On one day, a table that is earlier in its list comes first.

    Parameters
    ----------
    events
        Tables of the records that count as the event.
    censors
        Tables of the records that stop observation.
    by
        The columns that tell the groups apart, such as `["STUDYID", "USUBJID"]`.
    day
        The column that holds the day. A record with no day is not used.

    Returns
    -------
    DataFrame
        One record for each group, with `CNSR` 0 for an event and 1 for a censoring.

    Examples
    --------
    >>> events = pd.DataFrame({"USUBJID": ["A", "B"], "ADAY": [21, 60]})
    >>> last_visits = pd.DataFrame({"USUBJID": ["A", "B"], "ADAY": [42, 42]})
    >>> time_to_event([events], [last_visits], ["USUBJID"])
      USUBJID  ADAY  CNSR
    0       A    21   0.0
    1       B    42   1.0
    """
    sources = [*events, *censors]
    rank = np.repeat(np.arange(len(sources)), [len(table) for table in sources])
    every = columns.stack(sources)
    every["CNSR"] = (rank >= len(events)).astype(float)
    ended = _one_each(every, by, [*_keys(every, [day]), rank], every[day].notna().to_numpy())
    return ended.reset_index(drop=True)


def days_covered(
    periods: pd.DataFrame,
    by: str,
    gaps: pd.DataFrame | None = None,
    start: str = "start",
    end: str = "end",
) -> pd.Series:
    """Count the time that lies in a period and in no gap.

    A period or gap lasts its end minus its start. Where several overlap, the time counts once.

    Parameters
    ----------
    periods
        The periods, with their days as numbers.
    by
        The one column that tells the groups apart.
    gaps
        The spans to take out, with the same columns as `periods`.
    start
        The column that holds the start.
    end
        The column that holds the end.

    Returns
    -------
    Series
        The number of days, indexed by group.

    Examples
    --------
    >>> periods = pd.DataFrame({"USUBJID": "A", "start": [0, 20], "end": [30, 42]})
    >>> gaps = pd.DataFrame({"USUBJID": ["A"], "start": [10], "end": [24]})
    >>> float(days_covered(periods, "USUBJID", gaps)["A"])
    28.0
    """
    groups = pd.Index(periods[by].unique()).sort_values()

    def spans(table: pd.DataFrame) -> Array:
        ends = (table[name].to_numpy(float, na_value=np.nan) for name in (start, end))
        return np.array([groups.get_indexer(table[by]), *ends])

    excluded = np.empty((3, 0)) if gaps is None else spans(gaps)
    either = _union(np.hstack([spans(periods), excluded]), len(groups))
    return pd.Series(either - _union(excluded, len(groups)), index=groups)


def _union(spans: Array, size: int) -> Array:
    """The time that each group's spans cover. The rows are the group, the start and the end."""
    group, start, end = spans.compress((spans[0] >= 0) & (spans[2] > spans[1]), axis=1)
    order = np.argsort(_pairs(group, start), kind="stable")
    group, start, end = group[order], start[order], end[order]
    # The latest end among the group's earlier spans. A new group outranks any end of the last.
    reached = np.roll(np.maximum.accumulate(_pairs(group, end)).imag, 1)
    begins = np.where(runs.opens(group), start, np.maximum(start, reached))
    return np.bincount(group.astype(np.intp), np.maximum(end - begins, 0), size).astype(float)


def _pairs(first: Array, second: Array) -> Array:
    """As complex numbers, which sort by their first part and then by their second."""
    return np.column_stack([first, second]).view(complex).ravel()


def impute_date(dates: pd.Series, not_before: pd.Series | None = None) -> pd.DataFrame:
    """Turn ISO 8601 text into dates, filling in a missing day of the month.

    A missing day becomes the first of the month. A year alone gives no date.

    Parameters
    ----------
    dates
        Whole or partial dates, as text.
    not_before
        A date for each row, such as that of the first dose. If it lies in the month of a
        partial date, it is used in place of the first of that month.

    Returns
    -------
    DataFrame
        The `date`, and a `flag` that is `D` where the day was imputed.

    Examples
    --------
    >>> impute_date(pd.Series(["2022-03-11", "2022-03", "2022"]))
            date flag
    0 2022-03-11  NaN
    1 2022-03-01    D
    2        NaT  NaN
    """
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
    """Put numbers into ordered categories.

    Parameters
    ----------
    values
        The numbers. They are rounded to 5 decimals before they are compared.
    cuts
        The boundaries, in rising order.
    labels
        The names of the categories, one more than there are cuts.
    closed
        With `left`, a value on a cut is in the higher category. With `right`, it is in the
        lower.

    Returns
    -------
    Series
        An ordered categorical, which is missing where the value is.

    Examples
    --------
    >>> categorise(pd.Series([4.9, 5, 30]), [5, 15], ["<5", "5-14", "15+"]).tolist()
    ['<5', '5-14', '15+']
    """
    if len(set(labels)) != len(cuts) + 1 or list(cuts) != sorted(set(cuts)):
        raise PlanError("Cuts must rise, and need one more label than there are cuts.")
    side: Literal["left", "right"] = "right" if closed == "left" else "left"
    numbers = values.to_numpy(float)
    codes = np.where(np.isnan(numbers), -1, np.searchsorted(cuts, columns.rounded(numbers), side))
    return columns.like(values, columns.from_codes(codes, tuple(labels)).as_ordered())


def _keys(records: pd.DataFrame, names: Sequence[str]) -> list[Array]:
    return [ordering.sortable(records[name]) for name in names]


def _one_each(
    records: pd.DataFrame,
    by: Sequence[str],
    keys: list[Array],
    usable: Array | None = None,
    last: bool = False,
) -> pd.DataFrame:
    """Of each group's `usable` records, the one that the keys put first, or `last`."""
    groups = np.zeros(len(records), dtype=np.intp)
    at = ordering.by_keys(records[name] for name in by) if by else np.arange(len(records))
    for key in _keys(records, by):
        groups[at] += runs.opens(key[at]).cumsum()
    at = picking.foremost(groups, at if usable is None else at[usable[at]], keys, last)
    if not runs.opens(groups[at]).all():
        # Rows that tie are told apart by what they hold, so that their order leaves no trace.
        at = at[ordering.by_keys([groups[at]], content=records.take(at))]
    step = -1 if last else 1
    return records.take(at[runs.opens(groups[at][::step])[::step]])
