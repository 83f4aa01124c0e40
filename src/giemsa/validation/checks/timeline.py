"""Records against the subject's consent, enrolment, visits and leaving."""

import numpy as np
import pandas as pd

from giemsa import columns, runs
from giemsa.sdtm.dates import iso_part, parse_iso
from giemsa.sdtm.tidy import SUBJECT, days
from giemsa.sdtm.tidy.domain import Domain
from giemsa.validation.checks import groups
from giemsa.validation.checks.groups import Array
from giemsa.validation.checks.inspection import Inspection
from giemsa.validation.checks.study_days import day_number
from giemsa.validation.wording import Fact

AFTER, STRAY, VISIT = "RECORD-AFTER-LEAVING", "DAY-OUTSIDE-STUDY", "DAY-AGAINST-VISIT"


def dates_in_order(inspection: Inspection) -> None:
    rule, dm = "DATES-OUT-OF-ORDER", inspection.records.domain("DM")
    settings, seen = inspection.settings(rule), np.zeros(len(dm.rows), dtype=bool)
    for earlier, later in settings["earlier_later"]:
        if dm.has(earlier) and dm.has(later):
            first, last = dm.cells(earlier), dm.cells(later)
            which = (iso_part(first, "earliest") > iso_part(last, "latest")) & ~seen
            inspection.report(rule, dm.rows, which, earlier, name=earlier, other=later, date=last)
            seen |= which
    _age_against_part_of_birth(inspection, dm)
    for ds in inspection.domains(["DS"]):
        consent = columns.matching(
            ds.cells("--DECOD", "--TERM"), "^INFORMED CONSENT(?: OBTAINED)?$"
        )
        if not consent.any():
            continue
        day = ds.rows["ADAY"].to_numpy()
        # A consent that is much later, or to a named part, is to an extension.
        consent &= ds.cells("--SCAT").isna() & (day <= settings["consent_by_day"])
        first = groups.first_of_each(consent, ds.rows[SUBJECT])
        late = inspection.unless_usual(rule, ds.rows, first & (day > 0), first)
        facts = {"name": "Consent", "other": "enrolment", "date": "study day 1"}
        report_day(inspection, rule, ds, late, **facts)


def _age_against_part_of_birth(inspection: Inspection, dm: Domain) -> None:
    """Whole dates give the age, and are held against AGE as it is derived."""
    if not dm.has("BRTHDTC"):
        return
    born, start = (parse_iso(dm.text(name)) for name in ("BRTHDTC", "RFSTDTC"))
    least = days.between(born["latest"], start["earliest"]) / 365.25
    most = days.between(born["earliest"], start["latest"]) / 365.25
    slack, years = inspection.settings("AGE-AGAINST-BIRTH-YEAR")["years"], inspection.years
    which = ((years < least - slack) | (years > most + slack)) & (least < most) & (most >= 0)
    inspection.report("AGE-AGAINST-BIRTH-YEAR", dm.rows, which, "AGE", born=dm.text("BRTHDTC"))


def enrolment_apart(inspection: Inspection) -> None:
    """An enrolment that stands alone, long before or after all the study's others."""
    rule, dm = "ENROLMENT-APART", inspection.records.domain("DM")
    settings, study = inspection.settings(rule), inspection.study
    if len(study) < settings["subjects"]:
        return
    day = day_number(iso_part(dm.cells("RFSTDTC"), "earliest"))
    order = np.lexsort((day, study))
    order = order[~np.isnan(day[order])]
    gap = np.diff(day[order], prepend=np.nan)
    spell = np.cumsum(runs.opens(study[order]) | (gap > settings["days"]))
    alone, everyone = np.bincount(spell)[spell], np.bincount(study[order])[study[order]]
    which = np.zeros(len(study), dtype=bool)
    which[order] = (alone <= settings["together"]) & (everyone >= settings["subjects"])
    which = inspection.unless_usual(rule, dm.rows, which)
    inspection.report(rule, dm.rows, which, "RFSTDTC", days=settings["days"])


def outside_study(inspection: Inspection) -> None:
    """Days long before enrolment, or long after the study's other subjects were last seen."""
    settings, study = inspection.settings(STRAY), inspection.study
    domains = inspection.domains(settings["days_before"])
    last = np.full(len(study), np.nan)
    for domain in domains:
        last = np.fmax(last, groups.highest(domain.rows["ADAY"], domain.rows[SUBJECT], len(study)))
    usual = groups.quantile(last, study, len(study), settings["quantile"])
    enough = groups.total(~np.isnan(last), study, len(study)) >= settings["subjects"]
    limit = np.where(enough, usual * settings["times"] + settings["days_after"], np.inf)[study]
    for domain in domains:
        rows, before = domain.rows, settings["days_before"][domain.code]
        day, subject = rows["ADAY"].to_numpy(), rows[SUBJECT].to_numpy()
        early = day < -(np.inf if before is None else before)
        if early.any():
            category = domain.cells("--CAT")
            early &= ~columns.matching(category, "HISTORY|PRIOR|MILESTONE|OTHER EVENT")
            early &= ~columns.matching(domain.cells("--DECOD"), "CONSENT OBT|SCREEN")
            if domain.code in ("CE", "SA"):
                # A condition may have begun at any time, unless it is an adverse event.
                onset = columns.matching(rows["DAYSRC"], "ST(?:DY|DTC)$")
                early &= ~onset | columns.matching(category, "ADVERSE")
        late = day > limit[subject]
        sides = {
            "before enrolment": early,
            "long after the other subjects' follow-up": late,
        }
        for side, which in sides.items():
            which = inspection.unless_usual(STRAY, rows, which)
            report_day(inspection, STRAY, domain, which, side=side, day=rows["ADY"])
        if "AENDAY" in rows and domain.code not in settings["may_end_later"]:
            end = rows["AENDAY"].to_numpy()
            name = "--ENDTC" if domain.has("--ENDTC") else "--ENDY"
            side = "as its end, long after the other subjects' follow-up"
            which = inspection.unless_usual(STRAY, rows, (end > limit[subject]) & ~late)
            inspection.report(STRAY, rows, which, name, side=side, day=end + 1)


