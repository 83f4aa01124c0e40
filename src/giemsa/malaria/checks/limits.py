"""WWARN's limits, in a study of malaria that is read under a plan for any disease."""

from functools import cache

from giemsa import columns
from giemsa.malaria.default_plan import VIVAX_PLAN
from giemsa.malaria.settings import Recurrence
from giemsa.sdtm.tidy import SUBJECT
from giemsa.settings.merging import built_in_section
from giemsa.settings.sections import Limits
from giemsa.specs import parse
from giemsa.validation.checks.inspection import Inspection
from giemsa.validation.checks.values import report_limit


def limits(inspection: Inspection) -> None:
    """A study of malaria is held to WWARN's limits even by a plan that sets nothing aside."""
    if Recurrence.find(inspection.plan) or not inspection.with_disease.any():
        return
    for test, limit in _malaria_limits().items():
        rows = inspection.measurements.get(test)
        if rows is None or rows.empty or test in inspection.plan.limits:
            continue
        values = columns.rounded(rows["AVAL"]).where(inspection.with_disease[rows[SUBJECT]])
        impossible = limit.impossible(values)
        report_limit(inspection, test, rows[impossible], limit, impossible=True)
        unusual = limit.unusual(values) & ~impossible
        report_limit(inspection, test, rows[unusual], limit, impossible=False)
        inspection.measurements[test] = rows.assign(outside=impossible | unusual)


@cache
def _malaria_limits() -> dict[str, Limits]:
    written = built_in_section(VIVAX_PLAN, "limits")
    return {test: parse(Limits, each, f"limits.{test}") for test, each in written.items()}
