"""Smears: at enrolment, and against each other."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.findings import ROW
from giemsa.malaria.checks import microscopy
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.validation.checks.inspection import Array, Inspection, count


def enrolment(inspection: Inspection) -> None:
    """A study that mostly enrols people without parasites, as a vaccine trial does, is spared."""
    if not inspection.with_disease.any() or inspection.get(microscopy.smears).empty:
        return
    rows, infected, treats = inspection.get(at_enrolment)
    tested = inspection.anyone(rows)
    # Of a negative smear's rows, the one for the study's usual species is the one to query.
    kinds = columns.group_numbers(rows[["STUDYID", "SPECIES"]])
    order = np.argsort(-count(rows["POSITIVE"], kinds), kind="stable")
    rows = rows.take(order).drop_duplicates(SUBJECT)
    rows = rows[treats[rows[SUBJECT]]]
    report_result(inspection, "ENROLMENT-NO-PARASITES", rows, ~infected[rows[SUBJECT]])
    dm = inspection.records.domain("DM").rows
    inspection.report("ENROLMENT-NO-SMEAR", dm[treats], ~tested[treats], "USUBJID")


def at_enrolment(inspection: Inspection) -> tuple[pd.DataFrame, Array, Array]:
    """The smears, who is positive, and who is enrolled in a study of patients with parasites."""
    settings, smears = (
        inspection.settings("ENROLMENT-NO-PARASITES"),
        inspection.get(microscopy.smears),
    )
    rows = smears[smears["ADAY"].between(*settings["days"])]
    study, infected = inspection.study, inspection.anyone(rows[rows["POSITIVE"] == 1])
    enrolled = inspection.enrolled
    size = count(enrolled, study)
    treats = (count(infected, study) >= settings["share"] * size) | (size < settings["subjects"])
    return rows, infected, enrolled & treats & (count(inspection.anyone(smears), study) > 0)


def detection_against_count(inspection: Inspection) -> None:
    """Slides may be repeated in a day, so a detection stands if any count agrees with it."""
    rule = "DETECTION-AGAINST-COUNT"
    if not inspection.with_disease.any() or inspection.get(microscopy.readings).empty:
        return
    rows, domain = inspection.get(microscopy.readings), inspection.records.domain("MB")
    counted, positive = rows["AVAL"].notna(), rows["POSITIVE"] == 1
    for name in ("--STRESC", "--ORRES"):
        # Most cells are counts, each spelt differently, and only words can contradict one.
        worded = columns.matches(domain.text(name), r"[^\d.]")
        if not (counted & worded.loc[rows.index]).any():
            continue
        word = vocabulary.standard(domain.text(name), inspection.plan.terms.results).loc[rows.index]
        denied = counted & word.isin(["POSITIVE", "NEGATIVE"]) & ((word == "POSITIVE") != positive)
        inspection.report(rule, rows, denied, name, number=rows["AVAL"], row=rows[ROW])
        counted &= ~denied
    detections = rows["AVAL"].isna()
    if not detections.any():
        return
    slide = [SUBJECT, "ADAY", "ATM", "AHOUR", "SPECIES"]
    any_stage = columns.group_numbers(rows[slide])
    same = any_stage * 2 + (rows["STAGE"] == "SEXUAL").to_numpy()
    some, none = count(counted & positive, same) > 0, count(counted & ~positive, same) > 0
    # Gametocytes alone make an unstaged detection positive.
    explained = (rows["STAGE"] == "UNSTAGED") & (count(counted & positive, any_stage) > 0)
    which = detections & np.where(positive, none & ~some & ~explained, some & ~none)
    counts = rows.loc[counted, ["AVAL", ROW]].groupby(same[counted]).first()
    other = counts.reindex(same[which]).set_axis(rows.index[which])
    report_result(inspection, rule, rows, which, number=other["AVAL"], row=other[ROW])


def zero_and_count(inspection: Inspection) -> None:
    """While parasites are clearing, a morning's count may well be gone by the evening."""
    rule = "SMEAR-ZERO-AND-COUNT"
    if not inspection.with_disease.any() or inspection.get(microscopy.smears).empty:
        return
    rows = inspection.get(microscopy.smears)
    rows = rows[rows["ADAY"] > inspection.settings(rule)["after_day"]]
    same = columns.group_numbers(rows[[SUBJECT, "ADAY", "SPECIES"]])
    positive = rows["POSITIVE"] == 1
    which = ~positive & (count(positive, same) > 0)
    if which.any():
        first = rows.loc[positive, ROW].groupby(same[positive]).first()
        row = first.reindex(same[which]).set_axis(rows.index[which])
        report_result(inspection, rule, rows, which, row=row)


def report_result(
    inspection: Inspection,
    rule: str,
    rows: pd.DataFrame,
    which: pd.Series | Array,
    **facts: pd.Series,
) -> None:
    if not np.any(which):
        inspection.report(rule, rows, False)
        return
    domain = inspection.records.domain("MB")
    names = ["MBSTRESN", "MBSTRESC", "MBMODIFY", "MBORRES"]
    cases = [(domain.column(name).notna(), name) for name in names]
    variable = columns.choose(cases, domain.rows.index)
    inspection.report(rule, rows, which, variable, domain.text(*names), **facts)
