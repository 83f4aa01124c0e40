"""The steps from an export's dose rows to what each subject took."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array
from giemsa.findings import FILE, RECORD
from giemsa.rows import Rows, filled, flagged, known, looked_up
from giemsa.sdtm.tidy import days
from giemsa.sdtm.tidy.by_domain import RecordsByDomain
from giemsa.sdtm.tidy.doses import masking, planned, recorded, rows, spans, taken, totals
from giemsa.sdtm.tidy.doses.common import DOMAINS, PROTOCOL, RECORDED, REGIMEN, given, report
from giemsa.sdtm.tidy.subjects import SUBJECT

_WORKING = {
    "each", "daily", "zero", "blank", "unread", "span", "duration", "repeats", "unusable",
    "unread_frequency", "no_frequency", "once", "per_day", "at_time_point", "hours", "start_hour",
    "whole_course", "matters", "antimalarial", "placebo", "end_from", "record", "first_day",
    "last_day", "spans", "single", "replaced", "day", "as_written", "start",
}  # fmt: skip
_PLANNED = (
    SUBJECT, "DRUG", "ADAY", "AMOUNT", "PERKG", "NDOSES", "every_days", "DOSESRC", "SRCDOM",
    "SRCSEQ", "logged",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Account:
    """Both tables have a row for each subject, drug, day and source record. AMOUNT is mg of base,
    or mg/kg where PERKG, in NDOSES doses.

    In `doses`, COUNTFL marks what was taken, and OCCUR is missing where that is not known. DOSESRC
    is RECORDED only if neither the day nor the amount rests on a plan. In `planned`, `logged` says
    whether the subject's arm logs the drug.
    """

    doses: pd.DataFrame
    planned: pd.DataFrame


# The steps work out a quotient for every row, and keep it only where it has a meaning.
@np.errstate(divide="ignore", invalid="ignore")
def draw_up(records: RecordsByDomain) -> Account:
    plan, found = records.plan, records.found
    doses = _day_by_day(_read(records), records)
    doses = masking.unmask(doses, records.subjects, plan, found)
    doses = totals.share_out(_as_base(doses, records), plan, found)

    course = _planned_course(doses, records)
    doses = recorded.settle(doses.where(doses["DOSESRC"] == RECORDED), plan, found)
    if len(course):
        logged, unrecorded = taken.overlay(course, doses, records.subjects, plan, found)
        doses = taken.with_planned_amounts(doses, course, plan)
        doses = Rows.stacked([doses, unrecorded.assign(replaced=False)])
    else:
        logged = np.zeros(0, bool)
        doses = doses.assign(planned_per_kg=np.nan, planned_by=None)
    return Account(_finished(doses, records), course.assign(logged=logged).frame(*_PLANNED))


def _read(records: RecordsByDomain) -> Rows:
    plan = records.plan
    table = Rows.stacked([rows.read_dose_rows(domain) for domain in records.present(DOMAINS)])
    if "AENDAY" not in table:
        table = table.assign(AENDAY=np.nan, AENDT=days.NO_DATE)
    if "regimen" in plan.doses.sources:
        table = Rows.stacked([table, *planned.regimen_rows(records, table)])
    table = table.where(columns.among(table["DOSESRC"], map(str.upper, plan.doses.sources)))
    table = rows.one_drug_each(table, plan)
    day_zero = records.day_zero.to_numpy()[table[SUBJECT]]
    date = filled(table["ADT"], days.after(day_zero, table["ADAY"]))
    return table.assign(
        ADT=date,
        # Without a day of enrolment, dates still say which rows share a day.
        day=filled(table["ADAY"], days.between(np.zeros_like(date), date)),
        placebo=columns.among(table["DRUG"], plan.terms.drugs_for("placebo")),
    )


def _day_by_day(table: Rows, records: RecordsByDomain) -> Rows:
    """Each source in turn, since a row with no end takes it from the sources before."""
    parts: list[Rows] = []

    def course() -> Rows | None:
        return _planned_course(Rows.stacked(parts), records) if parts else None

    for source in (REGIMEN, PROTOCOL, RECORDED):
        ours = table["DOSESRC"] == source
        if ours.any() or source == RECORDED:
            parts.append(spans.day_by_day(table.where(ours), course, records.plan, records.found))
    return Rows.stacked(parts)


def _planned_course(doses: Rows, records: RecordsByDomain) -> Rows:
    doses = planned.protocol_else_regimen(doses)
    return planned.until_stopped(doses.where(_something_given(doses)), records)


def _something_given(doses: Rows) -> Array:
    return np.asarray(given(doses) & (~doses["zero"] | doses["placebo"]))


def _as_base(doses: Rows, records: RecordsByDomain) -> Rows:
    plan = records.plan
    if not plan.doses.salt_studies:
        return doses
    salts = {name.upper(): each.base_per_salt for name, each in plan.terms.drugs.items()}
    share = looked_up(doses["DRUG"], salts)
    salt = columns.among(doses["STUDYID"], plan.doses.salt_studies) & (doses["DOSESRC"] != REGIMEN)
    return doses.assign(AMOUNT=doses["AMOUNT"] * np.where(salt & known(share), share, 1.0))


def _finished(doses: Rows, records: RecordsByDomain) -> pd.DataFrame:
    doses = doses.sorted(SUBJECT, "ADAY", "ADT", "ATM", "SRCSEQ")
    was_given = _something_given(doses)
    doses = doses.assign(
        DOSESRC=columns.coalesce(doses["end_from"], doses["DOSESRC"]),
        ADY=days.to_study_day(doses["ADAY"]),
        GIVENFL=flagged(was_given),
        COUNTFL=flagged(was_given & ~doses["replaced"]),
    )
    taken.note_planned(doses, was_given & (doses["DOSESRC"] != RECORDED), records.found)
    _report_amounts(doses.where(was_given & np.isnan(doses["AMOUNT"])), records)
    names = [name for name in doses if name not in _WORKING]
    return doses.frame(*names, index=pd.RangeIndex(len(doses)))


def _report_amounts(unknown: Rows, records: RecordsByDomain) -> None:
    """Only now is it clear which amounts nothing else gives."""
    unread = unknown.where(unknown["unread"])
    for code in columns.in_use(unread["SRCDOM"]).categories:
        domain = records.domain(code)
        both = Rows.stacked([Rows(domain.rows), unread])
        place, size = columns.groups_of(both[FILE], both[RECORD]), len(domain.rows)
        domain.report(
            np.isin(place[:size], place[size:]),
            "DOSE-UNREAD",
            "warning",
            "The amount cannot be put in mg, so it is unknown.",
            "Give a number with mg or mg/kg, or with tablets and their strength.",
            "--DOSU",
            effect="set aside",
        )
    unsaid = unknown["blank"] | (unknown["open_ended"] & ~unknown["antimalarial"])
    report(
        records.found,
        unknown,
        unsaid & unknown["matters"] & ~unknown["placebo"],
        "DOSE-AMOUNT-MISSING",
        "note",
        "The row gives no amount, or repeats with no end, so how much was given is unknown.",
        effect=None,
    )
