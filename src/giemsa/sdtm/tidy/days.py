"""When a record happened: its day counted from 0, its date, and which column said so."""

from collections.abc import Callable, Mapping

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.dates import duration_days, parse_iso

DAY = pd.Timedelta(days=1)
HOURS_A_DAY = 24
SECONDS_AN_HOUR = 3600
SECONDS_A_DAY = HOURS_A_DAY * SECONDS_AN_HOUR
# A dose or sample due at 24 hours is often taken at 22 or 23.
HOURS_EARLY = 3


def from_study_day(study_day: pd.Series) -> pd.Series:
    """SDTM has no day 0: its day 1 is enrolment. A 0, or a fraction, gives no day."""
    day = study_day - (study_day > 0)
    return day.where((study_day != 0) & (study_day == np.floor(study_day)))


def from_hours(hours: pd.Series) -> pd.Series:
    """The day of an hour counted from enrolment. Up to 3 hours early counts as the next day."""
    return np.floor(columns.rounded(hours + HOURS_EARLY) / HOURS_A_DAY)


def hour_of(rows: pd.DataFrame, clock_zero: pd.Series) -> pd.Series:
    """The recorded hour, else the hours by the clock since enrolment, which is at `clock_zero`."""
    since = (columns.number(rows, "ATM") - clock_zero.to_numpy(float)) / SECONDS_AN_HOUR
    by_clock = columns.rounded(columns.number(rows, "ADAY") * HOURS_A_DAY + since)
    return columns.number(rows, "AHOUR").fillna(by_clock)


def to_study_day(day: pd.Series) -> pd.Series:
    return day + (day >= 0)


def between(origin: pd.Series, date: pd.Series) -> pd.Series:
    origin, date = origin.align(date)
    first, last = (each.to_numpy("datetime64[s]") for each in (origin, date))
    days = (last.view(np.int64) - first.view(np.int64)) / SECONDS_A_DAY
    days[np.isnat(first) | np.isnat(last)] = np.nan
    return pd.Series(days, index=date.index, copy=False)


def after(origin: pd.Series, days: pd.Series) -> pd.Series:
    """The date so many days on."""
    origin, days = origin.align(days)
    seconds, first = days.to_numpy(float) * SECONDS_A_DAY, origin.to_numpy("datetime64[s]")
    known = (np.abs(seconds) < 1e11) & ~np.isnat(first)
    dates = (first.view(np.int64) + np.where(known, seconds, 0).astype(np.int64)).view(first.dtype)
    dates[~known] = np.datetime64("NaT")
    return pd.Series(dates, index=origin.index, copy=False)


def start(
    records: pd.DataFrame,
    code: str,
    reference: pd.Series,
    contributor_origins: Mapping[str, int],
) -> pd.DataFrame:
    """ADAY, ADT, ATM and DAYSRC, each record taking the first of its columns that gives a day.

    `reference` is each record's day 0 as a date. An onset comes before the day of collection.
    A study day yields to a whole date that contradicts it, unless it is the nearer to VISITDY.
    """
    onset, collected = _dates(records, f"{code}STDTC"), _dates(records, f"{code}DTC")
    has_onset = onset["earliest"].notna()

    def study_day(name: str) -> pd.Series:
        return from_study_day(columns.number(records, name))

    def uncontradicted(name: str) -> pd.Series:
        day, date = study_day(name), (onset if name == f"{code}STDY" else collected)["date"]
        if date.isna().all():
            return day
        return day.mask(_yields(day, between(reference, date), study_day("VISITDY")))

    def hours(name: str) -> pd.Series:
        return from_hours(columns.number(records, name))

    candidates: dict[str, Callable[[str], pd.Series | None]] = {
        f"{code}STDY": uncontradicted,
        f"{code}STDTC": lambda name: between(reference, onset["date"]),
        f"{code}DY": uncontradicted,
        f"{code}DTC": lambda name: between(reference, collected["date"]),
        f"{code}STHR": hours,
        f"{code}HR": hours,
        f"{code}CDSTDY": lambda name: _contributor_day(records, name, contributor_origins),
        "VISITDY": study_day,
    }
    day = np.full(len(records), np.nan)
    source = np.full(len(records), -1, dtype=np.int8)
    for position, (name, read) in enumerate(candidates.items()):
        if name not in records or not np.isnan(day).any() or (days := read(name)) is None:
            continue
        taken = np.isnan(day) & days.notna().to_numpy()
        if not name.startswith(f"{code}ST") and has_onset.any():
            # A visit's day cannot stand for an onset that is known to be in another month.
            date = after(reference, days)
            taken &= ~((date < onset["earliest"]) | (date > onset["latest"])).to_numpy()
        np.copyto(day, days.to_numpy(), where=taken)
        np.copyto(source, position, where=taken)
    days = pd.Series(day, index=records.index)
    own_date = onset["date"].where(has_onset, collected["date"].where(source != 0))
    # A date that lost to its study day is wrong.
    own_date = own_date.mask((between(reference, own_date) - days).abs() > 0)
    hour = columns.number(records, f"{code}STHR").fillna(columns.number(records, f"{code}HR"))
    clock = onset["seconds"].where(has_onset, collected["seconds"])
    return pd.DataFrame(
        {
            "ADAY": days,
            "ADT": own_date.fillna(after(reference, days)),
            "ATM": clock,
            "AHOUR": hour,
            "DAYSRC": pd.Categorical.from_codes(source, pd.Index(list(candidates), dtype="str")),
        },
        index=records.index,
        copy=False,
    )


def end(
    records: pd.DataFrame, code: str, reference: pd.Series, started: pd.DataFrame
) -> pd.DataFrame:
    """AENDAY and AENDT, from the end's study day, date or hour, or else from the duration."""
    date = _dates(records, f"{code}ENDTC")["date"]
    lasted = columns.rounded(duration_days(columns.text(records, f"{code}DUR")))
    stated, dated = from_study_day(columns.number(records, f"{code}ENDY")), between(reference, date)
    # Where the start's date was found wrong, so is an end date that contradicts its day.
    moved = between(_dates(records, f"{code}STDTC")["date"], started["ADT"]).abs() > 0
    backwards = (dated < started["ADAY"]) & (stated >= started["ADAY"])
    wrong = (moved | backwards) & stated.notna()
    date = date.mask(wrong)
    day = (
        dated.mask(wrong)
        .fillna(stated)
        .fillna(started["ADAY"] + between(started["ADT"], date))
        .fillna(from_hours(columns.number(records, f"{code}ENHR")))
        .fillna(started["ADAY"] + np.ceil(lasted.where(lasted > 0)) - 1)
    )
    return pd.DataFrame({"AENDAY": day, "AENDT": date.fillna(after(reference, day))})


def _yields(day: pd.Series, dated: pd.Series, planned: pd.Series) -> pd.Series:
    return dated.notna() & (day != dated) & ~((day - planned).abs() < (dated - planned).abs())


def _dates(records: pd.DataFrame, name: str) -> pd.DataFrame:
    return parse_iso(columns.text(records, name))


def _contributor_day(
    records: pd.DataFrame, name: str, origins: Mapping[str, int]
) -> pd.Series | None:
    if not origins:
        return None
    origin = columns.per_value(records["STUDYID"], lambda cells: cells.map(origins).astype(float))
    day = columns.number(records, name)
    return np.floor(day).where(origin == 0, from_study_day(day).where(origin == 1))
