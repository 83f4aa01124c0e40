"""A query quotes the contributor's cell, though a limit is judged in the standard unit."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.export import Export
from giemsa.validation.catalogue import OUTSIDE_LIMITS
from giemsa.validation.places import rows_of


def with_written_values(found: pd.DataFrame, export: Export) -> pd.DataFrame:
    judged = columns.among(found["rule"], OUTSIDE_LIMITS) & found["record"].notna().to_numpy()
    codes, names = columns.coded(found["domain"]), columns.coded(found["variable"])
    judged &= ~codes.isna() & ~names.isna()
    if not judged.any():
        return found
    cases: list[tuple[Any, columns.Values]] = []
    for code in codes[judged].unique():
        at = np.where(judged & (codes == code), rows_of(found, export[code]), -1)
        for name in names[at >= 0].unique():
            if name in export[code]:
                cells = columns.array(export[code][name])
                written = columns.coded(pd.api.extensions.take(cells, at, allow_fill=True))
                cases.append(((names == name) & ~written.isna(), columns.in_use(written)))
    return found.assign(value=columns.choose([*cases, (True, found["value"])], found.index))
