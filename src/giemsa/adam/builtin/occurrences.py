"""ADCM and ADMH: every record of other medication and of medical history, with its dates."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.declarations import BuiltInDataset, ColumnGroup, Described
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.rows import Rows, filled, only
from giemsa.sdtm.dates import iso_part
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
    if not len(rows):
        return _table(rows.assign(PREFL=None, ONTRTFL=None))
    first, last = (
        workspace.subject_column(name).to_numpy()[rows[SUBJECT]] for name in ("TRTSDAY", "TRTEDAY")
    )
    zero = workspace.records.day_zero.to_numpy()[rows[SUBJECT]]

    def bounds(day: Array, written: str) -> list[Array]:
        dates = (iso_part(rows[written], end) for end in ("earliest", "latest"))
        return [filled(day, days.between(zero, date)) for date in dates]

    starts_from, starts_by = bounds(only(rows["ASTDTF"].isna(), rows["ASTDAY"]), "CMSTDTC")
    ends_from, ends_by = bounds(rows["AENDAY"], "CMENDTC")
    starts_by, goes_on = filled(starts_by, ends_by), rows["_ongoing"] & np.isnan(ends_from)
    lasted = (ends_from >= first) | (starts_from >= first) | goes_on

    def flag(yes: Array, no: Array) -> pd.Categorical:
        cases = [(no | (rows["_occurred"] == 0), "N"), (yes & (rows["_occurred"] == 1), "Y")]
        return columns.chosen(cases, len(rows))

    during = ((starts_by <= last) | (starts_by <= first)) & lasted
    return _table(
        rows.assign(
            PREFL=flag(starts_by < first, starts_from >= first),
            ONTRTFL=flag(during, (starts_from > last) | (ends_by < first)),
        )
    )


def admh(workspace: Workspace) -> pd.DataFrame:
    return _table(_records(workspace, "MH", MEDICAL_HISTORY, "SA", [HISTORY]))


def _table(rows: Rows) -> pd.DataFrame:
    return rows.frame(*(name for name in rows if name not in ("ADAY", "ADY", "ADT")))


def _records(
    workspace: Workspace, code: str, copied: Mapping[str, str], mixed: str, categories: list[str]
) -> Rows:
    """All of a standard domain, and the rows of IDDO's `mixed` one that are of its categories."""
    records = workspace.records
    domains = [records.domain(code)] if code in records.export else []
    if mixed in records.export:
        domain = records.domain(mixed)
        category = vocabulary.holding(domain.cells("--CAT"), workspace.plan.terms.categories)
        if (ours := columns.among(category, categories)).any() or not domains:
            domains.append(domain.only(ours))
    parts = [_dated(each, code, copied) for each in domains or [records.domain(code)]]
    return Rows.stacked(parts).sorted(SUBJECT) if len(parts) > 1 else parts[0]


def _dated(domain: Domain, code: str, copied: Mapping[str, str]) -> Rows:
    rows, zero = Rows(domain.rows), domain.day_zero()
    # The day on which a drug or an illness was written down says nothing of when it began.
    began = columns.matching(rows["DAYSRC"], f"^{domain.code}(?:CD)?ST")
    imputed = Rows(verbs.impute_date(domain.text("--STDTC")))
    date = np.where(began & ~np.isnat(rows["ADT"]), rows["ADT"], imputed["date"])
    day = filled(only(began, rows["ADAY"]), days.between(zero, date))
    last_day = columns.number(domain.rows, "AENDAY").to_numpy()
    ongoing = {"ONGOING": ("AFTER", "DURING/AFTER", "CONTINUING")}
    return rows.assign(
        **{f"{code}SEQ": rows["SRCSEQ"]},
        **{
            code + name: domain.numbers("--DOSE") if name == "DOSE" else domain.cells(f"--{name}")
            for name in copied
        },
        ASTDT=date,
        ASTDTF=columns.text_where(imputed["flag"], ~began),
        ASTDY=days.to_study_day(day),
        ASTDAY=day,
        AENDT=rows["AENDT"] if "AENDT" in rows else days.after(zero, last_day),
        AENDY=days.to_study_day(last_day),
        AENDAY=last_day,
        _occurred=domain.occurred(),
        _ongoing=~vocabulary.standard(domain.cells("--ENRTPT", "--ENRF"), ongoing).isna(),
    )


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
