"""The findings of every source as one table, with each fault told once."""

import pandas as pd

from giemsa import findings
from giemsa.sdtm.export import Export
from giemsa.sdtm.raw_cells import with_raw_cells
from giemsa.validation import causes
from giemsa.validation.as_written import with_written_values


def gather(export: Export, *parts: pd.DataFrame) -> pd.DataFrame:
    found = with_written_values(findings.collect(parts), export)
    return causes.reconcile(causes.fold(with_raw_cells(found, export)))


def count_studies(export: Export) -> int:
    return int(export["DM"].dropna(subset="USUBJID")["STUDYID"].nunique())
