"""Smears: at enrolment, against each other, and through follow-up."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.findings import ROW
from giemsa.sdtm.tidy import SUBJECT, days, vocabulary
from giemsa.validation.checks.inspection import Inspection, count


def enrolment(inspection: Inspection) -> None:
    """A study that mostly enrols people without parasites, as a vaccine trial does, is spared."""
    if not inspection.malarial.any() or inspection.smears.empty:
        return
    settings, smears = inspection.settings("ENROLMENT-NO-PARASITES"), inspection.smears
    rows = smears[smears["ADAY"].between(*settings["days"])]
    positive = rows[rows["POSITIVE"] == 1]
    study, tested, infected = inspection.study, inspection.anyone(rows), inspection.anyone(positive)
    size = np.bincount(study)[study]
    treats = (count(infected, study) >= settings["share"] * size) | (size < settings["subjects"])
    treats &= count(inspection.anyone(smears), study) > 0
    # Of a negative smear's rows, the one for the study's usual species is the one to query.
    kinds = columns.group_numbers(rows[["STUDYID", "SPECIES"]])
    order = np.argsort(-count(rows["POSITIVE"], kinds), kind="stable")
    rows = rows.take(order).drop_duplicates(SUBJECT)
    rows = rows[treats[rows[SUBJECT]]]
    _report(inspection, "ENROLMENT-NO-PARASITES", rows, ~infected[rows[SUBJECT]])
    dm = inspection.records.domain("DM").rows
    inspection.report("ENROLMENT-NO-SMEAR", dm[treats], ~tested[treats], "USUBJID")


def detection_against_count(inspection: Inspection) -> None:
    """Slides may be repeated in a day, so a detection stands if any count agrees with it."""
    rule = "DETECTION-AGAINST-COUNT"
    if not inspection.malarial.any() or inspection.readings.empty:
        return
    rows, domain = inspection.readings, inspection.records.domain("MB")
    counted, positive = rows["AVAL"].notna(), rows["POSITIVE"] == 1
    for name in ("--STRESC", "--ORRES"):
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
    _report(inspection, rule, rows, which, number=other["AVAL"], row=other[ROW])


def gaps(inspection: Inspection) -> None:
    rule, recurrence = "FOLLOW-UP-GAP", inspection.plan.recurrence
    longest = recurrence.max_smear_gap_days if recurrence else inspection.settings(rule)["days"]
    if longest is None or not inspection.malarial.any():
        return
    rows = inspection.smears[inspection.smears["ADAY"] >= 0]
    before = rows["ADAY"].shift().where(rows[SUBJECT].diff() == 0, 0)
    gap = rows["ADAY"] - before
    late = rows[gap > longest]
    day = days.to_study_day(late["ADAY"])
    facts = {"gap": gap, "since": before + 1, "longest": longest}
    inspection.report(rule, rows, gap > longest, "MBDY", day, **facts)


def _report(
    inspection: Inspection, rule: str, rows: pd.DataFrame, which: pd.Series, **facts: pd.Series
) -> None:
    if not np.any(which):
        inspection.report(rule, rows, False)
        return
    domain = inspection.records.domain("MB")
    names = ["MBSTRESN", "MBSTRESC", "MBMODIFY", "MBORRES"]
    cases = [(domain.column(name).notna(), name) for name in names]
    variable = columns.choose(cases, domain.rows.index)
    inspection.report(rule, rows, which, variable, domain.text(*names), **facts)
