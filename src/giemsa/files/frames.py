"""Typed columns, from a DataFrame or a binary format, as the text that a clean CSV would hold."""

import datetime
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from giemsa.files.encoding import western
from giemsa.files.layout import assemble
from giemsa.files.table import PLACE, RawTable, spread


def spell(value: Any) -> str:
    """One stored value as text. Numbers keep every digit, and dates become ISO 8601."""
    if isinstance(value, str):
        return value
    if value is None or value is pd.NaT or value is pd.NA:
        return ""
    if isinstance(value, float | np.floating | Decimal):
        if value != value:
            return ""
        return str(int(value)) if abs(float(value)) < 1e16 and value == int(value) else str(value)
    if isinstance(value, datetime.datetime):
        return value.replace(tzinfo=None).isoformat().removesuffix("T00:00:00")
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    return western(value) if isinstance(value, bytes) else str(value)


def as_cells(values: pd.Series) -> pd.Series:
    try:
        codes, distinct = pd.factorize(values)
    except (TypeError, NotImplementedError):  # cells that hold lists
        codes, distinct = pd.factorize(values.map(spell))
    if isinstance(distinct.dtype, pd.StringDtype):
        return spread(codes, distinct)
    # Iterating over an Index would widen float32 9.1 to 9.100000381469727.
    each = distinct.to_numpy() if distinct.dtype.kind == "f" else distinct
    return spread(codes, [spell(value) for value in each])


def from_frame(
    name: str, file: str, frame: pd.DataFrame, choices: Mapping[str, Any], **metadata: Any
) -> RawTable:
    if any(level is not None and level not in frame for level in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    kept = [(str(heading), values) for heading, values in frame.items() if heading not in PLACE]
    metadata.setdefault(
        "types",
        {
            heading: "Num" if values.dtype.kind in "iuf" else "Char"
            for heading, values in kept
            if values.notna().any()
        },
    )
    header = [heading for heading, _ in kept]
    cells = [as_cells(values) for _, values in kept]
    return assemble(name, file, header, cells, choices=choices, **metadata)
