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
    names = [str(name) for name in frame.columns]
    spelt, texts = [], {}
    for position, (_, values) in enumerate(frame.items()):
        spelt.append(spell(values))
        if columns.is_text(values):
            texts[position] = spelt[-1][1]
    # The text of all columns is searched at once, since a search has a fixed cost.
    plain = pa.concat_arrays([pa.array(names, pa.string()), *texts.values()])
    safe = _guarded(plain) if guard else plain
    changed, quoted = np.asarray(pc.not_equal(plain, safe)), _quoted(safe)
    header, first, guarded = quoted[: len(names)], len(names), {}
    for position, cells in texts.items():
        codes, own = spelt[position][0], slice(first, first + len(cells))
        spelt[position], first = (codes, quoted[own]), own.stop
        if changed[own].any() and (count := int(np.append(changed[own], False)[codes].sum())):
            guarded[names[position]] = count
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


def _guarded(cells: Any) -> Any:
    formula = pc.match_substring_regex(cells, FORMULA)
    marked = pc.binary_join_element_wise("'", cells.filter(formula), "")
    return pc.replace_with_mask(cells, formula, marked)


def _quoted(cells: Any) -> Any:
    # Semicolons and tabs too: a spreadsheet set to split on them would start a new cell there.
    needed = pc.match_substring_regex(cells, r'[",;\t\r\n]')
    doubled = pc.replace_substring(cells.filter(needed), '"', '""')
    return pc.replace_with_mask(cells, needed, pc.binary_join_element_wise('"', doubled, '"', ""))
