"""From rows to days: how long each row lasted, and its doses on each of those days."""

from collections.abc import Callable

import numpy as np

from giemsa import columns, runs
from giemsa.columns import Array
from giemsa.rows import Rows, filled, known, only
from giemsa.sdtm.tidy import days
from giemsa.sdtm.tidy.doses.common import (
    CONCOMITANT,
    HISTORY,
    RESCUE,
    Found,
    by_drug,
    by_log,
    by_log_day,
    given,
    less,
    report,
)
from giemsa.sdtm.tidy.doses.groups import Groups, found_at, on_day
from giemsa.settings.plan import Plan


def day_by_day(rows: Rows, planned: Callable[[], Rows | None], plan: Plan, found: Found) -> Rows:
    """A row for each day of each row, with AMOUNT in NDOSES doses. `planned` gives the days of the
    planned courses, whose ends serve for rows that have none."""
    rows = _with_ends(rows, planned, plan)
    report(
        found,
        rows,
        rows["open_ended"] & rows["matters"] & rows["antimalarial"] & ~rows["whole_course"],
        "DOSE-END-UNKNOWN",
        "warning",
        "The row repeats and has no usable end, and no duration or planned course gives one, so "
        "how much was given is unknown.",
        "Give the day of the last dose, or write ONCE if there was only one.",
        effect="set aside",
    )
    return _without_overlaps(_amounts(_spread(rows), found), found)


def _with_ends(rows: Rows, planned: Callable[[], Rows | None], plan: Plan) -> Rows:
    """`span` for every row that has one. The others are `open_ended`."""
    current, whole = rows["CATEGORY"] != HISTORY, rows["whole_course"]
    dose = current & (rows["OCCUR"] != 0) & (~rows["zero"] | rows["placebo"])
    endless = np.isnan(rows["span"]) & (rows["repeats"] | whole) & ~rows["unusable"]
    endless &= (dose & (rows["REDOSEFL"] != "Y")) | (current & known(rows["duration"]))
    span = np.where(rows["once"] & ~whole, 1.0, filled(rows["span"], 1.0))
    source = None
    if endless.any():
        endless &= ~_in_a_daily_log(rows, current & (span == 1))
        span = np.where(endless, rows["duration"], span)
        ours = np.isnan(span) & ~rows["unread_frequency"] & known(rows["ADAY"])
        ours &= ~columns.among(rows["CATEGORY"], [CONCOMITANT, RESCUE])
        if ours.any() and (doses := planned()):
            courses, at = _courses(doses, plan), np.full(len(rows), -1)
            at[ours] = _course_of(rows.where(ours), courses, plan)
            span = filled(span, found_at(courses["last"], at) - rows["day"] + 1)
            source = courses["DOSESRC"].take(at, allow_fill=True)
            # A course total with no frequency is spread as the planned doses are.
            paced = np.where(whole & rows["no_frequency"], at, -1)
            every = filled(found_at(courses["interval"], paced), rows["every_days"])
            rows = rows.assign(every_days=every)
    return rows.assign(
        span=np.where(rows["unusable"], np.nan, span), open_ended=np.isnan(span), end_from=source
    )


def _in_a_daily_log(rows: Rows, short: Array) -> Array:
    """Whether another one-day or endless row starts on the same day or the next dose day.

    A replacement is no such row. One with a duration yields only to others that repeat it.
    """
    lasting = known(rows["duration"])
    start = on_day((by_log(rows) * 2 + rows["whole_course"]) * 2 + lasting, rows["day"])
    starts = np.sort(start[short & (rows["REDOSEFL"] != "Y")])

    def within(reach: Array | int) -> Array:
        after = np.searchsorted(starts, start + reach, "right")
        return np.asarray(after - np.searchsorted(starts, start - reach))

    near = within(rows["every_days"].astype(np.int64)) - np.where(lasting, within(0), 1)
    return np.asarray((near > 0) & known(rows["day"]))


def _by_likely_drug(rows: Rows) -> Array:
    return by_drug(rows.assign(DRUG=columns.coalesce(rows["perhaps"], rows["DRUG"])))


def _courses(planned: Rows, plan: Plan) -> Rows:
    """The planned courses in order of `key` and day, each with its `first` and `last` day."""
    planned = planned.where(known(planned["NDOSES"]) & known(planned["ADAY"]))
    planned = planned.assign(key=_by_likely_drug(planned))
    planned = planned.take(Groups(on_day(planned["key"], planned["ADAY"])).firsts)
    day = planned["ADAY"]
    gap = runs.gaps(planned["key"], day)
    opens = ~(gap <= plan.doses.course_gap_days)
    courses = Groups(np.cumsum(opens))
    interval = filled(np.round(courses.median(np.where(opens, np.nan, gap))), 1.0)
    return planned.assign(first=day, last=courses.most(day), interval=interval).where(opens)


def _course_of(rows: Rows, courses: Rows, plan: Plan) -> Array:
    """The position of the planned course in which each row starts, or -1."""
    key, day = _by_likely_drug(rows), rows["ADAY"]
    at = np.searchsorted(on_day(courses["key"], courses["last"]), on_day(key, day))
    first, last = found_at(courses["first"], at), found_at(courses["last"], at)
    date = days.after(rows["ADT"], last - day)
    fits = (found_at(courses["key"], at, -1) == key) & ((day >= 0) | (day >= first))
    fits &= first - day <= plan.doses.course_gap_days
    fits &= ~(date < rows["ends_from"]) & ~(date > rows["ends_by"])
    return np.where(fits, at, -1)


