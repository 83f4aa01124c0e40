"""The named checks that look within one study. Their words and thresholds are in the catalogue."""

import pandas as pd

from giemsa.sdtm.tidy import Records
from giemsa.validation.checks import (
    consistency,
    deaths,
    doses,
    outcomes,
    repeats,
    smears,
    study_days,
    values,
)
from giemsa.validation.checks.inspection import Inspection

# A measurement that one check doubts is hidden from those after it, so the order matters.
CHECKS = (
    study_days.against_origin,
    study_days.end_before_start,
    deaths.against_deaths,
    repeats.doubled_rows,
    repeats.repeated_doses,
    values.limits,
    values.units_at_sites,
    values.sentinels,
    values.unlikely,
    values.against_original,
    consistency.jumps,
    consistency.size_against_age,
    consistency.haemoglobin_against_haematocrit,
    consistency.body_mass_index,
    consistency.pregnancy,
    doses.per_kilogram,
    doses.primaquine_against_arm,
    doses.courses_against_plan,
    doses.drug_absent_at_site,
    smears.enrolment,
    smears.detection_against_count,
    smears.zero_and_count,
    smears.gaps,
    smears.cut_short,
    outcomes.against_smears,
)


def check_records(records: Records) -> pd.DataFrame:
    """The findings on some whole studies, beyond those that `records` holds itself."""
    inspection = Inspection(records)
    for check in CHECKS:
        check(inspection)
    return inspection.findings()
