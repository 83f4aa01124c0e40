"""A row for each scheduled visit: whether it was missed, and the value that it gave."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd
from pydantic import Field, field_validator, model_validator

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.definition import Variable
from giemsa.adam.derivation import SOURCE, Derivation, Derived, source_order
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.source import Source
from giemsa.adam.workspace import Workspace
from giemsa.expressions import Formula
from giemsa.settings.plan import Plan

INTERPOLATED = "INTERPOLATED"


class Reading(Source):
    value: Formula = "AVAL"

    def readings(self, anchors: RecordSet, workspace: Workspace) -> pd.DataFrame:
        records = self.records(anchors, workspace)
        return records.frame(ANCHOR, *SOURCE).assign(
            ADAY=self.day_of(records, workspace),
            AVAL=records.numbers(self.value),
        )


class Visits(Derivation):
    """Each of `windows` is a day, or [day, first, last]."""

    name: ClassVar[str] = "visits"
    one_row_each: ClassVar[bool] = False
    keys: ClassVar[tuple[str, ...]] = ("AVISITN",)

    records: tuple[Reading, ...] = Field(min_length=1)
    windows: tuple[tuple[int, int, int], ...] = Field(min_length=1)
    interpolate: bool = False

    @field_validator("windows", mode="before")
    @classmethod
    def _from_days(cls, raw: Any) -> Any:
        if not isinstance(raw, list | tuple):
            return raw
        return [each if isinstance(each, list | tuple) else [each] * 3 for each in raw]

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if any(not first <= day <= last for day, first, last in self.windows):
            raise ValueError("A window is a day, or [day, first, last] with the day between them")
        if any(before[2] >= after[1] for before, after in pairwise(self.windows)):
            raise ValueError("Each window must begin after the one before it ends")
        return self

    def needs(self) -> tuple[str, ...]:
        tables = {source.table for source in self.records}
        return tuple(tables) if len(tables) == 1 else ()

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        day, first, last = np.array(self.windows, float).T
        found = columns.stack([source.readings(anchors, workspace) for source in self.records])
        visit = np.searchsorted(first, found["ADAY"], side="right") - 1
        found = found.assign(row=found[ANCHOR] * len(day) + visit, due=day[visit])
        found = found[(visit >= 0) & (found["ADAY"] <= last[visit])]
        chosen = verbs.value_in_window(
            found, ["row"], take="nearest", to=found["due"], order=source_order(found)
        )
        anchor = np.repeat(anchors.index, len(day))
        rows = chosen.set_index("row").filter(["AVAL", "ADAY", *SOURCE]).reindex(range(len(anchor)))
        missed = rows["AVAL"].isna()
        opens_run = ~missed | (rows.index % len(day) == 0)
        rows["AVISITN"] = np.tile(day, len(anchors.index))
        rows["AVISIT"] = columns.per_value(rows["AVISITN"], lambda due: "Day " + due)
        rows["MISSED"] = missed.groupby(opens_run.cumsum()).cumsum().astype(float)
        if self.interpolate:
            between = _between_neighbours(rows[["AVISITN", "AVAL"]], anchor)
            rows["DTYPE"] = columns.choose([(missed & between.notna(), INTERPOLATED)], rows.index)
            rows["AVAL"] = rows["AVAL"].fillna(between)
        return Derived(rows.set_axis(anchor))

    def describe(self, plan: Plan) -> str:
        sources = " or ".join(f"{s.value} in {s.describe_records()}" for s in self.records)
        visits = ", ".join(
            f"{day}" + f" ({first} to {last})" * (first < last) for day, first, last in self.windows
        )
        filled = " One missed between two that were not is interpolated." * self.interpolate
        return (
            f"For each visit, the {sources} nearest its day (on a tie the earlier, then the "
            f"lowest). The visits are on days {visits}.{filled}"
        )

    def columns(self) -> Mapping[str, Variable]:
        filled = f"{INTERPOLATED} for a value on the line between the visits before and after."
        return {
            "AVISITN": Variable("Scheduled Day (from 0)", "The day on which the visit was due."),
            "AVISIT": Variable("Analysis Visit", "The day on which the visit was due, in words."),
            "MISSED": Variable(
                "Visits Missed in a Row",
                "0 with a record in the visit's window; else the visits missed in a row so far.",
            ),
            "DTYPE": Variable("Derivation Type", filled),
        }


def _between_neighbours(rows: pd.DataFrame, anchor: Any) -> pd.Series:
    before, after = (rows.groupby(np.asarray(anchor)).shift(step) for step in (1, -1))
    share = (rows["AVISITN"] - before["AVISITN"]) / (after["AVISITN"] - before["AVISITN"])
    return before["AVAL"] + share * (after["AVAL"] - before["AVAL"])
