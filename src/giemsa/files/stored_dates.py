"""Numbers that SAS, Stata, SPSS and R keep for dates and times, known by their display format."""

import datetime
import re
from collections.abc import Callable
from functools import partial

from giemsa.files.frames import spell

Spelling = Callable[[float], str]
DAY = 86_400
_1960, _1582 = datetime.datetime(1960, 1, 1), datetime.datetime(1582, 10, 14)


def moment(origin: datetime.datetime, seconds_each: float, count: float) -> str:
    return spell(origin + datetime.timedelta(seconds=round(count * seconds_each, 3)))


def clock(seconds: float) -> str:
    minutes, rest = divmod(round(abs(seconds)), 60)
    return f"{'-' * (seconds < 0)}{minutes // 60:02}:{minutes % 60:02}:{rest:02}"


def _day(days: float) -> str:
    return moment(_1960, DAY, days // 1)


def _month(months: float) -> str:
    return f"{1960 + int(months // 12):04}-{int(months % 12) + 1:02}"


def _year(parts: int, count: float) -> str:
    """ISO 8601 as SDTM uses it has no weeks, quarters or halves. The year is still certain."""
    return f"{1960 + int(count // parts):04}"


def _stata_clock(milliseconds: float) -> str:
    return moment(_1960, 0.001, milliseconds)


_SAS_DATES = (
    r"DATE|DAY|DOWNAME|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|[EB]8601DA|(IS|ND)8601DA"
    r"|JULDAY|JULIAN|MONNAME|MONTH|MONYY|QTRR?|WEEK(DATE|DATX|DAY|[UVW])|WORDDAT[EX]|YEAR|YYMON"
    r"|NLDATE[A-Z]*|[A-Z]{3}DF(DD|DE|DN|DWN|MN|MY|WDX|WKX)|MINGUO|NENGO|HE?B?DATE"
)
_SAS_MOMENTS = (
    r"DATETIME|DATEAMPM|MDYAMPM|DT(DATE|MONYY|WKDATX|YEAR|YYQC)|([EB]|IS|ND)8601(D[NTXZ]|LX)"
    r"|NLDATM[A-Z]*|[A-Z]{3}DFDT"
)
_SAS_TIMES = r"TIME|TIMEAMPM|TOD|HHMM|([EB]|IS|ND)8601(T[MXZ]|LZ)|NLTIM[A-Z]*"
_WIDTH = r"\d*\.?\d*"
_FORMATS: dict[str, tuple[tuple[str, Spelling], ...]] = {
    "stata": (
        (r"%-?t?d.*", _day),
        (r"%-?tc.*", _stata_clock),
        (r"%-?tm.*", _month),
        (r"%-?tw.*", partial(_year, 52)),
        (r"%-?tq.*", partial(_year, 4)),
        (r"%-?th.*", partial(_year, 2)),
    ),
    "sas": (
        (f"({_SAS_DATES}){_WIDTH}", _day),
        (f"({_SAS_MOMENTS}){_WIDTH}", partial(moment, _1960, 1)),
        (f"({_SAS_TIMES}){_WIDTH}", clock),
    ),
    "spss": (
        (f"([AEJS]?DATE|QYR|MOYR|WKYR|DATETIME|YMDHMS){_WIDTH}", partial(moment, _1582, 1)),
        (f"[DM]?TIME{_WIDTH}", clock),
    ),
}


def spelling_for(program: str, display: str | None) -> Spelling | None:
    """How to spell the numbers of a column, if its display format is one for dates or times."""
    known = _FORMATS[program]
    return next((how for shape, how in known if re.fullmatch(shape, display or "", re.I)), None)


def spelt(text: str, how: Spelling) -> str:
    """A number that is no date in the calendar stays a number, and is reported as not a date."""
    try:
        return how(float(text))
    except (OverflowError, ValueError):
        return text
