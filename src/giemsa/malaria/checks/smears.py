"""Smears: at enrolment, and against each other."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array
from giemsa.findings import ROW
from giemsa.malaria.checks import microscopy
from giemsa.rows import Rows, between, known
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.validation.checks.inspection import Inspection, count


def enrolment(inspection: Inspection) -> None:
    """A study that mostly enrols people without parasites, as a vaccine trial does, is spared."""
    if not microscopy.to_check(inspection):
        return
    rows, infected, treats = inspection.get(at_enrolment)
    tested = inspection.anyone(rows)
    # Of a negative smear's rows, the one for the study's usual species is the one to query.
    rows = rows.sorted(-count(rows["POSITIVE"], rows.groups("STUDYID", "SPECIES"))).first(SUBJECT)
    rows = rows.where(treats[rows[SUBJECT]])
    report_result(inspection, "ENROLMENT-NO-PARASITES", rows, ~infected[rows[SUBJECT]])
    dm = Rows(inspection.records.domain("DM").rows)
    inspection.report("ENROLMENT-NO-SMEAR", dm.where(treats), ~tested[treats], "USUBJID")


def at_enrolment(inspection: Inspection) -> tuple[Rows, Array, Array]:
    """The smears, who is positive, and who is enrolled in a study of patients with parasites."""
    settings = inspection.settings("ENROLMENT-NO-PARASITES")
    smears = inspection.get(microscopy.smears)
    rows = smears.where(between(smears["ADAY"], *settings["days"]))
    study, infected = inspection.study, inspection.anyone(rows.where(rows["POSITIVE"] == 1))
    enrolled = inspection.enrolled
    size = count(enrolled, study)
    treats = (count(infected, study) >= settings["share"] * size) | (size < settings["subjects"])
    return rows, infected, enrolled & treats & (count(inspection.anyone(smears), study) > 0)


def detection_against_count(inspection: Inspection) -> None:
    """Slides may be repeated in a day, so a detection stands if any count agrees with it."""
    rule = "DETECTION-AGAINST-COUNT"
    if not inspection.with_disease.any() or not len(inspection.get(microscopy.readings)):
        return
    rows, domain = inspection.get(microscopy.readings), inspection.records.domain("MB")
    counted, positive = known(rows["AVAL"]), rows["POSITIVE"] == 1
    for name in ("--STRESC", "--ORRES"):
        # Most cells are counts, each spelt differently, and only words can contradict one.
        written = domain.cells(name).take(rows.positions)
        if not (counted & columns.matching(written, r"[^\d.]")).any():
            continue
        word = vocabulary.standard(written, inspection.plan.terms.results)
        denied = counted & np.where(positive, word == "NEGATIVE", word == "POSITIVE")
        inspection.report(rule, rows, denied, name, number=rows["AVAL"], row=rows[ROW])
        counted &= ~denied
    detections = np.isnan(rows["AVAL"])
    if not detections.any():
        return
    day = rows.groups(SUBJECT, "ADAY")
    both = (count(detections, day) > 0) & (count(counted, day) > 0)
    rows, counted, positive = rows.where(both), counted[both], positive[both]
    any_stage = rows.groups(SUBJECT, "ADAY", "ATM", "AHOUR", "SPECIES")
    same = any_stage * 2 + (rows["STAGE"] == "SEXUAL")
    some, none = count(counted & positive, same) > 0, count(counted & ~positive, same) > 0
    # Gametocytes alone make an unstaged detection positive.
    explained = (rows["STAGE"] == "UNSTAGED") & (count(counted & positive, any_stage) > 0)
    which = detections[both] & np.where(positive, none & ~some & ~explained, some & ~none)
    other = rows.where(counted).by(same[counted], 2 * len(rows)).take(same)
    report_result(inspection, rule, rows, which, number=other["AVAL"], row=other[ROW])


def zero_and_count(inspection: Inspection) -> None:
    """While parasites are clearing, a morning's count may well be gone by the evening."""
    rule = "SMEAR-ZERO-AND-COUNT"
    if not microscopy.to_check(inspection):
        return
    rows = inspection.get(microscopy.smears)
    rows = rows.where(rows["ADAY"] > inspection.settings(rule)["after_day"])
    day, positive = rows.groups(SUBJECT, "ADAY"), rows["POSITIVE"] == 1
    rows = rows.where(count(positive, day) > 0)
    positive = rows["POSITIVE"] == 1
    found = rows.where(positive).lookup(rows, SUBJECT, "ADAY", "SPECIES")
    if (which := ~positive & (found["POSITIVE"] == 1)).any():
        report_result(inspection, rule, rows, which, row=found[ROW])


def report_result(
    inspection: Inspection, rule: str, rows: Rows, which: Array, **facts: Array
) -> None:
    variable = value = None
    if which.any():
        domain = inspection.records.domain("MB")
        domain = domain.only(rows.has(rows.positions[which], len(domain.rows)))
        variable, value = as_written(domain, "--STRESN", "--STRESC", "--MODIFY", "--ORRES")
    inspection.report(rule, rows, which, variable, value, **facts)


def as_written(domain: Domain, *names: str) -> tuple[pd.Series, pd.Series]:
    """The name and the text of the first of these variables that each record fills in."""
    cases = [(domain.column(name).notna(), domain.name(name)) for name in names]
    return columns.choose(cases, domain.rows.index), domain.text(*names)
