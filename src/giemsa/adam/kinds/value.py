"""One value from a subject's records: that of a chosen record, or a summary of them all."""

from collections.abc import Iterator
from typing import Any, ClassVar, Literal, Self

import numpy as np
import pandas as pd
from pydantic import model_validator

from giemsa import columns, runs
from giemsa.adam import measurements, picking, unknowns
from giemsa.adam.derivation import SOURCE, Derivation, Derived
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.source import Source, as_day, hour_of
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.expressions import Expression, Formula, operands, operations
from giemsa.rows import Rows, known, only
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

    take: picking.Take | Summary = "first"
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
        found = {name: cells for name in SOURCE if (cells := records.own(name)) is not None}
        if self.day_formula(records) or self.take in ("days", "area"):
            found["ADAY"] = self.days_of(records, workspace)
        has_record, sources = picking.marked(records.anchor, len(anchors.subjects)), None
        if self.take in SUMMARIES:
            rows = {"AVAL": self._summary(records, found.get("ADAY"), has_record)}
            sources = pd.DataFrame(found, index=records.anchor, copy=False)
        else:
            rows = self._choice(records, found, len(has_record), workspace)
        values, unknown = anchors.column(rows["AVAL"]), np.zeros_like(has_record)
        if self.otherwise is not None:
            own, otherwise = operands.of_column(values), anchors.operand(self.otherwise)
            with Expression(self.otherwise).naming_faults():
                either = operations.either(operands.as_truth(has_record), own, otherwise)
            values = operands.column(either, anchors.index)
        elif self.take in COUNTS:
            unknown = unknowns.unrecorded(self, workspace)[anchors.subjects]
        for doubtful in self._doubtful(records, anchors, workspace):
            unknown[self._left_open(values, has_record, doubtful)] = True
        rows["AVAL"] = columns.array(values.mask(unknown) if unknown.any() else values)
        return Derived(pd.DataFrame(rows, index=anchors.index, copy=False), sources)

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

    def _left_open(self, values: pd.Series, has_record: Array, doubtful: RecordSet) -> Any:
        """The anchors whose value the doubtful records could overturn. A count above 0 stands."""
        anchor = doubtful.anchor
        overturns = ~has_record[anchor] | (self.take == "sum")
        is_sized = self.take == "highest" and not self.by and not columns.is_text(values)
        if len(anchor) and is_sized and not operands.is_date(values):
            overturns = doubtful.numbers(self.value) > values.astype(float).to_numpy()[anchor]
        return anchor[overturns]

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
        self, records: RecordSet, found: dict[str, Any], size: int, workspace: Workspace
    ) -> dict[str, Any]:
        """For each of so many anchors, the columns of the record that is taken."""
        values = records.values(self.value)
        if self.hours == (None, None):
            when = records.column(found.get("ADAY", np.zeros(len(values))))
        else:
            when = hour_of(records, workspace)
        usable, keys = picking.ranking(
            self.take,  # type: ignore[arg-type]
            records.values(self.by) if self.by else values,
            when,
            as_day(records, self.to, workspace) if self.to else 0,
        )
        keys.append(np.arange(len(values)))
        chosen = picking.foremost(records.anchor, np.flatnonzero(usable), keys, self.take == "last")
        taken = records.take(chosen)
        rows = {
            n: each.take(chosen) for n, each in (found | {"AVAL": columns.array(values)}).items()
        }
        rows |= {name: taken.cells(name) for name in self.keep}
        at = picking.places(taken.anchor, np.arange(len(chosen)), size)
        return {name: picking.cells_at(cells, at) for name, cells in rows.items()}

    def _summary(self, records: RecordSet, day: Any, has_record: Array) -> Array:
        anchor = records.anchor
        if self.take in COUNTS:
            if self.take == "days":
                anchor = anchor[known(day) & ~columns.repeats(columns.groups_of(anchor, day))]
            number = np.bincount(anchor, minlength=len(has_record))
            # Records with no day were on some day.
            return np.where((number == 0) & has_record, np.nan, number)
        rows = Rows({ANCHOR: anchor, "AVAL": records.numbers(self.value)})
        size = len(has_record)
        if self.take == "sum":
            return only(has_record, rows.total("AVAL", ANCHOR, size))
        if self.take == "mean":
            return rows.mean("AVAL", ANCHOR, size)
        if self.take == "area":
            return _area(rows.assign(ADAY=day), size)
        medians = records.column(rows["AVAL"]).groupby(anchor).median()
        return np.asarray(medians.reindex(range(size)))


def _area(rows: Rows, size: int) -> Array:
    """By trapezia between each day's mean. One day gives no area."""
    rows = rows.where(known(rows["ADAY"]) & known(rows["AVAL"])).sorted(ANCHOR, "ADAY")
    rows = rows.assign(nth=rows.groups(ANCHOR, "ADAY"))
    daily = rows.first("nth")
    anchor, height = daily[ANCHOR], rows.mean("AVAL", "nth", len(daily))
    strips = runs.gaps(anchor, daily["ADAY"]) * (height + runs.previous(anchor, height)) / 2
    later = daily.assign(strip=strips).where(known(strips))
    return only(later.has(ANCHOR, size), later.total("strip", ANCHOR, size))
