"""Each subject's planned course: the protocol's, else the arm's regimen. It stops at death or
withdrawal."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings, runs
from giemsa.columns import Array
from giemsa.rows import Rows, filled, known, only
from giemsa.sdtm.tidy.by_domain import RecordsByDomain
from giemsa.sdtm.tidy.doses.common import (
    HISTORY,
    PROTOCOL,
    RECORDED,
    REGIMEN,
    arms,
    by_drug,
    in_arm,
)
from giemsa.sdtm.tidy.doses.groups import Groups, found_at
from giemsa.sdtm.tidy.subjects import KEYS, SUBJECT, positions
from giemsa.settings.sections import ArmRegimen

WEEK = 7
# What a domain's row may be, and a regimen's is not.
_NOT_OF_REGIMENS = (
    "blank", "unread", "whole_course", "repeats", "unusable", "unread_frequency", "no_frequency",
    "once", "at_time_point", "matters", "antimalarial",
)  # fmt: skip


def regimen_rows(records: RecordsByDomain, others: Rows) -> list[Rows]:
    """A row for each regimen of each subject's arm, like the `others` of the domains. For one drug,
    the plan's own regimens come before the table of arms."""
    settings, subjects = records.plan.doses, records.subjects
    tabled = [each for each in settings.arm_regimens if len(records.tables.get(each.table, ()))]
    if not settings.regimens and not tabled:
        return []
    arm, nobody = arms(subjects), np.zeros(len(subjects), bool)
    parts = []
    has_one: dict[str, Array] = {}
    for regimen in settings.regimens:
        ours = in_arm(arm, regimen.arm)
        if regimen.study is not None:
            ours &= subjects["STUDYID"].array == regimen.study
        amount = regimen.mg_per_kg if regimen.mg is None else regimen.mg
        drug = regimen.drug.upper()
        has_one[drug] = ours | has_one.get(drug, nobody)
        rows = _rows(
            subjects,
            drug,
            ADAY=float(regimen.first_day),
            each=np.nan if amount is None else amount,
            PERKG=regimen.mg is None,
            span=float((regimen.days - 1) * regimen.every_days + 1),
            every_days=float(regimen.every_days),
        )
        parts.append(rows.where(ours))
    for each in tabled:
        rows, listed = _from_table(each, records, arm, others)
        parts.append(rows.where(listed & ~has_one.get(each.drug.upper(), nobody)))
    return parts


def _rows(subjects: pd.DataFrame, drug: str, **facts: Any) -> Rows:
    keys = {key: subjects[key].array for key in KEYS}
    rows = Rows({**keys, SUBJECT: np.arange(len(subjects), dtype=np.int32)}).assign(
        DRUG=drug,
        DOSESRC=REGIMEN,
        OCCUR=1.0,
        per_day=1.0,
        **dict.fromkeys(_NOT_OF_REGIMENS, False),
        **facts,
    )
    return rows.assign(zero=rows["each"] == 0, unusable=np.isnan(rows["span"]))


def _from_table(
    source: ArmRegimen, records: RecordsByDomain, arm: pd.DataFrame, others: Rows
) -> tuple[Rows, Array]:
    """A row for each subject, and whether the table gives the subject's arm a course."""
    subjects, table = records.subjects, records.tables[source.table]
    keys = list(records.plan.tables[source.table].keys)
    at = positions(subjects.assign(ARM=arm["ARM"], ARMCD=arm["ARMCD"]), table, keys)
    amount, duration, first, every = (
        found_at(columns.number(table, name or "").to_numpy(), at)
        for name in (source.mg_per_kg, source.duration, source.first_day, source.every_days)
    )
    none = (amount == 0) | (duration == 0)
    whole = (
        (duration % 1 == 0) & (duration >= 1) & (duration <= records.plan.doses.longest_row_days)
    )
    usable = whole & ~(every < 1) & ~(every % 1 > 0) & ~(first % 1 > 0)
    drug = source.drug.upper()
    weekly = np.isnan(every) & (duration > records.plan.doses.course_gap_days)
    if weekly.any():
        weekly &= _mostly_weekly(
            others.where((others["DOSESRC"] == RECORDED) & (others["DRUG"] == drug)), at
        )
        records.found.append(
            findings.about(
                arm[weekly].drop_duplicates(["STUDYID", "ARMCD"]),
                "DOSE-REGIMEN-WEEKLY",
                "note",
                f"The table '{source.table}' gives no interval, and most of this arm's records of "
                f"{drug.lower()} are a week apart, so its regimen was read as weekly.",
                f"Give {source.every_days}." if source.every_days else None,
                variable="ARMCD",
                effect="changed",
            )
        )
    rows = _rows(
        subjects,
        drug,
        ADAY=np.floor(filled(first, 0.0)),
        each=np.select([none, amount > 0], [0.0, amount], np.nan),
        PERKG=True,
        span=np.select([none, usable], [1.0, duration], np.nan),
        every_days=np.select([weekly, usable], [WEEK, filled(every, 1.0)], 1.0),
    )
    return rows, known(amount) | known(duration)


def _mostly_weekly(rows: Rows, arm: Array) -> Array:
    """By subject, whether most of the arm's subjects whose records show an interval show a week."""
    rows = rows.first(SUBJECT, "ADAY").sorted(SUBJECT, "ADAY")
    stated = (rows["every_days"] > 1) | (rows["span"] > 1)
    intervals = np.where(stated, rows["every_days"], runs.gaps(rows[SUBJECT], rows["ADAY"]))
    interval = np.full(len(arm), np.nan)
    interval[rows[SUBJECT]] = Groups(rows[SUBJECT]).median(intervals)
    together = Groups(arm)
    weekly = together.total(np.abs(interval - WEEK) <= 1)
    return np.asarray(2 * weekly > together.total(known(interval)))


def protocol_else_regimen(doses: Rows) -> Rows:
    """The planned doses, from one source for each subject and drug. A protocol with no days yields
    to a regimen."""
    planned = doses.where((doses["DOSESRC"] != RECORDED) & (doses["CATEGORY"] != HISTORY))
    protocol = planned["DOSESRC"] == PROTOCOL
    if protocol.all() or not protocol.any():
        return planned
    courses = Groups(by_drug(planned))
    has_protocol = courses.any(protocol & known(planned["day"]))
    return planned.where(protocol == (has_protocol | ~courses.any(~protocol)))


def until_stopped(planned: Rows, records: RecordsByDomain) -> Rows:
    """Without the doses after the day of death or withdrawal. Where that day is not known, nor is
    whether the doses after the subject's last result were taken."""
    if not len(planned):
        return planned
    endings, subject = Rows(records.endings), planned[SUBJECT]
    undated = endings["died"] & np.isnan(endings["DTHDAY"])
    undated |= endings["withdrew"] & np.isnan(endings["WDDAY"])
    unsure = undated[subject]
    if unsure.any():
        unsure &= planned["ADAY"] > last_result_day(records)[subject]
        planned = planned.assign(OCCUR=np.where(unsure, np.nan, planned["OCCUR"]))
    return planned.where(~(planned["ADAY"] > endings["STOPDAY"][subject]))


def last_result_day(records: RecordsByDomain) -> Array:
    """By subject, the last day with any MB, LB or VS result, or else day 0."""
    last = np.zeros(len(records.subjects))
    for code in ("MB", "LB", "VS"):
        rows = Rows(records.results(code))
        results = [pd.notna(rows[name]) for name in ("AVAL", "AVALC", "POSITIVE") if name in rows]
        np.fmax.at(last, rows[SUBJECT], only(np.any(results, axis=0), rows["ADAY"]))
    return last
