"""ADCM and ADMH: every record of other medication and of medical history, with its dates."""

from collections.abc import Mapping

import pandas as pd

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.declarations import BuiltInDataset, ColumnGroup, Described
from giemsa.adam.workspace import Workspace
from giemsa.ordering import sort
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import SUBJECT, days, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.doses import CONCOMITANT, HISTORY, RESCUE

# The variables that are copied, without their prefix.
MEDICATION = {
    "TRT": "Reported Name of Drug, Med, or Therapy",
    "DECOD": "Standardized Medication Name",
    "CLAS": "Medication Class",
    "CAT": "Category for Medication",
    "INDC": "Indication",
    "PRESP": "CM Pre-Specified",
    "OCCUR": "CM Occurrence",
    "DOSE": "Dose per Administration",
    "DOSU": "Dose Units",
    "DOSFRQ": "Dosing Frequency per Interval",
    "ROUTE": "Route of Administration",
    "STDTC": "Start Date/Time of Medication",
    "ENDTC": "End Date/Time of Medication",
    "ENRTPT": "End Relative to Reference Time Point",
}
MEDICAL_HISTORY = {
    "TERM": "Reported Term for the Medical History",
    "DECOD": "Dictionary-Derived Term",
    "BODSYS": "Body System or Organ Class",
    "CAT": "Category for Medical History",
    "PRESP": "Medical History Event Pre-Specified",
    "OCCUR": "Medical History Occurrence",
    "STDTC": "Start Date/Time of Medical History Event",
    "ENDTC": "End Date/Time of Medical History Event",
    "ENRTPT": "End Relative to Reference Time Point",
}


def adcm(workspace: Workspace) -> pd.DataFrame:
    rows = _records(workspace, "CM", MEDICATION, "IN", [CONCOMITANT, RESCUE, HISTORY])
    if rows.empty:
        return rows.assign(PREFL=rows["ASTDTF"], ONTRTFL=rows["ASTDTF"])
    first, last, zero = (
        values.take(rows[SUBJECT]).set_axis(rows.index)
        for values in (
            workspace.subject_column("TRTSDAY"),
            workspace.subject_column("TRTEDAY"),
            workspace.records.day_zero,
        )
    )

    def bounds(day: pd.Series, written: str) -> list[pd.Series]:
        date = parse_iso(rows[written])
        return [day.fillna(days.between(zero, date[end])) for end in ("earliest", "latest")]

    starts_from, starts_by = bounds(rows["ASTDAY"].where(rows["ASTDTF"].isna()), "CMSTDTC")
    ends_from, ends_by = bounds(rows["AENDAY"], "CMENDTC")
    starts_by = starts_by.fillna(ends_by)
    lasted = (ends_from >= first) | (starts_from >= first) | (rows["_ongoing"] & ends_from.isna())

    def flag(yes: pd.Series, no: pd.Series) -> pd.Series:
        cases = [(no | (rows["_occurred"] == 0), "N"), (yes & (rows["_occurred"] == 1), "Y")]
        return columns.choose(cases, rows.index)

    return rows.assign(
        PREFL=flag(starts_by < first, starts_from >= first),
        ONTRTFL=flag(
            ((starts_by <= last) | (starts_by <= first)) & lasted,
            (starts_from > last) | (ends_by < first),
        ),
    )


def admh(workspace: Workspace) -> pd.DataFrame:
    return _records(workspace, "MH", MEDICAL_HISTORY, "SA", [HISTORY])


def _records(
    workspace: Workspace, code: str, copied: Mapping[str, str], mixed: str, categories: list[str]
) -> pd.DataFrame:
    """All of a standard domain, and the rows of IDDO's `mixed` one that are of its categories."""
    records = workspace.records
    domains = [records.domain(code)] if code in records.export else []
    if mixed in records.export:
        domain = records.domain(mixed)
        category = vocabulary.holding(domain.text("--CAT"), workspace.plan.terms.categories)
        if (ours := category.isin(categories)).any() or not domains:
            domains.append(domain.only(ours))
    parts = [_dated(each, code, copied, workspace) for each in domains or [records.domain(code)]]
    return sort(columns.stack(parts), [SUBJECT]) if len(parts) > 1 else parts[0]


