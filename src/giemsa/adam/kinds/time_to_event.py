"""Time to an event, from any sources of events and of censoring."""

from abc import abstractmethod
from collections.abc import Callable, Mapping
from typing import ClassVar, Literal, NamedTuple

import numpy as np
import pandas as pd
from pydantic import Field, field_validator

from giemsa import columns, findings
from giemsa.adam import unknowns, verbs
from giemsa.adam.definition import Variable
from giemsa.adam.derivation import SOURCE, Derivation, Derived
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.source import Source, as_date, as_day, day_zero, is_dated
from giemsa.adam.workspace import Workspace
from giemsa.expressions import Formula, operands
from giemsa.sdtm.tidy import days
from giemsa.settings.plan import Doubt, Plan

Clock = Callable[[RecordSet, str, Workspace], pd.Series]
HORIZON = "Horizon"
# On the rows of an `Ending`: which comes first when it falls on the day of an event.
SAME_DAY, UNSTATED = "_same_day", "unstated"
COLUMNS = {
    "CNSRRULE": Variable("Rule That Censored", "For a censored time, the rule that ended it."),
    "POSTDAY": Variable(
        "Day of Event after Censoring (from 0)",
        "The first event that was seen by the horizon, but after observation had stopped.",
    ),
}


class Ending(Source):
    """Records that end observation. A censoring source may `take` the last, as of a last visit.

    `same_day` says whether an event or this censor comes first on one day. `described_by` gives
    each record's own description.
    """

    take: Literal["first", "last"] = "first"
    description: str | None = None
    described_by: Formula | None = None
    same_day: Literal["event", "censor"] | None = None

    def ending(
        self,
        anchors: RecordSet,
        workspace: Workspace,
        clock: Clock = as_day,
        not_before: pd.Series | None = None,
    ) -> pd.DataFrame:
        records = self.records(anchors, workspace)
        formula = self.day_formula(records)
        said = columns.constant(self.description or self.describe_records(), records.index)
        if self.described_by:
            said = columns.coalesce(columns.as_text(records.values(self.described_by)), said)
        # A last visit is expected to fall on the day of an event.
        first = self.same_day or ("event" if self.take == "last" else UNSTATED)
        found = records.frame(ANCHOR, *SOURCE).assign(
            ADAY=clock(records, formula, workspace) if formula else self.day_of(records, workspace),
            EVNTDESC=said,
            place=records.index,
            **{SAME_DAY: columns.constant(first, records.index)},
        )
        if not_before is not None:
            found = found[found["ADAY"].to_numpy() >= not_before.to_numpy()[found[ANCHOR]]]
        choose = verbs.first_record if self.take == "first" else verbs.last_record
        return choose(found, [ANCHOR], ["ADAY", "place"]).drop(columns="place")

    def describe(self) -> str:
        when = f"{self.day} of " if self.day else ""
        even = ", even on the day of an event" * (self.same_day == "censor")
        return f"{when}the {self.take} record in {self.describe_records()}{even}"


class Sources(NamedTuple):
    """All in days from day 0, or all in dates. `start` and `horizon` have a value for each anchor.

    Events and censors have ANCHOR, ADAY and EVNTDESC. A censor whose description varies names its
    rule in CNSRRULE. On one day, a table earlier in its list comes first.
    """

    start: pd.Series
    horizon: pd.Series | None
    events: list[pd.DataFrame]
    censors: list[pd.DataFrame]
    first_day_counts: bool = False


