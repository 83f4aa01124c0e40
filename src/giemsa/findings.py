"""Findings: what is wrong with the data, what was set aside and what was assumed, as a table."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, Literal, TypeAlias

import numpy as np
import pandas as pd

from giemsa import columns, ordering

Severity = Literal["error", "warning", "note"]
SEVERITIES = ("error", "warning", "note")
# What became of the value that a finding is about.
Effect = Literal["set aside", "used", "changed"]
# For a finding whose own words do not say it.
EFFECT_SENTENCES = {
    "set aside": "It was set aside.",
    "used": "It was used as it stands.",
    "changed": "It was changed.",
}
COLUMNS = (
    "rule", "severity", "STUDYID", "USUBJID", "domain", "file", "record", "variable", "value",
    "message", "effect",
)  # fmt: skip

# Every loaded record carries its place: the file, the data row counted from 1, and the row as a
# spreadsheet shows it.
FILE, RECORD, ROW = "_file", "_record", "_row"
_PLACE = ("STUDYID", "USUBJID", FILE, RECORD, ROW)
_ORDER = ("rule", "STUDYID", "domain", "file", "record", "USUBJID", "variable", "value", "message")

Text: TypeAlias = str | columns.Values | None


def about(
    records: pd.DataFrame,
    rule: str,
    severity: Severity,
    message: Text,
    remedy: Text = None,
    *,
    domain: Text = None,
    variable: Text = None,
    value: Text = None,
    effect: Effect | columns.Values | None = None,
) -> pd.DataFrame:
    """One finding for each row of `records`, which gives the study, subject and place it has.

    A Series is matched to `records` by index, and an array by position.
    `value` defaults to the records' own `variable`.
    """
    if not len(records):
        return none()
    if value is None and isinstance(variable, str) and variable in records:
        value = records[variable]
    index = records.index

    def aligned(given: Text) -> Any:
        if isinstance(given, pd.Series) and not given.index.equals(index):
            return given.loc[index]
        return given

    return _table(
        len(index),
        {name: records[name] for name in _PLACE if name in records},
        *map(aligned, (rule, severity, message, remedy, domain, variable, value, effect)),
    )


def none() -> pd.DataFrame:
    """A table of no findings."""
    return _empty().copy(deep=False)


@cache
def _empty() -> pd.DataFrame:
    return _table(0, {}, *[None] * 8)


def _table(size: int, place: Mapping[str, Any], *said: Text) -> pd.DataFrame:
    def text(given: Any) -> pd.Categorical:
        if given is None or isinstance(given, str):
            return columns.repeated(given, size)
        return columns.in_use(columns.coded(given)).copy()

    def whole(name: str) -> Any:
        numbers = columns.numbers(place[name]) if name in place else np.full(size, np.nan)
        missing = np.isnan(numbers)
        return pd.arrays.IntegerArray(np.where(missing, 0, numbers).astype(np.int64), missing)

    rule, severity, message, remedy, domain, variable, value, effect = map(text, said)
    found = {
        "rule": rule,
        "severity": severity,
        "STUDYID": text(place.get("STUDYID")),
        "USUBJID": text(place.get("USUBJID")),
        "domain": domain,
        "file": text(place.get(FILE)),
        "record": whole(RECORD),
        "variable": variable,
        "value": value,
        "message": message,
        "effect": effect,
        "remedy": remedy,
        "row": whole(ROW),
    }
    return pd.DataFrame(found, copy=False)


def tally(
    records: pd.DataFrame,
    rule: str,
    severity: Severity,
    message: Text,
    remedy: Text = None,
    **details: Any,
) -> pd.DataFrame:
    """As `about`, but once for each study and value, with the number of records concerned."""
    if not len(records):
        return none()
    each = about(records.filter(["STUDYID"]), rule, severity, message, remedy, **details)
    groups = columns.group_numbers(each)
    once = each.take(np.flatnonzero(~columns.repeats(groups))).reset_index(drop=True)
    said = [
        f"{text} This concerns {n:,} record{'s' * (n > 1)}." if isinstance(text, str) else None
        for text, n in zip(once["message"].tolist(), np.bincount(groups).tolist(), strict=True)
    ]
    once["message"] = columns.worded(said)
    return once


def general(
    rule: str,
    severity: Severity,
    message: str,
    remedy: str | None = None,
    *,
    study: str | None = None,
    domain: str | None = None,
    file: str | None = None,
    variable: str | None = None,
    value: str | None = None,
    effect: Effect | None = None,
) -> pd.DataFrame:
    """One finding about a study, a file or the whole export."""
    place = {"STUDYID": study, FILE: file}
    return _table(1, place, rule, severity, message, remedy, domain, variable, value, effect)


def collect(parts: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """Findings as one table, each once, the gravest first and in a fixed order."""
    filled = [part for part in parts if len(part)]
    if not filled:
        return none()
    found = columns.stack(filled)
    held = {name: columns.array(values) for name, values in found.items()}
    first = np.flatnonzero(~columns.repeats(columns.groups_of(*held.values())))
    keys = [held[name] for name in _ORDER]
    # A value may come with a plan's own order, which means nothing beside other values.
    keys = [key.as_unordered() if getattr(key, "ordered", False) else key for key in keys]
    severity = columns.chosen([(held["severity"] == each, each) for each in SEVERITIES], len(found))
    order = ordering.by_keys(key[first] for key in (severity.as_ordered(), *keys))
    return found.take(first[order]).reset_index(drop=True)


def published(found: pd.DataFrame) -> pd.DataFrame:
    """The columns of `findings.csv`, with the place and the remedy folded into the message."""
    place = found["file"].astype("str") + ", row " + found["row"].astype("str") + ": "
    remedy = " " + found["remedy"].astype("str")
    message = place.fillna("") + found["message"].astype("str") + remedy.fillna("")
    return found.assign(message=message)[list(COLUMNS)]
