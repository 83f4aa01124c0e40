"""When a record happened: study days from the raw days or dates, and the order of records."""

from dataclasses import replace

import numpy as np
import pandas as pd

from giemsa import columns, ordering
from giemsa.errors import PlanError
from giemsa.findings import FILE, ROW
from giemsa.mapping import conversion
from giemsa.mapping.account import Account, Cause
from giemsa.mapping.lookup import Cells
from giemsa.mapping.spec import Record, Value
from giemsa.mapping.values import Reader
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.domains import Domain
from giemsa.sdtm.tidy import KEYS, days

# Working columns: the day counted from 0, with any fraction; what orders records within it; and
# which entry of the mapping made the record.
DAY, ORDER, ENTRY = "_day", "_order", "_entry"


def when(
    reader: Reader, record: Record, domain: Domain, made: dict[str, Cells]
) -> dict[str, Cells]:
    """The variables that an entry's `day`, `date` and the like stand for in this domain."""
    code, topic = domain.code, domain.topic or ""
    starts = topic.endswith("TRT") or (topic.endswith("TERM") and f"{code}OCCUR" not in made)
    stem = f"{code}ST" if starts else code
    day = record.day or (Value(column="<day>") if "day" in reader.binding else None)
    timed = {}
    if day is not None:
        timed[DAY] = _from_day_0(reader, day)
        timed[f"{stem}DY"] = _study_day(timed[DAY])
    if record.end_day is not None:
        timed[f"{code}ENDY"] = _study_day(_from_day_0(reader, record.end_day))
    for name, date in ((f"{stem}DTC", record.date), (f"{code}ENDTC", record.end_date)):
        if date is not None:
            timed[name] = conversion.as_dates(reader, reader.value(date))
    if record.time is not None:
        if record.date is None:
            raise PlanError("`time` needs a `date`. To order the records of a day, use `order`.")
        time = reader.value(record.time)
        timed[f"{stem}DTC"] = conversion.with_time(reader, timed[f"{stem}DTC"], time)
    if record.order is not None:
        timed[ORDER] = conversion.moments(reader, reader.value(record.order))
    return {name: cells for name, cells in timed.items() if name not in made}


def _from_day_0(reader: Reader, day: Value) -> Cells:
    origin = reader.sheet.spec.enrolment_day or reader.mapping.enrolment_day
    if origin is None:
        raise PlanError(
            "The entry has days, so the mapping must say what the data call the day of "
            "enrolment: `enrolment_day: 0`, `1`, or `sdtm` for 1 with no day 0."
        )
    cells = conversion.as_numbers(reader, reader.value(day))
    if origin != "sdtm":
        return replace(cells, values=cells.values - int(origin))
    message = "Days counted as in SDTM have no day 0, so the day was left blank."
    zero = np.floor(cells.values) == 0
    reader.report(cells, zero, "warning", "values not days", message)
    return replace(cells, values=(cells.values - (cells.values > 0)).mask(zero))


def _study_day(day: Cells) -> Cells:
    return replace(day, values=days.to_study_day(np.floor(columns.rounded(day.values))))


def with_study_days(records: pd.DataFrame, domain: Domain, dm: pd.DataFrame) -> pd.DataFrame:
    """Each study day that the raw data do not give, from its whole date and RFSTDTC."""
    dated = [
        domain.code + part for part in ("", "ST", "EN") if f"{domain.code}{part}DTC" in records
    ]
    if not dated or "RFSTDTC" not in dm:
        return records
    # A subject with two reference dates has none.
    known = dm[[*KEYS, "RFSTDTC"]].drop_duplicates().drop_duplicates(KEYS, keep=False)
    reference = parse_iso(records[KEYS].merge(known, how="left", on=KEYS)["RFSTDTC"])["date"]
    worked = {}
    for stem in dated:
        day = days.between(
            reference.set_axis(records.index), parse_iso(records[f"{stem}DTC"])["date"]
        )
        worked[f"{stem}DY"] = columns.number(records, f"{stem}DY").fillna(days.to_study_day(day))
    return records.assign(**worked)


def earliest_of_each(records: pd.DataFrame) -> pd.DataFrame:
    """Records that differ only in when they were, as the earliest of them."""
    timing = [name for name in records if name in (DAY, ORDER) or name.endswith(("DY", "DTC"))]
    alike = [name for name in records if name not in (*timing, FILE, ROW)]
    return ordering.sort(records, [*timing, FILE, ROW]).drop_duplicates(alike)


def in_order(records: pd.DataFrame, code: str) -> pd.DataFrame:
    """By subject and time, then as the mapping lists them, then by content: never by raw row."""
    day = columns.number(records, f"{code}STDY").fillna(columns.number(records, f"{code}DY"))
    records = records.assign(**{DAY: columns.number(records, DAY).fillna(days.from_study_day(day))})
    first = [name for name in (*KEYS, *_moment(code), ENTRY) if name in records]
    order = ordering.by_keys((records[name] for name in first), records)
    return records.take(order).reset_index(drop=True)


def report_ties(records: pd.DataFrame, code: str, account: Account) -> None:
    """Which of a day's results comes first can decide a baseline."""
    if f"{code}STRESC" not in records:
        return
    names = [name for name in (*KEYS, *_moment(code), ENTRY, f"{code}TESTCD") if name in records]
    tied = records.duplicated(names, keep=False) & records[DAY].notna()
    if tied.any():
        groups = columns.group_numbers(records[names])
        tied &= records[f"{code}STRESC"].groupby(groups).transform("nunique") > 1
    message = (
        "The subject has different results of this test on one day, and nothing puts them in "
        "order, so their sequence numbers are arbitrary. Give the entry a `time` or an `order`."
    )
    cause = Cause("warning", "results in no order", message)
    account.add_rows(cause, records, tied, records[f"{code}TESTCD"])


def _moment(code: str) -> tuple[str, ...]:
    return (DAY, f"{code}STDTC", f"{code}DTC", f"{code}STHR", f"{code}HR", ORDER)
