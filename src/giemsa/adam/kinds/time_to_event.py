"""Time to an event, from any sources of events and of censoring."""

from collections.abc import Callable
from typing import ClassVar, Literal

import pandas as pd
from pydantic import Field

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.derivation import SOURCE, Derivation, Derived
from giemsa.adam.source import Source, as_date, as_day, day_zero
from giemsa.adam.table import ANCHOR, Table
from giemsa.adam.workspace import Workspace
from giemsa.expressions import Formula, operations
from giemsa.plan import Plan
from giemsa.sdtm.tidy import days

Clock = Callable[[Table, str, Workspace], pd.Series]


class Ending(Source):
    """Records that end observation. A censoring source may `take` the last, as of a last visit."""

    take: Literal["first", "last"] = "first"
    description: str | None = None

    def ending(
        self,
        anchors: Table,
        workspace: Workspace,
        clock: Clock = as_day,
        not_before: pd.Series | None = None,
    ) -> pd.DataFrame:
        records = self.records(anchors, workspace)
        formula = self.day_formula(records)
        found = records.frame(ANCHOR, *SOURCE).assign(
            ADAY=clock(records, formula, workspace) if formula else self.day_of(records, workspace),
            EVNTDESC=columns.constant(self.description or self.describe_records(), records.index),
            place=records.index,
        )
        if not_before is not None:
            found = found[found["ADAY"].to_numpy() >= not_before.to_numpy()[found[ANCHOR]]]
        choose = verbs.first_record if self.take == "first" else verbs.last_record
        return choose(found, [ANCHOR], ["ADAY", "place"]).drop(columns="place")

    def describe(self) -> str:
        when = f"{self.day} of " if self.day else ""
        return f"{when}the {self.take} record in {self.describe_records()}"


class TimeToEvent(Derivation):
    """`start` and `horizon` are days or dates. Events before the start do not count."""

    name: ClassVar[str] = "time-to-event"

    events: tuple[Ending, ...] = Field(min_length=1)
    censors: tuple[Ending, ...] = Field(min_length=1)
    start: Formula = "0"
    horizon: Formula | None = None
    first_day_counts: bool = False

    def derive(self, anchors: Table, workspace: Workspace) -> Derived:
        given = anchors.values(self.start)
        dated = operations.is_date(given) or columns.is_text(given)
        clock: Clock = as_date if dated else as_day
        start = clock(anchors, self.start, workspace)
        events = [source.ending(anchors, workspace, clock, start) for source in self.events]
        censors = [source.ending(anchors, workspace, clock) for source in self.censors]
        # Someone who was never seen again was not observed to the horizon.
        seen = anchors.index.isin(columns.stack([*events, *censors]).dropna(subset="ADAY")[ANCHOR])
        if self.horizon is not None:
            horizon = clock(anchors, self.horizon, workspace).where(seen)
            censors.insert(0, stop_at(horizon, "End of the period of analysis"))
        ended = (
            verbs.time_to_event(events, censors, [ANCHOR]).set_index(ANCHOR).reindex(anchors.index)
        )
        elapsed = days.between(start, ended["ADAY"]) if dated else ended["ADAY"] - start
        early = elapsed < 0
        if dated:
            ended["ADT"] = ended["ADAY"]
            ended["ADAY"] = days.between(day_zero(anchors, workspace), ended["ADT"])
        cases = [
            (early, "Observation ended before the start"),
            (elapsed.notna(), ended["EVNTDESC"]),
        ]
        return Derived(
            ended.assign(
                AVAL=elapsed.mask(early) + self.first_day_counts,
                CNSR=ended["CNSR"].where(elapsed >= 0),
                EVNTDESC=columns.choose(cases, anchors.index),
            )
        )

    def describe(self, plan: Plan) -> str:
        stops = [source.describe() for source in self.censors]
        stops += [f"day {self.horizon}"] if self.horizon else []
        counting = ", which counts as 1," if self.first_day_counts else ""
        start = f"day {self.start}" if self.start.lstrip("-").isdigit() else self.start
        return (
            f"Days from {start}{counting} to {' or '.join(s.describe() for s in self.events)}. "
            f"Censored at the earliest of: {'; '.join(stops)}."
        )


def stop_at(day: pd.Series, description: str) -> pd.DataFrame:
    """A censoring source that is no record, from a day for each anchor."""
    said = columns.constant(description, day.index)
    return pd.DataFrame({ANCHOR: day.index, "ADAY": day, "EVNTDESC": said})
