"""Study days against their origin, their dates and each other."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.dates import iso_part, parse_iso
from giemsa.sdtm.tidy import SUBJECT, days
from giemsa.sdtm.tidy.domain import Domain
from giemsa.validation import wording
from giemsa.validation.checks.inspection import PLACE, Array, Inspection, count

FROM_ZERO = "DAYS-FROM-ZERO"
STEMS = ("--", "--ST", "--EN")
_EPOCH = pd.Timestamp(0)


@dataclass(frozen=True)
class _Days:
    """A column of study days. With its date, each says that day 1 was from `first` to `last`.

    `dated` has the positions of those that have one.
    """

    domain: Domain
    stem: str
    subject: Array
    written: Array
    first: Array
    last: Array
    dated: Array


def against_origin(inspection: Inspection) -> None:
    zero = day_number(inspection.records.day_zero)
    dated = []
    for domain in inspection.domains():
        found = [_days(domain, stem) for stem in STEMS if domain.has(f"{stem}DY")]
        shifted = _from_zero(inspection, [each for each in found if each.stem != "--EN"], zero)
        dated += [(each, each.dated[~shifted[each.subject[each.dated]]]) for each in found]
        seen = np.zeros(len(domain.rows), dtype=bool)
        for each in found if shifted.any() else ():
            # A day that its own date bears out is right, whatever the site does elsewhere.
            right = (each.first == each.last) & (each.first == zero[each.subject])
            which = (each.written >= 0) & shifted[each.subject] & ~seen & ~right
            outcomes = [(each.first == each.last, "changed"), (each.written == 0, "set aside")]
            effect = columns.choose([*outcomes, (True, "used")], domain.rows.index)
            inspection.report(
                FROM_ZERO, domain.rows, which, f"{each.stem}DY", code=domain.code, effect=effect
            )
            seen |= which
    _against_dates(inspection, [(each, at) for each, at in dated if len(at)])


def _days(domain: Domain, stem: str) -> _Days:
    written = domain.numbers(f"{stem}DY")
    first = last = np.broadcast_to(np.nan, len(written))
    if _filled(domain, f"{stem}DTC"):
        cells, day = domain.cells(f"{stem}DTC"), days.from_study_day(written)
        first, last = (end - day for end in _span(cells))
    subject, dated = domain.rows[SUBJECT].to_numpy(), np.flatnonzero(~np.isnan(first))
    return _Days(domain, stem, subject, written, first, last, dated)


def _from_zero(inspection: Inspection, found: list[_Days], zero: Array) -> Array:
    """The subjects of each study or site where enough have a day 0, or mostly days one short."""
    settings = inspection.settings(FROM_ZERO)
    signs, dated, shifted = np.zeros((3, len(zero)), dtype=bool)
    balance = np.zeros(len(zero))
    for each in found:
        at = each.dated
        at = at[(each.first[at] == each.last[at]) & (each.written[at] > 0)]
        shift = each.first[at] - zero[each.subject[at]]
        balance += np.bincount(each.subject[at], (shift == 1) * 1.0 - (shift == 0), len(zero))
        signs[each.subject[each.written == 0]] = True
    signs |= balance > 0
    if not signs.any():
        return np.asarray(shifted)
    for each in found:
        dated[each.subject[each.written >= 0]] = True
    for level in (inspection.site, inspection.study):
        some, everyone = count(signs, level), count(dated, level)
        here = (some >= settings["subjects"]) & (some >= settings["share"] * everyone)
        # Within a study, a site that shows no sign of it is spared.
        shifted |= here & (count(signs, inspection.site) > 0)
    return np.asarray(shifted)


def _against_dates(inspection: Inspection, dated: list[tuple[_Days, Array]]) -> None:
    """Only subjects for whom no one day 1 fits everything are looked at record by record."""
    if not dated:
        return
    start = columns.text(inspection.subjects, "RFSTDTC")
    first, last = _span(start.array)
    earliest, latest = np.where(np.isnan(first), [[-np.inf], [np.inf]], [first, last])
    for each, at in dated:
        subject = each.subject[at]
        np.maximum.at(earliest, subject, each.first[at])
        np.minimum.at(latest, subject, each.last[at])
        whole = (each.first[at] == each.last[at]) & (first == last)[subject]
        inspection.examined("DAY-AGAINST-DATE", subject[whole])
        inspection.examined("DAY-AGAINST-MONTH", subject)
    torn_subjects = earliest > latest
    if not torn_subjects.any():
        return
    rows = columns.stack(list(_origins(dated, torn_subjects)))
    agreed = _agreed(rows).reindex(inspection.subjects.index)
    moved = (agreed["first"] <= agreed["last"]) & (
        (agreed["first"] > last) | (agreed["last"] < first)
    )
    moved &= agreed["days"] >= inspection.settings("REFERENCE-DATE")["days"]
    implied = days.after(pd.Series(_EPOCH, index=agreed.index), agreed["first"].where(moved))
    dm = inspection.records.domain("DM").rows
    inspection.report("REFERENCE-DATE", dm, moved, "RFSTDTC", date=implied)

    rows = rows.assign(
        first=np.fmax(rows["first"], inspection.of_subject(first, rows)),
        last=np.fmin(rows["last"], inspection.of_subject(last, rows)),
    )[~moved.to_numpy()[rows[SUBJECT]]]
    outside = rows["first"] > rows["last"]
    whole = rows["whole"] & inspection.of_subject(first == last, rows)

    def report(rule: str, rows: pd.DataFrame, which: pd.Series) -> None:
        failing = rows[which]
        facts = {"date": failing["date"], "start": inspection.of_subject(start, failing)}
        inspection.report(rule, rows, which, failing["variable"], failing["day"], **facts)

    report("DAY-AGAINST-MONTH", rows, outside & ~whole)
    rows = rows[~outside & ~whole]
    agreed = _agreed(rows)
    torn = rows[rows[SUBJECT].isin(agreed.index[agreed["first"] > agreed["last"]])]
    best = _most_shared(torn).reindex(torn[SUBJECT]).to_numpy()
    report("DAYS-DISAGREE", torn, (torn["first"] > best) | (torn["last"] < best))


def _origins(dated: list[tuple[_Days, Array]], subjects: Array) -> Iterator[pd.DataFrame]:
    for each, at in dated:
        which = np.zeros(len(each.subject), dtype=bool)
        which[at] = subjects[each.subject[at]]
        if which.any():
            domain = each.domain.only(which)
            yield domain.rows[[*PLACE, SUBJECT, "SRCDOM"]].assign(
                first=each.first[which],
                last=each.last[which],
                whole=each.first[which] == each.last[which],
                variable=columns.constant(domain.name(f"{each.stem}DY"), domain.rows.index),
                day=each.written[which],
                date=domain.text(f"{each.stem}DTC"),
            )


def _agreed(rows: pd.DataFrame) -> pd.DataFrame:
    each = rows.groupby(SUBJECT)
    ends = {"first": each["first"].max(), "last": each["last"].min()}
    return pd.DataFrame({**ends, "days": each["day"].nunique()})


def _most_shared(rows: pd.DataFrame) -> pd.Series:
    """By subject, the earliest day that lies within the most of their ranges."""
    steps = pd.concat(
        rows[[SUBJECT]].assign(at=at, step=step)
        for at, step in ((rows["first"], 1), (rows["last"] + 1, -1))
    )
    depth = steps.groupby([SUBJECT, "at"])["step"].sum().cumsum().reset_index()
    deepest = depth.sort_values("step", ascending=False, kind="stable").drop_duplicates(SUBJECT)
    return deepest.set_index(SUBJECT)["at"]


def end_before_start(inspection: Inspection) -> None:
    for domain in inspection.domains():
        rows, dated = domain.rows, np.zeros(len(domain.rows), dtype=bool)
        if _filled(domain, "--STDTC") and _filled(domain, "--ENDTC"):
            start, end = (parse_iso(domain.text(name)) for name in ("--STDTC", "--ENDTC"))
            timed = (start["precision"] >= "minute") & (end["precision"] >= "minute")
            same_day = timed & (end["date"] == start["date"])
            earlier = same_day & (end["seconds"] < start["seconds"])
            dated = ((end["latest"] < start["earliest"]) | earlier).to_numpy()
            _report_end(inspection, domain, dated, "DTC")
        if domain.has("--STDY") and domain.has("--ENDY"):
            ends, starts = (domain.numbers(name) for name in ("--ENDY", "--STDY"))
            _report_end(inspection, domain, (ends < starts) & (ends != 0) & ~dated, "DY")
        elif domain.has("--ENDY"):
            early = (rows["AENDAY"] < rows["ADAY"]) & (rows["DAYSRC"] == domain.name("--STDTC"))
            _report_end(inspection, domain, early.to_numpy() & ~dated, "DY", "DTC")


def _report_end(
    inspection: Inspection, domain: Domain, which: Array, end: str, start: str | None = None
) -> None:
    if not which.any():
        return
    name = f"--ST{start or end}"
    facts: dict[str, wording.Fact] = {"name": domain.name(name), "start": domain.column(name)}
    inspection.report("END-BEFORE-START", domain.rows, which, f"--EN{end}", None, **facts)


def _filled(domain: Domain, variable: str) -> bool:
    return domain.has(variable) and not pd.isna(columns.array(domain.column(variable))).all()


def _span(cells: pd.Categorical) -> tuple[Array, Array]:
    """The first and the last day that each date may mean."""
    first, last = (day_number(iso_part(cells, end)) for end in ("earliest", "latest"))
    return first, last


def day_number(dates: columns.Values) -> Array:
    return np.asarray((columns.array(dates) - np.datetime64(0, "s")) / np.timedelta64(1, "D"))
