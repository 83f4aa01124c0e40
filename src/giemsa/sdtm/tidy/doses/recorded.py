"""What the records of one day come to: missed doses, replacements, and one dose in two domains."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.findings import FILE, RECORD, ROW
from giemsa.sdtm.tidy.doses.common import (
    HISTORY,
    PRECEDENCE,
    Array,
    allot,
    by_day,
    by_log,
    less,
    on_day,
    over,
    report,
    total,
)
from giemsa.settings.plan import Plan

_FROM_EX = ["SRCDOM", "SRCSEQ", FILE, RECORD, ROW, "PERKG", "zero", "blank", "unread", "end_from"]


def settle(doses: pd.DataFrame, plan: Plan, found: list[pd.DataFrame]) -> pd.DataFrame:
    """The recorded days, in which `replaced` marks a vomited dose that was given again."""
    doses = _with_replacements(_less_missed(doses))
    return _in_one_domain(doses, plan, found)


def missed(doses: pd.DataFrame) -> Array:
    """How many doses the records say were missed on each row's day, however many domains say so.

    A one-day row is one dose. A span with no frequency is every dose of its days.
    """
    nothing = doses["zero"] & ~doses["placebo"] & ~doses["spans"]
    absent = ((doses["OCCUR"] == 0) | nothing) & (doses["CATEGORY"] != HISTORY)
    if not absent.any():
        return np.zeros(len(doses))
    count = doses["NDOSES"].mask(doses["no_frequency"], np.inf).where(doses["spans"], 1.0)
    in_log = total(count.where(absent, 0.0), on_day(by_log(doses), doses["day"]))
    return over(in_log, by_day(doses), "max")


def _given(doses: pd.DataFrame) -> pd.Series:
    return (doses["OCCUR"] == 1) & (doses["CATEGORY"] != HISTORY)


def _less_missed(doses: pd.DataFrame) -> pd.DataFrame:
    """A missed dose comes out of a span. So does a vomited one that has a row of its own."""
    span = _given(doses) & doses["spans"]
    if not span.any():
        return doses
    day = on_day(by_log(doses), doses["day"])
    told_apart = _given(doses) & ~span & (doses["VOMFL"] == "Y") & (doses["REDOSEFL"] != "Y")
    wanted = missed(doses) + total(told_apart, day)
    return less(doses, allot(doses["NDOSES"].where(span), wanted, day)) if wanted.any() else doses


def _with_replacements(doses: pd.DataFrame) -> pd.DataFrame:
    """Each replacement takes the place of one dose of its day, and never its own: one marked as
    vomited, else one that is not marked as kept down."""
    again = _given(doses) & (doses["REDOSEFL"] == "Y")
    if not again.any():
        return doses.assign(replaced=False)
    day = on_day(by_log(doses), doses["day"])
    ours = _given(doses) & np.isin(day, day[again])
    rows = doses.loc[ours, ["NDOSES", "spans"]].assign(
        day=day[ours], again=again, vomited=doses["VOMFL"] == "Y", kept=doses["VOMFL"] == "N"
    )
    rows = rows.sort_values("vomited", ascending=False, kind="stable")
    day, count = rows["day"].to_numpy(), rows["NDOSES"]
    replacements = total(rows["again"], day)
    spare = replacements - np.fmax(total(rows["vomited"] & ~rows["again"], day), 1)
    of_replacements = allot(count.where(rows["again"] & rows["vomited"]), spare, day)
    originals = count.where(~rows["again"] & (rows["spans"] | ~rows["kept"]))
    of_originals = allot(originals, replacements - total(of_replacements, day), day)
    fewer = pd.Series(of_replacements + of_originals, rows.index).reindex(doses.index, fill_value=0)
    replaced = (fewer > 0) & (fewer >= doses["NDOSES"])
    return less(doses.assign(replaced=replaced), fewer.mask(replaced, 0).to_numpy())


def _in_one_domain(doses: pd.DataFrame, plan: Plan, found: list[pd.DataFrame]) -> pd.DataFrame:
    """Of the domains that give one drug on one day, the first with an amount is taken."""
    named = doses["DRUG"].notna() & ~columns.matches(doses["DRUG"], "^UNSPECIFIED")
    ours = named & (doses["CATEGORY"] != HISTORY) & doses["OCCUR"].notna()
    if doses.loc[ours, "SRCDOM"].nunique() < 2:
        return doses
    rank = doses["SRCDOM"].cat.set_categories(PRECEDENCE).cat.codes.where(ours)
    day = by_day(doses)
    ours &= over(rank, day, "min") < over(rank, day, "max")
    if not ours.any():
        return doses
    rows, day, rank = doses[ours], day[ours], rank[ours]
    given = rows["OCCUR"] == 1
    amount = total(
        rows["AMOUNT"].where(given & ~rows["replaced"], 0), on_day(by_log(rows), rows["day"])
    )
    rank = (rank + len(PRECEDENCE) * (np.isnan(amount) & rows["NDOSES"].notna())).where(given)
    lead = rank == over(rank, day, "min")
    second = given & ~lead
    _compare(rows, day, amount, lead, plan, found)
    report(
        found,
        rows,
        second,
        "DOSE-RECORDED-TWICE",
        "note",
        "Another domain records this drug on the same day, so the dose counts once.",
        effect="used",
    )
    from_ex = total(lead & (rows["SRCDOM"] == "EX") & rows["NDOSES"].notna(), day) > 0
    detailed = second & from_ex & (rows["SRCDOM"] == "EC") & rows["NDOSES"].notna()
    merged = _with_amounts_of_ex(rows, day, lead, detailed)
    gone = (second & ~detailed) | (lead & (total(detailed, day) > 0))
    kept = doses.drop(rows.index[gone | detailed])
    return pd.concat([kept, merged]).sort_index() if len(merged) else kept


def _with_amounts_of_ex(
    rows: pd.DataFrame, day: Array, ex: pd.Series, ec: pd.Series
) -> pd.DataFrame:
    """EC's doses, with their times and flags, sharing the amount that EX gives for the day."""

    def doses_in(which: pd.Series) -> Array:
        return total(rows["NDOSES"].where(which, 0), day)

    standing = ex & ~rows["replaced"]
    amount = total(rows["AMOUNT"].where(standing, 0), day)
    # EX may list a vomited dose beside its replacement, or leave it out.
    listed = doses_in(standing) == doses_in(ec)
    shares = np.where(listed, doses_in(ec), doses_in(ec & ~rows["replaced"]))
    source = rows[ex].set_axis(day[ex])
    source = source[~source.index.duplicated()].loc[day[ec]].set_axis(rows.index[ec])
    merged = rows[ec].assign(
        AMOUNT=amount[ec] * rows.loc[ec, "NDOSES"] / shares[ec],
        **{name: source[name] for name in _FROM_EX},
    )
    flags = ("OBSFL", "FOODFL", "VOMFL")
    return merged.assign(
        ATM=merged["ATM"].fillna(source["ATM"]),
        every_days=np.fmax(merged["every_days"], source["every_days"]),
        single=merged["single"] & source["single"],
        **{name: merged[name].fillna(source[name]) for name in flags},
    )