class Observation(Derivation):
    """The time to the first event, unless a censor or the horizon comes before it. A kind supplies
    the sources.

    An event that fails `event_where` censors on its day, and one that may fail it leaves the time
    unknown. The formula is read on the anchor.
    """

    at_horizon: ClassVar[str] = "End of the period of analysis"
    an_event: ClassVar[str] = "an event"

    event_where: Formula | None = None

    @abstractmethod
    def sources(self, anchors: RecordSet, workspace: Workspace) -> Sources: ...

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        start, horizon, events, censors, first_day_counts = self.sources(anchors, workspace)
        first = _first_day(events, start)
        if horizon is not None:
            # Someone who was never seen again was not observed to the horizon.
            seen = pd.notna(first) | pd.notna(_first_day(censors, start))
            censors = [_stop_at(horizon.where(seen), self.at_horizon), *censors]
            first[first > horizon.to_numpy()] = None
        ended, overruled = self._ended(events, censors, anchors, workspace)
        if operands.is_date(start):
            zero = day_zero(anchors, workspace)
            elapsed = days.between(start, ended["ADAY"]).to_numpy()
            first = days.between(zero, anchors.column(first)).to_numpy()
            ended = ended.assign(ADT=ended["ADAY"], ADAY=days.between(zero, ended["ADAY"]))
        else:
            elapsed = ended["ADAY"].to_numpy(float) - start.to_numpy(float)
        status, said = ended["CNSR"].to_numpy(), ended["EVNTDESC"]
        if self.event_where:
            counts = anchors.truths(self.event_where)[0]
            failed = (status == 0) & (counts == operands.FALSE)
            unknown = (status == 0) & (counts == operands.UNKNOWN)
            said = columns.choose(
                [
                    (failed, "An event that does not count"),
                    (unknown, "An event that may not count"),
                    (True, said),
                ],
                anchors.index,
            )
            status = np.select([failed, unknown], [1.0, np.nan], status)
            elapsed, overruled = np.where(unknown, np.nan, elapsed), overruled | failed
        observed = elapsed >= 0
        censored = observed & (status == 1)
        cases = [
            (elapsed < 0, "Observation ended before the start"),
            (observed | np.isnan(status), said),
        ]
        rule = columns.text(ended, "CNSRRULE")
        rules = [(censored & ~rule.array.isna(), rule), (censored, said)]
        made = dict(ended.items()) | {
            "AVAL": np.where(observed, elapsed + first_day_counts, np.nan),
            "CNSR": np.where(observed, status, np.nan),
            "EVNTDESC": columns.choose(cases, anchors.index),
            "CNSRRULE": columns.choose(rules, anchors.index),
            "POSTDAY": np.where(censored & ~overruled, first, np.nan),
        }
        made.pop(SAME_DAY, None)
        return Derived(pd.DataFrame(made, index=anchors.index, copy=False))

    def _ended(
        self,
        events: list[pd.DataFrame],
        censors: list[pd.DataFrame],
        anchors: RecordSet,
        workspace: Workspace,
    ) -> tuple[pd.DataFrame, columns.Array]:
        """By anchor, the record that ended observation, and whether that is a censor which took the
        place of an event on its day."""
        ended = verbs.time_to_event(events, censors, [ANCHOR]).set_index(ANCHOR)
        ended, overruled = ended.reindex(anchors.index), np.zeros(len(anchors.subjects), dtype=bool)
        day, is_event, tied = ended["ADAY"].to_numpy(), ended["CNSR"].to_numpy() == 0, []
        for each in (each for each in censors if SAME_DAY in each):
            anchor = each[ANCHOR].to_numpy()
            if (on_its_day := is_event[anchor] & (each["ADAY"].to_numpy() == day[anchor])).any():
                tied.append(each[on_its_day])
        if tied:
            ties = columns.stack(tied)
            first = ties[ties[SAME_DAY] == "censor"].drop_duplicates(ANCHOR)
            idle = ties[(ties[SAME_DAY] == UNSTATED) & ~ties[ANCHOR].isin(first[ANCHOR])]
            self._report_ties(idle, anchors, workspace)
            if len(first):
                rest = ended.drop(index=first[ANCHOR]).rename_axis(ANCHOR).reset_index()
                ended = columns.stack([rest, first.assign(CNSR=1.0)])
                ended = ended.set_index(ANCHOR).reindex(anchors.index)
                overruled[first[ANCHOR]] = True
        return ended, overruled

    def _report_ties(self, ties: pd.DataFrame, anchors: RecordSet, workspace: Workspace) -> None:
        if len(ties):
            subjects = workspace.records.subjects.take(anchors.subjects[ties[ANCHOR]])
            workspace.records.found.append(
                findings.tally(
                    subjects.set_axis(ties.index),
                    "CENSOR-ON-DAY-OF-EVENT",
                    "note",
                    f"A censor of '{self.label}' is on the day of an event. The event counts.",
                    "Give the censor `same_day: censor` if it should come first, or "
                    "`same_day: event` if not.",
                    value=ties["EVNTDESC"],
                    effect="used",
                )
            )

    def describe_filter(self) -> str:
        if not self.event_where:
            return ""
        return f" An event censors unless {self.event_where}; if that is unknown, so is the time."

    def doubts(self, code: str, plan: Plan) -> tuple[Doubt, ...]:
        after = f"with {self.an_event} seen after censoring"
        return (
            Doubt(
                about=(code,), where="CNSR == 1", by="CNSRRULE", says="censored", inherited=False
            ),
            Doubt(about=(code,), where="present(POSTDAY)", says=after, inherited=False),
        )

    def columns(self) -> Mapping[str, Variable]:
        return COLUMNS


