"""Dates and durations in ISO 8601."""

import re
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.dates import parse_iso
from giemsa.validation.engine.operators.operands import Operands, operator
from giemsa.validation.engine.operators.values import COMPARISONS
from giemsa.validation.engine.rule_dataset import Array, codes

_AMOUNT = r"\d+(?:[.,]\d+(?=[A-Z]$))?"  # Only the last part may have a fraction.
_DURATION = re.compile(
    rf"P(?:{_AMOUNT}W|(?!$)(?:{_AMOUNT}Y)?(?:{_AMOUNT}M)?(?:{_AMOUNT}D)?"
    rf"(?:T(?!$)(?:{_AMOUNT}H)?(?:{_AMOUNT}M)?(?:{_AMOUNT}S)?)?)"
)
_SECONDS_A_DAY = 86_400
_SECONDS_IN = {"hour": 3600, "minute": 60, "second": 1}


class Moments(NamedTuple):
    """The span that each date may mean, in seconds, and its day if it is whole. Else NaN."""

    earliest: Array
    latest: Array
    day: Array


def _distinct_dates(cells: pd.Series) -> pd.DataFrame:
    """The distinct cells, read. An interval of two dates counts from its first."""
    text = pd.Series(cells.cat.categories, dtype="str")
    interval = text.str.contains("/", regex=False)
    if not interval.any():
        return parse_iso(columns.as_text(text))
    start = parse_iso(columns.as_text(text.str.replace("/.*", "", regex=True)))
    end = parse_iso(columns.as_text(text.str.replace("^[^/]*/", "", regex=True)))
    return start.assign(valid=start["valid"] & end["valid"], date=start["date"].mask(interval))


def moments(cells: pd.Series) -> Moments:
    dates = _distinct_dates(cells)

    def seconds(name: str) -> Array:
        stamps = dates[name].where(dates["valid"]).to_numpy("datetime64[s]")
        return np.where(np.isnat(stamps), np.nan, stamps.astype(np.int64))

    span = dates["precision"].astype("str").map(_SECONDS_IN).to_numpy(float)
    clock = np.where(np.isnan(span), 0, np.floor(dates["seconds"].to_numpy(float)))
    latest = seconds("latest") + clock + np.nan_to_num(span, nan=_SECONDS_A_DAY) - 1
    parts = (seconds("earliest") + clock, latest, seconds("date") // _SECONDS_A_DAY)
    return Moments(*(np.append(part, np.nan)[codes(cells)] for part in parts))


@operator("invalid_date")
def _invalid_date(given: Operands) -> Array:
    cells = given.target
    return ~np.append(_distinct_dates(cells)["valid"].to_numpy(bool), False)[codes(cells)]


@operator("is_complete_date", "is_incomplete_date")
def _is_complete(given: Operands) -> Array:
    return ~np.isnan(moments(given.target).day)


@operator("invalid_duration")
def _invalid_duration(given: Operands) -> Array:
    def valid(cells: pd.Series) -> pd.Series:
        unsigned = cells.str.removeprefix("-") if given.spec.negative else cells
        return unsigned.map(_DURATION.fullmatch).notna()

    return ~np.asarray(columns.per_value(given.target, valid))


@operator("invalid_date_interval")
def _invalid_interval(given: Operands) -> Array:
    """An interval is two dates, or a date and a duration, with `/` between."""

    def valid(cells: pd.Series) -> pd.Series:
        ends = [cells.str.replace(other, "", regex=True) for other in ("/.*", "^[^/]*/")]
        first, last = (parse_iso(end)["valid"] for end in ends)
        before, after = (end.map(_DURATION.fullmatch).notna() for end in ends)
        return cells.str.contains("/") & ((first & (last | after)) | (before & last))

    return ~np.asarray(columns.per_value(given.target, valid))


def _component(seconds: Array, name: str) -> Array:
    return np.asarray(getattr(pd.DatetimeIndex(seconds.astype("datetime64[s]")), name), float)


def _compare(compare: np.ufunc, given: Operands) -> Array:
    """By first instants, or with `auto` at the precision of both. An empty date gives False."""
    left, right = moments(given.target), moments(given.cells(never_a_word=True))
    known = ~np.isnan(left.earliest + right.earliest)
    component = given.spec.date_component
    if component is not None and component != "auto":
        order = _component(left.earliest, component) - _component(right.earliest, component)
    elif component is None:
        order = left.earliest - right.earliest
    else:
        order = (left.earliest > right.latest).astype(int) - (left.latest < right.earliest)
    return np.asarray(known & compare(order, 0))


for _name, _test in {**COMPARISONS, "equal_to": np.equal, "not_equal_to": np.not_equal}.items():
    operator(f"date_{_name}", needs="value")(partial(_compare, _test))