def _compare(
    rows: pd.DataFrame,
    day: Array,
    amount: Array,
    lead: pd.Series,
    plan: Plan,
    found: list[pd.DataFrame],
) -> None:
    """Query another domain's amount that differs, and its word that nothing was given."""
    taken = over(np.where(lead, amount, np.nan), day, "max")
    same_unit = rows["PERKG"] == over(rows["PERKG"].where(lead), day, "max")
    differs = np.abs(amount - taken) > plan.doses.amounts_agree_within * taken
    given = rows["OCCUR"] == 1
    denied = (amount == 0) & ~given & (total(lead & rows["spans"], day) == 0)
    # EX may count a vomited dose too.
    with_vomited = total(rows["AMOUNT"].where(given, 0), on_day(by_log(rows), rows["day"]))
    differs &= ~np.isclose(with_vomited, taken)
    which = ~lead & differs & (taken > 0) & ((given & same_unit & rows["matters"]) | denied)
    if not which.any():
        return
    domain = rows.loc[lead, "SRCDOM"].astype("str").groupby(day[lead]).first()
    used = domain.reindex(day).set_axis(rows.index)
    report(
        found,
        rows,
        which,
        "DOSE-AMOUNTS-DIFFER",
        "warning",
        used + " gives another amount for this day. That was used, and this one was set aside.",
        "Correct one of them. Check whether a strength is of the salt.",
        effect="set aside",
    )
