"""ADSL: the blood-stage treatment given at enrolment."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import exposure, standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.timeline import anyone, by_subject, traced
from giemsa.adam.workspace import Columns, Workspace
from giemsa.malaria.primaquine import note_unknown_supervision, supervision
from giemsa.malaria.settings import Schizontocide
from giemsa.rows import Rows, between, looked_up, only
from giemsa.sdtm.tidy import SUBJECT
from giemsa.sdtm.tidy.doses.common import CONCOMITANT, RESCUE, by_drug


def schizontocide(workspace: Workspace) -> Columns:
    plan, table = workspace.plan, workspace.get(exposure.doses)
    size, blood_stage = len(workspace.records.subjects), plan.terms.drugs_for("blood stage")
    doses = Rows(table).assign(course=by_drug(table))
    first_week = between(doses["ADAY"], 0, Schizontocide.of(plan).last_day)
    counted = (doses["COUNTFL"] == "Y") & columns.among(doses["DRUG"], blood_stage)
    undated = np.isnan(doses["ADAY"]) & ~columns.among(doses["CATEGORY"], [RESCUE, CONCOMITANT])
    perhaps = exposure.perhaps_taken(table, blood_stage)
    perhaps &= ~doses["masked"] | pd.notna(doses["perhaps"])
    unsure = doses.where((perhaps & (first_week | undated)) | (counted & undated))
    doses = doses.where(first_week & counted)

    half_lives = {name.upper(): drug.half_life_days for name, drug in plan.terms.drugs.items()}
    drugs = doses.first("course")
    days = looked_up(drugs["DRUG"], half_lives)
    longest = by_subject(drugs.assign(days=days).sorted(SUBJECT, -days, "DRUG"), workspace)
    partner = doses.where(doses["course"] == longest["course"][doses[SUBJECT]])

    # A dose in doubt leaves the amount open. If it is of a further drug, it leaves all open.
    further = anyone(unsure.where(~np.isin(unsure["course"], drugs["course"])), workspace)
    of_partner = anyone(unsure.where(np.isin(unsure["course"], partner["course"])), workspace)
    treated = anyone(doses, workspace) & ~further
    names = drugs.where(treated[drugs[SUBJECT]]).joined("DRUG", SUBJECT, size)
    # A drug with no half-life, such as "ACT", may be the longest-acting.
    unranked = anyone(drugs.where(np.isnan(days)), workspace)
    ranked = treated & (~unranked | columns.among(names, blood_stage))

    mornings = doses.first("course", "ADAY")
    mornings_observed = ~anyone(mornings.where(mornings["OBSFL"] != "Y"), workspace)
    supervised = supervision(doses.where(treated[doses[SUBJECT]]), mornings_observed, workspace)
    note_unknown_supervision(treated & pd.isna(supervised), "the schizontocide", workspace)
    described = {
        "SCHIZ": names,
        "SCHMGKG": only(ranked & ~of_partner, partner.total("DOSEMGKG", SUBJECT, size)),
        "SCHHLDAY": only(ranked, longest["days"]),
        "SCHSUP": supervised,
    }
    return Columns(pd.DataFrame(described, copy=False), {"SCHIZ": traced(doses)})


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