def after_leaving(inspection: Inspection) -> None:
    """A subject has left on the last day in DS, if a record of that day says so, or on RFPENDTC."""
    settings, dm = inspection.settings(AFTER), inspection.records.domain("DM")
    left, grace = np.full(len(dm.rows), np.nan), np.full(len(dm.rows), settings["days"])
    for ds in inspection.domains(["DS"]):
        day = np.where(ds.rows["DAYSRC"].array != "VISITDY", ds.rows["ADAY"], np.nan)
        subject, term = ds.rows[SUBJECT].to_numpy(), ds.cells("--DECOD", "--TERM")
        final = columns.matching(term, settings["leaving"])
        final &= ~columns.matching(ds.cells("--SCAT", "EPOCH"), "TREATMENT|SCREEN|DRUG")
        final &= day >= np.fmax(groups.highest(day, subject, len(left))[subject], 0)
        left = groups.highest(day[final], subject[final], len(left))
        completed = final & columns.matching(term, "^COMPLETED")
        grace[subject[completed]] = settings["days_if_completed"]
    if dm.has("RFPENDTC"):
        ended = days.between(inspection.records.day_zero, iso_part(dm.text("RFPENDTC"), "date"))
        left = np.fmin(left, ended.to_numpy())
    if np.isnan(left).all():
        return
    for domain in inspection.domains(settings["domains"]):
        rows = domain.rows
        subject = rows[SUBJECT].to_numpy()
        which = rows["ADAY"].to_numpy() > (left + grace)[subject]
        if which.any():
            which &= _happened(domain) & (rows["DAYSRC"].array != "VISITDY")
            which = inspection.unless_usual(AFTER, rows, which)
            report_day(inspection, AFTER, domain, which, left=left[subject] + 1)


def against_visits(inspection: Inspection) -> None:
    """A record's day against its visit's planned day, or else that visit's usual day."""
    settings = inspection.settings(VISIT)
    for domain in inspection.domains(settings["domains"]):
        if not domain.has("VISITDY") and not domain.has("VISIT"):
            continue
        rows = domain.rows
        day, subject = rows["ADAY"].to_numpy(), rows[SUBJECT].to_numpy()
        planned = domain.numbers("VISITDY")
        planned = planned - (planned > 0)
        if domain.has("VISIT"):
            visit = domain.cells("VISIT")
            if (np.isnan(planned) & ~visit.isna()).any():
                planned = np.where(np.isnan(planned), _usual_days(inspection, rows, visit), planned)
            planned = np.where(columns.matching(visit, settings["unplanned"]), np.nan, planned)
        # Screening is held only to be before enrolment, or on its day.
        planned = np.where(planned < 0, np.minimum(day, 0), planned)
        off = np.abs(day - planned)
        which = off > np.minimum(settings["days"] + settings["share"] * planned, settings["most"])
        # Late visits are often set by the calendar, and may then come in any order.
        which |= _out_of_turn(subject, day, planned, np.where(planned <= settings["most"], off, -1))
        if which.any():
            which = inspection.unless_usual(VISIT, rows, which)
            report_day(inspection, VISIT, domain, which, day=rows["ADY"], due=planned + 1)


def _usual_days(inspection: Inspection, rows: pd.DataFrame, name: pd.Categorical) -> Array:
    """The median day of each record's visit, where the study's subjects keep close to it."""
    settings, visit = inspection.settings(VISIT), columns.groups_of(rows["STUDYID"], name)
    day, size = rows["ADAY"].to_numpy(), visit.max() + 1
    once = runs.opens(rows[SUBJECT].to_numpy(), visit)
    usual = groups.quantile(day[once], visit[once], size)
    close = np.abs(day - usual[visit]) <= (settings["days"] + settings["share"] * usual[visit]) / 2
    seen = groups.total(once, visit, size)
    kept = (seen >= settings["subjects"]) & (
        groups.total(once & close, visit, size) >= settings["kept"] * seen
    )
    return np.where(kept[visit] & ~name.isna(), usual[visit], np.nan)


def _out_of_turn(subject: Array, day: Array, planned: Array, off: Array) -> Array:
    """Of two visits that are in the wrong order, the records of the one further from its day."""
    which = np.zeros(len(day), dtype=bool)
    at = np.flatnonzero(off >= 0)
    subject, day, planned, off = subject[at], day[at], planned[at], off[at]
    turned = np.flatnonzero(
        (planned[1:] < planned[:-1]) & (day[1:] > day[:-1]) & (subject[1:] == subject[:-1])
    )
    if len(turned):
        visit = np.cumsum(runs.opens(subject, day, planned))
        which[at] = np.isin(visit, visit[turned + (off[turned + 1] >= off[turned])])
    return which


def _happened(domain: Domain) -> Array:
    signs = {"--MOOD": "SCHEDULED", "--STAT": "NOT", "--OCCUR": "^N"}
    against = [columns.matching(domain.cells(name), sign) for name, sign in signs.items()]
    return np.asarray(~np.logical_or.reduce(against))


def report_day(
    inspection: Inspection,
    rule: str,
    domain: Domain,
    which: Array,
    **facts: Fact,
) -> None:
    """A finding in the variable that gave each record its day."""
    if np.any(which):
        source = domain.rows["DAYSRC"].array
        for name in source[which].dropna().unique():
            inspection.report(rule, domain.rows, which & (source == name), name, **facts)
