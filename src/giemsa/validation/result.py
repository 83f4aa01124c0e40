"""What a validation found."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from giemsa.sdtm.export import Export
from giemsa.settings.plan import Plan
from giemsa.validation.completeness import COLUMNS, completeness
from giemsa.validation.queries import Earlier, Queries, queries_of
from giemsa.validation.waivers import Waiver


@dataclass(frozen=True, eq=False)
class Validation:
    """`findings` are as `findings.collect` gives them, with what `identified` and `waive` add.

    `outcomes` has a row for each rule in CDISC's format. `fitness` is given if a plan was named.
    `usable` is the export with one DM row a subject, unless it has no subjects.
    """

    export: Export
    usable: Export | None
    plan: Plan
    findings: pd.DataFrame
    outcomes: pd.DataFrame
    fitness: pd.DataFrame | None
    waivers: tuple[Waiver, ...]
    earlier: tuple[Earlier, ...] = ()

    @cached_property
    def queries(self) -> Queries:
        return queries_of(self.findings, self.export, self.plan.terms, self.earlier)

    @property
    def errors(self) -> int:
        return int((self.findings["severity"] == "error").sum())

    @cached_property
    def subjects(self) -> pd.Series:
        """How many each study has."""
        if self.usable is None:
            return pd.Series(dtype=int)
        named = self.usable["DM"].dropna(subset="USUBJID")
        return named["STUDYID"].astype("str").value_counts().sort_index()

    @cached_property
    def completeness(self) -> pd.DataFrame:
        if self.usable is None:
            return pd.DataFrame(columns=COLUMNS).astype({"subjects": int, "of": int})
        return completeness(self.usable, self.plan)
