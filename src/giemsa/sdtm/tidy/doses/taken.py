"""What was taken: the records laid over the planned course, day by day.

In an arm that logs a drug, a subject took just what is recorded. In any other arm the planned
course was taken, and the records amend it.
"""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.columns import Array
from giemsa.rows import Rows, known, only
from giemsa.sdtm.tidy.doses import recorded
from giemsa.sdtm.tidy.doses.common import (
    HISTORY,
    PROTOCOL,
    RESCUE,
    Found,
    arms,
    by_day,
    by_drug,
    in_arm,
    less,
    report,
)
from giemsa.sdtm.tidy.doses.groups import Groups, allot, among, found_at, on_day
from giemsa.sdtm.tidy.subjects import KEYS, SUBJECT
from giemsa.settings.plan import Plan


def overlay(
    planned: Rows, records: Rows, subjects: pd.DataFrame, plan: Plan, found: Found
) -> tuple[Array, Rows]:
    """For each planned dose, whether the subject's arm logs the drug; and the planned doses that
    no record stands in for. Their OCCUR is missing where it is not known whether they were taken.
    """
    courses, day = Groups(by_drug(planned)), by_day(planned)
    records = records.where(_amending(records) & (courses.find(by_drug(records)) >= 0))
    dated = records.where(known(records["day"]))
    days = Groups(by_day(dated))
    met = days.find(day)
    distinct = Groups(day).is_first() & known(planned["day"])
    each = planned.assign(
        days=courses.total(distinct),
        covered=courses.total(distinct & (met >= 0)),
        first=courses.least(planned["day"]),
        last=courses.most(planned["day"]),
    ).take(courses.firsts)
    logged = _logs(each, subjects, plan, found)
    silent = logged & ~_any_during(each, days)
    logged, silent = logged[courses.numbers], silent[courses.numbers]
    _query(
        planned.where(silent & ~planned["placebo"]),
        "The arm records its doses of {}, but this subject has no record during the planned "
        "course, so the dose is unknown.",
        "Add the doses, or rows that say that they were not given.",
        found,
    )

    def has(which: Array) -> Array:
        return np.asarray(among(courses.keys, by_drug(records)[which])[courses.numbers])

    # A planned dose with no day can be laid beside nothing. The subject's own doses say more.
    begun = (records["OCCUR"] == 1) & (records["REDOSEFL"] != "Y")
    begun &= (records["day"] >= 0) & (records["day"] <= plan.doses.course_gap_days)
    needless = np.isnan(planned["day"]) & has(begun)
    denied = has((records["OCCUR"] == 0) & np.isnan(records["day"]))
    doubtful = ~logged & ~needless & (denied | np.isnan(planned["OCCUR"]))
    _query(
        planned.where(doubtful & ~planned["placebo"]),
        "A missed dose, death or withdrawal has no day, so how much of the planned {} was taken "
        "is unknown.",
        "Give its day.",
        found,
    )
    kept = (silent | ~logged) & ~needless
    planned = planned.assign(OCCUR=only(~(silent | doubtful), planned["OCCUR"])).where(kept)
    displaced = found_at(_accounted_for(dated, days), met[kept], 0.0)
    return logged, less(planned, allot(planned["NDOSES"], displaced, day[kept]))


def _amending(records: Rows) -> Array:
    """The records that can speak of a planned course. Rescue treatment is another course."""
    return ~columns.among(records["CATEGORY"], [HISTORY, RESCUE])


def _logs(courses: Rows, subjects: pd.DataFrame, plan: Plan, found: Found) -> Array:
    """For each planned course, whether the subject's arm logs the drug."""
    settings, arm = plan.doses, Rows(arms(subjects)).take(courses[SUBJECT])
    label = columns.coalesce(arm["ARMCD"], arm["ARM"])
    group = Groups(columns.groups_of(arm["STUDYID"], label, courses["DRUG"]))
    dated = courses["days"] > 0
    keeps_log = dated & (courses["covered"] >= settings.logged_share_of_days * courses["days"])
    logging = group.total(keeps_log) > settings.logged_share_of_subjects * group.total(dated)
    stated = np.zeros(len(courses), bool)
    for habit in settings.logged:
        ours = arm["STUDYID"] == habit.study
        if habit.drug is not None:
            ours &= courses["DRUG"] == habit.drug.upper()
        if habit.arm is not None:
            ours &= in_arm(arm, habit.arm)
        logging[ours], stated[ours] = habit.logs, True
    judged = courses.assign(label=label).where(logging & ~stated & group.is_first())
    if len(judged):
        message = (
            "Most subjects of arm {} have a record of this drug on its planned days, so only what "
            "is recorded counts."
        )
        label = columns.chosen(
            [(judged["label"].isna(), "(none)"), (True, judged["label"])], len(judged)
        )
        found.append(
            findings.about(
                judged.frame("STUDYID"),
                "DOSE-LOGGED",
                "note",
                columns.reworded(label, message.format),
                "If the records are only departures from the plan, say so under doses.logged.",
                value=judged["DRUG"],
                effect="used",
            )
        )
    return np.asarray(logging)


