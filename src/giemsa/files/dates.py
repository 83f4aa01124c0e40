"""Dates as people type them, respelt in the order of ISO 8601. Works on distinct values."""

import re
import unicodedata

import pandas as pd

from giemsa.files.values import Respelt

REMEDY = "Say which comes first: --set input.date_order=dmy or --set input.date_order=mdy."
FIRST_SHORT_YEAR = 1930  # as in Excel: 29 is 2029, and 30 is 1930

# English, French, Spanish, Portuguese, German and Indonesian. Three letters or more of a name
# stand for it, unless they start the names of two months.
_MONTHS = (
    "january janvier enero janeiro januar januari",
    "february fevrier febrero fevereiro februar februari",
    "march mars marzo marco marz mrz maret",
    "april avril abril",
    "may mai mayo maio mei",
    "june juin junio junho juni",
    "july juillet julio julho juli",
    "august aout agosto agustus",
    "september septembre septiembre setembro",
    "october octobre octubre outubro oktober",
    "november novembre noviembre novembro",
    "december decembre diciembre dezembro dezember desember",
)
_LIKE_ISO = r"[0-9]{4}(?:-[0-9]{2}(?:-[0-9]{2})?)?|[-0-9]{5,10}T[-+0-9:.Z]+|[-0-9]*--[-0-9]*"
_TIME = re.compile(
    r"(?:[ T:]|, ) ?(\d\d?):(\d\d)(:\d\d(?:\.\d+)?)? ?([AP]M)? ?(?:Z|UTC|[-+]\d\d:?\d\d)?$",
    re.IGNORECASE | re.ASCII,
)
_SHAPES = [
    re.compile(shape, re.IGNORECASE | re.ASCII)
    for shape in (
        r"(?P<y>\d{4})[-/. ](?P<m>\d\d?|[a-z]{3,10})(?:[-/. ](?P<d>\d\d?))?",
        r"(?P<d>\d\d?)(?:st|nd|rd|th)?[-/. ]{0,2}(?P<m>[a-z]{3,10})[-/., ]{0,2}(?P<y>\d{4}|\d\d)",
        r"(?P<m>[a-z]{3,10})[-/. ]{1,2}(?P<d>\d\d?)(?:st|nd|rd|th)?[-/, ]{1,2}(?P<y>\d{4})",
        r"(?P<m>[a-z]{3,10})[-/., ]{0,2}(?P<y>\d{4})",
        r"(?P<m>\d\d?)[-/](?P<y>\d{4})",
    )
]
_NUMERIC = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)", re.ASCII)
# Case report forms write an unknown day as UN, and an unknown month as UNK.
_UNKNOWN_PARTS = re.compile(r"(?i)^(?:U(?:NK?|K)[-/ ]?){1,2}|(?<=\d)(?:[-/]U(?:NK?|K)){1,2}$")
_LONGEST = 60


def respell_dates(texts: pd.Series, setting: str | None) -> Respelt:
    """Dates as `2014-04-03`, `2014-04` or `2014-04-03T09:30`. The day may not exist.

    `03/04/2014` is settled by the rest of the column, else by the setting. `03/04/14` could also
    start with its year, so only the setting settles it.
    """
    other = texts[texts.notna() & ~texts.str.fullmatch(_LIKE_ISO)]
    values, ambiguous = texts.copy(), pd.Series(False, index=texts.index)
    if other.empty:
        return Respelt(values, ambiguous)
    readings = [_readings(text) for text in other]
    shown = {next(iter(found)) for found in readings if len(found) == 1} & {"dmy", "mdy"}
    order = next(iter(shown)) if len(shown) == 1 else setting
    spelt = [_settle(found, order, setting) for found in readings]
    values.loc[other.index] = pd.array(spelt, dtype="str")
    ambiguous.loc[other.index] = [
        date is None and len(found) > 1 for date, found in zip(spelt, readings, strict=True)
    ]
    ordered = any(date and "any" not in found for date, found in zip(spelt, readings, strict=True))
    return Respelt(values, ambiguous, order if ordered else None)


def _settle(found: dict[str, str], order: str | None, setting: str | None) -> str | None:
    if "ymd" in found:
        return found.get(setting or "")
    if order in found:
        return found[order]
    if order and "any" not in found and len(found) == 1:
        return None  # it contradicts the setting, in a column that shows both orders
    return next(iter(found.values())) if len(set(found.values())) == 1 else None


def _readings(text: str) -> dict[str, str]:
    """Each possible reading, by the order of its parts, or `any` if the spelling fixes that."""
    if len(text) > _LONGEST:
        return {}
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    date, time = _split_time(_UNKNOWN_PARTS.sub("", plain))
    if re.fullmatch(r"[0-9]{4}", date) and not time:
        return {"any": date}
    for shape in _SHAPES:
        if parts := shape.fullmatch(date):
            spelt = _iso(parts["y"], parts["m"], parts.groupdict().get("d"), time)
            return {"any": spelt} if spelt else {}
    if not (parts := _NUMERIC.fullmatch(date)):
        return {}
    first, _, second, last = parts.groups()
    found = {"dmy": _iso(last, second, first, time), "mdy": _iso(last, first, second, time)}
    possible = {order: spelt for order, spelt in found.items() if spelt}
    if len(last) == 2:
        year_first = _iso(first, second, last, time) if len(first) == 2 else None
        return {"ymd": year_first or "", **possible} if possible or year_first else {}
    return possible


def _split_time(text: str) -> tuple[str, str]:
    clock = _TIME.search(text)
    if not clock or (clock[4] and not 1 <= int(clock[1]) <= 12):
        return text, ""
    hour = int(clock[1]) % 12 + 12 * (clock[4].upper() == "PM") if clock[4] else int(clock[1])
    time = f"T{hour:02}:{clock[2]}{clock[3] or ''}"
    # Spreadsheets and databases write midnight for a date that has no time.
    return text[: clock.start()].rstrip(), "" if re.fullmatch(r"T[0:.]+", time) else time


def _iso(year: str, month: str, day: str | None, time: str) -> str | None:
    number = int(month) if month.isdigit() else _month_named(month.lower())
    if not 1 <= number <= 12 or not 1 <= int(day or 1) <= 31 or (time and not day):
        return None
    full = int(year) if len(year) == 4 else FIRST_SHORT_YEAR + (int(year) - FIRST_SHORT_YEAR) % 100
    return f"{full:04}-{number:02}" + (f"-{int(day):02}{time}" if day else "")


def _month_named(start: str) -> int:
    months = [number for number, names in enumerate(_MONTHS, 1) if f" {start}" in f" {names}"]
    return months[0] if len(months) == 1 else 0
