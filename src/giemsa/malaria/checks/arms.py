"""The first weeks' antimalarials against those of the subject's arm, and against their tests."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.malaria.checks import microscopy
from giemsa.malaria.checks.doses import given, weights_at
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.sdtm.tidy.doses import RESCUE
from giemsa.validation.checks import groups
from giemsa.validation.checks.groups import Array
from giemsa.validation.checks.inspection import Inspection, count

DRUG = "DRUG-AGAINST-ARM"


def against_arm(inspection: Inspection) -> None:
    settings, terms = inspection.settings(DRUG), inspection.plan.terms
    if not inspection.with_disease.any() or len(inspection.study) < settings["subjects"]:
        return
    rows = given(inspection, [*terms.drugs_for("blood stage"), *terms.drugs_for("hypnozoite")])
    rows = rows[rows["ADAY"].between(0, settings["by_day"]) & (rows["CATEGORY"] != RESCUE)]
    if rows.empty:
        return
    rows = rows.assign(variable=columns.per_value(rows["SRCDOM"], lambda codes: codes + "TRT"))
    _contraindicated(inspection, rows[rows["DRUG"].isin(terms.drugs_for("hypnozoite"))])
    name = inspection.records.domain("DM").text("ACTARM", "ARM", "ARMCD")
    arm = columns.group_numbers(inspection.subjects[["STUDYID"]].assign(arm=name))
    rows = rows[name.notna().to_numpy()[rows[SUBJECT]]]
    if len(rows):
        _stray_drugs(inspection, rows, arm, name)
        _missing_drugs(inspection, rows, arm, name)
        _amounts(inspection, rows, arm)


def _stray_drugs(inspection: Inspection, rows: pd.DataFrame, arm: Array, name: pd.Series) -> None:
    settings, subject = inspection.settings(DRUG), rows[SUBJECT].to_numpy()
    size, stray = count(inspection.anyone(rows), arm), np.zeros(len(rows), dtype=bool)
    early = rows["ADAY"] <= settings["drug_by_day"]
    for drug in set(rows["DRUG"].unique()) & set(inspection.plan.terms.drugs_for("blood stage")):
        ours = (early & (rows["DRUG"] == drug)).to_numpy()
        taking = count(groups.total(ours, subject, len(arm)) > 0, arm)
        rare = (taking <= np.fmax(settings["at_most"] * size, 1)) & (size >= settings["subjects"])
        stray |= ours & rare[subject]
    facts = {"drug": rows["DRUG"], "arm": inspection.of_subject(name, rows)}
    stray = groups.first_of_each(stray, subject)
    inspection.report(DRUG, rows, stray, rows["variable"], rows["DRUG"], **facts)


def _missing_drugs(inspection: Inspection, rows: pd.DataFrame, arm: Array, name: pd.Series) -> None:
    rule, smears = "DRUG-MISSING-IN-ARM", inspection.get(microscopy.smears)
    settings, dm = inspection.settings(rule), inspection.records.domain("DM").rows
    last = groups.highest(smears["ADAY"], smears[SUBJECT], len(arm))
    followed, told = last >= settings["followed_to_day"], np.zeros(len(arm), dtype=bool)
    size, doses = count(followed, arm), inspection.records.doses
    for drug in sorted(rows["DRUG"].unique()):
        lacking = followed & (groups.total(rows["DRUG"] == drug, rows[SUBJECT], len(arm)) == 0)
        lacking &= count(lacking, arm) <= np.fmax(settings["at_most"] * size, 1)
        lacking &= (size >= settings["subjects"]) & ~told
        if lacking.any():
            # A dose that was missed, or is only planned, is still on record.
            ours = (doses["DRUG"] == drug) & (doses["CATEGORY"] != RESCUE)
            lacking &= groups.total(ours, doses[SUBJECT], len(arm)) == 0
            inspection.report(rule, dm, lacking, "USUBJID", drug=drug, arm=name)
            told |= lacking


def _amounts(inspection: Inspection, rows: pd.DataFrame, arm: Array) -> None:
    rule, subject = "DOSE-AGAINST-ARM", rows[SUBJECT].to_numpy()
    settings, per_kg = inspection.settings(rule), rows["PERKG"].astype(bool)
    dose = rows["AMOUNT"].where(per_kg, rows["AMOUNT"] / weights_at(inspection, rows))
    dose = (dose / rows["NDOSES"]).where(dose > 0)
    like = columns.group_numbers(rows[["DRUG", "ADAY"]].assign(arm=arm[subject]))
    median = dose.groupby(like).transform("median")
    ratio, size = dose / median, count(dose.notna(), like)
    close = count(ratio.between(*settings["close"]), like) >= settings["close_share"] * size
    usual = ratio.between(*settings["times"]).mask(
        close, ratio.between(*settings["times_if_close"])
    )
    which = ratio.notna() & ~usual & (size >= settings["subjects"])
    which = inspection.unless_usual(rule, rows, groups.first_of_each(which, subject))
    facts = {"drug": rows["DRUG"], "dose": dose, "usual": median, "day": rows["ADY"]}
    inspection.report(rule, rows, which, rows["variable"], rows["DRUG"], **facts)


def _contraindicated(inspection: Inspection, rows: pd.DataFrame) -> None:
    rule, terms = "DRUG-CONTRAINDICATED", inspection.plan.terms
    settings, size = inspection.settings(rule), len(inspection.study)
    rows = rows[groups.starts(rows[SUBJECT].to_numpy())]
    large = np.bincount(inspection.study)[inspection.study] >= settings["subjects"]
    if rows.empty or not large.any():
        return
    deficient = inspection.first_result("G6PD") < settings["g6pd_under"]
    pregnant, tests = (
        np.zeros(size, dtype=bool),
        inspection.settings("PREGNANCY-AGAINST-AGE")["tests"],
    )
    for whole in inspection.domains(("LB", "RP")):
        ours = whole.text("--TESTCD").isin(["G6PD", *tests])
        domain = whole.only(ours & ~(whole.rows["ADAY"] > settings["by_day"]))
        result, enzyme = domain.text("--STRESC", "--ORRES"), domain.text("--TESTCD") == "G6PD"
        result = columns.alphabetical(result)
        failed = enzyme & (vocabulary.standard(result, terms.g6pd_results) == "DEFICIENT")
        deficient |= inspection.anyone(domain.rows[failed])
        positive = ~enzyme & (vocabulary.standard(result, terms.results) == "POSITIVE")
        pregnant |= inspection.anyone(domain.rows[positive])
    # In a man or a small child it is the pregnancy that is queried.
    ages = inspection.settings("PREGNANCY-AGAINST-AGE")["years"]
    pregnant &= np.asarray(columns.text(inspection.subjects, "SEX") == "F")
    pregnant &= inspection.years.between(*ages).to_numpy()
    for state, having in (("G6PD deficient", deficient), ("pregnant", pregnant)):
        which = inspection.unless_usual(rule, rows, (having & large)[rows[SUBJECT]])
        drug = rows["DRUG"]
        inspection.report(rule, rows, which, rows["variable"], drug, drug=drug, state=state)
