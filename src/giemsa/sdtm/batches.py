"""An export in parts that hold whole studies, so that work on it needs little memory at once."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.export import Export

# Large enough that the fixed cost of a batch is small beside its work.
ROWS_A_BATCH = 1_000_000


def by_study(export: Export) -> tuple[int, Iterator[Export]]:
    """How many batches there are, and each in the order of its studies. Every batch has every
    domain. Records of a study that DM does not know go with the first."""
    dm = export["DM"]
    studies = columns.alphabetical(dm["STUDYID"].where(dm["USUBJID"].notna())).cat.categories
    counts = (columns.text(rows, "STUDYID").value_counts() for rows in export.values())
    sizes: pd.Series = sum(
        count.set_axis(count.index.astype("str")).reindex(studies, fill_value=0) for count in counts
    )
    count = int(np.ceil(sizes.sum() / ROWS_A_BATCH))
    midpoints = (sizes.cumsum() - sizes / 2) * count // sizes.sum()
    batch = pd.Series(pd.factorize(midpoints)[0], index=studies)
    bare = replace(export, sources=(), findings=export.findings.iloc[:0], tables={})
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
