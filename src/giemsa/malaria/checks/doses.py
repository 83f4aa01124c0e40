"""Antimalarial doses against the subject's weight, arm and site."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array
from giemsa.findings import FILE, RECORD
from giemsa.malaria.checks import microscopy
from giemsa.malaria.checks.smears import as_written
from giemsa.rows import Rows, known, looked_up
from giemsa.sdtm.tidy import SUBJECT
from giemsa.sdtm.tidy.doses import CONCOMITANT, HISTORY, RECORDED, RESCUE
from giemsa.sdtm.tidy.doses.common import arms as actual_arms
from giemsa.validation import wording
from giemsa.validation.checks.inspection import Inspection, count, share

_AMOUNTS = ("--DOSE", "--DOSTOT", "--DOSTXT")


def per_kilogram(inspection: Inspection) -> None:
    rule = "DOSE-PER-KG"
    if not inspection.with_disease.any():
        return
    ranges = inspection.settings(rule)["mg_per_kg_a_day"]
    rows = given(inspection, list(ranges))
    weight = weights_at(inspection, rows)
    dose = columns.rounded(in_mg_per_kg(rows, weight))
    # A whole course on one row with no end is not a day's dose.
    rows = rows.assign(dose=dose, weight=weight).where(known(dose) & known(rows["NDOSES"]))
    low, high = (
        looked_up(rows["DRUG"], {drug: pair[side] for drug, pair in ranges.items()})
        for side in (0, 1)
    )
    outside = (rows["dose"] < low) | (rows["dose"] > high)
    wrong = rows.assign(low=low, high=high).where(outside).first(FILE, RECORD)
    for code in wrong["SRCDOM"].unique():
        domain, ours = inspection.records.domain(code), wrong.where(wrong["SRCDOM"] == code)
        at = Rows(domain.rows).lookup(ours, FILE, RECORD).positions
        written = (each.array.take(at) for each in as_written(domain, *_AMOUNTS))
        facts = {name: ours[name] for name in ("dose", "weight", "low", "high")}
        every = np.ones(len(ours), bool)
        inspection.report(rule, ours, every, *written, drug=ours["DRUG"], **facts)
    inspection.report(rule, rows, False)


def in_mg_per_kg(rows: Rows, weight: Array) -> Array:
    return np.asarray(rows["AMOUNT"] / np.where(rows["PERKG"].astype(bool), 1, weight))


def weights_at(inspection: Inspection, rows: Rows) -> Array:
    """The subject's first weight; for a dose long after it, one taken near the dose, or none."""
    within = inspection.settings("DOSE-PER-KG")["weight_within_days"]
    weight, day = (inspection.first_result("WEIGHT", n)[rows[SUBJECT]] for n in ("AVAL", "ADAY"))
    stale = np.flatnonzero(np.abs(rows["ADAY"] - day) > within)
    if len(stale):
        stale = stale[np.argsort(rows["ADAY"][stale])]
        weights = Rows(inspection.measurements["WEIGHT"])
        dated = weights.where(known(weights["ADAY"]) & known(weights["AVAL"])).sorted("ADAY")
        late = rows.take(stale).frame(SUBJECT, "ADAY")
        weighed = dated.frame(SUBJECT, "ADAY", "AVAL")
        weight[stale] = pd.merge_asof(
            late, weighed, on="ADAY", by=SUBJECT, direction="nearest", tolerance=within
        )["AVAL"]
    return np.asarray(weight)


