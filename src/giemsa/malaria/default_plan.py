"""The plan that an export of malaria gets when none is named."""

from dataclasses import replace

import pandas as pd

from giemsa import columns
from giemsa.rows import Rows, known
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy import SUBJECT
from giemsa.sdtm.tidy.by_domain import RecordsByDomain
from giemsa.settings.plan import Plan

VIVAX_PLAN = "vivax"
# Each is the name of a species and of its plan. The first wins a tie.
PLANS = (VIVAX_PLAN, "falciparum")


def for_export(export: Export, plan: Plan) -> str | None:
    """The plan for the species that most patients had at enrolment, by the terms of `plan`.

    If most had neither at enrolment, `vivax` is still chosen where MB tests for it.
    """
    tests = columns.text(export.get("MB", pd.DataFrame()), "MBTESTCD")
    terms = plan.terms.parasites

    def tested(*codes: str) -> bool:
        return bool(codes) and bool(columns.matches(tests, f"^(?:{'|'.join(codes)})").any())

    def codes(*species: str) -> list[str]:
        return [code for code, name in terms.species.items() if name in species]

    fallback = VIVAX_PLAN if tested(*codes("vivax")) else None
    if "DM" not in export or not tested(
        *codes("falciparum", "unspecified"), *terms.identifications
    ):
        return fallback
    patients = _infected_at_enrolment(export, plan)
    commonest = max(PLANS, key=lambda name: patients[name])
    # In a trial of a vaccine, or a survey, a few happen to be infected when they join.
    return commonest if patients["either"] * 2 > patients["tested"] else fallback


def _infected_at_enrolment(export: Export, plan: Plan) -> dict[str, int]:
    records = RecordsByDomain(replace(export, domains={c: export[c] for c in ("DM", "MB")}), plan)
    rows = Rows(records.results("MB"))
    read = known(rows["POSITIVE"]) & pd.notna(rows["SPECIES"]) & (rows["STAGE"] != "SEXUAL")
    rows = rows.where(read & (rows["ADAY"] <= 0))

    def patients(*species: str) -> int:
        found = (rows["POSITIVE"] == 1) & columns.among(rows["SPECIES"], map(str.upper, species))
        return len(rows.where(found).first(SUBJECT))

    counts = {name: patients(name) for name in PLANS}
    return counts | {"either": patients(*PLANS), "tested": len(rows.first(SUBJECT))}
