"""From the rows of a dataset back to the cells of their source records."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import picking
from giemsa.findings import FILE, RECORD
from giemsa.rows import Rows
from giemsa.sdtm.tidy import SUBJECT, Records
from giemsa.sdtm.tidy.domain import Domain

PLACE = (SUBJECT, "SRCSEQ", FILE, RECORD)


class SourceRecords:
    """`rows` have SRCDOM and what they can of `PLACE`. One that fits several records has none."""

    def __init__(self, rows: pd.DataFrame, records: Records) -> None:
        self._index = rows.index
        self.domains: list[Domain] = []
        self._at = np.full(len(rows), -1)
        keys, passed, table = [name for name in PLACE if name in rows], 0, Rows(rows)
        for code in rows["SRCDOM"].dropna().unique():
            if code not in records.export:
                continue
            domain, ours = records.domain(code), np.flatnonzero(table["SRCDOM"] == code)
            wanted, theirs = table.take(ours), Rows(domain.rows)
            # One key rules out most of a large domain.
            theirs = theirs.where(domain.rows[keys[-1]].isin(wanted[keys[-1]]))
            numbers = Rows.stacked([theirs, wanted]).groups(*keys)
            offered, sought = np.split(numbers, [len(theirs)])
            position = np.full(numbers.max() + 1, -1)
            position[offered] = theirs.positions
            position[np.bincount(offered, minlength=len(position)) > 1] = -1
            found = position[sought]
            # Only the records that are needed are read, each once.
            needed = picking.marked(found[found >= 0], len(domain.rows))
            self.domains.append(domain.only(needed))
            self._at[ours[found >= 0]] = passed + needed.cumsum()[found[found >= 0]] - 1
            passed += needed.sum()

    def read(self, cells: Callable[[Domain], pd.Series | None]) -> pd.Series:
        """What `cells` gives for each row's record."""
        parts = [(cells(domain), len(domain.rows)) for domain in self.domains]
        if all(values is None for values, _ in parts):
            return columns.constant(None, self._index)
        return pd.Series(
            picking.cells_at(columns.chained(parts), self._at), self._index, copy=False
        )
