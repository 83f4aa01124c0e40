"""From the rows of a dataset back to the cells of their source records."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.findings import FILE, RECORD
from giemsa.sdtm.tidy import SUBJECT, Records
from giemsa.sdtm.tidy.domain import Domain

PLACE = (SUBJECT, "SRCSEQ", FILE, RECORD)


class SourceRecords:
    """`rows` have SRCDOM and what they can of `PLACE`. One that fits several records has none."""

    def __init__(self, rows: pd.DataFrame, records: Records) -> None:
        self._index = rows.index
        self.domains: list[Domain] = []
        self._at = np.full(len(rows), -1)
        keys, passed = [name for name in PLACE if name in rows], 0
        for code in rows["SRCDOM"].dropna().unique():
            if code not in records.export:
                continue
            domain, ours = records.domain(code), (rows["SRCDOM"] == code).to_numpy()
            numbers = columns.group_numbers(
                columns.stack([domain.rows[keys], rows.loc[ours, keys]])
            )
            theirs, wanted = np.split(numbers, [len(domain.rows)])
            position = np.full(numbers.max() + 1, -1)
            position[theirs] = np.arange(len(theirs))
            position[np.bincount(theirs, minlength=len(position)) > 1] = -1
            found = position[wanted]
            known = found >= 0
            # Only the records that are needed are read, each once.
            needed, place = np.unique(found[known], return_inverse=True)
            self.domains.append(domain.only(np.isin(np.arange(len(theirs)), needed)))
            self._at[np.flatnonzero(ours)[known]] = passed + place
            passed += len(needed)

    def read(self, cells: Callable[[Domain], pd.Series | None]) -> pd.Series:
        """What `cells` gives for each row's record."""
        parts = [(cells(domain), len(domain.rows)) for domain in self.domains]
        if all(values is None for values, _ in parts):
            return columns.constant(None, self._index)
        return columns.end_to_end(parts).reindex(self._at).set_axis(self._index)
