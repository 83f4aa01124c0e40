"""Rows as lines of text. Each distinct value is spelt once, and Arrow joins the cells."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from giemsa import columns

BATCH_ROWS = 16_384
MOST_PAIRS = 2**15 - 1

# Each row's position among a column's spellings, -1 if missing, and those spellings.
Spelt = tuple[Any, Any]


def spell(values: pd.Series) -> Spelt:
    """Dates in ISO 8601, and numbers in the fewest digits that read back the same."""
    if columns.is_text(values) or values.dtype.kind == "b":
        text = columns.as_text(values).array
        return text.codes, _strings(text.categories)
    codes, distinct = pd.factorize(values)
    codes = codes.astype(np.min_scalar_type(-len(distinct) - 1))
    if values.dtype.kind == "M":
        whole_days = (distinct == distinct.normalize()).all()
        spelt = np.datetime_as_string(distinct.to_numpy(), "D" if whole_days else "s")
        return codes, _strings(spelt)
    numbers = distinct.to_numpy()
    if values.dtype.kind != "f":
        return codes, _strings(numbers)
    # Arrow would write -0.0 as -0 and ten thousand million as 1e+10.
    whole = (np.abs(numbers) < 2**53) & (numbers == np.trunc(numbers))
    integers = _strings(np.where(whole, numbers, 0).astype(np.int64))
    return codes, pc.if_else(whole, integers, _strings(numbers))


def lines(spelt: Sequence[Spelt], missing: str, start: str = "", end: str = "") -> Iterator[Any]:
    """Buffers of whole lines, each of cells with commas between."""
    choices: list[Spelt] = []
    for position, (codes, cells) in enumerate(spelt, start=1):
        cells = pa.concat_arrays(
            [pa.array([missing]), pc.if_else(pc.equal(cells, ""), missing, cells)]
        )
        before, after = start if position == 1 else "", end if position == len(spelt) else ","
        cells, codes = (
            pc.binary_join_element_wise(before, cells, after, ""),
            _from_zero(codes, cells),
        )
        if choices and len(choices[-1][1]) * len(cells) <= min(MOST_PAIRS, len(codes)):
            codes, cells = _paired(choices.pop(), (codes, cells))
        choices.append((codes, cells))
    for first in range(0, len(spelt[0][0]) if spelt else 0, BATCH_ROWS):
        rows = slice(first, first + BATCH_ROWS)
        parts = [pc.take(cells, codes[rows], boundscheck=False) for codes, cells in choices]
        joined = pc.binary_join_element_wise(*parts, "")
        _, offsets, data = joined.buffers()
        yield data[: np.frombuffer(offsets, np.int32)[len(joined)]]


def _from_zero(codes: Any, cells: Any) -> Any:
    return np.add(codes, 1, dtype=np.int16 if len(cells) <= MOST_PAIRS else np.int32)


def _paired(left: Spelt, right: Spelt) -> Spelt:
    """Two columns of few spellings as one, since joining costs by the cell."""
    firsts, seconds = np.divmod(np.arange(len(left[1]) * len(right[1])), len(right[1]))
    cells = pc.binary_join_element_wise(left[1].take(firsts), right[1].take(seconds), "")
    return left[0] * len(right[1]) + right[0], cells


def _strings(values: Any) -> Any:
    array = pa.array(values).cast(pa.string())
    return array.combine_chunks() if isinstance(array, pa.ChunkedArray) else array
