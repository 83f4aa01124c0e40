"""The first weeks' antimalarials against those of the subject's arm, and against their tests."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array
from giemsa.malaria.checks import microscopy
from giemsa.malaria.checks.doses import given, in_mg_per_kg, report_drug, weights_at
from giemsa.rows import Rows, between, known, only
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.sdtm.tidy.doses import RESCUE
from giemsa.validation.checks import groups
from giemsa.validation.checks.inspection import Inspection, count

DRUG = "DRUG-AGAINST-ARM"


def against_arm(inspection: Inspection) -> None:
    settings, terms = inspection.settings(DRUG), inspection.plan.terms
    if not inspection.with_disease.any() or len(inspection.study) < settings["subjects"]:
        return
    rows = given(inspection, [*terms.drugs_for("blood stage"), *terms.drugs_for("hypnozoite")])
    rows = rows.where(between(rows["ADAY"], 0, settings["by_day"]) & (rows["CATEGORY"] != RESCUE))
    _contraindicated(
        inspection, rows.where(columns.among(rows["DRUG"], terms.drugs_for("hypnozoite")))
    )
    name = inspection.records.domain("DM").cells("ACTARM", "ARM", "ARMCD")
    arm = columns.groups_of(inspection.study, name)
    if len(rows := rows.where(pd.notna(name)[rows[SUBJECT]])):
        _stray_drugs(inspection, rows, arm, name)
        _missing_drugs(inspection, rows, arm, name)
        _amounts(inspection, rows, arm)


def _stray_drugs(inspection: Inspection, rows: Rows, arm: Array, name: pd.Categorical) -> None:
    settings, subject = inspection.settings(DRUG), rows[SUBJECT]
    size, stray = count(inspection.anyone(rows), arm), np.zeros(len(rows), dtype=bool)
    early = rows["ADAY"] <= settings["drug_by_day"]
    for drug in set(rows["DRUG"].unique()) & set(inspection.plan.terms.drugs_for("blood stage")):
        ours = early & (rows["DRUG"] == drug)
        taking = count(inspection.anyone(rows.where(ours)), arm)
        rare = (taking <= np.fmax(settings["at_most"] * size, 1)) & (size >= settings["subjects"])
        stray |= ours & rare[subject]
    report_drug(
        inspection, DRUG, rows, groups.first_of_each(stray, subject), arm=name.take(subject)
    )


def _missing_drugs(inspection: Inspection, rows: Rows, arm: Array, name: pd.Categorical) -> None:
    rule, doses = "DRUG-MISSING-IN-ARM", Rows(inspection.records.doses)
    settings, dm = inspection.settings(rule), inspection.records.domain("DM").rows
    followed = inspection.get(microscopy.last_day) >= settings["followed_to_day"]
    size, told = count(followed, arm), np.zeros(len(arm), dtype=bool)
    for drug in sorted(rows["DRUG"].unique()):
        lacking = followed & ~inspection.anyone(rows.where(rows["DRUG"] == drug))
        lacking &= count(lacking, arm) <= np.fmax(settings["at_most"] * size, 1)
        lacking &= (size >= settings["subjects"]) & ~told
        if lacking.any():
            # A dose that was missed, or is only planned, is still on record.
            ours = (doses["DRUG"] == drug) & (doses["CATEGORY"] != RESCUE)
            lacking &= ~inspection.anyone(doses.where(ours))
            inspection.report(rule, dm, lacking, "USUBJID", drug=drug, arm=name)
            told |= lacking


def _amounts(inspection: Inspection, rows: Rows, arm: Array) -> None:
    rule, subject = "DOSE-AGAINST-ARM", rows[SUBJECT]
    settings, dose = inspection.settings(rule), in_mg_per_kg(rows, weights_at(inspection, rows))
    dose, like = only(dose > 0, dose / rows["NDOSES"]), rows.groups("DRUG", "ADAY", arm[subject])
    median = pd.Series(dose).groupby(like).median().to_numpy()[like]
    ratio, size = dose / median, count(known(dose), like)
    close = count(between(ratio, *settings["close"]), like) >= settings["close_share"] * size
    usual = np.where(close, *(between(ratio, *settings[n]) for n in ("times_if_close", "times")))
    which = known(ratio) & ~usual & (size >= settings["subjects"])
    which = inspection.unless_usual(rule, rows, groups.first_of_each(which, subject))
    report_drug(inspection, rule, rows, which, dose=dose, usual=median, day=rows["ADY"])


def _contraindicated(inspection: Inspection, rows: Rows) -> None:
    rule, terms = "DRUG-CONTRAINDICATED", inspection.plan.terms
    settings, rows = inspection.settings(rule), rows.first(SUBJECT)
    large = np.bincount(inspection.study)[inspection.study] >= settings["subjects"]
    if not len(rows) or not large.any():
        return
    deficient = inspection.first_result("G6PD") < settings["g6pd_under"]
    pregnancy, pregnant = inspection.settings("PREGNANCY-AGAINST-AGE"), np.zeros(len(large), bool)
    for domain in inspection.domains(("LB", "RP")):
        tests = Rows(domain.rows).assign(code=domain.cells("--TESTCD"))
        ours = columns.among(tests["code"], ["G6PD", *pregnancy["tests"]])
        if not len(tests := tests.where(ours & ~(tests["ADAY"] > settings["by_day"]))):
            continue
        result = columns.in_use(domain.cells("--STRESC", "--ORRES").take(tests.positions))
        enzyme = tests["code"] == "G6PD"
        failed = enzyme & (vocabulary.standard(result, terms.g6pd_results) == "DEFICIENT")
        deficient |= inspection.anyone(tests.where(failed))
        positive = ~enzyme & (vocabulary.standard(result, terms.results) == "POSITIVE")
        pregnant |= inspection.anyone(tests.where(positive))
    # In a man or a small child it is the pregnancy that is queried.
    pregnant &= columns.cells(inspection.subjects, "SEX") == "F"
    pregnant &= between(columns.numbers(inspection.years), *pregnancy["years"])
    for state, having in (("G6PD deficient", deficient), ("pregnant", pregnant)):
        which = inspection.unless_usual(rule, rows, (having & large)[rows[SUBJECT]])
        report_drug(inspection, rule, rows, which, state=state)
