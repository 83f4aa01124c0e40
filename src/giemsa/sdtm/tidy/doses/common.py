"""What the steps share: names, keys, each subject's arm, and taking doses out of a day."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.columns import Array
from giemsa.expressions.operands import in_capitals
from giemsa.findings import FILE, RECORD, ROW, Effect, Severity, Text
from giemsa.rows import Rows
from giemsa.sdtm.tidy.doses.groups import on_day
from giemsa.sdtm.tidy.subjects import KEYS, SUBJECT

# Where two of them give an amount of one drug on one day, the earlier in this list is taken.
PRECEDENCE = ("EX", "IN", "EC", "CM")
DOMAINS = ("IN", "EC", "EX", "CM", "PT")
RECORDED, PROTOCOL, REGIMEN = "RECORDED", "PROTOCOL", "REGIMEN"
HISTORY, RESCUE, CONCOMITANT = "HISTORY", "RESCUE", "CONCOMITANT"
PLACEBO = "PLACEBO"

Found = list[pd.DataFrame]


def by_drug(doses: Rows | pd.DataFrame, drug: str = "DRUG") -> Array:
    """A number for each subject and drug. Tables with the same categories number them alike."""
    return _within(columns.array(doses[SUBJECT]).astype(np.int64), columns.array(doses[drug]))


def by_day(doses: Rows) -> Array:
    """A number for each subject, drug and day."""
    return on_day(by_drug(doses), doses["day"])


def by_log(doses: Rows) -> Array:
    """A number for each subject, drug, domain and source: the rows that are read together."""
    return _within(_within(by_drug(doses), doses["SRCDOM"]), doses["DOSESRC"])


def by_log_day(doses: Rows) -> Array:
    """A number for each log and day."""
    return on_day(by_log(doses), doses["day"])


def _within(keys: Array, names: pd.Categorical) -> Array:
    keys *= len(names.categories) + 1
    keys += names.codes + 1
    return keys


def given(doses: Rows) -> Array:
    """The doses that occurred, and not in the subject's history."""
    return np.asarray((doses["OCCUR"] == 1) & (doses["CATEGORY"] != HISTORY))


def less(doses: Rows, fewer: Array) -> Rows:
    """With so many doses taken out of each row. A row with none left goes."""
    if not fewer.any():
        return doses
    left = doses["NDOSES"] - fewer
    amount = np.where(fewer > 0, doses["AMOUNT"] * left / doses["NDOSES"], doses["AMOUNT"])
    return doses.assign(AMOUNT=amount, NDOSES=left).where(~((fewer > 0) & (left <= 0)))


def arms(subjects: pd.DataFrame) -> pd.DataFrame:
    """Each subject's ARM and ARMCD: the actual arm where DM gives one, else the planned."""
    name, code, planned_name, planned_code = (
        columns.cells(subjects, each) for each in ("ACTARM", "ACTARMCD", "ARM", "ARMCD")
    )
    index, has_name, has_code = subjects.index, name.codes >= 0, code.codes >= 0
    moved = np.where(
        (has_code & (planned_code.codes >= 0)) | ~has_name,
        has_code & ~columns.same(columns.upper(code), columns.upper(planned_code)),
        ~columns.same(columns.upper(name), columns.upper(planned_name)),
    )
    chosen = pd.DataFrame(
        {
            "STUDYID": subjects["STUDYID"].array,
            "ARM": columns.chosen([(has_name | moved, name), (True, planned_name)], len(index)),
            "ARMCD": columns.chosen([(has_code | moved, code), (True, planned_code)], len(index)),
        },
        index=index,
    )
    if not moved.any():
        return chosen
    # DM may give the actual arm by name or code alone. Those planned for it give the other.
    planned = chosen.assign(ARM=planned_name, ARMCD=planned_code).dropna().astype("str")
    for known, lacking in (("ARM", "ARMCD"), ("ARMCD", "ARM")):
        pairs = planned.drop_duplicates().drop_duplicates(["STUDYID", known], keep=False)
        other = chosen[["STUDYID", known]].astype("str").merge(pairs, how="left")[lacking]
        chosen[lacking] = columns.coalesce(chosen[lacking], other)
    return chosen


def in_arm(arm: Rows | pd.DataFrame, name: str) -> Array:
    """Which of `arms` have this name or code."""
    names, codes = (columns.reworded(columns.array(arm[n]), in_capitals) for n in ("ARM", "ARMCD"))
    return np.asarray((names == in_capitals(name)) | (codes == in_capitals(name)))


def report(
    found: Found,
    doses: Rows,
    which: Array,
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
    if not which.any():
        return
    rows = doses.assign(message=message).where(which).first(SUBJECT, "DRUG", FILE, RECORD)
    say = findings.tally if severity == "note" and not each else findings.about
    details: dict[str, Any] = {"domain": rows["SRCDOM"], "value": rows["DRUG"], "effect": effect}
    places = rows.frame(*KEYS, FILE, RECORD, ROW)
    found.append(say(places, rule, severity, rows["message"], remedy, **details))
