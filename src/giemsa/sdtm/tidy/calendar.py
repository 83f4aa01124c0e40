"""Dates brought to one calendar, one clock and one day 1, before any day is counted from them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.columns import Array
from giemsa.rows import Rows, known
from giemsa.sdtm import dates
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy import days
from giemsa.sdtm.tidy.subjects import KEYS, positions

# So many different study days must agree on another day 1; two will do if one is day 1 itself.
DAYS_TO_MOVE_REFERENCE = 3
# So many subjects whose days are all one short, if they are most, count from 0.
SUBJECTS_FROM_ZERO = 3
_OFFSET = r"T\d\d.*(Z|[+-]\d\d(?::\d\d)?)$"
_DAY_PART = len("2020-01-01")

Found = list[pd.DataFrame]


def settle(export: Export, subjects: pd.DataFrame, found: Found) -> tuple[Export, pd.DataFrame]:
    """The export and its subjects with dates mended or set aside, and each change reported."""
    subjects = _in_our_years("DM", subjects, found)
    tables = {
        code: _in_our_years(code, table, found)
        for code, table in export.items()
        if code != "DM" and "USUBJID" in table
    } | {"DM": subjects}
    if columns.matching(columns.cells(subjects, "RFSTDTC"), r"T.*[Z+-]").any():
        tables = {
            code: _at_reference_offset(code, t, subjects, found) for code, t in tables.items()
        }
    subjects = tables["DM"] = _with_true_reference(tables, found)
    return replace(export, domains={**export, **tables}), subjects


def _date_columns(table: pd.DataFrame) -> Iterator[tuple[str, pd.Series]]:
    for name in table.columns.tolist():
        if name.endswith("DTC") and columns.is_text(table[name]):
            yield name, columns.text(table, name)


def _in_our_years(code: str, table: pd.DataFrame, found: Found) -> pd.DataFrame:
    # Somewhere it is tomorrow already.
    latest = pd.Timestamp.now().normalize() + days.DAY
    for name, written in _date_columns(table):
        if not (written.dtype.categories >= str(latest.year)).any():
            continue
        ours = columns.per_value(written, dates.in_common_era)
        future = dates.parse_iso(ours)["earliest"] > latest
        converted = columns.per_value(written, lambda cells: dates.in_common_era(cells) != cells)
        place: dict[str, Any] = {"domain": code, "variable": name}
        if (converted := converted & ~future).any():
            message = "The year is of the Buddhist era, and was converted by subtracting 543."
            ones = table[converted].assign(**{name: columns.alphabetical(written[converted])})
            ones = ones.sort_values(name, kind="stable").drop_duplicates(KEYS)
            message += " So was any other of the subject in this column."
            found.append(
                findings.about(
                    ones[[*KEYS, name]], "DATE-BUDDHIST", "note", message, effect="changed", **place
                )
            )
        if (future := future & ~_not_done(code, table)).any():
            message = "The date is in the future, so it was set aside."
            found.append(
                findings.about(
                    table[future], "DATE-FUTURE", "error", message, "Correct the date.",
                    effect="set aside", **place,
                )
            )  # fmt: skip
        table = table.assign(**{name: ours.mask(future)})
    return table


def _not_done(code: str, table: pd.DataFrame) -> pd.Series:
    signs = {"MOOD": "SCHEDULED", "OCCUR": "^NO?$", "STAT": "NOT DONE"}
    said = [columns.matches(columns.text(table, code + name), sign) for name, sign in signs.items()]
    return said[0] | said[1] | said[2] | (code == "PT")


def _at_reference_offset(
    code: str, table: pd.DataFrame, subjects: pd.DataFrame, found: Found
) -> pd.DataFrame:
    start = columns.text(subjects, "RFSTDTC")
    zone = columns.per_value(start, lambda cells: cells.str.extract(_OFFSET)[0])
    zone = zone.reindex(positions(table, subjects)).set_axis(table.index)
    for name, written in _date_columns(table):
        pairs = pd.DataFrame({"written": written, "zone": zone})
        moved = columns.per_combination(pairs, _moved)
        if moved.notna().any():
            message = "The time has another offset from UTC than RFSTDTC, and was converted to it."
            found.append(
                findings.tally(
                    table[moved.notna()], "DATE-OFFSET", "note", message,
                    domain=code, variable=name, effect="changed",
                )
            )  # fmt: skip
            table = table.assign(**{name: columns.coalesce(moved, written)})
    return table


def _moved(pairs: pd.DataFrame) -> pd.Series:
    """Each time at the offset `zone`; missing where it is there already, or states none."""
    written, zone = pairs["written"].astype("str"), pairs["zone"].astype("str")
    shift = _minutes(zone) - _minutes(written.str.extract(_OFFSET)[0])
    parsed = dates.parse_iso(pairs["written"])
    moment = parsed["date"] + pd.to_timedelta(parsed["seconds"] + 60 * shift, unit="s")
    text = moment.dt.strftime("%Y-%m-%dT%H:%M:%S").astype("str") + zone
    return columns.as_text(text.where(shift != 0))


def _minutes(offsets: pd.Series) -> pd.Series:
    parts = offsets.replace("Z", "+00").str.extract(r"([+-])(\d\d):?(\d\d)?")
    size = 60 * parts[1].astype(float) + parts[2].astype(float).fillna(0)
    return size.mask(parts[0] == "-", -size)


def _with_true_reference(tables: dict[str, pd.DataFrame], found: Found) -> pd.DataFrame:
    """RFSTDTC is wrong where no record bears it out and most agree on one other day 1."""
    subjects = tables["DM"]
    written = columns.text(subjects, "RFSTDTC")
    zero = iso_part(written, "date")
    pairs = list(_days_beside_dates(tables, zero.to_numpy())) if zero.notna().any() else []
    supported = np.zeros(len(subjects), dtype=bool)
    for each in pairs:
        supported[each["subject"][each["supports"]]] = True
    against = [each.where(~supported[each["subject"]]) for each in pairs]
    if not any(map(len, against)):
        return subjects
    rows = Rows.stacked(against).frame()
    votes = rows.assign(first=rows["day"] == 0).groupby(["subject", "shift"])
    votes = votes.agg(size=("day", "size"), days=("day", "nunique"), first=("first", "any"))
    most = 2 * votes["size"] > votes.groupby("subject")["size"].transform("sum")
    votes = votes[most].reset_index("shift").reindex(subjects.index)
    dated = pd.Series(supported | subjects.index.isin(rows["subject"]))
    short = votes["shift"] == 1
    from_zero = pd.Series(False, index=subjects.index)
    for level in (["STUDYID"], ["STUDYID", "SITEID"]):
        group = columns.group_numbers(subjects.filter(level))
        some, everyone = (each.groupby(group).transform("sum") for each in (short, dated))
        from_zero |= short & (some >= SUBJECTS_FROM_ZERO) & (2 * some >= everyone)
    wrong = (votes["days"] + votes["first"].astype(float) >= DAYS_TO_MOVE_REFERENCE) & ~from_zero
    if not wrong.any():
        return subjects
    true = days.after(zero, votes["shift"].where(wrong)).dt.strftime("%Y-%m-%d").astype("str")
    message = "The subject's study days and dates agree on another day 1, so RFSTDTC was taken as "
    found.append(
        findings.about(
            subjects[wrong], "REFERENCE-DATE", "error", message + true + ".",
            "Correct RFSTDTC, or count the study days from it.",
            domain="DM", variable="RFSTDTC", effect="changed",
        )
    )  # fmt: skip
    mended = columns.as_text(true + written.astype("str").str[_DAY_PART:])
    return subjects.assign(RFSTDTC=columns.coalesce(mended, written))


def _days_beside_dates(tables: dict[str, pd.DataFrame], zero: Array) -> Iterator[Rows]:
    for code, table in tables.items():
        stems = [s for s in (code, f"{code}ST") if f"{s}DY" in table and f"{s}DTC" in table]
        if not stems:
            continue
        subject = positions(table, tables["DM"])
        reference = np.append(zero, days.NO_DATE)[subject]
        planned = days.from_study_day(columns.number(table, "VISITDY").to_numpy())
        for stem in stems:
            written = columns.numbers(table[f"{stem}DY"])
            day = days.from_study_day(written)
            dated = days.between(reference, iso_part(columns.cells(table, f"{stem}DTC"), "date"))
            supports = (day == dated) | ((written == 0) & (dated == 0))
            supports |= np.abs(dated - planned) < np.abs(day - planned)
            both = {"subject": subject, "day": day, "shift": dated - day, "supports": supports}
            yield Rows(both).where((known(dated) & known(day)) | supports)
