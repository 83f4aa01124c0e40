"""Stata files in format 118, which holds Unicode and opens in Stata 14 and later."""

import re
from pathlib import Path

import pandas as pd

from giemsa.errors import FileError
from giemsa.files.write.table import Column, OutputTable

NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]{0,31}")
MAX_LABEL = 80
LARGEST = 8.98e307
DATE_FORMATS = {"date": "td", "datetime": "tc"}


def write_dta(table: OutputTable, path: Path) -> list[str]:
    """Text stays text, so that a value is the same in every format."""
    if bad := [column.name for column in table.columns if not NAME.fullmatch(column.name)]:
        raise FileError(
            f"Stata does not allow the names {', '.join(bad)} in {table.name}. Rename them, or "
            "write another format."
        )
    table.check_range("a Stata file", LARGEST)
    labels = {column.name: column.label for column in table.columns}
    pd.DataFrame({column.name: _stored(column) for column in table.columns}).to_stata(
        path,
        write_index=False,
        version=118,
        data_label=table.label[:MAX_LABEL],
        variable_labels={name: label[:MAX_LABEL] for name, label in labels.items()},
        convert_dates={c.name: DATE_FORMATS[c.kind] for c in table.of_kind("date", "datetime")},
    )
    return [
        f"The label of {name} was cut to {MAX_LABEL} characters."
        for name, label in [(table.name, table.label), *labels.items()]
        if len(label) > MAX_LABEL
    ]


def _stored(column: Column) -> pd.Series:
    if column.kind == "text":
        return column.text.astype(object).fillna("")
    return column.numbers if column.kind == "number" else column.values