def _dated(
    domain: Domain, code: str, copied: Mapping[str, str], workspace: Workspace
) -> pd.DataFrame:
    rows = domain.rows
    zero = workspace.records.day_zero.take(rows[SUBJECT]).set_axis(rows.index)
    # The day on which a drug or an illness was written down says nothing of when it began.
    began = columns.matches(rows["DAYSRC"], f"^{domain.code}(?:CD)?ST")
    imputed = verbs.impute_date(domain.text("--STDTC"))
    date = rows["ADT"].where(began).fillna(imputed["date"])
    day = rows["ADAY"].where(began).fillna(days.between(zero, date))
    last_day = columns.number(rows, "AENDAY")
    ongoing = {"ONGOING": ("AFTER", "DURING/AFTER", "CONTINUING")}
    return rows.assign(
        **{f"{code}SEQ": rows["SRCSEQ"]},
        **{
            code + name: domain.number("--DOSE") if name == "DOSE" else domain.text(f"--{name}")
            for name in copied
        },
        ASTDT=date,
        ASTDTF=imputed["flag"].where(~began),
        ASTDY=days.to_study_day(day),
        ASTDAY=day,
        AENDT=rows["AENDT"] if "AENDT" in rows else days.after(zero, last_day),
        AENDY=days.to_study_day(last_day),
        AENDAY=last_day,
        _occurred=domain.occurred(),
        _ongoing=vocabulary.standard(domain.text("--ENRTPT", "--ENRF"), ongoing).notna(),
    ).drop(columns=["ADAY", "ADY", "ADT"])


_DATES: dict[str, Described] = {
    "ASTDT": (
        "Analysis Start Date",
        "The start. A missing day becomes the first of the month. A bare year is not imputed.",
    ),
    "ASTDTF": ("Analysis Start Date Imputation Flag", "D if the day of ASTDT was imputed."),
    "ASTDY": ("Analysis Start Relative Day", "The start's study day, else that of ASTDT."),
    "ASTDAY": ("Analysis Start Day (from 0)", "ASTDY, counted from 0."),
    "AENDT": ("Analysis End Date", "The end's whole date, else RFSTDTC plus its day."),
    "AENDY": ("Analysis End Relative Day", "The end's study day."),
    "AENDAY": ("Analysis End Day (from 0)", "AENDY, counted from 0."),
}
ADCM_COLUMNS = ColumnGroup(
    dataset=BuiltInDataset(
        "adcm",
        "Prior and Concomitant Medication",
        keys=("SRCDOM", "CMSEQ"),
        if_empty="No record is of prior or concomitant medication.",
    ),
    make=adcm,
    needs=("CM", "IN"),
    columns={
        "CMSEQ": "Sequence Number",
        **{f"CM{name}": label for name, label in MEDICATION.items()},
        **_DATES,
        "PREFL": (
            "Pre-treatment Flag",
            "Y if it began before the day of the first dose. Missing if the dates leave that open.",
        ),
        "ONTRTFL": (
            "On Treatment Record Flag",
            "Y if it was taken on a day from the first dose to the last. Missing if the dates "
            "leave that open.",
        ),
    },
)
ADMH_COLUMNS = ColumnGroup(
    dataset=BuiltInDataset(
        "admh",
        "Medical History",
        keys=("SRCDOM", "MHSEQ"),
        if_empty="No record is of medical history.",
    ),
    make=admh,
    needs=("MH", "SA"),
    columns={
        "MHSEQ": "Sequence Number",
        **{f"MH{name}": label for name, label in MEDICAL_HISTORY.items()},
        **_DATES,
    },
)
