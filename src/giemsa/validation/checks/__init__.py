"""The named checks that look within one study. Their words and thresholds are in the catalogue."""

from collections.abc import Callable

import pandas as pd

from giemsa.sdtm.tidy import Records
from giemsa.settings.plan import Plan
from giemsa.validation.checks import consistency, doses, repeats, study_days, values
from giemsa.validation.checks.inspection import Check, Inspection

# A measurement that one check doubts is hidden from those after it, so the order matters.
GENERAL_CHECKS = (
    study_days.against_origin,
    study_days.end_before_start,
    repeats.doubled_rows,
    repeats.repeated_doses,
    values.units_at_sites,
    values.sentinels,
    values.unlikely,
    values.against_original,
    consistency.jumps,
    consistency.size_against_age,
    consistency.body_mass_index,
    consistency.pregnancy,
    doses.courses_against_plan,
)


def checks_in_order(plan: Plan) -> list[Callable[[Inspection], None]]:
    """The general checks, with those of the modules in their places."""
    ordered: list[Callable[[Inspection], None]] = [*GENERAL_CHECKS]
    added: list[Check] = [check for module in plan.modules for check in module.checks]
    for check in added:
        ordered.insert(ordered.index(check.before) if check.before else len(ordered), check.run)
    return ordered


def check_records(records: Records) -> pd.DataFrame:
    """The findings on some whole studies, beyond those that `records` holds itself."""
    inspection = Inspection(records)
    for check in checks_in_order(records.plan):
        check(inspection)
    return inspection.findings()
