"""Records against the subject's death."""

import pandas as pd

from giemsa import columns
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import SUBJECT, days, endings
from giemsa.sdtm.tidy.domain import Domain
from giemsa.validation.checks.inspection import Inspection


def against_deaths(inspection: Inspection) -> None:
    domains = inspection.domains(("DS", *endings.EVENT_DOMAINS))
    fatal = [domain.only(endings.fatal(domain).notna()) for domain in domains]
    death = _deaths(inspection, fatal)
    _after_death(inspection, death)
    _fatal_events(inspection, death, fatal)


def _after_death(inspection: Inspection, death: pd.DataFrame) -> None:
    dead = (death["day"].notna() | death["latest"].notna()).to_numpy()
    undated = inspection.records.endings["died"] & ~dead
    inspection.skip("RECORD-AFTER-DEATH", undated, "Some deaths have no date or day.")
    if not dead.any():
        return
    exempt = inspection.settings("RECORD-AFTER-DEATH")["except"]
    for whole in inspection.domains():
        if whole.code in exempt:
            continue
        domain = whole.only(dead[whole.rows[SUBJECT]] & (whole.rows["DAYSRC"] != "VISITDY"))
        rows = domain.rows
        if rows.empty:
            continue
        own = death.take(rows[SUBJECT]).set_axis(rows.index)
        late = (rows["ADAY"] > own["last_day"]) | (
            own["day"].isna() & (rows["ADT"] > own["latest"])
        )
        dated = "--STDTC" if domain.has("--STDTC") else "--DTC"
        by_month = rows["ADT"].isna() & (_span(domain, dated)["earliest"] > own["latest"])
        if not (late | by_month).any():
            continue
        happened = ~(
            columns.matches(domain.text("--MOOD"), "SCHEDULED")
            | columns.matches(domain.text("--STAT"), "NOT")
            | columns.matches(domain.text("--OCCUR"), "^N")
        )
        # An event may be written down after the death; only its onset counts.
        onset = columns.matches(rows["DAYSRC"], f"^{domain.code}ST") | (domain.code != "AE")
        source = columns.choose(
            [(late & onset, rows["DAYSRC"]), (by_month, domain.name(dated))], rows.index
        )
        for name in source.dropna().unique():
            which = happened & (source == name)
            inspection.report("RECORD-AFTER-DEATH", rows, which, name, death=own["text"])


def _fatal_events(inspection: Inspection, death: pd.DataFrame, fatal: list[Domain]) -> None:
    dm = inspection.records.domain("DM")
    said = (dm.answer("DTHFL") == "Y") | dm.text("DTHDTC", "DTHDY").notna()
    told = said.to_numpy() | (not (dm.has("DTHFL") or dm.has("DTHDTC")))
    other_day = (days.from_study_day(dm.number("DTHDY")) - death["day"]).abs() > 0
    inspection.report("DEATH-DATE", dm.rows, other_day, "DTHDY", death=death["text"])
    for domain in fatal:
        if domain.rows.empty:
            continue
        rows, variable = domain.rows, endings.fatal(domain)
        untold = ~rows[SUBJECT].duplicated() & ~told[rows[SUBJECT]]
        for name in variable[untold].unique():
            inspection.report("DEATH-NOT-IN-DM", rows, untold & (variable == name), name)
        told = told | inspection.anyone(rows)
        stem = "--ST" if domain.code == "DS" else "--EN"
        own = death.take(rows[SUBJECT]).set_axis(rows.index)
        date = _span(domain, f"{stem}DTC")
        day = days.from_study_day(domain.number(f"{stem}DY"))
        by_date = (date["latest"] < own["earliest"]) | (date["earliest"] > own["latest"])
        dated = days.between(inspection.of_subject(inspection.records.day_zero, rows), date["date"])
        by_date |= (dated - own["day"]).abs() > 0
        by_day = dated.isna() & ((day - own["day"]).abs() > 0) & ~by_date
        for which, name in ((by_date, f"{stem}DTC"), (by_day, f"{stem}DY")):
            inspection.report("DEATH-DATE", rows, which, name, death=own["text"])


def _span(domain: Domain, variable: str) -> pd.DataFrame:
    return parse_iso(columns.alphabetical(domain.text(variable)))


def _deaths(inspection: Inspection, fatal: list[Domain]) -> pd.DataFrame:
    """By subject, the `day` of death and the dates between which it fell: DM's, else DS's first."""
    dm, day = inspection.subjects, inspection.records.endings["DTHDAY"]
    written = columns.text(dm, "DTHDTC")
    for ds in (each for each in fatal if each.code == "DS" and len(each.rows)):
        first = ds.text("--STDTC").groupby(ds.rows[SUBJECT]).first().reindex(dm.index)
        written = columns.coalesce(written, columns.as_text(first).where(day.isna()))
    death = parse_iso(written)
    by_day = "study day " + columns.as_text(days.to_study_day(day)).astype("str")
    text = written.astype("str").where(death["date"].notna() | day.isna(), by_day)
    # Where dates are cut to the month, the last day on which the death can have been.
    start = parse_iso(columns.text(dm, "RFSTDTC"))["earliest"]
    last_day = day.fillna(days.between(start, death["latest"]))
    return death[["earliest", "latest"]].assign(day=day, last_day=last_day, text=text)
