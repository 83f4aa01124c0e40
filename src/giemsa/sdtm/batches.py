"""An export in parts that hold whole studies, to save memory or to share between processes."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array
from giemsa.sdtm.export import Export

# Each batch has a fixed cost, so one process splits an export only to save memory.
ROWS_A_BATCH = 2_000_000
# Workers take half as many each, and fewer rows than this are not worth sharing.
FEWEST_SHARED = 300_000


def count(export: Export, shared: bool = False) -> int:
    rows = sum(map(len, export.values()))
    return ceil(rows / ROWS_A_BATCH) * (2 if shared and rows >= FEWEST_SHARED else 1)


def by_study(export: Export, shared: bool = False) -> tuple[int, Iterator[Export]]:
    """How many batches there are, and each in the order of its studies. Every batch has every
    domain. Records of a study that DM does not know go with the first."""
    bare = replace(export, sources=(), findings=export.findings.iloc[:0], tables={}, validated=None)
    if (wanted := count(export, shared)) <= 1:
        return 1, iter([bare])
    dm = export["DM"]
    studies = columns.alphabetical(dm["STUDYID"].where(dm["USUBJID"].notna())).cat.categories
    # For each row, the place of its study from 1, or 0.
    places = {code: _places(rows, studies) for code, rows in export.items()}
    sizes = sum(np.bincount(each, minlength=len(studies) + 1)[1:] for each in places.values())
    batch = pd.factorize((np.cumsum(sizes) - sizes / 2) * wanted // np.sum(sizes))[0]
    if batch.max() == 0:
        return 1, iter([bare])

    def part(number: int) -> Export:
        ours = np.append(0, batch) == number
        domains = {code: _taken(export[code], ours[each]) for code, each in places.items()}
        return replace(bare, domains=domains)

    return batch.max() + 1, map(part, range(batch.max() + 1))


def _places(rows: pd.DataFrame, studies: pd.Index) -> Array:
    study = columns.text(rows, "STUDYID").array
    places = np.append(studies.get_indexer(study.categories), -1) + 1
    return np.asarray(places.astype(np.min_scalar_type(len(studies)))[study.codes])


def _taken(rows: pd.DataFrame, which: Array) -> pd.DataFrame:
    """Without the other batches' words, which would each be parsed again."""
    return columns.all_alphabetical(rows.take(np.flatnonzero(which)).reset_index(drop=True))
