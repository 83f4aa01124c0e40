"""SAS transport files, version 5. Its limits are met here: the library would cut in silence."""

import re
from dataclasses import dataclass
from itertools import count, zip_longest
from pathlib import Path

import pandas as pd

from giemsa import columns
from giemsa.errors import FileError
from giemsa.files.write.table import Column, OutputTable

NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]{0,7}")
MAX_NAME, MAX_LABEL, MAX_TEXT, MAX_COLUMNS = 8, 40, 200, 9999
LARGEST, SMALLEST = 7.2e75, 5.4e-79
EPOCH = pd.Timestamp("1960-01-01").as_unit("s")


@dataclass(frozen=True, eq=False)
class Fitted:
    """A table within the limits. `continued` names the columns in which long text goes on."""

    table: OutputTable
    continued: dict[str, list[str]]
    changes: list[str]


def fit(table: OutputTable) -> Fitted:
    """Spread long text over more columns and shorten long labels. Refuse what would lose data."""
    _check_names(table)
    table.check_range("a SAS transport file", LARGEST, SMALLEST)
    changes: list[str] = []

    def label(owner: str, text: str) -> str:
        if (short := _cut(text, MAX_LABEL)) != text:
            changes.append(f"The label of {owner} is over {MAX_LABEL} bytes, and reads '{short}'.")
        return short

    frame, labels, continued = {}, {}, {}
    taken = {column.name.upper() for column in table.columns}
    for column in table.columns:
        owner = f"{table.name}.{column.name}"
        frame[column.name], labels[column.name] = column.values, label(owner, column.label)
        if column.kind != "text" or column.width <= MAX_TEXT:
            continue
        frame[column.name], *rest = _spread(column)
        names = continued[column.name] = [_free_name(column.name, taken) for _ in rest]
        for number, (name, values) in enumerate(zip(names, rest, strict=True), start=2):
            frame[name], labels[name] = values, f"{column.name}, Part {number}"
        changes.append(f"{owner} has text over {MAX_TEXT} bytes. It goes on in {', '.join(names)}.")
    if len(frame) > MAX_COLUMNS:
        raise FileError(f"{table.name} is too wide for a SAS transport file. Write another format.")
    title = label(table.name, table.label)
    whole = OutputTable(
        table.name, title, pd.DataFrame(frame, copy=False), labels, table.keys, table.times
    )
    return Fitted(whole, continued, changes)


def write_xpt(fitted: Fitted, path: Path) -> None:
    import pyreadstat

    table = fitted.table
    try:
        pyreadstat.write_xport(
            pd.DataFrame({column.name: _stored(column) for column in table.columns}),
            path,
            file_label=table.label,
            column_labels={column.name: column.label for column in table.columns},
            table_name=table.name,
            file_format_version=5,
            variable_format={c.name: c.sas_format for c in table.columns if c.sas_format},
        )
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError) as error:
        raise FileError(f"Cannot write {path.name}: {error}. Write another format.") from None


def _stored(column: Column) -> pd.Series:
    if column.kind == "text":
        return column.text.astype("str").fillna("")
    if column.kind == "number":
        return column.numbers
    seconds = (column.values.dt.as_unit("s") - EPOCH).dt.total_seconds()
    return seconds / 86_400 if column.kind == "date" else seconds


def _check_names(table: OutputTable) -> None:
    names = [column.name for column in table.columns]
    upper = [name.upper() for name in names]
    bad = [name for name in (table.name, *names) if not NAME.fullmatch(name)]
    if bad := bad + [name for name in names if upper.count(name.upper()) > 1]:
        raise FileError(
            f"{table.name} cannot be a SAS transport file, because of {', '.join(bad)}. Names "
            f"must be distinct in any letter case, with at most {MAX_NAME} letters, digits or "
            "underscores. Rename them, or write another format."
        )


def _spread(column: Column) -> list[pd.Series]:
    pieces = [_pieces(cell) for cell in column.text.cat.categories]
    return [
        columns.per_value(column.text, lambda _, part=part: pd.Series(part, dtype="str"))  # type: ignore[misc]
        for part in zip_longest(*pieces)
    ]


def _pieces(text: str) -> list[str]:
    pieces = []
    while len(text.encode()) > MAX_TEXT:
        piece = _cut(text, MAX_TEXT)
        # SAS drops blanks at the end of a value, so they open the next piece.
        pieces.append(piece.rpartition(" ")[0].rstrip() or piece.rstrip() or piece)
        text = text[len(pieces[-1]) :]
    return [*pieces, text]


def _cut(text: str, size: int) -> str:
    return text.encode()[:size].decode(errors="ignore")


def _free_name(name: str, taken: set[str]) -> str:
    numbered = (f"{name[: MAX_NAME - len(str(number))]}{number}" for number in count(1))
    free = next(each for each in numbered if each.upper() not in taken)
    taken.add(free.upper())
    return free
