"""Tables that come with an export and are not domains: sites, studies, descriptions of files."""

import re
from collections.abc import Iterable, Mapping
from pathlib import PurePosixPath
from typing import Any

import pandas as pd

from giemsa import columns
from giemsa.errors import DataError
from giemsa.files import numbers
from giemsa.files.missing import is_missing, missing_pattern
from giemsa.files.options import ReadOptions
from giemsa.files.table import RawTable, any_match, distinct, respell
from giemsa.sdtm.domains import domain
from giemsa.sdtm.export import SourceDataset
from giemsa.sdtm.matching import side_table_name


def gather(
    tables: Iterable[RawTable], options: ReadOptions, inputs: dict[str, dict[str, Any]]
) -> dict[str, pd.DataFrame]:
    """The side tables by name, stacked if each study brings its own. Adds to `inputs`."""
    parts: dict[str, list[pd.DataFrame]] = {}
    files: dict[tuple[str, PurePosixPath], str] = {}
    for table in tables:
        name = side_table_name(table.name)
        if not name:
            continue
        other = files.setdefault((name, PurePosixPath(table.file).parent), table.file)
        if other != table.file:
            raise DataError(f"{other} and {table.file} are both the {name} table. Keep one.")
        inputs[table.file]["table"] = name
        cells = {each: _cleaned(table, each, options, inputs[table.file]) for each in table.names}
        parts.setdefault(name, []).append(pd.DataFrame(cells))
    return {name: columns.stack(frames) for name, frames in parts.items()}


def _cleaned(table: RawTable, name: str, options: ReadOptions, entry: dict[str, Any]) -> pd.Series:
    variable = domain("DM").variable(name)
    identifies = bool(variable and variable.keep_na)
    if not any_match(table.cells[name], rf"{missing_pattern(keep_na=identifies)}|,\d"):
        return table.cells[name]
    texts = distinct(table.cells[name])
    texts = texts.mask(is_missing(texts, keep_na=identifies))
    if not identifies:
        read = numbers.respell_numbers(
            texts, options.decimal, set(), comma_likely=table.choices.get("separator") == ";"
        )
        if read.choice and read.values.count() == texts.count():
            entry.setdefault("decimal", {})[name] = read.choice
            texts = read.values
    return respell(table.cells[name], texts)


def described(table: RawTable, code: str, side: Mapping[str, pd.DataFrame]) -> SourceDataset:
    """A table with what its own file says of it, and what `_datasets` and `_variables` add."""
    datasets = _rows_about(side.get("datasets"), "FILENAME", table.name)
    variables = _rows_about(side.get("variables"), "DATASET", table.name)

    def stated(column: str) -> dict[str, str]:
        given = (row for row in variables if "VARIABLE" in row and column in row)
        return {row["VARIABLE"].upper(): row[column] for row in given}

    digits = {name: re.match(r"[0-9]{1,9}", length) for name, length in stated("LENGTH").items()}
    return SourceDataset(
        name=table.name.upper(),
        domain=code,
        file=table.file,
        cells=table.cells,
        written=table.written,
        label=next((row["LABEL"] for row in datasets if "LABEL" in row), table.label),
        variable_labels={**table.labels, **stated("LABEL")},
        variable_types={**table.types, **stated("TYPE")},
        variable_lengths={**table.lengths, **{name: int(n[0]) for name, n in digits.items() if n}},
    )


def _rows_about(table: pd.DataFrame | None, column: str, name: str) -> list[dict[str, str]]:
    """The filled cells of each row in which `column` names the dataset or its file."""
    if table is None or column not in table:
        return []
    rows = [
        {key: cell for key, cell in zip(table.columns, row, strict=True) if isinstance(cell, str)}
        for row in table.to_numpy()
    ]
    return [row for row in rows if PurePosixPath(row.get(column, "")).stem.upper() == name.upper()]
