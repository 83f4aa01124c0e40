"""Records against the subject's death."""

import pandas as pd

from giemsa import columns
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import SUBJECT, days
from giemsa.sdtm.tidy.domain import Domain
from giemsa.validation.checks.inspection import Inspection


def against_deaths(inspection: Inspection) -> None:
    fatal = [domain.only(_fatal(domain)) for domain in inspection.domains(("DS", "AE", "SA"))]
    death = _deaths(inspection, fatal)
    _after_death(inspection, death)
    _fatal_events(inspection, death, fatal)


def _after_death(inspection: Inspection, death: pd.DataFrame) -> None:
    dead = (death["day"].notna() | death["latest"].notna()).to_numpy()
    undated = columns.matches(columns.text(inspection.subjects, "DTHFL"), "^Y") & ~dead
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
    said = columns.matches(dm.text("DTHFL"), "^Y") | dm.text("DTHDTC", "DTHDY").notna()
    told = said.to_numpy() | (not (dm.has("DTHFL") or dm.has("DTHDTC")))
    for domain in fatal:
        if domain.rows.empty:
            continue
        variable = "--DECOD" if domain.code == "DS" else "--OUT"
        rows = domain.rows
        first = ~rows[SUBJECT].duplicated()
        inspection.report("DEATH-NOT-IN-DM", rows, first & ~told[rows[SUBJECT]], variable)
        told = told | inspection.anyone(rows)
        stem = "--ST" if domain.code == "DS" else "--EN"
        own = death.take(rows[SUBJECT]).set_axis(rows.index)
        date = _span(domain, f"{stem}DTC")
        day = days.from_study_day(domain.number(f"{stem}DY"))
        by_date = (date["latest"] < own["earliest"]) | (date["earliest"] > own["latest"])
        by_day = date["date"].isna() & ((day - own["day"]).abs() > 0) & ~by_date
        for which, name in ((by_date, f"{stem}DTC"), (by_day, f"{stem}DY")):
            inspection.report("DEATH-DATE", rows, which, name, death=own["text"])


def _span(domain: Domain, variable: str) -> pd.DataFrame:
    return parse_iso(columns.alphabetical(domain.text(variable)))


def _fatal(domain: Domain) -> pd.Series:
    if domain.code == "DS":
        return columns.matches(domain.text("--DECOD", "--TERM"), "^(?:DEATH|DIED|DEAD)$")
    return columns.matches(domain.text("--OUT"), "^FATAL$")


def _deaths(inspection: Inspection, fatal: list[Domain]) -> pd.DataFrame:
    """By subject, the `day` of death and the dates between which it fell: DM's, else DS's."""
    dm = inspection.subjects
    written = columns.text(dm, "DTHDTC")
    death = parse_iso(written)
    day = days.between(inspection.records.day_zero, death["date"])
    day = day.fillna(days.from_study_day(columns.number(dm, "DTHDY")))
    for domain in (each for each in fatal if each.code == "DS"):
        rows = domain.rows[domain.rows["DAYSRC"] != "VISITDY"]
        day = day.fillna(rows.groupby(SUBJECT)["ADAY"].max())
    by_day = "study day " + columns.as_text(days.to_study_day(day)).astype("str")
    text = written.astype("str").where(death["date"].notna() | day.isna(), by_day)
    # Where dates are cut to the month, the last day on which the death can have been.
    start = parse_iso(columns.text(dm, "RFSTDTC"))["earliest"]
    last_day = day.fillna(days.between(start, death["latest"]))
    return death[["earliest", "latest"]].assign(day=day, last_day=last_day, text=text)
