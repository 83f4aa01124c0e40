"""ISO 8601 dates as SDTM writes them: whole, cut short, or with a hyphen for an unknown part."""

from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from giemsa import columns

PRECISIONS = ("year", "month", "day", "hour", "minute", "second")
_ISO = (
    r"^(?P<year>\d{4}|-)(?:-(?P<month>\d\d|-)(?:-(?P<day>\d\d|-)"
    r"(?:T(?P<hour>\d\d|-)(?::(?P<minute>\d\d|-)(?::(?P<second>\d\d(?:\.\d+)?))?)?"
    r"(?:Z|[+-](?:[01]\d|2[0-3])(?::[0-5]\d)?)?)?)?)?$"
)
_DAYS_IN = {"Y": 365.25, "M": 30.4375, "W": 7, "D": 1}
_DAYS_IN_TIME = {"H": 1 / 24, "M": 1 / 1440, "S": 1 / 86400}
_AMOUNT = r"(?:(\d+(?:\.\d+)?){})?"
_DURATION = "^(-)?P{}(?:T{})?$".format(
    *("".join(map(_AMOUNT.format, units)) for units in (_DAYS_IN, _DAYS_IN_TIME))
)
_BUDDHIST_AFTER, _BUDDHIST_AHEAD = 2400, 543
_LEAP_YEAR = 2000
_NO_DATE = np.datetime64("NaT", "s")
_MOST_REMEMBERED = 10_000


def parse_iso(text: pd.Series) -> pd.DataFrame:
    """What each cell says, worked out once for each distinct value.

    `valid` is False for an empty cell. `date` is given only if year, month and day are known;
    `earliest` and `latest` are the first and last days it could be, at midnight. `precision` is
    the last part known with all before it, and `seconds` the time of day, whatever its zone.
    A year after 2400 is read as of the Buddhist era.
    """
    parsed, codes = _parsed(text)
    spread = {name: values.take(codes) for name, values in parsed.items()}
    return pd.DataFrame(spread, index=text.index, copy=False)


def iso_part(text: columns.Values, name: str) -> Any:
    """One column of `parse_iso`, without the cost of the others. A bare array gives an array."""
    parsed, codes = _parsed(text)
    part = parsed[name].take(codes)
    return (
        pd.Series(part, text.index, name=name, copy=False) if isinstance(text, pd.Series) else part
    )


def in_common_era(cells: pd.Series) -> pd.Series:
    """ISO 8601 text, with any year of the Buddhist era converted."""
    year = pd.to_numeric(cells.str[:4], errors="coerce")
    converted = (year - _BUDDHIST_AHEAD).astype("Int64").astype("str") + cells.str[4:]
    return cells.mask(year > _BUDDHIST_AFTER, converted)


def duration_days(text: pd.Series) -> pd.Series:
    """ISO 8601 durations in days: `P2W` is 14 and `-PT36H` is -1.5. Other text gives missing.

    Months and years have their mean length.
    """

    def in_days(cells: pd.Series) -> pd.Series:
        parts = cells.str.upper().str.replace(",", ".").str.extract(_DURATION)
        amounts = parts.iloc[:, 1:].astype(float) * [*_DAYS_IN.values(), *_DAYS_IN_TIME.values()]
        return amounts.sum(axis=1, min_count=1) * np.where(parts[0].notna(), -1, 1)

    if not text.notna().any():
        return pd.Series(np.nan, index=text.index)
    return columns.per_value(text, in_days).astype(float)


def _parsed(text: columns.Values) -> tuple[dict[str, Any], Any]:
    """What each distinct value says, and each cell's position among them."""
    cells = columns.coded(text)
    texts = (*cells.categories.tolist(), "")
    # Many derivations and checks read the same few columns of dates.
    parse = _parse if len(texts) <= _MOST_REMEMBERED else _parse.__wrapped__
    return parse(texts), cells.codes.astype(np.intp)


@lru_cache(maxsize=32)
def _parse(values: tuple[str, ...]) -> dict[str, Any]:
    texts = pa.array(values, pa.string())
    found = pc.extract_regex(texts, _ISO)
    parts = _numbers(pa.concat_arrays(found.flatten())).reshape(len(PRECISIONS), -1)
    year, month, day, hour, minute, second = parts
    year = np.where(year > _BUDDHIST_AFTER, year - _BUDDHIST_AHEAD, year)
    earliest = _month(year, month, 1) + _days(np.nan_to_num(day, nan=1) - 1)
    last_month = _month(year, month, 12)
    month_end = (last_month + 1) - _days(np.ones(len(year)))
    latest = np.where(np.isnan(day), month_end, last_month + _days(np.nan_to_num(day) - 1))
    impossible = (
        (year < 1) | (month < 1) | (month > 12) | (day < 1) | (latest > month_end)
        | (hour > 23) | (minute > 59) | (second >= 60)
    )  # fmt: skip
    # Unknown parts at the end are left off, never written as hyphens.
    well_formed = pc.and_(found.is_valid(), pc.invert(pc.ends_with(texts, "-")))
    valid = well_formed.to_numpy(zero_copy_only=False) & ~impossible
    known = np.cumprod(~np.isnan(parts), axis=0).sum(axis=0) * valid

    def dates(days: Any, given: Any) -> Any:
        return np.where(given, days.astype("datetime64[s]"), _NO_DATE)

    seconds = hour * 3600 + np.nan_to_num(minute * 60 + np.nan_to_num(second))
    return {
        "valid": valid,
        "date": dates(earliest, known >= 3),
        "earliest": dates(earliest, known >= 1),
        "latest": dates(latest, known >= 1),
        "precision": pd.Categorical.from_codes(known - 1, PRECISIONS, ordered=True),
        "seconds": np.where(valid, seconds, np.nan),
    }


def _numbers(part: pa.Array) -> Any:
    given = pc.if_else(pc.is_in(part, pa.array(["", "-"])), None, part)
    return given.cast(pa.float64()).to_numpy(zero_copy_only=False)


def _month(year: Any, month: Any, unknown: int) -> Any:
    count = (np.nan_to_num(year, nan=_LEAP_YEAR) - 1970) * 12 + np.nan_to_num(month, nan=unknown)
    return (count - 1).astype(np.int64).astype("datetime64[M]")


def _days(count: Any) -> Any:
    return count.astype(np.int64).astype("timedelta64[D]")
