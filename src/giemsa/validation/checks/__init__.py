"""The named checks that look within one study. Their words and thresholds are in the catalogue."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from giemsa.sdtm.tidy import Records
from giemsa.settings.plan import Plan
from giemsa.validation.checks import (
    consistency,
    copies,
    doses,
    names,
    omissions,
    relations,
    repeats,
    sites,
    study_days,
    timeline,
    values,
)
from giemsa.validation.checks.inspection import Check, Inspection

# A measurement that one check doubts is hidden from those after it, so the order matters.
GENERAL_CHECKS = (
    study_days.against_origin,
    study_days.end_before_start,
    timeline.dates_in_order,
    timeline.enrolment_apart,
    timeline.outside_study,
    timeline.after_leaving,
    timeline.against_visits,
    names.spelt_two_ways,
    names.codes_against_names,
    repeats.doubled_rows,
    repeats.repeated_doses,
    values.units_at_sites,
    values.sentinels,
    values.unlikely,
    values.against_original,
    relations.within_results,
    consistency.jumps,
    consistency.size_against_age,
    consistency.body_mass_index,
    consistency.pregnancy,
    relations.weight_against_height,
    relations.parts_and_wholes,
    relations.standing_alone,
    copies.carried_forward,
    copies.copied_subjects,
    omissions.records_left_out,
    omissions.empty_cells,
    sites.distributions,
    sites.demography,
    doses.flags,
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
    # A result may be 0 or enormous, and what follows from it is then infinite or missing.
    with np.errstate(all="ignore"):
        for check in checks_in_order(records.plan):
            check(inspection)
    return inspection.findings()
