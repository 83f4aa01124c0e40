"""Each patient's response to treatment at a horizon: failure, withdrawal, cure or loss."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.timeline import previous
from giemsa.adam.workspace import Workspace
from giemsa.efficacy import failure, withdrawal
from giemsa.efficacy.failure import FAILURES
from giemsa.efficacy.settings import Response
from giemsa.malaria.settings import Recurrence
from giemsa.sdtm.tidy import KEYS, SUBJECT

ACPR, WITHDRAWN, LOST = "ACPR", "WITHDRAWN", "LOST"
CLASSES = (ACPR, *FAILURES, WITHDRAWN, LOST)


class Course(NamedTuple):
    """`smears` are those that count. The rest are by subject, and missing where there is none."""

    smears: pd.DataFrame
    failure: pd.DataFrame
    withdrawal: pd.DataFrame
    # The length of the gap that ended follow-up.
    gap: pd.Series


def course(workspace: Workspace) -> Course:
    everyone, rows = workspace.everyone.index, workspace.get(failure.classified)
    left = workspace.get(withdrawal.withdrawals).dropna(subset="ADAY")
    left = _first(left, everyone)
    end = np.fmin(left["ADAY"], _first(rows[rows["CLASS"].notna()], everyone)["ADAY"])
    rows = rows[~(rows["ADAY"] > end.to_numpy()[rows[SUBJECT]])]

    longest = Recurrence.of(workspace.plan).max_smear_gap_days
    gaps = rows[[SUBJECT, "ADAY"]].assign(days=rows["ADAY"] - previous(rows).fillna(0))
    gap = _first(gaps[gaps["days"] > (np.inf if longest is None else longest)], everyone)
    rows = rows[~(rows["ADAY"] >= gap["ADAY"].to_numpy()[rows[SUBJECT]])]
    failed = _first(rows[rows["CLASS"].notna()], everyone)
    left = left[gap["ADAY"].isna() & failed["ADAY"].isna()].reindex(everyone)
    _report(rows, workspace)
    return Course(rows, failed, left, gap["days"])


def outcome(workspace: Workspace, horizon: int) -> pd.DataFrame:
    """By subject, the CLASS with its REASON and record, and ENDDAY, when observation ended."""
    settings, everyone = Response.of(workspace.plan), workspace.everyone.index
    rows, failed, left, gap = workspace.get(course)
    day, opens = rows["ADAY"], horizon - settings.days_early
    closing = _first(rows[day.between(horizon, horizon + settings.days_late)], everyone)["ADAY"]
    by_then = rows[day <= closing.fillna(horizon).to_numpy()[rows[SUBJECT]]]
    last = _first(by_then[::-1], everyone)
    negative = rows[~rows["positive"] & (day >= opens)]
    # The smear that shows a cure is the closing one, else the nearest to the horizon.
    away = (negative["ADAY"] - horizon).abs()
    is_closing = negative["ADAY"] == closing.to_numpy()[negative[SUBJECT]]
    cure = _first(
        negative.loc[away.mask(is_closing, -1).sort_values(kind="stable").index], everyone
    )

    fails = failed["ADAY"] <= closing.fillna(horizon)
    other = left["other_species"].eq(True)
    leaves = ~fails & ((left["ADAY"] < horizon) | (other & (left["ADAY"] == closing)))
    cured = ~fails & ~leaves & cure["ADAY"].notna()
    lost = ~fails & ~leaves & ~cured
    cases = [(fails, failed), (leaves, left), (cured, cure), (lost, last)]

    def numbers(name: str) -> pd.Series:
        chosen = np.select([which for which, _ in cases], [each[name] for _, each in cases], np.nan)
        return pd.Series(chosen, index=everyone, dtype=float)

    def anyone(records: pd.DataFrame) -> pd.Series:
        return pd.Series(everyone.isin(records[SUBJECT]), index=everyone)

    classes = [(fails, failed["CLASS"]), (leaves, WITHDRAWN), (cured, ACPR), (lost, LOST)]
    reasons = [
        (fails, failed["REASON"]),
        (leaves, left["REASON"]),
        (cured, f"No failure, and a negative smear on day {opens} or later"),
        (gap.notna(), columns.per_value(gap, lambda days: "A gap of " + days + " days in smears")),
        (last["ADAY"].isna(), "No smear from day 0"),
        (True, f"No negative smear on day {opens} or later"),
    ]
    return pd.DataFrame(
        {
            "CLASS": columns.choose(classes, everyone).cat.set_categories(CLASSES, ordered=True),
            "REASON": columns.choose(reasons, everyone),
            "ADAY": numbers("ADAY"),
            "ENDDAY": last["ADAY"].fillna(0).mask(cured, horizon).clip(upper=horizon),
            "OTHSPFL": columns.flag(leaves & other),
            "NOTEMPFL": columns.flag(anyone(by_then[by_then["no_temperature"]])),
            "NOCNTFL": columns.flag(anyone(by_then[by_then["no_count"]])),
            "NODAYFL": columns.flag(workspace.get(_undated)),
            "SRCDOM": columns.choose([(c, each["SRCDOM"]) for c, each in cases], everyone),
            "SRCSEQ": numbers("SRCSEQ"),
        }
    )


def followed(workspace: Workspace, horizon: int) -> pd.Series:
    """Which subjects are in an arm that was followed to the horizon.

    That is judged from the patients who were cured at the horizon before. Every arm has the first.
    """
    everyone, settings = workspace.everyone, Response.of(workspace.plan)
    earlier = [day for day in Recurrence.of(workspace.plan).horizons if day < horizon]
    if not earlier:
        return pd.Series(True, index=everyone.index)
    before, opens = max(earlier), horizon - settings.days_early
    cured = workspace.get(outcome, before)["CLASS"] == ACPR
    rows = workspace.get(failure.classified)
    seen = everyone.index.isin(rows.loc[rows["ADAY"] >= opens, SUBJECT])
    arms = pd.DataFrame({name: everyone[name] for name in ("STUDYID", "TRT01P")})
    arm = columns.group_numbers(arms)
    enough = np.bincount(arm, cured & seen) > settings.followed_share * np.bincount(arm, cured)
    kept = workspace.get(followed, before) & enough[arm]
    if len(short := arms[~kept].drop_duplicates()):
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


def _first(records: pd.DataFrame, everyone: pd.Index) -> pd.DataFrame:
    return records.drop_duplicates(SUBJECT).set_index(SUBJECT).reindex(everyone)


def _undated(workspace: Workspace) -> pd.Series:
    """Which subjects have an undated danger sign or cause of withdrawal that may matter."""
    everyone, kept = workspace.everyone.index, workspace.get(course)
    rows, causes = kept.smears, workspace.get(withdrawal.withdrawals)
    signs = workspace.get(failure.danger_signs)
    infected = rows.loc[rows["positive"] & (rows["ADAY"] > 0), SUBJECT]
    sign = everyone.isin(signs.loc[signs["ADAY"].isna(), SUBJECT]) & everyone.isin(infected)
    # Leaving the study, or a rescue, is what follows a failure.
    cause = everyone.isin(causes.loc[causes["ADAY"].isna(), SUBJECT]) & kept.failure["ADAY"].isna()
    cause &= kept.withdrawal["ADAY"].isna()
    for which, what in ((sign, "danger sign"), (cause, "cause of withdrawal")):
        workspace.report_subjects(
            which,
            "RESPONSE-UNDATED",
            "warning",
            f"A {what} has no day, so it was left out of the response to treatment.",
            "Give its date.",
            effect="set aside",
        )
    return cause | sign


def _report(rows: pd.DataFrame, workspace: Workspace) -> None:
    lacks = {
        "no_temperature": "has no temperature, so fever is unknown",
        "no_count": "cannot be held against baseline, since one of the two counts is unknown",
    }
    for name, lack in lacks.items():
        if len(own := rows[rows[name]]):
            day = columns.as_text(own["ADY"]).astype("str")
            workspace.records.found.append(
                findings.about(
                    workspace.records.subjects[KEYS].take(own[SUBJECT]).set_axis(own.index),
                    "RESPONSE-UNASSESSED",
                    "note",
                    "The positive smear of study day " + day + f" {lack}. It counts as a failure "
                    "only by the other rules.",
                    domain="MB",
                    effect="used",
                )
            )
