"""Waivers: findings that have been answered. They stay in the findings, as notes.

A waiver names a record by what it holds and never by its row, so it survives a re-sorted file.
"""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import pandas as pd
import yaml
from pydantic import StringConstraints

from giemsa import columns, findings
from giemsa.errors import FileError, PlanError
from giemsa.files.reading import read_tables
from giemsa.files.yaml import read_yaml
from giemsa.findings import FILE, RECORD, ROW
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy.subjects import positions
from giemsa.specs import Spec, in_format, parse
from giemsa.validation.wording import finding

FORMAT = 1
# A waiver's keys: the column of the findings that each matches, and its heading in the workbook.
KEYS = {
    "rule": ("rule", "Rule"),
    "study": ("STUDYID", "Study"),
    "subject": ("USUBJID", "Subject"),
    "domain": ("domain", "Domain"),
    "sequence": ("sequence", "Sequence"),
    "day": ("day", "Day"),
    "variable": ("variable", "Variable"),
    "value": ("value", "Value"),
}
REPLY, STANDS = "Reply", "Stands as it is? (Y/N)"
# In a row of the workbook that stands for many findings, a key that differs among them.
ANY = "(all)"
_SEQUENCE, _DAY = ("--SEQ",), ("--STDY", "--DY", "--STDTC", "--DTC", "VISITDY")
Filled = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]


class Waiver(Spec):
    """A key that is left out matches anything. One that is empty matches only an empty cell."""

    rule: Filled
    study: str | None = None
    subject: str | None = None
    domain: str | None = None
    sequence: str | None = None
    day: str | None = None
    variable: str | None = None
    value: str | None = None
    reason: Filled


class _File(Spec):
    format: int
    waivers: tuple[Waiver, ...]


def read_waivers(paths: Iterable[str | Path]) -> tuple[Waiver, ...]:
    """From YAML files, and from answered query workbooks."""
    found: list[Waiver] = []
    for path in map(Path, paths):
        if not path.is_file():
            raise FileError(f"The waiver file {path} does not exist.")
        if path.suffix.lower() not in (".yaml", ".yml"):
            found += _from_queries(path)
            continue
        content = in_format(read_yaml(path), FORMAT, path, "a waiver file")
        found += parse(_File, content, str(path)).waivers
    return tuple(dict.fromkeys(found))


def as_yaml(waivers: Iterable[Waiver]) -> str:
    listed = [waiver.model_dump(exclude_none=True) for waiver in waivers]
    content = {"format": FORMAT, "waivers": listed}
    return yaml.safe_dump(content, sort_keys=False, allow_unicode=True, width=100)


def _from_queries(path: Path) -> list[Waiver]:
    headings = {key: heading for key, (_, heading) in KEYS.items()}
    wanted = [*headings.values(), REPLY, STANDS]
    sheets = [table for table in read_tables(path).tables if set(wanted) <= set(table.names)]
    if not sheets:
        raise FileError(
            f"{path} is neither a YAML waiver file nor a query workbook, which has the columns "
            f"{', '.join(wanted)}."
        )
    waivers = []
    for sheet in sheets:
        cells = sheet.cells[[*wanted, ROW]].astype("str").fillna("")
        for row in cells[cells[STANDS] != ""].to_dict("records"):
            place, answer = f"{sheet.file}, row {row[ROW]}", row[STANDS].upper()
            if answer not in ("Y", "YES", "N", "NO"):
                raise PlanError(f"{place}: '{STANDS}' is '{row[STANDS]}'. Write Y or N.")
            if answer.startswith("N"):
                continue
            if not row[REPLY]:
                raise PlanError(f"{place}: a finding can stand only with a reason in '{REPLY}'.")
            keys = {key: row[name] for key, name in headings.items() if row[name] != ANY}
            waivers.append(parse(Waiver, {**keys, "reason": row[REPLY]}, place))
    return waivers


def identified(found: pd.DataFrame, export: Export) -> pd.DataFrame:
    """The findings with the `sequence` number and `day` of their records, as written."""
    places = found[["file", "record"]].set_axis([FILE, RECORD], axis=1)
    added: dict[str, list[tuple[Any, pd.Series]]] = {"sequence": [], "day": []}
    for source in export.sources:
        ours = (found["file"] == source.file) & found["record"].notna()
        if not ours.any():
            continue
        cells = source.cells[source.cells[RECORD].isin(places[RECORD][ours].to_numpy(int))]
        cells = cells.reset_index(drop=True)
        at = positions(places.astype({RECORD: float}), cells, [FILE, RECORD])
        for key, variables in (("sequence", _SEQUENCE), ("day", _DAY)):
            texts = (columns.text(cells, name.replace("--", source.domain)) for name in variables)
            written = columns.per_value(
                columns.coalesce(*texts), lambda c: c.str.removesuffix(".0")
            )
            added[key].append((ours, written.reindex(at).set_axis(found.index)))
    return found.assign(**{key: columns.choose(cases, found.index) for key, cases in added.items()})


def waive(found: pd.DataFrame, waivers: tuple[Waiver, ...]) -> pd.DataFrame:
    """`found` is as `identified` gives it. A finding that is waived has its reason in `waived`."""
    names = {key: column for key, (column, _) in KEYS.items()}
    table = pd.DataFrame([each.model_dump() for each in waivers], columns=[*names, "reason"])
    table = table.astype("str")
    chosen, used = np.full(len(found), -1), np.zeros(len(table), dtype=bool)
    for _, alike in table.groupby(columns.group_numbers(table.notna())):
        keys = [key for key in names if alike[key].notna().all()]
        theirs = pd.DataFrame({key: _trimmed(found[names[key]]) for key in keys})
        ours = pd.DataFrame({key: _trimmed(alike[key]) for key in keys})
        groups = columns.group_numbers(columns.stack([ours, theirs]))
        own, others = groups[: len(ours)], groups[len(ours) :]
        first = pd.Series(alike.index, index=own).groupby(level=0).first()
        chosen = np.where(chosen < 0, first.reindex(others, fill_value=-1), chosen)
        used[alike.index] = np.isin(own, others)
    reason = columns.as_text(table["reason"]).reindex(chosen).set_axis(found.index)
    waived = reason.notna()
    if not len(table):
        return found.assign(waived=reason)
    text = found.loc[waived, ["message", "severity"]].astype("str")
    message = (
        "Waived " + text["severity"] + ": " + text["message"]
        + " Reason: " + reason[waived].astype("str")
    )  # fmt: skip
    unused = table[~used]
    stale = finding(
        "WAIVER-UNUSED",
        unused.rename(columns=names).replace("", None),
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
