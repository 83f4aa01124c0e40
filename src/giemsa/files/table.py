"""A table as it was saved, whatever the format."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias
from weakref import WeakValueDictionary

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from giemsa import columns
from giemsa.errors import FileError
from giemsa.findings import FILE, RECORD, ROW

PLACE = (FILE, RECORD, ROW)
_EMPTY = pa.array([""], pa.large_string())
_IN_USE: WeakValueDictionary[tuple[Any, ...], pd.CategoricalDtype] = WeakValueDictionary()


@dataclass(frozen=True)
class InputFile:
    """`name` is what messages show, relative to the export; `path` is where the bytes are."""

    name: str
    path: Path

    @property
    def plain_name(self) -> str:
        """Without the extension of its compression."""
        return re.sub(r"(?i)\.(gz|bz2|xz)$", "", self.name)


@dataclass(frozen=True, eq=False)
class RawTable:
    """One file or sheet. Cells are trimmed categorical text, and only an empty one is missing.

    Numbers and dates that the format stored as such are spelt `1.5` and `2014-01-02`. Each row
    has its place in `_file`, `_record` and `_row`. `choices` says how the file was read.
    `written` has the columns that trimming changed, as they were written. Where a cell shows a
    value label, `codes` gives the stored code by column and label.
    """

    name: str
    file: str
    cells: pd.DataFrame
    label: str | None = None
    labels: Mapping[str, str] = field(default_factory=dict)
    types: Mapping[str, str] = field(default_factory=dict)
    lengths: Mapping[str, int] = field(default_factory=dict)
    written: Mapping[str, pd.Series] = field(default_factory=dict)
    codes: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    choices: Mapping[str, Any] = field(default_factory=dict)
    findings: tuple[pd.DataFrame, ...] = ()

    @property
    def names(self) -> list[str]:
        return [name for name in self.cells.columns if name not in PLACE]


@dataclass(frozen=True)
class Unreadable:
    """A file or sheet that could not be read. `start` is the text that it begins with."""

    file: str
    name: str
    start: str
    error: FileError


@dataclass(frozen=True)
class Ignored:
    """A file or sheet that gave no table. `doubtful` if it may well hold data."""

    file: str
    reason: str
    doubtful: bool = False


Found: TypeAlias = RawTable | Unreadable | Ignored


def empty(file: str) -> FileError:
    return FileError(f"{file} is empty. Export it again, or remove it.")


def damaged(file: str, detail: object) -> FileError:
    return FileError(f"{file} is truncated or corrupt: {_cause(detail)}. Save or copy it again.")


def unread(file: str, library: str, detail: object) -> FileError:
    """For a failure that does not show the file to be at fault."""
    return FileError(
        f"{file} could not be read by the library {library}: {_cause(detail)}. The file may be "
        "sound. If its own program opens it, save it from there as CSV."
    )


def _cause(detail: object) -> str:
    return " ".join(str(detail).split())[:200].rstrip(".") or type(detail).__name__


def spread(codes: Any, distinct: Any) -> pd.Series:
    """Categorical text from each cell's position in `distinct`, which may repeat or be empty."""
    places, dtype = categorised(distinct)
    return from_codes(places[codes], dtype)


def from_codes(codes: Any, dtype: pd.CategoricalDtype) -> pd.Series:
    return pd.Series(pd.Categorical.from_codes(codes, dtype=dtype, validate=False), copy=False)


def categorised(distinct: Any) -> tuple[Any, pd.CategoricalDtype]:
    """The code of each text, with a last one of -1, and the categories.

    These are sorted, so that they do not depend on the order of the rows.
    """
    given = pa.array(distinct, pa.large_string())
    chunks = given.chunks if isinstance(given, pa.ChunkedArray) else [given]
    # The empty text sorts first, and so gets the code -1.
    spellings = pa.concat_arrays([*chunks, _EMPTY]).fill_null(_EMPTY[0]).dictionary_encode()
    order = pc.array_sort_indices(spellings.dictionary)
    places = np.empty(len(order), np.min_scalar_type(-len(order) - 1))
    places[order.to_numpy()] = np.arange(-1, len(order) - 1)
    return places[spellings.indices.to_numpy()], _dtype(spellings.dictionary.take(order[1:]))


def _dtype(categories: pa.Array) -> pd.CategoricalDtype:
    """Columns with the same values share them. Most domains list the same subjects, and pandas
    builds and keeps a table of each list that it is given."""
    key = (len(categories), *(bytes(each or b"") for each in categories.buffers()))
    if (dtype := _IN_USE.get(key)) is None:
        index = pd.Index(pd.array(categories, dtype=columns.TEXT), copy=False)
        dtype = _IN_USE[key] = pd.CategoricalDtype(index)
    return dtype


def distinct(values: pd.Series) -> pd.Series:
    return pd.Series(values.dtype.categories.array, copy=False)


def matching(values: pd.Series, pattern: str) -> Any:
    """Which of the distinct values hold a match."""
    texts = values.dtype.categories.array
    if not len(texts):
        return np.zeros(0, dtype=bool)
    return np.asarray(pc.match_substring_regex(pa.array(texts), pattern))


def any_match(values: pd.Series, pattern: str) -> bool:
    """A quick test of whether a column needs closer attention."""
    return bool(matching(values, pattern).any())


def respell(values: pd.Series, spellings: pd.Series) -> pd.Series:
    """Replace each distinct value by its new spelling. An unchanged column is not copied."""
    if spellings.array.equals(values.dtype.categories.array):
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
