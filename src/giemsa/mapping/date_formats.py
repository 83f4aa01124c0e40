"""Dates in a stated format, such as `DD/MM/YYYY`. Works on distinct values."""

import re
from collections.abc import Sequence

import pandas as pd

from giemsa.errors import PlanError
from giemsa.files import numbers
from giemsa.files.dates import FIRST_SHORT_YEAR, respell_dates

EXCEL = "excel"
_EXCEL_DAY_0 = pd.Timestamp("1899-12-30")
# Before March 1900 Excel's count is a day out.
_EXCEL_DAYS = (61, 80_000)
_TOKEN = re.compile(r"(YYYY|YY|MMMM?|MM|DD|[-/. ]+)")
_PARTS = {
    "YYYY": r"(?P<year>\d{4})",
    "YY": r"(?P<year>\d\d)",
    "MMMM": r"(?P<month>[^\W\d]{3,10})",
    "MMM": r"(?P<month>[^\W\d]{3,10})",
    "MM": r"(?P<month>\d\d?)",
    "DD": r"(?P<day>\d\d?)",
}
_ISO = r"\d{4}-\d\d(?:-\d\d(?:T.*)?)?"


def read_formats(texts: pd.Series, formats: Sequence[str]) -> pd.Series:
    """ISO 8601 text by the first format that fits; missing where none does.

    A spreadsheet's own date cells arrive in ISO 8601, so that is read whatever the format.
    """
    spelt = pd.Series(None, index=texts.index, dtype="str")
    for each in formats:
        spelt = spelt.fillna(_serial(texts) if each.lower() == EXCEL else _in_format(texts, each))
    return spelt.fillna(texts.where(texts.str.fullmatch(_ISO)))


def _serial(texts: pd.Series) -> pd.Series:
    days = pd.Series(numbers.to_floats(texts), index=texts.index)
    moments = _EXCEL_DAY_0 + pd.to_timedelta(days.where(days.between(*_EXCEL_DAYS)), unit="D")
    spelt = moments.dt.round("min").dt.strftime("%Y-%m-%dT%H:%M").astype("str")
    return spelt.str.removesuffix("T00:00")


def _in_format(texts: pd.Series, layout: str) -> pd.Series:
    parts = texts.str.extract(_pattern(layout)).astype("str")
    year = parts["year"].astype(float)
    year = year.mask(year < 100, FIRST_SHORT_YEAR + (year - FIRST_SHORT_YEAR) % 100)
    spelt = year.astype("Int64").astype("str")
    for name in ("month", "day"):
        if name in parts:
            spelt = spelt + "-" + parts[name].str.zfill(2)
    return respell_dates(spelt + parts["time"].fillna(""), None).values


def _pattern(layout: str) -> re.Pattern[str]:
    pieces = [piece for piece in _TOKEN.split(layout.upper()) if piece]
    letters = [piece[0] for piece in pieces if piece in _PARTS]
    if sorted(letters) not in (["Y"], ["M", "Y"], ["D", "M", "Y"]):
        raise PlanError(
            f"'{layout}' is not a date format. Write one such as DD/MM/YYYY, MM/DD/YY, DDMMMYYYY "
            f"or {EXCEL}. A time of day after the date is read without being named."
        )
    parts = _PARTS
    if not re.search(r"[-/. ]", layout) and "MM" in pieces:
        # With nothing between them, 1112014 could be in January or November.
        parts = {token: part.replace(r"\d?", r"\d") for token, part in _PARTS.items()}
    body = "".join(
        parts.get(piece) or (r"[-/., ]+" if _TOKEN.fullmatch(piece) else re.escape(piece))
        for piece in pieces
    )
    return re.compile(rf"^{body}(?P<time>[ T:]\d\d?:.*)?$", re.IGNORECASE)
