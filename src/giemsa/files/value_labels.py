"""Coded values as their labels, which is what their author sees."""

from collections.abc import Mapping
from dataclasses import replace

import pandas as pd

from giemsa.files.table import RawTable, distinct, respell
from giemsa.files.text import composed


def with_value_labels(table: RawTable, value_labels: Mapping[str, pd.Series]) -> RawTable:
    """`value_labels` has, for each column, the labels indexed by their codes as text."""
    labelled, codes = {}, {}
    for name, labels in value_labels.items():
        if name in table.cells and len(labels):
            stored, given = distinct(table.cells[name]), labels.map(composed).str.strip()
            given = given[(given != "") & ~given.index.duplicated()]
            shown = stored.map(given).astype("str").fillna(stored)
            labelled[name] = respell(table.cells[name], shown)
            alone = ~shown.duplicated(keep=False)
            codes[name] = dict(zip(shown[alone], stored[alone], strict=True))
    if not labelled:
        return table
    return replace(
        table,
        cells=table.cells.assign(**labelled),
        written={name: each for name, each in table.written.items() if name not in labelled},
        codes=codes,
        types={**table.types, **dict.fromkeys(labelled, "Char")},
        choices={**table.choices, "value_labels": sorted(labelled)},
    )
