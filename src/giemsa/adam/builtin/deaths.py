"""ADSL: whether and when the subject died."""

import pandas as pd

from giemsa import columns
from giemsa.adam.workspace import Columns, Workspace


def deaths(workspace: Workspace) -> Columns:
    endings = workspace.records.endings
    return Columns(
        pd.DataFrame({"DTHFL": columns.flag(endings["died"]), "DTHDAY": endings["DTHDAY"]})
    )
