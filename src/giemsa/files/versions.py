"""Telling two versions of a file from two parts of a table."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.errors import DataError
from giemsa.files.table import PLACE
from giemsa.findings import FILE

_VERSION = re.compile(
    r"(?<![a-z])(?:correct(?:ed|ions?)|corr|corrig\w+|corregid\w+|revised|rev|updated?|amended"
    r"|fixed|edited|clean(?:ed)?|final|latest|old|new|previous|orig(?:inal)?|backup|bak|copy"
    r"|copia|copie|draft|version|v ?\d+)(?![a-z])|\(\d+\)"
)


def refuse_versions(one: pd.DataFrame, other: pd.DataFrame, identity: Sequence[str]) -> None:
    """Of two files that share subjects. Rows alike in `identity` tell of the same thing.

    They are versions if one's name says so, or if half of the shorter stands in the longer. Files
    with the same rows throughout are copies, which are dealt with as such.
    """
    files = [str(part[FILE].iloc[0]) for part in (one, other)]
    both = columns.stack([one, other])
    first, second = _keys(both, [name for name in both if name not in PLACE], len(one))
    if np.isin(first, second).all() and np.isin(second, first).all():
        return
    marks = [_VERSION.findall(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", file).lower()) for file in files]
    why = "their names say so, and they share subjects" if marks[0] != marks[1] else None
    if identity:
        shorter, longer = sorted(_keys(both, identity, len(one)), key=len)
        if 2 * (shared := int(np.isin(shorter, longer).sum())) >= len(shorter):
            why = f"they share {shared:,} of {len(shorter):,} records, and differ elsewhere"
    if why:
        raise DataError(
            f"{files[0]} and {files[1]} look like two versions of one table: {why}. Stacking them "
            "would bring back what was corrected. Keep the one you mean, and move the other away."
        )


def _keys(both: pd.DataFrame, names: Sequence[str], split: int) -> list[np.ndarray]:
    return np.split(columns.group_numbers(both[list(names)]), [split])
