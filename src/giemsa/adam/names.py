"""What a name in a filter or formula refers to.

A name is a column of the table at hand, else a column of ADSL, else a parameter's AVAL.
`adtte.REC180` says whose parameter, and `adtte.REC180.CNSR` takes another of its columns.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from functools import cached_property

import numpy as np
import pandas as pd

from giemsa.adam import picking, ranges
from giemsa.adam.record_set import RecordSet
from giemsa.errors import PlanError, suggest
from giemsa.expressions import split_end
from giemsa.ordering import Positions
from giemsa.settings.plan import Plan


class Names(ABC):
    """Resolves the names that stand for one value per subject."""

    plan: Plan

    @cached_property
    def ranged(self) -> frozenset[str]:
        """The names whose values may be known only as a range."""
        return ranges.ranged_names(self.plan)

    def report_undecided(self, subjects: Positions, formula: str) -> None:  # noqa: B027
        """Told of the subjects for whom a range left a formula unknown."""

    @abstractmethod
    def subject_columns(self) -> Collection[str]: ...

    @abstractmethod
    def subject_column(self, name: str) -> pd.Series: ...

    @abstractmethod
    def parameter_codes(self) -> Mapping[str, Collection[str]]:
        """By dataset, the parameters that the plan defines."""

    @abstractmethod
    def parameter_rows(self, dataset: str, code: str | None) -> RecordSet: ...

    def per_subject(self, name: str, others: Collection[str] = ()) -> pd.Series:
        """The values of a name, in ADSL's order. `others` are offered too for a misspelt one."""
        stem, end = split_end(name)
        if end is not None:
            return self._end(stem.removeprefix("adsl."), end)
        if name.removeprefix("adsl.") in self.subject_columns():
            return self.subject_column(name.removeprefix("adsl."))
        dataset, code, column = self._parameter(name, others)
        rows = self.parameter_rows(dataset, code)
        if column is None:
            column = "AVALC" if "AVALC" in rows.own_names and rows["AVAL"].isna().all() else "AVAL"
        if column not in rows.own_names:
            raise PlanError(f"{dataset} has no column '{column}'.{suggest(column, rows.own_names)}")
        everyone = self.subject_column("USUBJID").index
        at = picking.places(rows.subjects, np.arange(len(rows.subjects)), len(everyone))
        if np.count_nonzero(at >= 0) < len(rows.subjects):
            raise PlanError(
                f"'{name}' has several rows for a subject. Derive one value from them, with a "
                f"`value` entry that has `from: {dataset}`."
            )
        return pd.Series(picking.cells_at(rows.cells(column), at), index=everyone, copy=False)

    def _end(self, name: str, end: str) -> pd.Series:
        """One end of a subject's range, or the value itself where it has none."""
        column = ranges.BUILT_IN.get(name, {}).get(end)
        if column is not None and column in self.subject_columns():
            return self.subject_column(column)
        adsl = self.plan.datasets.get("adsl")
        moved = ranges.at_end(adsl.variables.get(name, {}) if adsl else {}, self.ranged, end)
        if "formula" in moved:
            return self.parameter_rows("adsl", None).values(moved["formula"])
        return self.per_subject(name)

    def _parameter(self, name: str, others: Collection[str]) -> tuple[str, str, str | None]:
        codes = self.parameter_codes()
        parts = name.split(".")
        holders = [parts.pop(0)] if len(parts) > 1 and parts[0] in codes else list(codes)
        holders = [dataset for dataset in holders if parts[0] in codes[dataset]]
        if len(holders) > 1:
            choices = " or ".join(f"{dataset}.{name}" for dataset in holders)
            raise PlanError(f"'{name}' is in more than one dataset. Write {choices}.")
        if not holders or len(parts) > 2:
            known = [*others, *self.subject_columns(), *(c for d in codes.values() for c in d)]
            raise PlanError(f"There is no variable '{name}'.{suggest(parts[0], known)}")
        return holders[0], parts[0], parts[1] if len(parts) > 1 else None
