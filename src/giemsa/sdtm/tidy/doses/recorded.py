"""What the records of one day come to: missed doses, replacements, and one dose in two domains."""

import numpy as np

from giemsa import columns
from giemsa.columns import Array
from giemsa.findings import FILE, RECORD, ROW
from giemsa.rows import Rows, filled, known, looked_up, only
from giemsa.sdtm.tidy.doses.common import (
    HISTORY,
    PRECEDENCE,
    Found,
    by_day,
    by_log_day,
    given,
    less,
    report,
)
from giemsa.sdtm.tidy.doses.groups import Groups, allot, among, found_at
from giemsa.settings.plan import Plan

_FROM_EX = ("SRCDOM", "SRCSEQ", FILE, RECORD, ROW, "PERKG", "zero", "blank", "unread", "end_from")


def settle(doses: Rows, plan: Plan, found: Found) -> Rows:
    """The recorded days, in which `replaced` marks a vomited dose that was given again."""
    doses = _with_replacements(_less_missed(doses))
    return _in_one_domain(doses, plan, found)


def missed(doses: Rows) -> Array:
    """How many doses the records say were missed on each row's day, however many domains say so.

    A one-day row is one dose. A span with no frequency is every dose of its days.
    """
    nothing = doses["zero"] & ~doses["placebo"] & ~doses["spans"]
    absent = ((doses["OCCUR"] == 0) | nothing) & (doses["CATEGORY"] != HISTORY)
    if not absent.any():
        return np.zeros(len(doses))
    rows, day = doses.where(absent), by_day(doses)
    count = np.where(rows["spans"], np.where(rows["no_frequency"], np.inf, rows["NDOSES"]), 1.0)
    days = Groups(day[absent])
    return found_at(days.most(Groups(by_log_day(rows)).total(count)), days.find(day), 0.0)


def _less_missed(doses: Rows) -> Rows:
    """A missed dose comes out of a span. So does a vomited one that has a row of its own."""
    span = given(doses) & doses["spans"]
    if not span.any():
        return doses
    day = by_log_day(doses)
    told_apart = Groups(
        day[given(doses) & ~span & (doses["VOMFL"] == "Y") & (doses["REDOSEFL"] != "Y")]
    )
    wanted = missed(doses) + found_at(told_apart.size(), told_apart.find(day), 0)
    return less(doses, allot(np.where(span, doses["NDOSES"], 0), wanted, day))


def _with_replacements(doses: Rows) -> Rows:
    """Each replacement takes the place of one dose of its day, and never its own: one marked as
    vomited, else one that is not marked as kept down."""
    again = given(doses) & (doses["REDOSEFL"] == "Y")
    if not again.any():
        return doses.assign(replaced=False)
    day, vomited = by_log_day(doses), doses["VOMFL"] == "Y"
    ours = given(doses) & among(day, day[again])
    at = np.append(np.flatnonzero(ours & vomited), np.flatnonzero(ours & ~vomited))
    rows, day, again, vomited = doses.take(at), day[at], again[at], vomited[at]
    days, count = Groups(day), rows["NDOSES"]
    replacements = days.total(again)
    spare = replacements - np.fmax(days.total(vomited & ~again), 1)
    of_replacements = allot(np.where(again & vomited, count, 0), spare, day)
    originals = np.where(~again & (rows["spans"] | (rows["VOMFL"] != "N")), count, 0)
    fewer = np.zeros(len(doses))
    fewer[at] = of_replacements + allot(originals, replacements - days.total(of_replacements), day)
    replaced = (fewer > 0) & (fewer >= doses["NDOSES"])
    return less(doses.assign(replaced=replaced), np.where(replaced, 0, fewer))


