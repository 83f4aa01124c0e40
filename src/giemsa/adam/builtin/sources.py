"""ADSRC: the source records behind each derived value."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Workspace
from giemsa.sdtm.tidy import SUBJECT


def adsrc(workspace: Workspace) -> pd.DataFrame:
    """Of all that has been derived so far, so it is made last."""
    traces = workspace.traces
    sizes = [len(each.subjects) for each in traces]
    names = sorted({(each.dataset, each.name) for each in traces})
    rank = np.repeat([names.index((each.dataset, each.name)) for each in traces], sizes)
    subjects = np.concatenate([each.subjects for each in traces])
    order = np.argsort(subjects.astype(np.int64) * len(names) + rank, kind="stable")
    made, rank = {SUBJECT: subjects.take(order)}, rank.take(order)
    for name, words in zip(("DATASET", "VARIABLE"), zip(*names, strict=True), strict=True):
        made[name] = columns.coded(np.array(words)).take(rank)
    for name in ("ROLE", "ADAY", *standard.SOURCE_COLUMNS):
        none = columns.repeated(None, 0) if name in ("ROLE", "SRCDOM") else np.empty(0)
        parts = [(each.cells.get(name), len(each.subjects)) for each in traces]
        made[name] = columns.chained([(none, 0), *parts]).take(order)
    return pd.DataFrame(made, copy=False)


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
