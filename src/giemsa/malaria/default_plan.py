"""The plan that an export of malaria gets when none is named."""

import pandas as pd

from giemsa import columns
from giemsa.sdtm.export import Export
from giemsa.settings.plan import Plan

VIVAX_PLAN = "vivax"


def for_export(export: Export, plan: Plan) -> str | None:
    """`vivax` if MB holds vivax results, by the terms of `plan`."""
    codes = [code for code, species in plan.terms.parasites.species.items() if species == "vivax"]
    tests = columns.text(export.get("MB", pd.DataFrame()), "MBTESTCD")
    return VIVAX_PLAN if columns.matches(tests, f"^(?:{'|'.join(codes)})").any() else None
