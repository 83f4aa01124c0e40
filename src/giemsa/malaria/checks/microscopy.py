"""What the checks of malaria share: who is in a study of it, and the results of microscopy."""

import numpy as np
import pandas as pd

from giemsa.malaria.parasites import MICROSCOPY
from giemsa.malaria.settings import Recurrence
from giemsa.sdtm.tidy import SUBJECT
from giemsa.validation.checks.inspection import RESULT_COLUMNS, Array, Inspection


def in_malaria_study(inspection: Inspection) -> Array:
    """Which subjects are in a study of malaria: all, under a plan for malaria."""
    study, planned = inspection.study, Recurrence.find(inspection.plan) is not None
    if planned or "MB" not in inspection.records.export:
        return np.full(len(study), planned)
    rows = inspection.records.results("MB")
    return np.isin(study, study[rows[SUBJECT][rows["SPECIES"].notna()].unique()])


def readings(inspection: Inspection) -> pd.DataFrame:
    """The dated microscopy results, of every species and stage."""
    rows = inspection.records.results("MB")
    read = (rows["METHOD"] == MICROSCOPY) & rows["POSITIVE"].notna() & rows["ADAY"].notna()
    return rows.loc[read, [*RESULT_COLUMNS, "ATM", "AHOUR", "SPECIES", "STAGE", "POSITIVE"]]


def smears(inspection: Inspection) -> pd.DataFrame:
    rows = inspection.get(readings)
    return rows[rows["STAGE"] != "SEXUAL"]
