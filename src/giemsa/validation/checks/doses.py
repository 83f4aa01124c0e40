"""Doses against the planned course, and against their own flags."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy import KEYS, SUBJECT, vocabulary
from giemsa.sdtm.tidy.doses import against_plan
from giemsa.sdtm.tidy.doses.common import arms as actual_arms
from giemsa.validation import wording
from giemsa.validation.checks.inspection import Inspection


def flags(inspection: Inspection) -> None:
    """A replacement may be given after midnight, and a row may span the day of the vomiting, so
    any vomited dose of the subject's accounts for it."""
    rule, answers = "DOSE-FLAGS-DISAGREE", inspection.plan.terms.answers
    for domain in inspection.domains(("IN", "EC", "EX")):
        if not domain.has("DOSVOMIT"):
            continue
        rows = domain.rows
        vomited, again, given = (
            vocabulary.standard(domain.text(name), answers)
            for name in ("DOSVOMIT", "RDIND", "--OCCUR")
        )
        which = inspection.unless_usual(rule, rows, (vomited == "Y") & (given == "N"))
        inspection.report(rule, rows, which, "DOSVOMIT", but="it was vomited and yet not given")
        which = (again == "Y") & ~inspection.anyone(rows[vomited == "Y"])[rows[SUBJECT]]
        if not which.any():
            continue
        day = columns.group_numbers(
            rows[[SUBJECT, "ADAY"]].assign(drug=domain.text("--DECOD", "--TRT"))
        )
        which &= np.isin(day, day[(vomited == "N") & (again != "Y")])
        which = inspection.unless_usual(rule, rows, which)
        but = "it is a replacement, but the day's other dose was not vomited"
        inspection.report(rule, rows, which, "RDIND", but=but)


def courses_against_plan(inspection: Inspection) -> None:
    """Each subject's course against the planned one, and then each site's and arm's median."""
    records, limits = inspection.records, inspection.plan.doses.against_plan
    if records.dose_account.planned.empty:
        return
    weights = inspection.measurements.get("WEIGHT", pd.DataFrame(columns=[SUBJECT, "AVAL"]))
    weights = weights.drop_duplicates(SUBJECT).set_index(SUBJECT)["AVAL"].astype(float)
    rows = against_plan.side_by_side(
        records.dose_account, weights.reindex(inspection.subjects.index), inspection.plan
    )
    rows = rows[rows["TKDAYS"] > 0]
    dm = inspection.records.domain("DM").rows
    rows = rows.assign(**{name: inspection.of_subject(dm[name], rows) for name in KEYS})
    ratio = (rows["TKMGKG"] / rows["PLMGKG"]).fillna(rows["TKMG"] / rows["PLMG"])
    daily = ratio * rows["PLDAYS"] / rows["TKDAYS"]
    longer = (rows["TKLAST"] - rows["TKFIRST"]) - (rows["PLLAST"] - rows["PLFIRST"])

    def said(before: str, numbers: pd.Series, after: str) -> pd.Series:
        return columns.per_value(numbers.round(2), lambda cells: before + cells + after)

    departures = [
        (longer >= limits.days_over, said("lasted ", longer, " days longer than planned")),
        (
            columns.rounded(ratio) > limits.total_over,
            said("is ", ratio, " times the planned total"),
        ),
        (
            columns.rounded(daily) < limits.daily_under,
            said("gives ", daily, " times the planned daily amount"),
        ),
    ]
    how = columns.choose(departures, rows.index)
    queried = rows[how.notna()]
    inspection.found.append(
        wording.finding(
            "DOSE-AGAINST-PLAN", queried[KEYS], value=rows["DRUG"], drug=rows["DRUG"], how=how
        )
    )

    arm = actual_arms(inspection.subjects)
    groups = {
        "site": columns.text(inspection.subjects, "SITEID"),
        "arm": columns.coalesce(arm["ARM"], arm["ARMCD"]),
    }
    low, high = limits.group_median
    for kind, names in groups.items():
        known = rows[["STUDYID", "DRUG"]].assign(
            name=inspection.of_subject(names, rows), ratio=ratio
        )
        medians = known.dropna().groupby(["STUDYID", "name", "DRUG"], observed=True)["ratio"]
        medians = medians.agg(["median", "size"]).reset_index()
        apart = ~columns.rounded(medians["median"]).between(low, high)
        inspection.found.append(
            wording.finding(
                "DOSE-GROUP-AGAINST-PLAN",
                medians.loc[apart & (medians["size"] >= limits.group_size), ["STUDYID"]],
                variable="SITEID" if kind == "site" else "ARM",
                value=medians["name"],
                kind=kind,
                name=medians["name"],
                drug=medians["DRUG"],
                median=medians["median"],
                subjects=medians["size"],
            )
        )
