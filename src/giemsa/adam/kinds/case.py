"""Case definitions: an anchor record, and criteria in windows around it, across domains."""

from collections.abc import Mapping
from typing import Annotated, ClassVar

import numpy as np
import pandas as pd
from pydantic import BeforeValidator, Field, NonNegativeInt

from giemsa import columns, ordering
from giemsa.adam.criteria import Criterion, report_unmatched, report_unplaced
from giemsa.adam.definition import Variable
from giemsa.adam.derivation import SOURCE, Derivation, Derived
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.source import Source, as_day, day_zero
from giemsa.adam.workspace import Workspace
from giemsa.expressions import Formula
from giemsa.rows import Rows
from giemsa.sdtm.tidy import days
from giemsa.settings.plan import Label, Plan

CANDIDATE = "candidate"


class Anchor(Source):
    """Records that may be cases. `until` is the last day of one that lasts, such as a stay."""

    label: Label
    until: Formula | None = None


def _listed(value: object) -> object:
    return [value] if isinstance(value, dict) else value


class Case(Derivation):
    """A row for each anchor record that meets the criteria and is not part of an earlier case."""

    name: ClassVar[str] = "case"
    one_row_each: ClassVar[bool] = False
    keys: ClassVar[tuple[str, ...]] = ("CASE",)

    anchor: Annotated[tuple[Anchor, ...], BeforeValidator(_listed), Field(min_length=1)]
    criteria: tuple[Criterion, ...] = ()
    apart_days: NonNegativeInt = 0

    def needs(self) -> tuple[str, ...]:
        return (self.anchor[0].table, *(t for each in self.criteria for t in each.required()))

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        sought = [(str(leaf.label), leaf.source) for leaf in self._leaves()]
        report_unmatched([(self.anchor[0].label, self.anchor[0]), *sought], workspace)
        found = [self._candidates(rank, anchors, workspace) for rank in range(len(self.anchor))]
        candidates, records = (columns.stack(tables) for tables in zip(*found, strict=True))
        candidates = ordering.sort(candidates, [ANCHOR, "ADAY", CANDIDATE])
        opens = _opens_a_case(candidates, self.apart_days)
        number = opens.groupby(candidates[ANCHOR]).cumsum()
        records = records.merge(candidates[[CANDIDATE, ANCHOR]].assign(CASE=number, opens=opens))
        records = records[records["opens"] | records["is_anchor"]]
        role = records["ROLE"].astype("str")
        role = role.where(records["opens"], role + ", part of the same case")
        role = "Case " + records["CASE"].astype("str") + ": " + role

        cases, met = candidates[opens], Rows(records).where(~records["is_anchor"].to_numpy(bool))
        case = pd.Index(cases[CANDIDATE]).get_indexer(met[CANDIDATE])
        origin = day_zero(anchors, workspace).take(cases[ANCHOR]).set_axis(cases.index)
        rows = cases.filter([ANCHOR, "ADAY", *SOURCE]).assign(
            CASE=number.astype(float),
            AVAL=1.0,
            ADT=days.after(origin, cases["ADAY"]),
            CRITERIA=met.joined("ROLE", case, len(cases)),
        )
        sources = records.assign(ROLE=columns.as_text(role))
        return Derived(rows.set_index(ANCHOR), sources.set_index(ANCHOR))

    def _candidates(
        self, rank: int, owners: RecordSet, workspace: Workspace
    ) -> tuple[pd.DataFrame, pd.DataFrame]:
        """The records of one anchor that meet the criteria, and all the records behind them."""
        anchor = self.anchor[rank]
        records = anchor.records(owners, workspace)
        day = anchor.day_of(records, workspace)
        report_unplaced(records, day, anchor.label, workspace)
        # Numbers that put an earlier anchor's records first, and differ between anchors.
        ids = records.index.to_numpy("int64") + (rank << 32)
        found = records.frame(ANCHOR, *SOURCE).assign(
            ADAY=day,
            last=as_day(records, anchor.until, workspace) if anchor.until else day,
            **{CANDIDATE: ids},
        )
        dated = records.with_column("ADAY", day)
        met = [each.met(dated, workspace) for each in self.criteria]
        found = found[np.all([day.notna(), *(each.holds for each in met)], axis=0)]
        own = found.filter([CANDIDATE, "ADAY", *SOURCE]).assign(
            ROLE=columns.constant(anchor.label, found.index), is_anchor=True
        )
        others = (
            each.records.drop(columns=ANCHOR).assign(
                **{CANDIDATE: ids[each.records[ANCHOR].to_numpy(int)]}, is_anchor=False
            )
            for each in met
        )
        return found, columns.stack([own, *others])

    def _leaves(self) -> list[Criterion]:
        return [leaf for each in self.criteria for leaf in each.leaves()]

    def describe(self, plan: Plan) -> str:
        rule = " or ".join(each.label for each in self.anchor)
        if self.criteria:
            rule += ", taken as day 0, with " + " and ".join(c.logic() for c in self.criteria)
        same = f"within {self.apart_days} days after" if self.apart_days else "on the day of"
        ends = sorted({f", or by its {each.until}," for each in self.anchor if each.until})
        sentences = [
            f"{rule}.",
            f"One {same} a case{''.join(ends)} is part of that case.",
            *(f"{each.label}: {each.describe_records()}." for each in self.anchor),
            *(leaf.meaning() for leaf in self._leaves()),
        ]
        return " ".join(dict.fromkeys(sentences))

    def columns(self) -> Mapping[str, Variable]:
        return {
            "CASE": Variable("Case Number", "1, 2, 3... for the subject's cases in order."),
            "CRITERIA": Variable(
                "Criteria Met", "Those that records met, joined by +. ADSRC lists the records."
            ),
        }


def _opens_a_case(candidates: pd.DataFrame, apart: int) -> pd.Series:
    """Days apart count from a case's own day, so a run of visits does not stretch it for ever.

    A stay that overlaps the case does stretch it, as a transfer between wards should. Each pass
    looks at one more candidate of every subject at once.
    """
    owner, day = candidates[ANCHOR].to_numpy(int), candidates["ADAY"].to_numpy()
    last = np.fmax(day, candidates["last"].to_numpy())
    nth = candidates.groupby(ANCHOR).cumcount().to_numpy()
    covered = np.full(owner.max(initial=-1) + 1, -np.inf)
    opens = np.zeros(len(owner), bool)
    for turn in range(nth.max(initial=-1) + 1):
        rows = np.flatnonzero(nth == turn)
        opens[rows] = day[rows] > covered[owner[rows]]
        reach = np.maximum(last[rows], day[rows] + apart * opens[rows])
        covered[owner[rows]] = np.maximum(covered[owner[rows]], reach)
    return pd.Series(opens, index=candidates.index)
