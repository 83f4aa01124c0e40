"""What must be found around an anchor record for it to be a case."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple, Self

import numpy as np
import pandas as pd
from pydantic import Field, PositiveInt, model_validator

from giemsa import columns, findings
from giemsa.adam.derivation import SOURCE
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.source import Source, as_day, first_day_within
from giemsa.adam.workspace import Workspace
from giemsa.expressions import Expression, Formula
from giemsa.sdtm.tidy import days
from giemsa.sdtm.tidy.event_days import SEEN, UNTIL
from giemsa.settings.plan import Label
from giemsa.specs import Spec

CLOCKS = ("ATM", "ASTTM")
GROUPS = ("all", "any", "none")


class Met(NamedTuple):
    """Which anchors meet a criterion, and for those the records that did it, each with its ROLE."""

    holds: np.ndarray
    records: pd.DataFrame


class Criterion(Spec):
    """Records in a window, a fact about the anchor (`where` alone), or a group of criteria."""

    label: Label | None = None
    table: str | None = Field(None, alias="from")
    parameter: str | None = None
    where: Formula | None = None
    day: Formula | None = None
    until: Formula | None = None
    within: tuple[Formula | None, Formula | None] = ("0", "0")
    hours: tuple[float | None, float | None] = (None, None)
    at_least: PositiveInt = 1
    all: tuple[Criterion, ...] = ()
    any: tuple[Criterion, ...] = ()
    none: tuple[Criterion, ...] = ()

    @model_validator(mode="after")
    def _is_one_thing(self) -> Self:
        given = self.model_fields_set - {"label"}
        if (self.table is None and len(given) != 1) or (given & set(GROUPS) and len(given) > 1):
            raise ValueError("A criterion has `from`, or just one of `where`, `all`, `any`, `none`")
        if not (self.table or self.where or self.all or self.any or self.none):
            raise ValueError("A criterion needs `from`, `where`, or a list that is not empty")
        if self.table and not self.label:
            raise ValueError("A criterion with `from` needs a `label`, to name its records by")
        for low, high in (self.within, self.hours):
            if pd.to_numeric(low, errors="coerce") > pd.to_numeric(high, errors="coerce"):
                raise ValueError(f"The window [{low}, {high}] ends before it starts")
        return self

    @property
    def source(self) -> Source:
        return Source.model_validate(
            self.model_dump(include={"table", "parameter", "where", "day"})
        )

    def required(self) -> Iterator[str]:
        """The tables without which it cannot be met."""
        yield from filter(None, [self.table])
        for each in self.all:
            yield from each.required()

    def leaves(self) -> Iterator[Criterion]:
        """The criteria within it that look for records."""
        if self.table:
            yield self
        for each in (*self.all, *self.any, *self.none):
            yield from each.leaves()

    def met(self, anchors: RecordSet, workspace: Workspace) -> Met:
        if self.table:
            return self._by_records(anchors, workspace)
        if self.where:
            return Met(anchors.holds(self.where).to_numpy(bool), _no_records())
        parts = [each.met(anchors, workspace) for each in (*self.all, *self.any, *self.none)]
        answers = np.array([part.holds for part in parts])
        holds = answers.all(axis=0) if self.all else answers.any(axis=0) ^ bool(self.none)
        return _kept(np.asarray(holds), columns.stack([part.records for part in parts]))

    def _by_records(self, anchors: RecordSet, workspace: Workspace) -> Met:
        source = self.source
        records = source.records(anchors, workspace)
        found = records.frame(ANCHOR, *SOURCE).assign(ADAY=source.day_of(records, workspace))
        report_unplaced(records, found["ADAY"], str(self.label), workspace)
        anchor = found[ANCHOR].to_numpy()
        zero = anchors["ADAY"].to_numpy()[anchor]
        first = found["ADAY"] - zero
        ended = as_day(records, self.until, workspace) - zero if self.until else first * np.nan
        low, high = (
            open_end if end is None else records.numbers(end)
            for end, open_end in zip(self.within, (-np.inf, np.inf), strict=True)
        )
        if UNTIL in records.own_names and (self.until or source.lasts(records)):
            # An event with no end lasts to the day on which it was recorded as present.
            lasted = records[UNTIL] - zero
            ended = np.fmax(ended, lasted.where(lasted > first))
        inside = (np.fmax(first, ended) >= low) & (first <= high)
        if source.lasts(records):
            inside |= ~np.isnan(first_day_within(records, low + zero, high + zero))
            ended = ended.fillna((records[SEEN] - zero).where(records[SEEN] - zero > first))
        if self.hours != (None, None):
            apart = _clock(records) - _clock(anchors).to_numpy()[anchor]
            hours = columns.rounded(first * days.HOURS_A_DAY + apart / days.SECONDS_AN_HOUR)
            earliest, latest = (np.nan if end is None else end for end in self.hours)
            inside &= ~((hours < earliest) & ended.isna()) & ~(hours > latest)
        found = found.assign(ROLE=columns.constant(self.label, found.index))[inside]
        enough = np.bincount(found[ANCHOR], minlength=len(anchors.index)) >= self.at_least
        return _kept(enough, found)

    def logic(self) -> str:
        """How the criteria combine, by their labels."""
        if self.table or self.where:
            return str(self.label) if self.table else f"[{self.where}]"
        parts = dict.fromkeys(each.logic() for each in (*self.all, *self.any, *self.none))
        joined = (" and " if self.all else " or ").join(parts)
        return "not " * bool(self.none) + (f"({joined})" if len(parts) > 1 else joined)

    def meaning(self) -> str:
        low, high = ("any" if end is None else end for end in self.within)
        when = f"on day {low}" if low == high != "any" else f"on days {low} to {high}"
        when += f" (or lasting into them, by {self.until})" if self.until else ""
        if self.hours != (None, None):
            ends = " to ".join("any" if end is None else f"{end:g}" for end in self.hours)
            when += f", and hours {ends} where both times are known"
        many = f"at least {self.at_least} in " * (self.at_least > 1)
        return f"{self.label}: {many}{self.source.describe_records()}, {when}."


def report_unmatched(sought: Iterable[tuple[str, Source]], workspace: Workspace) -> None:
    """A code that the data spell otherwise would give too few cases, with no other sign."""
    by_label: dict[str, list[Source]] = {}
    for label, source in dict.fromkeys(sought):
        by_label.setdefault(label, []).append(source)
    for label, sources in by_label.items():
        studies = workspace.everyone["STUDYID"].drop_duplicates()
        for source in sources:
            studies = studies[~studies.isin(workspace.get(_studies_with, source))]
        described = "; or ".join(source.describe_records() for source in sources)
        workspace.records.found.append(
            findings.about(
                studies.to_frame("STUDYID"),
                "CRITERION-UNMATCHED",
                "warning",
                f"No record of the study is '{label}': {described}.",
                "If the study recorded this under other codes, give them in the plan.",
                value=label,
            )
        )


def _studies_with(workspace: Workspace, source: Source) -> list[str]:
    records = workspace.table(source.table, source.parameter)
    names = Expression(source.where).names if source.where else ()
    if not any(name.startswith(ANCHOR) for name in names):
        records = records.where(source.where)
    return list(records["STUDYID"].unique())


def report_unplaced(records: RecordSet, day: pd.Series, label: str, workspace: Workspace) -> None:
    workspace.report_subjects(
        workspace.marked(records.subjects[day.isna().to_numpy()]),
        "RECORD-UNPLACED",
        "warning",
        f"A record of '{label}' has no day, so it was left out of every case. Give its date.",
        effect="set aside",
    )


def _clock(records: RecordSet) -> pd.Series:
    own = records.frame(*CLOCKS)
    return own.iloc[:, 0] if own.shape[1] else pd.Series(np.nan, index=records.index)


def _kept(holds: np.ndarray, records: pd.DataFrame) -> Met:
    return Met(holds, records[holds[records[ANCHOR].to_numpy(int)]])


def _no_records() -> pd.DataFrame:
    none = pd.RangeIndex(0)
    return pd.DataFrame({ANCHOR: none, "ROLE": columns.constant(None, none)})
