"""The account of everything in the raw data that did not reach SDTM as it stood."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.findings import FILE, ROW, SEVERITIES, Effect, Severity
from giemsa.sdtm.raw_cells import EFFECTS

COLUMNS = ("severity", "kind", "file", "column", "value", "count", "rows", "message", "effect")
RANGES_A_LINE = 1_000


@dataclass(frozen=True)
class Cause:
    """`effect` is needed only where the kind does not settle it."""

    severity: Severity
    kind: str
    message: str
    column: str | None = None
    effect: Effect | None = None


class Account:
    """Gathers causes with the raw rows they concern. A row counts once for each cause and value."""

    def __init__(self) -> None:
        self._lines: list[dict[str, Any]] = []
        self._rows: dict[Cause, list[pd.DataFrame]] = {}

    def add(
        self, cause: Cause, file: str | None, count: int | None = None, value: str | None = None
    ) -> None:
        """One line about a whole file or column."""
        self._lines.append({**vars(cause), "file": file, "value": value, "count": count})

    def add_rows(
        self, cause: Cause, places: pd.DataFrame, which: Any, values: pd.Series | None = None
    ) -> None:
        """The chosen rows of `places`, which has their file and row, listed by their value."""
        which = np.asarray(which, dtype=bool)
        if which.any():
            rows = places.loc[which, [FILE, ROW]]
            shown = columns.constant(None, rows.index) if values is None else values[which]
            self._rows.setdefault(cause, []).append(rows.assign(value=columns.as_text(shown)))

    def table(self) -> pd.DataFrame:
        lines = [*self._lines, *(line for cause in self._rows for line in self._listed(cause))]
        types = dict.fromkeys(COLUMNS, "str") | {"count": "Int64"}
        table = pd.DataFrame(lines, columns=list(COLUMNS)).astype(types).drop_duplicates()
        table["effect"] = table["effect"].fillna(table["kind"].map(EFFECTS).astype("str"))
        return table.sort_values(
            ["severity", "kind", "file", "column", "message", "value"],
            key=lambda values: (
                values.map(SEVERITIES.index) if values.name == "severity" else values
            ),
            kind="stable",
            ignore_index=True,
        )

    def _listed(self, cause: Cause) -> Iterator[dict[str, Any]]:
        rows = columns.stack(self._rows[cause]).drop_duplicates()
        rows["group"] = columns.group_numbers(rows[[FILE, "value"]])
        rows = rows.sort_values(["group", ROW])
        starts = (rows["group"].diff() != 0) | (rows[ROW].diff() != 1)
        runs = rows[starts].assign(count=np.bincount(starts.cumsum())[1:])
        last = "-" + (runs[ROW] + runs["count"] - 1).astype("str")
        runs["rows"] = runs[ROW].astype("str") + last.where(runs["count"] > 1, "")
        part = runs.groupby("group").cumcount() // RANGES_A_LINE
        lines = runs.groupby(["group", part]).agg(
            file=(FILE, "first"),
            value=("value", "first"),
            count=("count", "sum"),
            rows=("rows", ", ".join),
        )
        return (vars(cause) | line for line in lines.to_dict("records"))


def summarise(account: pd.DataFrame, shown: int = 6) -> list[str]:
    """One line for each kind of cause, with its count and its first few names."""
    lines = []
    for (severity, kind), group in account.groupby(["severity", "kind"], sort=False):
        valued = (group["column"] + " = " + group["value"].str[:30]).fillna(group["value"])
        names = valued.fillna(group["column"]).fillna(group["file"]).dropna().unique().tolist()
        count = group["count"].sum() if group["rows"].notna().any() else len(names)
        more = f" and {len(names) - shown:,} more" if len(names) > shown else ""
        lines.append(f"{severity}: {kind}: {count:,} ({', '.join(names[:shown])}{more})")
    return lines
