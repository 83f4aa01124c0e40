"""Records against the subject's death."""

from functools import partial

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.rows import Rows, filled, known
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.tidy import SUBJECT, days, endings
from giemsa.sdtm.tidy.domain import Domain
from giemsa.validation.checks import groups
from giemsa.validation.checks.inspection import Inspection

# Domains, each with the variable by which a record tells of a death.
Fatal = list[tuple[Domain, pd.Categorical]]


def against_deaths(inspection: Inspection) -> None:
    domains = inspection.domains(("DS", *endings.EVENT_DOMAINS))
    fatal = [(domain, endings.fatal(domain).array) for domain in domains]
    death = _deaths(inspection, fatal)
    _after_death(inspection, death)
    _fatal_events(inspection, death, fatal)


def _after_death(inspection: Inspection, death: Rows) -> None:
    dead = known(death["day"]) | pd.notna(death["latest"])
    undated = inspection.records.endings["died"].to_numpy() & ~dead
    inspection.skip("RECORD-AFTER-DEATH", undated, "Some deaths have no date or day.")
    if not dead.any():
        return
    exempt = inspection.settings("RECORD-AFTER-DEATH")["except"]
    for whole in inspection.domains():
        if whole.code in exempt:
            continue
        rows = Rows(whole.rows)
        theirs = dead[rows[SUBJECT]] & (rows["DAYSRC"] != "VISITDY")
        if not len(rows := rows.where(theirs)):
            continue
        domain, own = whole.only(theirs), death.take(rows[SUBJECT])
        late = rows["ADAY"] > own["last_day"]
        late |= np.isnan(own["day"]) & (rows["ADT"] > own["latest"])
        dated = "--STDTC" if domain.has("--STDTC") else "--DTC"
        by_month = pd.isna(rows["ADT"]) & (
            iso_part(domain.cells(dated), "earliest") > own["latest"]
        )
        if not (late | by_month).any():
            continue
        happened = ~(
            columns.matching(domain.cells("--MOOD"), "SCHEDULED")
            | columns.matching(domain.cells("--STAT"), "NOT")
            | columns.matching(domain.cells("--OCCUR"), "^N")
        )
        # An event may be written down after the death; only its onset counts.
        onset = columns.matching(rows["DAYSRC"], f"^{domain.code}ST") | (domain.code != "AE")
        cases = [(late & onset, rows["DAYSRC"]), (by_month, domain.name(dated))]
        source = columns.chosen(cases, len(rows))
        for name in source.dropna().unique():
            which = happened & (source == name)
            inspection.report("RECORD-AFTER-DEATH", rows, which, name, death=own["text"])


def _fatal_events(inspection: Inspection, death: Rows, fatal: Fatal) -> None:
    dm = inspection.records.domain("DM")
    said = (dm.answers("DTHFL") == "Y") | pd.notna(dm.cells("DTHDTC", "DTHDY"))
    told = said | (not (dm.has("DTHFL") or dm.has("DTHDTC")))
    other_day = np.abs(days.from_study_day(dm.numbers("DTHDY")) - death["day"]) > 0
    inspection.report("DEATH-DATE", dm.rows, other_day, "DTHDY", death=death["text"])
    for whole, says in fatal:
        if not (ours := pd.notna(says)).any():
            continue
        domain, variable = whole.only(ours), says[ours]
        rows = Rows(domain.rows)
        untold = groups.first_of_each(~told[rows[SUBJECT]], rows[SUBJECT])
        for name in variable[untold].unique():
            inspection.report("DEATH-NOT-IN-DM", rows, untold & (variable == name), name)
        told = told | inspection.anyone(rows)
        stem = "--ST" if domain.code == "DS" else "--EN"
        own, date = death.take(rows[SUBJECT]), partial(iso_part, domain.cells(f"{stem}DTC"))
        day = days.from_study_day(domain.numbers(f"{stem}DY"))
        by_date = (date("latest") < own["earliest"]) | (date("earliest") > own["latest"])
        dated = days.between(domain.day_zero(), date("date"))
        by_date |= np.abs(dated - own["day"]) > 0
        by_day = np.isnan(dated) & (np.abs(day - own["day"]) > 0) & ~by_date
        for which, name in ((by_date, f"{stem}DTC"), (by_day, f"{stem}DY")):
            inspection.report("DEATH-DATE", rows, which, name, death=own["text"])


def _deaths(inspection: Inspection, fatal: Fatal) -> Rows:
    """By subject, the `day` of death and the dates between which it fell: DM's, else DS's first."""
    dm, day = inspection.subjects, inspection.records.endings["DTHDAY"].to_numpy()
    written = columns.cells(dm, "DTHDTC")
    for ds, says in fatal:
        if ds.code == "DS" and pd.notna(says).any():
            rows = Rows(ds.rows).assign(date=ds.cells("--STDTC"))
            first = rows.where(pd.notna(says) & pd.notna(rows["date"])).by(SUBJECT, len(day))
            written = columns.coalesce(written, first.only(np.isnan(day))["date"])
    earliest, latest, date = (iso_part(written, part) for part in ("earliest", "latest", "date"))
    by_day = columns.reworded(days.to_study_day(day), "study day {}".format)
    text = columns.chosen([(pd.notna(date) | np.isnan(day), written), (True, by_day)], len(day))
    # Where dates are cut to the month, the last day on which the death can have been.
    start = iso_part(columns.cells(dm, "RFSTDTC"), "earliest")
    last_day = filled(day, days.between(start, latest))
    return Rows(
        {"earliest": earliest, "latest": latest, "day": day, "last_day": last_day, "text": text}
    )
