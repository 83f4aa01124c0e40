"""Which drug a masked name was: EX says, else the arm. Otherwise it stays unknown."""

import numpy as np
import pandas as pd

from giemsa import columns, ordering
from giemsa.columns import Array
from giemsa.rows import Rows, only
from giemsa.sdtm.tidy import drugs, vocabulary
from giemsa.sdtm.tidy.doses.common import HISTORY, PLACEBO, RECORDED, Found, arms, by_drug, report
from giemsa.sdtm.tidy.doses.groups import Groups, on_day, pairs
from giemsa.sdtm.tidy.subjects import SUBJECT
from giemsa.settings.plan import Plan


def unmask(doses: Rows, subjects: pd.DataFrame, plan: Plan, found: Found) -> Rows:
    """What stays `masked` keeps its name as written, and so counts as no known drug."""
    current = doses["CATEGORY"] != HISTORY
    hidden = doses["masked"] & current
    if not hidden.any():
        return doses
    rows = doses.assign(
        taken=(doses["DOSESRC"] == RECORDED) & (doses["OCCUR"] != 0), in_ex=doses["SRCDOM"] == "EX"
    )
    masked = rows.where(hidden)
    named = rows.where(current & ~doses["DRUG"].isna() & np.isin(doses[SUBJECT], masked[SUBJECT]))
    by_ex, silent = _by_ex(masked, named.where(named["in_ex"] & named["taken"]))
    by_arm = _by_arm(masked, silent, named.where(~named["masked"]), subjects, plan)
    drug = _spread(columns.alphabetical(columns.coalesce(by_ex, by_arm)), hidden)
    masked_in_ex = columns.in_use(masked["DRUG"][masked["in_ex"]]).categories
    settled = ~drug.isna() & ~columns.among(drug, masked_in_ex)
    placebo = columns.among(drug, plan.terms.drugs_for("placebo"))
    doses = doses.assign(
        DRUG=columns.coalesce(drug, doses["DRUG"]),
        AMOUNT=np.where(placebo, 0.0, doses["AMOUNT"]),
        masked=doses["masked"] & ~settled,
        perhaps=columns.text_where(doses["perhaps"], ~settled),
        placebo=doses["placebo"] | placebo,
        zero=doses["zero"] | placebo,
        **{name: doses[name] & ~placebo for name in ("blank", "unread")},
    )
    report(
        found,
        doses,
        doses["masked"] & doses["matters"] & (doses["antimalarial"] | plan.rests_on("doses")),
        "DOSE-MASKED",
        "warning",
        "The name is masked, and neither EX nor the actual arm says which drug it was, so the "
        "dose is unknown.",
        "Add EX, or name the drug in ACTARM, or give the arm's regimen.",
        effect="set aside",
    )
    return doses


def _spread(names: pd.Categorical, which: Array) -> pd.Categorical:
    """The names of the rows that `which` marks, among all the rows."""
    return names.take(np.where(which, np.cumsum(which) - 1, -1), allow_fill=True)


def _by_ex(masked: Rows, ex: Rows) -> tuple[pd.Categorical, Array]:
    """The drug that EX gives on each day, and which rows are of names about which EX is silent.

    EX may hold other drugs too. The masked one is a placebo, or the drug that the name suggests,
    or for a name that suggests none, a drug that EX gives on half of the name's days.
    """
    ex = ex.where(~np.isnan(ex["day"]))
    if not len(ex):
        return columns.repeated(None, len(masked)), np.ones(len(masked), bool)
    # A row of EX that is masked itself has nothing to learn from EX.
    name, day = by_drug(masked), np.where(masked["in_ex"], np.nan, masked["day"])
    days = Groups(name).days(only(masked["taken"], day))
    row, other = pairs(on_day(masked[SUBJECT], day), on_day(ex[SUBJECT], ex["day"]))
    drug, placebo, perhaps = ex["DRUG"][other], ex["placebo"][other], masked["perhaps"][row]
    shared = Groups(columns.groups_of(name[row], drug)).days(day[row])
    kinds, which = columns.distinct(drug, perhaps)
    suggested = np.array([d in (p or "").split(drugs.OR) for d, p in kinds], bool)[which]
    order = ordering.by_keys([~suggested, -shared, placebo, drug])
    order = order[(suggested | placebo | (perhaps.isna() & (2 * shared >= days[row])))[order]]
    row, drug = row[order], drug[order]
    own = Groups(row).find(np.arange(len(masked)))
    usual = np.where(masked["in_ex"], -1, Groups(name[row]).find(name))
    # EX leaves out what was missed, or planned and never taken.
    return drug.take(np.where((own < 0) & ~masked["taken"], usual, own), allow_fill=True), usual < 0


def _by_arm(
    masked: Rows, which: Array, known: Rows, subjects: pd.DataFrame, plan: Plan
) -> pd.Categorical:
    """For the rows that `which` marks. The arm's planned course says most, and then its name."""
    # With two masked names that suggest nothing, the arm cannot say which was which.
    several = Groups(masked[SUBJECT]).vary(only(which, masked["DRUG"].codes))
    which = which & ~(masked["perhaps"].isna() & several)
    if not which.any():
        return columns.repeated(None, len(masked))
    masked, arm = masked.where(which), arms(subjects)
    label = columns.coalesce(arm["ARM"].array, arm["ARMCD"].array)
    listed = known.where(known["taken"] & vocabulary.holds_any(known["DRUG"], plan.terms.drugs))
    openly = listed.joined("DRUG", SUBJECT, len(subjects))
    subject, names = masked[SUBJECT], drugs.Names(plan.terms)
    kinds, kind = columns.distinct(label[subject], masked["perhaps"], openly[subject])
    by_name = columns.worded([names.given_in_arm(*(f or "" for f in facts)) for facts in kinds])
    by_plan, has_plan = _by_planned_course(masked, known.where(known["DOSESRC"] != RECORDED), plan)
    return _spread(columns.chosen([(has_plan, by_plan), (True, by_name[kind])], len(masked)), which)


def _by_planned_course(masked: Rows, planned: Rows, plan: Plan) -> tuple[pd.Categorical, Array]:
    """The drug, and which rows have just one planned course that could be theirs. A masked course
    that outlasts the planned one is placebo on its other days, if its name allows that."""
    of_course, day = Groups(by_drug(planned)), planned["day"]
    courses = planned.assign(
        first=of_course.least(day),
        last=of_course.most(day),
        days=of_course.days(day),
        none=~of_course.any(~planned["zero"]),
    ).take(of_course.firsts)
    masked = masked.assign(days=Groups(by_drug(masked)).days(masked["day"]))
    row, course = pairs(masked[SUBJECT], courses[SUBJECT])
    drug, perhaps = courses["DRUG"][course], masked["perhaps"][row]
    anything = perhaps.isna() & columns.among(drug, plan.terms.drugs_for("hypnozoite"))
    possible = columns.same(drug, perhaps) | anything
    has_plan = np.bincount(row[possible], minlength=len(masked)) == 1
    rows, courses = masked.where(has_plan), courses.take(course[possible & has_plan[row]])
    during = (rows["day"] >= courses["first"]) & (rows["day"] <= courses["last"])
    cases = [
        (courses["none"], PLACEBO),
        (during | (rows["days"] <= courses["days"]), courses["DRUG"]),
        (columns.matching(rows["DRUG"], PLACEBO), PLACEBO),
    ]
    return _spread(columns.chosen(cases, len(rows)), has_plan), has_plan
