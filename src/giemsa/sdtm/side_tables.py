"""Tables that come with an export and are not domains: sites, studies, descriptions of files."""

from collections.abc import Iterable, Mapping
from pathlib import PurePosixPath
from typing import Any

import pandas as pd

from giemsa import columns
from giemsa.errors import DataError
from giemsa.files import numbers
from giemsa.files.missing import is_missing
from giemsa.files.options import ReadOptions
from giemsa.files.table import RawTable, distinct, respell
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
    texts = distinct(table.cells[name])
    variable = domain("DM").variable(name)
    identifies = bool(variable and variable.keep_na)
    texts = texts.mask(is_missing(texts, keep_na=identifies))
    if not identifies and texts.str.contains(",", regex=False).any():
        read = numbers.respell_numbers(texts, options.decimal, set())
        if read.choice and read.values.count() == texts.count():
            entry.setdefault("decimal", {})[name] = read.choice
            texts = read.values
    return respell(table.cells[name], texts)


def described(
    table: RawTable, code: str, side: Mapping[str, pd.DataFrame], size: int | None
) -> SourceDataset:
    """A table with what its own file says of it, and what `_datasets` and `_variables` add."""
    datasets = _rows_about(side.get("datasets"), "FILENAME", table.name)
    variables = _rows_about(side.get("variables"), "DATASET", table.name)
    names = columns.upper(columns.text(variables, "VARIABLE"))

    def stated(values: pd.Series) -> dict[str, Any]:
        given = names.notna() & values.notna()
        return dict(zip(names[given], values[given], strict=True))

    lengths = stated(columns.number(variables, "LENGTH"))
    return SourceDataset(
        name=table.name.upper(),
        domain=code,
        file=table.file,
        cells=table.cells,
        size=size,
        written=table.written,
        label=next(iter(columns.text(datasets, "LABEL").dropna()), table.label),
        variable_labels={**table.labels, **stated(columns.text(variables, "LABEL"))},
        variable_types={**table.types, **stated(columns.text(variables, "TYPE"))},
        variable_lengths={**table.lengths, **{name: int(n) for name, n in lengths.items()}},
    )


def _rows_about(table: pd.DataFrame | None, column: str, name: str) -> pd.DataFrame:
    if table is None:
        return pd.DataFrame()
    stems = columns.per_value(
        columns.text(table, column),
        lambda files: files.str.upper().str.replace(r"\.\w+$", "", regex=True),
    )
    return table[stems == name.upper()]
