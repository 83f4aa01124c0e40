"""The data of one task: one parameter of one analysis, in one subgroup."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from giemsa.errors import Lacking

# Columns that every part has: the subject's number, and the group as ordered text.
ID, GROUP = "_id", "_group"
ALL, UNKNOWN = "All", "Unknown"


@dataclass(frozen=True)
class Labels:
    """What names and parameters are called, and why the export gives some of them no value."""

    known: Mapping[str, str] = field(default_factory=dict)
    reasons: Mapping[str, str] = field(default_factory=dict)

    def __call__(self, name: str) -> str:
        return self.known.get(name, name)

    def why_missing(self, name: str) -> str:
        reason = self.reasons.get(name, "")
        # A reason that only says the same again is left off.
        reason = "" if reason.startswith("No subject") else reason
        return f"No subject here has a value for {self(name)}. {reason}".strip()


@dataclass(frozen=True)
class Part:
    """`data` has STUDYID, USUBJID, ID, GROUP, and the kind's columns under their own text.

    `subjects` has the ID of everyone in the population and subgroup, with or without rows, and
    those of the same columns that are facts about the subject. Groups of records give it no GROUP.
    """

    data: pd.DataFrame
    subjects: pd.DataFrame
    labels: Labels
    parameter: str = ""
    total: bool = False
    context: Any = None
    modifiers: tuple[str, ...] = ()

    def by_group(self) -> Iterator[tuple[str, "Part"]]:
        """Each group that holds anyone, in order, and then everyone if the entry has `total`."""
        grouped = GROUP in self.subjects
        holder = self.subjects if grouped else self.data
        held, own = holder[GROUP].array, self.data[GROUP].array.codes
        present = np.unique(held.codes)
        for code in present:
            subjects = holder.take(np.flatnonzero(held.codes == code)) if grouped else self.subjects
            data = self.data.take(np.flatnonzero(own == code))
            yield held.categories[code], replace(self, data=data, subjects=subjects)
        if self.total and len(present) > 1:
            yield ALL, self

    def require(self, *names: str) -> None:
        """Raise `Lacking` if one of these columns is empty."""
        for name in names:
            if self.data[name].isna().all():
                own = name in ("AVAL", "AVALC", "CNSR") and self.parameter
                raise Lacking(self.labels.why_missing(own or name))
