"""ADSL: whether and when the subject died."""

import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Columns, Workspace
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.tidy import days


def deaths(workspace: Workspace) -> Columns:
    records = workspace.records
    died, day = records.endings["died"], records.endings["DTHDAY"]
    date = iso_part(records.domain("DM").text("DTHDTC"), "date")
    date = date.fillna(days.after(records.day_zero, day))
    return Columns(pd.DataFrame({"DTHFL": columns.flag(died), "DTHDAY": day, "DTHDT": date}))


COLUMNS = ColumnGroup(
    dataset=standard.ADSL,
    make=deaths,
    columns={
        "DTHFL": (
            "Subject Death Flag",
            "Y if DM, a disposition, a fatal outcome or grade, or --SDTH says that the subject "
            "died.",
        ),
        "DTHDAY": (
            "Day of Death (from 0)",
            "From DTHDTC or DTHDY, else the earliest death in DS, else the last end of a fatal "
            "event.",
        ),
        "DTHDT": ("Date of Death", "A whole DTHDTC, else RFSTDTC plus DTHDAY."),
    },
)
