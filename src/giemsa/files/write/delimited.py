"""CSV files that programs read back unchanged and spreadsheets do not run."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from giemsa import columns
from giemsa.files.write.lines import lines, spell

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
    spelt, guarded = [], {}
    for name, values in frame.items():
        codes, cells = spell(values)
        if columns.is_text(values):
            plain, cells = cells, _guarded(cells, guard)
            changed = np.flatnonzero(pc.not_equal(plain, cells))
            if len(changed) and (count := int(np.isin(codes, changed).sum())):
                guarded[str(name)] = count
            cells = _quoted(cells)
        spelt.append((codes, cells))
    with path.open("wb") as file:
        file.write((",".join(header.to_pylist()) + "\n").encode())
        # A line must not be empty, or readers skip it.
        file.writelines(lines(spelt, missing='""' if len(spelt) == 1 else "", end="\n"))
    return guarded


def guard_notes(file: str, guarded: Mapping[str, int]) -> list[str]:
    return [
        f"{file}: text in {name} that a spreadsheet would run as a formula has an apostrophe "
        f"before it ({count:,} {'cell' if count == 1 else 'cells'})."
        for name, count in guarded.items()
    ]


def unguarded(values: pd.Series) -> pd.Series:
    """Text as it was before `write_csv` guarded it."""
    formula = pc.match_substring_regex(pa.array(values), FORMULA).fill_null(False)
    return values.mask(np.asarray(formula), values.str.removeprefix("'"))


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
