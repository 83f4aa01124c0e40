"""The course of the infection: smears against treatment, and fever against temperature."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.timeline import happened, previous, same_day
from giemsa.columns import Array
from giemsa.malaria.checks import microscopy
from giemsa.malaria.checks.doses import given, report_drug
from giemsa.malaria.checks.smears import at_enrolment, report_result
from giemsa.malaria.parasites import UNSPECIFIED
from giemsa.rows import Rows, filled, known, looked_up
from giemsa.sdtm.tidy import SUBJECT
from giemsa.sdtm.tidy.doses import RESCUE
from giemsa.sdtm.tidy.events import CHECKLIST
from giemsa.validation import wording
from giemsa.validation.checks import groups, sites
from giemsa.validation.checks.inspection import Inspection, count


def parasites(inspection: Inspection) -> None:
    """The species at enrolment, counts that rise under treatment, and sites with no recurrence."""
    if not inspection.with_disease.any() or not len(rows := inspection.get(microscopy.positives)):
        return
    treated, size = inspection.get(at_enrolment)[2], len(inspection.study)
    subject, day, value = rows[SUBJECT], rows["ADAY"], rows["AVAL"]

    rule, first = "SPECIES-AGAINST-STUDY", rows.where((day <= 0) & treated[subject])
    settings, infected = inspection.settings(rule), inspection.anyone(first)
    enrolled = count(infected, inspection.study)
    named = pd.notna(first["SPECIES"]) & (first["SPECIES"] != UNSPECIFIED)
    for species in first["SPECIES"].dropna().unique():
        having = inspection.anyone(first.where(first["SPECIES"] == species))
        usual = count(having, inspection.study) >= settings["share"] * enrolled
        odd = (usual & ~having & (enrolled >= settings["subjects"]))[first[SUBJECT]]
        odd = groups.first_of_each(odd & named, first[SUBJECT])
        inspection.report(rule, first, odd, "--TESTCD", species=species.lower())
    _against_indication(inspection, first.where(named))

    rule = "PARASITES-RISE"
    settings = inspection.settings(rule)
    start = groups.highest(np.where(day <= 0, value, np.nan), subject, size)[subject]
    low, high = settings["days"]
    risen = (day >= low) & (day <= high) & (value > settings["times"] * start) & treated[subject]
    risen = inspection.unless_usual(rule, rows, groups.first_of_each(risen, subject))
    report_result(inspection, rule, rows, risen, start=start)

    after = settings["recurrence_from_day"]
    followed = inspection.get(microscopy.last_day) >= after
    recurred = groups.total(day >= after, subject, size) > 0
    sites.rates(inspection, {"have a recurrence": (recurred, followed & treated)}, "MB")


def _against_indication(inspection: Inspection, first: Rows) -> None:
    """`first` holds the positive smears at enrolment. TS may give each species a row of its own."""
    rule, summary = "TS-SPECIES", inspection.records.export.get("TS", pd.DataFrame())
    if not {"STUDYID", "TSPARMCD", "TSVAL"} <= set(summary):
        return
    rows = Rows(summary)
    rows = rows.where(columns.upper(rows["TSPARMCD"]) == "INDIC")
    settings, study = inspection.settings(rule), columns.coded(rows["STUDYID"])
    naming, fits = np.zeros(len(rows), dtype=bool), np.zeros(len(first), dtype=bool)
    for species in settings["species"]:
        names = columns.matching(columns.upper(rows["TSVAL"]), rf"\b{species}\b")
        naming |= names
        fits |= columns.among(first["STUDYID"], study[names]) & (first["SPECIES"] == species)

    def patients(smears: Rows) -> Array:
        counts = smears.first(SUBJECT)["STUDYID"].value_counts()
        return filled(looked_up(study, counts.to_dict()), 0)

    some, size = patients(first.where(fits)), patients(first)
    wrong = naming & (size >= settings["subjects"]) & (some <= settings["at_most"] * size)
    if wrong.any():
        facts = {"some": some[wrong], "size": size[wrong]}
        records = rows.where(wrong).frame()
        inspection.found.append(
            wording.finding(rule, records, domain="TS", variable="TSVAL", **facts)
        )


def treatment(inspection: Inspection) -> None:
    """Rescue treatment with no positive smear, and a recurrence with no treatment."""
    if not microscopy.to_check(inspection):
        return
    rule = "RESCUE-WITHOUT-SMEAR"
    doses = given(inspection, inspection.plan.terms.drugs_for("blood stage"))
    settings = inspection.settings(rule)
    if not len(doses := doses.where(doses["ADAY"] >= settings["from_day"])):
        return
    rows, subject, day = Rows(inspection.records.results("MB")), doses[SUBJECT], doses["ADAY"]
    rows = rows.where((rows["POSITIVE"] == 1) | rows["unread"])
    near = happened(rows, subject, day - settings["days_before"], day + settings["days_after"])
    continues = day - previous(doses) <= settings["days_before"]
    unfounded = ~continues & ~near & inspection.get(at_enrolment)[2][subject]
    # Late doses that are not marked as rescue may be the study's own regimen.
    marked = doses["CATEGORY"] == RESCUE
    which = (unfounded & marked) | inspection.unless_usual(rule, doses, unfounded & ~marked)
    report_drug(inspection, rule, doses, which, day=doses["ADY"])

    rule, found = "RECURRENCE-UNTREATED", inspection.get(microscopy.positives)
    settings = inspection.settings(rule)
    found = found.where(found["ADAY"] >= settings["from_day"]).first(SUBJECT)
    subject, day = found[SUBJECT], found["ADAY"]
    untreated = ~happened(doses, subject, day - settings["days"], day + settings["days"])
    study = inspection.study[subject]
    size = np.bincount(study)[study]
    untreated &= (size >= settings["subjects"]) & (
        count(untreated, study) <= np.fmax(settings["at_most"] * size, 1)
    )
    report_result(inspection, rule, found, untreated)


def fever_against_temperature(inspection: Inspection) -> None:
    rule, taken = "FEVER-AGAINST-TEMPERATURE", inspection.measurements.get("TEMP")
    if taken is None or not inspection.with_disease.any() or not inspection.domains(("CE", "SA")):
        return
    events, hot = Rows(inspection.records.events), Rows(taken)
    hot = hot.where(hot["AVAL"] >= inspection.settings(rule)["from"])
    asked = (events["SYMPTOMS"] == "FEVER") & (events["KIND"] == CHECKLIST)
    rows = events.where(asked & known(events["ADAY"]))
    subject, day = rows[SUBJECT], rows["ADAY"]
    which = (rows["OCCUR"] == 0) & happened(hot, subject, day, day)
    if which.any():
        which &= ~happened(rows.where(rows["OCCUR"] == 1), subject, day, day)
        which = inspection.unless_usual(rule, rows, which)
        heat = same_day(hot.sorted(SUBJECT, "ADAY", -hot["AVAL"]), rows)["AVAL"]
        variable = columns.reworded(rows["SRCDOM"], lambda code: f"{code}OCCUR")
        answer = columns.repeated("N", len(rows))
        inspection.report(rule, rows, which, variable, answer, temperature=heat)
