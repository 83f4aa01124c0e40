"""ADSL: the blood-stage treatment given at enrolment."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.builtin import exposure, standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Columns, Workspace
from giemsa.malaria.primaquine import note_unknown_supervision, supervision
from giemsa.malaria.settings import (
    Schizontocide,
)
from giemsa.sdtm.tidy import SUBJECT
from giemsa.sdtm.tidy.doses.common import CONCOMITANT, RESCUE, by_drug


def schizontocide(workspace: Workspace) -> Columns:
    plan, everyone = workspace.plan, workspace.records.subjects.index
    doses, blood_stage = workspace.get(exposure.doses), plan.terms.drugs_for("blood stage")
    first_week = doses["ADAY"].between(0, Schizontocide.of(plan).last_day)
    counted = (doses["COUNTFL"] == "Y") & doses["DRUG"].isin(blood_stage)
    undated = doses["ADAY"].isna() & ~doses["CATEGORY"].isin([RESCUE, CONCOMITANT])
    perhaps = exposure.perhaps_taken(doses, blood_stage)
    perhaps &= ~doses["masked"] | doses["perhaps"].notna()
    unsure = doses[(perhaps & (first_week | undated)) | (counted & undated)]
    doses = doses[first_week & counted]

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
    described = pd.DataFrame(
        {
            "SCHIZ": columns.as_text(columns.joined(drugs.set_index(SUBJECT)["DRUG"], everyone)),
            "SCHMGKG": partner.groupby(SUBJECT)["DOSEMGKG"].sum(skipna=False),
            "SCHHLDAY": -longest["rank"],
            "SCHSUP": supervision(doses, mornings_observed),
        },
        index=everyone,
    )
    # A dose in doubt leaves the amount open. If it is of a further drug, it leaves all open.
    further = unsure[~np.isin(by_drug(unsure), by_drug(drugs))]
    described.loc[everyone.isin(further[SUBJECT])] = None
    of_partner = unsure[np.isin(by_drug(unsure), by_drug(partner))]
    described.loc[everyone.isin(of_partner[SUBJECT]), "SCHMGKG"] = np.nan
    # A drug with no half-life, such as "ACT", may be the longest-acting.
    unranked = everyone.isin(drugs.loc[days.isna(), SUBJECT])
    several = ~described["SCHIZ"].isin(blood_stage)
    described.loc[unranked & several, ["SCHMGKG", "SCHHLDAY"]] = np.nan
    treated = described["SCHIZ"].notna()
    note_unknown_supervision(treated & described["SCHSUP"].isna(), "the schizontocide", workspace)
    return Columns(described, {"SCHIZ": doses.set_index(SUBJECT)})


COLUMNS = ColumnGroup(
    dataset=standard.ADSL,
    make=schizontocide,
    when=Schizontocide,
    needs=exposure.DOSE_DOMAINS,
    columns={
        "SCHIZ": (
            "Schizontocide",
            "The blood-stage antimalarials given on days 0 to $schizontocide.last_day.",
        ),
        "SCHMGKG": (
            "Schizontocide Dose (mg/kg)",
            "The total of the longest-acting of them, per kg of baseline weight.",
        ),
        "SCHHLDAY": (
            "Schizontocide Half-Life (days)",
            "The half-life of the longest-acting of them, from the drug table.",
        ),
        "SCHSUP": (
            "Schizontocide Supervision",
            "SUPERVISED if every dose was observed, PARTIAL if the first of each day was, else "
            "UNSUPERVISED; missing if no dose says.",
        ),
    },
)