def _in_one_domain(doses: Rows, plan: Plan, found: Found) -> Rows:
    """Of the domains that give one drug on one day, the first with an amount is taken."""
    if len(columns.in_use(doses["SRCDOM"]).categories) < 2:
        return doses
    named = ~doses["DRUG"].isna() & ~columns.matching(doses["DRUG"], "^UNSPECIFIED")
    ours = named & (doses["CATEGORY"] != HISTORY) & known(doses["OCCUR"])
    rank = looked_up(doses["SRCDOM"], {code: n for n, code in enumerate(PRECEDENCE)})
    at = np.flatnonzero(ours & Groups(by_day(doses)).vary(only(ours, rank)))
    if not len(at):
        return doses
    rows = doses.take(at)
    days, logs, occurred = Groups(by_day(rows)), Groups(by_log_day(rows)), rows["OCCUR"] == 1
    counted = known(rows["NDOSES"])
    amount = logs.total(np.where(occurred & ~rows["replaced"], rows["AMOUNT"], 0))
    rank = only(occurred, rank[at] + len(PRECEDENCE) * (np.isnan(amount) & counted))
    lead = rank == days.least(rank)
    second = occurred & ~lead
    _compare(rows, days, logs, amount, lead, plan, found)
    report(
        found,
        rows,
        second,
        "DOSE-RECORDED-TWICE",
        "note",
        "Another domain records this drug on the same day, so the dose counts once.",
        effect="used",
    )
    from_ex = days.any(lead & (rows["SRCDOM"] == "EX") & counted)
    detailed = second & from_ex & (rows["SRCDOM"] == "EC") & counted
    kept = np.ones(len(doses), bool)
    kept[at] = ~((second & ~detailed) | (lead & days.any(detailed)))
    return _with_amounts_of_ex(doses, at, days, lead, detailed).where(kept)


def _with_amounts_of_ex(doses: Rows, at: Array, days: Groups, ex: Array, ec: Array) -> Rows:
    """EC's doses, with their times and flags, sharing the amount that EX gives for the day.

    `days`, `ex` and `ec` are of the rows `at`.
    """
    if not ec.any():
        return doses
    rows = doses.take(at)

    def doses_in(which: Array) -> Array:
        return days.total(np.where(which, rows["NDOSES"], 0))

    standing = ex & ~rows["replaced"]
    # EX may list a vomited dose beside its replacement, or leave it out.
    listed = doses_in(standing) == doses_in(ec)
    shares = np.where(listed, doses_in(ec), doses_in(ec & ~rows["replaced"]))
    share = days.total(np.where(standing, rows["AMOUNT"], 0)) * rows["NDOSES"] / shares
    amount, origin = doses["AMOUNT"].copy(), np.arange(len(doses))
    amount[at[ec]], origin[at[ec]] = share[ec], at[days.first(ex)[ec]]
    source = doses.take(origin)
    return doses.assign(
        AMOUNT=amount,
        ATM=filled(doses["ATM"], source["ATM"]),
        every_days=np.fmax(doses["every_days"], source["every_days"]),
        single=doses["single"] & source["single"],
        **{name: source[name] for name in _FROM_EX},
        **{n: columns.coalesce(doses[n], source[n]) for n in ("OBSFL", "FOODFL", "VOMFL")},
    )


def _compare(
    rows: Rows, days: Groups, logs: Groups, amount: Array, lead: Array, plan: Plan, found: Found
) -> None:
    """Query another domain's amount that differs, and its word that nothing was given."""
    taken = days.most(only(lead, amount))
    same_unit = rows["PERKG"] == days.most(only(lead, rows["PERKG"]))
    differs = np.abs(amount - taken) > plan.doses.amounts_agree_within * taken
    occurred = rows["OCCUR"] == 1
    denied = (amount == 0) & ~occurred & ~days.any(lead & rows["spans"])
    # EX may count a vomited dose too.
    differs &= ~np.isclose(logs.total(np.where(occurred, rows["AMOUNT"], 0)), taken)
    used = rows["SRCDOM"].take(days.first(lead), allow_fill=True)
    said = "{} gives another amount for this day. That was used, and this one was set aside."
    report(
        found,
        rows,
        ~lead & differs & (taken > 0) & ((occurred & same_unit & rows["matters"]) | denied),
        "DOSE-AMOUNTS-DIFFER",
        "warning",
        columns.reworded(used, said.format),
        "Correct one of them. Check whether a strength is of the salt.",
        effect="set aside",
    )
