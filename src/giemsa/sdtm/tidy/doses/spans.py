"""From rows to days: how long each row lasted, and its doses on each of those days."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy import days
from giemsa.sdtm.tidy.doses.common import (
    CONCOMITANT,
    HISTORY,
    RESCUE,
    Array,
    by_drug,
    by_log,
    less,
    on_day,
    over,
    repeat,
    report,
    total,
)
from giemsa.settings.plan import Plan


def day_by_day(
    rows: pd.DataFrame, planned: pd.DataFrame, plan: Plan, found: list[pd.DataFrame]
) -> pd.DataFrame:
    """A row for each day of each row, with AMOUNT in NDOSES doses. `planned` holds the days of the
    planned courses, whose ends serve for rows that have none."""
    rows = _with_ends(rows.reset_index(drop=True), planned, plan)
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


def _with_ends(rows: pd.DataFrame, planned: pd.DataFrame, plan: Plan) -> pd.DataFrame:
    """`span` for every row that has one. The others are `open_ended`."""
    current = rows["CATEGORY"] != HISTORY
    dose = current & (rows["OCCUR"] != 0) & (~rows["zero"] | rows["placebo"])
    endless = rows["span"].isna() & (rows["repeats"] | rows["whole_course"]) & ~rows["unusable"]
    endless &= (dose & (rows["REDOSEFL"] != "Y")) | (current & rows["duration"].notna())
    span = rows["span"].mask(rows["once"] & ~rows["whole_course"], 1.0).fillna(1.0)
    source = columns.constant(None, rows.index)
    if endless.any():
        endless &= ~_in_a_daily_log(rows, current & (span == 1))
        span = span.mask(endless, rows["duration"])
        ours = (
            span.isna() & ~rows["unread_frequency"] & ~rows["CATEGORY"].isin([CONCOMITANT, RESCUE])
        )
        if ours.any() and len(planned):
            course = _planned_end(rows[ours], planned, plan).reindex(rows.index)
            span = span.fillna(course["last"] - rows["day"] + 1)
            source = columns.as_text(course["DOSESRC"])
            # A course total with no frequency is spread as the planned doses are.
            paced = rows["whole_course"] & rows["no_frequency"] & source.notna()
            rows = rows.assign(every_days=rows["every_days"].mask(paced, course["interval"]))
    return rows.assign(
        span=span.mask(rows["unusable"]),
        open_ended=span.isna(),
        end_from=source,
        record=np.arange(len(rows)),
    )


def _in_a_daily_log(rows: pd.DataFrame, short: pd.Series) -> Array:
    """Whether another one-day or endless row starts on the same day or the next dose day.

    A replacement is no such row. One with a duration yields only to others that repeat it.
    """
    lasting = rows["duration"].notna().to_numpy()
    log = (by_log(rows) * 2 + rows["whole_course"].to_numpy()) * 2 + lasting
    start = on_day(log, rows["day"])
    starts = np.sort(start[short & (rows["REDOSEFL"] != "Y")])

    def within(reach: Array | int) -> Array:
        after = np.searchsorted(starts, start + reach, "right")
        return np.asarray(after - np.searchsorted(starts, start - reach))

    near = within(rows["every_days"].to_numpy(np.int64)) - np.where(lasting, within(0), 1)
    return np.asarray((near > 0) & rows["day"].notna())


def _planned_end(rows: pd.DataFrame, planned: pd.DataFrame, plan: Plan) -> pd.DataFrame:
    """The last day, interval and source of the planned course in which each row starts."""

    def keyed(table: pd.DataFrame) -> pd.DataFrame:
        drug = columns.coalesce(table["perhaps"], table["DRUG"])
        return table.assign(drug=drug).dropna(subset="ADAY")

    rows, planned = keyed(rows), keyed(planned[planned["NDOSES"].notna()])
    planned["drug"] = planned["drug"].cat.set_categories(rows["drug"].cat.categories)
    dated = planned[["ADAY", "ADT", "DOSESRC"]].assign(key=by_drug(planned, "drug"))
    dated = dated.drop_duplicates(["key", "ADAY"]).sort_values(["key", "ADAY"])
    gap = dated.groupby("key")["ADAY"].diff()
    opens = ~(gap <= plan.doses.course_gap_days)
    courses = (
        dated.assign(gap=gap.mask(opens))
        .groupby(opens.cumsum())
        .agg(
            key=("key", "first"),
            first=("ADAY", "min"),
            last=("ADAY", "max"),
            interval=("gap", "median"),
            DOSESRC=("DOSESRC", "first"),
        )
    )
    starts = rows[["ADAY", "ADT", "ends_from", "ends_by"]].assign(key=by_drug(rows, "drug"))
    starts = starts.sort_values("ADAY")
    met = pd.merge_asof(
        starts,
        courses.sort_values("last"),
        left_on="ADAY",
        right_on="last",
        by="key",
        direction="forward",
    ).set_axis(starts.index)
    date = days.after(met["ADT"], met["last"] - met["ADAY"])
    fits = (met["ADAY"] >= 0) | (met["ADAY"] >= met["first"])
    fits &= met["first"] - met["ADAY"] <= plan.doses.course_gap_days
    fits &= ~(date < met["ends_from"]) & ~(date > met["ends_by"])
    return met[fits].assign(interval=met["interval"].round().fillna(1.0))


def _spread(rows: pd.DataFrame) -> pd.DataFrame:
    spread = (rows["CATEGORY"] != HISTORY) & rows["span"].notna()
    counts = np.ceil(rows["span"] / rows["every_days"]).where(spread, 1).to_numpy(np.int64)
    positions, nth = repeat(counts)
    doses = rows if len(positions) == len(rows) else rows.take(positions).reset_index(drop=True)
    later = doses["every_days"] * nth
    return doses.assign(
        day=doses["day"] + later,
        ADAY=doses["ADAY"] + later,
        ADT=days.after(doses["ADT"], later),
        ATM=doses["ATM"].where(nth == 0),
        first_day=nth == 0,
        last_day=nth == counts[positions] - 1,
        spans=doses["span"] > 1,
        end_from=doses["end_from"].where((nth > 0) | doses["whole_course"]),
    )


def _doses_by_the_clock(doses: pd.DataFrame) -> pd.Series:
    """Each day's doses. With times at both ends, the first and last days may have fewer."""
    per_day = doses["per_day"]
    timed = (per_day > 1) & (doses["hours"] >= 0) & doses["span"].notna()
    if not timed.any():
        return per_day
    interval = days.HOURS_A_DAY / per_day
    in_all = np.fmin(np.floor(doses["hours"] / interval + 0.5) + 1, per_day * doses["span"])
    middle = per_day * (doses["span"] - 2)
    first = np.ceil((days.HOURS_A_DAY - doses["start_hour"]) / interval)
    first = np.fmin(np.fmax(first, in_all - middle - per_day), in_all - middle - 1)
    first = first.clip(1, per_day).where(doses["spans"], in_all)
    last = (in_all - first - middle).clip(lower=0)
    return per_day.mask(timed & doses["last_day"], last).mask(timed & doses["first_day"], first)


