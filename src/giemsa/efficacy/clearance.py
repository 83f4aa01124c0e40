"""Whether parasites or fever remain on a day, with what the other days imply for a missed one."""

from collections.abc import Mapping
from typing import ClassVar

import pandas as pd

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.definition import Variable
from giemsa.adam.derivation import SOURCE, Derivation, Derived, source_order
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.source import Source, as_day
from giemsa.adam.workspace import Workspace
from giemsa.expressions import Formula
from giemsa.settings.plan import Plan

ASSUMED = "ASSUMED"


class Clearance(Derivation, Source):
    """`value` is the condition that clears. It held before `days`, in those who meet `given`."""

    name: ClassVar[str] = "clearance"

    value: Formula
    at: Formula
    given: Formula

    def needs(self) -> tuple[str, ...]:
        return (self.table,)

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        records = self.records(anchors, workspace)
        found = records.frame(ANCHOR, *SOURCE).assign(
            AVAL=records.truth(self.value).astype(float), ADAY=self.day_of(records, workspace)
        )
        given = anchors.holds(self.given)
        found = found[given.to_numpy()[found[ANCHOR]]].dropna(subset="ADAY")
        daily = verbs.value_in_window(
            found, [ANCHOR, "ADAY"], take="highest", order=source_order(found)
        ).set_index(ANCHOR)
        after = daily["ADAY"] - as_day(anchors, self.at, workspace).to_numpy()[daily.index]
        rows = daily[after == 0].reindex(anchors.index)
        earlier = verbs.last_record(daily[after < 0].reset_index(), [ANCHOR], ["ADAY"])
        later = verbs.first_record(daily[after > 0].reset_index(), [ANCHOR], ["ADAY"])
        earlier, later = (side.set_index(ANCHOR) for side in (earlier, later))
        was, then = (side["AVAL"].reindex(anchors.index) for side in (earlier, later))
        was = was.fillna(1.0)
        implied = was.where(given & rows["AVAL"].isna() & (was == then.fillna(0.0)))
        sources = pd.concat([earlier, later])
        return Derived(
            rows.assign(
                AVAL=rows["AVAL"].fillna(implied),
                DTYPE=columns.choose([(implied.notna(), ASSUMED)], anchors.index),
            ),
            sources[implied.notna().to_numpy()[sources.index]],
        )

    def describe(self, plan: Plan) -> str:
        return (
            f"If {self.given}: whether {self.value} on day {self.at}, in "
            f"{self.describe_records()}. With no record that day, yes between two days of yes, "
            "and no after a day of no unless the next is yes."
        )

    def columns(self) -> Mapping[str, Variable]:
        rule = f"{ASSUMED} for an answer taken from the days before and after."
        return {"DTYPE": Variable("Derivation Type", rule)}
