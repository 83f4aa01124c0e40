"""Risk periods: the days from a start to a stop, less gaps, whole or in pieces."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Self

import numpy as np
import pandas as pd
from pydantic import Field, PositiveInt, model_validator

from giemsa import columns
from giemsa.adam import unknowns, verbs
from giemsa.adam.definition import Variable
from giemsa.adam.derivation import Derivation, Derived
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.source import Source, as_day, day_zero
from giemsa.adam.workspace import Workspace
from giemsa.errors import PlanError
from giemsa.expressions import Formula
from giemsa.sdtm.tidy import days
from giemsa.settings.plan import Label, Name, Plan

MOST_PIECES = 10_000
COLUMNS = {
    "APERIOD": Variable("Period", "1, 2, 3... for the pieces of a period that is cut up, else 1."),
    "ASTDT": Variable("First Date", "RFSTDTC plus ASTDAY."),
    "AENDT": Variable("Last Date", "RFSTDTC plus AENDAY."),
}
TAKEN = {*COLUMNS, "STUDYID", "USUBJID", "PARAMCD", "PARAM", "AVAL", "PDAYS", "ASTDAY", "AENDAY"}


class Gap(Source):
    """The days strictly between two. With `from`, there is a gap for each record."""

    table: str = Field("adsl", alias="from")
    after: Formula
    before: Formula

    def spans(self, anchors: RecordSet, workspace: Workspace) -> pd.DataFrame:
        records = self.records(anchors, workspace)
        spans = records.frame(ANCHOR).assign(
            start=np.floor(as_day(records, self.after, workspace)) + 1,
            end=np.ceil(as_day(records, self.before, workspace)),
        )
        # With no end, the subject did not come back. With an end and no start, there was a gap.
        unopened = (spans["start"].isna() & spans["end"].notna()).to_numpy()
        workspace.report_subjects(
            workspace.marked(records.subjects[unopened]),
            "PERIOD-GAP-UNKNOWN",
            "note",
            f"The gap before {self.before} has no known start, {self.after}, so its days count as "
            "days at risk.",
            effect="used",
        )
        return spans

    def describe(self) -> str:
        own = self.table != "adsl" or self.where
        each = f" in {self.describe_records()}" if own else ""
        return f"the days between {self.after} and {self.before}{each}"


class Count(Source):
    label: Label


class Period(Derivation):
    """Both `start` and `stop` are days at risk. Inside, a span is `start` up to but not `end`."""

    name: ClassVar[str] = "period"
    one_row_each: ClassVar[bool] = False
    keys: ClassVar[tuple[str, ...]] = ("APERIOD",)

    where: Formula | None = None
    start: Formula
    stop: Formula
    gaps: tuple[Gap, ...] = ()
    every_days: Annotated[float, Field(ge=1)] | None = None
    every_months: PositiveInt | None = None
    counts: dict[Name, Count] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.every_days and self.every_months:
            raise ValueError("Give `every_days` or `every_months`, not both")
        for name in sorted(TAKEN & set(self.counts)):
            raise ValueError(f"A period already has a column {name}. Give the count another name")
        return self

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        origin = day_zero(anchors, workspace)
        pieces = self._pieces(self._whole(anchors, workspace), origin, anchors, workspace)
        none = pieces[[ANCHOR, "start", "end"]].iloc[:0]
        gaps = columns.stack([none, *(gap.spans(anchors, workspace) for gap in self.gaps)]).dropna()
        paired = pieces[["piece", ANCHOR]].merge(gaps)
        at_risk = verbs.days_covered(pieces, "piece", paired).to_numpy(float)
        origin = origin.take(pieces[ANCHOR]).set_axis(pieces.index)
        spans = _Spans(pieces), _Spans(gaps)
        counts = {name: _count(c, *spans, anchors, workspace) for name, c in self.counts.items()}
        subjects = anchors.subjects[pieces[ANCHOR].to_numpy(int)]
        for name, count in self.counts.items():
            counts[name][unknowns.unrecorded(count, workspace)[subjects]] = np.nan
        rows = pieces[[ANCHOR, "APERIOD"]].assign(
            AVAL=at_risk,
            PDAYS=at_risk,
            ASTDAY=pieces["start"],
            AENDAY=pieces["end"] - 1,
            ASTDT=days.after(origin, pieces["start"]),
            AENDT=days.after(origin, pieces["end"] - 1),
            **counts,
        )
        return Derived(rows[at_risk > 0].set_index(ANCHOR))

    def _whole(self, anchors: RecordSet, workspace: Workspace) -> pd.DataFrame:
        whole = pd.DataFrame(
            {
                ANCHOR: anchors.index,
                "start": np.ceil(columns.rounded(as_day(anchors, self.start, workspace))),
                "end": np.floor(columns.rounded(as_day(anchors, self.stop, workspace))) + 1,
            }
        )
        whole = whole[anchors.holds(self.where)] if self.where else whole
        self._report(
            whole[whole.isna().any(axis=1)],
            anchors,
            workspace,
            "has no known start or stop",
            "A date needs a whole RFSTDTC too. `giemsa explain` shows which value is missing.",
        )
        return whole[whole["end"] > whole["start"]]

    def _report(
        self, rows: pd.DataFrame, anchors: RecordSet, workspace: Workspace, cause: str, remedy: str
    ) -> None:
        workspace.report_subjects(
            workspace.marked(anchors.subjects[rows[ANCHOR].to_numpy()]),
            "PERIOD-UNKNOWN",
            "warning",
            f"The period '{self.label}' {cause}, so the subject is not in it. {remedy}",
        )

    def _pieces(
        self, whole: pd.DataFrame, origin: pd.Series, anchors: RecordSet, workspace: Workspace
    ) -> pd.DataFrame:
        if self.every_months:
            undated = origin[whole.index].isna()
            cause, remedy = "is cut by the calendar and has no date", "Give a whole RFSTDTC."
            self._report(whole[undated], anchors, workspace, cause, remedy)
            whole = whole[~undated]
        # No month is under 28 days, so this is never too few. Empty pieces go at the end.
        shortest = self.every_days or 28 * (self.every_months or np.inf)
        most = ((whole["end"] - whole["start"]) // shortest + 1).astype(int)
        if (most > MOST_PIECES).any():
            raise PlanError(f"a subject would have over {MOST_PIECES:,} pieces. Check `stop`.")
        pieces = whole.loc[whole.index.repeat(most)]
        nth = pieces.groupby(ANCHOR).cumcount().to_numpy()
        pieces = pieces.reset_index(drop=True).assign(APERIOD=nth + 1.0)
        if self.every_days or self.every_months:
            zero = origin.take(pieces[ANCHOR]).set_axis(pieces.index)
            start, end = (self._edge(pieces["start"], zero, nth + step) for step in (0, 1))
            pieces = pieces.assign(start=start, end=np.minimum(end, pieces["end"]))
        pieces = pieces[pieces["end"] > pieces["start"]].reset_index(drop=True)
        return pieces.assign(piece=pieces.index)

    def _edge(self, start: pd.Series, zero: pd.Series, passed: np.ndarray) -> pd.Series:
        """The first day after so many pieces. Six months after 31 August is the end of February."""
        if self.every_days:
            return start + np.ceil(columns.rounded(passed * self.every_days))
        date = days.after(zero, start).to_numpy("datetime64[D]")
        month = date.astype("datetime64[M]")
        later = month + passed * self.every_months
        edge = np.minimum(later + (date - month), (later + 1).astype("datetime64[D]") - 1)
        return start + (edge - date).astype(float)

    def describe(self, plan: Plan) -> str:
        parts = [f"Days at risk from {self.start} to {self.stop}, both included"]
        parts += [f"where {self.where}"] if self.where else []
        parts += [f"less {gap.describe()}" for gap in self.gaps]
        parts += [f"cut every {self.every_days:g} days"] if self.every_days else []
        parts += [f"cut every {self.every_months} calendar months"] if self.every_months else []
        return f"{', '.join(parts)}."

    def columns(self) -> Mapping[str, Variable]:
        rule = "The number of records in {} that fall on the row's days at risk."
        return COLUMNS | {
            name: Variable(count.label, rule.format(count.describe_records()))
            for name, count in self.counts.items()
        }


class _Spans:
    """Finds the span that holds a day. Spans may overlap, and then any one of them will do."""

    def __init__(self, spans: pd.DataFrame) -> None:
        # Complex numbers sort by their real part first: by anchor, and then by day.
        start, end = (spans[ANCHOR].to_numpy() + 1j * spans[n].to_numpy() for n in ("start", "end"))
        order = np.argsort(start)
        self.count, self._start = len(spans), start[order]
        self._reach = np.append(np.maximum.accumulate(end[order]), -1)

    def holding(self, anchor: np.ndarray, day: np.ndarray) -> np.ndarray:
        """The span's position in order of anchor and start, or -1."""
        place = anchor + 1j * day
        last = np.searchsorted(self._start, place, "right") - 1
        return np.where(place < self._reach[last], last, -1)


def _count(
    count: Count, pieces: _Spans, gaps: _Spans, anchors: RecordSet, workspace: Workspace
) -> np.ndarray:
    anchor, day = workspace.get(_placed, count, anchors)
    piece = pieces.holding(anchor, day)[gaps.holding(anchor, day) < 0]
    return np.bincount(piece[piece >= 0], minlength=pieces.count).astype(float)


def _placed(
    workspace: Workspace, count: Count, anchors: RecordSet
) -> tuple[np.ndarray, np.ndarray]:
    records = count.records(anchors, workspace)
    day = np.floor(count.days_of(records, workspace))
    workspace.report_subjects(
        workspace.marked(records.subjects[np.isnan(day)]),
        "RECORD-UNPLACED",
        "warning",
        f"A record of '{count.label}' has no day, so it was left out of every period.",
        "Give its date.",
        effect="set aside",
    )
    return records.anchor[~np.isnan(day)], day[~np.isnan(day)]
