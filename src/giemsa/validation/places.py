"""From a finding back to its record."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array
from giemsa.findings import FILE, RECORD


def rows_of(found: pd.DataFrame, table: pd.DataFrame) -> Array:
    """For each finding, the position of its record in `table`, or -1."""
    ours, theirs = columns.coded(found["file"]), columns.coded(table[FILE])
    files = len(theirs.categories)

    def place(record: pd.Series, file: Array) -> Array:
        return np.where(file >= 0, record.to_numpy(float, na_value=np.nan) * files + file, np.nan)

    file = np.append(theirs.categories.get_indexer(ours.categories), -1)[ours.codes]
    asked, distinct = pd.factorize(place(found["record"], file))
    held = pd.Index(distinct).get_indexer(place(table[RECORD], theirs.codes))
    rows, at = np.full(len(distinct) + 1, -1), np.flatnonzero(held >= 0)
    rows[held[at]] = at
    return np.asarray(rows[asked])
