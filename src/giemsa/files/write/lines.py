"""Rows as lines of text. Each distinct value is spelt once, and Arrow copies the cells in turn."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from giemsa import columns

BATCH_ROWS = 16_384
MOST_COMBINATIONS = 2**14
_ROWS_A_COMBINATION = 16
_EMPTY = pa.array([""])

# Each row's position among a column's spellings, -1 if missing, and those spellings.
Spelt = tuple[Any, Any]


def spell(values: pd.Series) -> Spelt:
    """Dates in ISO 8601, and numbers in the fewest digits that read back the same."""
    cells, kind = columns.array(values), values.dtype.kind
    if columns.is_text(cells) or kind == "b":
        text = columns.coded(cells)
        return text.codes, _strings(text.categories.array)
    if pd.isna(cells).all():
        return np.broadcast_to(np.int8(-1), len(cells)), _EMPTY[:0]
    encoded = pc.dictionary_encode(_array(cells), null_encoding="encode")
    distinct = encoded.dictionary
    codes = encoded.indices.to_numpy().astype(np.min_scalar_type(-len(distinct) - 1))
    if kind not in "Mf":
        return codes, _strings(distinct).fill_null(_EMPTY[0])
    plain = distinct.to_numpy(zero_copy_only=False)
    spelt = _dates(plain) if kind == "M" else _numbers(plain)
    return codes, pc.if_else(pd.isna(plain), _EMPTY[0], spelt)


def lines(spelt: Sequence[Spelt], missing: str, start: str = "", end: str = "") -> Iterator[Any]:
    """Buffers of whole lines, each of cells with commas between.

    Copying costs by the piece, so neighbouring columns of few spellings make one piece, which is
    spelt beforehand in all its combinations.
    """
    if not spelt or not (count := len(spelt[0][0])):
        return
    sizes = [len(cells) + 1 for _, cells in spelt]
    cells = _punctuated([cells for _, cells in spelt], missing, start, end)
    firsts = np.cumsum([0, *sizes])
    runs = _runs(sizes, min(MOST_COMBINATIONS, count // _ROWS_A_COMBINATION))
    combined = [
        _joined(cells, _combinations(sizes[run]) + firsts[run])
        if len(sizes[run]) > 1
        else cells[firsts[run.start] : firsts[run.stop]]
        for run in runs
    ]
    pieces, places = pa.concat_arrays(combined), np.cumsum([0, *map(len, combined[:-1])])
    for first in range(0, count, BATCH_ROWS):
        rows = slice(first, min(first + BATCH_ROWS, count))
        chosen = np.zeros((len(runs), rows.stop - first), dtype=np.int32)
        for run, place, key in zip(runs, places.tolist(), chosen, strict=True):
            for (codes, _), size in zip(spelt[run], sizes[run], strict=True):
                if size > 1:
                    key *= size
                    key += codes[rows]
                    key += 1
            key += place
        _, offsets, data = pc.take(pieces, chosen.T.ravel(), boundscheck=False).buffers()
        yield data[: np.frombuffer(offsets, np.int32)[chosen.size]]


def _punctuated(spellings: Sequence[Any], missing: str, start: str, end: str) -> Any:
    """Each column's spelling of missing and then its others, with what stands round them."""
    cells = pa.concat_arrays([part for own in spellings for part in (_EMPTY, own)])
    if missing:
        cells = pc.if_else(pc.equal(cells, _EMPTY[0]), missing, cells)
    at = np.arange(len(cells))
    before = pc.if_else(at <= len(spellings[0]), start, _EMPTY[0])
    after = pc.if_else(at >= len(cells) - len(spellings[-1]) - 1, end, ",")
    return pc.binary_join_element_wise(before, cells, after, _EMPTY[0])


def _runs(sizes: list[int], most: int) -> list[slice]:
    """The columns, in runs of one or of no more than `most` combinations."""
    runs = [slice(0, 1)]
    for stop in range(2, len(sizes) + 1):
        if math.prod(sizes[runs[-1].start : stop]) <= most:
            runs[-1] = slice(runs[-1].start, stop)
        else:
            runs.append(slice(stop - 1, stop))
    return runs


def _combinations(sizes: list[int]) -> Any:
    """A row for each way to choose one of each size, with the last changing fastest."""
    steps = [math.prod(sizes[at + 1 :]) for at in range(len(sizes))]
    return np.arange(math.prod(sizes))[:, np.newaxis] // steps % sizes


def _joined(cells: Any, positions: Any) -> Any:
    """One text for each row of `positions`."""
    ends = np.arange(0, positions.size + 1, positions.shape[1], dtype=np.int32)
    return pc.binary_join(pa.ListArray.from_arrays(ends, cells.take(positions.ravel())), _EMPTY[0])


def _dates(moments: Any) -> Any:
    whole_days = (np.isnat(moments) | (moments == moments.astype("datetime64[D]"))).all()
    return _strings(np.datetime_as_string(moments, "D" if whole_days else "s"))


def _numbers(numbers: Any) -> Any:
    # Arrow would write -0.0 as -0 and ten thousand million as 1e+10.
    whole = (np.abs(numbers) < 2**53) & (numbers == np.trunc(numbers))
    integers = _strings(np.where(whole, numbers, 0).astype(np.int64))
    return pc.if_else(whole, integers, _strings(numbers))


def _strings(values: Any) -> Any:
    return _array(values).cast(pa.string())


def _array(values: Any) -> Any:
    array = pa.array(values)
    return array.combine_chunks() if isinstance(array, pa.ChunkedArray) else array
