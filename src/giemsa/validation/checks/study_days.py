"""Study days against their origin, their dates and each other."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import SUBJECT, days
from giemsa.sdtm.tidy.domain import Domain
from giemsa.validation import wording
from giemsa.validation.checks.inspection import PLACE, Array, Inspection

FROM_ZERO = "DAYS-FROM-ZERO"
STEMS = ("--", "--ST", "--EN")
_EPOCH = pd.Timestamp(0)


def counted_from_zero(inspection: Inspection) -> None:
    for domain in inspection.domains():
        shifted = _from_zero(inspection, domain)
        if not shifted.any():
            continue
        rows, seen = domain.rows, np.zeros(len(domain.rows), dtype=bool)
        for stem in STEMS:
            which = (domain.number(f"{stem}DY") >= 0) & shifted[rows[SUBJECT]] & ~seen
            inspection.report(FROM_ZERO, rows, which, f"{stem}DY", code=domain.code)
            seen |= which.to_numpy()
    inspection.report(FROM_ZERO, inspection.records.domain("DM").rows, False)


def _from_zero(inspection: Inspection, domain: Domain) -> Array:
    """The subjects of each study or site where enough have a day 0, or a day one short."""
    settings, rows = inspection.settings(FROM_ZERO), domain.rows
    signs, dated = np.zeros((2, len(inspection.study)), dtype=bool)
    subject = rows[SUBJECT].to_numpy()
    for stem in STEMS[:2]:
        if not domain.has(f"{stem}DY"):
            continue
        day = domain.number(f"{stem}DY")
        sign = day == 0
        if _filled(domain, f"{stem}DTC"):
            date = parse_iso(domain.text(f"{stem}DTC"))["date"]
            elapsed = days.between(inspection.of_subject(inspection.records.day_zero, rows), date)
            sign |= (day == elapsed) & (day > 0)
        signs[subject[sign]], dated[subject[day >= 0]] = True, True
    shifted = np.zeros(len(signs), dtype=bool)
    for level in (inspection.site, inspection.study):
        some, everyone = np.bincount(level, signs)[level], np.bincount(level, dated)[level]
        here = (some >= settings["subjects"]) & (some >= settings["share"] * everyone)
        # Within a study, a site that shows no sign of it is spared.
        shifted |= here & (np.bincount(inspection.site, signs)[inspection.site] > 0)
    return shifted


def against_dates(inspection: Inspection) -> None:
    """Each day with its date, whole or partial, says when day 1 can have been."""
    parts = list(_origins(inspection))
    if not parts:
        return
    rows = columns.stack(parts)
    reference = parse_iso(columns.text(inspection.subjects, "RFSTDTC"))
    first, last = (_day_number(reference[end]) for end in ("earliest", "latest"))
    agreed = _agreed(rows).reindex(inspection.subjects.index)
    moved = (agreed["first"] <= agreed["last"]) & (
        (agreed["first"] > last) | (agreed["last"] < first)
    )
    moved &= agreed["days"] >= inspection.settings("REFERENCE-DATE")["days"]
    implied = days.after(pd.Series(_EPOCH, index=agreed.index), agreed["first"].where(moved))
    dm = inspection.records.domain("DM").rows
    known = agreed["first"].notna() & first.notna()
    inspection.report("REFERENCE-DATE", dm[known], moved[known], "RFSTDTC", date=implied)

    rows = rows.assign(
        first=np.fmax(rows["first"], inspection.of_subject(first, rows)),
        last=np.fmin(rows["last"], inspection.of_subject(last, rows)),
    )[~moved.to_numpy()[rows[SUBJECT]]]
    outside = rows["first"] > rows["last"]
    whole = rows["whole"] & inspection.of_subject(first == last, rows)
    start = columns.text(inspection.subjects, "RFSTDTC")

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


def _origins(inspection: Inspection) -> Iterator[pd.DataFrame]:
    for domain in inspection.domains():
        stems = [s for s in STEMS if domain.has(f"{s}DY") and _filled(domain, f"{s}DTC")]
        if not stems:
            continue
        sound = ~_from_zero(inspection, domain)[domain.rows[SUBJECT]]
        for stem in stems:
            written, date = domain.number(f"{stem}DY"), domain.text(f"{stem}DTC")
            day, span = days.from_study_day(written), parse_iso(date)
            yield domain.rows[[*PLACE, SUBJECT, "SRCDOM"]].assign(
                first=_day_number(span["earliest"]) - day,
                last=_day_number(span["latest"]) - day,
                whole=span["date"].notna(),
                variable=columns.constant(domain.name(f"{stem}DY"), day.index),
                day=written,
                date=date,
            )[day.notna() & span["earliest"].notna() & sound]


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
        rows, dated = domain.rows, pd.Series(False, index=domain.rows.index)
        if _filled(domain, "--STDTC") and _filled(domain, "--ENDTC"):
            start, end = (parse_iso(domain.text(name)) for name in ("--STDTC", "--ENDTC"))
            timed = (start["precision"] >= "minute") & (end["precision"] >= "minute")
            same_day = timed & (end["date"] == start["date"])
            dated = (end["latest"] < start["earliest"]) | (
                same_day & (end["seconds"] < start["seconds"])
            )
            _report_end(inspection, domain, dated, "DTC")
        if domain.has("--STDY") and domain.has("--ENDY"):
            ends, starts = domain.number("--ENDY"), domain.number("--STDY")
            _report_end(inspection, domain, (ends < starts) & (ends != 0) & ~dated, "DY")
        elif domain.has("--ENDY"):
            early = (rows["AENDAY"] < rows["ADAY"]) & (rows["DAYSRC"] == domain.name("--STDTC"))
            _report_end(inspection, domain, early & ~dated, "DY", "DTC")


def _report_end(
    inspection: Inspection, domain: Domain, which: pd.Series, end: str, start: str | None = None
) -> None:
    name = f"--ST{start or end}"
    facts: dict[str, wording.Fact] = {"name": domain.name(name), "start": domain.column(name)}
    inspection.report("END-BEFORE-START", domain.rows, which, f"--EN{end}", None, **facts)


def _filled(domain: Domain, variable: str) -> bool:
    return domain.has(variable) and bool(domain.column(variable).notna().any())


def _day_number(dates: pd.Series) -> pd.Series:
    return (dates - _EPOCH) / days.DAY
