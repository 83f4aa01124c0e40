"""When a record happened: its day counted from 0, its date, and which column said so.

The arithmetic gives a Series for Series, and an array for arrays.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array, Values
from giemsa.rows import filled, known, looked_up, only
from giemsa.sdtm.dates import duration_days, iso_part

DAY = pd.Timedelta(days=1)
NO_DATE = np.datetime64("NaT", "s")
HOURS_A_DAY = 24
SECONDS_AN_HOUR = 3600
SECONDS_A_DAY = HOURS_A_DAY * SECONDS_AN_HOUR
# A dose or sample due at 24 hours is often taken at 22 or 23.
HOURS_EARLY = 3
# The columns that can give a record its day, in order of preference.
_SOURCES = ("--STDY", "--STDTC", "--DY", "--DTC", "--STHR", "--HR", "--CDSTDY", "VISITDY")


def from_study_day(study_day: Values) -> Any:
    """SDTM has no day 0: its day 1 is enrolment. A 0, or a fraction, gives no day."""
    written = columns.numbers(study_day)
    day = written - (written > 0)
    day[(written == 0) | (written > np.floor(written))] = np.nan
    return columns.like(study_day, day)


def from_hours(hours: Values) -> Any:
    """The day of an hour counted from enrolment. Up to 3 hours early counts as the next day."""
    return np.floor(columns.rounded(hours + HOURS_EARLY) / HOURS_A_DAY)


def hour_of(rows: pd.DataFrame, clock_zero: pd.Series) -> pd.Series:
    """The recorded hour, else the hours by the clock since enrolment, which is at `clock_zero`."""
    since = (columns.numbers_in(rows, "ATM") - clock_zero.to_numpy(float)) / SECONDS_AN_HOUR
    by_clock = columns.rounded(columns.numbers_in(rows, "ADAY") * HOURS_A_DAY + since)
    return pd.Series(filled(columns.numbers_in(rows, "AHOUR"), by_clock), rows.index, copy=False)


def to_study_day(day: Values) -> Any:
    return day + (day >= 0)


def between(origin: Values, date: Values) -> Any:
    origin, date = _aligned(origin, date)
    first, last = _dates(origin), _dates(date)
    days = (last.view(np.int64) - first.view(np.int64)) / SECONDS_A_DAY
    days[np.isnat(first) | np.isnat(last)] = np.nan
    return columns.like(date, days)


def after(origin: Values, days: Values) -> Any:
    """The date so many days on."""
    origin, days = _aligned(origin, days)
    seconds, first = columns.numbers(days) * SECONDS_A_DAY, _dates(origin)
    unknown = ~(np.abs(seconds) < 1e11) | np.isnat(first)
    seconds[unknown] = 0
    dates = (first.view(np.int64) + seconds.astype(np.int64)).view(first.dtype)
    dates[unknown] = NO_DATE
    return columns.like(origin, dates)


def started(
    records: pd.DataFrame, code: str, zero: Array, contributor_origins: Mapping[str, int]
) -> dict[str, Any]:
    """ADAY, ADT, ATM, AHOUR and DAYSRC, each record taking the first of its columns that gives a
    day.

    `zero` is each record's day 0 as a date. An onset comes before the day of collection.
    A study day yields to a whole date that contradicts it, unless it is the nearer to VISITDY.
    """
    names = [source.replace("--", code) for source in _SOURCES]
    onset, collected = (columns.cells(records, f"{code}{end}") for end in ("STDTC", "DTC"))
    has_onset = known(iso_part(onset, "earliest")) if f"{code}STDTC" in records else np.False_
    day = np.full(len(records), np.nan)
    source = np.full(len(records), -1, dtype=np.int8)
    for position, name in enumerate(names):
        if name not in records or not (lacking := np.isnan(day)).any():
            continue
        days = _day_from(records, name, _SOURCES[position], zero, contributor_origins)
        taken = lacking & known(days)
        if not name.startswith(f"{code}ST") and has_onset.any():
            # A visit's day cannot stand for an onset that is known to be in another month.
            date = after(zero, days)
            taken &= ~((date < iso_part(onset, "earliest")) | (date > iso_part(onset, "latest")))
        np.copyto(day, days, where=taken)
        np.copyto(source, position, where=taken)
    date, clock = after(zero, day), np.full(len(records), np.nan)
    if len(onset.categories) or len(collected.categories):
        own = np.where(source == 0, NO_DATE, iso_part(collected, "date"))
        own = np.where(has_onset, iso_part(onset, "date"), own)
        # A date that lost to its study day is wrong.
        date = np.where(known(own) & ~(np.abs(between(zero, own) - day) > 0), own, date)
        clock = np.where(has_onset, iso_part(onset, "seconds"), iso_part(collected, "seconds"))
    hour = columns.numbers_in(records, f"{code}HR")
    if f"{code}STHR" in records:
        hour = filled(columns.numbers_in(records, f"{code}STHR"), hour)
    sources = columns.from_codes(source, tuple(names))
    return {"ADAY": day, "ADT": date, "ATM": clock, "AHOUR": hour, "DAYSRC": sources}


def ended(
    records: pd.DataFrame, code: str, zero: Array, timing: Mapping[str, Any]
) -> dict[str, Array]:
    """AENDAY and AENDT, from the end's study day, date or hour, or else from the duration.
    `timing` is what `started` gave."""
    day = from_study_day(columns.numbers_in(records, f"{code}ENDY"))
    date = None
    if f"{code}ENDTC" in records:
        date = _date(records, f"{code}ENDTC")
        dated = between(zero, date)
        # Where the start's date was found wrong, so is an end date that contradicts its day.
        moved = np.abs(between(_date(records, f"{code}STDTC"), timing["ADT"])) > 0
        backwards = (dated < timing["ADAY"]) & (day >= timing["ADAY"])
        wrong = (moved | backwards) & known(day)
        date, dated = np.where(wrong, NO_DATE, date), only(~wrong, dated)
        day = filled(filled(dated, day), timing["ADAY"] + between(timing["ADT"], date))
    if f"{code}ENHR" in records:
        day = filled(day, from_hours(columns.numbers_in(records, f"{code}ENHR")))
    if f"{code}DUR" in records:
        lasted = columns.rounded(duration_days(columns.text(records, f"{code}DUR")).to_numpy())
        day = filled(day, timing["ADAY"] + np.ceil(only(lasted > 0, lasted)) - 1)
    by_day = after(zero, day)
    return {"AENDAY": day, "AENDT": by_day if date is None else filled(date, by_day)}


def _day_from(
    records: pd.DataFrame, name: str, kind: str, zero: Array, origins: Mapping[str, int]
) -> Any:
    """The day that one column gives."""
    if kind.endswith("DTC"):
        return between(zero, _date(records, name))
    written = columns.numbers_in(records, name)
    if kind.endswith("HR"):
        return from_hours(written)
    day = from_study_day(written)
    if kind == "--CDSTDY":
        origin = looked_up(records["STUDYID"], origins)
        return np.where(origin == 0, np.floor(written), only(origin == 1, day))
    if kind != "VISITDY" and (its_date := name.removesuffix("DY") + "DTC") in records:
        dated = between(zero, _date(records, its_date))
        planned = from_study_day(columns.numbers_in(records, "VISITDY"))
        nearer = np.abs(day - planned) < np.abs(dated - planned)
        day[known(dated) & (day != dated) & ~nearer] = np.nan
    return day


def _date(records: pd.DataFrame, name: str) -> Any:
    return iso_part(columns.cells(records, name), "date")


def _dates(values: Values) -> Array:
    return np.asarray(columns.array(values), "datetime64[s]")


def _aligned(one: Any, other: Any) -> tuple[Any, Any]:
    labelled = isinstance(one, pd.Series) and isinstance(other, pd.Series)
    return one.align(other) if labelled and not one.index.equals(other.index) else (one, other)
