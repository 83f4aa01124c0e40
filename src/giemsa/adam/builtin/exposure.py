"""ADEX, and the first and last doses of study treatment in ADSL."""

import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Columns, Workspace
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import SUBJECT, days, vocabulary
from giemsa.sdtm.tidy.doses import CONCOMITANT, HISTORY, RESCUE, against_plan

DOSE_DOMAINS = ("IN", "EC", "EX", "CM", "PT")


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


def adex(workspace: Workspace) -> pd.DataFrame:
    table = workspace.get(doses)
    return table[table["GIVENFL"] == "Y"]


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
    lasted = (end["day"] - start["ADAY"]).fillna(days.between(start["ADT"], end["date"]))
    return Columns(
        pd.DataFrame(
            {
                "DOSEDFL": columns.flag(pd.Series(everyone.isin(first.index)), "N"),
                "TRTSDT": start["ADT"],
                "TRTEDT": end["date"],
                "TRTSDAY": start["ADAY"],
                "TRTEDAY": end["day"],
                "TRTSTM": start["ATM"],
                "TRTDURD": lasted + 1,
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


TREATMENT_COLUMNS = ColumnGroup(
    dataset=standard.ADSL,
    make=treatment,
    needs=DOSE_DOMAINS,
    columns={
        "DOSEDFL": (
            "Any Study Treatment Flag",
            "Y with a dose that is not concomitant, rescue or history. A dose of 0 counts only as "
            "placebo.",
        ),
        "TRTSDT": (
            "Date of First Exposure to Treatment",
            "The date of the first dose of study treatment.",
        ),
        "TRTEDT": (
            "Date of Last Exposure to Treatment",
            "The date of the last dose counted. A repeating row whose end is unknown ends on "
            "RFENDTC, within any partial end date.",
        ),
        "TRTSDAY": (
            "Day of First Exposure (from 0)",
            "The day of the first dose of study treatment.",
        ),
        "TRTEDAY": ("Day of Last Exposure (from 0)", "The day of TRTEDT."),
        "TRTSTM": (
            "Time of First Exposure (seconds)",
            "The first dose's time of day, in seconds from midnight.",
        ),
        "TRTDURD": (
            "Total Treatment Duration (Days)",
            "The days from the first dose to the last, both counted.",
        ),
    },
)


ADEX_COLUMNS = ColumnGroup(
    dataset=standard.ADEX,
    make=adex,
    needs=DOSE_DOMAINS,
    columns={
        "DRUG": (
            "Drug",
            "The name in the drug table, else as written. A combination gives a row for each drug.",
        ),
        "CATEGORY": (
            "Category of Treatment",
            "CONCOMITANT or RESCUE, from --CAT or the CM domain.",
        ),
        "ADY": standard.ADY,
        "ADAY": standard.ADAY,
        "ADT": standard.ADT,
        "DAYSRC": standard.DAYSRC,
        "NDOSES": ("Number of Doses", "The doses that the record gives on the day."),
        "DOSEMG": (
            "Dose (mg)",
            "The record's amount on the day, as base. Tablets count times their strength.",
        ),
        "DOSEMGKG": ("Dose (mg/kg)", "DOSEMG per kg of baseline weight."),
        "DOSESRC": (
            "Source of the Dose",
            "RECORDED; or PROTOCOL (PT or scheduled EC) or REGIMEN (the arm's), if its day or "
            "amount rests on that.",
        ),
        "OBSFL": ("Dose Observed", "DOTIND."),
        "FOODFL": ("Dose Given with Food", "FATGIVEN."),
        "VOMFL": ("Dose Vomited", "DOSVOMIT."),
        "REDOSEFL": ("Replacement Dose", "RDIND."),
        "COUNTFL": ("Dose Counted Flag", "Y unless the dose was vomited and replaced that day."),
    },
)


ADEXPLAN_COLUMNS = ColumnGroup(
    dataset=standard.ADEXPLAN,
    make=planned_and_taken,
    needs=DOSE_DOMAINS,
    columns={
        "DRUG": ("Drug", "A drug of which the subject has a planned course."),
        "DOSESRC": (
            "Source of the Planned Course",
            "PROTOCOL (PT or scheduled EC), else REGIMEN (the plan's, or the table of arms').",
        ),
        "LOGFL": (
            "Arm Logs the Drug Flag",
            "Y if only recorded doses count in the subject's arm; N if the planned course was "
            "taken, as the records amend it.",
        ),
        "PLFIRST": ("Planned First Day (from 0)", "The first day of the first planned course."),
        "PLLAST": (
            "Planned Last Day (from 0)",
            "Its last day, or the last up to death or withdrawal.",
        ),
        "PLDAYS": ("Planned Days with a Dose", "The number of its days with a dose."),
        "PLINT": ("Planned Days between Doses", "The median interval between those days."),
        "PLMG": ("Planned Total (mg)", "The sum of the planned doses as base."),
        "PLMGKG": ("Planned Total (mg/kg)", "PLMG per kg of baseline weight."),
        "TKFIRST": ("First Day Taken (from 0)", "The first day with a dose that counts."),
        "TKLAST": (
            "Last Day Taken (from 0)",
            "The last such day, among the planned days and those that run on from them.",
        ),
        "TKDAYS": (
            "Days with a Dose Taken",
            "The number of those days; missing if a dose is in doubt.",
        ),
        "TKRECORD": (
            "Days with a Recorded Dose",
            "Those of them that rest on a record, not on the plan.",
        ),
        "TKMG": ("Total Taken (mg)", "The sum of the doses of those days as base."),
        "TKMGKG": ("Total Taken (mg/kg)", "TKMG per kg of baseline weight."),
    },
)
