"""ADAE: each adverse event, its onset, and whether it emerged on treatment."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.workspace import Workspace
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import SUBJECT, days
from giemsa.sdtm.tidy.event_days import FROM

RENAMED = {
    "VERBATIM": "AETERM", "TERM": "AEDECOD", "BODSYS": "AEBODSYS", "SEV": "ASEV", "REL": "AREL",
    "SER": "AESER", "OUT": "AEOUT", "ACN": "AEACN", "ATM": "ASTTM",
}  # fmt: skip


def adae(workspace: Workspace) -> pd.DataFrame:
    events = workspace.records.events
    rows = events[(events["AEFL"] == "Y") & (events["OCCUR"] == 1)].reset_index(drop=True)

    def of_subject(name: str) -> pd.Series:
        return workspace.subject_column(name).take(rows[SUBJECT]).set_axis(rows.index)

    enrolled, first_dose = parse_iso(of_subject("RFSTDTC")), of_subject("TRTSDT")
    onset, ended = parse_iso(rows["STDTC"]), parse_iso(rows["ENDTC"])
    latest_date = np.fmin(onset["latest"], ended["latest"])
    earliest_day = rows["ADAY"].fillna(days.between(enrolled["latest"], onset["earliest"]))
    latest_day = np.fmin(days.between(enrolled["earliest"], latest_date), rows["AENDAY"])
    latest_day = rows["ADAY"].fillna(latest_day)

    since_dose = (latest_day - of_subject("TRTSDAY")).fillna(days.between(first_dose, latest_date))
    latest_time = onset["seconds"] + (onset["precision"] == "hour") * days.SECONDS_AN_HOUR
    before_dose = (since_dose < 0) | ((since_dose == 0) & (latest_time < of_subject("TRTSTM")))

    imputed = verbs.impute_date(rows["STDTC"], first_dose.mask(before_dose))
    date = rows["ADT"].fillna(imputed["date"])
    day = rows["ADAY"].fillna(days.between(enrolled["date"], date))
    return (
        rows.rename(columns=RENAMED)
        .drop(columns=["ADAY", "ADY", "ADT", FROM])
        .assign(
            AESEQ=rows["SRCSEQ"],
            ASTDT=date,
            ASTDTF=imputed["flag"].where(rows["ADT"].isna()),
            ASTDY=days.to_study_day(day),
            ASTDAY=day,
            ASTMIN=earliest_day,
            ASTMAX=latest_day,
            AENDY=days.to_study_day(rows["AENDAY"]),
            TRTEMFL=columns.flag((of_subject("DOSEDFL") == "Y") & ~before_dose, "N"),
        )
    )
