"""One value from a subject's records: that of a chosen record, or a summary of them all."""

from collections.abc import Iterator
from typing import Any, ClassVar, Literal, Self

import numpy as np
import pandas as pd
from pydantic import model_validator

from giemsa import columns
from giemsa.adam import measurements, unknowns, verbs
from giemsa.adam.derivation import SOURCE, Derivation, Derived
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.source import Source, as_day, hour_of
from giemsa.adam.workspace import Workspace
from giemsa.expressions import Formula, operations
from giemsa.settings.plan import Name, Plan

Summary = Literal["count", "days", "sum", "mean", "median", "area"]
COUNTS = ("count", "days")
SUMMARIES = {
    "count": "number of records",
    "days": "number of days with a record",
    "sum": "sum of {value}, missing if a part is,",
    "mean": "mean of {value}",
    "median": "median of {value}",
    "area": "area under {value} against days, by trapezoids,",
}


class Value(Derivation, Source):
    """`by` ranks the records for lowest, highest and nearest, if not `value` itself.

    In a window of `hours`, `to` is an hour. With `unknown: doubt`, a record for which `where` is
    unknown leaves the answer open.
    """

    name: ClassVar[str] = "value"

    take: verbs.Take | Summary = "first"
    value: Formula = "AVAL"
    by: Formula | None = None
    to: Formula | None = None
    keep: tuple[Name, ...] = ()
    otherwise: Formula | None = None
    unknown: Literal["skip", "doubt"] = "skip"

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if (self.take == "nearest") != (self.to is not None):
            raise ValueError("`take: nearest` and `to`, the day to be near, go together")
        if self.take in SUMMARIES and (self.by or self.keep):
            raise ValueError(f"A {self.take} is of no one record, so it has no `by` or `keep`")
        return self

    def needs(self) -> tuple[str, ...]:
        return () if self.otherwise else (self.table,)

    def reads_amounts(self) -> bool:
        is_taken = self.take not in COUNTS and measurements.is_amount(self.by or self.value)
        return is_taken or super().reads_amounts()

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        records = self.records(anchors, workspace)
        found = records.frame(ANCHOR, *SOURCE)
        if self.day_formula(records):
            found["ADAY"] = self.day_of(records, workspace)
        if self.take in SUMMARIES:
            rows, sources = self._summary(records, found, anchors.index), found.set_index(ANCHOR)
        else:
            rows, sources = self._choice(records, found, workspace).reindex(anchors.index), None
        has_record = anchors.index.isin(found[ANCHOR])
        if self.otherwise is not None:
            rows["AVAL"] = operations.either(
                pd.Series(has_record, dtype="boolean"), rows["AVAL"], anchors.values(self.otherwise)
            )
        elif self.take in COUNTS:
            rows["AVAL"] = rows["AVAL"].mask(unknowns.unrecorded(self, workspace)[anchors.subjects])
        for doubtful in self._doubtful(records, anchors, workspace):
            rows["AVAL"] = rows["AVAL"].mask(self._left_open(rows["AVAL"], has_record, doubtful))
        return Derived(rows, sources)

    def _doubtful(
        self, records: RecordSet, anchors: RecordSet, workspace: Workspace
    ) -> Iterator[RecordSet]:
        """Records that were not taken, and perhaps should have been."""
        if self.unknown == "doubt":
            yield unknowns.undecided(self, anchors, workspace)
        from_absence = self.otherwise is not None or self.take in (*COUNTS, "sum")
        if self.days != (None, None) and (
            from_absence or not unknowns.reported_on_reading(records)
        ):
            yield unknowns.unplaced(self, anchors, workspace)
        if self.hours != (None, None) and from_absence:
            yield unknowns.untimed(self, anchors, workspace)

    def _left_open(self, values: pd.Series, has_record: Any, doubtful: RecordSet) -> Any:
        """The anchors whose value the doubtful records could overturn. A count above 0 stands."""
        anchor = doubtful[ANCHOR].to_numpy(int)
        overturns = ~has_record[anchor] | (self.take == "sum")
        if len(anchor) and self.take == "highest" and not self.by and not columns.is_text(values):
            theirs = doubtful.values(self.value)
            if not operations.is_date(theirs):
                ours = values.astype(float).to_numpy()[anchor]
                overturns = operations.numeric(theirs).fillna(-np.inf).to_numpy() > ours
        return values.index.isin(anchor[overturns])

    def describe(self, plan: Plan) -> str:
        what = SUMMARIES.get(self.take, "{value} of the {take} record").format(
            value=self.value, take=self.take
        )
        if self.take in ("lowest", "highest"):
            what = (
                f"{self.value} at the {self.take} {self.by}"
                if self.by
                else f"{self.take} {self.value}"
            )
        elif self.take == "nearest":
            unit = "day" if self.hours == (None, None) else "hour"
            what = f"{self.value} nearest {unit} {self.to} (on a tie the earlier, then the lowest)"
        otherwise = f"; with no such record, {self.otherwise}" if self.otherwise else ""
        doubt = "; missing if a record leaves that in doubt" * (self.unknown == "doubt")
        return f"The {what} in {self.describe_records()}{otherwise}{doubt}."

    def _choice(
        self, records: RecordSet, found: pd.DataFrame, workspace: Workspace
    ) -> pd.DataFrame:
        values = records.values(self.value)
        ranked = records.values(self.by) if self.by else values
        candidates = pd.DataFrame(
            {
                ANCHOR: found[ANCHOR],
                "AVAL": ranked if self.by else values,
                "ADAY": found.get("ADAY", 0.0)
                if self.hours == (None, None)
                else hour_of(records, workspace),
                "place": found.index,
            }
        )
        chosen = verbs.value_in_window(
            candidates if self.by else candidates[values.notna()],
            [ANCHOR],
            take=self.take,  # type: ignore[arg-type]
            to=as_day(records, self.to, workspace) if self.to else 0,
            order=["place"],
        ).index.to_numpy()
        kept = records.take(chosen)
        rows = found.take(chosen).reset_index(drop=True)
        rows = rows.assign(AVAL=values.array.take(chosen), **{n: kept[n] for n in self.keep})
        return rows.set_index(ANCHOR)

    def _summary(self, records: RecordSet, found: pd.DataFrame, everyone: pd.Index) -> pd.DataFrame:
        anchor = found[ANCHOR]
        if self.take in COUNTS:
            counted = (
                found.dropna(subset="ADAY").drop_duplicates([ANCHOR, "ADAY"])
                if self.take == "days"
                else found
            )
            number = pd.Series(np.bincount(counted[ANCHOR], minlength=len(everyone)), dtype=float)
            # Records with no day were on some day.
            return number.mask((number == 0) & everyone.isin(anchor)).to_frame("AVAL")
        values = operations.numeric(records.values(self.value))
        if self.take == "area":
            summary = _area(values.groupby([anchor, found["ADAY"]]).mean().dropna())
        elif self.take == "sum":
            summary = values.groupby(anchor).sum(skipna=False)
        else:
            summary = values.groupby(anchor).agg(self.take)
        return summary.reindex(everyone).to_frame("AVAL")


def _area(daily: pd.Series) -> pd.Series:
    anchor = daily.index.get_level_values(0)
    width = pd.Series(daily.index.get_level_values(1), index=daily.index).groupby(anchor).diff()
    return (width * (daily + daily.groupby(anchor).shift()) / 2).groupby(anchor).sum(min_count=1)
