"""Each patient's response to treatment at a horizon: failure, withdrawal, cure or loss."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from giemsa import columns, findings, runs
from giemsa.adam.timeline import anyone, by_subject, previous
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.efficacy import failure, withdrawal
from giemsa.efficacy.failure import FAILURES
from giemsa.efficacy.settings import Response
from giemsa.malaria.settings import Recurrence
from giemsa.rows import Rows, between, filled, flagged, known, spelt
from giemsa.sdtm.tidy import KEYS, SUBJECT

ACPR, WITHDRAWN, LOST = "ACPR", "WITHDRAWN", "LOST"
CLASSES = (ACPR, *FAILURES, WITHDRAWN, LOST)


class Course(NamedTuple):
    """`smears` are those that count. The rest are by subject, and missing where there is none."""

    smears: Rows
    failure: Rows
    withdrawal: Rows
    # The length of the gap that ended follow-up.
    gap: Array


def course(workspace: Workspace) -> Course:
    rows, left = workspace.get(failure.classified), workspace.get(withdrawal.withdrawals)
    left = by_subject(left.where(known(left["ADAY"])), workspace)
    failed = by_subject(rows.where(pd.notna(rows["CLASS"])), workspace)
    rows = rows.where(~(rows["ADAY"] > np.fmin(left["ADAY"], failed["ADAY"])[rows[SUBJECT]]))

    longest = Recurrence.of(workspace.plan).max_smear_gap_days
    days = rows["ADAY"] - filled(previous(rows), 0)
    long = days > (np.inf if longest is None else longest)
    gap = by_subject(rows.assign(days=days).where(long), workspace)["days"]
    rows = rows.where(~runs.onwards(rows[SUBJECT], long))
    failed = by_subject(rows.where(pd.notna(rows["CLASS"])), workspace)
    _report(rows, workspace)
    return Course(rows, failed, left.only(np.isnan(gap) & np.isnan(failed["ADAY"])), gap)


def outcome(workspace: Workspace, horizon: int) -> Rows:
    """By subject, the CLASS with its REASON and record, and ENDDAY, when observation ended."""
    settings, size = Response.of(workspace.plan), len(workspace.records.subjects)
    rows, failed, left, gap = workspace.get(course)
    day, opens = rows["ADAY"], horizon - settings.days_early
    on_time = rows.where(between(day, horizon, horizon + settings.days_late))
    closing = by_subject(on_time, workspace)["ADAY"]
    by_then = rows.where(day <= filled(closing, horizon)[rows[SUBJECT]])
    last = by_subject(by_then.reversed(), workspace)
    negative = rows.where(~rows["positive"] & (day >= opens))
    # The smear that shows a cure is the closing one, else the nearest to the horizon.
    is_closing = negative["ADAY"] == closing[negative[SUBJECT]]
    away = np.abs(negative["ADAY"] - horizon)
    cure = by_subject(negative.sorted(~is_closing, away), workspace)

    fails, other = failed["ADAY"] <= filled(closing, horizon), left["other_species"]
    leaves = ~fails & ((left["ADAY"] < horizon) | (other & (left["ADAY"] == closing)))
    cured = ~fails & ~leaves & known(cure["ADAY"])
    lost = ~fails & ~leaves & ~cured
    cases = [(fails, failed), (leaves, left), (cured, cure), (lost, last)]

    def numbers(name: str) -> Array:
        values = [each[name] for _, each in cases]
        return np.asarray(np.select([which for which, _ in cases], values, np.nan))

    def lacking(name: str) -> pd.Categorical:
        return flagged(anyone(by_then.where(by_then[name]), workspace))

    classes = [(fails, failed["CLASS"]), (leaves, WITHDRAWN), (cured, ACPR), (lost, LOST)]
    reasons = [
        (fails, failed["REASON"]),
        (leaves, left["REASON"]),
        (cured, f"No failure, and a negative smear on day {opens} or later"),
        (known(gap), spelt("A gap of {} days in smears".format, columns.coded(gap))),
        (np.isnan(last["ADAY"]), "No smear from day 0"),
        (True, f"No negative smear on day {opens} or later"),
    ]
    return Rows(
        {
            "CLASS": columns.chosen(classes, size).set_categories(CLASSES, ordered=True),
            "REASON": columns.chosen(reasons, size),
            "ADAY": numbers("ADAY"),
            "ENDDAY": np.where(cured, horizon, np.minimum(filled(last["ADAY"], 0), horizon)),
            "OTHSPFL": flagged(leaves & other),
            "NOTEMPFL": lacking("no_temperature"),
            "NOCNTFL": lacking("no_count"),
            "NODAYFL": flagged(workspace.get(_undated)),
            "SRCDOM": columns.chosen([(c, each["SRCDOM"]) for c, each in cases], size),
            "SRCSEQ": numbers("SRCSEQ"),
        }
    )


def followed(workspace: Workspace, horizon: int) -> Array:
    """Which subjects are in an arm that was followed to the horizon.

    That is judged from the patients who were cured at the horizon before. Every arm has the first.
    """
    everyone, settings = workspace.everyone, Response.of(workspace.plan)
    earlier = [day for day in Recurrence.of(workspace.plan).horizons if day < horizon]
    if not earlier:
        return np.ones(len(everyone.subjects), dtype=bool)
    before, opens = max(earlier), horizon - settings.days_early
    cured = workspace.get(outcome, before)["CLASS"] == ACPR
    rows = workspace.get(failure.classified)
    seen = anyone(rows.where(rows["ADAY"] >= opens), workspace)
    arms = Rows({name: everyone[name] for name in ("STUDYID", "TRT01P")})
    arm = arms.groups(*arms)
    enough = np.bincount(arm, cured & seen) > settings.followed_share * np.bincount(arm, cured)
    kept: Array = workspace.get(followed, before) & enough[arm]
    if not kept.all():
        short = arms.where(~kept).first(*arms).frame()
        workspace.records.found.append(
            findings.about(
                short,
                "ARM-NOT-FOLLOWED",
                "note",
                f"No more than {settings.followed_share:.0%} of the arm's patients who were cured "
                f"on day {before} have a smear from day {opens}, so its outcomes on day {horizon} "
                "are missing.",
                value=short["TRT01P"],
                effect="set aside",
            )
        )
    return kept


def _undated(workspace: Workspace) -> Array:
    """Which subjects have an undated danger sign or cause of withdrawal that may matter."""

    def having(records: Rows) -> Array:
        return anyone(records.where(np.isnan(records["ADAY"])), workspace)

    rows, failed, left, _ = workspace.get(course)
    sign = having(workspace.get(failure.danger_signs))
    sign &= anyone(rows.where(rows["positive"] & (rows["ADAY"] > 0)), workspace)
    # Leaving the study, or a rescue, is what follows a failure.
    cause = having(workspace.get(withdrawal.withdrawals))
    cause &= np.isnan(failed["ADAY"]) & np.isnan(left["ADAY"])
    for which, what in ((sign, "danger sign"), (cause, "cause of withdrawal")):
        workspace.report_subjects(
            which,
            "RESPONSE-UNDATED",
            "warning",
            f"A {what} has no day, so it was left out of the response to treatment.",
            "Give its date.",
            effect="set aside",
        )
    return np.asarray(cause | sign)


def _report(rows: Rows, workspace: Workspace) -> None:
    lacks = {
        "no_temperature": "has no temperature, so fever is unknown",
        "no_count": "cannot be held against baseline, since one of the two counts is unknown",
    }
    for name, lack in lacks.items():
        if len(own := rows.where(rows[name])):
            day = columns.as_text(own.series("ADY")).astype("str")
            workspace.records.found.append(
                findings.about(
                    Rows(workspace.records.subjects)
                    .take(own[SUBJECT])
                    .frame(*KEYS, index=own.index),
                    "RESPONSE-UNASSESSED",
                    "note",
                    "The positive smear of study day " + day + f" {lack}. It counts as a failure "
                    "only by the other rules.",
                    domain="MB",
                    effect="used",
                )
            )
