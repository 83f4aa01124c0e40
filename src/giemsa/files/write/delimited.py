"""CSV files. Each distinct value is spelt once, and Arrow joins the cells into lines."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from giemsa import columns

BATCH_ROWS = 16_384
# Text that a spreadsheet would run: anything after `=`, and after `+`, `-` or `@` a call, a link, a
# quoted string or arithmetic. `-1.5`, `+++` and `+PQ (14 days)` are none of these. Apostrophes
# already there count too, so that the guard can be undone exactly.
FORMULA = r"""(?s)^'*\s*(=.|[-+@].*([\w.]\(|[|!"]|\S&\S|\d[+*/^]\d))"""


def write_csv(frame: pd.DataFrame, path: Path, *, guard: bool = True) -> dict[str, int]:
    """Write UTF-8 with LF line ends, ISO dates, nothing for missing and quotes only where needed.

    With `guard`, text that a spreadsheet would run gets a leading apostrophe. Returns the number
    of such cells in each column that has any.
    """
    header = _quoted(_guarded(pa.array(map(str, frame.columns), pa.string()), guard))
    # A line must not be empty, or readers skip it.
    blank = '""' if frame.shape[1] == 1 else ""
    spelt, guarded = [], {}
    for position, (name, values) in enumerate(frame.items(), start=1):
        codes, cells = _distinct(values)
        if columns.is_text(values):
            plain, cells = cells, _guarded(cells, guard)
            changed = np.flatnonzero(pc.not_equal(plain, cells))
            if len(changed) and (count := int(np.isin(codes, changed).sum())):
                guarded[str(name)] = count
            cells = _quoted(cells)
        cells = pa.concat_arrays([pa.array([blank]), pc.if_else(pc.equal(cells, ""), blank, cells)])
        end = "\n" if position == frame.shape[1] else ","
        spelt.append((codes, pc.binary_join_element_wise(cells, end, "")))
    with path.open("wb") as file:
        file.write((",".join(header.to_pylist()) + "\n").encode())
        for start in range(0, len(frame) if spelt else 0, BATCH_ROWS):
            file.write(_lines(spelt, slice(start, start + BATCH_ROWS)))
    return guarded


def unguarded(values: pd.Series) -> pd.Series:
    """Text as it was before `write_csv` guarded it."""
    return values.mask(values.str.contains(FORMULA), values.str.removeprefix("'"))


def _lines(spelt: list[tuple[Any, Any]], rows: slice) -> Any:
    parts = [cells.take(codes[rows].astype(np.int32) + 1) for codes, cells in spelt]
    lines = pc.binary_join_element_wise(*parts, "")
    _, offsets, data = lines.buffers()
    return data[: np.frombuffer(offsets, np.int32)[len(lines)]]


def _distinct(values: pd.Series) -> tuple[Any, Any]:
    """The spelling of each distinct value, and each row's position among them, -1 if missing."""
    if columns.is_text(values) or values.dtype.kind == "b":
        text = columns.as_text(values).array
        return text.codes, _strings(text.categories)
    codes, distinct = pd.factorize(values)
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


def _strings(values: Any) -> Any:
    array = pa.array(values).cast(pa.string())
    return array.combine_chunks() if isinstance(array, pa.ChunkedArray) else array


def _guarded(cells: Any, guard: bool) -> Any:
    if not guard:
        return cells
    formula = pc.match_substring_regex(cells, FORMULA)
    return pc.if_else(formula, pc.binary_join_element_wise("'", cells, ""), cells)


def _quoted(cells: Any) -> Any:
    # Semicolons and tabs too: a spreadsheet set to split on them would start a new cell there.
    needed = pc.match_substring_regex(cells, r'[",;\t\r\n]')
    if not pc.any(needed).as_py():
        return cells
    quoted = pc.binary_join_element_wise('"', pc.replace_substring(cells, '"', '""'), '"', "")
    return pc.if_else(needed, quoted, cells)
