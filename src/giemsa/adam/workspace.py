"""What a derivation works with: the tidy records, and whatever else has been derived."""

from abc import abstractmethod
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

import pandas as pd

from giemsa import columns, findings
from giemsa.adam import picking
from giemsa.adam.names import Names
from giemsa.adam.record_set import RecordSet
from giemsa.findings import Effect, Severity, Text
from giemsa.ordering import Positions
from giemsa.sdtm.tidy import KEYS, Records

T = TypeVar("T")


@dataclass(frozen=True)
class Columns:
    """Columns of ADSL, and for some of them the source records, indexed by subject."""

    frame: pd.DataFrame
    sources: Mapping[str, pd.DataFrame] = field(default_factory=dict)


class Trace(NamedTuple):
    """The source records of one variable or parameter: the subject of each, and its columns."""

    dataset: str
    name: str
    subjects: Positions
    cells: Mapping[str, Any]


class Workspace(Names):
    """One batch of studies. `builder.Builder` makes each value when it is first asked for."""

    def __init__(self, records: Records) -> None:
        self.records = records
        self.plan = records.plan
        self.everyone = RecordSet(
            records.subjects.index.to_numpy("int32"), lambda name: None, (), self
        )
        self.traces: list[Trace] = []
        self._made: dict[Hashable, Any] = {}

    @abstractmethod
    def parameter_codes(self) -> Mapping[str, Mapping[str, Any]]:
        """By dataset and code, the derivation of each parameter."""

    @abstractmethod
    def table(self, source: str, parameter: str | None = None) -> RecordSet:
        """A dataset, a tidy table or a domain, or one parameter of it."""

    def get(self, make: Callable[..., T], *arguments: Hashable) -> T:
        """What `make(workspace, *arguments)` gives, made once."""
        key = (make, *arguments)
        if key not in self._made:
            self._made[key] = make(self, *arguments)
        return self._made[key]  # type: ignore[no-any-return]

    def marked(self, subjects: Positions) -> columns.Array:
        """A mask of ADSL that holds for these subjects."""
        return picking.marked(subjects, len(self.everyone.subjects))

    def report_subjects(
        self,
        which: Any,
        rule: str,
        severity: Severity,
        message: Text,
        remedy: Text = None,
        *,
        effect: Effect | None = None,
    ) -> None:
        if which.any():
            subjects = self.records.subjects.loc[which, KEYS]
            self.records.found.append(
                findings.about(subjects, rule, severity, message, remedy, effect=effect)
            )

    def report_undecided(self, subjects: Positions, formula: str) -> None:
        self.report_subjects(
            self.marked(subjects),
            "AGE-UNDECIDED",
            "note",
            f"The age is known only in whole years, so `{formula}` is unknown.",
            "Give the date of birth, or the age in months.",
            effect="set aside",
        )
