"""The planned course and the course taken, side by side."""

import numpy as np
import pandas as pd

from giemsa import runs
from giemsa.columns import Array
from giemsa.rows import Rows, filled, flagged, known, only
from giemsa.sdtm.tidy.doses.account import Account
from giemsa.sdtm.tidy.doses.common import RECORDED, RESCUE, by_drug
from giemsa.sdtm.tidy.doses.groups import Groups, found_at
from giemsa.sdtm.tidy.subjects import SUBJECT
from giemsa.settings.plan import Plan

# A dose this many days after it was due still belongs to the course.
LATE_DAYS = 2


def in_both_units(doses: pd.DataFrame, weights: pd.Series) -> pd.DataFrame:
    """With DOSEMG and DOSEMGKG. `weights` are by subject, in kg."""
    return doses.assign(**_both_units(Rows(doses), weights))


@np.errstate(divide="ignore", invalid="ignore")
def _both_units(doses: Rows, weights: pd.Series) -> dict[str, Array]:
    weight = weights.to_numpy(float)[doses[SUBJECT]]
    amount, per_kg = doses["AMOUNT"], doses["PERKG"]
    return {
        "DOSEMG": np.where(per_kg & (amount != 0), amount * weight, amount),
        "DOSEMGKG": np.where(per_kg | (amount == 0), amount, amount / weight),
    }


def side_by_side(account: Account, weights: pd.Series, plan: Plan) -> pd.DataFrame:
    """A row for each subject and planned drug: the first planned course (PL), and what was taken
    of it (TK). Doses that run on from the planned days belong to it; a later treatment does not."""
    courses = _first_courses(Rows(account.planned), weights, plan)
    doses = _taken_of(courses, Rows(account.doses))
    of_course = Groups(doses["course"])
    taken = _summed(doses, of_course, weights)
    on_record = of_course.days(only(doses["DOSESRC"] == RECORDED, doses["ADAY"]))
    taken["FIRST"] = np.where(np.isnan(taken["DAYS"]), np.nan, taken["FIRST"])
    taken["RECORD"] = np.where(np.isnan(taken["DAYS"]), np.nan, on_record)
    at = of_course.find(np.arange(len(courses)))
    both = {
        f"TK{name}": found_at(values, at, np.nan if name in ("FIRST", "LAST") else 0.0)
        for name, values in taken.items()
    }
    return courses.assign(**both).frame(index=pd.RangeIndex(len(courses)))


def _first_courses(planned: Rows, weights: pd.Series, plan: Plan) -> Rows:
    planned = _in_order(planned.assign(course=by_drug(planned)).where(~planned["DRUG"].isna()))
    planned = planned.where(
        ~runs.onwards(planned["course"], planned["gap"] > plan.doses.course_gap_days)
    )
    courses, gap = Groups(planned["course"]), planned["gap"]
    every = courses.most(only(planned["every_days"] > 1, planned["every_days"]))
    sequence = planned["SRCSEQ"]
    facts = {
        SUBJECT: planned[SUBJECT],
        "DRUG": planned["DRUG"],
        **{f"PL{name}": values for name, values in _summed(planned, courses, weights).items()},
        "PLINT": filled(courses.median(only(gap > 0, gap)), every),
        "DOSESRC": planned["DOSESRC"],
        "SRCDOM": planned["SRCDOM"],
        "SRCSEQ": found_at(sequence, courses.first(known(sequence))),
        "LOGFL": flagged(courses.any(planned["logged"]), "N"),
    }
    return Rows(facts).take(courses.firsts)


def _taken_of(courses: Rows, doses: Rows) -> Rows:
    """The doses that belong to a `course`. One in doubt has no amount."""
    course = Groups(by_drug(courses)).find(by_drug(doses))
    ours = ((doses["COUNTFL"] == "Y") | np.isnan(doses["OCCUR"])) & (doses["CATEGORY"] != RESCUE)
    early = doses["ADAY"] < found_at(np.minimum(courses["PLFIRST"], 0), course)
    doses = _in_order(doses.assign(course=course).where(ours & ~early & (course >= 0)))
    day, course = doses["ADAY"], doses["course"]
    since = day - np.fmax(day - doses["gap"], courses["PLLAST"][course])
    later = since > filled(courses["PLINT"], 1.0)[course] + LATE_DAYS
    sure = known(doses["OCCUR"]) & known(day)
    amounts = {name: only(sure, doses[name]) for name in ("AMOUNT", "NDOSES")}
    return doses.assign(**amounts).where(~runs.onwards(course, later))


def _in_order(doses: Rows) -> Rows:
    doses = doses.sorted("course", "ADAY")
    return doses.assign(gap=runs.gaps(doses["course"], doses["ADAY"]))


def _summed(doses: Rows, courses: Groups, weights: pd.Series) -> dict[str, Array]:
    day = doses["ADAY"]
    first = courses.least(day)
    timed = ~courses.any(np.isnan(doses["NDOSES"])) & known(first)
    units, size = _both_units(doses, weights).values(), len(courses.keys)
    mg, mg_per_kg = (doses.total(each, courses.numbers, size)[courses.numbers] for each in units)
    return {
        "FIRST": first,
        "LAST": only(timed, courses.most(day)),
        "DAYS": only(timed, courses.days(day)),
        "MG": mg,
        "MGKG": mg_per_kg,
    }
