"""A table as it was saved, whatever the format."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.errors import FileError
from giemsa.files import limits
from giemsa.findings import FILE, RECORD, ROW

PLACE = (FILE, RECORD, ROW)
_ROW_NAME_HEADINGS = ("", "unnamed: 0", "...1", "__index_level_0__")


@dataclass(frozen=True)
class InputFile:
    """`name` is relative to the export, and is what messages show; `path` is where the bytes are."""

    name: str
    path: Path


@dataclass(frozen=True, eq=False)
class RawTable:
    """One file or sheet. Cells are trimmed categorical text, and only an empty one is missing.

    Numbers and dates that the format stored as such are spelt `1.5` and `2014-01-02`. Each row
    has its place in `_file`, `_record` and `_row`. `choices` says how the file was read.
    """

    name: str
    file: str
    cells: pd.DataFrame
    label: str | None = None
    labels: Mapping[str, str] = field(default_factory=dict)
    types: Mapping[str, str] = field(default_factory=dict)
    lengths: Mapping[str, int] = field(default_factory=dict)
    choices: Mapping[str, Any] = field(default_factory=dict)
    findings: tuple[pd.DataFrame, ...] = ()

    @property
    def names(self) -> list[str]:
        return [name for name in self.cells.columns if name not in PLACE]


def damaged(file: str, detail: object) -> FileError:
    cause = " ".join(str(detail).split())[:200].rstrip(".")
    return FileError(f"{file} is truncated or corrupt: {cause}. Save or copy it again.")


def spread(codes: Any, distinct: Any) -> pd.Series:
    """Categorical text from each cell's position in `distinct`, which may repeat or be missing."""
    positions, categories = pd.factorize(pd.Series(distinct, dtype="str"))
    narrow = np.append(positions, -1).astype(np.min_scalar_type(-len(categories) - 2))
    text = pd.Categorical.from_codes(
        narrow[codes], pd.Index(categories, dtype="str"), validate=False
    )
    return pd.Series(text, copy=False)


def distinct(values: pd.Series) -> pd.Series:
    return pd.Series(values.cat.categories, dtype="str")


def respell(values: pd.Series, spellings: pd.Series) -> pd.Series:
    """Replace each distinct value by its new spelling. An unchanged column is not copied."""
    if spellings.equals(distinct(values)):
        return values
    return spread(values.array.codes, spellings).set_axis(values.index)


def holding(values: pd.Series, chosen: Any) -> Any:
    """Which cells hold one of the chosen distinct values."""
    return np.append(np.asarray(chosen, dtype=bool), False)[values.array.codes]


def take_rows(cells: pd.DataFrame, keep: Any) -> pd.DataFrame:
    """Some rows, with no trace of the others among the categories."""
    kept = cells[keep].reset_index(drop=True)
    for name, values in kept.items():
        if isinstance(values.dtype, pd.CategoricalDtype):
            used = np.zeros(len(values.cat.categories) + 1, dtype=bool)
            used[values.array.codes] = True
            kept[name] = respell(values, distinct(values).where(used[:-1]))
    return kept


def assemble(
    name: str,
    file: str,
    header: Sequence[str],
    cells: Sequence[pd.Series],
    *,
    first_row: int = 2,
    choices: Mapping[str, Any],
    problems: Sequence[pd.DataFrame] = (),
    **metadata: Any,
) -> RawTable:
    """Make a table of text columns: trim it, and drop what is layout rather than data."""
    limits.enforce_columns(file, len(header))
    made, found = dict(choices), list(problems)
    count = len(cells[0]) if cells else 0
    named = _named(file, header, cells, first_row, made)
    frame = pd.DataFrame(named, index=pd.RangeIndex(count), copy=False)
    empty, repeated = _layout_rows(frame)
    frame[ROW] = np.arange(first_row, first_row + count, dtype=np.int32)
    if empty.any():
        made["empty_rows"] = int(empty.sum())
    if repeated.any():
        made["repeated_headers"] = int(repeated.sum())
        message = "The header is repeated among the records. Those rows were skipped."
        found.append(findings.general("FILE-REPEATED-HEADER", "note", message, file=file))
    if (empty | repeated).any():
        frame = take_rows(frame, ~(empty | repeated))
    place = {
        FILE: columns.constant(file, frame.index),
        RECORD: np.arange(1, len(frame) + 1, dtype=np.int32),
    }
    frame = frame.assign(**place)[[*named, *PLACE]]
    return RawTable(name, file, frame, choices=made, findings=tuple(found), **metadata)


def trim(values: pd.Series) -> pd.Series:
    trimmed = values.str.strip().str.strip("\ufeff\u200b\x00\x1a").str.strip()
    return trimmed.where(trimmed != "")


def _named(
    file: str,
    header: Sequence[str],
    cells: Sequence[pd.Series],
    first_row: int,
    made: dict[str, Any],
) -> dict[str, pd.Series]:
    named: dict[str, pd.Series] = {}
    seen: dict[str, str] = {}
    headings = trim(pd.Series(header, dtype="str")).fillna("")
    for number, (name, raw) in enumerate(zip(headings, cells, strict=True), 1):
        _enforce_length(file, name, raw, first_row)
        values = respell(raw, trim(distinct(raw)))
        size = len(values.cat.categories)
        if not name and not size:
            continue
        if not named and name.lower() in _ROW_NAME_HEADINGS and _are_row_names(values):
            made["row_names"] = "dropped"
            continue
        name = f"{name}_" if name in PLACE else name or f"COLUMN{number}"
        earlier = seen.setdefault(name.upper(), name)
        if earlier not in named:
            named[name] = values
        elif not named[earlier].astype("str").equals(values.astype("str")):
            raise FileError(f"{file} has two different columns named {name}. Rename or remove one.")
    return named


def _are_row_names(values: pd.Series) -> bool:
    numbers = distinct(values)
    return len(numbers) == values.count() and bool(numbers.str.fullmatch(r"0|[1-9]\d*").all())


def _enforce_length(file: str, name: str, values: pd.Series, first_row: int) -> None:
    lengths = values.cat.categories.str.len().to_numpy()
    longest = int(lengths.max(initial=len(name)))
    if longest > limits.CELL_CHARACTERS:
        row = first_row + int(holding(values, lengths == longest).argmax())
        place = f"{file}, row {row}, column {name[:40]}: the cell"
        remedy = "Shorten it, or close its quotation mark."
        limits.enforce(place, longest, limits.CELL_CHARACTERS, "characters", remedy)


def _layout_rows(frame: pd.DataFrame) -> tuple[Any, Any]:
    """The rows that are empty, and those that say the header again."""
    empty = np.ones(len(frame), dtype=bool)
    repeated = np.full(len(frame), frame.shape[1] > 1)
    for name, values in frame.items():
        if empty.any():
            empty &= values.array.codes < 0
        if repeated.any():
            repeated &= holding(values, values.cat.categories == name)
    return empty, repeated
