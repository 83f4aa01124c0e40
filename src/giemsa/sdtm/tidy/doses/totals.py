"""Amounts marked TDOSIND, which stand for a whole course."""

import numpy as np

from giemsa import columns, runs
from giemsa.columns import Array
from giemsa.rows import Rows, filled, known, only
from giemsa.sdtm.tidy.doses.common import RECORDED, RESCUE, Found, by_drug, by_log, given, report
from giemsa.sdtm.tidy.doses.groups import Groups, among, found_at, on_day
from giemsa.settings.plan import Plan

# Rows that repeat a total may be a week's visit apart, and a day late.
VISIT_GAP_DAYS = 8


def share_out(doses: Rows, plan: Plan, found: Found) -> Rows:
    """Each total counts once, in equal shares over its days, and not beside daily amounts."""
    whole = given(doses) & doses["whole_course"] & ~doses["zero"]
    if not whole.any():
        return doses
    again = doses["REDOSEFL"] == "Y"
    placed = doses.assign(at=np.arange(len(doses)), log=_log(doses))
    totals = placed.take(np.append(np.flatnonzero(whole & ~again), np.flatnonzero(whole & again)))
    others = placed.where(given(doses) & ~whole & ~again & np.isin(placed["log"], totals["log"]))
    totals = _once(totals.assign(course=_courses(totals, plan)), found)
    totals = _unless_daily(totals, others.where(others["AMOUNT"] > 0), plan, found)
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
    totals, ticks = _to_ticks(totals, others.where(others["blank"] & known(others["day"])))
    changed = {name: doses[name].copy() for name in ("AMOUNT", "PERKG", "blank", "single")}
    for name, values in changed.items():
        values[totals["at"]], values[ticks["at"]] = totals[name], ticks[name]
    kept = ~whole
    kept[totals["at"]] = True
    return doses.assign(**changed).where(kept)


def _log(doses: Rows) -> Array:
    return np.asarray(by_drug(doses) * 2 + (doses["DOSESRC"] == RECORDED))


def _courses(totals: Rows, plan: Plan) -> Array:
    """A course ends at a gap that is long for the subject's rows."""
    log = by_log(totals) * 2 + (totals["CATEGORY"] == RESCUE)
    order = np.lexsort([totals["day"], log])
    gap = runs.gaps(log[order], totals["day"][order])
    usual = filled(Groups(log[order]).median(only(gap > 0, gap)), 1.0)
    low, high = sorted((VISIT_GAP_DAYS, plan.doses.course_gap_days))
    longest = np.clip(2 * usual + 1, low, high)
    course = np.empty(len(totals), np.int64)
    course[order] = np.cumsum(~(gap <= longest))
    return course


def _once(totals: Rows, found: Found) -> Rows:
    courses = Groups(totals["course"])
    amount = filled(totals["AMOUNT"], courses.most(totals["AMOUNT"]))
    # Spans that follow one another may each have a total of their own.
    apart = totals["spans"] & (Groups(on_day(totals["course"], totals["day"])).size() == 1)
    differ = courses.vary(amount) & courses.any(~apart)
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
    whole = np.where(differ, np.nan, amount)
    course = columns.groups_of(totals["course"], whole)
    totals = totals.assign(whole=whole, course=course, blank=totals["blank"] & np.isnan(amount))
    # An endless row adds nothing to others that give the course its days.
    courses, endless = Groups(course), totals["open_ended"]
    totals = totals.where(~endless | (courses.is_first() & ~courses.any(~endless)))
    totals = totals.where(Groups(on_day(totals["course"], totals["day"])).is_first())
    return totals.assign(AMOUNT=totals["whole"] / Groups(totals["course"]).size(), single=False)


def _unless_daily(totals: Rows, daily: Rows, plan: Plan, found: Found) -> Rows:
    if not len(daily):
        return totals
    courses, log = Groups(totals["course"]), totals["log"]
    first, last = courses.least(totals["day"]), courses.most(totals["day"])
    alone = totals["open_ended"] | (first == last)
    last = np.where(totals["open_ended"], first + VISIT_GAP_DAYS, last)
    # A total with no day belongs to whatever course the daily amounts give.
    far = plan.doses.longest_row_days
    first, last = np.fmax(first, -far), filled(last, far)
    logs = Groups(daily["log"])
    everything = found_at(logs.total(daily["AMOUNT"]), logs.find(log))
    days = on_day(daily["log"], daily["day"])
    order = np.argsort(days, kind="stable")
    low = np.searchsorted(days[order], on_day(log, first))
    high = np.searchsorted(days[order], on_day(log, last), "right")
    sums = np.append(0, np.cumsum(daily["AMOUNT"][order]))
    overlapping = high > low
    same_unit = daily["PERKG"][order][low.clip(max=len(order) - 1)] == totals["PERKG"]
    # A total on one day does not say which days it covers, so only a shortfall is certain.
    added = np.where(alone, np.fmin(everything, totals["whole"]), sums[high] - sums[low])
    apart = np.abs(columns.rounded(added / totals["whole"] - 1)) > plan.doses.amounts_agree_within
    report(
        found,
        totals,
        overlapping & same_unit & totals["matters"] & apart,
        "DOSE-TOTALS-DIFFER",
        "warning",
        "The daily amounts do not add up to this total. They were used, and it was set aside.",
        "Record every dose, or correct the total.",
        effect="set aside",
    )
    return totals.where(~overlapping)


def _to_ticks(totals: Rows, ticks: Rows) -> tuple[Rows, Rows]:
    """A row that only says that the day's dose was given takes the total's share of that day."""
    day, tick_day = (on_day(each["log"], each["day"]) for each in (totals, ticks))
    days = Groups(day)
    at = days.find(tick_day)
    share = found_at(totals["AMOUNT"], days.first(known(totals["AMOUNT"])))
    ticks = ticks.assign(
        AMOUNT=found_at(share, at) / Groups(tick_day).size(),
        PERKG=found_at(totals["PERKG"], at, False),
        blank=False,
    )
    return totals.where(~among(day, tick_day)), ticks.where(at >= 0)
