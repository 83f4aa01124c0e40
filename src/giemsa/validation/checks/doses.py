"""Doses against the planned course, and against their own flags."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy import KEYS, SUBJECT, vocabulary
from giemsa.sdtm.tidy.doses import against_plan
from giemsa.sdtm.tidy.doses.common import arms as actual_arms
from giemsa.validation import wording
from giemsa.validation.checks import groups
from giemsa.validation.checks.inspection import Array, Inspection


def flags(inspection: Inspection) -> None:
    """A replacement may be given after midnight, and a row may span the day of the vomiting, so
    any vomited dose of the subject's accounts for it."""
    rule, answers = "DOSE-FLAGS-DISAGREE", inspection.plan.terms.answers
    for domain in inspection.domains(("IN", "EC", "EX")):
        if not domain.has("DOSVOMIT"):
            continue
        rows = domain.rows
        vomited, again, given = (
            vocabulary.standard(domain.cells(name), answers)
            for name in ("DOSVOMIT", "RDIND", "--OCCUR")
        )
        which = inspection.unless_usual(rule, rows, (vomited == "Y") & (given == "N"))
        inspection.report(rule, rows, which, "DOSVOMIT", but="it was vomited and yet not given")
        subject = rows[SUBJECT].to_numpy()
        which = (again == "Y") & (groups.total(vomited == "Y", subject)[subject] == 0)
        if not which.any():
            continue
        day = columns.groups_of(subject, rows["ADAY"], domain.cells("--DECOD", "--TRT"))
        which &= np.isin(day, day[(vomited == "N") & (again != "Y")])
        which = inspection.unless_usual(rule, rows, which)
        but = "it is a replacement, but the day's other dose was not vomited"
        inspection.report(rule, rows, which, "RDIND", but=but)


def courses_against_plan(inspection: Inspection) -> None:
    """Each subject's course against the planned one, and then each site's and arm's median."""
    records, limits = inspection.records, inspection.plan.doses.against_plan
    if records.dose_account.planned.empty:
        return
    weights = pd.Series(inspection.first_result("WEIGHT"), index=inspection.subjects.index)
    rows = against_plan.side_by_side(records.dose_account, weights, inspection.plan)
    rows = rows[rows["TKDAYS"].to_numpy() > 0]
    taken, planned = (
        {n: rows[side + n].to_numpy(float) for n in ("MGKG", "MG", "DAYS", "FIRST", "LAST")}
        for side in ("TK", "PL")
    )
    ratio = taken["MGKG"] / planned["MGKG"]
    ratio = np.where(np.isnan(ratio), taken["MG"] / planned["MG"], ratio)
    daily = ratio * planned["DAYS"] / taken["DAYS"]
    longer = (taken["LAST"] - taken["FIRST"]) - (planned["LAST"] - planned["FIRST"])
    subject, drug = rows[SUBJECT].to_numpy(), columns.coded(rows["DRUG"])
    told = np.zeros(len(rows), dtype=bool)
    for which, how, numbers in (
        (longer >= limits.days_over, "lasted {} days longer than planned", longer),
        (columns.rounded(ratio) > limits.total_over, "is {} times the planned total", ratio),
        (
            columns.rounded(daily) < limits.daily_under,
            "gives {} times the planned daily amount",
            daily,
        ),
    ):
        if len(at := np.flatnonzero(which & ~told)):
            said = columns.reworded(numbers[at].round(2), how.format)
            whose = inspection.subjects[KEYS].take(subject[at]).reset_index(drop=True)
            inspection.found.append(
                wording.finding("DOSE-AGAINST-PLAN", whose, value=drug[at], drug=drug[at], how=said)
            )
        told |= which
    _groups_against_plan(inspection, subject, drug, ratio)


def _groups_against_plan(
    inspection: Inspection, subject: Array, drug: pd.Categorical, ratio: Array
) -> None:
    limits, subjects = inspection.plan.doses.against_plan, inspection.subjects
    low, high = limits.group_median

    def outside(ratios: Array) -> Array:
        return np.asarray((columns.rounded(ratios) < low) | (columns.rounded(ratios) > high))

    if not outside(ratio).any():
        return
    arm = actual_arms(subjects)
    for kind, variable, names in (
        ("site", "SITEID", columns.cells(subjects, "SITEID")[subject]),
        ("arm", "ARM", columns.coded(columns.coalesce(arm["ARM"], arm["ARMCD"]))[subject]),
    ):
        group = columns.groups_of(inspection.study[subject], names, drug)
        first = np.flatnonzero(~columns.repeats(group))
        known = np.where((names.codes >= 0) & (drug.codes >= 0), ratio, np.nan)
        size = groups.total(~np.isnan(known), group)
        lower, upper = (side * groups.quantile(side * known, group, len(first)) for side in (1, -1))
        median = (lower + upper) / 2
        if not (apart := outside(median) & (size >= limits.group_size)).any():
            continue
        at = first[apart]
        inspection.found.append(
            wording.finding(
                "DOSE-GROUP-AGAINST-PLAN",
                pd.DataFrame({"STUDYID": subjects["STUDYID"].array[subject[at]]}),
                variable=variable,
                value=names[at],
                kind=kind,
                name=names[at],
                drug=drug[at],
                median=median[apart],
                subjects=size[apart],
            )
        )