class TimeToEvent(Observation):
    """`start` and `horizon` are days or dates. Events before the start do not count."""

    name: ClassVar[str] = "time-to-event"

    events: tuple[Ending, ...] = Field(min_length=1)
    censors: tuple[Ending, ...] = Field(min_length=1)
    start: Formula = "0"
    horizon: Formula | None = None
    first_day_counts: bool = False

    @field_validator("events")
    @classmethod
    def _have_no_order(cls, events: tuple[Ending, ...]) -> tuple[Ending, ...]:
        if any(each.same_day for each in events):
            raise ValueError("`same_day` belongs on a censor")
        return events

    def sources(self, anchors: RecordSet, workspace: Workspace) -> Sources:
        clock: Clock = as_date if is_dated(anchors.operand(self.start)) else as_day
        start = clock(anchors, self.start, workspace)
        return Sources(
            start,
            None if self.horizon is None else clock(anchors, self.horizon, workspace),
            [source.ending(anchors, workspace, clock, start) for source in self.events],
            [source.ending(anchors, workspace, clock) for source in self.censors],
            self.first_day_counts,
        )

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        """An event with no day may have come first, unless a partial date says otherwise."""
        rows = super().derive(anchors, workspace).rows
        start, end = as_day(anchors, self.start, workspace).to_numpy(), rows["ADAY"].to_numpy()
        unknown = np.zeros(len(rows), dtype=bool)
        for source in self.events:
            records, _, undated, earliest, latest = unknowns.timing(source, anchors, workspace)
            outside = (latest < start[records.anchor]) | (earliest > end[records.anchor])
            unknown[records.anchor[undated & ~outside]] = True
        if not unknown.any():
            return Derived(rows)
        workspace.report_subjects(
            workspace.marked(anchors.subjects[unknown]),
            "RECORD-UNPLACED",
            "warning",
            f"An event of '{self.label}' has no day, so the time to it is missing.",
            "Give its date.",
            effect="set aside",
        )
        said = columns.choose(
            [(unknown, "Event with no day"), (True, rows["EVNTDESC"])], rows.index
        )
        return Derived(rows.mask(pd.Series(unknown)).assign(EVNTDESC=said))

    def describe(self, plan: Plan) -> str:
        stops = [source.describe() for source in self.censors]
        stops += [f"day {self.horizon}"] if self.horizon else []
        counting = ", which counts as 1," if self.first_day_counts else ""
        start = f"day {self.start}" if self.start.lstrip("-").isdigit() else self.start
        return (
            f"Days from {start}{counting} to {' or '.join(s.describe() for s in self.events)}. "
            f"Censored at the earliest of: {'; '.join(stops)}.{self.describe_filter()}"
        )


def _first_day(sources: list[pd.DataFrame], start: pd.Series) -> columns.Array:
    """Each anchor's earliest day in any of the sources, as a number or a date like `start`."""
    first = np.full(len(start), None, dtype=start.dtype if operands.is_date(start) else float)
    for each in sources:
        np.fmin.at(first, each[ANCHOR].to_numpy(int), each["ADAY"].to_numpy(first.dtype))
    return first


def _stop_at(day: pd.Series, description: str) -> pd.DataFrame:
    """The horizon as a censoring source, from a day for each anchor."""
    said, rule = columns.constant(description, day.index), columns.constant(HORIZON, day.index)
    return pd.DataFrame({ANCHOR: day.index, "ADAY": day, "EVNTDESC": said, "CNSRRULE": rule})
