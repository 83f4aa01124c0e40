"""ADEX, and the first and last doses of study treatment in ADSL."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.workspace import Columns, Workspace
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import SUBJECT, days
from giemsa.sdtm.tidy.dose_rows import CONCOMITANT, RESCUE


def doses(workspace: Workspace) -> pd.DataFrame:
    """Every dose record, given or not, in mg and in mg per kg of baseline weight."""
    table = workspace.records.doses
    weight = workspace.subject_column("WEIGHTBL").to_numpy()[table[SUBJECT]]
    amount, per_kg = table["AMOUNT"], table["PERKG"].astype(bool)
    drugs = workspace.plan.terms.drugs.items()
    roles = {name.upper(): drug.role.upper() for name, drug in drugs if drug.role}
    return table.assign(
        DOSEMG=amount.mask(per_kg, amount * weight),
        DOSEMGKG=amount.where(per_kg, amount / weight),
        DRUGROLE=columns.per_value(table["DRUG"], lambda cells: cells.map(roles).astype("str")),
    )


def treatment(workspace: Workspace) -> Columns:
    records = workspace.records
    given = _study_treatment(workspace)
    everyone = records.subjects.index
    first = given.drop_duplicates(SUBJECT).set_index(SUBJECT)
    placed = given[given["ADAY"].notna() | given["ADT"].notna()]
    last = placed.drop_duplicates(SUBJECT, keep="last").set_index(SUBJECT)
    ends = pd.DataFrame(
        {
            "day": np.fmax(given["ADAY"], given["AENDAY"]),
            "date": given["AENDT"].fillna(given["ADT"]),
        }
    )
    ends = ends.groupby(given[SUBJECT]).max().reindex(everyone)
    open_ended = last["open_ended"].astype(bool) & last["SRCDOM"].isin(["EX", "EC"])
    reference_end = parse_iso(columns.text(records.subjects, "RFENDTC"))["date"]
    extended = open_ended.reindex(everyone, fill_value=False) & (reference_end > ends["date"])
    workspace.report_subjects(
        extended,
        "DOSE-END-ASSUMED",
        "note",
        "The last dose has no end date, so treatment was taken to end on RFENDTC.",
    )
    start = first.reindex(everyone)
    return Columns(
        pd.DataFrame(
            {
                "DOSEDFL": columns.flag(pd.Series(everyone.isin(first.index)), "N"),
                "TRTSDT": start["ADT"],
                "TRTEDT": ends["date"].mask(extended, reference_end),
                "TRTSDAY": start["ADAY"],
                "TRTEDAY": ends["day"].mask(
                    extended, days.between(records.day_zero, reference_end)
                ),
                "TRTSTM": start["ATM"],
            }
        ),
        {"TRTSDT": first, "TRTEDT": last},
    )


def _study_treatment(workspace: Workspace) -> pd.DataFrame:
    """IN mixes study treatment with the rest. Where a study gave antimalarials, they are it."""
    table = workspace.records.doses
    table = table[(table["GIVENFL"] == "Y") & ~table["CATEGORY"].isin([CONCOMITANT, RESCUE])]
    trial_drugs = workspace.plan.terms.drugs_for("blood stage", "hypnozoite", "placebo")
    trial_drug = table["DRUG"].isin(trial_drugs)
    malaria_trial = table["STUDYID"].isin(table.loc[trial_drug, "STUDYID"].unique())
    other = (table["ADAY"] < 0) | (malaria_trial & ~trial_drug)
    return table[~(other & (table["SRCDOM"] == "IN"))]
