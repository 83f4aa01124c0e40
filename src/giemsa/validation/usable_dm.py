"""An export that can be derived from, though its DM is absent or at odds with itself."""

from dataclasses import replace

import pandas as pd

from giemsa import columns, findings
from giemsa.findings import FILE, RECORD, ROW
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy import KEYS
from giemsa.validation.wording import finding


def one_row_a_subject(export: Export) -> tuple[Export | None, pd.DataFrame]:
    """For checking only. Of a subject's DM rows the first is kept, and the schema reports the
    others. With no DM, the subjects are those of the other domains; with none, there is no export.
    """
    dm = export.get("DM", pd.DataFrame())
    named = columns.text(dm, "STUDYID").notna() & columns.text(dm, "USUBJID").notna()
    if named.any():
        dm, found = dm[~(named & dm.duplicated(KEYS))], findings.collect([])
    else:
        found = finding("DM-MISSING", pd.DataFrame(index=[0]), domain="DM")
        parts = [rows[KEYS].drop_duplicates() for rows in export.values() if set(KEYS) <= set(rows)]
        if not parts or (dm := columns.stack(parts).dropna().drop_duplicates()).empty:
            return None, found
        nowhere = {FILE: columns.constant(None, dm.index), RECORD: float("nan"), ROW: float("nan")}
        dm = dm.assign(**nowhere)
    return replace(export, domains={**export, "DM": dm.reset_index(drop=True)}), found
