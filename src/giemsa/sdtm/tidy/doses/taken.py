"""What was taken: the records laid over the planned course, day by day.

In an arm that logs a drug, a subject took just what is recorded. In any other arm the planned
course was taken, and the records amend it.
"""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.sdtm.tidy.doses import recorded
from giemsa.sdtm.tidy.doses.common import (
    HISTORY,
    PROTOCOL,
    RESCUE,
    Array,
    allot,
    among,
    arms,
    by_day,
    by_drug,
    less,
    on_day,
    over,
    report,
    total,
)
from giemsa.sdtm.tidy.subjects import SUBJECT
from giemsa.settings.plan import Plan


def amending(records: pd.DataFrame) -> pd.DataFrame:
    """The records that can speak of a planned course. Rescue treatment is another course."""
    return records[~records["CATEGORY"].isin([HISTORY, RESCUE])]


def logs(
    planned: pd.DataFrame,
    records: pd.DataFrame,
    subjects: pd.DataFrame,
    plan: Plan,
    found: list[pd.DataFrame],
) -> Array:
    """For each planned dose, whether the subject's arm logs the drug."""
    settings, course, day = plan.doses, by_drug(planned), by_day(planned)
    distinct = ~pd.Series(day).duplicated().to_numpy() & planned["day"].notna().to_numpy()
    covered = distinct & among(day, by_day(records)[records["day"].notna()])
    planned_days = total(distinct, course)
    keeps_log = total(covered, course) >= settings.logged_share_of_days * planned_days
    first = ~pd.Series(course).duplicated().to_numpy()
    arm = arms(subjects).take(planned[SUBJECT]).set_axis(planned.index)
    arm["label"] = columns.coalesce(arm["ARMCD"], arm["ARM"])
    group = columns.group_numbers(arm[["STUDYID", "label"]].assign(drug=planned["DRUG"]))
    counted = first & (planned_days > 0)
    logging = total(counted & keeps_log, group) > settings.logged_share_of_subjects * total(
        counted, group
    )
    stated = np.zeros(len(planned), bool)
    for habit in settings.logged:
        ours = planned["STUDYID"] == habit.study
        if habit.drug is not None:
            ours &= planned["DRUG"] == habit.drug.upper()
        if habit.arm is not None:
            names = (columns.upper(arm[name]) == habit.arm.upper() for name in ("ARM", "ARMCD"))
            ours &= next(names) | next(names)
        logging, stated = np.where(ours, habit.logs, logging), stated | ours.to_numpy()
    judged = arm[logging & ~stated & ~pd.Series(group).duplicated().to_numpy()]
    found.append(
        findings.about(
            judged[["STUDYID"]],
            "DOSE-LOGGED",
            "note",
            "Most subjects of arm "
            + judged["label"].astype("str").fillna("(none)")
            + " have a record of this drug on its planned days, so only what is recorded counts.",
            "If the records are only departures from the plan, say so under doses.logged.",
            value=planned["DRUG"],
            effect="used",
        )
    )
    return np.asarray(logging)


def planned_and_taken(
    planned: pd.DataFrame, records: pd.DataFrame, plan: Plan, found: list[pd.DataFrame]
) -> pd.DataFrame:
    """The planned doses that no record stands in for. OCCUR is missing where it is not known
    whether they were taken."""
    course, theirs = by_drug(planned), by_drug(records)
    first, last = (over(planned["day"], course, end) for end in ("min", "max"))
    days = np.sort(by_day(records)[records["day"].notna()])
    during = np.searchsorted(days, on_day(course, last), "right") - np.searchsorted(
        days, on_day(course, first)
    )
    silent = planned["logged"] & ((during == 0) | np.isnan(first))
    _query(
        planned[silent & ~planned["placebo"]],
        "The arm records its doses of {}, but this subject has no record during the planned "
        "course, so the dose is unknown.",
        "Add the doses, or rows that say that they were not given.",
        found,
    )
    # A planned dose with no day can be laid beside nothing. The subject's own doses say more.
    begun = (records["OCCUR"] == 1) & (records["REDOSEFL"] != "Y")
    begun &= records["day"].between(0, plan.doses.course_gap_days)
    needless = planned["day"].isna() & among(course, theirs[begun])
    denied = among(course, theirs[(records["OCCUR"] == 0) & records["day"].isna()])
    doubtful = ~planned["logged"] & ~needless & (denied | planned["OCCUR"].isna())
    _query(
        planned[doubtful & ~planned["placebo"]],
        "A missed dose, death or withdrawal has no day, so how much of the planned {} was taken "
        "is unknown.",
        "Give its day.",
        found,
    )
    planned = planned.assign(OCCUR=planned["OCCUR"].mask(silent | doubtful))
    planned = planned[(silent | ~planned["logged"]) & ~needless]
    return less(planned, allot(planned["NDOSES"], _displaced(planned, records), by_day(planned)))


