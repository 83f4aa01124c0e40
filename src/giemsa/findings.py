"""Findings: what is wrong with the data, what was set aside and what was assumed, as a table."""

from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

import pandas as pd

from giemsa import columns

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

Text: TypeAlias = str | pd.Series | None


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
    effect: Effect | pd.Series | None = None,
) -> pd.DataFrame:
    """One finding for each row of `records`, which gives the study, subject and place it has.

    A Series is matched to `records` by index. `value` defaults to the records' own `variable`.
    """
    if value is None and isinstance(variable, str) and variable in records:
        value = records[variable]

    def column(given: Text) -> pd.Series:
        if isinstance(given, pd.Series):
            aligned = given if given.index.equals(records.index) else given.loc[records.index]
            return columns.as_text(aligned).cat.remove_unused_categories()
        return columns.constant(given, records.index)

    found = {
        "rule": column(rule),
        "severity": column(severity),
        "STUDYID": column(records.get("STUDYID")),
        "USUBJID": column(records.get("USUBJID")),
        "domain": column(domain),
        "file": column(records.get(FILE)),
        "record": columns.number(records, RECORD).astype("Int64"),
        "variable": column(variable),
        "value": column(value),
        "message": column(message),
        "effect": column(effect),
        "remedy": column(remedy),
        "row": columns.number(records, ROW).astype("Int64"),
    }
    return pd.DataFrame({name: values.array for name, values in found.items()})


def tally(
    records: pd.DataFrame,
    rule: str,
    severity: Severity,
    message: Text,
    remedy: Text = None,
    **details: Any,
) -> pd.DataFrame:
    """As `about`, but once for each study and value, with the number of records concerned."""
    each = about(records.filter(["STUDYID"]), rule, severity, message, remedy, **details)
    groups = pd.Series(columns.group_numbers(each))
    counts = groups.value_counts().sort_index()
    once = each[~groups.duplicated()].reset_index(drop=True)
    said = counts.map(lambda n: f" This concerns {n:,} record{'s' * (n > 1)}.").astype("str")
    return once.assign(message=columns.as_text(once["message"].astype("str") + said))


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
    place = pd.DataFrame({"STUDYID": [study], FILE: [file]}, dtype="str")
    return about(
        place, rule, severity, message, remedy,
        domain=domain, variable=variable, value=value, effect=effect,
    )  # fmt: skip


def collect(parts: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """Findings as one table, each once, the gravest first and in a fixed order."""
    filled = [part for part in parts if len(part)]
    if not filled:
        return about(pd.DataFrame(), "", "note", None)
    found = columns.stack(filled).drop_duplicates()
    order = ["severity", "rule", "STUDYID", "domain", "file", "record", "USUBJID", "variable"]
    return found.sort_values([*order, "value", "message"], key=_sort_key, ignore_index=True)


def published(found: pd.DataFrame) -> pd.DataFrame:
    """The columns of `findings.csv`, with the place and the remedy folded into the message."""
    place = found["file"].astype("str") + ", row " + found["row"].astype("str") + ": "
    remedy = " " + found["remedy"].astype("str")
    message = place.fillna("") + found["message"].astype("str") + remedy.fillna("")
    return found.assign(message=message)[list(COLUMNS)]


def _sort_key(values: pd.Series) -> pd.Series:
    if not isinstance(values.dtype, pd.CategoricalDtype):
        return values
    order = SEVERITIES if values.name == "severity" else values.cat.categories.sort_values()
    return values.cat.set_categories(order)
