"""Who is in a population, and for everyone else the first reason why not."""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam import picking
from giemsa.adam.record_set import RecordSet
from giemsa.columns import Array
from giemsa.errors import PlanError, suggest
from giemsa.expressions.operands import FALSE, TRUE, UNKNOWN
from giemsa.settings.plan import Plan, reason_column


def select(
    flag: str, plan: Plan, everyone: RecordSet, found: list[pd.DataFrame]
) -> dict[str, pd.Series]:
    population = plan.populations[flag]
    exclusions: list[tuple[Array, str | pd.Series]] = []
    if population.within is not None:
        if population.within not in plan.populations:
            hint = suggest(population.within, plan.populations)
            raise PlanError(f"there is no population '{population.within}'.{hint}")
        earlier = everyone[reason_column(population.within)]
        exclusions.append((earlier.notna().to_numpy(), earlier))
    assumed: list[tuple[Array, str]] = []
    for criterion in population.criteria:
        met, keep = everyone.truths(criterion.where)[0], criterion.unknown == "keep"
        if criterion.level == "study":
            study = everyone["STUDYID"].array.codes
            anyone = [picking.in_group(met == answer, study) for answer in (TRUE, FALSE)]
            met = np.select(anyone, [TRUE, FALSE], UNKNOWN)
        if keep:
            assumed.append((met == UNKNOWN, criterion.where))
        exclusions.append((met == FALSE if keep else met != TRUE, criterion.reason))
    reason = columns.choose(exclusions, everyone.index)
    reason = everyone.column(reason.array.as_ordered())
    inside = reason.isna()
    for unknown, where in assumed:
        if (kept := unknown & inside.to_numpy()).any():
            message = f"Subjects are kept in {flag} though it is not known whether `{where}`."
            subjects = everyone["STUDYID"][kept].to_frame("STUDYID")
            found.append(
                findings.tally(
                    subjects, "ELIGIBILITY-ASSUMED", "note", message, value=flag, effect="used"
                )
            )
    return {flag: columns.flag(inside, "N"), reason_column(flag): reason}


def describe(flag: str, plan: Plan) -> str:
    population = plan.populations[flag]
    rules = [f"{population.within} is Y"] if population.within else []
    for criterion in population.criteria:
        scope = "a subject of the study has " if criterion.level == "study" else ""
        unknown = ", or that is unknown" if criterion.unknown == "keep" else ""
        rules.append(f"{scope}{criterion.where}{unknown}")
    return f"Y if {'; and '.join(rules)}." if rules else "Y for everyone."