def _any_during(courses: Rows, days: Groups) -> Array:
    """Whether any of the `days` with a record falls within each course."""
    first, last = (on_day(by_drug(courses), courses[end]) for end in ("first", "last"))
    return np.asarray(np.searchsorted(days.keys, last, "right") > np.searchsorted(days.keys, first))


def _accounted_for(records: Rows, days: Groups) -> Array:
    """How many of the planned doses of each record's day the records account for."""
    stands = (records["OCCUR"] != 0) & ~records["replaced"]
    zero, single = records["zero"], records["single"]
    count = np.select([(stands | zero) & ~single, stands & ~zero], [np.inf, records["NDOSES"]], 0.0)
    return np.asarray(days.total(count) + recorded.missed(records))


def _query(doses: Rows, message: str, remedy: str, found: Found) -> None:
    if len(doses):
        courses = doses.take(Groups(by_drug(doses)).firsts)
        said = columns.reworded(courses["DRUG"], lambda drug: message.format(drug.lower()))
        found.append(
            findings.about(
                courses.frame(*KEYS), "DOSE-COURSE-UNKNOWN", "warning", said, remedy,
                value=courses["DRUG"], effect="set aside",
            )
        )  # fmt: skip


def with_planned_amounts(records: Rows, planned: Rows, plan: Plan) -> Rows:
    """Each record beside the amount planned for it, which it takes if it gives none.

    A course that began late runs past its planned days. Where every planned day has the same
    amount, that serves for those days too.
    """
    planned = planned.where(known(planned["day"]))
    days, courses = Groups(by_day(planned)), Groups(by_drug(planned))
    amount = days.total(planned["AMOUNT"])
    even = np.isclose(courses.least(amount), courses.most(amount))
    last = only(even, courses.most(planned["day"]))
    own_day, usual = by_day(records), courses.find(by_drug(records))
    late = records["day"] <= found_at(last, usual) + plan.doses.against_plan.days_over
    met = days.find(own_day)
    met = np.where((met < 0) & late & (records["day"] >= 0), usual, met)
    source = planned["DOSESRC"].take(met, allow_fill=True)
    per_kg = found_at(planned["PERKG"], met, False)
    amount = found_at(np.where(days.vary(planned["PERKG"]), np.nan, amount), met)

    ours, count = _amending(records) & (records["OCCUR"] == 1), records["NDOSES"]
    counted = Groups(own_day).total(np.where(ours & ~records["replaced"], count, 0))
    listed = counted + recorded.missed(records)
    due = found_at(days.total(planned["NDOSES"]), met)
    shares = np.where(records["single"], np.fmax(listed, due), counted)
    share = only(ours, amount * count / shares)
    lent = records["blank"] & known(share)
    return records.assign(
        AMOUNT=np.where(lent, share, records["AMOUNT"]),
        PERKG=np.where(lent, per_kg, records["PERKG"]),
        blank=records["blank"] & ~lent,
        end_from=columns.coalesce(columns.text_where(source, lent), records["end_from"]),
        planned_per_kg=only(per_kg, share),
        planned_by=source,
    )


def note_planned(doses: Rows, which: Array, found: Found) -> None:
    """Say which doses rest on a plan, for their day or for their amount."""
    said = "Where the records do not give them, doses were taken from "
    cases = [
        (doses["DOSESRC"] == PROTOCOL, f"{said}the protocol."),
        (True, f"{said}the arm's regimen."),
    ]
    message = columns.chosen(cases, len(doses))
    report(found, doses, which, "DOSE-PLANNED", "note", message, effect="changed")
