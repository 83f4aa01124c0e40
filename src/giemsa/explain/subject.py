"""One subject's rows of every dataset, and how values and source records are put in words."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from giemsa.adam.definition import Definition
from giemsa.output.stored import StoredOutput

# A row, without the columns in which it has no value.
Row = dict[str, Any]
# Columns that say whose row it is and where it came from, rather than what was found.
FRAMING = {"STUDYID", "USUBJID", "PARAMCD", "PARAM", "SRCDOM", "SRCSEQ", "TRTP", "TRTA", "STARTDT"}


@dataclass(frozen=True, eq=False)
class Subject:
    rows: Mapping[str, list[Row]]
    definitions: Mapping[str, Definition]
    plan: Mapping[str, Any]
    findings: list[Row]
    altered: list[Path]

    @property
    def adsl(self) -> Row:
        return self.rows["adsl"][0]

    def where(self, dataset: str, **values: str) -> list[Row]:
        return [row for row in self.rows.get(dataset, []) if values.items() <= row.items()]


def read_subject(folder: str | Path, usubjid: str, study: str | None = None) -> Subject:
    stored = StoredOutput(folder)
    keys = stored.find(usubjid.strip(), study)
    rows = {name: _rows(stored.rows(name, keys)) for name in stored.definitions}
    found = _rows(stored.findings(keys))
    return Subject(rows, stored.definitions, stored.plan, found, sorted(stored.altered))


def shown(value: Any) -> str:
    """Ten digits, so that a value never seems to lie on the wrong side of a threshold."""
    if isinstance(value, pd.Timestamp):
        return str(value.isoformat()).removesuffix("T00:00:00")
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def sources(rows: Iterable[Row]) -> str:
    """The rows' source records, as in `IN records INSEQ 4-17; VS record VSSEQ 1`."""
    by_domain: dict[str, set[float | None]] = {}
    for row in rows:
        if "SRCDOM" in row:
            by_domain.setdefault(row["SRCDOM"], set()).add(row.get("SRCSEQ"))
    parts = []
    for domain, found in by_domain.items():
        numbers = sorted(number for number in found if number is not None)
        if numbers:
            noun = "record" if len(numbers) == 1 else "records"
            parts.append(f"{domain} {noun} {domain}SEQ {_spans(numbers)}")
        if None in found:
            parts.append(f"{domain} (no sequence number)")
    return "; ".join(parts)


def _spans(numbers: list[float]) -> str:
    runs: list[list[float]] = []
    for number in numbers:
        if runs and number == runs[-1][-1] + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join("-".join(map(shown, sorted({run[0], run[-1]}))) for run in runs)


def _rows(frame: pd.DataFrame) -> list[Row]:
    records = frame.to_dict("records")
    return [{name: value for name, value in row.items() if pd.notna(value)} for row in records]
