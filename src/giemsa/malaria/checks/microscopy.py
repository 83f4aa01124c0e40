"""What the checks of malaria share: who is in a study of it, and the results of microscopy."""

import numpy as np
import pandas as pd

from giemsa.columns import Array
from giemsa.malaria.parasites import MICROSCOPY
from giemsa.malaria.settings import Recurrence
from giemsa.rows import Rows, known
from giemsa.sdtm.tidy import SUBJECT
from giemsa.validation.checks import groups
from giemsa.validation.checks.inspection import Inspection, count


def in_malaria_study(inspection: Inspection) -> Array:
    """Which subjects are in a study of malaria: all, under a plan for malaria."""
    study, planned = inspection.study, Recurrence.find(inspection.plan) is not None
    if planned or "MB" not in inspection.records.export:
        return np.full(len(study), planned)
    rows = Rows(inspection.records.results("MB"))
    return count(inspection.anyone(rows.where(pd.notna(rows["SPECIES"]))), study) > 0


def readings(inspection: Inspection) -> Rows:
    """The dated microscopy results, of every species and stage."""
    rows = Rows(inspection.records.results("MB"))
    return rows.where(
        (rows["METHOD"] == MICROSCOPY) & known(rows["POSITIVE"]) & known(rows["ADAY"])
    )


def smears(inspection: Inspection) -> Rows:
    rows = inspection.get(readings)
    return rows.where(rows["STAGE"] != "SEXUAL")


def positives(inspection: Inspection) -> Rows:
    rows = inspection.get(smears)
    return rows.where(rows["POSITIVE"] == 1)


def last_day(inspection: Inspection) -> Array:
    """By subject, the day of the last smear."""
    rows = inspection.get(smears)
    return groups.highest(rows["ADAY"], rows[SUBJECT], len(inspection.study))


def to_check(inspection: Inspection) -> bool:
    """Whether there is a study of malaria, and any smear."""
    return bool(inspection.with_disease.any() and len(inspection.get(smears)))