def _displaced(planned: pd.DataFrame, records: pd.DataFrame) -> Array:
    """How many of the planned doses of each row's day the records account for."""
    records = records[records["day"].notna()]
    given = (records["OCCUR"] != 0) & ~records["replaced"] & ~records["zero"]
    count = records["NDOSES"].where(records["single"], np.inf).where(given, 0.0)
    count = count.mask(records["zero"] & ~records["single"], np.inf)
    day = by_day(records)
    accounted = pd.Series(total(count, day) + recorded.missed(records)).groupby(day).first()
    return np.asarray(accounted.reindex(by_day(planned), fill_value=0.0))


def _query(doses: pd.DataFrame, message: str, remedy: str, found: list[pd.DataFrame]) -> None:
    courses = doses.drop_duplicates([SUBJECT, "DRUG"])[["STUDYID", "USUBJID", "DRUG"]]
    if len(courses):
        drug = courses["DRUG"]
        said = columns.per_value(drug, lambda c: c.str.lower().map(message.format).astype("str"))
        found.append(
            findings.about(
                courses, "DOSE-COURSE-UNKNOWN", "warning", said, remedy,
                value=drug, effect="set aside",
            )
        )  # fmt: skip


def with_planned_amounts(records: pd.DataFrame, planned: pd.DataFrame, plan: Plan) -> pd.DataFrame:
    """Each record beside the amount planned for it, which it takes if it gives none.

    A course that began late runs past its planned days. Where every planned day has the same
    amount, that serves for those days too.
    """
    planned = planned[planned["day"].notna()]
    day, course = by_day(planned), by_drug(planned)
    amount = total(planned["AMOUNT"], day)
    even = np.isclose(over(amount, course, "min"), over(amount, course, "max"))
    days = pd.DataFrame(
        {
            "amount": np.where(over(planned["PERKG"], day, "nunique") > 1, np.nan, amount),
            "doses": total(planned["NDOSES"], day),
            "per_kg": planned["PERKG"].to_numpy(float),
            "source": planned["DOSESRC"].array,
            "last": over(planned["day"], course, "max"),
        }
    )

    def looked_up(table: pd.DataFrame, keys: Array, wanted: Array) -> pd.DataFrame:
        table = table.set_axis(keys)
        return table[~table.index.duplicated()].reindex(wanted).set_axis(records.index)

    own_day = by_day(records)
    exact = looked_up(days, day, np.where(records["day"].notna(), own_day, -1))
    usual = looked_up(days[even], course[even], by_drug(records))
    late = records["day"].between(0, usual["last"] + plan.doses.against_plan.days_over)
    met = exact.mask(exact["source"].isna() & late, usual, axis=0)
    ours = ~records["CATEGORY"].isin([HISTORY, RESCUE]) & (records["OCCUR"] == 1)
    counted = total(records["NDOSES"].where(ours & ~records["replaced"], 0), own_day)
    listed = counted + recorded.missed(records)
    shares = np.where(records["single"], np.fmax(listed, met["doses"]), counted)
    share = (met["amount"] * records["NDOSES"] / shares).where(ours)
    filled = records["blank"] & share.notna()
    return records.assign(
        AMOUNT=records["AMOUNT"].mask(filled, share),
        PERKG=records["PERKG"].mask(filled, met["per_kg"] == 1).astype(bool),
        blank=records["blank"] & ~filled,
        end_from=columns.coalesce(met["source"].where(filled), records["end_from"]),
        planned_per_kg=share.where(met["per_kg"] == 1),
        planned_by=met["source"],
    )


def note_planned(doses: pd.DataFrame, which: pd.Series, found: list[pd.DataFrame]) -> None:
    """Say which doses rest on a plan, for their day or for their amount."""
    if not which.any():
        return
    cases = [(doses["DOSESRC"] == PROTOCOL, "the protocol"), (True, "the arm's regimen")]
    message = columns.per_value(
        columns.choose(cases, doses.index),
        lambda origin: "Where the records do not give them, doses were taken from " + origin + ".",
    )
    report(found, doses, which, "DOSE-PLANNED", "note", message, effect="changed")