def _spread(rows: Rows) -> Rows:
    spread = (rows["CATEGORY"] != HISTORY) & known(rows["span"])
    counts = np.where(spread, np.ceil(rows["span"] / rows["every_days"]), 1).astype(np.int64)
    positions, nth = runs.counted(counts)
    doses = rows.assign(start=rows["day"], spans=rows["span"] > 1).take(positions)
    later = doses["every_days"] * nth
    return doses.assign(
        record=positions,
        day=doses["day"] + later,
        ADAY=doses["ADAY"] + later,
        ADT=days.after(doses["ADT"], later),
        ATM=only(nth == 0, doses["ATM"]),
        first_day=nth == 0,
        last_day=nth == counts[positions] - 1,
        end_from=columns.text_where(doses["end_from"], (nth > 0) | doses["whole_course"]),
    )


def _doses_by_the_clock(doses: Rows) -> Array:
    """Each day's doses. With times at both ends, the first and last days may have fewer."""
    count = np.array(doses["per_day"])
    at = np.flatnonzero((count > 1) & (doses["hours"] >= 0) & known(doses["span"]))
    if not len(at):
        return count
    timed, per_day = doses.take(at), count[at]
    interval = days.HOURS_A_DAY / per_day
    in_all = np.fmin(np.floor(timed["hours"] / interval + 0.5) + 1, per_day * timed["span"])
    middle = per_day * (timed["span"] - 2)
    first = np.ceil((days.HOURS_A_DAY - timed["start_hour"]) / interval)
    first = np.fmin(np.fmax(first, in_all - middle - per_day), in_all - middle - 1)
    first = np.where(timed["spans"], first.clip(1, per_day), in_all)
    last = (in_all - first - middle).clip(min=0)
    count[at] = np.select([timed["first_day"], timed["last_day"]], [first, last], per_day)
    return count


def _amounts(doses: Rows, found: Found) -> Rows:
    """A `single` row is one dose of its day. Any other stands for the whole day."""
    each, daily, per_day = doses["each"], doses["daily"], doses["per_day"]
    replacement, occurred = doses["REDOSEFL"] == "Y", doses["OCCUR"] != 0
    one_day = (doses["span"] == 1) & ~doses["whole_course"] & (doses["CATEGORY"] != HISTORY)
    logs, own = Groups(by_log_day(doses.where(one_day))), ~replacement[one_day]
    listed, shares = np.zeros(len(doses)), np.zeros(len(doses))
    listed[one_day], shares[one_day] = logs.total(own), logs.total(own & occurred[one_day])
    # Rows written dose by dose often repeat the day's frequency or total, which must count once.
    single = one_day & ((listed > 1) | replacement)
    report(
        found,
        doses,
        single & occurred & known(each) & ((per_day > 1) | (daily > each)),
        "DOSE-ONE-A-ROW",
        "note",
        "Several rows give this drug on one day, so each was read as one dose, "
        "not as the whole day's.",
        effect="changed",
    )
    count = np.where(single, 1.0, _doses_by_the_clock(doses))
    amount = filled(daily, each * per_day) * count / per_day
    shares = np.fmax(shares, np.where(replacement, per_day, 1))
    amount = np.where(single, filled(each, daily / shares), amount)
    endless = np.isnan(doses["span"])
    amount[endless & ~doses["zero"]], count[endless] = np.nan, np.nan
    amount = np.where(doses["whole_course"] & ~doses["unusable"], np.fmax(each, daily), amount)
    by_itself = doses["once"] | (doses["at_time_point"] & (per_day == 1))
    single |= by_itself & ~(daily > each) & (known(each) | np.isnan(daily))
    return doses.assign(AMOUNT=amount, NDOSES=count, single=single).where(count != 0)


def _without_overlaps(doses: Rows, found: Found) -> Rows:
    """A day that one span ends on and the next starts on belongs to the next. Days that were only
    assumed yield to a row that starts later."""
    dose = given(doses) & (doses["REDOSEFL"] != "Y") & ~doses["whole_course"]
    if not (dose & doses["spans"]).any():
        return doses
    crowded = np.flatnonzero(dose)[Groups(by_log_day(doses)[dose]).size() > 1]
    rows = doses.take(crowded)
    span = rows["spans"]
    if not span.any():
        return doses
    logs, start, opens = Groups(by_log_day(rows)), rows["start"], span & rows["first_day"]
    starts_at = filled(rows["start_hour"], rows["ATM"] / days.SECONDS_AN_HOUR)
    ends_at = (rows["start_hour"] + rows["hours"]) % days.HOURS_A_DAY
    shared = span & rows["last_day"] & ~rows["first_day"] & logs.any(opens)
    assumed = span & ~rows["end_from"].isna()
    overtaken = np.zeros(len(doses), bool)
    overtaken[crowded] = assumed & (logs.most(only(span, start)) > start)
    gone = runs.onwards(doses["record"], overtaken)
    gone[crowded] |= shared & ~(ends_at < logs.least(only(opens, starts_at)))
    gone[crowded] |= assumed & logs.any(~span & (rows["VOMFL"] != "Y"))
    span = span & ~gone[crowded] & ~shared
    report(
        found,
        rows,
        span & rows["matters"] & (logs.least(only(span, start)) < start),
        "DOSE-SPANS-OVERLAP",
        "warning",
        "The row begins before an earlier row of this drug has ended. Each counts in full.",
        "Correct their days, unless both were given.",
        effect="used",
    )
    return less(doses, np.where(gone, doses["NDOSES"], 0))
