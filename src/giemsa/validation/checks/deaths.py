"""Records against the subject's death."""

import pandas as pd

from giemsa import columns
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import SUBJECT, days
from giemsa.sdtm.tidy.domain import Domain
from giemsa.validation.checks.inspection import Inspection


def after_death(inspection: Inspection) -> None:
    death = _deaths(inspection)
    dead = (death["day"].notna() | death["latest"].notna()).to_numpy()
    if not dead.any():
        return
    exempt = inspection.settings("RECORD-AFTER-DEATH")["except"]
    for domain in inspection.domains():
        if domain.code in exempt:
            continue
        rows = domain.rows[dead[domain.rows[SUBJECT]] & (domain.rows["DAYSRC"] != "VISITDY")]
        own = death.take(rows[SUBJECT]).set_axis(rows.index)
        late = (rows["ADAY"] > own["day"]) | (own["day"].isna() & (rows["ADT"] > own["latest"]))
        dated = "--STDTC" if domain.has("--STDTC") else "--DTC"
        by_month = rows["ADT"].isna() & (
            parse_iso(domain.text(dated).loc[rows.index])["earliest"] > own["latest"]
        )
        if not (late | by_month).any():
            continue
        happened = ~(
            columns.matches(domain.text("--MOOD"), "SCHEDULED")
            | columns.matches(domain.text("--STAT"), "NOT")
            | columns.matches(domain.text("--OCCUR"), "^N")
        ).loc[rows.index]
        # An event may be written down after the death; only its onset counts.
        onset = columns.matches(rows["DAYSRC"], f"^{domain.code}ST") | (domain.code != "AE")
        source = columns.choose(
            [(late & onset, rows["DAYSRC"]), (by_month, domain.name(dated))], rows.index
        )
        for name in source.dropna().unique():
            which = happened & (source == name)
            inspection.report("RECORD-AFTER-DEATH", rows, which, name, death=own["text"])


def fatal_events(inspection: Inspection) -> None:
    death, dm = _deaths(inspection), inspection.records.domain("DM")
    said = columns.matches(dm.text("DTHFL"), "^Y") | dm.text("DTHDTC", "DTHDY").notna()
    told = said.to_numpy() | (not (dm.has("DTHFL") or dm.has("DTHDTC")))
    for domain in inspection.domains(("DS", "AE", "SA")):
        variable = "--DECOD" if domain.code == "DS" else "--OUT"
        rows = domain.rows[_fatal(domain)]
        first = ~rows[SUBJECT].duplicated()
        inspection.report("DEATH-NOT-IN-DM", rows, first & ~told[rows[SUBJECT]], variable)
        told = told | inspection.anyone(rows)
        stem = "--ST" if domain.code == "DS" else "--EN"
        own = death.take(rows[SUBJECT]).set_axis(rows.index)
        date = parse_iso(domain.text(f"{stem}DTC").loc[rows.index])
        day = days.from_study_day(domain.number(f"{stem}DY").loc[rows.index])
        by_date = (date["latest"] < own["earliest"]) | (date["earliest"] > own["latest"])
        by_day = date["date"].isna() & ((day - own["day"]).abs() > 0) & ~by_date
        for which, name in ((by_date, f"{stem}DTC"), (by_day, f"{stem}DY")):
            inspection.report("DEATH-DATE", rows, which, name, death=own["text"])


def _fatal(domain: Domain) -> pd.Series:
    if domain.code == "DS":
        return columns.matches(domain.text("--DECOD", "--TERM"), "^(?:DEATH|DIED|DEAD)$")
    return columns.matches(domain.text("--OUT"), "^FATAL$")


def _deaths(inspection: Inspection) -> pd.DataFrame:
    """By subject, the `day` of death and the dates between which it fell: DM's, else DS's."""
    dm = inspection.subjects
    written = columns.text(dm, "DTHDTC")
    death = parse_iso(written)
    day = days.between(inspection.records.day_zero, death["date"])
    day = day.fillna(days.from_study_day(columns.number(dm, "DTHDY")))
    for domain in inspection.domains(["DS"]):
        rows = domain.rows[_fatal(domain) & (domain.rows["DAYSRC"] != "VISITDY")]
        day = day.fillna(rows.groupby(SUBJECT)["ADAY"].max())
    by_day = "study day " + columns.as_text(days.to_study_day(day)).astype("str")
    text = written.astype("str").where(death["date"].notna() | day.isna(), by_day)
    return death[["earliest", "latest"]].assign(day=day, text=text)
