"""An export in parts that hold whole studies, so that work on it needs little memory at once."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.export import Export

# A batch costs as much as two million more rows, so an export is split only to save memory.
ROWS_A_BATCH = 2_500_000


def count(export: Export) -> int:
    return int(np.ceil(sum(map(len, export.values())) / ROWS_A_BATCH))


def by_study(export: Export) -> tuple[int, Iterator[Export]]:
    """How many batches there are, and each in the order of its studies. Every batch has every
    domain. Records of a study that DM does not know go with the first."""
    bare = replace(export, sources=(), findings=export.findings.iloc[:0], tables={}, validated=None)
    if count(export) <= 1:
        return 1, iter([bare])
    dm = export["DM"]
    studies = columns.alphabetical(dm["STUDYID"].where(dm["USUBJID"].notna())).cat.categories
    counts = (columns.text(rows, "STUDYID").value_counts() for rows in export.values())
    sizes: pd.Series = sum(
        each.set_axis(each.index.astype("str")).reindex(studies, fill_value=0) for each in counts
    )
    midpoints = (sizes.cumsum() - sizes / 2) * count(export) // sizes.sum()
    batch = pd.Series(pd.factorize(midpoints)[0], index=studies)
    if batch.max() == 0:
        return 1, iter([bare])

    def part(rows: pd.DataFrame, number: int) -> pd.DataFrame:
        study = columns.text(rows, "STUDYID").cat
        ours = np.append(batch.reindex(study.categories, fill_value=0), 0) == number
        chosen = rows.take(np.flatnonzero(ours[study.codes])).reset_index(drop=True)
        used = {name: columns.alphabetical(v) for name, v in chosen.items() if columns.is_text(v)}
        return chosen.assign(**used)

    numbers = range(batch.max() + 1)
    parts = (
        replace(bare, domains={code: part(rows, n) for code, rows in export.items()})
        for n in numbers
    )
    return len(numbers), parts
