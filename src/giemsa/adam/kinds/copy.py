"""A column of each row's source record, or of DM, as it stands."""

from typing import ClassVar

from giemsa.adam.derivation import Derivation, Derived
from giemsa.adam.record_set import RecordSet
from giemsa.adam.source_columns import PLACE, SourceRecords
from giemsa.adam.workspace import Workspace
from giemsa.errors import PlanError, suggest
from giemsa.sdtm import domains
from giemsa.sdtm.tidy import SUBJECT
from giemsa.settings.plan import Plan


class Copy(Derivation):
    """`--` in `column` stands for the prefix of each record's domain."""

    name: ClassVar[str] = "copy"

    column: str

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        name, dm = self.column.upper(), workspace.records.domain("DM")
        sources = []
        if "SRCDOM" in anchors.own_names:
            rows = anchors.frame("SRCDOM", *PLACE).assign(**{SUBJECT: anchors.subjects})
            found = SourceRecords(rows, workspace.records)
            sources = found.domains
            if any(domain.has(name) for domain in sources) or not (sources or dm.has(name)):
                values = found.read(lambda each: each.column(name) if each.has(name) else None)
                return Derived(values.to_frame("AVAL"))
        # A variable of SDTM that this export lacks is missing. Any other name is a slip.
        if not any(
            d.has(name) or domains.domain(d.code).variable(d.name(name)) for d in (dm, *sources)
        ):
            known = [each for d in (*sources, dm) for each in d.own_columns() if each[0] != "_"]
            raise PlanError(f"The source records have no column '{name}'.{suggest(name, known)}")
        values = dm.column(name).take(anchors.subjects).set_axis(anchors.index)
        return Derived(values.to_frame("AVAL"))

    def describe(self, plan: Plan) -> str:
        return f"{self.column.upper()} as in SDTM."
