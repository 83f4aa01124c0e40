"""From the columns of a file to a table: trimmed, and without what is layout rather than data."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.errors import FileError
from giemsa.files import limits
from giemsa.files.table import PLACE, RawTable, any_match, distinct, holding, respell, take_rows
from giemsa.files.text import composed
from giemsa.findings import FILE, RECORD, ROW

_ROW_NAME_HEADINGS = ("", "unnamed: 0", "...1", "__index_level_0__")
_BLANKS = " \t\r\n\v\f\x1a\u00a0\u2007\u2009\u200b\u202f\u3000\ufeff"
_UNTRIMMED = f"^[{_BLANKS}]|[{_BLANKS}]$|[^\\x00-\\x7f]"


def assemble(
    name: str,
    file: str,
    header: Sequence[str],
    cells: Sequence[pd.Series],
    *,
    rows: Sequence[int] | None = None,
    choices: Mapping[str, Any],
    problems: Sequence[pd.DataFrame] = (),
    **metadata: Any,
) -> RawTable:
    """Make a table of text columns. `rows` are their row numbers, if they do not simply follow."""
    limits.enforce_columns(file, len(header))
    made, found = dict(choices), list(problems)
    count, first = len(cells[0]) if cells else 0, made.get("header_row", 1) + 1
    numbers = np.arange(first, first + count, dtype="i4") if rows is None else np.array(rows, "i4")
    named: dict[str, pd.Series] = {}
    written = {}
    for position, (given, raw) in enumerate(zip(header, cells, strict=True), 1):
        heading = composed(given).strip(_BLANKS)
        _enforce_length(file, heading, raw, numbers)
        values = _trimmed(raw)
        if not heading and not len(values.dtype.categories):
            continue
        if not named and heading.lower() in _ROW_NAME_HEADINGS and _are_row_names(values):
            made["row_names"] = "dropped"
            continue
        if not heading:
            heading = f"COLUMN{position}"
            found.append(_about_unnamed(file, heading, values, numbers))
        heading = f"{heading}_" if heading in PLACE else heading
        if _is_new(file, heading, values, named):
            named[heading] = values
            if values is not raw:
                written[heading] = raw
    empty, repeated = _layout_rows(named, count)
    place = {FILE: columns.constant(file, pd.RangeIndex(count)), RECORD: numbers, ROW: numbers}
    frame = pd.DataFrame({**named, **place}, copy=False)
    if empty.any():
        made["empty_rows"] = int(empty.sum())
    if repeated.any():
        made["repeated_headers"] = int(repeated.sum())
        message = "The header is repeated among the records. Those rows were left out."
        found.append(
            findings.general("FILE-REPEATED-HEADER", "note", message, file=file, effect="set aside")
        )
    if (dropped := empty | repeated).any():
        frame = take_rows(frame, ~dropped)
        written = {key: raw[~dropped].reset_index(drop=True) for key, raw in written.items()}
    frame[RECORD] = np.arange(1, len(frame) + 1, dtype=np.int32)
    return RawTable(
        name, file, frame, written=written, choices=made, findings=tuple(found), **metadata
    )


def _trimmed(values: pd.Series) -> pd.Series:
    if not any_match(values, _UNTRIMMED):
        return values
    trimmed = distinct(values).map(composed).str.strip(_BLANKS)
    return respell(values, trimmed.where(trimmed != ""))


def _is_new(file: str, heading: str, values: pd.Series, named: dict[str, pd.Series]) -> bool:
    same = next((name for name in named if name.upper() == heading.upper()), None)
    if same and not named[same].astype("str").equals(values.astype("str")):
        raise FileError(f"{file} has two different columns named {heading}. Rename or remove one.")
    return same is None


def _about_unnamed(file: str, name: str, values: pd.Series, rows: Any) -> pd.DataFrame:
    first = int(values.notna().argmax())
    return findings.about(
        pd.DataFrame({FILE: [file], ROW: rows[first], name: values.iloc[first]}),
        "FILE-UNNAMED-COLUMN",
        "warning",
        f"A column with no heading holds values, and was kept as {name}.",
        "Check that this row's cells have not slipped sideways.",
        variable=name,
        effect="used",
    )


def _are_row_names(values: pd.Series) -> bool:
    numbers = distinct(values)
    return len(numbers) == values.count() and bool(numbers.str.fullmatch(r"0|[1-9]\d*").all())


def _enforce_length(file: str, name: str, values: pd.Series, rows: Any) -> None:
    remedy = "Shorten it, or close its quotation mark."
    limits.enforce(f"{file}: a heading", len(name), limits.CELL_CHARACTERS, "characters", remedy)
    if values.dtype.categories.nbytes > limits.CELL_CHARACTERS:
        lengths = distinct(values).str.len()
        if lengths.max() > limits.CELL_CHARACTERS:
            row = rows[holding(values, lengths == lengths.max()).argmax()]
            place = f"{file}, row {row}, column {name}: the cell"
            limits.enforce(place, lengths.max(), limits.CELL_CHARACTERS, "characters", remedy)


def _layout_rows(named: Mapping[str, pd.Series], count: int) -> tuple[Any, Any]:
    """The rows that are empty, and those that say the header again."""
    empty, repeated = np.ones(count, dtype=bool), np.full(count, len(named) > 1)
    for name, values in named.items():
        if empty.any():
            empty &= values.array.codes < 0
        if repeated.any():
            repeated &= name in values.dtype.categories and (values == name).to_numpy()
    return empty, repeated
