"""Whether the parasites of two days are the same infection, from their alleles."""

from typing import ClassVar

import pandas as pd

from giemsa import columns
from giemsa.adam.derivation import SOURCE, Derivation, Derived
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.source import Source, as_day
from giemsa.adam.workspace import Workspace
from giemsa.expressions import Formula
from giemsa.sdtm.tidy import vocabulary
from giemsa.settings.plan import Plan

_SEPARATORS = r"\s*[/,;+|]\s*"
MARKER = [ANCHOR, "marker"]


class SameGenotype(Derivation, Source):
    """A record holds one of a marker's `alleles`, or several with / , ; + or | between them.

    Every marker that was typed counts, unless `only` lists some.
    """

    name: ClassVar[str] = "same-genotype"

    marker: Formula
    alleles: Formula
    samples: tuple[Formula, Formula]
    only: tuple[str, ...] = ()

    def needs(self) -> tuple[str, ...]:
        return (self.table,)

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        records = self.records(anchors, workspace)
        written = columns.upper(columns.as_text(records.values(self.alleles)))
        terms = workspace.plan.terms.results
        # A marker that failed or was not run has a word for that in place of an allele.
        typed = vocabulary.standard(written, terms).isna()
        found = records.frame(ANCHOR, *SOURCE).assign(
            ADAY=self.day_of(records, workspace),
            marker=_plain(columns.as_text(records.values(self.marker)).astype("str")),
            allele=written.astype("str").where(typed).str.split(_SEPARATORS, regex=True),
        )
        if self.only:
            found = found[found["marker"].isin(_plain(pd.Series(self.only, dtype="str")))]
        found = found.explode("allele").dropna(subset=["marker", "allele"])
        found = found.reset_index(drop=True)
        # A spreadsheet writes a length of 120 as 120.0 in one row and not in another.
        allele = found["allele"].astype("str").str.replace(r"^(\d+)\.0+$", r"\1", regex=True)
        named = (
            allele.str.contains(r"\w") & vocabulary.standard(columns.as_text(allele), terms).isna()
        )
        found = found.assign(allele=allele)[named]
        first, second = (
            found[found["ADAY"] == as_day(anchors, day, workspace).to_numpy()[found[ANCHOR]]]
            for day in self.samples
        )
        pairs = first.merge(second, on=MARKER)
        shared = (pairs["allele_x"] == pairs["allele_y"]).groupby([pairs[key] for key in MARKER])
        same = shared.any().groupby(ANCHOR).all().astype(float).reindex(anchors.index)
        return Derived(same.to_frame("AVAL"), pd.concat([first, second]).set_index(ANCHOR))

    def describe(self, plan: Plan) -> str:
        only = f", at {', '.join(self.only)} only" * bool(self.only)
        return (
            f"1 if the samples of days {' and '.join(self.samples)} share an allele "
            f"({self.alleles}) at every marker ({self.marker}) typed in both, else 0; missing with "
            f"no such marker. From {self.describe_records()}{only}."
        )


def _plain(markers: pd.Series) -> pd.Series:
    """MS 7, ms-7 and MS7 are one marker."""
    return markers.str.upper().str.replace(r"[\s_-]", "", regex=True)
