"""ADSL: the blood-stage treatment given at enrolment."""

import pandas as pd

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.builtin import exposure
from giemsa.adam.builtin.primaquine import supervision
from giemsa.adam.workspace import Columns, Workspace
from giemsa.sdtm.tidy import SUBJECT


def schizontocide(workspace: Workspace) -> Columns:
    plan, everyone = workspace.plan, workspace.records.subjects.index
    assert plan.schizontocide is not None
    doses = workspace.get(exposure.doses)
    first_week = doses["ADAY"].between(0, plan.schizontocide.last_day) & (doses["COUNTFL"] == "Y")
    doses = doses[first_week & doses["DRUG"].isin(plan.terms.drugs_for("blood stage"))]

    half_lives = {name.upper(): drug.half_life_days for name, drug in plan.terms.drugs.items()}
    drugs = doses[[SUBJECT, "DRUG"]].drop_duplicates()
    days = columns.per_value(drugs["DRUG"], lambda cells: cells.map(half_lives).astype(float))
    longest = verbs.first_record(drugs.assign(rank=-days), [SUBJECT], ["rank", "DRUG"]).set_index(
        SUBJECT
    )
    partner = doses[
        doses["DRUG"].cat.codes.to_numpy()
        == longest["DRUG"].cat.codes.reindex(doses[SUBJECT]).to_numpy()
    ]

    mornings = doses.drop_duplicates([SUBJECT, "DRUG", "ADAY"])
    mornings_observed = (mornings["OBSFL"] == "Y").groupby(mornings[SUBJECT]).all()
    described = {
        "SCHIZ": columns.as_text(columns.joined(drugs.set_index(SUBJECT)["DRUG"], everyone)),
        "SCHMGKG": partner.groupby(SUBJECT)["DOSEMGKG"].sum(skipna=False),
        "SCHHLDAY": -longest["rank"],
        "SCHSUP": supervision(doses, mornings_observed),
    }
    return Columns(pd.DataFrame(described, index=everyone), {"SCHIZ": doses.set_index(SUBJECT)})
