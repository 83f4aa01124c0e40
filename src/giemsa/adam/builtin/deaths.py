"""ADSL: whether and when the subject died."""

import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Columns, Workspace


def deaths(workspace: Workspace) -> Columns:
    endings = workspace.records.endings
    return Columns(
        pd.DataFrame({"DTHFL": columns.flag(endings["died"]), "DTHDAY": endings["DTHDAY"]})
    )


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
    },
)
