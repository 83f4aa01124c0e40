"""A row for each chosen record, so that an analysis can read a domain that has no dataset."""

from typing import ClassVar

from giemsa import columns
from giemsa.adam.derivation import SOURCE, Derivation, Derived
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.source import Source, as_day
from giemsa.adam.workspace import Workspace
from giemsa.expressions import Formula
from giemsa.findings import FILE, RECORD
from giemsa.settings.plan import Plan


class Records(Derivation, Source):
    """`end` is a record's last day, if it may last longer than its first."""

    name: ClassVar[str] = "records"
    one_row_each: ClassVar[bool] = False
    keys: ClassVar[tuple[str, ...]] = SOURCE

    value: Formula = "AVAL"
    end: Formula | None = None

    def needs(self) -> tuple[str, ...]:
        return (self.table,)

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        records = self.records(anchors, workspace)
        rows = records.frame(ANCHOR, *SOURCE).assign(
            AVAL=records.values(self.value), ASTDAY=self.day_of(records, workspace)
        )
        if self.end:
            rows["AENDAY"] = as_day(records, self.end, workspace)
        if self.table == "doses":
            # That table repeats a record on each day that it spans, and for each drug it names.
            each_drug = () if columns.is_text(rows["AVAL"]) else ("DRUG",)
            origin = records.frame(ANCHOR, *SOURCE, FILE, RECORD, *each_drug)
            rows = rows[~origin.assign(AVAL=rows["AVAL"]).duplicated()]
        return Derived(rows.set_index(ANCHOR))

    def describe(self, plan: Plan) -> str:
        lasting = f", lasting to {self.end}" if self.end else ""
        return f"The {self.value} of each record in {self.describe_records()}{lasting}."
