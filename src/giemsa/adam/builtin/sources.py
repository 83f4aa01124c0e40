"""ADSRC: the source records behind each derived value."""

import pandas as pd

from giemsa import columns, ordering
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Workspace
from giemsa.sdtm.tidy import SUBJECT


def adsrc(workspace: Workspace) -> pd.DataFrame:
    """Of all that has been derived so far, so it is made last."""
    names = [SUBJECT, *COLUMNS.columns, *standard.SOURCE_COLUMNS]
    traces = columns.stack(workspace.traces).reindex(columns=names)
    return ordering.sort(
        traces.assign(ROLE=columns.text(traces, "ROLE")), [SUBJECT, "DATASET", "VARIABLE"]
    )


COLUMNS = ColumnGroup(
    dataset=standard.ADSRC,
    make=adsrc,
    columns={
        "DATASET": ("Dataset", "The dataset that holds the value."),
        "VARIABLE": ("Variable or Parameter", "The value's column or PARAMCD."),
        "ROLE": (
            "Role of the Record",
            "What the record stood for, where a value has several kinds.",
        ),
        "ADAY": standard.ADAY,
    },
)
