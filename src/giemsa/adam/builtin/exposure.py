"""ADEX, and the first and last doses of study treatment in ADSL."""

import pandas as pd

from giemsa import columns
from giemsa.adam.workspace import Columns, Workspace
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import SUBJECT, days, vocabulary
from giemsa.sdtm.tidy.doses import CONCOMITANT, HISTORY, RESCUE, against_plan


def doses(workspace: Workspace) -> pd.DataFrame:
    """Every dose record, given or not, in mg and in mg per kg of baseline weight."""
    table = against_plan.in_both_units(
        workspace.records.doses, workspace.subject_column("WEIGHTBL")
    )
    drugs = workspace.plan.terms.drugs.items()
    roles = {name.upper(): drug.role.upper() for name, drug in drugs if drug.role}
    unweighed = table["DOSEMG"].notna() & table["DOSEMGKG"].isna()
    unweighed &= table["planned_per_kg"].notna()
    workspace.report_subjects(
        workspace.records.subjects.index.isin(table.loc[unweighed, SUBJECT]),
        "DOSE-PER-KG-PLANNED",
        "note",
        "Doses are in mg and there is no weight, so their mg/kg was taken from the planned course.",
        effect="changed",
    )
    cases = [(unweighed, table["planned_by"]), (True, table["DOSESRC"])]
    return table.assign(
        DOSEMGKG=table["DOSEMGKG"].mask(unweighed, table["planned_per_kg"]),
        DOSESRC=columns.choose(cases, table.index),
        DRUGROLE=columns.per_value(table["DRUG"], lambda cells: cells.map(roles).astype("str")),
    )


def planned_and_taken(workspace: Workspace) -> pd.DataFrame:
    weights = workspace.subject_column("WEIGHTBL")
    return against_plan.side_by_side(workspace.records.dose_account, weights, workspace.plan)


def treatment(workspace: Workspace) -> Columns:
    everyone = workspace.records.subjects.index
    given = _study_treatment(workspace)
    first = given.drop_duplicates(SUBJECT).set_index(SUBJECT)
    counted = given[(given["COUNTFL"] == "Y") & (given["ADAY"].notna() | given["ADT"].notna())]
    last = counted.drop_duplicates(SUBJECT, keep="last").set_index(SUBJECT)
    start, end = first.reindex(everyone), _last_dose(counted, workspace).reindex(everyone)
    return Columns(
        pd.DataFrame(
            {
                "DOSEDFL": columns.flag(pd.Series(everyone.isin(first.index)), "N"),
                "TRTSDT": start["ADT"],
                "TRTEDT": end["date"],
                "TRTSDAY": start["ADAY"],
                "TRTEDAY": end["day"],
                "TRTSTM": start["ATM"],
            }
        ),
        {"TRTSDT": first, "TRTEDT": last},
    )


def _last_dose(doses: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    """By subject, its `day` and `date`. A row whose days are unknown lasts to its own end, or if
    it has none to RFENDTC, within what a partial end allows."""
    records, subject = workspace.records, doses[SUBJECT]
    ends = pd.DataFrame({"day": doses["ADAY"], "date": doses["ADT"]})
    rows = doses[doses["NDOSES"].isna()]
    if rows.empty:
        return ends.groupby(subject).max()
    left = parse_iso(columns.text(records.subjects, "RFENDTC"))["date"]
    left = left.take(rows[SUBJECT]).set_axis(rows.index)
    left = left.mask(left < rows["ends_from"], rows["ends_from"])
    left = left.mask(left > rows["ends_by"], rows["ends_by"])
    date = left.where(rows["open_ended"], rows["AENDT"])
    day = (rows["ADAY"] + days.between(rows["ADT"], date)).where(rows["open_ended"], rows["AENDAY"])
    backwards = (date < rows["ADT"]) | (day < rows["ADAY"])
    ends.loc[rows.index, "day"] = day.mask(backwards)
    ends.loc[rows.index, "date"] = date.mask(backwards)
    assumed = rows.loc[rows["open_ended"] & ~backwards & date.notna(), SUBJECT]
    workspace.report_subjects(
        records.subjects.index.isin(assumed),
        "DOSE-END-ASSUMED",
        "note",
        "A repeating dose has no end date, so treatment was taken to end on RFENDTC, or as near to "
        "it as a partial end allows.",
        effect="changed",
    )
    unknown = ends.isna() & doses["NDOSES"].isna().to_numpy()[:, None]
    return ends.groupby(subject).max().mask(unknown.groupby(subject).any())


def _study_treatment(workspace: Workspace) -> pd.DataFrame:
    """IN mixes study treatment with the rest. Where a study gave antimalarials, they are it."""
    table = workspace.records.doses
    table = table[(table["GIVENFL"] == "Y") & ~table["CATEGORY"].isin([CONCOMITANT, RESCUE])]
    trial_drugs = workspace.plan.terms.drugs_for("blood stage", "hypnozoite", "placebo")
    trial_drug = table["DRUG"].isin(trial_drugs) | table["masked"]
    malaria_trial = table["STUDYID"].isin(
        table.loc[trial_drug & ~table["masked"], "STUDYID"].unique()
    )
    other = (table["ADAY"] < 0) | (malaria_trial & ~trial_drug)
    return table[~(other & (table["SRCDOM"] == "IN"))]


def perhaps_taken(doses: pd.DataFrame, drugs: list[str]) -> pd.Series:
    """The rows that may or may not be a dose of one of these drugs: it is not known whether they
    were given, or their name is masked."""
    current = doses["CATEGORY"] != HISTORY
    suggested = doses["perhaps"].isna() | vocabulary.holds_any(doses["perhaps"], drugs)
    masked = doses["masked"] & suggested & ((doses["COUNTFL"] == "Y") | doses["OCCUR"].isna())
    return current & (masked | (doses["DRUG"].isin(drugs) & doses["OCCUR"].isna()))
