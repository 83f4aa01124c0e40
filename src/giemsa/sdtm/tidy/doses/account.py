"""The steps from an export's dose rows to what each subject took."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from giemsa import columns, ordering
from giemsa.findings import FILE, RECORD
from giemsa.sdtm.tidy import days
from giemsa.sdtm.tidy.by_domain import RecordsByDomain
from giemsa.sdtm.tidy.doses import masking, planned, recorded, rows, spans, taken, totals
from giemsa.sdtm.tidy.doses.common import DOMAINS, HISTORY, PROTOCOL, RECORDED, REGIMEN, report
from giemsa.sdtm.tidy.subjects import SUBJECT

_WORKING = [
    "each", "daily", "zero", "blank", "unread", "span", "duration", "repeats", "unusable",
    "unread_frequency", "no_frequency", "once", "per_day", "at_time_point", "hours", "start_hour",
    "whole_course", "matters", "antimalarial", "placebo", "end_from", "record", "first_day",
    "last_day", "spans", "single", "replaced", "logged", "day",
]  # fmt: skip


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


def draw_up(records: RecordsByDomain) -> Account:
    plan, found = records.plan, records.found
    doses = _day_by_day(_read(records), records)
    doses = masking.unmask(doses, records.subjects, plan, found)
    doses = totals.share_out(_as_base(doses, records), plan, found)

    is_record = doses["DOSESRC"] == RECORDED
    course = _planned_course(doses[~is_record], records)
    doses = recorded.settle(doses if is_record.all() else doses[is_record], plan, found)
    if len(course):
        amending = taken.amending(doses)
        course = course.assign(logged=taken.logs(course, amending, records.subjects, plan, found))
        unrecorded = taken.planned_and_taken(course, amending, plan, found)
        doses = taken.with_planned_amounts(doses, course, plan)
        doses = columns.stack([doses, unrecorded.assign(replaced=False)])
    else:
        course = course.assign(logged=False)
        doses = doses.assign(planned_per_kg=np.nan, planned_by=columns.constant(None, doses.index))
    return Account(_finished(doses, records), course)


def _read(records: RecordsByDomain) -> pd.DataFrame:
    plan = records.plan
    codes = [code for code in DOMAINS if code in records.export] or DOMAINS[:1]
    parts = [rows.read_dose_rows(records.domain(code)) for code in codes]
    table = columns.stack(parts)
    if "AENDAY" not in table:
        table = table.assign(AENDAY=np.nan, AENDT=np.full(len(table), "NaT", "datetime64[s]"))
    if "regimen" in plan.doses.sources:
        regimens = planned.regimen_rows(records, table[table["DOSESRC"] == RECORDED])
        table = columns.stack([table, *regimens]) if regimens else table
    table = table[table["DOSESRC"].isin([source.upper() for source in plan.doses.sources])]
    table = rows.one_drug_each(table, plan).rename(columns={"per_kg": "PERKG"})
    day_zero = records.day_zero.take(table[SUBJECT]).set_axis(table.index)
    date = table["ADT"].fillna(days.after(day_zero, table["ADAY"]))
    # Without a day of enrolment, dates still say which rows share a day.
    epoch = pd.Series(np.zeros(len(table), "datetime64[s]"), table.index)
    return table.assign(
        ADT=date,
        day=table["ADAY"].fillna(days.between(epoch, date)),
        placebo=table["DRUG"].isin(plan.terms.drugs_for("placebo")),
    )


def _day_by_day(table: pd.DataFrame, records: RecordsByDomain) -> pd.DataFrame:
    """Each source in turn, since a row with no end takes it from the sources before."""
    parts: list[pd.DataFrame] = []
    course = table.iloc[:0]
    for source in (REGIMEN, PROTOCOL, RECORDED):
        ours = table[table["DOSESRC"] == source]
        if len(ours) or source == RECORDED:
            if parts:
                course = _planned_course(columns.stack(parts), records)
            parts.append(spans.day_by_day(ours, course, records.plan, records.found))
    return columns.stack(parts)


def _planned_course(doses: pd.DataFrame, records: RecordsByDomain) -> pd.DataFrame:
    doses = planned.protocol_else_regimen(doses[doses["CATEGORY"] != HISTORY])
    doses = doses[(doses["OCCUR"] == 1) & (~doses["zero"] | doses["placebo"])]
    return planned.until_stopped(doses, records)


def _as_base(doses: pd.DataFrame, records: RecordsByDomain) -> pd.DataFrame:
    plan = records.plan
    if not plan.doses.salt_studies:
        return doses
    salts = {name.upper(): each.base_per_salt for name, each in plan.terms.drugs.items()}
    share = columns.per_value(doses["DRUG"], lambda c: c.map(salts).astype(float)).astype(float)
    salt = doses["STUDYID"].isin(plan.doses.salt_studies) & (doses["DOSESRC"] != REGIMEN)
    return doses.assign(AMOUNT=doses["AMOUNT"] * share.where(salt).fillna(1.0))


def _finished(doses: pd.DataFrame, records: RecordsByDomain) -> pd.DataFrame:
    doses = ordering.sort(doses, [SUBJECT, "ADAY", "ADT", "ATM", "SRCSEQ"])
    given = (doses["OCCUR"] == 1) & (doses["CATEGORY"] != HISTORY)
    given &= ~doses["zero"] | doses["placebo"]
    doses["DOSESRC"] = columns.coalesce(doses["end_from"], doses["DOSESRC"])
    taken.note_planned(doses, given & (doses["DOSESRC"] != RECORDED), records.found)
    _report_amounts(doses, given & doses["AMOUNT"].isna(), records)
    return doses.drop(columns=_WORKING, errors="ignore").assign(
        ADY=days.to_study_day(doses["ADAY"]),
        GIVENFL=columns.flag(given),
        COUNTFL=columns.flag(given & ~doses["replaced"]),
    )


def _report_amounts(doses: pd.DataFrame, unknown: pd.Series, records: RecordsByDomain) -> None:
    """Only now is it clear which amounts nothing else gives."""
    unread = doses[unknown & doses["unread"]]
    for code in unread["SRCDOM"].unique():
        domain = records.domain(code)
        places = (
            pd.MultiIndex.from_frame(each[[FILE, RECORD]].astype({RECORD: float}).astype("str"))
            for each in (domain.rows, unread)
        )
        domain.report(
            next(places).isin(next(places)),
            "DOSE-UNREAD",
            "warning",
            "The amount cannot be put in mg, so it is unknown.",
            "Give a number with mg or mg/kg, or with tablets and their strength.",
            "--DOSU",
            effect="set aside",
        )
    unsaid = doses["blank"] | (doses["open_ended"] & ~doses["antimalarial"])
    report(
        records.found,
        doses,
        unknown & unsaid & doses["matters"] & ~doses["placebo"],
        "DOSE-AMOUNT-MISSING",
        "note",
        "The row gives no amount, or repeats with no end, so how much was given is unknown.",
        effect=None,
    )
