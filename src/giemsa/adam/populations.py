"""Who is in a population, and for everyone else the first reason why not."""

import pandas as pd

from giemsa import columns, findings
from giemsa.adam.record_set import RecordSet
from giemsa.errors import PlanError, suggest
from giemsa.settings.plan import Plan, reason_column


def select(flag: str, plan: Plan, everyone: RecordSet, found: list[pd.DataFrame]) -> pd.DataFrame:
    population = plan.populations[flag]
    exclusions: list[tuple[pd.Series, str | pd.Series]] = []
    if population.within is not None:
        if population.within not in plan.populations:
            hint = suggest(population.within, plan.populations)
            raise PlanError(f"there is no population '{population.within}'.{hint}")
        earlier = everyone[reason_column(population.within)]
        exclusions.append((earlier.notna(), earlier))
    assumed: list[tuple[pd.Series, str]] = []
    for criterion in population.criteria:
        met = everyone.truth(criterion.where).astype(float)
        if criterion.level == "study":
            met = met.groupby(everyone["STUDYID"]).transform("max")
        if criterion.unknown == "keep":
            assumed.append((met.isna(), criterion.where))
        exclusions.append((met.fillna(float(criterion.unknown == "keep")) == 0, criterion.reason))
    reason = columns.choose(exclusions, everyone.index).cat.as_ordered()
    for unknown, where in assumed:
        if (kept := unknown & reason.isna()).any():
            message = f"Subjects are kept in {flag} though it is not known whether `{where}`."
            subjects = everyone["STUDYID"][kept].to_frame("STUDYID")
            found.append(
                findings.tally(
                    subjects, "ELIGIBILITY-ASSUMED", "note", message, value=flag, effect="used"
                )
            )
    return pd.DataFrame({flag: columns.flag(reason.isna(), "N"), reason_column(flag): reason})


def describe(flag: str, plan: Plan) -> str:
    population = plan.populations[flag]
    rules = [f"{population.within} is Y"] if population.within else []
    for criterion in population.criteria:
        scope = "a subject of the study has " if criterion.level == "study" else ""
        unknown = ", or that is unknown" if criterion.unknown == "keep" else ""
        rules.append(f"{scope}{criterion.where}{unknown}")
    return f"Y if {'; and '.join(rules)}." if rules else "Y for everyone."
