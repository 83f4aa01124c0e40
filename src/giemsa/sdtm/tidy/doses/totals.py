"""Amounts marked TDOSIND, which stand for a whole course."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy.doses.common import (
    HISTORY,
    RECORDED,
    RESCUE,
    Array,
    by_drug,
    by_log,
    on_day,
    over,
    report,
    total,
)
from giemsa.settings.plan import Plan

# Rows that repeat a total may be a week's visit apart, and a day late.
VISIT_GAP_DAYS = 8


def share_out(doses: pd.DataFrame, plan: Plan, found: list[pd.DataFrame]) -> pd.DataFrame:
    """Each total counts once, in equal shares over its days, and not beside daily amounts."""
    current = (doses["OCCUR"] == 1) & (doses["CATEGORY"] != HISTORY)
    whole = current & doses["whole_course"] & ~doses["zero"]
    if not whole.any():
        return doses
    others = current & ~whole & (doses["REDOSEFL"] != "Y")
    totals = doses[whole].sort_values("REDOSEFL", key=lambda flags: flags == "Y", kind="stable")
    totals = totals.assign(course=_courses(totals, plan))
    totals = _once(totals, plan, found)
    totals = _unless_daily(totals, doses[others & (doses["AMOUNT"] > 0)], plan, found)
    report(
        found,
        totals,
        totals["open_ended"] & totals["matters"],
        "DOSE-TOTAL-WITHOUT-END",
        "note",
        "The course's total was used, but nothing says how long it lasted, so its duration and "
        "daily amount are unknown.",
        "Give its end, its duration or the planned course.",
        effect="used",
        each=True,
    )
    # A row that only says that the day's dose was given takes its amount from the total.
    ticks = doses[others & doses["blank"] & doses["day"].notna()]
    day, tick_day = (on_day(_log(each), each["day"]) for each in (totals, ticks))
    share = totals["AMOUNT"].groupby(day).first().reindex(tick_day).to_numpy()
    per_kg = totals["PERKG"].groupby(day).first().reindex(tick_day, fill_value=False).to_numpy()
    ticks = ticks.assign(AMOUNT=share / total(np.ones(len(ticks)), tick_day), PERKG=per_kg)
    ticks = ticks[np.isin(tick_day, day)].assign(blank=False)
    rest = doses[~whole & ~doses.index.isin(ticks.index)]
    kept = [rest, totals.loc[~np.isin(day, tick_day), doses.columns], ticks]
    return pd.concat(kept).sort_index()


def _log(doses: pd.DataFrame) -> Array:
    return np.asarray(by_drug(doses) * 2 + (doses["DOSESRC"] == RECORDED).to_numpy())


def _courses(totals: pd.DataFrame, plan: Plan) -> pd.Series:
    """A course ends at a gap that is long for the subject's rows."""
    log = by_log(totals) * 2 + (totals["CATEGORY"] == RESCUE).to_numpy()
    dated = pd.DataFrame({"log": log, "day": totals["day"]}).sort_values(["log", "day"])
    gap = dated.groupby("log")["day"].diff()
    usual = gap.where(gap > 0).groupby(dated["log"]).transform("median").fillna(1)
    return (~(gap <= (2 * usual + 1).clip(VISIT_GAP_DAYS, plan.doses.course_gap_days))).cumsum()


def _once(totals: pd.DataFrame, plan: Plan, found: list[pd.DataFrame]) -> pd.DataFrame:
    course = totals["course"].to_numpy()
    amount = totals["AMOUNT"].fillna(pd.Series(over(totals["AMOUNT"], course, "max"), totals.index))
    # Spans that follow one another may each have a total of their own.
    apart = totals["spans"] & (total(np.ones(len(totals)), on_day(course, totals["day"])) == 1)
    differ = (over(amount, course, "nunique") > 1) & (total(~apart, course) > 0)
    report(
        found,
        totals,
        differ & totals["matters"],
        "DOSE-TOTALS-DIFFER",
        "warning",
        "The rows of this course give different totals, so its amount is unknown.",
        "Give one total, or the amount of each dose without TDOSIND.",
        effect="set aside",
    )
    totals = totals.assign(AMOUNT=amount.mask(differ), blank=totals["blank"] & amount.isna())
    totals["course"] = columns.group_numbers(totals[["course", "AMOUNT"]])
    course = totals["course"].to_numpy()
    # An endless row adds nothing to others that give the course its days.
    totals = totals[~(totals["open_ended"] & (total(~totals["open_ended"], course) > 0))]
    totals = totals[~totals.duplicated(["course", "day"])]
    course = totals["course"].to_numpy()
    totals = totals[~(totals["open_ended"] & pd.Series(course, totals.index).duplicated())]
    shares = total(np.ones(len(totals)), totals["course"].to_numpy())
    return totals.assign(whole=totals["AMOUNT"], AMOUNT=totals["AMOUNT"] / shares, single=False)


def _unless_daily(
    totals: pd.DataFrame, daily: pd.DataFrame, plan: Plan, found: list[pd.DataFrame]
) -> pd.DataFrame:
    if daily.empty:
        return totals
    course, key = totals["course"].to_numpy(), _log(totals)
    first, last = (over(totals["day"], course, end) for end in ("min", "max"))
    alone = totals["open_ended"].to_numpy() | (first == last)
    last = np.where(totals["open_ended"], first + VISIT_GAP_DAYS, last)
    # A total with no day belongs to whatever course the daily amounts give.
    first, last = np.nan_to_num(first, nan=-np.inf), np.nan_to_num(last, nan=np.inf)
    far = plan.doses.longest_row_days
    days = on_day(_log(daily), daily["day"])
    order = np.argsort(days, kind="stable")
    low = np.searchsorted(days[order], on_day(key, first.clip(min=-far)))
    high = np.searchsorted(days[order], on_day(key, np.where(np.isinf(last), far, last)), "right")
    sums = np.append(0, np.cumsum(daily["AMOUNT"].to_numpy()[order]))
    overlapping = high > low
    same_unit = daily["PERKG"].to_numpy()[order][low.clip(max=len(order) - 1)] == totals["PERKG"]
    # A total on one day does not say which days it covers, so only a shortfall is certain.
    everything = daily["AMOUNT"].groupby(_log(daily)).sum().reindex(key).to_numpy()
    added = np.where(alone, np.fmin(everything, totals["whole"]), sums[high] - sums[low])
    report(
        found,
        totals,
        overlapping
        & same_unit
        & totals["matters"]
        & (columns.rounded(added / totals["whole"] - 1).abs() > plan.doses.amounts_agree_within),
        "DOSE-TOTALS-DIFFER",
        "warning",
        "The daily amounts do not add up to this total. They were used, and it was set aside.",
        "Record every dose, or correct the total.",
        effect="set aside",
    )
    return totals[~overlapping]
