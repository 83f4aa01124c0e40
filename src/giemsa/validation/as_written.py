"""A query quotes the contributor's cell, though a limit is judged in the standard unit."""

import pandas as pd

from giemsa import columns
from giemsa.findings import FILE, RECORD
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy.subjects import positions
from giemsa.validation.catalogue import OUTSIDE_LIMITS


def with_written_values(found: pd.DataFrame, export: Export) -> pd.DataFrame:
    judged = found[found["rule"].isin(OUTSIDE_LIMITS) & found["record"].notna()]
    cells = []
    for (code, name), rows in judged.groupby(["domain", "variable"]):
        table = export[code]
        table = table[table[RECORD].isin(rows["record"].to_numpy(int))].reset_index(drop=True)
        places = pd.DataFrame({FILE: rows["file"], RECORD: rows["record"].astype(float)})
        at = positions(places, table, [FILE, RECORD])
        cells.append(columns.text(table, name).astype("str").reindex(at).set_axis(rows.index))
    if not cells:
        return found
    written = pd.concat(cells).reindex(found.index)
    return found.assign(value=columns.coalesce(written, found["value"]))
