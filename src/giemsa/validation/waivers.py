"""Waivers: findings that have been answered. They stay in the findings, as notes.

A waiver names a record by what it holds and never by its row, so it survives a re-sorted file.
"""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import pandas as pd
import yaml
from pydantic import StringConstraints

from giemsa import columns, findings
from giemsa.files.yaml import read_yaml
from giemsa.specs import Spec, in_format, parse
from giemsa.validation.identity import marks
from giemsa.validation.wording import finding

FORMAT = 1
# A waiver's keys, and the column of the findings that each matches.
KEYS = {
    "rule": "rule",
    "study": "STUDYID",
    "subject": "USUBJID",
    "domain": "domain",
    "sequence": "sequence",
    "day": "day",
    "variable": "variable",
    "value": "value",
}
Filled = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]


class Waiver(Spec):
    """A key that is left out matches anything. One that is empty matches only an empty cell.

    One made from a reply has `findings`, the marks of those that were asked about, and covers
    just them.
    """

    rule: Filled
    study: str | None = None
    subject: str | None = None
    domain: str | None = None
    sequence: str | None = None
    day: str | None = None
    variable: str | None = None
    value: str | None = None
    reason: Filled
    findings: tuple[str, ...] | None = None


class _File(Spec):
    format: int
    waivers: tuple[Waiver, ...]


def from_yaml(path: Path) -> tuple[Waiver, ...]:
    content = in_format(read_yaml(path), FORMAT, path, "a waiver file")
    return parse(_File, content, str(path)).waivers


def as_yaml(waivers: Iterable[Waiver]) -> str:
    listed = [waiver.model_dump(mode="json", exclude_none=True) for waiver in waivers]
    content = {"format": FORMAT, "waivers": listed}
    return yaml.safe_dump(content, sort_keys=False, allow_unicode=True, width=100)


def _table(waivers: Sequence[Waiver]) -> pd.DataFrame:
    return pd.DataFrame([vars(each) for each in waivers], columns=[*KEYS, "reason"]).astype("str")


def matched(found: pd.DataFrame, waivers: Sequence[Waiver]) -> tuple[Any, Any]:
    """For each finding the position of its waiver, or -1; for each waiver, whether it is used."""
    chosen, used = np.full(len(found), -1), np.zeros(len(waivers), dtype=bool)
    owners = {mark: n for n, each in enumerate(waivers) for mark in each.findings or ()}
    if owners:
        chosen = found["mark"].astype("str").map(owners).fillna(-1).to_numpy(int)
        present = set(found["mark"].dropna())
        used[:] = [not present.isdisjoint(each.findings or ()) for each in waivers]
    table = _table(waivers).loc[[each.findings is None for each in waivers]]
    for _, alike in table.groupby(columns.group_numbers(table.notna())):
        keys = [key for key in KEYS if alike[key].notna().all()]
        theirs = pd.DataFrame({key: _trimmed(found[KEYS[key]]) for key in keys})
        ours = pd.DataFrame({key: _trimmed(alike[key]) for key in keys})
        groups = columns.group_numbers(columns.stack([ours, theirs]))
        own, others = groups[: len(ours)], groups[len(ours) :]
        first = pd.Series(alike.index, index=own).groupby(level=0).first()
        chosen = np.where(chosen < 0, first.reindex(others, fill_value=-1), chosen)
        used[alike.index] = np.isin(own, others)
    return chosen, used


def waive(found: pd.DataFrame, waivers: tuple[Waiver, ...]) -> pd.DataFrame:
    """`found` is as `identified` gives it. A finding that is waived has its reason in `waived`.

    Each error and warning gains its `mark`, and keeps its own words and severity in `question` and
    `asked_as`.
    """
    asked = found["severity"] != "note"
    found = found.assign(
        mark=columns.as_text(marks(found[asked]).reindex(found.index)),
        question=found["message"].where(asked),
        asked_as=found["severity"].where(asked),
    )
    if not waivers:
        return found.assign(waived=columns.constant(None, found.index))
    table, (chosen, used) = _table(waivers), matched(found, waivers)
    reason = columns.as_text(table["reason"]).reindex(chosen).set_axis(found.index)
    waived = reason.notna()
    text = found.loc[waived, ["message", "severity"]].astype("str")
    message = (
        "Waived " + text["severity"] + ": " + text["message"]
        + " Reason: " + reason[waived].astype("str")
    )  # fmt: skip
    unused = table[~used]
    stale = finding(
        "WAIVER-UNUSED",
        unused.rename(columns=KEYS).replace("", None),
        value=unused["rule"],
        name=unused["rule"],
        reason=unused["reason"],
    )
    marked = found.assign(
        severity=columns.choose([(waived, "note"), (True, found["severity"])], found.index),
        message=columns.coalesce(message.reindex(found.index), found["message"]),
        remedy=found["remedy"].mask(waived),
        waived=reason,
    )
    return findings.collect([marked, stale])


def _trimmed(values: pd.Series) -> pd.Series:
    """A workbook cannot tell a cell of spaces from an empty one."""
    return columns.per_value(values, lambda cells: cells.str.strip().replace("", None))
