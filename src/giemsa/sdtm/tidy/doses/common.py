"""What the steps share: names, keys, sums by key, and taking doses out of a day."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.findings import FILE, RECORD, Effect, Severity, Text
from giemsa.sdtm.tidy.subjects import SUBJECT

Array = np.ndarray[Any, Any]

# Where two of them give an amount of one drug on one day, the earlier in this list is taken.
PRECEDENCE = ("EX", "IN", "EC", "CM")
DOMAINS = ("IN", "EC", "EX", "CM", "PT")
RECORDED, PROTOCOL, REGIMEN = "RECORDED", "PROTOCOL", "REGIMEN"
HISTORY, RESCUE, CONCOMITANT = "HISTORY", "RESCUE", "CONCOMITANT"
PLACEBO = "PLACEBO"
_DAYS = 2**20


def by_drug(doses: pd.DataFrame, drug: str = "DRUG") -> Array:
    """A number for each subject and drug. Tables with the same categories number them alike."""
    names = doses[drug].array
    subject = doses[SUBJECT].to_numpy(np.int64)
    return np.asarray(subject * (len(names.categories) + 1) + names.codes + 1)


def on_day(keys: Array, day: Any) -> Array:
    """A number for each key and day, in their order. A row with no day shares its with no other."""
    day = np.asarray(day, float)
    placed = keys * _DAYS + np.nan_to_num(day).clip(1 - _DAYS // 2, _DAYS // 2 - 1).astype(np.int64)
    return np.where(np.isnan(day), -_DAYS - np.arange(len(day)), placed)


def by_day(doses: pd.DataFrame) -> Array:
    """A number for each subject, drug and day."""
    return on_day(by_drug(doses), doses["day"])


def by_log(doses: pd.DataFrame) -> Array:
    """A number for each subject, drug, domain and source: the rows that are read together."""
    domains, sources = doses["SRCDOM"].array, doses["DOSESRC"].array
    keys = by_drug(doses) * (len(domains.categories) + 1) + domains.codes + 1
    return np.asarray(keys * (len(sources.categories) + 1) + sources.codes + 1)


def among(keys: Array, others: Array) -> Array:
    """Which keys are among the others. Hashing is quicker than the sorting that NumPy does."""
    return np.asarray(pd.Index(keys, copy=False).isin(others))


def total(values: Any, keys: Array) -> Array:
    """For each row, the sum over the rows with its key. One unknown makes it unknown."""
    groups = pd.factorize(keys)[0]
    return np.asarray(np.bincount(groups, np.asarray(values, float))[groups])


def over(values: Any, keys: Array, how: str) -> Array:
    """For each row, the `min`, `max` or the like of the known values with its key."""
    return np.asarray(pd.Series(np.asarray(values, float)).groupby(keys).transform(how))


def allot(doses: Any, wanted: Any, keys: Array) -> Array:
    """How many of each row's doses go, when `wanted` go from the rows of a key, in their order."""
    doses = np.nan_to_num(np.asarray(doses, float))
    before = pd.Series(doses).groupby(keys).cumsum().to_numpy() - doses
    return np.asarray(np.clip(np.asarray(wanted, float) - before, 0, doses))


def less(doses: pd.DataFrame, fewer: Array) -> pd.DataFrame:
    """With so many doses taken out of each row. A row with none left goes."""
    if not fewer.any():
        return doses
    left = doses["NDOSES"] - fewer
    amount = doses["AMOUNT"].mask(fewer > 0, doses["AMOUNT"] * left / doses["NDOSES"])
    return doses.assign(AMOUNT=amount, NDOSES=left)[~((fewer > 0) & (left <= 0))]


def repeat(counts: Array) -> tuple[Array, Array]:
    """Each position so many times, and which time it is."""
    positions = np.repeat(np.arange(len(counts)), counts)
    return positions, np.arange(len(positions)) - (np.cumsum(counts) - counts)[positions]


def arms(subjects: pd.DataFrame) -> pd.DataFrame:
    """Each subject's ARM and ARMCD: the actual arm where DM gives one, else the planned."""
    name, code = (columns.text(subjects, each) for each in ("ACTARM", "ACTARMCD"))
    planned_name, planned_code = (columns.text(subjects, each) for each in ("ARM", "ARMCD"))
    index = subjects.index

    def differs(actual: pd.Series, planned: pd.Series) -> pd.Series:
        return actual.notna() & (
            columns.upper(actual).astype("str") != columns.upper(planned).astype("str")
        )

    moved = differs(code, planned_code).where(
        code.notna() & planned_code.notna() | name.isna(), differs(name, planned_name)
    )
    chosen = pd.DataFrame(
        {
            "STUDYID": subjects["STUDYID"],
            "ARM": columns.choose([(name.notna() | moved, name), (True, planned_name)], index),
            "ARMCD": columns.choose([(code.notna() | moved, code), (True, planned_code)], index),
        }
    )
    if not moved.any():
        return chosen
    # DM may give the actual arm by name or code alone. Those planned for it give the other.
    planned = chosen.assign(ARM=planned_name, ARMCD=planned_code).dropna().astype("str")
    for known, lacking in (("ARM", "ARMCD"), ("ARMCD", "ARM")):
        pairs = planned.drop_duplicates().drop_duplicates(["STUDYID", known], keep=False)
        other = chosen[["STUDYID", known]].astype("str").merge(pairs, how="left")[lacking]
        chosen[lacking] = columns.coalesce(chosen[lacking], columns.as_text(other.set_axis(index)))
    return chosen


def report(
    found: list[pd.DataFrame],
    doses: pd.DataFrame,
    which: Any,
    rule: str,
    severity: Severity,
    message: Text,
    remedy: Text = None,
    *,
    effect: Effect | None,
    each: bool = False,
) -> None:
    """A finding for each source row among these doses. Notes are tallied by study and drug,
    unless `each`."""
    if not np.any(which):
        return
    rows = doses[np.asarray(which, bool)].drop_duplicates([SUBJECT, "DRUG", FILE, RECORD])
    say = findings.tally if severity == "note" and not each else findings.about
    details: dict[str, Any] = {"domain": rows["SRCDOM"], "value": rows["DRUG"], "effect": effect}
    found.append(say(rows, rule, severity, message, remedy, **details))