def _amounts(doses: pd.DataFrame, found: list[pd.DataFrame]) -> pd.DataFrame:
    """A `single` row is one dose of its day. Any other stands for the whole day."""
    each, daily, per_day = doses["each"], doses["daily"], doses["per_day"]
    replacement, given = doses["REDOSEFL"] == "Y", doses["OCCUR"] != 0
    one_day = (doses["span"] == 1) & ~doses["whole_course"] & (doses["CATEGORY"] != HISTORY)
    day = on_day(by_log(doses), doses["day"])
    listed = total(one_day & ~replacement, day)
    # Rows written dose by dose often repeat the day's frequency or total, which must count once.
    single = one_day & ((listed > 1) | replacement)
    report(
        found,
        doses,
        single & given & each.notna() & ((per_day > 1) | (daily > each)),
        "DOSE-ONE-A-ROW",
        "note",
        "Several rows give this drug on one day, so each was read as one dose, "
        "not as the whole day's.",
        effect="changed",
    )
    count = _doses_by_the_clock(doses).mask(single, 1.0)
    amount = daily.fillna(each * per_day) * count / per_day
    shares = np.fmax(total(one_day & given & ~replacement, day), per_day.where(replacement, 1))
    amount = amount.mask(single, each.fillna(daily / shares))
    amount = amount.where(doses["span"].notna() | doses["zero"])
    amount = amount.mask(doses["whole_course"] & ~doses["unusable"], np.fmax(each, daily))
    by_itself = doses["once"] | (doses["at_time_point"] & (per_day == 1))
    doses = doses.assign(
        AMOUNT=amount,
        NDOSES=count.where(doses["span"].notna()),
        single=single | (by_itself & ~(daily > each) & (each.notna() | daily.isna())),
    )
    return doses[doses["NDOSES"] != 0] if (count == 0).any() else doses


def _without_overlaps(doses: pd.DataFrame, found: list[pd.DataFrame]) -> pd.DataFrame:
    """A day that one span ends on and the next starts on belongs to the next. Days that were only
    assumed yield to a row that starts later."""
    if not doses["spans"].any():
        return doses
    dose = (doses["OCCUR"] == 1) & (doses["REDOSEFL"] != "Y") & ~doses["whole_course"]
    dose &= doses["CATEGORY"] != HISTORY
    log = by_log(doses)
    day, span = on_day(log, doses["day"]), dose & doses["spans"]
    if not (total(dose, day)[span] > 1).any():
        return doses
    opens = span & doses["first_day"]
    next_starts = over(doses["start_hour"].fillna(doses["ATM"] / 3600).where(opens), day, "min")
    ends_at = (doses["start_hour"] + doses["hours"]) % days.HOURS_A_DAY
    shared = span & doses["last_day"] & ~doses["first_day"] & (total(opens, day) > 0)
    gone = shared & ~(ends_at < next_starts)
    assumed = span & doses["end_from"].notna()
    start = over(doses["day"], doses["record"].to_numpy(), "min")
    if assumed.any():
        overtaken = assumed & (over(np.where(span, start, np.nan), day, "max") > start)
        gone |= overtaken.groupby(doses["record"]).cummax()
        gone |= assumed & (total(dose & ~span & (doses["VOMFL"] != "Y"), day) > 0)
    span &= ~gone & ~shared
    report(
        found,
        doses,
        span & doses["matters"] & (over(np.where(span, start, np.nan), day, "min") < start),
        "DOSE-SPANS-OVERLAP",
        "warning",
        "The row begins before an earlier row of this drug has ended. Each counts in full.",
        "Correct their days, unless both were given.",
        effect="used",
    )
    return less(doses, np.where(gone, doses["NDOSES"], 0))
