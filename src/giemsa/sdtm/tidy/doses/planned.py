"""Each subject's planned course: the protocol's, else the arm's regimen. It stops at death or
withdrawal."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.sdtm.tidy.by_domain import RecordsByDomain
from giemsa.sdtm.tidy.doses.common import PROTOCOL, REGIMEN, arms, by_drug, total
from giemsa.sdtm.tidy.subjects import KEYS, SUBJECT, positions
from giemsa.settings.sections import ArmRegimen

WEEK = 7
# What a domain's row may be, and a regimen's is not.
_NOT_OF_REGIMENS = (
    "blank", "unread", "whole_course", "repeats", "unusable", "unread_frequency", "no_frequency",
    "once", "at_time_point", "matters", "antimalarial",
)  # fmt: skip


def regimen_rows(records: RecordsByDomain, recorded: pd.DataFrame) -> list[pd.DataFrame]:
    """A row for each regimen of each subject's arm, like those of a domain. For one drug, the
    plan's own regimens come before the table of arms."""
    settings, subjects = records.plan.doses, records.subjects
    tabled = [each for each in settings.arm_regimens if len(records.tables.get(each.table, ()))]
    if not settings.regimens and not tabled:
        return []
    arm = arms(subjects)
    names = [columns.upper(arm[name]) for name in ("ARM", "ARMCD")]
    parts = []
    has_one: dict[str, pd.Series] = {}
    for regimen in settings.regimens:
        ours = (names[0] == regimen.arm.upper()) | (names[1] == regimen.arm.upper())
        if regimen.study is not None:
            ours &= subjects["STUDYID"] == regimen.study
        amount = regimen.mg_per_kg if regimen.mg is None else regimen.mg
        drug = regimen.drug.upper()
        has_one[drug] = ours | has_one.get(drug, False)
        parts.append(
            _rows(
                subjects[ours],
                drug,
                ADAY=float(regimen.first_day),
                each=np.nan if amount is None else amount,
                per_kg=regimen.mg is None,
                span=float((regimen.days - 1) * regimen.every_days + 1),
                every_days=float(regimen.every_days),
            )
        )
    for each in tabled:
        rows = _from_table(each, records, arm, recorded)
        parts.append(rows[~rows[SUBJECT].isin(np.flatnonzero(has_one.get(each.drug.upper(), 0)))])
    return parts


def _rows(subjects: pd.DataFrame, drug: str, **facts: Any) -> pd.DataFrame:
    rows = subjects[KEYS].assign(
        **{SUBJECT: subjects.index.to_numpy(np.int32)},
        DRUG=columns.constant(drug, subjects.index),
        DOSESRC=columns.constant(REGIMEN, subjects.index),
        OCCUR=1.0,
        per_day=1.0,
        **dict.fromkeys(_NOT_OF_REGIMENS, False),
        **facts,
    )
    return rows.assign(zero=rows["each"] == 0)


def _from_table(
    source: ArmRegimen, records: RecordsByDomain, arm: pd.DataFrame, recorded: pd.DataFrame
) -> pd.DataFrame:
    subjects, table = records.subjects, records.tables[source.table]
    keys = list(records.plan.tables[source.table].keys)
    at = positions(subjects.assign(ARM=arm["ARM"], ARMCD=arm["ARMCD"]), table, keys)
    own = table.reindex(at).set_axis(subjects.index)
    amount, duration, first, every = (
        columns.number(own, name or "")
        for name in (source.mg_per_kg, source.duration, source.first_day, source.every_days)
    )
    none = (amount == 0) | (duration == 0)
    listed = amount.notna() | duration.notna()
    whole = (duration % 1 == 0) & duration.between(1, records.plan.doses.longest_row_days)
    usable = whole & ~(every < 1) & ~(every % 1 > 0) & ~(first % 1 > 0)
    drug = source.drug.upper()
    weekly = every.isna() & (duration > records.plan.doses.course_gap_days)
    if weekly.any():
        weekly &= _mostly_weekly(recorded[recorded["DRUG"] == drug], at)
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
        ADAY=np.floor(first.fillna(0.0)),
        each=amount.where(amount > 0).mask(none, 0.0),
        per_kg=True,
        span=duration.where(usable).mask(none, 1.0),
        every_days=every.where(usable).mask(weekly, WEEK).fillna(1.0),
    )
    return rows.assign(unusable=rows["span"].isna())[listed]


def _mostly_weekly(rows: pd.DataFrame, arm: np.ndarray[Any, Any]) -> pd.Series:
    """By subject, whether most of the arm's subjects whose records show an interval show a week."""
    rows = rows.drop_duplicates([SUBJECT, "ADAY"]).sort_values([SUBJECT, "ADAY"])
    gap = rows.groupby(SUBJECT)["ADAY"].diff()
    stated = (rows["every_days"] > 1) | (rows["span"] > 1)
    interval = gap.mask(stated, rows["every_days"]).groupby(rows[SUBJECT]).median()
    interval = interval.reindex(range(len(arm)))
    weekly = (interval - WEEK).abs() <= 1
    return pd.Series(2 * total(weekly, arm) > total(interval.notna(), arm))


def protocol_else_regimen(planned: pd.DataFrame) -> pd.DataFrame:
    """One source for each subject and drug. A protocol with no days yields to a regimen."""
    protocol, drug = planned["DOSESRC"] == PROTOCOL, by_drug(planned)
    if protocol.all() or not protocol.any():
        return planned
    has_protocol = total(protocol & planned["day"].notna(), drug) > 0
    return planned[np.where(has_protocol | (total(~protocol, drug) == 0), protocol, ~protocol)]


def until_stopped(planned: pd.DataFrame, records: RecordsByDomain) -> pd.DataFrame:
    """Without the doses after the day of death or withdrawal. Where that day is not known, nor is
    whether the doses after the subject's last result were taken."""
    if planned.empty:
        return planned
    endings, subject = records.endings, planned[SUBJECT].to_numpy()
    undated = (endings["died"] & endings["DTHDAY"].isna()) | (
        endings["withdrew"] & endings["WDDAY"].isna()
    )
    unsure = undated.to_numpy()[subject]
    if unsure.any():
        unsure &= planned["ADAY"].to_numpy() > last_result_day(records)[subject]
    stopped = planned["ADAY"] > endings["STOPDAY"].to_numpy()[subject]
    return planned.assign(OCCUR=planned["OCCUR"].mask(unsure))[~stopped]


def last_result_day(records: RecordsByDomain) -> np.ndarray[Any, Any]:
    """By subject, the last day with any MB, LB or VS result, or else day 0."""
    last = np.zeros(len(records.subjects))
    for code in ("MB", "LB", "VS"):
        rows = records.results(code)
        has_result = rows.filter(["AVAL", "AVALC", "POSITIVE"]).notna().any(axis=1)
        np.fmax.at(last, rows[SUBJECT].to_numpy(), rows["ADAY"].where(has_result).to_numpy())
    return last