def primaquine_against_arm(inspection: Inspection) -> None:
    """An arm is without primaquine if its name does not have it and few of its subjects took it,
    or if its name says so. Treatment of a recurrence does not count."""
    rule = "PRIMAQUINE-AGAINST-ARM"
    if not inspection.with_disease.any():
        return
    settings, dm = inspection.settings(rule), inspection.records.domain("DM")
    rows = given(inspection, ["PRIMAQUINE"])
    positive = inspection.get(microscopy.positives)
    again = positive.where(positive["ADAY"] >= settings["recurrence_from_day"])
    recurred = again.by(SUBJECT, len(inspection.study))["ADAY"]
    later = (rows["ADAY"] >= recurred[rows[SUBJECT]]) | (rows["ADAY"] < 0)
    rows = rows.where(~later & (rows["CATEGORY"] != RESCUE)).first(SUBJECT)

    arm, subject = dm.cells("ARM", "ARMCD"), rows[SUBJECT]
    arms = columns.groups_of(inspection.study, arm)
    denied = columns.matching(arm, settings["denies"])
    named = columns.matching(arm, settings["names"]) & ~denied
    beside_named = count(named, inspection.study) > 0
    taking = share(inspection.anyone(rows), arms)
    few = (taking < settings["share"]) & (np.bincount(arms)[arms] >= settings["subjects"])
    without = pd.notna(arm) & ~named & (few | (beside_named & (taking < 0.5)))
    stated = denied | (beside_named & ~named & columns.matching(arm, settings["alone"]))
    # Many protocols give the control arm its primaquine at the end of follow-up.
    early = ~(rows["ADAY"] > settings["recurrence_from_day"])
    which = without[subject] | (stated[subject] & early)
    report_drug(inspection, rule, rows, which, arm=arm.take(subject), day=rows["ADY"])
    dosed = inspection.anyone(inspection.records.doses)
    inspection.report(rule, Rows(dm.rows).where(pd.notna(arm) & dosed), False)


def drug_absent_at_site(inspection: Inspection) -> None:
    """A site with no record of a study drug that most subjects of the other sites have, in the
    same arms where there are any. One schizontocide may stand for another."""
    subjects, terms = inspection.subjects, inspection.plan.terms
    if inspection.site.max() == inspection.study.max():
        return
    rule, doses = "DOSE-ABSENT-AT-SITE", Rows(inspection.records.doses)
    other = columns.among(doses["CATEGORY"], [HISTORY, RESCUE, CONCOMITANT])
    other |= (doses["DOSESRC"] != RECORDED) & columns.among(doses["SRCDOM"], ["PT", "EC"])
    other |= pd.isna(doses["SRCDOM"]) | (doses["ADAY"] > inspection.settings(rule)["by_day"])
    doses, actual = doses.where(~other), actual_arms(subjects)
    site, study = inspection.site, inspection.study
    arm = columns.groups_of(study, columns.coalesce(actual["ARMCD"], actual["ARM"]))
    everyone, names = np.ones(len(site)), columns.text(subjects, "SITEID")
    peers = count(everyone, arm) - count(everyone, columns.groups_of(site, arm))
    blind = inspection.anyone(doses.where(doses["masked"] | (doses["DRUG"] == "PLACEBO")))
    large = count(everyone, site) >= inspection.plan.doses.against_plan.group_size
    first = large & pd.notna(names.array) & ~columns.repeats(site)
    kinds = {drug: [drug] for drug in terms.drugs_for("hypnozoite")}
    kinds["a blood-stage antimalarial"] = terms.drugs_for("blood stage")
    for kind, drugs in kinds.items():
        has = inspection.anyone(doses.where(columns.among(doses["DRUG"], drugs)))
        expected = np.where(peers > 0, 2 * count(has, arm) > peers, count(has, study) > 0)
        silent = first & (count(has, site) == 0) & (count(expected & ~blind, site) > 0)
        if silent.any():
            sites, said = subjects.loc[silent, ["STUDYID"]], {"site": names, "drug": kind.lower()}
            inspection.found.append(
                wording.finding(rule, sites, variable="SITEID", value=names, **said)
            )


def given(inspection: Inspection, drugs: list[str]) -> Rows:
    doses = Rows(inspection.records.doses)
    recorded = (doses["GIVENFL"] == "Y") & pd.notna(doses["SRCDOM"])
    return doses.where(recorded & columns.among(doses["DRUG"], drugs))


def report_drug(
    inspection: Inspection, rule: str, rows: Rows, which: Array, **facts: wording.Fact
) -> None:
    variable = columns.reworded(rows["SRCDOM"], lambda code: f"{code}TRT")
    inspection.report(rule, rows, which, variable, rows["DRUG"], drug=rows["DRUG"], **facts)
