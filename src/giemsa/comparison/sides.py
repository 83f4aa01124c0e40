"""One side of a comparison: an output folder of giemsa, or a folder of anyone's ADaM."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from giemsa import columns
from giemsa.analyses.results import COLUMNS
from giemsa.errors import FileError
from giemsa.files.dates import respell_dates
from giemsa.files.missing import is_missing
from giemsa.files.numbers import respell_numbers
from giemsa.files.reading import read_tables
from giemsa.files.table import RawTable
from giemsa.files.write import manifest
from giemsa.output.stored import StoredOutput, read_typed
from giemsa.sdtm.tidy import KEYS

RESULT_NUMBERS = ("value", "lower", "upper", "p", "events", "n")
# It lists where values came from, and holds none.
SOURCES = "adsrc"


@dataclass(frozen=True)
class Side:
    """Datasets are read one at a time. Only a folder that giemsa wrote has a `manifest`."""

    datasets: Mapping[str, Callable[[], pd.DataFrame]]
    keys: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    manifest: Mapping[str, Any] | None = None
    results: pd.DataFrame | None = None
    unread: tuple[str, ...] = ()


def open_side(path: Path) -> Side:
    if not path.exists():
        raise FileError(f"{path} does not exist. Give an output folder, or a folder of ADaM.")
    written = manifest.read(path)
    return _foreign(path) if written is None else _own(path, written)


def _own(path: Path, written: Mapping[str, Any]) -> Side:
    stored, results = StoredOutput(path), None
    if "results.csv" in written["files"]:
        types = {name: "number" if name in (*RESULT_NUMBERS, "at") else "text" for name in COLUMNS}
        results = read_typed(path / "results.csv", {}, types, {})
    names = [name for name in stored.definitions if name != SOURCES]
    return Side(
        {name: partial(stored.rows, name, {}) for name in names},
        {name: stored.definitions[name].keys for name in names},
        written,
        results,
    )


def _foreign(path: Path) -> Side:
    reading = read_tables(path)
    tables: dict[str, RawTable] = {}
    unread = [each.file for each in reading.ignored]
    for table in reading.tables:
        name = table.name.lower()
        if not name.startswith("ad") or "USUBJID" not in map(str.upper, table.names):
            unread.append(table.file)
        elif name in tables:
            raise FileError(f"{tables[name].file} and {table.file} are both {name}. Keep one.")
        elif name != SOURCES:
            tables[name] = table
    if not tables:
        raise FileError(
            f"{path} holds no analysis dataset. Give a folder that `giemsa run` wrote, or one "
            "with files such as adsl.xpt that have a column USUBJID."
        )
    datasets = {name: partial(_cells, table) for name, table in tables.items()}
    return Side(datasets, unread=tuple(unread))


def _cells(table: RawTable) -> pd.DataFrame:
    cleaned = {
        name.upper(): columns.per_value(table.cells[name], partial(_respelt, table, name.upper()))
        for name in table.names
    }
    return pd.DataFrame(cleaned)


def _respelt(table: RawTable, name: str, cells: pd.Series) -> pd.Series:
    """Missing values, dates and numbers as giemsa spells them. What is in doubt stays as it is."""
    cells = cells.mask(is_missing(cells, keep_na=name in (*KEYS, "PARAMCD", "COUNTRY")))
    if name.endswith(("DT", "DTM")):
        return respell_dates(cells, None).values.fillna(cells).str.removesuffix("T00:00:00")
    given = cells.dropna()
    if table.choices.get("separator") == ";" and given.str.contains(",", regex=False).any():
        numbers = respell_numbers(given, None, set(), comma_likely=True).values
        if numbers.notna().all():
            cells, given = numbers.reindex(cells.index), numbers
    # A key must be spelt alike on both sides, and some programs write day 1 as 1.0.
    return cells.str.removesuffix(".0") if given.str.fullmatch(r"-?\d+\.0").all() else cells
